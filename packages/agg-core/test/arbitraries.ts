import fc from "fast-check";
import * as core from "../src/index.js";

const { arrayType, decimalType, structType } = core;

/** Few distinct values, so that they repeat, among them the awkward ones. */
const SAMPLES: [core.DataType, core.Value[]][] = [
  [core.BOOLEAN, [true, false]],
  [core.TINYINT, [-128, 0, 127]],
  [core.INT, [-(2 ** 31), -1, 0, 1, 2, 300, 2 ** 31 - 1]],
  [core.INT, [0, 1, 2, 3, 50, -7]],
  [core.BIGINT, [-(2n ** 63n), -1n, 0n, 1n, 2n ** 32n, 2n ** 32n + 1n, 2n ** 63n - 1n]],
  [core.BIGINT, [-3n, 0n, 1n, 40n]],
  [core.DOUBLE, [Number.NaN, -Infinity, -1.5, -0, 0, 5e-324, 2, Infinity]],
  [decimalType(10, 2), [-9999999999n, 0n, 150n]],
  [decimalType(38, 0), [1n - 10n ** 38n, -1n, 0n, 2n ** 64n, 2n ** 64n - 1n]],
  [
    core.STRING,
    ["", "a", "b", "ab", "abc", "abcd", "a\0", "é", ...[15, 16, 17, 32, 200].map((size) => "z".repeat(size))],
  ],
];

export interface Column {
  readonly type: core.DataType;
  readonly values: fc.Arbitrary<core.Value>;
}

const orNull = (values: fc.Arbitrary<core.Value>) => fc.option(values, { freq: 6 });

const flatColumn = fc.tuple(fc.constantFrom(...SAMPLES), fc.boolean()).map(([[type, samples], nulls]): Column => {
  const values = fc.constantFrom(...samples);
  return { type, values: nulls ? orNull(values) : values };
});

const anyColumn = fc.oneof(
  { weight: 6, arbitrary: flatColumn },
  flatColumn.map(({ type, values }) => ({ type: arrayType(type), values: orNull(fc.array(values, { maxLength: 2 })) })),
  fc.tuple(flatColumn, flatColumn).map((fields) => ({
    type: structType(fields.map(({ type }, index) => ({ name: `f${index}`, type }))),
    values: orNull(fc.tuple(...fields.map(({ values }) => values))),
  })),
);

/** Some columns, and batches of rows of them. */
export const tables = fc.array(anyColumn, { minLength: 1, maxLength: 3 }).chain((columns) =>
  fc.record({
    types: fc.constant(columns.map(({ type }) => type)),
    batches: fc.array(fc.array(fc.tuple(...columns.map(({ values }) => values)), { maxLength: 40, size: "max" })),
  }),
);

/** With `encoded`, text comes as codes into a dictionary that has repeats. */
export function batchOf(types: core.DataType[], rows: core.Value[][], encoded = false): core.Batch {
  const columns = types.map((type, index) => {
    const values = rows.map((row) => row[index]);
    const vector = core.vectorOf(type, values);
    if (!encoded || vector.kind !== "bytes") return vector;
    const dictionary = core.plainBytes(core.vectorOf(type, values.map((value) => value ?? "").reverse()));
    return core.dictionaryVector(core.allRows(rows.length).reverse(), dictionary, vector.validity);
  });
  return { length: rows.length, columns };
}

export function rowsOf(types: readonly core.DataType[], { length, columns }: core.Batch): core.Value[][] {
  return Array.from({ length }, (_, row) => types.map((type, index) => core.valueAt(type, columns[index], row)));
}

/** Equal for rows that GROUP BY does not tell apart. */
export function keyOf(row: core.Value[]): string {
  return JSON.stringify(row, (_, value) => (["number", "bigint"].includes(typeof value) ? String(value) : value));
}
