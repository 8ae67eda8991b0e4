import { Region } from "../../heap.js";
import { type Call, type Expr, literal } from "../../plan/expr.js";
import { arrayType, BIGINT, BOOLEAN, DOUBLE, isIntegral } from "../../types.js";
import { withLoops } from "../../vector/loops.js";
import { repeated } from "../../vector/values.js";
import { float64Vector, isValid, type StructVector, type Vector } from "../../vector/vector.js";
import { doublesOf } from "../accumulators/columns.js";
import { flatLists } from "../accumulators/lists.js";
import { soleOrdering } from "../arguments.js";
import type { AggregateRequest } from "../contract.js";
import { type Aggregate, displayCall, documented, type Family, layout, type State } from "../definition.js";
import { condensePercentiles } from "../quantiles/condense.js";
import { percentileOf, percentileRule } from "../quantiles/rule.js";
import { rankBySelection, rankWeighted } from "../quantiles/select.js";
import { PercentileValues } from "../quantiles/values.js";
import { isCount } from "../stored.js";
import { readPercentages, shapeAnswers } from "./percentages.js";

const family: Family = {
  name: "percentile",
  create: (_type, _options, memory) => new PercentileValues(memory),
  condense: condensePercentiles,
  check(stored) {
    stored.required("values");
    stored.checkItems("values");
    stored.checkItems("counts", isCount);
    stored.checkPaired("values", "counts");
  },
};

const state: State = { family, type: layout({ values: arrayType(DOUBLE), counts: arrayType(BIGINT) }), result: DOUBLE };

function kernel({ type, options }: Call): (states: StructVector) => Vector {
  const rule = percentileRule(options);
  const { percentages } = rule;
  return ({ length, fields }) => {
    if (percentages.length === 0) return repeated(type, null, length);
    const [valueLists, countLists] = fields.map(flatLists);
    const [values, counts] = [valueLists, countLists].map(({ items }) => doublesOf(items));
    const answers = new Float64Array(length * percentages.length);
    const present = new Uint8Array(length);
    withLoops((_loops, scratch) => {
      const copy = new Region(scratch);
      for (let row = 0; row < length; row++) {
        const start = valueLists.offsets[row];
        const end = valueLists.offsets[row + 1];
        if (start === end) continue;
        const ranked = isValid(countLists, row)
          ? rankWeighted(values.subarray(start, end), counts.subarray(countLists.offsets[row]))
          : rankBySelection(scratch, copy, values.subarray(start, end));
        const valueAt = (rank: number): number => ranked.valueAt(rank);
        for (let i = 0; i < percentages.length; i++) {
          answers[row * percentages.length + i] = percentileOf(rule, percentages[i], ranked.count, valueAt);
        }
        present[row] = 1;
      }
    });
    return shapeAnswers(type, float64Vector(answers), present);
  };
}

const shared: Omit<Aggregate, "name" | "arity"> = {
  families: [family],
  start(args) {
    const x = args.numeric(0);
    return { state, inputs: [isIntegral(x.type) ? x : args.cast(x, DOUBLE)] };
  },
  recognize: () => state,
  kernel,
};

/** Its other members see the ordered values, p, and whether the order is descending. */
function inverseDistribution(discrete: boolean): Omit<Aggregate, "name"> {
  return {
    ...shared,
    arity: [1, 1],
    parameters: [1, 2],
    withinGroup(request: AggregateRequest): Expr[] {
      const { expr, descending } = soleOrdering(request);
      return [expr, ...request.args, literal(descending, BOOLEAN)];
    },
    finish(_state, args) {
      const { type, options } = readPercentages(args, DOUBLE);
      return { type, options: { ...options, discrete, descending: args.flag(2, "direction") } };
    },
    display: (call) =>
      `${displayCall(call)} WITHIN GROUP (ORDER BY ${call.orderNames[0]}${call.withinGroup[0].descending ? " DESC" : ""})`,
  };
}

export const PERCENTILES: readonly Aggregate[] = [
  {
    ...shared,
    name: "percentile",
    arity: [2, 3],
    parameters: [1, 1],
    doc: documented(
      "percentile(x, p[, frequency])",
      "The exact percentile, interpolated. p is from 0 to 1, or an array of such. Each row counts `frequency` times.",
      ["percentile(x, array(0.5, 0.75))", "numbers", "[2,3.25]"],
    ),
    start(args) {
      const { inputs } = shared.start(args);
      const frequency = args.has(2) ? args.typed(2, "integral") : undefined;
      const isPlain = frequency === undefined || (frequency.kind === "literal" && Number(frequency.value) === 1);
      return { state, inputs: isPlain ? inputs : [...inputs, frequency] };
    },
    finish: (_state, args) => readPercentages(args, DOUBLE, args.context.dialect.badPercentageIsNull),
    display: (call) => displayCall({ ...call, argNames: [...call.argNames, "1"].slice(0, 3) }),
  },
  {
    ...shared,
    name: "median",
    arity: [1, 1],
    doc: documented("median(x)", "The exact percentile 0.5.", ["median(y)", "pairs", "5"]),
    finish: () => ({ options: { percentages: "[0.5]" } }),
  },
  {
    ...inverseDistribution(false),
    name: "percentile_cont",
    doc: documented("percentile_cont(p) WITHIN GROUP (ORDER BY x)", "The exact percentile, interpolated.", [
      "percentile_cont(0.75) WITHIN GROUP (ORDER BY x)",
      "numbers",
      "3.25",
    ]),
  },
  {
    ...inverseDistribution(true),
    name: "percentile_disc",
    doc: documented(
      "percentile_disc(p) WITHIN GROUP (ORDER BY x)",
      "The first value, as a DOUBLE, at which the share of the values so far reaches p.",
      ["percentile_disc(0.75) WITHIN GROUP (ORDER BY x)", "numbers", "2"],
    ),
  },
];
