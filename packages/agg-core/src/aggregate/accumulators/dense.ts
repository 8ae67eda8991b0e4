import binary from "../../generated/reduce.js";
import { bothValid, expectKind, type Validity, type Vector, wordsOf } from "../../vector/vector.js";
import { lazy, WasmKernels } from "../../wasm.js";
import type { Groups } from "../contract.js";

// SIMD reductions of a whole batch of one group. Each skips NULLs, and gives the number of values first.

interface Reductions {
  compact(values: number, validity: number, length: number): number;
  longsToDoubles(values: number, length: number): void;
  sumWords(values: number, length: number, results: number): void;
  sum(values: number, length: number, origin: number): number;
  greatest(values: number, length: number, sign: number): number;
  powerSums(values: number, length: number, results: number): void;
  productSums(xs: number, ys: number, length: number, results: number): void;
}

/** A shorter batch does not repay the copy, nor a tiny query the compilation. */
const FEWEST_ROWS = 256;
/** So many 32-bit words add up exactly in a double, with room to spare. */
export const MOST_EXACT_ROWS = 2 ** 19;
const RESULT_CELLS = 8;

const kernels = lazy(() => new WasmKernels<Reductions>(binary));

export function isDense({ count, ids }: Groups): boolean {
  return count === 1 && ids.length >= FEWEST_ROWS && ids.length <= MOST_EXACT_ROWS;
}

export function denseSum(vector: Vector): [count: number, sum: number] {
  const [count, values] = stageDoubles(vector, vector.validity, 0);
  return [count, kernels().exports.sum(values, count, 0)];
}

/** The exact sum of 32-bit or 64-bit integers is `low` + `high` · 2^32. */
export function denseIntegerSum(vector: Vector): [count: number, low: number, high: number] {
  if (vector.kind === "int32") return [...denseSum(vector), 0];
  const [count, values] = stage(vector, vector.validity, 0);
  kernels().exports.sumWords(values, count, kernels().base);
  const [low, high] = results();
  return [count, low, high];
}

/** The greatest of the values times `sign`, rounded to a double. NaN if there is one. */
export function denseGreatest(vector: Vector, sign: number): [count: number, greatest: number] {
  const [count, values] = stageDoubles(vector, vector.validity, 0);
  return [count, kernels().exports.greatest(values, count, sign)];
}

/** The count, and then what `powerSums` in assembly/reduce.ts writes. */
export function densePowerSums(vector: Vector): number[] {
  const [count, values] = stageDoubles(vector, vector.validity, 0);
  kernels().exports.powerSums(values, count, kernels().base);
  return [count, ...results()];
}

/** The count of whole pairs, and then what `productSums` in assembly/reduce.ts writes. */
export function denseProductSums(x: Vector, y: Vector): number[] {
  const validity = bothValid(x.validity, y.validity);
  const [count, xs] = stageDoubles(x, validity, 0);
  const [, ys] = stageDoubles(y, validity, 1);
  kernels().exports.productSums(xs, ys, count, kernels().base);
  return [count, ...results()];
}

function results(): Float64Array {
  const { base } = kernels();
  return new Float64Array(kernels().reserve(base), base, RESULT_CELLS);
}

function stageDoubles(vector: Vector, validity: Validity, area: number): [count: number, address: number] {
  const [count, address] = stage(vector, validity, area);
  if (vector.kind === "int64") kernels().exports.longsToDoubles(address, count);
  return [count, address];
}

/** Copies the valid values, 8 bytes each, into the kernels' memory. Their validity goes into the next area. */
function stage(vector: Vector, validity: Validity, area: number): [count: number, address: number] {
  const { length } = vector;
  const areaBytes = 16 * ((length >> 1) + 1);
  const address = kernels().base + 8 * RESULT_CELLS + area * areaBytes;
  const memory = kernels().reserve(address + areaBytes + length);
  if (vector.kind === "float64" || vector.kind === "int32") new Float64Array(memory, address).set(vector.values);
  else new Int32Array(memory, address).set(wordsOf(expectKind(vector, "int64").values));
  if (validity === null) return [length, address];
  new Uint8Array(memory, address + areaBytes).set(validity);
  return [kernels().exports.compact(address, address + areaBytes, length), address];
}
