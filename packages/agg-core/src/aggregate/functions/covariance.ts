import type { Options } from "../../plan/expr.js";
import { Comoments } from "../accumulators/moments.js";
import { type Aggregate, documented, type State } from "../definition.js";
import { statistic, statisticState, undefinedAnswer } from "./statistics.js";

const NAMES = ["n", "xAvg", "yAvg", "ck", "xMk", "yMk"];
const [N, X_AVG, Y_AVG, CK, X_MK, Y_MK] = NAMES.keys();

function pairState(name: string, lastField: number): State {
  const names = NAMES.slice(0, lastField + 1);
  return statisticState({ name, create: (_type, _options, memory) => new Comoments(memory, names.length) }, names, [
    "xMk",
    "yMk",
  ]);
}

const COVARIANCE = pairState("covariance", CK);
const CORRELATION = pairState("correlation", Y_MK);

type Columns = readonly Float64Array[];

/** The `regr_` functions take y first. */
function regression(formula: (state: Columns, row: number) => number | null): Omit<Aggregate, "name"> {
  return statistic(CORRELATION, [1, 0], formula);
}

function correlation(state: Columns, row: number, options: Options): number | null {
  if (state[N][row] === 1) return undefinedAnswer(options);
  if (state[X_MK][row] === 0 || state[Y_MK][row] === 0) return options.constantIsNaN ? Number.NaN : null;
  return state[CK][row] / Math.sqrt(state[X_MK][row] * state[Y_MK][row]);
}

function slope(state: Columns, row: number): number | null {
  return state[X_MK][row] === 0 ? null : state[CK][row] / state[X_MK][row];
}

function intercept(state: Columns, row: number): number | null {
  const rise = slope(state, row);
  return rise === null ? null : state[Y_AVG][row] - rise * state[X_AVG][row];
}

function determination(state: Columns, row: number): number | null {
  if (state[X_MK][row] === 0) return null;
  return state[Y_MK][row] === 0 ? 1 : (state[CK][row] * state[CK][row]) / (state[X_MK][row] * state[Y_MK][row]);
}

export const COVARIANCES: readonly Aggregate[] = [
  {
    ...statistic(COVARIANCE, [0, 1], (state, row) => state[CK][row] / state[N][row]),
    name: "covar_pop",
    doc: documented("covar_pop(x, y)", "The population covariance.", ["covar_pop(x, x)", "pairs", "1.25"]),
  },
  {
    ...statistic(COVARIANCE, [0, 1], (state, row, options) =>
      state[N][row] === 1 ? undefinedAnswer(options) : state[CK][row] / (state[N][row] - 1),
    ),
    name: "covar_samp",
    doc: documented("covar_samp(x, y)", "The sample covariance; NULL for one pair.", [
      "covar_samp(x, y)",
      "pairs",
      "2",
    ]),
  },
  {
    ...statistic(CORRELATION, [0, 1], correlation, ({ context }) => ({
      constantIsNaN: context.dialect.constantCorrelationIsNaN,
    })),
    name: "corr",
    doc: documented("corr(x, y)", "Pearson's correlation; NULL for one pair or a constant column.", [
      "corr(x, y)",
      "pairs",
      "1",
    ]),
  },
  {
    ...regression((state, row) => state[X_MK][row]),
    name: "regr_sxx",
    doc: documented("regr_sxx(y, x)", "The sum of x's squared distances from its mean, over the pairs.", [
      "regr_sxx(y, x)",
      "pairs",
      "2",
    ]),
  },
  {
    ...regression((state, row) => state[Y_MK][row]),
    name: "regr_syy",
    doc: documented("regr_syy(y, x)", "The sum of y's squared distances from its mean, over the pairs.", [
      "regr_syy(y, x)",
      "pairs",
      "8",
    ]),
  },
  {
    ...regression((state, row) => state[CK][row]),
    name: "regr_sxy",
    doc: documented("regr_sxy(y, x)", "The sum of the products of x's and y's distances from their means.", [
      "regr_sxy(y, x)",
      "pairs",
      "4",
    ]),
  },
  {
    ...regression(slope),
    name: "regr_slope",
    doc: documented("regr_slope(y, x)", "The slope of the least-squares line.", ["regr_slope(y, x)", "pairs", "2"]),
  },
  {
    ...regression(intercept),
    name: "regr_intercept",
    doc: documented("regr_intercept(y, x)", "Where the least-squares line meets x = 0.", [
      "regr_intercept(y, x)",
      "pairs",
      "1",
    ]),
  },
  {
    ...regression(determination),
    name: "regr_r2",
    doc: documented("regr_r2(y, x)", "The share of y's variance that the least-squares line explains.", [
      "regr_r2(y, x)",
      "pairs",
      "1",
    ]),
  },
];
