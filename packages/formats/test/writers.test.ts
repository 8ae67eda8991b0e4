import * as core from "@tributary/agg-core";
import { tableFromIPC } from "apache-arrow";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { jsonRows, writeResult } from "../src/writers/index.js";

const { BIGINT, BINARY, BOOLEAN, DATE, DOUBLE, FLOAT, INT, STRING, TIMESTAMP, TIMESTAMP_NTZ, VOID } = core;

function rowsOf(...columns) {
  const types = columns.map(([, type]) => type);
  const vectors = columns.map(([, type, values]) => core.vectorOf(type, values));
  return {
    columns: columns.map(([name, type]) => ({ name, type })),
    batches: [core.encodeBatch(types, { length: vectors[0].length, columns: vectors })],
  };
}

async function bytesOf(format, result) {
  const chunks = [];
  try {
    for await (const chunk of writeResult(format, result)) chunks.push(chunk);
  } catch (error) {
    throw Object.assign(error, { written: Buffer.concat(chunks) });
  }
  return Buffer.concat(chunks);
}

const textOf = async (format, result) => (await bytesOf(format, result)).toString();

describe("values", () => {
  const struct = core.structType([
    { name: "__proto__", type: INT },
    { name: 'a"b', type: core.arrayType(STRING) },
  ]);

  test.each([
    [BOOLEAN, true, "true", "true"],
    [INT, -(2 ** 31), "-2147483648", "-2147483648"],
    [INT, 1_000_000_000, "1000000000", "1000000000"],
    [BIGINT, 2n ** 31n, "2147483648", "2147483648"],
    [BIGINT, 1n - 2n ** 53n, "-9007199254740991", "-9007199254740991"],
    [BIGINT, 2n ** 53n, '"9007199254740992"', "9007199254740992"],
    [BIGINT, -(2n ** 63n), '"-9223372036854775808"', "-9223372036854775808"],
    [DOUBLE, 3, "3.0", "3.0"],
    [DOUBLE, -0, "-0.0", "-0.0"],
    [DOUBLE, 1e21, "1e+21", "1e+21"],
    [DOUBLE, Number.NaN, '"NaN"', "NaN"],
    [DOUBLE, -Infinity, '"-Infinity"', "-Infinity"],
    [FLOAT, Math.fround(0.1), "0.1", "0.1"],
    [FLOAT, Math.fround(3.4028235e38), "3.4028235e+38", "3.4028235e+38"],
    [core.decimalType(5, 3), -50n, '"-0.050"', "-0.050"],
    [core.decimalType(38, 1), 10n ** 37n, `"1${"0".repeat(36)}.0"`, `1${"0".repeat(36)}.0`],
    [BINARY, Uint8Array.of(0, 1), '"AAE="', "AAE="],
    [BINARY, new Uint8Array(), '""', '""'],
    [DATE, 19753, '"2024-01-31"', "2024-01-31"],
    [DATE, 2932897, '"+10000-01-01"', "+10000-01-01"],
    [DATE, -719529, '"-0001-12-31"', "-0001-12-31"],
    [TIMESTAMP, 1706695200_123000n, '"2024-01-31T10:00:00.123000Z"', "2024-01-31T10:00:00.123000Z"],
    [TIMESTAMP, -1n, '"1969-12-31T23:59:59.999999Z"', "1969-12-31T23:59:59.999999Z"],
    [TIMESTAMP_NTZ, 0n, '"1970-01-01T00:00:00"', "1970-01-01T00:00:00"],
    [STRING, "", '""', '""'],
    [STRING, 'é "x",\n', '"é \\"x\\",\\n"', '"é ""x"",\n"'],
    [STRING, Uint8Array.of(0x61, 0xff), '"a\ufffd"', "a\ufffd"],
    [VOID, null, "null", ""],
    [core.arrayType(DOUBLE), [1, null], "[1.0,null]", '"[1.0,null]"'],
    [core.mapType(INT, DATE), [[1, 0]], '[[1,"1970-01-01"]]', '"[[1,""1970-01-01""]]"'],
    [core.structType([]), [], "{}", "{}"],
    [struct, [1, []], '{"__proto__":1,"a\\"b":[]}', '"{""__proto__"":1,""a\\""b"":[]}"'],
  ])("case %#", async (type, value, json, csv) => {
    const rows = rowsOf(["v", type, [value, null]]);
    expect(await textOf("ndjson", rows)).toBe(`{"v":${json}}\n{"v":null}\n`);
    expect(await textOf("csv", rows)).toBe(`v\n${csv}\n\n`);
  });

  test("any string, integer and double survives JSON", async () => {
    const row = fc.tuple(
      fc.string({ unit: "binary" }),
      fc.maxSafeInteger(),
      fc.double({ noNaN: true, noDefaultInfinity: true }),
    );
    const property = fc.asyncProperty(fc.array(row), async (rows) => {
      const written = rowsOf(
        ["s", STRING, rows.map(([text]) => text)],
        ["i", BIGINT, rows.map(([, integer]) => BigInt(integer))],
        ["d", DOUBLE, rows.map(([, , double]) => double)],
      );
      expect(await jsonRows(written)).toEqual(rows);
    });
    await fc.assert(property, { seed: 1 });
  });
});

test("JSON has the id, the columns, the warnings and the final stats", async () => {
  const rows = rowsOf(["n", core.decimalType(3, 1), [15n]]);
  const result = { ...rows, batches: [...rows.batches, ...rows.batches], id: "q", warnings: ["w"] };
  expect(JSON.parse(await textOf("json", { ...result, stats: () => ({ shards: 2 }) }))).toEqual({
    id: "q",
    columns: [{ name: "n", type: "decimal(3,1)" }],
    rows: [["1.5"], ["1.5"]],
    warnings: ["w"],
    stats: { shards: 2 },
  });
});

test("NDJSON keeps columns of the same name apart", async () => {
  const rows = rowsOf(["a", INT, [1]], ["a", INT, [2]], ["a_2", INT, [3]]);
  expect(await textOf("ndjson", rows)).toBe('{"a":1,"a_3":2,"a_2":3}\n');
});

test("CSV neutralizes formulas unless it is told not to", async () => {
  const rows = rowsOf(["=h", STRING, ["=1+1", "@x", "-2+3", " +x", "\tx", "-2.5", "a=b"]]);
  expect(await textOf("csv", rows)).toBe(`'=h\n'=1+1\n'@x\n'-2+3\n' +x\n"'\tx"\n-2.5\na=b\n`);
  const settings = new Map([["csv_escape_formulas", "false"]]);
  expect(await textOf("csv", { ...rows, settings })).toBe(`=h\n=1+1\n@x\n-2+3\n" +x"\n"\tx"\n-2.5\na=b\n`);
});

test("Arrow is a stream that apache-arrow reads, also without rows", async () => {
  const rows = rowsOf(["n", BIGINT, [2n ** 60n, null]]);
  expect([...tableFromIPC(await bytesOf("arrow", rows)).getChild("n")]).toEqual([2n ** 60n, null]);
  expect(tableFromIPC(await bytesOf("arrow", { ...rows, batches: [] })).schema.names).toEqual(["n"]);
});

describe("a result that fails", () => {
  const { columns, batches } = rowsOf(["s", STRING, Array(8000).fill("twenty bytes of text")]);
  const failAfter = (format, good) => {
    function* failing() {
      yield* good;
      throw new Error("lost");
    }
    return bytesOf(format, { columns, batches: failing() }).then(
      () => expect.unreachable(),
      (error) => error.written,
    );
  };

  test.each(["json", "ndjson", "csv", "arrow"])("at once has written no %s", async (format) => {
    expect(await failAfter(format, [])).toHaveLength(0);
  });

  test.each([
    ["json", (bytes) => JSON.parse(bytes)],
    ["ndjson", (bytes) => JSON.parse(String(bytes).trim().split("\n").at(-1))],
    ["arrow", (bytes) => tableFromIPC(bytes)],
  ])("half-way is not valid %s", async (format, read) => {
    const written = await failAfter(format, batches);
    expect(written.length).toBeGreaterThan(100_000);
    expect(() => read(written)).toThrow();
  });

  test("half-way ends CSV inside a quote", async () => {
    expect(String(await failAfter("csv", batches))).toMatch(/^[^"]*\n"INCOMPLETE[^"]*$/);
  });
});
