import { gzipSync } from "node:zlib";
import { BIGINT, BOOLEAN, DATE, decimalType, FLOAT, INT, STRING, TIMESTAMP_NTZ, TINYINT } from "@tributary/agg-core";
import { describe, expect, test } from "vitest";
import { days, lines, micros, readText } from "./table-support.js";

const csv = (contents, how) => readText("csv", contents, how);
const column = async (values, how) => {
  const { schema, rows } = await csv(`id,x\n${values.map((value, id) => `${id},"${value}"\n`).join("")}`, how);
  return [schema.replace(/.* /, ""), ...rows.map((row) => row[1])];
};

describe("one table, saved in many ways", () => {
  const PLAIN = "name,n,price\nZoë €,1,2.5\nAl,1200,0.25\n";
  const utf16 = Buffer.from(`\ufeff${PLAIN}`, "utf16le");
  test.each(
    Object.entries({
      plain: PLAIN,
      "no last line end": PLAIN.trim(),
      CRLF: PLAIN.replaceAll("\n", "\r\n"),
      CR: PLAIN.replaceAll("\n", "\r"),
      "byte-order mark": `\ufeff${PLAIN}`,
      "UTF-16": utf16,
      "UTF-16 big-endian": Buffer.from(utf16).swap16(),
      "UTF-16 without a mark": utf16.subarray(2),
      "Windows-1252": Buffer.from(PLAIN.replace("€", "\x80"), "latin1"),
      gzip: gzipSync(PLAIN),
      "gzip of UTF-16": gzipSync(utf16),
      tabs: PLAIN.replaceAll(",", "\t"),
      bars: PLAIN.replaceAll(",", "|"),
      "a sep= line": `sep=:\n${PLAIN.replaceAll(",", ":")}`,
      "semicolons and decimal commas": "name;n;price\nZoë €;1;2,5\nAl;1.200;0,25\n",
      "thousands separators": PLAIN.replace("1200", '"1,200"'),
      "all quoted": PLAIN.replace(/[^,\n]+/g, '"$&"'),
      "spaces after separators": PLAIN.replaceAll(",", ", "),
      "spaces after separators, but not before quotes": PLAIN.replaceAll(",", ", ").replace(" price", '"price"'),
      "merged cells above the header": `,Stock,\n${PLAIN}`,
      "spaces around names and numbers": " name , n,price \nZoë €, 1 ,2.5\nAl,1200,  0.25\n",
      "a title": `Sales, 2024\n\n${PLAIN}`,
      "a padded title": `Sales,,\n,,\n${PLAIN}`,
      "blank and empty rows": `\n\n${PLAIN.replace("Al", "\n,,\n  \nAl")},,\n\x1a`,
      "a separator at each line's end": PLAIN.replaceAll("\n", ",\n"),
    }),
  )("%s", async (_, contents) => {
    for (const shardRows of [1, 1000]) {
      expect(await csv(contents, { shardRows })).toMatchObject({
        schema: "name string, n bigint, price double",
        rows: [
          ["Zoë €", 1n, 2.5],
          ["Al", 1200n, 0.25],
        ],
      });
    }
  });
});

describe("headers", () => {
  test.each([
    ["1,a\n2,b\n", "_c0 bigint, _c1 string", 2],
    ["a,b\nc,d\n", "a string, b string", 1],
    ["a,b\n", "a string, b string", 0],
    ["a,A,,b\n1,2,3,4\n", "a0 bigint, A1 bigint, _c2 bigint, b bigint", 1],
    ["land,2022,2023\nSE,5,6\n", "land string, 2022 bigint, 2023 bigint", 1],
    ["x\n1,5\n2,25\n3\n", "x double", 3],
    ["\n \n", "", 0],
  ])("%j", async (contents, schema, count) => {
    const table = await csv(contents);
    expect([table.schema, table.rows.length]).toEqual([schema, count]);
  });

  test("what is passed over is reported", async () => {
    const { warnings } = await csv("Report\na,b\n1,2\n,\n");
    expect(warnings).toEqual([expect.stringContaining("'Report'"), expect.stringContaining("skipEmptyRows")]);
    expect((await csv("a,b\n1,2\n,\n", { options: { inferSchema: "false" } })).warnings).toHaveLength(1);
  });

  test("a row of totals is kept, and reported", async () => {
    const { rows, warnings } = await csv("city,n\nOslo,1\nLima,2\nTotal,3\n");
    expect([rows.length, warnings]).toEqual([3, [expect.stringContaining("the row 'Total' counts as data")]]);
  });

  test("a space after some separators is part of the value", async () => {
    expect((await csv("a, b\nx, y\nz,w\n")).rows.flat()).toEqual(["x", " y", "z", "w"]);
  });
});

describe("values", () => {
  test.each([
    [
      ["9223372036854775807", "-9223372036854775808"],
      ["bigint", 2n ** 63n - 1n, -(2n ** 63n)],
    ],
    [
      ["1", "18446744073709551615"],
      ["decimal(38,0)", 1n, 2n ** 64n - 1n],
    ],
    [
      ["1", "1e3", ".5", "NaN", "-Infinity"],
      ["double", 1, 1000, 0.5, Number.NaN, Number.NEGATIVE_INFINITY],
    ],
    [
      ["1,234.5", "1.000"],
      ["double", 1234.5, 1],
    ],
    [
      ["1 234,5", "−2"],
      ["double", 1234.5, -2],
    ],
    [
      ["123", "0123"],
      ["string", "123", "0123"],
    ],
    [
      ["1.5", "1,5"],
      ["string", "1.5", "1,5"],
    ],
    [
      ["1", "NA", "null", "", "#N/A"],
      ["bigint", 1n, null, null, null, null],
    ],
    [
      ["SE", "NA", ""],
      ["string", "SE", "NA", null],
    ],
    [["NA"], ["string", "NA"]],
    [
      ["TRUE", "false"],
      ["boolean", true, false],
    ],
    [
      ["2024-02-29", "2024/3/1", "Jan 5, 2020", "05-Jan-2020"],
      ["date", ...["2024-02-29", "2024-03-01", "2020-01-05", "2020-01-05"].map(days)],
    ],
    [["2023-02-29"], ["string", "2023-02-29"]],
    [
      ["01.02.2024", "13.02.2024"],
      ["date", days("2024-02-01"), days("2024-02-13")],
    ],
    [
      ["1/2/2024 1:05 PM", "2/13/2024"],
      ["timestamp", micros("2024-01-02T13:05Z"), micros("2024-02-13")],
    ],
    [["2024-01-02T03:04:05.1234567+01:30"], ["timestamp", micros("2024-01-02T01:34:05.123Z") + 456n]],
  ])("%j", async (values, expected) => expect(await column(values)).toEqual(expected));

  test.each([
    [["kg", "1.5", "2", "3"], "'kg' on line 2"],
    [["1", "2.5", "#DIV/0!", "4"], "'#DIV/0!' on line 4"],
    [["1.5", "(0.25)", "NA", "3"], "'(0.25)' on line 3"],
    [["2024-01-31", "2024-02-30", "2024-03-01"], "'2024-02-30' on line 3"],
    [["12345", "01234", "99501"], undefined],
    [["A1", "B2", "3"], undefined],
  ])("the few values that make %j strings are reported", async (values, cause) => {
    const { schema, warnings } = await csv(`id,x\n${values.map((value) => `1,${value}\n`).join("")}`);
    expect([schema, warnings]).toEqual(["id bigint, x string", cause ? [expect.stringContaining(cause)] : []]);
  });

  test("a time without a zone is in the session's", async () => {
    expect(await column(["2024-07-01 12:00:00", "2024-07-01 12:00:00Z"], { timeZone: "Europe/Paris" })).toEqual([
      "timestamp",
      micros("2024-07-01T10:00Z"),
      micros("2024-07-01T12:00Z"),
    ]);
  });

  test("what can be read in two ways is not guessed", async () => {
    const dates = "n,d\n1,01/02/2024\n";
    expect((await csv(dates, { only: ["n"] })).columns[1].unreadable).toMatch(/t\.csv.*01\/02\/2024.*dateFormat/);
    await expect(csv(dates, { schema: { n: INT, d: DATE } })).rejects.toThrow(/dateFormat/);
    expect((await csv(dates, { options: { dateFormat: "dd/MM/yyyy" } })).rows).toEqual([[1n, days("2024-02-01")]]);
    const numbers = "n;x\n1;1.234\n";
    expect((await csv(numbers, { only: ["n"] })).columns[1].unreadable).toMatch(/1\.234.*locale/);
    expect((await csv(numbers, { options: { locale: "de-DE" } })).rows).toEqual([[1n, 1234n]]);
    expect((await csv(numbers, { options: { locale: "en" } })).rows).toEqual([[1n, 1.234]]);
  });

  test.each([
    ["0.5", "double"],
    ["007", "string"],
    ["oops", "string"],
    ["1,5", "double"],
  ])("a late %s widens the column to %s", async (value, type) => {
    const { schema, rows } = await csv(`id;x\n${lines(20_000, (id) => `${id};${id}`)}0;${value}\n`);
    expect([schema, rows.length]).toEqual([`id bigint, x ${type}`, 20_001]);
  });
});

describe("quotes", () => {
  test.each([
    ['"a,b"', "a,b"],
    ['"a""b\r\nc"', 'a"b\r\nc'],
    ['"say \\"hi\\", \\\\o/"', 'say "hi", \\o/'],
    ['"C:\\"', "C:\\"],
    ['5" nail', '5" nail'],
    ['"Hi" she said', '"Hi" she said'],
  ])("%s", async (field, value) => {
    expect((await csv(`a,b\n${field},1\n"z",2\n`)).rows).toEqual([
      [value, 1n],
      ["z", 2n],
    ]);
  });
});

describe("options", () => {
  test.each([
    [
      "a,b\nc,d\n",
      { header: "false" },
      [
        ["a", "b"],
        ["c", "d"],
      ],
    ],
    ["1,2\n3,4\n", { header: "true" }, [[3n, 4n]]],
    ["a||b\n1|2||3\n", { sep: "||" }, [["1|2", 3n]]],
    ["a,b\n'x,y',1\n", { quote: "'" }, [["x,y", 1n]]],
    ['a,b\n"x,1\n', { quote: "" }, [['"x', 1n]]],
    ["#x\na,b\n#1,2,3\n3,4\n", { comment: "#" }, [[3n, 4n]]],
    [
      'a,b\n-1,"-1"\n2,""\nNA,\n',
      { nullValue: "-1" },
      [
        [null, null],
        ["2", ""],
        ["NA", null],
      ],
    ],
    ["a,b\n1,2\n", { inferSchema: "false" }, [["1", "2"]]],
    ["x,y\nz,w\na,b\n1,2\n", { skipRows: "2" }, [[1n, 2n]]],
    [
      "a,b\n,\n1,2\n",
      { skipEmptyRows: "false" },
      [
        [null, null],
        [1n, 2n],
      ],
    ],
    [
      "a,b\n1,2\n3\n4,5,6\n7,8\n",
      { mode: "permissive" },
      [
        [1n, 2n],
        [3n, null],
        [4n, 5n],
        [7n, 8n],
      ],
    ],
    [
      "a,b\n1,2\nx\n4,5,6\n7,8\n",
      { mode: "DROPMALFORMED" },
      [
        [1n, 2n],
        [7n, 8n],
      ],
    ],
    ["a,b\n1,20240131\n", { dateFormat: "yyyyMMdd" }, [[1n, days("2024-01-31")]]],
    [Buffer.from("a,b\n\xb3,1\n", "latin1"), { encoding: "ISO-8859-2" }, [["ł", 1n]]],
  ])("%j with %j", async (contents, options, rows) => expect((await csv(contents, { options })).rows).toEqual(rows));

  test("a schema gives the names and types", async () => {
    const schema = { a: TINYINT, b: decimalType(5, 2), c: FLOAT, d: BOOLEAN, e: TIMESTAMP_NTZ, f: STRING };
    const { rows } = await csv("007,1.005,0.1,yes,2024-01-01 10:00:00+05:00,1\n-128,2,1,0,2024-01-01,\n", { schema });
    expect(rows).toEqual([
      [7, 101n, Math.fround(0.1), true, micros("2024-01-01T10:00Z"), "1"],
      [-128, 200n, 1, false, micros("2024-01-01"), null],
    ]);
    expect((await csv("b,x,a\n1,2,3\n", { schema: { a: INT, b: BIGINT } })).rows).toEqual([[3, 1n]]);
    await expect(csv("1\n128\n", { schema: { a: TINYINT } })).rejects.toThrow(/line 2: '128' does not fit/);
  });

  test("a wrong option is refused, and an unknown one reported", async () => {
    await expect(csv("a\n", { options: { header: "yes" } })).rejects.toThrow(/header must be/);
    await expect(csv("a\n", { options: { encoding: "klingon" } })).rejects.toThrow(/klingon/);
    expect((await csv("a\n", { options: { seperator: ";" } })).warnings).toEqual([
      expect.stringContaining("seperator"),
    ]);
  });
});

test.each([
  [
    "a short record",
    'a,b\r\n"x\r\ny",2\r\n3\r\n4,5\r\n',
    /'t\.csv', line 4: the record has 1 field where the table has 2.*mode/,
  ],
  ["a long record", "a,b\n1,2\n3,4,5\n6,7\n", /line 3: the record has 3 fields/],
  ["an open quote", 'a,b\n1,2\n3,"x\n4,5\n', /line 3: a quote is not closed/],
  ["damaged UTF-8", Buffer.concat([Buffer.from("a,b\néé,1\n"), Buffer.from("\xff,2\n", "latin1")]), /line 3.*encoding/],
  ["truncated gzip", gzipSync(lines(1000, String)).subarray(0, 500), /t\.csv.*gzip/],
  ["a NUL byte", `a,b\n${lines(40, () => "x,1")}y\0,2\n`, /t\.csv.*NUL byte.*encoding/],
  ["a workbook", "PK\x03\x04", /Excel/],
  ["too many columns", `${"a,".repeat(20_000)}a\n`, /limit of 16384 columns/],
  ["an endless line", gzipSync(`a,b\n1,2\n3,${"x".repeat(33 << 20)}`, { level: 1 }), /line 3.*limit of 32 MiB/],
])("%s is an error", (_, contents, message) => expect(csv(contents)).rejects.toThrow(message));

describe("a file too large to inspect whole", () => {
  const COUNT = 45_000;
  const FILLER = "x".repeat(200);
  const ids = Array.from({ length: COUNT }, (_, id) => [BigInt(id)]);
  const how = { shardRows: 5000, only: ["id"] };

  test.each([
    ["plain lines", (id) => `${id},"${FILLER}"`],
    ["line breaks in quotes", (id) => `${id},"1,a\n2,b\n${FILLER}\n3,"`],
  ])("is cut between records: %s", async (_, line) => {
    const { rows, shards } = await csv(`id,text\n${lines(COUNT, line)}`, how);
    expect(shards).toHaveLength(9);
    expect(rows.join()).toBe(ids.join());
  });

  test("a value outside the sample fails with its line, and the option it names settles it", async () => {
    const contents = `id,text\n${lines(COUNT, (id) => `${id === 21_000 ? 0.5 : id},${FILLER}`)}`;
    await expect(csv(contents, how)).rejects.toThrow(/line 21002: '0.5' does not fit the column `id`.*samplingRatio/);
    expect((await csv(contents, { ...how, options: { samplingRatio: "1.0" } })).rows[21_000]).toEqual([0.5]);
  });

  test("an empty row outside the sample is kept, since no warning would tell of it", async () => {
    const { rows, warnings } = await csv(
      `id,text\n${lines(COUNT, (id) => (id === 21_000 ? "," : `${id},${FILLER}`))}`,
      how,
    );
    expect([rows.length, rows[21_000], warnings]).toEqual([COUNT, [null], []]);
  });

  test("a cut inside a huge field that looks like records is an error, not an answer", async () => {
    const records = (count) => lines(count, (id) => `${id},${FILLER}`);
    const contents = `id,text\n${records(1000)}1,"${records(COUNT)}"\n${records(1000)}`;
    await expect(csv(contents, how)).rejects.toThrow(/multiLine/);
    expect((await csv(contents, { ...how, options: { multiLine: "true" } })).rows).toHaveLength(2001);
  });
});
