import { BIGINT, STRING, typeName } from "@tributary/agg-core";
import { describe, expect, test } from "vitest";
import { cutPieces } from "../../src/columnar.js";
import { Encoding, Physical, Repetition } from "../../src/parquet/format.js";
import { parquetReader } from "../../src/parquet/reader.js";
import { duckWrite } from "./duckdb.js";
import { dictionaryPage, handmade, int32s, levels, page } from "./handmade.js";
import { collect, describeFile, fixture, memoryFile, readTable, scanFile } from "./support.js";

const { REQUIRED, OPTIONAL, REPEATED } = Repetition;
const int = (repetition, name = "a") => ({ 1: Physical.INT32, 3: repetition, 4: name });
const group = (repetition, name, convertedType?) => ({ 3: repetition, 4: name, 5: 1, 6: convertedType });
const LIST = 3;
const CODES = { encoding: Encoding.RLE_DICTIONARY };

async function onlyColumn(parts) {
  const { columns, values } = await readTable(handmade(parts));
  return [typeName(columns[0].type), values[0]];
}

describe("scanning", () => {
  test("only the columns asked for are read", async () => {
    const query = "SELECT (hash(i) >> 1)::BIGINT AS a, (hash(-i) >> 1)::BIGINT AS b FROM range(300000) t(i)";
    const file = memoryFile(await duckWrite(query));
    let rows = 0;
    for await (const { length, columns } of scanFile(file, [{ name: "A", type: BIGINT }])) {
      expect(columns[0].validity).toBeNull();
      rows += length;
    }
    expect(rows).toBe(300_000);
    expect(file.reads.reduce((a, b) => a + b)).toBeLessThan(file.size * 0.51);
  });

  test("a large row group is read in bounded slices", async () => {
    const pages = new Array(40).fill(page(25_000, new Array(100_000).fill(1)));
    const tall = handmade({ schema: [int(REQUIRED)], rows: 1_000_000, pages });
    for await (const { columns } of scanFile(tall, [{ name: "a" }])) expect(columns[0].values.at(-1)).toBe(0x01010101);
    expect(Math.max(...tall.reads)).toBeLessThanOrEqual(2 ** 21);
  });

  test("counting rows reads the footer once and no page", async () => {
    const file = memoryFile(fixture("all.spark.parquet"));
    let rows = 0;
    for await (const batch of scanFile(file, [])) rows += batch.length;
    expect([rows, file.reads.length]).toEqual([12, 1]);
  });

  test("strings keep their codes, and their dictionary outlives the scan", async () => {
    const file = memoryFile(await duckWrite("SELECT 'k' || i % 3 AS k FROM range(20000) t(i)"));
    const dictionaries = new Set();
    for await (const { columns } of scanFile(file, [{ name: "k", type: STRING }])) {
      dictionaries.add(columns[0].dictionary);
    }
    await readTable(memoryFile(fixture("all.pages.parquet")));
    expect([...dictionaries].map(({ data }) => Buffer.from(data).toString())).toEqual(["k0k1k2"]);
  });

  test("a missing column is reported, and scans may overlap", async () => {
    const file = memoryFile(await duckWrite("SELECT i AS a FROM range(17000) t(i)"));
    const [piece] = (await describeFile(file)).pieces;
    const columns = ["missing", "a"].map((name) => ({ name, type: BIGINT }));
    const { types, batches } = await parquetReader.scan(file, { piece, columns });
    expect(types).toEqual([undefined, BIGINT]);
    const starts = [];
    for await (const batch of batches) {
      await readTable(memoryFile(fixture("all.pages.parquet")));
      starts.push(batch.columns[0].values[0]);
    }
    expect(starts).toEqual([0n, 16_384n]);
  });

  test("the slot under a NULL is zero, whatever the memory held", async () => {
    await readTable(handmade({ schema: [int(REQUIRED)], rows: 900, pages: [page(900, new Array(3600).fill(255))] }));
    const file = handmade({ schema: [int(OPTIONAL)], rows: 3, pages: [page(3, [...levels(0, 1, 0), ...int32s(7)])] });
    const { value } = await scanFile(file, [{ name: "a" }]).next();
    expect([...value.columns[0].values]).toEqual([0, 7, 0]);
  });

  test.each([
    [[10, 10, 10, 10, 10], 1, [10, 10, 10, 10, 10]],
    [[10, 10, 10, 10, 10], 1000, [50]],
    [[10, 10, 10, 10, 10, 10, 1], 30, [30, 31]],
    [[0, 100, 0, 1, 1], 10, [100, 2]],
    [new Array(12).fill(10), 40, [30, 30, 30, 30]],
    [[], 10, []],
  ])("row groups of %j rows near %i", (counts, shardRows, expected) => {
    const groups = counts.map((rows) => ({ rows }));
    expect(cutPieces(groups, shardRows).map(({ rows }) => rows)).toEqual(expected);
  });
});

describe("rare layouts", () => {
  const twoLevels = [page(4, [...levels(0, 1, 0, 0), ...levels(2, 2, 1, 0), ...int32s(1, 2)])];
  const wrapped = [[[1], [2]], [], null];

  test.each([
    [[int(REPEATED)], "array<int>", [[1, 2], [], null]],
    [[group(REPEATED, "array"), int(REQUIRED)], "array<struct<a:int>>", wrapped],
    [[group(REPEATED, "l_tuple"), int(REQUIRED)], "array<struct<a:int>>", wrapped],
    [[group(REPEATED, "bag"), int(REQUIRED)], "array<int>", [[1, 2], [], null]],
  ])("an older list %#", async (inner, type, values) => {
    const schema = [group(OPTIONAL, "l", LIST), ...inner];
    expect(await onlyColumn({ schema, rows: 3, entries: 4, pages: twoLevels })).toEqual([type, values]);
  });

  test("a bare repeated field whose row spans pages", async () => {
    const pages = [
      page(2, [...levels(0, 1), ...levels(1, 1), ...int32s(1, 2)]),
      page(2, [...levels(1, 0), ...levels(1, 0), ...int32s(3)]),
    ];
    const column = await onlyColumn({ schema: [int(REPEATED)], rows: 2, entries: 4, pages });
    expect(column).toEqual(["array<int>", [[1, 2, 3], []]]);
  });

  test("BIT_PACKED levels start at the high bit", async () => {
    const pages = [page(5, [0b10_01_00_10, 0b01_000000, ...int32s(5, 6)], { levelEncoding: Encoding.BIT_PACKED })];
    const column = await onlyColumn({ schema: [group(OPTIONAL, "s"), int(OPTIONAL)], rows: 5, pages });
    expect(column).toEqual(["struct<a:int>", [[5], [null], null, [6], [null]]]);
  });

  test("decimals as byte arrays of any length", async () => {
    const arrays = [[0xff], [1, 0], [...new Array(18).fill(0xff), 0xfe], [1, ...new Array(8).fill(0)]];
    const body = arrays.flatMap((bytes) => [...int32s(bytes.length), ...bytes]);
    const schema = [{ 1: Physical.BYTE_ARRAY, 3: REQUIRED, 4: "d", 6: 5, 7: 2, 8: 25 }];
    const column = await onlyColumn({ schema, rows: 4, pages: [page(4, body)] });
    expect(column).toEqual(["decimal(25,2)", [-1n, 256n, -2n, 2n ** 64n]]);
  });

  test("a batch may go from codes to plain text and back", async () => {
    const word = (letter) => [...int32s(1), letter.charCodeAt(0)];
    const codes = (code) => page(2, [1, 4, code], CODES);
    const pages = [dictionaryPage(2, [...word("a"), ...word("b")]), codes(1), page(1, word("c")), codes(0)];
    const schema = [{ 1: Physical.BYTE_ARRAY, 3: REQUIRED, 4: "s", 6: 0 }];
    expect(await onlyColumn({ schema, rows: 5, pages })).toEqual(["string", [..."bbcaa"]]);
  });

  test.each(Array.from({ length: 32 }, (_, index) => index + 1))("codes of %i bits", async (bits) => {
    const size = Math.min(2 ** bits, 300);
    const codes = Array.from({ length: 8400 }, (_, row) => (row * 7919) % size);
    const packed = new Array((codes.length * bits) / 8).fill(0);
    for (const [row, code] of codes.entries()) {
      for (let bit = 0, at = row * bits; bit < 9 && bit < bits; bit++, at++)
        packed[at >> 3] |= ((code >> bit) & 1) << (at % 8);
    }
    // A first page of 3 rows makes the next batch start inside a group of 8.
    const dictionary = dictionaryPage(size, int32s(...Array.from({ length: size }, (_, code) => -code)));
    const pages = [dictionary, page(3, [0, 6], CODES), page(8400, [bits, 0xb5, 0x10, ...packed], CODES)];
    const [, values] = await onlyColumn({ schema: [int(REQUIRED)], rows: 8403, pages });
    expect(values.join()).toBe([0, 0, 0, ...codes.map((code) => -code)].join());
  });

  test("nanoseconds before 1970 are cut downwards", async () => {
    const schema = [{ 1: Physical.INT64, 3: REQUIRED, 4: "t", 10: { 8: { 1: true, 2: { 3: {} } } } }];
    const pages = [page(2, int32s(-1, -1, 1999, 0))];
    expect(await onlyColumn({ schema, rows: 2, pages })).toEqual(["timestamp", [-1n, 1n]]);
  });
});

describe("bad files", () => {
  const good = fixture("all.pages.parquet");
  const plain = { schema: [int(REQUIRED)], rows: 2, pages: [page(2, int32s(1, 2))] };
  const changed = (parts) => handmade({ ...plain, ...parts });
  const claiming = (size) => changed({ metadata: { 4: 1 }, pages: [page(2, int32s(1, 2), { header: { 2: size } })] });

  test.each([
    [/truncated/, memoryFile(good.subarray(0, -20))],
    [/truncated/, memoryFile(new Uint8Array(0))],
    [/not a Parquet file/, memoryFile(Buffer.from("name,city\nAda,London\n"))],
    [/encrypted/, memoryFile(Buffer.concat([good.subarray(0, -4), Buffer.from("PARE")]))],
    [/encrypted/, changed({ chunk: { 8: { 1: {} } } })],
    [/another file/, changed({ chunk: { 1: "other.parquet" } })],
    [/LZO/, changed({ metadata: { 4: 3 } })],
    [/checksum/, changed({ pages: [page(2, int32s(1, 2), { header: { 4: 1 } })] })],
    [/row counts disagree/, changed({ rows: 2 ** 30, entries: 2 })],
    [/outside the file/, changed({ metadata: { 7: 2n ** 40n } })],
    [/too few values/, changed({ pages: [page(2, int32s(1))] })],
    [/fewer values than/, changed({ rows: 3 })],
    [/outside its dictionary/, changed({ pages: [dictionaryPage(1, int32s(5)), page(2, [1, 4, 1], CODES)] })],
    [/outside its dictionary/, changed({ pages: [page(2, [0, 4], CODES)] })],
    [/too few values/, changed({ pages: [dictionaryPage(2 ** 30, int32s(5))] })],
    [/limit of 256 MiB/, claiming(2 ** 31 - 1)],
    [/impossible size/, claiming(2 ** 27)],
    [/limit of 64 levels/, changed({ schema: [...new Array(5000).fill(group(OPTIONAL, "s")), int(REQUIRED)] })],
  ])("%s", async (cause, file) => {
    const error = await readTable(file).catch((thrown) => thrown);
    expect(error).toMatchObject({ name: "QueryError", status: 400, message: expect.stringMatching(cause) });
    expect(error.message).toContain("t.parquet");
  });

  test("names that differ only in case are told apart when they can be", async () => {
    const bytes = await duckWrite("SELECT 1::BIGINT AS ab, 2::BIGINT AS xq");
    const file = memoryFile(Buffer.from(bytes.toString("latin1").replaceAll("xq", "AB"), "latin1"));
    const read = (name) => collect([{ type: BIGINT }], scanFile(file, [{ name }]));
    expect((await read("AB")).values).toEqual([[2n]]);
    await expect(read("Ab")).rejects.toMatchObject({ code: "AMBIGUOUS_REFERENCE" });
  });
});
