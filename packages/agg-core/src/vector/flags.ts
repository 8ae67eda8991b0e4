// Arrays of zeros and ones, such as a validity.
import { withLoops } from "./loops.js";
import type { Int32Vector } from "./vector.js";

export function countFlags(flags: Uint8Array): number {
  return withLoops((loops, scratch) => loops.countFlags(scratch.put(flags), flags.length));
}

export function flaggedRows(flags: Uint8Array): Int32Array {
  return withLoops((loops, scratch) => {
    const rows = scratch.allocate(4 * flags.length);
    return scratch.copyWords(rows, loops.flaggedRows(scratch.put(flags), flags.length, rows));
  });
}

/** The rows where a BOOLEAN vector is true. */
export function trueRows({ values, validity, length }: Int32Vector): Int32Array {
  return withLoops((loops, scratch) => {
    const rows = scratch.allocate(4 * length);
    return scratch.copyWords(rows, loops.trueRows(scratch.put(values), scratch.put(validity), length, rows));
  });
}

/** As Arrow's bitmap, lowest bit first. */
export function packBits(flags: Uint8Array): Uint8Array {
  return withLoops((loops, scratch) => {
    const size = (flags.length + 7) >> 3;
    const bits = scratch.allocate(size);
    loops.packBits(scratch.put(flags), flags.length, bits);
    return scratch.copyBytes(bits, size);
  });
}

export function unpackBits(bits: Uint8Array, length: number): Uint8Array {
  return withLoops((loops, scratch) => {
    const flags = scratch.allocate(length);
    loops.unpackBits(scratch.put(bits), length, flags);
    return scratch.copyBytes(flags, length);
  });
}
