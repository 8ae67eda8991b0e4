import { STATE_FUNCTIONS } from "../aggregate/state-functions.js";
import type { ScalarFunction } from "./function.js";

export const SCALAR_FUNCTIONS: readonly ScalarFunction[] = [
  // One line for each family.
  ...STATE_FUNCTIONS,
];

const byName = new Map(SCALAR_FUNCTIONS.flatMap((fn) => [fn.name, ...(fn.aliases ?? [])].map((name) => [name, fn])));

/** `name` is in lower case. */
export function findScalar(name: string): ScalarFunction | undefined {
  return byName.get(name);
}
