import type { Context } from "../../plan/context.js";
import type { Call } from "../../plan/expr.js";
import { BIGINT, BOOLEAN, type DataType, DOUBLE, FLOAT, isIntegral } from "../../types.js";
import { float64Vector, type StructVector, type Vector } from "../../vector/vector.js";
import { doublesOf } from "../accumulators/columns.js";
import { Sum } from "../accumulators/sums.js";
import { type Aggregate, documented, type Family, layout, type State } from "../definition.js";
import { decimalSumType, exactState, exactSum, narrowTotals, summand } from "./totals.js";

const wrappingSum: Family = { name: "wrapping_sum", create: (_type, _options, memory) => new Sum(memory, "int64") };
const doubleSum: Family = { name: "double_sum", create: (_type, _options, memory) => new Sum(memory, "float64") };

const DOUBLE_STATE: State = { family: doubleSum, type: layout({ sum: DOUBLE }), result: DOUBLE };
/** Its field's name records that the answer is narrowed. */
const FLOAT_STATE: State = { family: doubleSum, type: layout({ floatSum: DOUBLE }), result: FLOAT };

function flaggedState(input: DataType, sum: DataType): State {
  return exactState(input, { sum, isEmpty: BOOLEAN }, sum);
}

function integerState({ ansi, dialect }: Context, tolerant: boolean): State {
  if (tolerant) return flaggedState(BIGINT, BIGINT);
  if (ansi && !dialect.wrappingSums) return exactState(BIGINT, { sum: BIGINT }, BIGINT);
  return { family: wrappingSum, type: layout({ sum: BIGINT }), result: BIGINT };
}

function kernel({ type, options }: Call): (states: StructVector) => Vector {
  if (options.exact) return (states) => narrowTotals(states, type, options.strict === true);
  if (type.kind !== "float") return (states) => states.fields[0];
  return ({ fields: [sums] }) => float64Vector(doublesOf(sums).map(Math.fround), sums.validity);
}

/** A `tolerant` sum is NULL when it overflows. */
function sumOf(tolerant: boolean): Omit<Aggregate, "name"> {
  return {
    arity: [1, 1],
    families: [wrappingSum, doubleSum, exactSum],
    start(args) {
      const inputs = [summand(args)];
      const { type } = inputs[0];
      if (type.kind === "decimal") return { state: flaggedState(type, decimalSumType(type)), inputs };
      if (isIntegral(type)) return { state: integerState(args.context, tolerant), inputs };
      const narrows = type.kind === "float" && args.context.dialect.floatSums && !tolerant;
      return { state: narrows ? FLOAT_STATE : DOUBLE_STATE, inputs };
    },
    recognize(field, context) {
      const sum = field("sum");
      if (sum.kind === "decimal") return flaggedState(sum, sum);
      if (isIntegral(sum)) return integerState(context, tolerant);
      return field("floatSum").kind === "void" ? DOUBLE_STATE : FLOAT_STATE;
    },
    finish: ({ family }, { context }) => ({
      options: { exact: family === exactSum, strict: context.ansi && !tolerant },
    }),
    kernel,
  };
}

export const SUMS: readonly Aggregate[] = [
  {
    ...sumOf(false),
    name: "sum",
    doc: documented(
      "sum(x)",
      "The sum. On overflow an integer sum wraps around and a DECIMAL sum is NULL; in ANSI mode both fail.",
      ["sum(x)", "numbers", "12"],
    ),
  },
  {
    ...sumOf(true),
    name: "try_sum",
    doc: documented("try_sum(x)", "The sum, or NULL if it overflows.", [
      "try_sum(x * 1000000000000000000L)",
      "numbers",
      "null",
    ]),
  },
];
