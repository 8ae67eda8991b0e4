import { unfilledBytes } from "../../heap.js";
import type { DataType } from "../../types.js";
import { grown } from "../../vector/grow.js";
import { withLoops } from "../../vector/loops.js";
import { take } from "../../vector/take.js";
import { repeated } from "../../vector/values.js";
import {
  bothValid,
  expectKind,
  type FixedVector,
  type Float64Vector,
  float64Vector,
  type Int64Vector,
  int64Vector,
  type Validity,
  type Vector,
  withValidity,
} from "../../vector/vector.js";

/** The values of an integer or floating-point vector as doubles. */
export function doublesOf(vector: Vector): Float64Array {
  if (vector.kind === "float64") return vector.values;
  if (vector.kind === "int32") return new Float64Array(converted("intsToDoubles", vector.values));
  return new Float64Array(converted("longsToDoubles", expectKind(vector, "int64").values));
}

/** Whole numbers as a BIGINT vector. */
export function bigintVector(numbers: Float64Array, validity: Validity = null): Int64Vector {
  return int64Vector(new BigInt64Array(converted("doublesToLongs", numbers)), validity);
}

function converted(
  loop: "intsToDoubles" | "longsToDoubles" | "doublesToLongs",
  values: FixedVector["values"],
): ArrayBufferLike {
  const target = unfilledBytes(8 * values.length);
  withLoops((loops, scratch) => scratch.output(target, (to) => loops[loop](scratch.input(values), to, values.length)));
  return target.buffer;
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
