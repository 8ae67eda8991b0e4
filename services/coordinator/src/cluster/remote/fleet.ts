import { lookup } from "node:dns/promises";
import { isIPv4 } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { type ErrorData, errorData } from "@tributary/agg-core";
import { unavailable } from "@tributary/wire";
import type { WorkerStatus } from "../contract.js";
import { Dispatcher, type Member } from "../dispatcher.js";
import { Link, type LinkOptions } from "./link.js";

const DEFAULT_PORT = "7070";
const LOOKUP_EVERY_MS = 2000;

export interface FleetOptions extends LinkOptions {
  /** Each is `HOST:PORT`. A name with many addresses is many workers. */
  readonly addresses: readonly string[];
}

/** One of the addresses that the coordinator was given, and the workers found under it. */
interface Name {
  readonly text: string;
  readonly host: string;
  readonly port: string;
  /** In the order of their addresses. */
  links: readonly Link[];
  /** The most workers that were healthy under it at one time. */
  mostSeen: number;
  lookupError?: string;
}

/** Finds workers by DNS, and keeps a link to each. */
export class Fleet {
  readonly dispatcher: Dispatcher;
  /** Resolves once each worker has been tried, so that the first query does not get only the quickest. */
  readonly started: Promise<unknown>;
  private readonly names: readonly Name[];
  private closed = false;

  constructor(private readonly options: FleetOptions) {
    this.names = options.addresses.map(parseName);
    this.dispatcher = new Dispatcher({ log: options.log, explainOutage: () => this.problems()[0]?.message ?? "" });
    this.started = Promise.all(this.names.map((name) => new Promise<void>((tried) => this.follow(name, tried))));
  }

  /** The healthy workers, in a fixed order. One that has two addresses comes once. */
  members(): Member[] {
    return [...new Map(this.names.flatMap(healthyUnder).map((member) => [member.id, member])).values()];
  }

  /** What is wrong with each worker that should be there and is not. */
  problems(): ErrorData[] {
    return this.names.flatMap((name) => {
      const { text, links, lookupError = "it has not been looked up yet" } = name;
      if (links.length === 0) return [unavailable(`Worker ${text} cannot be found: ${lookupError}.`)];
      const away = links.filter(({ member }) => !member).map(({ problem }) => withName(text, problem));
      name.mostSeen = Math.max(name.mostSeen, links.length - away.length);
      if (links.length >= name.mostSeen) return away;
      return [...away, unavailable(`Only ${links.length} of the ${name.mostSeen} workers of ${text} are left.`)];
    });
  }

  statuses(): WorkerStatus[] {
    return this.names.flatMap(({ text, links }) =>
      links.length === 0
        ? [{ address: text, healthy: false, threads: 0, runningTasks: 0 }]
        : links.map(({ endpoint, member }) => ({
            address: endpoint.address,
            healthy: member !== undefined,
            threads: member?.threads ?? 0,
            runningTasks: member ? this.dispatcher.tasksOn(member) : 0,
          })),
    );
  }

  close(): void {
    this.closed = true;
    this.dispatcher.close();
    for (const { links } of this.names) for (const link of links) link.close();
  }

  private async follow(name: Name, onTried: () => void): Promise<void> {
    while (!this.closed) {
      try {
        const found = await resolveHost(name.host);
        if (!this.closed) this.relink(name, found);
      } catch (error) {
        // The workers found before stay: their own health decides whether they are used.
        name.lookupError = errorData(error).message;
      }
      Promise.all(name.links.map(({ tried }) => tried)).then(onTried);
      await sleep(LOOKUP_EVERY_MS, undefined, { ref: false });
    }
  }

  private relink(name: Name, ips: readonly string[]): void {
    name.mostSeen = Math.max(name.mostSeen, healthyUnder(name).length);
    const before = new Map(name.links.map((link) => [link.endpoint.address, link]));
    name.links = [...new Set(ips)].sort().map((ip) => {
      const address = `${isIPv4(ip) ? ip : `[${ip}]`}:${name.port}`;
      const link = before.get(address) ?? new Link({ address, host: name.host }, this.dispatcher, this.options);
      before.delete(address);
      return link;
    });
    for (const link of before.values()) link.close();
    // A worker that has two addresses has left the dispatcher if only one of its links broke.
    for (const member of healthyUnder(name)) this.dispatcher.join(member);
  }
}

function parseName(text: string): Name {
  const parts = /^(?:grpc:\/\/)?(?:\[(?<ipv6>[\d:.a-f]+)\]|(?<host>[\w.-]+))(?::(?<port>\d{1,5}))?$/i.exec(
    text,
  )?.groups;
  const port = parts?.port ?? DEFAULT_PORT;
  if (!parts || Number(port) < 1 || Number(port) > 65535) throw new Error(`'${text}' is not a worker's HOST:PORT.`);
  return { text, host: parts.ipv6 ?? parts.host, port, links: [], mostSeen: 0 };
}

/** A host that has addresses of both families, as `localhost` does, would otherwise count twice. */
async function resolveHost(host: string): Promise<string[]> {
  const ips = (await lookup(host, { all: true })).map(({ address }) => address);
  return ips.some(isIPv4) ? ips.filter(isIPv4) : ips;
}

function healthyUnder({ links }: Name): Member[] {
  return links.flatMap(({ member }) => member ?? []);
}

function withName(name: string, { code, message, status }: ErrorData): ErrorData {
  return { code, status, message: message.includes(name) ? message : `${name}: ${message}` };
}
