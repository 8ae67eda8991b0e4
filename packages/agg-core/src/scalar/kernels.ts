import type { Call } from "../plan/expr.js";
import { checkOffset, grown } from "../vector/grow.js";
import { type Value, valueAt, vectorOf } from "../vector/values.js";
import {
  type BytesVector,
  bothValid,
  bytesVector,
  expectKind,
  type Int32Vector,
  int32Vector,
  type Validity,
  type Vector,
} from "../vector/vector.js";
import type { Kernel } from "./function.js";

// Adapters that turn a function of one row into a kernel. They need no care for dictionaries: the evaluator already
// computes an expression over one dictionary column once for each entry.

/** Valid where every vector is. */
export function allValid(vectors: readonly Vector[]): Validity {
  return vectors.reduce<Validity>((validity, vector) => bothValid(validity, vector.validity), null);
}

/** One row's INT, or BOOLEAN as 0 or 1. `compute` sees the valid rows only, and may give NULL. */
export function writeInts(length: number, validity: Validity, compute: (row: number) => number | null): Int32Vector {
  const values = new Int32Array(length);
  let valid = validity;
  for (let row = 0; row < length; row++) {
    if (validity !== null && validity[row] === 0) continue;
    const value = compute(row);
    if (value !== null) values[row] = value;
    else valid = withNull(valid, validity, length, row);
  }
  return int32Vector(values, valid);
}

/** Clears a row of `validity`, which is first copied if it is still the borrowed `original`. */
function withNull(validity: Validity, original: Validity, length: number, row: number): Uint8Array {
  const own =
    validity === null ? new Uint8Array(length).fill(1) : validity === original ? new Uint8Array(validity) : validity;
  own[row] = 0;
  return own;
}

export function intsOf(vector: Vector): Int32Array {
  return expectKind(vector, "int32").values;
}

/** For rare functions. A NULL argument gives NULL without a call of `compute`. */
export function perValue<Args extends Value[]>(call: Call, compute: (...args: Args) => Value): Kernel {
  return perNullableValue(call, (...args: Args) => (args.includes(null) ? null : compute(...args)));
}

/** As `perValue`, but `compute` sees NULLs too. */
export function perNullableValue<Args extends Value[]>(call: Call, compute: (...args: Args) => Value): Kernel {
  return (vectors, length) => {
    const results: Value[] = [];
    for (let row = 0; row < length; row++) {
      const args = call.args.map((arg, i) => (arg.kind === "literal" ? arg.value : valueAt(arg.type, vectors[i], row)));
      results.push(compute(...(args as Args)));
    }
    return vectorOf(call.type, results);
  };
}

/** A STRING or BINARY vector whose valid rows are written in turn. */
export function writeBytes(
  length: number,
  validity: Validity,
  write: (row: number, out: BytesWriter) => void,
): BytesVector {
  const out = new BytesWriter();
  const offsets = new Int32Array(length + 1);
  for (let row = 0; row < length; row++) {
    if (validity === null || validity[row] === 1) write(row, out);
    offsets[row + 1] = out.size;
  }
  return bytesVector(offsets, out.data.subarray(0, out.size), validity);
}

const encoder = new TextEncoder();

/** From this size, a native copy repays the view that it needs. */
const LONG_COPY_BYTES = 64;

export class BytesWriter {
  data: Uint8Array = new Uint8Array(64);
  size = 0;

  /** Makes room for `count` more bytes, which the caller may then put at `data[size++]`. */
  reserve(count: number): void {
    if (this.size + count <= this.data.length) return;
    checkOffset(this.size + count);
    this.data = grown(this.data, this.size + count);
  }

  byte(value: number): void {
    this.reserve(1);
    this.data[this.size++] = value;
  }

  bytes(source: Uint8Array, start = 0, end = source.length): void {
    this.reserve(end - start);
    const { data, size } = this;
    if (end - start >= LONG_COPY_BYTES) data.set(source.subarray(start, end), size);
    else for (let from = start, to = size; from < end; ) data[to++] = source[from++];
    this.size += end - start;
  }

  text(text: string): void {
    this.reserve(text.length * 3);
    let ascii = 0;
    for (; ascii < text.length && text.charCodeAt(ascii) < 0x80; ascii++)
      this.data[this.size++] = text.charCodeAt(ascii);
    if (ascii < text.length) this.size += encoder.encodeInto(text.slice(ascii), this.data.subarray(this.size)).written;
  }
}
