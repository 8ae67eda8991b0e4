import { BOOLEAN, call, column, type Expr, INT, literal, type Plan, type StateCall } from "@tributary/agg-core";
import { checkLimit } from "../limits.js";
import { UniqueList } from "../lists.js";
import { Identities } from "./identity.js";
import { aggregate, columnsFor, filter, project, union } from "./nodes.js";

export interface WantedState {
  readonly state: StateCall;
  /** Whether the state must see each combination of its arguments once. */
  readonly distinct: boolean;
}

/** One aggregation of the first level: the distinct `args` of each group, or its plain `states`. */
interface Branch {
  readonly args: UniqueList<Expr>;
  readonly states: StateCall[];
  readonly filter?: Expr;
}

/**
 * Gives the keys and then the wanted states. DISTINCT takes two levels. The first has a branch for each list of
 * DISTINCT arguments, which groups by the keys and the arguments, and one branch for all plain states. The second
 * groups their union by the keys. Separate branches read only their own columns, keep their group tables narrow, and
 * let the plain states see the rows in table order.
 */
export function planStates(input: Plan, keys: readonly Expr[], wanted: readonly WantedState[]): Plan {
  if (!wanted.some(({ distinct }) => distinct))
    return aggregate(
      input,
      keys,
      wanted.map(({ state }) => state),
    );
  const { branches, homes } = assignBranches(wanted, keys.length > 0);
  const outputs = branches.map(({ args, states }) => columnsFor([...args.items, ...states], keys.length));
  const starts = [keys.length];
  for (const { length } of outputs) starts.push(starts[starts.length - 1] + length);
  const width = starts[branches.length];
  checkLimit("planTerms", width * branches.length);

  const groupKeys = columnsFor(keys);
  const firstLevel = branches.map((branch, tag) => {
    const grouped = aggregate(filter(input, branch.filter), [...keys, ...branch.args.items], branch.states);
    const padded = outputs.flatMap((own, other) => (other === tag ? own : own.map(({ type }) => literal(null, type))));
    return project(grouped, [...groupKeys, ...padded, literal(tag, INT)]);
  });
  const secondLevel = wanted.map(({ state: whole, distinct }, index): StateCall => {
    const { filter: _, ...state } = whole;
    const tag = homes[index];
    const own = (place: number): Expr => column(starts[tag] + place, outputs[tag][place].type);
    if (!distinct) return { ...state, input: "states", args: [own(branches[tag].states.indexOf(whole))] };
    const args = state.args.map((arg) => (arg.kind === "literal" ? arg : own(branches[tag].args.add(arg))));
    const isOwnRow = call("=", [column(width, INT), literal(tag, INT)], BOOLEAN);
    return { ...state, args, ...(branches.length > 1 && { filter: isOwnRow }) };
  });
  return aggregate(union(firstLevel), groupKeys, secondLevel);
}

/** `homes` has the place of each wanted state's branch. */
function assignBranches(wanted: readonly WantedState[], grouped: boolean): { branches: Branch[]; homes: number[] } {
  const ids = new Identities();
  const branches = new UniqueList<Branch>(
    ({ args, filter }) => `${args.items.map(ids.of).sort()} ${filter && ids.of(filter)}`,
  );
  const plain = (): Branch => ({ args: ids.list(), states: [] });
  const homes = wanted.map(({ state, distinct }) => {
    if (!distinct) {
      const home = branches.add(plain());
      branches.items[home].states.push(state);
      return home;
    }
    const varying = state.args.filter((arg) => arg.kind !== "literal");
    const args = ids.list();
    // Without any key the branch would give a row even for an empty input.
    for (const arg of varying.length > 0 ? varying : [literal(true, BOOLEAN)]) args.add(arg);
    return branches.add({ args, states: [], filter: state.filter });
  });
  // A group is listed even if every FILTER rejects all of its rows.
  if (grouped && branches.items.every((branch) => branch.filter)) branches.add(plain());
  return { branches: branches.items, homes };
}
