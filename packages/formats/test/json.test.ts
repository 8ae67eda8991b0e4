import { gzipSync } from "node:zlib";
import { BINARY, DATE, decimalType, INT, mapType, STRING, structType } from "@tributary/agg-core";
import { describe, expect, test } from "vitest";
import { days, lines, readText } from "./table-support.js";

const json = (contents, how) => readText("json", contents, how);

describe("one table, saved in many ways", () => {
  const RECORDS = [
    { name: 'Zoë "Z"\n', n: 1, tags: ["a"] },
    { n: 2.5, at: { x: true } },
    { name: "", n: null },
  ];
  const LINES = lines(3, (index) => JSON.stringify(RECORDS[index]));
  test.each(
    Object.entries({
      lines: LINES,
      "CRLF and blank lines": LINES.replaceAll("\n", "\r\n\r\n"),
      array: JSON.stringify(RECORDS),
      "indented array": JSON.stringify(RECORDS, null, 2),
      "indented objects": lines(3, (index) => JSON.stringify(RECORDS[index], null, "\t")),
      escapes: LINES.replace("ë", "\\u00eb").replace('"n":2', '"\\u006e":2'),
      "keys in another case": LINES.replace('"n":2', '"N":2'),
      "byte-order mark": `\ufeff${LINES}`,
      "UTF-16": Buffer.from(`\ufeff${JSON.stringify(RECORDS)}`, "utf16le"),
      "Windows-1252": Buffer.from(LINES, "latin1"),
      gzip: gzipSync(LINES),
    }),
  )("%s", async (_, contents) => {
    for (const shardRows of [1, 1000]) {
      expect(await json(contents, { shardRows })).toMatchObject({
        schema: "name string, n double, tags array<string>, at struct<x:boolean>",
        rows: [
          ['Zoë "Z"\n', 1, ["a"], null],
          [null, 2.5, null, [true]],
          ["", null, null, null],
        ],
      });
    }
  });
});

test.each([
  [["9007199254740993", "-9223372036854775808"], "bigint", [2n ** 53n + 1n, -(2n ** 63n)]],
  [["[9007199254740993]", "[]"], "array<bigint>", [[2n ** 53n + 1n], []]],
  [["1", "18446744073709551615"], "decimal(38,0)", [1n, 2n ** 64n - 1n]],
  [["1E2", "NaN", "-Infinity"], "double", [100, Number.NaN, Number.NEGATIVE_INFINITY]],
  [["1", '"a"', "[1]", "true"], "string", ["1", "a", "[1]", "true"]],
  [['"\\ud83d\\ude00\\ud83d/\\/"'], "string", ["😀\ufffd//"]],
  [
    ['{"a":1}', '{"b":[{"c":null}],"a":0.5}'],
    "struct<a:double,b:array<struct<c:string>>>",
    [
      [1, null],
      [0.5, [[null]]],
    ],
  ],
  [["null"], "string", [null]],
])("the values %j are %s", async (values, type, expected) => {
  const { schema, rows } = await json(lines(values.length, (index) => `{"x":${values[index]}}`));
  expect([schema, rows.map(([x]) => x)]).toEqual([`x ${type}`, expected]);
});

test("a schema picks keys and gives types", async () => {
  const schema = {
    d: DATE,
    p: decimalType(20, 2),
    m: mapType(STRING, INT),
    b: BINARY,
    s: structType([{ name: "A", type: INT }]),
    z: INT,
  };
  const { rows } = await json('{"d":"2024-01-31","p":"0.10","m":{"k":1},"b":"AAE=","s":{"a":1,"b":2},"other":1}', {
    schema,
  });
  expect(rows).toEqual([[days("2024-01-31"), 10n, [["k", 1]], Uint8Array.of(0, 1), [1], null]]);
});

test("modes pass over broken lines", async () => {
  const contents = '{"a":1}\n{"a":2,\n{"a":3}\nnonsense\n';
  expect((await json(contents, { options: { mode: "DROPMALFORMED" } })).rows).toEqual([[1n], [3n]]);
  expect((await json(contents, { options: { mode: "PERMISSIVE" } })).rows).toEqual([[1n], [null], [3n], [null]]);
});

test.each(["[]", " \n"])("%j has no rows", async (contents) => expect((await json(contents)).rows).toEqual([]));

test.each([
  ['{"a":1}\n{"a":tru}\n', /'t\.json', line 2: the text is not valid JSON/],
  ['[{"a":1},\n{"a":\n1 2}]', /line 3: the text is not valid JSON/],
  ['{"a":1}\n{"a":"x', /line 2: the record is cut short/],
  ['[{"a":1},\n{"a":2}', /line 2: the array is cut short/],
  ["[", /the array is cut short/],
  ['[{"a":1} {"a":2}]', /not valid JSON/],
  ["[1,2]", /not a JSON object/],
  ['{"a":1,"A":2}', /one key twice/],
  [`{"a":${"[".repeat(100_000)}`, /limit of 64 levels/],
  [`{${Array.from({ length: 20_000 }, (_, index) => `"k${index}":1`)}}`, /limit of 16384 columns/],
])("bad JSON is an error (%#)", (contents, message) => expect(json(contents)).rejects.toThrow(message));

describe("a file too large to inspect whole", () => {
  const COUNT = 45_000;
  const record = (id) => `{"id":${id},"text":"${"x".repeat(200)}"}`;
  const ids = Array.from({ length: COUNT }, (_, id) => id);

  test.each([
    ["lines", lines(COUNT, record)],
    ["an array", `[${ids.map(record)}]`],
  ])("is cut between records: %s", async (_, contents) => {
    const { rows, shards } = await json(contents, { shardRows: 5000, only: ["id"] });
    expect(shards).toHaveLength(9);
    expect(rows.join()).toBe(ids.join());
  });

  test("what the sample missed is not lost in silence", async () => {
    const late = (text) => lines(COUNT, (id) => (id === 21_000 ? text : record(id)));
    await expect(json(late('{"id":"7"}'), { only: ["id"] })).rejects.toThrow(/line 21001.*samplingRatio/);
    await expect(json(late('{"id":1,"extra":2}'))).rejects.toThrow(/`extra`.*samplingRatio/);
  });
});
