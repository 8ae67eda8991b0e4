import type { Options } from "../../plan/expr.js";

/** How percentiles follow from sorted values. */
export interface PercentileRule {
  readonly percentages: readonly number[];
  /** Takes the first value whose cumulative share reaches p, where the default interpolates between two. */
  readonly discrete: boolean;
  readonly descending: boolean;
}

/** The rule in the options of a last step. */
export function percentileRule({ percentages, discrete, descending }: Options): PercentileRule {
  return { percentages: JSON.parse(String(percentages)), discrete: discrete === true, descending: descending === true };
}

/** The percentile `p` of `count` values. `valueAt` gives the one at a rank, from 0, in ascending order with NaN last. */
export function percentileOf(
  { discrete, descending }: PercentileRule,
  p: number,
  count: number,
  valueAt: (rank: number) => number,
): number {
  const at = (rank: number): number => valueAt(descending ? count - 1 - rank : rank);
  if (discrete) return at(Math.max(Math.ceil(p * count) - 1, 0));
  const position = p * (count - 1);
  const below = Math.floor(position);
  const low = at(below);
  if (position === below) return low;
  const high = at(below + 1);
  if (low === high) return low;
  return low + (position - below) * (high - low);
}
