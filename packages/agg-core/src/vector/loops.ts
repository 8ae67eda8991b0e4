import { QueryError } from "../errors.js";
import code from "../generated/vectors.js";
import { type Heap, HeapPool } from "../heap.js";

/** What assembly/vectors.ts exports. The loops may write a little past the end of their buffers. */
interface Loops {
  countFlags(flags: number, count: number): number;
  packBits(flags: number, count: number, bits: number): void;
  unpackBits(bits: number, count: number, flags: number): void;
  flaggedRows(flags: number, count: number, rows: number): number;
  trueRows(values: number, validity: number, count: number, rows: number): number;

  countUp(rows: number, count: number, first: number): void;
  gather(source: number, width: number, rows: number, count: number, target: number): void;
  partition(hashes: number, count: number, bits: number, ends: number, rows: number): void;
  longsToDoubles(values: number, count: number): void;
  doublesToLongs(values: number, count: number): void;

  countItems(ids: number, ends: number, count: number, sizes: number): void;
  runningSums(values: number, count: number): void;
  placeItems(
    ids: number,
    ends: number,
    count: number,
    items: number,
    width: number,
    next: number,
    target: number,
  ): void;
  itemRows(starts: number, offsets: number, count: number, items: number): void;

  startSelection(values: number, count: number): number;
  valueAt(rank: number): number;
}

export type Scratch = Heap<Loops>;

const HEAPS = new HeapPool<Loops>(
  code,
  48 * 2 ** 20,
  () => new QueryError("LIMIT_EXCEEDED", "One batch of a column would pass the limit of 2 GiB."),
);

/**
 * Lends WebAssembly memory, for work that copies its inputs in and its result out. Even so, these loops take a third of
 * the time that V8 needs over typed arrays.
 */
export function withLoops<Result>(work: (loops: Loops, scratch: Scratch) => Result): Result {
  const heap = HEAPS.acquire();
  try {
    return work(heap.kernels, heap);
  } finally {
    heap.release();
  }
}
