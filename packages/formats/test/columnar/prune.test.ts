import {
  BIGINT,
  BOOLEAN,
  call,
  column,
  DATE,
  DOUBLE,
  decimalType,
  INT,
  literal,
  STRING,
  TINYINT,
} from "@tributary/agg-core";
import { expect, test } from "vitest";
import { Physical, Repetition } from "../../src/parquet/format.js";
import { parquetReader } from "../../src/parquet/reader.js";
import { duckWrite } from "./duckdb.js";
import { handmade, int32s, page } from "./handmade.js";
import { describeFile, memoryFile } from "./support.js";

const is = (name, ...args) => call(name, args, BOOLEAN);
const cast = (expr, type) => call("cast", [expr], type);
const int = (value) => literal(value, INT);

/** The row groups that are read. */
async function groupsRead(file, filter, types = []) {
  const { columns: own, pieces } = await describeFile(file);
  const columns = own.map(({ name, type }, index) => ({ name, type: types[index] ?? type }));
  const scans = await Promise.all(pieces.map((piece) => parquetReader.scan(file, { piece, columns, filter })));
  return scans.flatMap(({ pruned }, group) => (pruned ? [] : [group]));
}

// Three row groups, in which n is 0 to 2047, 2048 to 4095 and 4096 to 6143.
const file = memoryFile(
  await duckWrite(
    `SELECT i::INT AS n, printf('%05d', i) AS s, i::DOUBLE AS x, (i / 100)::DECIMAL(25,2) AS d,
      DATE '1970-01-01' + i::INT AS day, CASE WHEN i > 3000 THEN 1 END AS sparse, (i * 600000)::UINTEGER AS u,
      CASE WHEN i < 2048 THEN 'z' ELSE 'é' END AS accent
    FROM range(6144) t(i)`,
    "ROW_GROUP_SIZE 2048",
  ),
);
const [n, s, x, d, day, sparse, u, accent] = (await describeFile(file)).columns.map(({ type }, i) => column(i, type));

test.each([
  ["=", is("=", n, int(2048)), [1]],
  ["<", is("<", n, int(2048)), [0]],
  ["<=", is("<=", n, int(2048)), [0, 1]],
  [">", is(">", n, int(4095)), [2]],
  [">=", is(">=", n, int(4095)), [1, 2]],
  ["a literal first", is(">", int(2048), n), [0]],
  ["!=", is("!=", sparse, int(1)), []],
  ["between", is("between", n, int(2047), int(2048)), [0, 1]],
  ["in", is("in", n, int(5), int(null), int(5000)), [0, 2]],
  ["not in with NULL", is("not", is("in", n, int(5), int(null))), []],
  ["not", is("not", is("<", n, int(4096))), [2]],
  ["and", is("and", is(">", n, int(3000)), is("<", s, literal("04096", STRING))), [1]],
  ["or", is("or", is("=", n, int(1)), is("=", day, literal(5000, DATE))), [0, 2]],
  ["or with an unknown call", is("or", is("=", n, int(1)), is("isnan", x)), [0, 1, 2]],
  ["not over an unknown call", is("not", is("and", is(">=", n, int(0)), is("isnan", x))), [0, 1, 2]],
  ["isnull", is("isnull", sparse), [0, 1]],
  ["isnotnull", is("isnotnull", sparse), [1, 2]],
  ["decimals", is(">", cast(d, decimalType(27, 3)), literal(40_950n, decimalType(27, 3))), [2]],
  ["unsigned", is(">", u, literal(3_000_000_000n, BIGINT)), [2]],
  ["bytes above 127", is(">", accent, literal("z", STRING)), [1, 2]],
  ["a wider integer", is("=", cast(n, BIGINT), literal(7n, BIGINT)), [0]],
  ["an integer as a decimal", is("<", cast(n, decimalType(11, 1)), literal(20_485n, decimalType(11, 1))), [0, 1]],
  ["an integer as a double", is(">", cast(n, DOUBLE), literal(4095.5, DOUBLE)), [2]],
  ["a cast that wraps", is("<", cast(n, TINYINT), literal(-1, TINYINT)), [0, 1, 2]],
  ["a cast to text", is("=", cast(n, STRING), literal("9", STRING)), [0, 1, 2]],
  ["doubles from below", is("<", x, literal(2048, DOUBLE)), [0]],
  ["doubles from above, where NaN may hide", is(">", x, literal(9999, DOUBLE)), [0, 1, 2]],
])("%s", async (_name, filter, groups) => {
  expect(await groupsRead(file, filter)).toEqual(groups);
});

test("a column that is narrower in the file than in the table", async () => {
  const type = decimalType(12, 2);
  expect(await groupsRead(file, is("=", column(0, type), literal(300_000n, type)), [type])).toEqual([1]);
});

test("text is not skipped by the signed order of older writers, nor by an undeclared one", async () => {
  const groups = (statistics, footer = {}) => {
    const schema = [{ 1: Physical.BYTE_ARRAY, 3: Repetition.REQUIRED, 4: "s", 6: 0 }];
    const text = handmade({ schema, rows: 1, pages: [page(1, int32s(0))], metadata: { 12: statistics }, footer });
    return groupsRead(text, is("=", column(0, STRING), literal("z", STRING)));
  };
  const declared = { 7: [{ 1: {} }] };
  expect(await groups({ 1: "b", 2: "a" }, declared)).toEqual([0]);
  expect(await groups({ 5: "b", 6: "a" })).toEqual([0]);
  expect(await groups({ 5: "b", 6: "a" }, declared)).toEqual([]);
});
