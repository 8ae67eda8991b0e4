import { encodeBatch, STRING, vectorOf } from "@tributary/agg-core";
import { pino } from "pino";
import { onTestFinished } from "vitest";
import { startHttpServer } from "../../src/http/server.js";

const COLUMNS = [{ name: "s", type: STRING }];
const COUNTS =
  "elapsed_ms rows_read bytes_read shards_cached shards_pruned workers retries state_bytes spilled_bytes".split(" ");

export const batchOf = (...texts) =>
  encodeBatch([STRING], { length: texts.length, columns: [vectorOf(STRING, texts)] });
export const LARGE_BATCH = batchOf(...Array(4096).fill("x".repeat(100)));

/** Resolves when `open` is called, and rejects when the signal aborts. */
export function gate() {
  let open: () => void;
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  const wait = (signal) =>
    Promise.race([opened, new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)))]);
  return { open, wait };
}

/**
 * The real HTTP server over an engine whose timing and failures the test decides: the SQL names one of `scripts`, a
 * generator of batches that is given the query's control and request.
 */
export async function scriptedServer(scripts, { shards = 0, cluster = {}, ...options } = {}) {
  const engine = {
    query: async (request, control) => ({
      id: control.id,
      columns: COLUMNS,
      warnings: ["a warning"],
      settings: new Map(),
      batches: scripts[request.sql](control, request),
      stats: () => ({ ...Object.fromEntries(COUNTS.map((name) => [name, 0])), shards }),
      preview: async () => ({ columns: COLUMNS, batches: [batchOf("so far")] }),
    }),
  };
  const server = await startHttpServer({
    engine,
    cluster: { workers: () => [], ...cluster },
    host: "127.0.0.1",
    port: 0,
    log: pino({ level: "silent" }),
    version: "0",
    ...options,
    limits: { drainMs: 0, ...options.limits },
  });
  onTestFinished(() => server.close());
  const url = `http://127.0.0.1:${server.port}`;
  const post = (path, sql, { headers, ...init } = {}) =>
    fetch(url + path, {
      method: "POST",
      body: sql,
      headers: { "content-type": "application/sql", ...headers },
      ...init,
    });
  const get = async (path) => (await fetch(url + path)).json();
  return { server, url, post, get };
}
