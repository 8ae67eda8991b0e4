// An answer's bytes do not depend on workers, threads, spills or the cache.
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { openEngine, type TestEngineOptions } from "./support/engine.js";

const folder = mkdtempSync(join(tmpdir(), "tributary-bits-"));
const [data, spillDir, cacheDir] = ["data", "spill", "cache"].map((name) => join(folder, name));
const ROWS = 300_000;

const QUERIES = {
  "few groups": "SELECT small, sum(x), var_pop(x), corr(x, id), first(id), max_by(id, small) FROM t GROUP BY small",
  "partitioned groups": "SELECT medium, avg(x), median(x), collect_list(small) FROM t GROUP BY medium",
  "a skipped partial step": "SELECT id, text, sum(x) FROM t GROUP BY id, text",
  distinct: "SELECT small, count(DISTINCT text), sum(DISTINCT x) FROM t GROUP BY small",
  "a sort with ties": "SELECT id, text FROM t ORDER BY small DESC, text",
};

async function answers(options: TestEngineOptions) {
  const engine = openEngine({ data, spillDir, settings: { shard_rows: "100000" }, ...options });
  const results = [];
  for (const sql of Object.values(QUERIES)) results.push(await engine.bytes({ sql }));
  await engine.close();
  return results;
}

let quiet: Awaited<ReturnType<typeof answers>>;

async function expectSameBytes(options: TestEngineOptions) {
  const results = await answers(options);
  const differing = Object.keys(QUERIES).filter((_, index) => !results[index].bytes.equals(quiet[index].bytes));
  expect(differing).toEqual([]);
  return results.map(({ stats }) => stats);
}

beforeAll(async () => {
  mkdirSync(data);
  const db = await (await DuckDBInstance.create()).connect();
  await db.run(`
    COPY (SELECT i AS id, i % 7 AS small, hash(i) % 30000 AS medium, 'k' || hash(i) % 999 AS text, sin(i) * 1e6 AS x
          FROM range(${ROWS}) t(i)) TO '${data}/t.parquet' (ROW_GROUP_SIZE 20000)`);
  quiet = await answers({});
});
afterAll(() => rmSync(folder, { recursive: true }));

test("with more workers and threads", async () => {
  await expectSameBytes({ workers: 3, threads: 2 });
});

test("with spills, which leave no file", async () => {
  const stats = await expectSameBytes({ overrides: { spillAfterBytes: 1000 } });
  expect(stats.map(({ spilled_bytes }) => spilled_bytes > 0)).not.toContain(false);
  expect(readdirSync(spillDir)).toEqual([]);
});

describe("with a cache folder", () => {
  const cached = async () => (await expectSameBytes({ cache: true, cacheDir })).map((stats) => stats.shards_cached);

  test("small states last across a restart, and large ones are passed over", async () => {
    expect(await cached()).toEqual([0, 0, 0, 0, 0]);
    const [few, , skipped] = await cached();
    expect([few, skipped]).toEqual([quiet[0].stats.shards, 0]);
  });

  test("a damaged entry is a miss", async () => {
    for (const name of readdirSync(cacheDir)) writeFileSync(join(cacheDir, name), "half of an entry");
    expect(await cached()).toEqual([0, 0, 0, 0, 0]);
  });
});

test("queries that differ only after the merge share states", async () => {
  const engine = openEngine({ data, cache: true });
  const cachedShards = async (sql: string) => (await engine.answer({ sql })).stats.shards_cached;
  const grouped = "FROM t WHERE id < 2000 GROUP BY small";
  expect(await cachedShards(`SELECT small, percentile(x, 0.5), variance(x) ${grouped}`)).toBe(0);
  expect(
    await cachedShards(`SELECT percentile(x, 0.9), stddev(x) ${grouped} HAVING small > 2 ORDER BY 2 LIMIT 3`),
  ).toBe(1);
  const clock = "SELECT max(current_timestamp()), count(*) FROM t WHERE timestamp_seconds(id) < current_timestamp()";
  expect([await cachedShards(clock), await cachedShards(clock)]).toEqual([0, 0]);
  await engine.close();
});
