import { QueryError } from "../../errors.js";
import { BIGINT, BINARY, type DataType, DOUBLE, isFloating, isIntegral, isNumeric } from "../../types.js";
import { plainBytes } from "../../vector/take.js";
import { bytesAt, isValid, type StructVector, type Vector } from "../../vector/vector.js";
import { bigintVector } from "../accumulators/columns.js";
import type { Arguments } from "../arguments.js";
import { type Aggregate, displayCall, documented, type Family, layout, type State } from "../definition.js";
import { estimate, HyperLogLogs, LEAST_PRECISION, MOST_PRECISION, sketchFault } from "../sketches/hyperloglog.js";

const DEFAULT_ERROR = 0.05;

const family: Family = {
  name: "hyperloglog",
  create: (_type, { input, precision }, memory) =>
    new HyperLogLogs(
      input === undefined ? undefined : (JSON.parse(String(input)) as DataType),
      precision as number | undefined,
      memory,
    ),
  check: (stored) => stored.checkBytes("hyperLogLog", sketchFault),
};

const state: State = { family, type: layout({ hyperLogLog: BINARY }), result: BIGINT };

/** As in Spark, the least whose standard error is within the one asked for. */
function precisionOf(args: Arguments): number {
  if (args.has(1) && !isNumeric(args.all[1].type)) throw args.mismatch("the relative error must be a number");
  const error = args.has(1) ? Number(args.constant(args.typed(1, DOUBLE), "relative error")) : DEFAULT_ERROR;
  const precision = Math.ceil(2 * Math.log2(1.106 / error));
  if (precision >= LEAST_PRECISION && precision <= MOST_PRECISION) return precision;
  const message = `The relative error of \`approx_count_distinct\` must be between 0.0003 and 0.39, but is ${error}.`;
  throw new QueryError("FAILED_FUNCTION_CALL", message);
}

function estimates({ length, fields }: StructVector): Vector {
  const sketches = plainBytes(fields[0]);
  return bigintVector(
    Float64Array.from({ length }, (_, row) => (isValid(sketches, row) ? estimate(bytesAt(sketches, row)) : 0)),
  );
}

export const APPROX_COUNT_DISTINCT: Aggregate = {
  name: "approx_count_distinct",
  arity: [1, 2],
  doc: documented(
    "approx_count_distinct(x[, error])",
    "The number of distinct values, with a relative standard error of at most `error` (by default 0.05).",
    ["approx_count_distinct(x)", "numbers", "3"],
  ),
  families: [family],
  ignoresRepeats: true,
  start(args) {
    // A number hashes alike in every width, so that states still merge after a column is widened.
    const [x] = args.all;
    const input = isIntegral(x.type) ? args.cast(x, BIGINT) : isFloating(x.type) ? args.cast(x, DOUBLE) : x;
    const options = { input: JSON.stringify(input.type), precision: precisionOf(args) };
    return { state: { ...state, options }, inputs: [input] };
  },
  recognize: () => state,
  kernel: () => estimates,
  display: (call) => displayCall({ ...call, argNames: call.argNames.slice(0, 1) }),
};
