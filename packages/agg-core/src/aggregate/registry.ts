import { QueryError } from "../errors.js";
import type { StateCall } from "../plan/plan.js";
import type { ScalarFunction } from "../scalar/function.js";
import type { Accumulator } from "./contract.js";
import type { Aggregate, Family } from "./definition.js";
import { AVERAGES } from "./functions/avg.js";
import { COUNTS } from "./functions/count.js";
import { COVARIANCES } from "./functions/covariance.js";
import { EXTREMES } from "./functions/extremes.js";
import { MOMENTS } from "./functions/moments.js";
import { SUMS } from "./functions/sum.js";

export const AGGREGATE_FUNCTIONS: readonly Aggregate[] = [
  ...COUNTS,
  ...SUMS,
  ...AVERAGES,
  ...EXTREMES,
  ...MOMENTS,
  ...COVARIANCES,
];

/** The scalar functions that prepare an aggregate's input or read its answer. */
export const HELPER_FUNCTIONS: readonly ScalarFunction[] = [];

const FAMILIES = new Map(
  AGGREGATE_FUNCTIONS.flatMap(({ families }) => families.map((family) => [family.name, family])),
);

export function findFamily(name: string): Family {
  const family = FAMILIES.get(name);
  if (family === undefined) throw new QueryError("UNRESOLVED_ROUTINE", `A plan cannot keep a \`${name}\` state.`);
  return family;
}

export function createAccumulator({ family, type, options }: StateCall): Accumulator {
  return findFamily(family).create(type, options);
}
