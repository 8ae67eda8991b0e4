// Real data on real processes, against DuckDB.
import { fileURLToPath } from "node:url";
import { DuckDBInstance } from "@duckdb/node-api";
import { afterAll, beforeAll, expect, test } from "vitest";
import { expectAnswer } from "./harness/compare.js";
import { type Server, startCoordinator, startServer } from "./support/processes.js";

const DATA = fileURLToPath(new URL("../node_modules/vega-datasets/data", import.meta.url));
const STATISTICS = "count(*), avg(delay), var_pop(delay), corr(delay, distance), covar_samp(delay, distance)";
const SQL = `SELECT origin, ${STATISTICS}, percentile(delay, 0.5) FROM parquet.\`flights-3m.parquet\` GROUP BY origin`;

let workers: Server[];
let coordinators: Server[];

beforeAll(async () => {
  workers = await Promise.all([1, 2, 3].map(() => startServer("worker", ["--data", DATA, "--threads", "1"])));
  coordinators = await Promise.all([1, 2, 3].map((count) => startCoordinator(workers.slice(0, count))));
});
afterAll(() => Promise.all([...coordinators, ...workers].map((server) => server.stop())));

function ask({ url }: Server, accept: string) {
  const body = JSON.stringify({ sql: SQL, settings: { cache: "false" } });
  return fetch(`${url}/v1/query`, { method: "POST", headers: { accept, "content-type": "application/json" }, body });
}

test("states from two workers merge into DuckDB's answer", async () => {
  const { rows, stats } = await (await ask(coordinators[1], "application/json")).json();
  const db = await (await DuckDBInstance.create()).connect();
  const reader = await db.runAndReadAll(
    `SELECT origin, ${STATISTICS}, quantile_cont(delay, 0.5) FROM '${DATA}/flights-3m.parquet' GROUP BY origin`,
  );
  // Where a correlation is undefined, DuckDB has NaN and Spark has NULL.
  const plain = (value: unknown) => (typeof value === "bigint" ? Number(value) : Number.isNaN(value) ? null : value);
  const columns = reader.columnNames().map((name) => [name, "double"] as const);
  expectAnswer({ columns, rows }, { columns, rows: reader.getRows().map((row) => row.map(plain)) }, false);
  expect(stats).toMatchObject({ workers: 2, rows_read: 3_000_000 });
});

test("one, two and three workers give the same bytes", async () => {
  const answers = [];
  for (const coordinator of coordinators) {
    const response = await ask(coordinator, "application/vnd.apache.arrow.stream");
    expect(response.status).toBe(200);
    answers.push(Buffer.from(await response.arrayBuffer()).toString("base64"));
  }
  expect(new Set(answers).size).toBe(1);
});
