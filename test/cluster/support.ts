// Data, workers behind proxies, and queries, for the tests of real clusters.
import { randomInt } from "node:crypto";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { afterAll, vi } from "vitest";
import { type Server, startServer } from "../support/processes.js";
import { FaultyProxy } from "./proxy.js";

/** Only Linux has /proc, and loopback addresses beside 127.0.0.1. */
export const LINUX = process.platform === "linux";

const cleanups: (() => unknown)[] = [];
/** A test that has timed out goes on, and must start nothing more. */
let over = false;
afterAll(async () => {
  over = true;
  for (const cleanup of cleanups.reverse()) await cleanup();
});

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "tributary-cluster-"));
  cleanups.push(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A server with one thread, which ends with the file's tests at the latest. */
export async function start(command: "coordinator" | "worker", args: readonly string[], env = {}): Promise<Server> {
  if (over) throw new Error("The tests are over.");
  const starting = startServer(command, ["--threads", "1", ...args], env);
  cleanups.push(async () => (await starting.catch(() => undefined))?.stop());
  return starting;
}

/** It may not have found its workers yet. */
export function coordinatorOf(workers: readonly { address: string }[], args: readonly string[] = [], env = {}) {
  const addresses = workers.flatMap(({ address }) => ["--worker", address]);
  return start("coordinator", [...addresses, "--set", "cache=false", ...args], env);
}

/** A worker whose address, which is a proxy's, outlasts its process. */
export class ProxiedWorker {
  server: Server;
  private starting?: Promise<void>;

  private constructor(
    readonly proxy: FaultyProxy,
    private readonly data: string,
  ) {}

  /** An address at which nothing runs yet. */
  static async reserve(data: string): Promise<ProxiedWorker> {
    const proxy = await FaultyProxy.start();
    cleanups.push(() => proxy.close());
    return new ProxiedWorker(proxy, data);
  }

  static async start(data: string): Promise<ProxiedWorker> {
    const worker = await ProxiedWorker.reserve(data);
    await worker.heal();
    return worker;
  }

  get address(): string {
    return this.proxy.address;
  }

  async kill(): Promise<void> {
    await this.starting;
    this.proxy.target = undefined;
    this.starting = undefined;
    const stopped = this.server.stop();
    this.proxy.cut();
    await stopped;
  }

  /** Starts the process unless it is running. */
  async revive(): Promise<void> {
    this.starting ??= start("worker", ["--data", this.data]).then((server) => {
      this.server = server;
      this.proxy.target = server.port;
      server.process.once("exit", () => {
        if (this.server === server && this.proxy.target) this.proxy.target = this.starting = undefined;
      });
    });
    await this.starting;
  }

  /** Undoes every fault. */
  async heal(): Promise<void> {
    this.proxy.heal();
    await this.revive();
    this.server.process.kill("SIGCONT");
  }
}

export interface QueryOptions {
  readonly settings?: object;
  readonly headers?: Record<string, string>;
  readonly signal?: AbortSignal;
}

function post({ url }: { url: string }, sql: string, { settings, headers, signal }: QueryOptions = {}) {
  const body = JSON.stringify({ sql, settings });
  return fetch(`${url}/v1/query`, {
    method: "POST",
    headers: { "content-type": "application/json", ...headers },
    body,
    signal,
  });
}

/** The JSON of the answer or of the error, with its status. */
export async function query(server: { url: string }, sql: string, options?: QueryOptions) {
  const response = await post(server, sql, options);
  return { status: response.status, ...(await response.json()) };
}

/** The bytes of the answer in Arrow, which has every bit of every value, and the query's stats. */
export async function queryBytes(server: { url: string }, sql: string, settings?: object) {
  const response = await post(server, sql, { settings, headers: { accept: "application/vnd.apache.arrow.stream" } });
  const bytes = Buffer.from(await response.arrayBuffer());
  if (!response.ok) throw new Error(`${sql} failed: ${bytes}`);
  const { stats } = await (await fetch(`${server.url}/v1/queries/${response.headers.get("x-query-id")}`)).json();
  return { bytes, stats };
}

export async function workersOf({ url }: { url: string }): Promise<{ address: string; healthy: boolean }[]> {
  return (await (await fetch(`${url}/v1/workers`)).json()).workers;
}

export function until(condition: () => unknown): Promise<unknown> {
  return vi.waitUntil(condition, { timeout: 40_000, interval: 20 });
}

export function untilHealthy(coordinator: { url: string }, count: number): Promise<unknown> {
  return until(async () => (await workersOf(coordinator)).filter(({ healthy }) => healthy).length === count);
}

export function logged(server: Server, fields: object): Record<string, unknown>[] {
  return server.logs().filter((line) => Object.entries(fields).every(([key, value]) => line[key] === value));
}

/** Whether none of the process's threads wants a core. Unlike CPU time, that does not depend on the machine's load. */
export function isIdle({ process: { pid } }: Server): boolean {
  try {
    const stats = readdirSync(`/proc/${pid}/task`).map((id) => readFileSync(`/proc/${pid}/task/${id}/stat`, "utf8"));
    return !stats.some((stat) => stat.includes(") R "));
  } catch {
    // A thread has just ended.
    return false;
  }
}

/** DuckDB writes the data, and gives answers to compare with. */
export async function duck(sql: string): Promise<unknown[][]> {
  const instance = await DuckDBInstance.create(":memory:", { threads: "1", autoinstall_known_extensions: "false" });
  const rows = (await (await instance.connect()).runAndReadAll(sql)).getRowsJS();
  instance.closeSync();
  return rows.map((row) => row.map((value) => (typeof value === "bigint" ? Number(value) : value)));
}

const EVENTS_PER_FILE = 20_480;

/** Writes these files of the table `events`. The sum of `amount` has other bits in any other order. */
export async function writeEvents(data: string, files: readonly number[], shift = 0): Promise<string> {
  mkdirSync(join(data, "events"), { recursive: true });
  const copies = files.map(
    (file) => `COPY (
      SELECT i AS id, 'city ' || i * 7 % 13 AS city, (i * 7919 % 30011)::INT AS visitor,
        sin(i + ${shift}) * pow(10, i % 9) AS amount
      FROM range(${file * EVENTS_PER_FILE}, ${(file + 1) * EVENTS_PER_FILE}) t(i)
    ) TO '${data}/events/part-${file}.parquet' (ROW_GROUP_SIZE 4096)`,
  );
  await duck(copies.join(";"));
  return data;
}

/** Names that a process with this `env` resolves, and loopback addresses that nothing else on the machine has. */
export function fakeDns(folder = scratchFolder()) {
  const [file, script] = ["hosts.json", "fake-dns.mjs"].map((name) => join(folder, name));
  cpSync(new URL("fake-dns.js", import.meta.url), script);
  const subnet = `127.${randomInt(1, 255)}.${randomInt(256)}`;
  const publish = (hosts: Record<string, string[]>): void => {
    writeFileSync(`${file}.new`, JSON.stringify(hosts));
    renameSync(`${file}.new`, file);
  };
  publish({});
  const env = { HOSTS_FILE: file, NODE_OPTIONS: `--import=${script}` };
  return { env, publish, ip: (host: number) => `${subnet}.${host}` };
}
