import type { Keys } from "../../../assembly/states/layouts.js";
import { QueryError } from "../../errors.js";
import code from "../../generated/states.js";
import { type Heap, HeapKind } from "../../heap.js";

type Convert = (source: number, target: number, count: number) => void;
type Add = (cells: number, ids: number, values: number, rows: number) => void;

/** What assembly/states.ts exports. Loops over rows, but not over states or keys, take `ids` of 0 for one group. */
export interface StateKernels {
  intsToLongs: Convert;
  intsToDoubles: Convert;
  longsToDoubles: Convert;
  doublesToLongs: Convert;
  areSame(ids: number, count: number): number;
  divertNulls(ids: number, validity: number, target: number, count: number): void;
  compact(values: number, width: number, validity: number, target: number, count: number): number;
  readCells(cells: number, stride: number, width: number, count: number, column: number): void;
  readFlags(cells: number, stride: number, wantsZero: boolean, count: number, flags: number): number;

  addCounts: Add;
  addLongs(cells: number, ids: number, values: number, rows: number, areInts: boolean): void;
  addDoubles(cells: number, ids: number, values: number, rows: number, areInts: boolean): void;
  mergeAverages(cells: number, ids: number, sums: number, counts: number, rows: number): void;

  addSmall(
    cells: number,
    groups: number,
    ids: number,
    values: number,
    isWide: boolean,
    rows: number,
    spare: number,
  ): number;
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

export const STATE_HEAPS = new HeapKind<StateKernels>(
  code,
  () => new QueryError("LIMIT_EXCEEDED", "The states of a group table would pass a thread's limit of 2 GiB."),
);
