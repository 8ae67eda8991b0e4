// Parquet and Arrow against real pyarrow and Spark, on tables long enough to span pages and batches.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeParquet } from "../../packages/formats/src/parquet/writer.js";
import {
  asJson,
  batchOf,
  bytesOf,
  memoryFile,
  peerFiles,
  readTable,
  scratchFolder,
  streamOf,
} from "../../packages/formats/test/columnar/support.js";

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

test("pyarrow and Spark read our Parquet with the same types and values", { timeout: 300_000 }, async () => {
  const { bytes, expected } = files.find(({ name }) => name === "all.spark.parquet");
  const table = await readTable(memoryFile(bytes));
  const path = join(folder, "ours.parquet");
  writeFileSync(path, await bytesOf(writeParquet(table.columns, streamOf([batchOf(table)]))));
  expect(JSON.parse(runPeers("read", path))).toEqual({ pyarrow: expected, spark: expected });
});
