import {
  BIGINT,
  type ColumnRef,
  type Context,
  castTo,
  collectColumns,
  column,
  type Expr,
  INT,
  literal,
  type Plan,
  replaceColumns,
  resolveScalar,
  TINYINT,
} from "@tributary/agg-core";
import { fail } from "../errors.js";
import { checkLimit } from "../limits.js";
import { UniqueList } from "../lists.js";
import { planStates, type WantedState } from "../planner/distinct.js";
import { Identities } from "../planner/identity.js";
import { columnsFor, mapState, project, stateExpressions } from "../planner/nodes.js";
import type { Aggregates, GroupingCall } from "./aggregates.js";
import type { Grouping } from "./group-by.js";

/** The rows of an aggregating SELECT, one for each group: its keys, and then the value of each call that is used. */
export class Groups {
  private readonly ids = new Identities();
  private readonly keys = this.ids.list();
  private readonly values = this.ids.list();
  private readonly states = new UniqueList<WantedState>(({ state, distinct }) => distinct + this.ids.ofState(state));
  private readonly sets: Grouping["sets"];
  /** With grouping sets, the aggregation also has `grouping_id` as a key, and the set's number if sets repeat. */
  private readonly markers: readonly (readonly Expr[])[];

  constructor(
    readonly grouping: Grouping,
    private readonly aggregates: Aggregates,
    private readonly context: Context,
  ) {
    for (const key of grouping.keys) this.keys.add(key);
    // The empty set alone is an aggregation without keys, which gives a row even for an empty input.
    this.sets = grouping.keys.length === 0 && grouping.sets?.length === 1 ? undefined : grouping.sets;
    const groupingIds = this.sets?.map((set) => groupingId(set, grouping.keys.length));
    const repeats = new Set(groupingIds).size < (groupingIds?.length ?? 0);
    this.markers = groupingIds?.map((id, set) => [literal(id, BIGINT), ...(repeats ? [literal(set, INT)] : [])]) ?? [
      [],
    ];
  }

  isKey(expr: Expr): boolean {
    return this.keys.find(expr) !== undefined;
  }

  /** An expression over the input and the aggregates, as one over the groups. `stray` is for any other column. */
  bind(whole: Expr, stray: (column: ColumnRef) => Expr): Expr {
    const visit = (expr: Expr): Expr => {
      // A constant argument stays constant even if it is also a key, since its function may depend on that.
      const key = expr.kind === "literal" && expr !== whole ? undefined : this.keys.find(expr);
      if (key !== undefined) return column(key, expr.type);
      if (expr.kind !== "column") return expr.kind === "call" ? { ...expr, args: expr.args.map(visit) } : expr;
      if (expr.index < this.aggregates.start) return stray(expr);
      return column(this.keys.items.length + this.values.add(this.valueOf(expr.index)), expr.type);
    };
    return visit(whole);
  }

  /** Call it after the last `bind`. */
  plan(input: Plan): Plan {
    const keys = this.keys.items;
    const { sets } = this;
    const states = sets ? this.planSets(input, sets) : planStates(input, keys, this.states.items);
    return project(states, [...columnsFor(keys), ...this.values.items]);
  }

  /** Each row goes in once for each set, with NULL for the keys that the set leaves out. */
  private planSets(input: Plan, sets: NonNullable<Grouping["sets"]>): Plan {
    const keys = this.keys.items;
    const used = new Set<number>();
    for (const { state } of this.states.items) for (const expr of stateExpressions(state)) collectColumns(expr, used);
    const carried = [...used].map((index) => this.aggregates.input.bindings[index].expr);
    const allKeys = columnsFor([...keys, ...this.markers[0]]);
    checkLimit("planTerms", sets.length * (allKeys.length + carried.length));

    const passed = columnsFor(carried, keys.length);
    const projections = sets.map((set, index) => [
      ...keys.map(({ type }, key) => (set.includes(key) ? column(key, type) : literal(null, type))),
      ...this.markers[index],
      ...passed,
    ]);
    const places = new Map([...used].map((index, place) => [index, allKeys.length + place]));
    const move = (expr: Expr): Expr =>
      replaceColumns(expr, ({ index, type }) => column(places.get(index) as number, type));
    const wanted = this.states.items.map(({ state, distinct }) => ({ state: mapState(state, move), distinct }));
    return planStates({ kind: "expand", input: project(input, [...keys, ...carried]), projections }, allKeys, wanted);
  }

  /** The value of a call, over the aggregation's keys and states. */
  private valueOf(place: number): Expr {
    const call = this.aggregates.calls[place - this.aggregates.start];
    if (call.kind !== "aggregate") return this.groupingValue(call);
    const firstState = this.keys.items.length + this.markers[0].length;
    return call.finish(column(firstState + this.states.add(call), call.state.type));
  }

  private groupingValue({ kind, args, position }: GroupingCall): Expr {
    if (this.grouping.sets === undefined) {
      fail("UNSUPPORTED_GROUPING_EXPRESSION", `${kind}() needs GROUPING SETS, ROLLUP or CUBE.`, position);
    }
    const { length } = this.keys.items;
    const id = this.sets ? column(length, BIGINT) : literal(0n, BIGINT);
    const places = args.map((arg) => this.keys.find(arg));
    if (kind === "grouping_id") {
      if (args.length === 0 || (args.length === length && places.every((place, index) => place === index))) return id;
      fail("GROUPING_ID_COLUMN_MISMATCH", "grouping_id() takes no argument, or all the keys in their order.", position);
    }
    const place = places[0] ?? fail("GROUPING_COLUMN_MISMATCH", "The argument of grouping() is not a key.", position);
    const bit = resolveScalar("bit_get", [id, literal(length - 1 - place, INT)], this.context);
    return castTo(bit, TINYINT, this.context);
  }
}

/** A bit for each key, the first key's highest. It is set if the key is left out. */
function groupingId(set: readonly number[], keyCount: number): bigint {
  let id = 0n;
  for (let key = 0; key < keyCount; key++) id = (id << 1n) | (set.includes(key) ? 0n : 1n);
  return BigInt.asIntN(64, id);
}
