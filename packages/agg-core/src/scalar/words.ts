import type { Operation } from "../../assembly/numeric/operation.js";
import code from "../generated/numeric.js";
import { type Heap, HeapKind } from "../heap.js";
import type { Call, Expr } from "../plan/expr.js";
import { asWords, reusedBuffer } from "../vector/buffers.js";
import { SCRATCH_HEAPS } from "../vector/loops.js";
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

/** Where an operand lies, the bytes of a value, and the bytes from one row to the next. */
interface Binding {
  readonly address: number;
  readonly width: number;
  readonly step: number;
}

/** The value of one row whose arguments are not NULL. It may also give NULL or throw. */
export type Exact = (...args: never[]) => Value;

const NUMERIC_HEAPS = new HeapKind<Exports>(code, SCRATCH_HEAPS.exhausted);

/** The most rows that a loop takes at once. */
const LANES = 4;

/**
 * Runs a WebAssembly loop over one or two fixed-width arguments. The loop does the ordinary rows on machine words, and
 * defers the others, such as overflows, to `exact`. NULL where any argument is.
 */
export function wordKernel(call: Call, run: (loops: Loops) => void, exact?: Exact): Kernel {
  const kind = layoutOf(call.type) as FixedVector["kind"];
  const width = 4 * WORDS_PER_ROW[kind];
  const buffer = reusedBuffer();
  return (args, length) => {
    const heap = NUMERIC_HEAPS.acquire();
    try {
      const { kernels } = heap;
      const left = binding(heap, call.args[0], args[0] as FixedVector);
      const right = args.length > 1 ? binding(heap, call.args[1], args[1] as FixedVector) : left;
      kernels.bindLeft(left.address, left.width, left.step);
      kernels.bindRight(right.address, right.width, right.step);
      const values = buffer(width * length);
      const deferred = heap.allocate(4 * length);
      heap.output(values, (address) => {
        kernels.bindOutput(address, width, length, deferred);
        run(kernels);
      });
      const result = fixedVector(kind, asWords(values), allValid(args));
      const count = kernels.countDeferred();
      if (count === 0 || exact === undefined) return result;
      return settleRows(call, args, result, heap.words(deferred, count), exact);
    } finally {
      heap.release();
    }
  };
}

function binding(heap: Heap<Exports>, arg: Expr, { kind, values }: FixedVector): Binding {
  const width = 4 * WORDS_PER_ROW[kind];
  if (arg.kind !== "literal") return { address: heap.input(values), width, step: width };
  return { address: heap.input(values.subarray(0, (LANES * width) / values.BYTES_PER_ELEMENT)), width, step: 0 };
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
