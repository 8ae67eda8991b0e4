// Parquet and Arrow against real pyarrow, DuckDB and Spark, on tables long enough to span pages and batches.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  asJson,
  memoryFile,
  peerFiles,
  readTable,
  scratchFolder,
} from "../../packages/formats/test/columnar/support.js";
import { runCli } from "../support/processes.js";

function runPeers(...args: string[]): string {
  const python = process.env.TRIBUTARY_PYTHON ?? "python3";
  return execFileSync(python, ["test/spark/columnar_files.py", ...args], { encoding: "utf8", maxBuffer: 2 ** 28 });
}

const folder = scratchFolder();
runPeers("write", folder, "9000");
const files = peerFiles(folder);

test.each(files)("we read $name", async ({ name, bytes, expected }) => {
  expect(await asJson(await readTable(memoryFile(bytes, name)))).toEqual(expected);
});

test("pyarrow, DuckDB and Spark read our results with the same types and values", { timeout: 300_000 }, async () => {
  const { expected } = files.find(({ name }) => name === "all.spark.parquet");
  const results = [];
  for (const [condition, rows] of [
    ["true", expected.rows],
    ["false", []],
  ]) {
    for (const ending of ["parquet", "arrows"]) {
      const path = join(folder, `result-${condition}.${ending}`);
      const sql = `SELECT * FROM parquet.\`all.spark.parquet\` WHERE ${condition}`;
      expect(await runCli(["query", sql, "--data", folder, "--output", path])).toMatchObject({ code: 0 });
      results.push({ path, table: { ...expected, rows } });
    }
  }
  const answers = JSON.parse(runPeers("read", ...results.map(({ path }) => path)));
  for (const [index, { path, table }] of results.entries()) {
    for (const reader of ["pyarrow", "duckdb", "spark"])
      expect(answers[index][reader], `${reader}: ${path}`).toEqual(table);
  }
});
