import { STATE_FUNCTIONS } from "../aggregate/state-functions.js";
import { CAST_FUNCTIONS } from "./cast/functions.js";
import { ACCESS_FUNCTIONS } from "./collections/access.js";
import { ARRAY_FUNCTIONS } from "./collections/arrays.js";
import { MAP_FUNCTIONS } from "./collections/maps.js";
import { ARRAY_SEARCH_FUNCTIONS } from "./collections/search.js";
import { DATE_ARITHMETIC_FUNCTIONS } from "./dates/arithmetic.js";
import { EPOCH_FUNCTIONS } from "./dates/epoch.js";
import { MAKING_FUNCTIONS } from "./dates/making.js";
import { DATE_PART_FUNCTIONS } from "./dates/parts.js";
import { PATTERN_FUNCTIONS } from "./dates/patterns.js";
import { TRUNCATION_FUNCTIONS } from "./dates/truncation.js";
import type { ScalarFunction } from "./function.js";
import { HASH_FUNCTIONS } from "./hashes.js";
import { JSON_FUNCTIONS } from "./json/functions.js";
import { DISCRETE_FUNCTIONS } from "./math/discrete.js";
import { REAL_FUNCTIONS } from "./math/real.js";
import { ROUNDING_FUNCTIONS } from "./math/rounding.js";
import { ARITHMETIC_FUNCTIONS } from "./operators/arithmetic.js";
import { BITWISE_FUNCTIONS } from "./operators/bitwise.js";
import { COMPARISON_FUNCTIONS } from "./operators/comparison.js";
import { CONDITIONAL_FUNCTIONS } from "./operators/conditional.js";
import { LOGIC_FUNCTIONS } from "./operators/logic.js";
import { REGEXP_FUNCTIONS } from "./regexp/functions.js";
import { CUTTING_FUNCTIONS } from "./text/cutting.js";
import { ENCODING_FUNCTIONS } from "./text/encodings.js";
import { FORMATTING_FUNCTIONS } from "./text/formatting.js";
import { JOINING_FUNCTIONS } from "./text/joining.js";
import { LIKE_FUNCTIONS } from "./text/like.js";
import { REWRITING_FUNCTIONS } from "./text/rewriting.js";
import { SEARCHING_FUNCTIONS } from "./text/searching.js";
import { URL_FUNCTIONS } from "./text/urls.js";

/** By the headings of the function reference. */
export const SCALAR_TOPICS: Readonly<Record<string, readonly ScalarFunction[]>> = {
  "Comparison and logic": [...COMPARISON_FUNCTIONS, ...LOGIC_FUNCTIONS],
  Conditions: CONDITIONAL_FUNCTIONS,
  Types: CAST_FUNCTIONS,
  Arithmetic: [...ARITHMETIC_FUNCTIONS, ...BITWISE_FUNCTIONS],
  Mathematics: [...ROUNDING_FUNCTIONS, ...REAL_FUNCTIONS, ...DISCRETE_FUNCTIONS],
  Strings: [
    ...CUTTING_FUNCTIONS,
    ...SEARCHING_FUNCTIONS,
    ...JOINING_FUNCTIONS,
    ...REWRITING_FUNCTIONS,
    ...ENCODING_FUNCTIONS,
    ...FORMATTING_FUNCTIONS,
  ],
  Patterns: [...LIKE_FUNCTIONS, ...REGEXP_FUNCTIONS],
  "Dates and times": [
    ...DATE_PART_FUNCTIONS,
    ...TRUNCATION_FUNCTIONS,
    ...DATE_ARITHMETIC_FUNCTIONS,
    ...EPOCH_FUNCTIONS,
    ...MAKING_FUNCTIONS,
    ...PATTERN_FUNCTIONS,
  ],
  "Arrays, maps and structs": [...ACCESS_FUNCTIONS, ...ARRAY_FUNCTIONS, ...ARRAY_SEARCH_FUNCTIONS, ...MAP_FUNCTIONS],
  "JSON and URLs": [...JSON_FUNCTIONS, ...URL_FUNCTIONS],
  Hashes: HASH_FUNCTIONS,
  "Filters and bitmaps": STATE_FUNCTIONS,
};

export const SCALAR_FUNCTIONS: readonly ScalarFunction[] = Object.values(SCALAR_TOPICS).flat();

const byName = new Map(SCALAR_FUNCTIONS.flatMap((fn) => [fn.name, ...(fn.aliases ?? [])].map((name) => [name, fn])));

/** `name` is in lower case. */
export function findScalar(name: string): ScalarFunction | undefined {
  return byName.get(name);
}
