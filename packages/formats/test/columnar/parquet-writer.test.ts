import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { arrayType, BINARY, INT, int32Vector, repeated, STRING, slice, structType, VOID } from "@tributary/agg-core";
import { expect, test } from "vitest";
import { writeParquet } from "../../src/parquet/writer.js";
import { duckRead, folder } from "./duckdb.js";
import { batchOf, bytesOf, describeFile, fixture, memoryFile, readTable, scanFile, streamOf } from "./support.js";

const write = (columns, ...batches) => bytesOf(writeParquet(columns, streamOf(batches)));

function duckReadBytes(bytes: Buffer, list = "*") {
  const path = join(folder, "ours.parquet");
  writeFileSync(path, bytes);
  return duckRead(`SELECT ${list} FROM '${path}'`);
}

test("DuckDB and we read every type back, from batches that are slices", async () => {
  const table = await readTable(memoryFile(fixture("all.spark.parquet")));
  const { columns } = batchOf(table);
  const part = (start, end) => ({ length: end - start, columns: columns.map((vector) => slice(vector, start, end)) });
  const bytes = await write(table.columns, part(0, 5), part(5, 5), part(5, 12));
  expect(await duckReadBytes(bytes)).toEqual(await duckReadBytes(fixture("all.pages.parquet")));
  expect(await readTable(memoryFile(bytes))).toEqual(table);
});

test("states with NULL structs, VOID and odd names", async () => {
  const state = structType([
    { name: "__proto__", type: arrayType(INT) },
    { name: "a.b", type: arrayType(VOID) },
  ]);
  const columns = [
    { name: "sum(`x` + 1), é", type: state },
    { name: "NULL", type: VOID },
  ];
  const states = [null, [null, []], [[1, null], [null]]];
  const table = { columns, values: [states, [null, null, null]] };
  const bytes = await write(columns, batchOf(table));
  expect(await readTable(memoryFile(bytes))).toEqual(table);
  expect((await duckReadBytes(bytes, '"sum(`x` + 1), é"."a.b"')).values).toEqual([[null, [], [null]]]);
});

test("a result without rows keeps its columns", async () => {
  const columns = [{ name: "a", type: STRING }];
  const bytes = await write(columns);
  expect(await describeFile(memoryFile(bytes))).toEqual({ columns, pieces: [], warnings: [] });
  expect((await duckReadBytes(bytes)).types).toEqual(["VARCHAR"]);
});

test("row groups leave before the input ends", async () => {
  const batch = { length: 2 ** 19, columns: [int32Vector(new Int32Array(2 ** 19).fill(3))] };
  const chunks = [];
  let earlyChunks = 0;
  async function* batches() {
    yield* [batch, batch, batch];
    earlyChunks = chunks.length;
  }
  for await (const chunk of writeParquet([{ name: "a", type: INT }], batches())) chunks.push(chunk);
  expect(earlyChunks).toBe(2);
  expect((await duckReadBytes(Buffer.concat(chunks), "sum(a)")).values).toEqual([[9n * 2n ** 19n]]);
});

test("large values are split over pages, and read in shorter batches", async () => {
  const columns = [{ name: "b", type: BINARY }];
  const bytes = await write(columns, { length: 20, columns: [repeated(BINARY, new Uint8Array(2 ** 20), 20)] });
  const sizes = [];
  for await (const batch of scanFile(memoryFile(bytes), columns)) sizes.push(batch.columns[0].data.length / 2 ** 20);
  expect(sizes).toEqual([16, 4]);
});

test("columns that Parquet cannot hold are refused before anything is written", () => {
  const twins = ["n", "N"].map((name) => ({ name, type: INT }));
  const start = (columns) => () => writeParquet(columns, streamOf([]));
  expect(start(twins)).toThrow(/two columns or fields named `N`/);
  expect(start([{ name: "s", type: arrayType(structType(twins)) }])).toThrow(/two columns or fields/);
  expect(start([{ name: "s", type: structType([]) }])).toThrow(/without fields/);
});
