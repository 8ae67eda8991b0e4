// States that an earlier release, or another program, wrote.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { DuckDBInstance } from "@duckdb/node-api";
import { AGGREGATE_FUNCTIONS } from "@tributary/agg-core";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { expectAnswer } from "./harness/compare.js";
import { openEngine } from "./support/engine.js";

const FIXTURES = fileURLToPath(new URL("fixtures/states/v1", import.meta.url));
const engine = openEngine({ data: FIXTURES });
afterAll(() => engine.close());

const lines = readFileSync(join(FIXTURES, "answers.jsonl"), "utf8").trim().split("\n");
const answers = lines.map((line) => JSON.parse(line));

async function expectByKey(sql: string, file: string, { type, values }): Promise<void> {
  const answer = await engine.answer({ sql: `SELECT ${sql} AS a FROM parquet.\`${file}\` GROUP BY k ORDER BY k` });
  expectAnswer(answer, { columns: [["a", type]], rows: values.map((value) => [value]) }, true);
}

test.each(answers)("version 1: $sql", (expected) => expectByKey(expected.sql, "tributary.parquet", expected));

test("every aggregate has a stored state", () => {
  const stored = answers.map(({ sql }) => /(\w+)_merge_extract/.exec(sql)?.[1]);
  expect(AGGREGATE_FUNCTIONS.map(({ name }) => name).filter((name) => !stored.includes(name))).toEqual([]);
});

test.each([
  ["var_samp", "moments"],
  ["stddev_pop", "moments"],
  ["corr", "comoments"],
])("%s merges what plain Spark SQL wrote", (name, column) => {
  const expected = answers.find(({ sql }) => sql.startsWith(`${name}_merge_extract`));
  return expectByKey(`${name}_merge_extract(${column})`, "spark-sql.parquet", expected);
});

test("states that plain DuckDB SQL wrote merge to DuckDB's own answers", async () => {
  const data = mkdtempSync(join(tmpdir(), "tributary-duckdb-states-"));
  const reader = openEngine({ data });
  onTestFinished(() => reader.close().then(() => rmSync(data, { recursive: true })));
  const duck = await (await DuckDBInstance.create(":memory:", { threads: "1" })).connect();
  await duck.run(`
    CREATE TABLE t AS SELECT i % 7 AS day, if(i % 7 = 3, NULL, 1000 + sqrt(i)) AS x, sin(i) + i / 500 AS y FROM range(1000) r(i);
    COPY (SELECT
      {n: count(x), avg: avg(x), m2: var_pop(x) * count(x)} AS moments,
      {n: regr_count(y, x)::BIGINT, xAvg: regr_avgx(y, x), yAvg: regr_avgy(y, x), ck: regr_sxy(y, x),
       xMk: regr_sxx(y, x), yMk: regr_syy(y, x)} AS comoments,
      {sum: sum(x), count: count(x)} AS mean,
      {'values': list(y), counts: NULL::BIGINT[]} AS spread
    FROM t GROUP BY day) TO '${join(data, "daily.parquet")}'`);
  const direct = await duck.runAndReadAll("SELECT var_samp(x), corr(x, y), avg(x), quantile_cont(y, 0.9) FROM t");
  const answer = await reader.answer({
    sql: `SELECT var_samp_merge_extract(moments), corr_merge_extract(comoments), avg_merge_extract(mean),
      percentile_merge_extract(spread, 0.9) FROM daily`,
  });
  expectAnswer(answer, { columns: answer.columns, rows: direct.getRows() }, true);
});
