import type { Keys } from "../../../assembly/states/layouts.js";
import { QueryError } from "../../errors.js";
import code from "../../generated/states.js";
import { type Heap, HeapPool } from "../../heap.js";

type Add = (cells: number, ids: number, values: number, rows: number) => void;

/** What assembly/states.ts exports. Loops over rows, but not over states or keys, take `ids` of 0 for one group. */
export interface StateKernels {
  intsToLongs(ints: number, longs: number, count: number): void;
  intsToDoubles(ints: number, doubles: number, count: number): void;
  longsToDoubles(values: number, count: number): void;
  compact(values: number, width: number, validity: number, count: number): number;
  readCells(cells: number, stride: number, width: number, count: number, column: number): void;
  readFlags(cells: number, stride: number, wantsZero: boolean, count: number, flags: number): number;

  addCounts: Add;
  addLongs: Add;
  addDoubles(cells: number, ids: number, values: number, counts: number, rows: number): void;

  addExactLongs: Add;
  addExactWide: Add;
  mergeExact(
    cells: number,
    ids: number,
    counts: number,
    lows: number,
    highs: number,
    tops: number,
    validity: number,
    rows: number,
  ): void;

  addValues(cells: number, high: boolean, ids: number, values: number, rows: number): void;
  mergeMoments(
    cells: number,
    high: boolean,
    ids: number,
    n: number,
    avg: number,
    m2: number,
    m3: number,
    m4: number,
    rows: number,
  ): void;
  settleMoments(cells: number, high: boolean, groups: number): void;

  addPairs(cells: number, ids: number, xs: number, ys: number, rows: number): void;
  mergeComoments(
    cells: number,
    ids: number,
    n: number,
    xAvg: number,
    yAvg: number,
    ck: number,
    xMk: number,
    yMk: number,
    rows: number,
  ): void;
  settleComoments(cells: number, groups: number): void;

  enter(
    kind: Keys,
    cells: number,
    ids: number,
    keys: number,
    validity: number,
    rows: number,
    sign: number,
    lead: number,
    winners: number,
  ): number;
  keepBestLongs(cells: number, ids: number, keys: number, rows: number, sign: number): void;
}

export type StateHeap = Heap<StateKernels>;

export const STATE_HEAPS = new HeapPool<StateKernels>(
  code,
  48 * 2 ** 20,
  () => new QueryError("LIMIT_EXCEEDED", "The states of one group table would pass the limit of 2 GiB."),
);
