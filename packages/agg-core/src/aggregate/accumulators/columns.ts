import type { DataType } from "../../types.js";
import { grown } from "../../vector/grow.js";
import { take } from "../../vector/take.js";
import { repeated } from "../../vector/values.js";
import {
  bothValid,
  expectKind,
  type Float64Vector,
  float64Vector,
  type Int64Vector,
  int64Vector,
  type Validity,
  type Vector,
  withValidity,
  wordsOf,
} from "../../vector/vector.js";

export const WORD = 2 ** 32;

/** The values of an integer or floating-point vector as doubles. A conversion goes into `target`, if that is given. */
export function doublesOf(vector: Vector, target?: Float64Array): Float64Array {
  if (vector.kind === "float64") return vector.values;
  const doubles = target?.subarray(0, vector.length) ?? new Float64Array(vector.length);
  if (vector.kind === "int32") doubles.set(vector.values);
  else joinWords(wordsOf(expectKind(vector, "int64").values), doubles);
  return doubles;
}

function joinWords(words: Int32Array, doubles: Float64Array): void {
  for (let row = 0; row < doubles.length; row++) doubles[row] = words[2 * row + 1] * WORD + (words[2 * row] >>> 0);
}

/** A `doublesOf` that allocates nothing, and whose result lasts until its next call. */
export function doublesReader(): (vector: Vector) => Float64Array {
  let scratch = new Float64Array(0);
  return (vector) => {
    if (vector.kind !== "float64") scratch = grown(scratch, vector.length);
    return doublesOf(vector, scratch);
  };
}

/** Whole numbers as a BIGINT vector. */
export function bigintVector(numbers: Float64Array, validity: Validity = null): Int64Vector {
  const values = new BigInt64Array(numbers.length);
  const words = wordsOf(values);
  for (let row = 0; row < numbers.length; row++) {
    words[2 * row] = numbers[row];
    words[2 * row + 1] = Math.floor(numbers[row] / WORD);
  }
  return int64Vector(values, validity);
}

/** One of the `stride` cells that each of `count` groups has. */
export function cellColumn(cells: Float64Array, stride: number, cell: number, count: number): Float64Array {
  const column = new Float64Array(count);
  for (let group = 0; group < count; group++) column[group] = cells[group * stride + cell];
  return column;
}

/** The first `count` flags as a validity, which is `null` if all are set. */
export function validityOf(flags: Uint8Array, count: number): Validity {
  const validity = grown(flags, count).subarray(0, count);
  return validity.includes(0) ? validity : null;
}

/** A DOUBLE for each of `length` rows. */
export function computeDoubles(length: number, compute: (row: number) => number | null): Float64Vector {
  const values = new Float64Array(length);
  const present = new Uint8Array(length);
  for (let row = 0; row < length; row++) {
    const value = compute(row);
    if (value === null) continue;
    values[row] = value;
    present[row] = 1;
  }
  return float64Vector(values, validityOf(present, length));
}

/** The given places of `values`. */
export function pickDoubles(values: Float64Array, places: Int32Array): Float64Array {
  const picked = new Float64Array(places.length);
  for (let i = 0; i < places.length; i++) picked[i] = values[places[i]];
  return picked;
}

/** Row `rows[i]` for each i, or NULL where that is negative. */
export function takeOrNull(type: DataType, vector: Vector, rows: Int32Array): Vector {
  if (vector.length === 0) return repeated(type, null, rows.length);
  const taken = take(
    vector,
    rows.map((row) => Math.max(row, 0)),
  );
  const found = new Uint8Array(rows.length);
  for (let i = 0; i < rows.length; i++) found[i] = rows[i] < 0 ? 0 : 1;
  return withValidity(taken, bothValid(taken.validity, validityOf(found, rows.length)));
}
