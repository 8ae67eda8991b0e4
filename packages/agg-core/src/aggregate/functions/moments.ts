import type { Options } from "../../plan/expr.js";
import { Moments } from "../accumulators/moments.js";
import { type Aggregate, documented, type State } from "../definition.js";
import { statistic, statisticState, undefinedAnswer } from "./statistics.js";

function momentsState(order: number): State {
  const names = ["n", "avg", "m2", "m3", "m4"].slice(0, order + 1);
  return statisticState(
    { name: `moments_${order}`, create: (_type, _options, memory) => new Moments(memory, order) },
    names,
    ["m2", "m4"],
  );
}

const SECOND_ORDER = momentsState(2);

type Spread = (n: number, m2: number, options: Options) => number | null;

const population: Spread = (n, m2) => m2 / n;
const sample: Spread = (n, m2, options) => (n === 1 ? undefinedAnswer(options) : m2 / (n - 1));

function rootOf(variance: Spread): Spread {
  return (n, m2, options) => {
    const value = variance(n, m2, options);
    return value === null ? null : Math.sqrt(value);
  };
}

function spread(formula: Spread): Omit<Aggregate, "name"> {
  return statistic(SECOND_ORDER, [0], (fields, row, options) => formula(fields[0][row], fields[2][row], options));
}

/** A statistic of the highest moment of a state of `order`. */
function shape(order: number, formula: (n: number, m2: number, moment: number) => number): Omit<Aggregate, "name"> {
  return statistic(momentsState(order), [0], (fields, row, options) =>
    fields[2][row] === 0 ? undefinedAnswer(options) : formula(fields[0][row], fields[2][row], fields[order][row]),
  );
}

export const MOMENTS: readonly Aggregate[] = [
  {
    ...spread(population),
    name: "var_pop",
    doc: documented("var_pop(x)", "The population variance.", ["var_pop(x)", "numbers", "5.5"]),
  },
  {
    ...spread(sample),
    name: "var_samp",
    doc: documented("var_samp(x)", "The sample variance; NULL for one value.", ["var_samp(y)", "pairs", "4"]),
  },
  {
    ...statistic(
      SECOND_ORDER,
      [0],
      (fields, row, options) => (options.population ? population : sample)(fields[0][row], fields[2][row], options),
      ({ context }) => ({ population: context.dialect.populationVariance }),
    ),
    name: "variance",
    doc: documented("variance(x)", "`var_samp`, but `var_pop` in the `dli` dialect.", ["variance(y)", "pairs", "4"]),
  },
  {
    ...spread(rootOf(population)),
    name: "stddev_pop",
    doc: documented("stddev_pop(x)", "The population standard deviation.", ["stddev_pop(x % 2)", "numbers", "0.5"]),
  },
  {
    ...spread(rootOf(sample)),
    name: "stddev_samp",
    aliases: ["stddev", "std"],
    doc: documented("stddev_samp(x)", "The sample standard deviation; NULL for one value.", [
      "stddev_samp(y)",
      "pairs",
      "2",
    ]),
  },
  {
    ...spread((_n, m2) => m2),
    name: "regr_replacement",
    doc: documented("regr_replacement(x)", "The sum of the squared distances from the mean.", [
      "regr_replacement(x)",
      "numbers",
      "22",
    ]),
  },
  {
    ...shape(3, (n, m2, m3) => (Math.sqrt(n) * m3) / Math.sqrt(m2 * m2 * m2)),
    name: "skewness",
    doc: documented("skewness(x)", "The population skewness; NULL if all values are equal.", [
      "skewness(x)",
      "pairs",
      "0",
    ]),
  },
  {
    ...shape(4, (n, m2, m4) => (n * m4) / (m2 * m2) - 3),
    name: "kurtosis",
    doc: documented("kurtosis(x)", "The population kurtosis less 3; NULL if all values are equal.", [
      "kurtosis(y)",
      "pairs",
      "-1.5",
    ]),
  },
];
