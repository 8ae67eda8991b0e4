// Arrays of zeros and ones, such as a validity.
import { unfilledBytes } from "../heap.js";
import type { Allocate } from "./buffers.js";
import { withLoops } from "./loops.js";
import type { Int32Vector } from "./vector.js";

export function countFlags(flags: Uint8Array): number {
  return withLoops((loops, scratch) => loops.countFlags(scratch.input(flags), flags.length));
}

export function flaggedRows(flags: Uint8Array): Int32Array {
  return withLoops((loops, scratch) => {
    const rows = scratch.allocate(4 * flags.length);
    return scratch.copyWords(rows, loops.flaggedRows(scratch.input(flags), flags.length, rows));
  });
}

/** The rows where a BOOLEAN vector is true. */
export function trueRows({ values, validity, length }: Int32Vector, allocate: Allocate = unfilledBytes): Int32Array {
  const target = allocate(4 * length);
  const count = withLoops((loops, scratch) =>
    scratch.output(target, (rows) => loops.trueRows(scratch.input(values), scratch.input(validity), length, rows)),
  );
  return new Int32Array(target.buffer, target.byteOffset, count);
}

/** As Arrow's bitmap, lowest bit first. */
export function packBits(flags: Uint8Array): Uint8Array {
  return withLoops((loops, scratch) => {
    const size = (flags.length + 7) >> 3;
    const bits = scratch.allocate(size);
    loops.packBits(scratch.input(flags), flags.length, bits);
    return scratch.copyBytes(bits, size);
  });
}

export function unpackBits(bits: Uint8Array, length: number): Uint8Array {
  return withLoops((loops, scratch) => {
    const flags = scratch.allocate(length);
    loops.unpackBits(scratch.input(bits), length, flags);
    return scratch.copyBytes(flags, length);
  });
}
