import { compareDoubles } from "../../vector/compare.js";
import { grown } from "../../vector/grow.js";

// Greenwald and Khanna's quantile summary ("Space-efficient online computation of quantile summaries", 2001), with
// each point's bounds spelled out. If no `maxRanks[i + 1] - minRanks[i]` is above 2·n / accuracy, some point is within
// n / accuracy of any rank. Merging keeps that true, and thinning stops short of it.

/** Some of n values in ascending order, with the least and the greatest, and the bounds of their ranks from 1. */
export interface Summary {
  readonly points: Float64Array;
  readonly minRanks: Float64Array;
  readonly maxRanks: Float64Array;
}

const NOTHING = new Float64Array(0);
const EMPTY: Summary = { points: NOTHING, minRanks: NOTHING, maxRanks: NOTHING };

/** Values wait until there are so many, or as many as the summary has points. */
const FEWEST_WAITING = 4096;
/** About what the objects of one group take. */
const OBJECT_BYTES = 256;

function countOf({ minRanks }: Summary): number {
  return minRanks.at(-1) ?? 0;
}

/** The summary of one group. What it holds depends on that group's input alone. */
export class SummaryBuilder {
  private summary = EMPTY;
  private waiting = NOTHING;
  private size = 0;

  constructor(private readonly accuracy: number) {}

  get bytes(): number {
    return OBJECT_BYTES + this.waiting.byteLength + 3 * this.summary.points.byteLength;
  }

  add(value: number): void {
    if (this.size === this.waiting.length) this.makeRoom();
    this.waiting[this.size++] = value;
  }

  /** `other` is borrowed. */
  merge(other: Summary): void {
    if (countOf(other) === other.points.length) for (const value of other.points) this.add(value);
    else if (this.summary === EMPTY) this.summary = merged(EMPTY, other);
    else this.summary = thinned(merged(this.summary, other), this.accuracy);
  }

  finish(): Summary {
    if (this.size === 0) return this.summary;
    const points = this.waiting.subarray(0, this.size).sort();
    const ranks = points.map((_, index) => index + 1);
    this.summary = thinned(merged(this.summary, { points, minRanks: ranks, maxRanks: ranks }), this.accuracy);
    this.size = 0;
    return this.summary;
  }

  private makeRoom(): void {
    if (this.size >= Math.max(FEWEST_WAITING, this.summary.points.length)) this.finish();
    else this.waiting = grown(this.waiting, this.size + 4);
  }
}

/** In new arrays. */
function merged(a: Summary, b: Summary): Summary {
  const size = a.points.length + b.points.length;
  const [points, minRanks, maxRanks] = [0, 1, 2].map(() => new Float64Array(size));
  for (let to = 0, i = 0, j = 0; to < size; to++) {
    const fromA = j === b.points.length || (i < a.points.length && compareDoubles(a.points[i], b.points[j]) <= 0);
    const own = fromA ? a : b;
    const other = fromA ? b : a;
    const next = fromA ? j : i;
    const at = fromA ? i++ : j++;
    points[to] = own.points[at];
    minRanks[to] = own.minRanks[at] + (next === 0 ? 0 : other.minRanks[next - 1]);
    const before = next < other.points.length ? other.maxRanks[next] - 1 : next === 0 ? 0 : other.minRanks[next - 1];
    maxRanks[to] = own.maxRanks[at] + before;
  }
  return { points, minRanks, maxRanks };
}

/** Drops points, in place, as long as the gaps stay narrow enough. */
function thinned(summary: Summary, accuracy: number): Summary {
  const { points, minRanks, maxRanks } = summary;
  const error = countOf(summary) / accuracy;
  // A share of the error that rises with n is spent, so that every later merge still has some to spend.
  const level = Math.log2(1 + error);
  const widestGap = (2 * error * level) / (level + 4);
  if (widestGap < 2) return summary;
  let size = 1;
  for (let at = 1; at < points.length; at++) {
    if (at + 1 < points.length && maxRanks[at + 1] - minRanks[size - 1] <= widestGap) continue;
    points[size] = points[at];
    minRanks[size] = minRanks[at];
    maxRanks[size++] = maxRanks[at];
  }
  return { points: points.slice(0, size), minRanks: minRanks.slice(0, size), maxRanks: maxRanks.slice(0, size) };
}

/** The place of the point that is surest to be near the percentile `p`. */
export function pointAt({ minRanks, maxRanks }: Omit<Summary, "points">, p: number): number {
  const rank = Math.max(Math.ceil(p * minRanks[minRanks.length - 1]), 1);
  const doubt = (at: number): number => Math.max(rank - minRanks[at], maxRanks[at] - rank);
  let low = 0;
  for (let high = minRanks.length - 1; low < high; ) {
    const middle = (low + high) >>> 1;
    if (minRanks[middle] + maxRanks[middle] >= 2 * rank) high = middle;
    else low = middle + 1;
  }
  return low > 0 && doubt(low - 1) <= doubt(low) ? low - 1 : low;
}

/** What is wrong with a summary from outside, if anything. */
export function summaryFault(summary: Summary, accuracy: number): string | undefined {
  const { points, minRanks, maxRanks } = summary;
  if (points.length === 0) return undefined;
  const count = countOf(summary);
  if (maxRanks[0] !== 1 || maxRanks.at(-1) !== count) return "it lacks its least or its greatest value";
  for (let at = 0; at < points.length; at++) {
    if (minRanks[at] < 1 || minRanks[at] > maxRanks[at]) return "a rank's bounds are impossible";
    if (at === 0) continue;
    if (compareDoubles(points[at - 1], points[at]) > 0) return "its points are out of order";
    if (minRanks[at - 1] >= minRanks[at] || maxRanks[at - 1] >= maxRanks[at]) return "its ranks are out of order";
    if (maxRanks[at] - minRanks[at - 1] > Math.max(1, (2 * count) / accuracy))
      return "it is coarser than its `accuracy`";
  }
  return undefined;
}
