// The ways to run a query that must all give the same answer.
import { createHash } from "node:crypto";
import { fileURLToPath } from "node:url";
import { fingerprint, inlineRowCount, type Range, type Shard, type Values } from "@tributary/agg-core";
import type { QueryRequest } from "@tributary/coordinator";
import { expect } from "vitest";
import { openEngine, type TestEngineOptions } from "../support/engine.js";
import { startServer } from "../support/processes.js";
import type { Answer } from "./cases.js";

export const DATA = fileURLToPath(new URL("../../examples", import.meta.url));

export interface Runner {
  /** Rejects with an error that has a `code` and a `status`. */
  run(request: QueryRequest): Promise<Answer>;
  close(): Promise<unknown>;
}

export const PLANS: Record<string, () => Runner | Promise<Runner>> = {
  single: () => embedded({}),
  "row-shards": () => embedded({ workers: 2, settings: { shard_rows: "1" } }),
  uneven: () => embedded({ overrides: { cutInline: unevenShards } }),
  // Every chunk goes to disk, every state is partitioned, and every merge takes several passes.
  spilled: () =>
    embedded({
      settings: { shard_rows: "2" },
      overrides: { spillAfterBytes: 0, tuning: { flushBytes: 0, partitionGroups: 0, mergeBytes: 0 } },
    }),
  skipped: () => embedded({ settings: { shard_rows: "3" }, overrides: { tuning: { skipRows: 0, skipRatio: 0 } } }),
  cached: warmCache,
  grpc: overGrpc,
};

export function inlineShard(start: number, end: number, version = ""): Shard {
  return { path: "", version, start, end, rows: end - start, details: "" };
}

function embedded(options: TestEngineOptions): Runner {
  const { answer, close } = openEngine({ data: DATA, ...options });
  return { run: answer, close };
}

/** Shards of 0, 1, 0, 3, 0, 9, ... rows, and an empty one at the end. */
function unevenShards(source: Values | Range): Shard[] {
  const rows = inlineRowCount(source);
  const shards = [inlineShard(0, 0)];
  for (let start = 0, size = 1; start < rows; start += size, size *= 3) {
    const end = Math.min(start + size, rows);
    shards.push(inlineShard(start, end), inlineShard(end, end));
  }
  return shards;
}

/** Inline rows get a version, as a file has, so that the second run finds their states in the cache. */
function warmCache(): Runner {
  const cutInline = (source: Values | Range) => {
    const version = createHash("sha256").update(fingerprint(source)).digest("hex");
    return unevenShards(source).map((shard) => ({ ...shard, version }));
  };
  const { answer, close } = openEngine({ data: DATA, cache: true, overrides: { cutInline } });
  let hits = 0;
  return {
    async run(request) {
      const cold = await answer(request);
      const warm = await answer(request);
      hits += warm.stats.shards_cached;
      if (warm.stats.shards_cached > 0) expect(warm.rows).toEqual(cold.rows);
      return warm;
    },
    async close() {
      await close();
      if (process.env.TOPIC === undefined) expect(hits).toBeGreaterThan(1000);
    },
  };
}

async function overGrpc(): Promise<Runner> {
  const server = await startServer("serve", ["--data", DATA, "--threads", "1", "--set", "shard_rows=2"]);
  return {
    async run(request) {
      const headers = { "content-type": "application/json" };
      const response = await fetch(`${server.url}/v1/query`, {
        method: "POST",
        headers,
        body: JSON.stringify(request),
      });
      const { error, columns, rows } = await response.json();
      if (error) throw Object.assign(new Error(error.message), { code: error.code, status: response.status });
      return { columns: columns.map(({ name, type }) => [name, type]), rows };
    },
    close: () => server.stop("SIGTERM"),
  };
}
