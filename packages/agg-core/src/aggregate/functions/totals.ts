import { fitsPrecision } from "../../decimal/unscaled.js";
import { QueryError } from "../../errors.js";
import type { Expr } from "../../plan/expr.js";
import { BIGINT, type DataType, type DecimalType, DOUBLE, decimalType, MAX_PRECISION } from "../../types.js";
import { valuesOf, vectorOf } from "../../vector/values.js";
import { expectKind, int32Vector, isValid, layoutOf, type StructVector, type Vector } from "../../vector/vector.js";
import { doublesOf } from "../accumulators/columns.js";
import { ExactSum } from "../accumulators/exact-sum.js";
import type { Arguments } from "../arguments.js";
import { type Family, layout, type State } from "../definition.js";
import type { StoredStates } from "../stored.js";

// What sum and avg share: their argument, and the exact total whose size is judged only at the end.

/** As in Spark, a TIMESTAMP counts as its seconds. */
export function summand(args: Arguments): Expr {
  return args.all[0].type.kind === "timestamp" ? args.cast(args.all[0], DOUBLE) : args.numeric(0);
}

/** The digits that Spark adds to a DECIMAL for its sum. */
export const SUM_DIGITS = 10;

export function decimalSumType({ precision, scale }: DecimalType): DecimalType {
  return decimalType(Math.min(precision + SUM_DIGITS, MAX_PRECISION), scale);
}

/** The exact total of `input` values, stored as `stored`: a `sum`, and then an `isEmpty`, a `count` or nothing. */
export function exactState(input: DataType, stored: Record<string, DataType>, result: DataType): State {
  const parts = { low: BIGINT, high: BIGINT, ...(layoutOf(input) === "int128" ? { top: BIGINT } : {}) };
  return { family: exactSum, type: layout({ count: BIGINT, ...parts }), stored: layout(stored), result };
}

/** Each state's count and total. The total is `null` if it does not fit `type`. */
export function readTotals(states: StructVector, type: DataType): { counts: Float64Array; totals: (bigint | null)[] } {
  const [count, ...fields] = states.fields;
  const [low, high, top] = fields.map((field) => expectKind(field, "int64").values);
  const totals: (bigint | null)[] = [];
  for (let row = 0; row < states.length; row++) {
    const upper = top === undefined ? high[row] : (top[row] << 64n) | BigInt.asUintN(64, high[row]);
    const isShort = upper === BigInt.asIntN(64, low[row] >> 63n);
    const total = isShort ? low[row] : (upper << 64n) | BigInt.asUintN(64, low[row]);
    const fits = type.kind === "decimal" ? fitsPrecision(total, type.precision) : isShort;
    totals.push(fits && isValid(fields[0], row) ? total : null);
  }
  return { counts: doublesOf(count), totals };
}

export function sumOverflow(name: "sum" | "avg"): QueryError {
  const message = `Overflow in a sum. Use \`try_${name}\` to get NULL instead, or turn spark.sql.ansi.enabled off.`;
  return new QueryError("ARITHMETIC_OVERFLOW", message);
}

/** The total of each state as `type`: NULL if it is empty, and NULL or an error if it does not fit. */
export function narrowTotals(states: StructVector, type: DataType, strict: boolean): Vector {
  const { counts, totals } = readTotals(states, type);
  if (strict && totals.includes(null)) throw sumOverflow("sum");
  return vectorOf(
    type,
    totals.map((total, row) => (counts[row] === 0 ? null : total)),
  );
}

/** Where a stored state has no count, only whether it is empty is known, and that is all that a sum needs. */
function storedCounts(stored: StoredStates): number[] {
  if (stored.find("count")) return Array.from(stored.counts("count"));
  if (stored.find("isEmpty")) return Array.from(doublesOf(stored.required("isEmpty")), (isEmpty) => 1 - isEmpty);
  return Array.from({ length: stored.length }, (_, row) => Number(isValid(stored.field("sum"), row)));
}

export const exactSum: Family = {
  name: "exact_sum",
  create: (type, _options, memory) => new ExactSum(memory, type.fields.length - 1),
  load(stored, type) {
    const counts = storedCounts(stored);
    const sums = valuesOf(BIGINT, stored.field("sum")) as (bigint | null)[];
    stored.checkRows("it has a `sum` of no rows", (row) => counts[row] > 0 || !sums[row]);
    const totals = sums.map((sum, row) => (counts[row] === 0 ? 0n : sum));
    const part = (index: number): (bigint | null)[] =>
      totals.map((total) => (total === null ? null : BigInt.asIntN(64, total >> BigInt(64 * index))));
    const columns = [counts.map(BigInt), ...type.fields.slice(1).map((_, index) => part(index))];
    return columns.map((column) => vectorOf(BIGINT, column));
  },
  store(states, { fields: [sum, second] }) {
    // With no second field, NULL means empty and there is no way to record an overflow.
    if (second === undefined) return [narrowTotals(states, sum.type, true)];
    const { counts, totals } = readTotals(states, sum.type);
    const isEmpty = int32Vector(Int32Array.from(counts, (count) => Number(count === 0)));
    return [vectorOf(sum.type, totals), second.name === "count" ? states.fields[0] : isEmpty];
  },
};
