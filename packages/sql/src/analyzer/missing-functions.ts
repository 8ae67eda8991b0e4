import { AGGREGATE_FUNCTIONS, SCALAR_FUNCTIONS, unsupported } from "@tributary/agg-core";
import { fail, quoted } from "../errors.js";
import { words } from "../lists.js";
import { suggestion } from "../suggestion.js";
import type { Call } from "../syntax/tree.js";
import { SPARK_FUNCTIONS } from "./spark-functions.js";

const WINDOW_FUNCTIONS = words("cume_dist dense_rank lag lead nth_value ntile percent_rank rank row_number");
const GENERATORS = /^((pos)?explode|inline)(_outer)?$|^(stack|json_tuple)$/;
const SKETCHES = /^(hll_|theta_|kll_|tuple_|approx_top_k)/;

/** Tells a function of Spark's that the product lacks from a name that nobody knows. */
export function missingFunction({ name, position }: Call): never {
  if (WINDOW_FUNCTIONS.has(name)) throw unsupported(`window functions (${name})`, position);
  if (GENERATORS.test(name)) throw unsupported(`generator functions (${name})`, position);
  if (SPARK_FUNCTIONS.has(name)) {
    throw unsupported(SKETCHES.test(name) ? `the DataSketches functions (${name})` : `the function ${name}`, position);
  }
  const known = [...AGGREGATE_FUNCTIONS, ...SCALAR_FUNCTIONS]
    .filter(({ doc }) => doc !== undefined)
    .flatMap((declared) => [declared.name, ...(declared.aliases ?? [])])
    .filter((candidate) => /^\w+$/.test(candidate));
  fail("UNRESOLVED_ROUTINE", `Cannot resolve routine ${quoted(name)}.${suggestion(name, known, true)}`, position);
}
