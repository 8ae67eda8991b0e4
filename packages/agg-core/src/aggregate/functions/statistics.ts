import type { Options } from "../../plan/expr.js";
import { DOUBLE } from "../../types.js";
import { float64Vector, isValid, type Vector } from "../../vector/vector.js";
import { computeDoubles, doublesOf } from "../accumulators/columns.js";
import type { Arguments } from "../arguments.js";
import { type Aggregate, type Family, layout, type State } from "../definition.js";
import type { StoredStates } from "../stored.js";

// What the statistics of one and of two columns share: a state of doubles that starts with the count `n`.

/** The answer for one state with n > 0. `fields` are the state's columns. */
type Formula = (fields: readonly Float64Array[], row: number, options: Options) => number | null;

/** `evenMoments` are the fields that cannot be negative. */
export function statisticState(
  family: Pick<Family, "name" | "create">,
  names: readonly string[],
  evenMoments: readonly string[],
): State {
  const load = (stored: StoredStates): Vector[] => {
    const counts = stored.counts("n");
    return names.map((name) => {
      // SQL's own aggregates give NULL over no rows, and so do states that were written with them.
      const field = stored.field(name);
      const values = doublesOf(field).map((value, row) => (isValid(field, row) ? value : 0));
      stored.checkRows(`\`${name}\` is NULL`, (row) => counts[row] === 0 || isValid(field, row));
      stored.checkRows(`\`${name}\` is not 0, though \`n\` is`, (row) => counts[row] > 0 || values[row] === 0);
      if (evenMoments.includes(name)) stored.checkRows(`\`${name}\` is negative`, (row) => !(values[row] < 0));
      return float64Vector(values);
    });
  };
  const type = layout(Object.fromEntries(names.map((name) => [name, DOUBLE])));
  return { family: { ...family, load }, type, result: DOUBLE };
}

/** `argumentOrder` lists the arguments as the state takes them. */
export function statistic(
  state: State,
  argumentOrder: readonly number[],
  formula: Formula,
  dialectOptions?: (args: Arguments) => Options,
): Omit<Aggregate, "name"> {
  return {
    arity: [argumentOrder.length, argumentOrder.length],
    families: [state.family],
    start: (args) => ({ state, inputs: argumentOrder.map((index) => args.double(index)) }),
    recognize: () => state,
    finish(_state, args) {
      const legacy = args.setting(args.context.dialect.legacyStatisticsSetting, false);
      return { options: { legacy, ...dialectOptions?.(args) } };
    },
    kernel:
      ({ options }) =>
      (states) => {
        const fields = states.fields.map((field) => doublesOf(field));
        return computeDoubles(states.length, (row) => (fields[0][row] === 0 ? null : formula(fields, row, options)));
      },
  };
}

/** The answer where a statistic would divide by zero. */
export function undefinedAnswer({ legacy }: Options): number | null {
  return legacy ? Number.NaN : null;
}
