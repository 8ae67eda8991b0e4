import { compareDoubles } from "../../vector/compare.js";
import { grown } from "../../vector/grow.js";
import { allRows } from "../../vector/take.js";

/** Values by their rank, from 0, in ascending order with NaN last. */
export interface Ranked {
  readonly count: number;
  valueAt(rank: number): number;
}

/** A range this short is sorted by insertion. */
const SHORT_RANGE = 8;
/** After so many cuts, whether from bad pivots or from many ranks, sorting is the better way. */
const MOST_CUTS = 256;

/** Quickselect over a copy of some values. The cuts made for one rank also serve the next. */
export class Selection implements Ranked {
  count = 0;
  private values = new Float64Array(0);
  /** The values before this place are not NaN. */
  private numbers = 0;
  /** No value before a cut is above one after it. */
  private readonly cuts = new Int32Array(MOST_CUTS);
  private cutCount = 0;
  private sorted = false;

  /** Starts again, with `source` from `start` up to `end`. */
  load(source: Float64Array, start: number, end: number): this {
    this.values = grown(this.values, end - start);
    const { values } = this;
    let numbers = 0;
    for (let at = start; at < end; at++) if (!Number.isNaN(source[at])) values[numbers++] = source[at];
    this.count = end - start;
    this.numbers = numbers;
    this.cutCount = 0;
    this.sorted = false;
    return this;
  }

  valueAt(rank: number): number {
    if (rank >= this.numbers) return Number.NaN;
    if (!this.sorted) this.select(rank);
    return this.values[rank];
  }

  private select(rank: number): void {
    const { values, cuts } = this;
    let low = 0;
    let high = this.numbers;
    for (let i = 0; i < this.cutCount; i++) {
      if (cuts[i] <= rank) low = Math.max(low, cuts[i]);
      else high = Math.min(high, cuts[i]);
    }
    while (high - low > SHORT_RANGE) {
      if (this.cutCount === MOST_CUTS) {
        values.subarray(0, this.numbers).sort();
        this.sorted = true;
        return;
      }
      const pivot = pivotOf(values, low, high);
      let cut = moveBelow(values, low, high, pivot);
      if (cut === low) {
        cut = moveEqual(values, low, high, pivot);
        if (rank < cut) return;
      }
      cuts[this.cutCount++] = cut;
      if (rank < cut) high = cut;
      else low = cut;
    }
    insertionSort(values, low, high);
  }
}

/** The median of three. */
function pivotOf(values: Float64Array, low: number, high: number): number {
  const quarter = (high - low) >> 2;
  const a = values[low + quarter];
  const b = values[low + 2 * quarter];
  const c = values[high - 1 - quarter];
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
}

/** Moves the values below `pivot` to the front, and gives their end. It has no branch to mispredict. */
function moveBelow(values: Float64Array, low: number, high: number, pivot: number): number {
  let end = low;
  for (let at = low; at < high; at++) {
    const value = values[at];
    values[at] = values[end];
    values[end] = value;
    end += +(value < pivot);
  }
  return end;
}

function moveEqual(values: Float64Array, low: number, high: number, pivot: number): number {
  let end = low;
  for (let at = low; at < high; at++) {
    const value = values[at];
    values[at] = values[end];
    values[end] = value;
    end += +(value === pivot);
  }
  return end;
}

function insertionSort(values: Float64Array, low: number, high: number): void {
  for (let at = low + 1; at < high; at++) {
    const value = values[at];
    let to = at;
    for (; to > low && values[to - 1] > value; to--) values[to] = values[to - 1];
    values[to] = value;
  }
}

/** Values that each occur `counts` times. */
export function rankWeighted(values: Float64Array, counts: Float64Array): Ranked {
  const order = allRows(values.length).sort((i, j) => compareDoubles(values[i], values[j]));
  const ends = new Float64Array(order.length);
  let count = 0;
  for (let i = 0; i < order.length; i++) {
    count += counts[order[i]];
    ends[i] = count;
  }
  return {
    count,
    valueAt(rank) {
      let low = 0;
      for (let high = order.length - 1; low < high; ) {
        const middle = (low + high) >>> 1;
        if (ends[middle] > rank) high = middle;
        else low = middle + 1;
      }
      return values[order[low]];
    },
  };
}
