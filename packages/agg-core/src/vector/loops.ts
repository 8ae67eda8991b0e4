import { QueryError } from "../errors.js";
import code from "../generated/vectors.js";
import { type Heap, HeapKind } from "../heap.js";

/** What assembly/vectors.ts exports. The loops may write a little past the end of their outputs. */
interface Loops {
  countFlags(flags: number, count: number): number;
  packBits(flags: number, count: number, bits: number): void;
  unpackBits(bits: number, count: number, flags: number): void;
  flaggedRows(flags: number, count: number, rows: number): number;
  trueRows(values: number, validity: number, count: number, rows: number): number;

  countUp(rows: number, count: number, first: number): void;
  largestRow(rows: number, count: number): number;
  gather(source: number, width: number, rows: number, count: number, target: number): void;
  partition(hashes: number, count: number, bits: number, ends: number, rows: number): void;
  intsToDoubles(source: number, target: number, count: number): void;
  longsToDoubles(source: number, target: number, count: number): void;
  doublesToLongs(source: number, target: number, count: number): void;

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
  itemIds(ids: number, offsets: number, count: number, items: number): void;
  itemRows(starts: number, offsets: number, count: number, items: number): void;

  startSelection(values: number, count: number): number;
  valueAt(rank: number): number;
}

export type Scratch = Heap<Loops>;

export const SCRATCH_HEAPS = new HeapKind<Loops>(
  code,
  () => new QueryError("LIMIT_EXCEEDED", "One batch of a column would pass the limit of 2 GiB."),
);

/** Lends a heap for the length of one call. */
export function withLoops<Result>(work: (loops: Loops, scratch: Scratch) => Result): Result {
  const heap = SCRATCH_HEAPS.acquire();
  try {
    return work(heap.kernels, heap);
  } finally {
    heap.release();
  }
}
