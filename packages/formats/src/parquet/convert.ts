import type { Heap } from "../codecs/heap.js";

/** Turns `count` PLAIN values at `source` into a vector's values at `target`. */
export type Convert = (heap: Heap, source: number, target: number, count: number) => void;

/** For values of `width` bytes that are a vector's already. */
export function copy(width: number): Convert {
  return ({ bytes }, source, target, count) => bytes.copyWithin(target, source, source + count * width);
}
