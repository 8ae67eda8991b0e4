import { QueryError } from "../errors.js";
import type { StateCall } from "../plan/plan.js";
import type { ScalarFunction } from "../scalar/function.js";
import type { StateMemory } from "./accumulators/memory.js";
import type { Accumulator } from "./contract.js";
import type { Aggregate, Family } from "./definition.js";
import { APPROX_COUNT_DISTINCT } from "./functions/approx-distinct.js";
import { APPROX_PERCENTILE } from "./functions/approx-percentile.js";
import { AVERAGES } from "./functions/avg.js";
import { BITMAP_FUNCTIONS, BITMAPS } from "./functions/bitmaps.js";
import { BITS } from "./functions/bits.js";
import { BLOOM_FILTER, MIGHT_CONTAIN } from "./functions/bloom.js";
import { COLLECTIONS } from "./functions/collect.js";
import { COUNTS } from "./functions/count.js";
import { COUNT_MIN } from "./functions/count-min.js";
import { COVARIANCES } from "./functions/covariance.js";
import { EXTREMES } from "./functions/extremes.js";
import { PICKS_BY } from "./functions/extremes-by.js";
import { PICKS } from "./functions/first-last.js";
import { LISTAGG } from "./functions/listagg.js";
import { MODE } from "./functions/mode.js";
import { MOMENTS } from "./functions/moments.js";
import { PERCENTILES } from "./functions/percentile.js";
import { SUMS } from "./functions/sum.js";

export const AGGREGATE_FUNCTIONS: readonly Aggregate[] = [
  ...COUNTS,
  ...SUMS,
  ...AVERAGES,
  ...EXTREMES,
  ...MOMENTS,
  ...COVARIANCES,
  ...PERCENTILES,
  MODE,
  ...PICKS,
  ...PICKS_BY,
  ...COLLECTIONS,
  LISTAGG,
  ...BITS,
  ...BITMAPS,
  BLOOM_FILTER,
  COUNT_MIN,
  APPROX_COUNT_DISTINCT,
  APPROX_PERCENTILE,
];

/** The scalar functions that prepare an aggregate's input or read its answer. */
export const HELPER_FUNCTIONS: readonly ScalarFunction[] = [MIGHT_CONTAIN, ...BITMAP_FUNCTIONS];

const FAMILIES = new Map(
  AGGREGATE_FUNCTIONS.flatMap(({ families }) => families.map((family) => [family.name, family])),
);

export function findFamily(name: string): Family {
  const family = FAMILIES.get(name);
  if (family === undefined) throw new QueryError("UNRESOLVED_ROUTINE", `A plan cannot keep a \`${name}\` state.`);
  return family;
}

export function createAccumulator({ family, type, options }: StateCall, memory: StateMemory): Accumulator {
  return findFamily(family).create(type, options, memory);
}
