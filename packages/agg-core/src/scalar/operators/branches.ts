import { collectColumns, type Expr } from "../../plan/expr.js";
import type { DataType } from "../../types.js";
import { concat } from "../../vector/builder.js";
import { take } from "../../vector/take.js";
import {
  type Batch,
  type FixedVector,
  fixedVector,
  type Int32Vector,
  layoutOf,
  type Validity,
  type Vector,
  WORDS_PER_ROW,
} from "../../vector/vector.js";
import type { Compiler } from "../function.js";
import { scatter } from "../words.js";

/** An expression's values on some rows of a batch. */
export interface Piece {
  readonly rows: Int32Array;
  readonly vector: Vector;
  /** Whether the vector has every row of the batch. If not, it has just `rows`. */
  readonly aligned: boolean;
}

/** Evaluates an expression for some rows, in rising order. The other rows cannot make it fail. */
export type Branch = (batch: Batch, rows: Int32Array) => Piece;

export function compileBranch(expr: Expr, compiler: Compiler): Branch {
  const evaluate = compiler.compile(expr);
  const harmless = compiler.isHarmless(expr);
  const used = [...collectColumns(expr)];
  return (batch, rows) => {
    if (harmless || rows.length === batch.length) return { rows, vector: evaluate(batch), aligned: true };
    const columns: Vector[] = [];
    for (const index of used) columns[index] = take(batch.columns[index], rows);
    return { rows, vector: evaluate({ length: rows.length, columns }), aligned: false };
  };
}

/** Splits a piece's rows into those where it is true and the others. */
export function splitByTruth({ rows, vector, aligned }: Piece): [Int32Array, Int32Array] {
  const { values, validity } = vector as Int32Vector;
  const both = new Int32Array(2 * rows.length);
  let hits = 0;
  for (let i = 0; i < rows.length; i++) {
    const at = aligned ? rows[i] : i;
    both[hits] = rows[i];
    both[rows.length + i - hits] = rows[i];
    hits += validity === null ? values[at] : values[at] & validity[at];
  }
  return [both.subarray(0, hits), both.subarray(rows.length, 2 * rows.length - hits)];
}

/** The rows of a piece where it is NULL. */
export function nullRows({ rows, vector: { validity }, aligned }: Piece): Int32Array {
  const nulls = new Int32Array(validity === null ? 0 : rows.length);
  let count = 0;
  for (let i = 0; validity !== null && i < rows.length; i++) {
    nulls[count] = rows[i];
    count += 1 - validity[aligned ? rows[i] : i];
  }
  return nulls.subarray(0, count);
}

/** One vector from pieces that cover all its rows. A later piece overwrites an earlier one. */
export function assemble(type: DataType, length: number, pieces: readonly Piece[]): Vector {
  const used = pieces.filter((piece) => piece.rows.length > 0);
  if (used.length === 1) return used[0].vector;
  const kind = layoutOf(type);
  if (kind === "bytes" || kind === "list" || kind === "struct") {
    const all = concat(
      type,
      used.map((piece) => piece.vector),
    );
    return take(all, sourceRows(length, used));
  }
  const result = fixedVector(kind, new Int32Array(length * WORDS_PER_ROW[kind]), assembleValidity(length, used));
  for (const { rows, vector, aligned } of used) scatter(result, rows, vector as FixedVector, aligned);
  return result;
}

/** Where each row lies when the pieces' vectors are laid end to end. */
function sourceRows(length: number, pieces: readonly Piece[]): Int32Array {
  const sources = new Int32Array(length);
  let start = 0;
  for (const { rows, vector, aligned } of pieces) {
    for (let i = 0; i < rows.length; i++) sources[rows[i]] = start + (aligned ? rows[i] : i);
    start += vector.length;
  }
  return sources;
}

function assembleValidity(length: number, pieces: readonly Piece[]): Validity {
  if (pieces.every((piece) => piece.vector.validity === null)) return null;
  const result = new Uint8Array(length);
  for (const { rows, vector, aligned } of pieces) {
    const { validity } = vector;
    for (let i = 0; i < rows.length; i++) result[rows[i]] = validity === null ? 1 : validity[aligned ? rows[i] : i];
  }
  return result.includes(0) ? result : null;
}
