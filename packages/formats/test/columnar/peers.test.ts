import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { BATCH_ROWS, typeName } from "@tributary/agg-core";
import { describe, expect, test } from "vitest";
import { duckRead, duckWrite } from "./duckdb.js";
import { asJson, describeFile, FIXTURES, fixture, memoryFile, peerFiles, readTable, scanFile } from "./support.js";

describe("files from pyarrow and Spark", () => {
  test.each(peerFiles(FIXTURES))("$name", async ({ name, bytes, expected }) => {
    expect(await asJson(await readTable(memoryFile(bytes, name)))).toEqual(expected);
  });

  test.each(["unsigned.parquet", "unsigned.arrow"])(
    "a type that we lack fails only its own scans: %s",
    async (name) => {
      const file = memoryFile(fixture(name), name);
      const lacked = (await describeFile(file)).columns.filter((column) => column.name.startsWith("lacked"));
      expect(lacked.length).toBeGreaterThan(1);
      for (const column of lacked) {
        expect(column.unreadable).toMatch(/type (time|float16|union) is not supported/i);
        await expect(scanFile(file, [column]).next()).rejects.toMatchObject({ code: "UNSUPPORTED_FEATURE" });
      }
    },
  );

  test("an ancient timestamp in Spark's legacy calendar is refused", async () => {
    await expect(readTable(memoryFile(fixture("ancient.parquet")))).rejects.toThrow(/before 1900.*CORRECTED/);
  });
});

describe("files from DuckDB", async () => {
  const columns = [
    ["boolean", "i % 3 = 0"],
    ["tinyint", "(i % 256 - 128)::TINYINT"],
    ["int", "(hash(i) % 1000)::INT"],
    ["int", "CASE WHEN i > 9000 THEN 7 END"],
    ["bigint", "(hash(i) >> 1)::BIGINT - 4611686018427387904"],
    ["float", "(i / 7)::FLOAT"],
    ["double", "round(hash(i) % 100000000 / 1e6, 6)"],
    ["decimal(4,1)", "((i % 999 - 500) / 10)::DECIMAL(4,1)"],
    ["decimal(30,0)", "((i % 50 - 25)::HUGEINT * 10000000000000000000000)::DECIMAL(30,0)"],
    ["date", "DATE '1500-01-01' + (i * 17)::INT"],
    ["timestamp_ntz", "make_timestamp(i * 1000003 - 5000000)"],
    ["string", "'id' || hash(i) % 100"],
    ["string", "repeat('é', i % 23) || i"],
    ["array<bigint>", "range(CASE WHEN i = 8191 THEN 20000 ELSE i % 4 END)"],
    ["struct<a:bigint,b:array<string>>", "{a: nullif(i % 5, 0), b: ['x', NULL, i::VARCHAR][:i % 4]}"],
  ];
  const list = columns.map(([, sql], c) => `CASE WHEN i > 12000 OR hash(i + ${c}) % 20 > 0 THEN ${sql} END AS c${c}`);
  const query = `SELECT ${list} FROM range(${2 * BATCH_ROWS + 300}) AS t(i)`;
  const { values } = await duckRead(query);

  test.each([
    "COMPRESSION snappy",
    "COMPRESSION zstd, ROW_GROUP_SIZE 10000",
    "COMPRESSION gzip, DICTIONARY_SIZE_LIMIT 0",
    "COMPRESSION lz4_raw, PARQUET_VERSION v2",
  ])("%s", async (options) => {
    const table = await readTable(memoryFile(await duckWrite(query, options)));
    expect(table.columns.map(({ type }) => typeName(type))).toEqual(columns.map(([type]) => type));
    expect(isDeepStrictEqual(table.values, values)).toBe(true);
  });
});

test("the real flights", async () => {
  const path = "node_modules/vega-datasets/data/flights-3m.parquet";
  const file = memoryFile(readFileSync(path));
  const delay = (await describeFile(file)).columns.filter(({ name }) => name === "delay");
  let sum = 0n;
  for await (const { columns } of scanFile(file, delay)) sum += columns[0].values.reduce((a, b) => a + b);
  expect([[sum]]).toEqual((await duckRead(`SELECT sum(delay) FROM '${path}'`)).values);
});
