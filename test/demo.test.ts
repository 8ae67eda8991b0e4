import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { DuckDBInstance } from "@duckdb/node-api";
import { expect, test } from "vitest";

test("the demo answers as DuckDB does, from both workers and then from the cache", async () => {
  const { stdout } = await promisify(execFile)(process.execPath, ["scripts/demo.js"]);
  const duckdb = await (await DuckDBInstance.create()).connect();
  const busiest = await duckdb.runAndReadAll(`
    SELECT origin, count(*) AS n, round(avg(delay), 2) FROM 'node_modules/vega-datasets/data/flights-3m.parquet'
    GROUP BY origin ORDER BY n DESC LIMIT 5`);
  for (const row of busiest.getRows()) expect(stdout).toMatch(new RegExp(`^${row.join("(\\.0)? *│ +")}`, "m"));
  expect(stdout).toContain("2 workers read 3,000,000 rows");
  expect(stdout).toMatch(/(\d+) shards, \1 of them cached/);
  expect(stdout).toContain("Bureau of Transportation Statistics");
});
