// The engines, each in processes of its own so that its memory can be read.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createWriteStream, readFileSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { type Server, startServer } from "../test/support/processes.js";
import { DATA, type Dataset, filesOf, PYTHON } from "./datasets.js";
import { HttpSession } from "./http.js";
import type { PeerOptions, PeerRequest, Run } from "./peers/protocol.js";
import type { SqlFlavour } from "./queries.js";

export interface Contender {
  readonly name: string;
  readonly flavour: SqlFlavour;
  readonly pids: readonly number[];
  /** Produces the whole result; with `save`, as a Parquet file. */
  run(request: PeerRequest): Promise<Run>;
  close(): Promise<unknown>;
}

export const OTHER_PEERS = { "newest-duckdb": "duckdb", datafusion: "datafusion", spark: "spark" } as const;

export function duckdb(dataset: Dataset, threads = 2): Contender {
  return peer("DuckDB", "duckdb", [process.execPath, script("duckdb")], dataset, threads);
}

export function embedded(dataset: Dataset): Contender {
  return peer("embedded", "spark", [process.execPath, script("embedded")], dataset, 2);
}

export function pythonPeer(name: keyof typeof OTHER_PEERS, dataset: Dataset): Contender {
  return peer(name, OTHER_PEERS[name], [PYTHON, "bench/peers/peer.py", OTHER_PEERS[name]], dataset, 2);
}

export interface ClusterContender extends Contender {
  readonly server: Server;
}

/** `tributary serve`, with the cache off unless `flags` turn it on, asked over HTTP. */
export async function cluster(flags: readonly string[] = []): Promise<ClusterContender> {
  const server = await startServer("serve", ["--data", DATA, "--set", "cache=false", ...flags]);
  const http = new HttpSession(server.url);
  return {
    name: "cluster",
    flavour: "spark",
    server,
    pids: [server.process.pid as number, ...server.workerPids()],
    async run({ sql, save }) {
      const startedAt = performance.now();
      const response = await http.query(sql, save ? "application/vnd.apache.parquet" : undefined);
      if (save) await pipeline(response, createWriteStream(save));
      else await once(response.resume(), "end");
      const ms = performance.now() - startedAt;
      return { ms, stateBytes: (await http.statsOf(response)).state_bytes };
    },
    close() {
      http.close();
      return server.stop("SIGTERM");
    },
  };
}

export function script(name: string): string {
  return fileURLToPath(new URL(`${name}.js`, import.meta.url));
}

function peer(name: string, flavour: SqlFlavour, command: string[], dataset: Dataset, threads: number): Contender {
  const options: PeerOptions = {
    data: DATA,
    table: dataset.name,
    format: dataset.format,
    files: filesOf(dataset),
    threads,
  };
  const child = spawn(command[0], [...command.slice(1), JSON.stringify(options)], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    name,
    flavour,
    pids: [child.pid as number],
    async run(request) {
      child.stdin.write(`${JSON.stringify(request)}\n`);
      const { done, value } = await lines.next();
      if (done) throw new Error(`${name} ended during: ${request.sql}`);
      return JSON.parse(value);
    },
    close() {
      child.stdin.end();
      return exited;
    },
  };
}

/** A figure of /proc/PID/status in MiB, or NaN on a system without it. */
export function memoryOf(pid: number, figure: "VmHWM" | "VmRSS"): number {
  if (process.platform !== "linux") return Number.NaN;
  return Number(new RegExp(`${figure}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) / 1024;
}

export function resetPeakMemory(pid: number): void {
  if (process.platform === "linux") writeFileSync(`/proc/${pid}/clear_refs`, "5");
}
