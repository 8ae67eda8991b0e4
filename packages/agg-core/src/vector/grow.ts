import { QueryError } from "../errors.js";

type NumberArray = Uint8Array | Int32Array | Float64Array | BigInt64Array;

/** `array` if it has `length` slots, else a copy at least twice as long whose new slots are zero. */
export function grown<T extends NumberArray>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, array.length * 2));
  new Uint8Array(larger.buffer).set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
  return larger;
}

/** Offsets have 32 bits. */
export function checkOffset(offset: number): void {
  if (offset > 0x7fffffff) {
    throw new QueryError("LIMIT_EXCEEDED", "One batch of a column would pass the limit of 2 GiB or 2^31 items.");
  }
}
