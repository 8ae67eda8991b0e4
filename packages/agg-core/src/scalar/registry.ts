import type { ScalarFunction } from "./function.js";

export const SCALAR_FUNCTIONS: readonly ScalarFunction[] = [
  // One line for each family.
];

const byName = new Map(SCALAR_FUNCTIONS.flatMap((fn) => [fn.name, ...(fn.aliases ?? [])].map((name) => [name, fn])));

/** `name` is in lower case. */
export function findScalar(name: string): ScalarFunction | undefined {
  return byName.get(name);
}
