import type { Operation } from "../../assembly/numeric/operation.js";
import code from "../generated/numeric.js";
import type { Call, Expr } from "../plan/expr.js";
import { grown } from "../vector/grow.js";
import { type Value, valueAt, vectorOf } from "../vector/values.js";
import {
  type FixedVector,
  fixedVector,
  isValid,
  layoutOf,
  type Vector,
  WORDS_PER_ROW,
  withValidity,
  wordsOf,
} from "../vector/vector.js";
import { lazy, WasmKernels } from "../wasm.js";
import type { Kernel } from "./function.js";
import { allValid } from "./kernels.js";

export { Operation, Order } from "../../assembly/numeric/operation.js";

/** The loops of assembly/numeric.ts. */
export interface Loops {
  compare(orders: number, floating: boolean): void;
  integers(operation: Operation, bits: number, checked: boolean): void;
  bitwise(operation: Operation): void;
  doubles(operation: Operation, single: boolean): void;
  decimals(operation: Operation, leftZeros: number, rightZeros: number, drop: number, precision: number): void;
  toDoubles(divisor: number): void;
  doublesToIntegers(operation: Operation, bits: number): void;
  microsToDays(offsetSeconds: number): void;
}

interface Exports extends Loops {
  bindOutput(address: number, width: number, rows: number, deferredRows: number): void;
  bindLeft(address: number, width: number, step: number): void;
  bindRight(address: number, width: number, step: number): void;
  countDeferred(): number;
}

/** The value of one row whose arguments are not NULL. It may also give NULL or throw. */
export type Exact = (...args: never[]) => Value;

const numeric = lazy(() => new WasmKernels<Exports>(code));

/** The most rows that a loop takes at once. */
const LANES = 4;

/**
 * Runs a WebAssembly loop over one or two fixed-width arguments. The loop does the ordinary rows on machine words, and
 * defers the others, such as overflows, to `exact`. NULL where any argument is.
 */
export function wordKernel(call: Call, run: (loops: Loops) => void, exact?: Exact): Kernel {
  const kind = layoutOf(call.type) as FixedVector["kind"];
  const width = WORDS_PER_ROW[kind];
  let buffer = new Int32Array(0);
  return (args, length) => {
    const wasm = numeric();
    const region = (length + LANES) * WORDS_PER_ROW.int128 * 4;
    const [left, right, out, deferred] = [0, 1, 2, 3].map((index) => wasm.base + index * region);
    const memory = new Int32Array(wasm.reserve(deferred + region));
    const first = copyIn(memory, left, call.args[0], args[0] as FixedVector);
    wasm.exports.bindLeft(...first);
    wasm.exports.bindRight(...(args.length > 1 ? copyIn(memory, right, call.args[1], args[1] as FixedVector) : first));
    wasm.exports.bindOutput(out, width * 4, length, deferred);
    run(wasm.exports);
    buffer = grown(buffer, length * width);
    buffer.set(memory.subarray(out >> 2, (out >> 2) + length * width));
    const result = fixedVector(kind, buffer.subarray(0, length * width), allValid(args));
    const count = wasm.exports.countDeferred();
    if (count === 0 || exact === undefined) return result;
    return settleRows(call, args, result, memory.slice(deferred >> 2, (deferred >> 2) + count), exact);
  };
}

type Binding = [address: number, width: number, step: number];

function copyIn(memory: Int32Array, address: number, arg: Expr, { kind, values }: FixedVector): Binding {
  const width = WORDS_PER_ROW[kind];
  const constant = arg.kind === "literal";
  memory.set(constant ? wordsOf(values).subarray(0, LANES * width) : wordsOf(values), address >> 2);
  return [address, width * 4, constant ? 0 : width * 4];
}

/** Fills in the rows that a fast loop left open, except those that are NULL. */
export function settleRows(
  call: Call,
  args: readonly Vector[],
  result: FixedVector,
  openRows: Int32Array,
  exact: Exact,
): FixedVector {
  const rows = openRows.filter((row) => isValid(result, row));
  const values = Array.from(rows, (row) =>
    exact(...(call.args.map((arg, index) => valueAt(arg.type, args[index], row)) as never[])),
  );
  const settled = vectorOf(call.type, values) as FixedVector;
  scatter(result, rows, settled, false);
  if (settled.validity === null) return result;
  const validity = result.validity === null ? new Uint8Array(result.length).fill(1) : new Uint8Array(result.validity);
  for (const [index, row] of rows.entries()) validity[row] = settled.validity[index];
  return withValidity(result, validity);
}

/** Writes values into these rows of `target`: from the same rows of `source` if `aligned`, else from its first. */
export function scatter(target: FixedVector, rows: Int32Array, source: FixedVector, aligned: boolean): void {
  const width = WORDS_PER_ROW[target.kind];
  const to = wordsOf(target.values);
  const from = wordsOf(source.values);
  if (width === 1) {
    for (let i = 0; i < rows.length; i++) to[rows[i]] = from[aligned ? rows[i] : i];
    return;
  }
  for (let pair = 0; pair < width; pair += 2) {
    for (let i = 0; i < rows.length; i++) {
      const at = rows[i] * width + pair;
      const origin = aligned ? at : i * width + pair;
      to[at] = from[origin];
      to[at + 1] = from[origin + 1];
    }
  }
}
