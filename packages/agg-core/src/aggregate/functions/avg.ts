import { divideRounded, fitsPrecision, powerOfTen } from "../../decimal/unscaled.js";
import { QueryError } from "../../errors.js";
import type { Call, Options } from "../../plan/expr.js";
import { allValid } from "../../scalar/kernels.js";
import { quotedType } from "../../scalar/mismatch.js";
import { BIGINT, type DataType, type DecimalType, DOUBLE, decimalType, MAX_PRECISION } from "../../types.js";
import { vectorOf } from "../../vector/values.js";
import { float64Vector, isValid, type StructVector, type Vector, withValidity } from "../../vector/vector.js";
import { computeDoubles, doublesOf } from "../accumulators/columns.js";
import { DoubleAverage } from "../accumulators/sums.js";
import { type Aggregate, documented, type Family, layout, type State, withArguments } from "../definition.js";
import { decimalSumType, exactState, exactSum, readTotals, SUM_DIGITS, summand, sumOverflow } from "./totals.js";

/** The digits that Spark adds to a DECIMAL's fraction for its average. */
const AVERAGE_DIGITS = 4;

const doubleAverage: Family = {
  name: "double_average",
  create: (_type, _options, memory) => new DoubleAverage(memory),
  load(stored) {
    const counts = stored.counts("count");
    const field = stored.field("sum");
    const sums = doublesOf(field).map((sum, row) => (isValid(field, row) ? sum : 0));
    stored.checkRows("it has a `sum` of no rows", (row) => counts[row] > 0 || sums[row] === 0);
    stored.checkRows("`sum` is NULL", (row) => counts[row] === 0 || isValid(field, row));
    return [float64Vector(sums), stored.field("count")];
  },
};

function averageState(input: DataType): State {
  if (input.kind !== "decimal") {
    return { family: doubleAverage, type: layout({ sum: DOUBLE, count: BIGINT }), result: DOUBLE };
  }
  const widened = (digits: number): number => Math.min(digits + AVERAGE_DIGITS, MAX_PRECISION);
  const result = decimalType(widened(input.precision), widened(input.scale));
  return exactState(input, { sum: decimalSumType(input), count: BIGINT }, result);
}

/** A sum of 38 digits may come from any precision from 28 on, and is taken to come from the widest. */
function recognize(field: (name: string) => DataType): State {
  const sum = field("sum");
  if (sum.kind !== "decimal") return averageState(DOUBLE);
  const precision = sum.precision === MAX_PRECISION ? MAX_PRECISION : sum.precision - SUM_DIGITS;
  const { result } = averageState(decimalType(Math.max(precision, sum.scale, 1), sum.scale));
  return exactState(sum, { sum, count: BIGINT }, result);
}

function divideDoubles({ length, fields }: StructVector): Vector {
  const [sums, counts] = fields.map((field) => doublesOf(field));
  return computeDoubles(length, (row) => (counts[row] === 0 ? null : sums[row] / counts[row]));
}

function decimalKernel(type: DecimalType, { options }: Call): (states: StructVector) => Vector {
  const sumType = decimalType(Number(options.sumPrecision), Number(options.sumScale));
  const factor = powerOfTen(type.scale - sumType.scale);
  const divide = (total: bigint | null, count: number): bigint | null => {
    if (count === 0) return null;
    const average = total === null ? null : divideRounded(total * factor, BigInt(count));
    if (average !== null && fitsPrecision(average, type.precision)) return average;
    if (!options.strict) return null;
    if (average === null) throw sumOverflow("avg");
    throw new QueryError("NUMERIC_VALUE_OUT_OF_RANGE", `An average does not fit ${quotedType(type)}. Use \`try_avg\`.`);
  };
  return (states) => {
    const { counts, totals } = readTotals(states, sumType);
    return vectorOf(
      type,
      totals.map((total, row) => divide(total, counts[row])),
    );
  };
}

/** A `tolerant` average is NULL when it overflows. */
function averageOf(tolerant: boolean): Omit<Aggregate, "name"> {
  return {
    arity: [1, 1],
    families: [doubleAverage, exactSum],
    start(args) {
      const input = summand(args);
      return { state: averageState(input.type), inputs: [input] };
    },
    recognize,
    finish({ stored }, { context }): { options: Options } {
      const sum = stored?.fields[0].type;
      if (sum?.kind !== "decimal") return { options: {} };
      return { options: { sumPrecision: sum.precision, sumScale: sum.scale, strict: context.ansi && !tolerant } };
    },
    kernel: (call) => (call.type.kind === "decimal" ? decimalKernel(call.type, call) : divideDoubles),
  };
}

/** The same states, of the first argument in the rows where the second is not NULL either. */
function paired(family: Family): Family {
  return { ...withArguments(family, (args) => [withValidity(args[0], allValid(args))]), name: `paired_${family.name}` };
}

const pairedDoubles = paired(doubleAverage);
const pairedDecimals = paired(exactSum);

function pairAverageOf(averaged: number): Omit<Aggregate, "name"> {
  return {
    ...averageOf(false),
    arity: [2, 2],
    families: [doubleAverage, exactSum, pairedDoubles, pairedDecimals],
    start(args) {
      const inputs = [args.numeric(averaged), args.numeric(1 - averaged)];
      const state = averageState(inputs[0].type);
      return { state: { ...state, family: state.family === exactSum ? pairedDecimals : pairedDoubles }, inputs };
    },
  };
}

export const AVERAGES: readonly Aggregate[] = [
  {
    ...averageOf(false),
    name: "avg",
    aliases: ["mean"],
    doc: documented("avg(x)", "The mean: a DOUBLE, or for a DECIMAL one with four more digits.", [
      "avg(x)",
      "numbers",
      "3",
    ]),
  },
  {
    ...averageOf(true),
    name: "try_avg",
    doc: documented("try_avg(x)", "The mean, or NULL if a DECIMAL overflows.", ["try_avg(x)", "numbers", "3"]),
  },
  {
    ...pairAverageOf(1),
    name: "regr_avgx",
    doc: documented("regr_avgx(y, x)", "The mean of x over the pairs without a NULL.", [
      "regr_avgx(y, x)",
      "pairs",
      "2",
    ]),
  },
  {
    ...pairAverageOf(0),
    name: "regr_avgy",
    doc: documented("regr_avgy(y, x)", "The mean of y over the pairs without a NULL.", [
      "regr_avgy(y, x)",
      "pairs",
      "5",
    ]),
  },
];
