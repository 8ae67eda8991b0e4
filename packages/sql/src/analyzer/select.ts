import {
  type ColumnRef,
  collectColumns,
  column,
  type Expr,
  isOrderable,
  type Plan,
  type Position,
  type SortKey,
  unsupported,
} from "@tributary/agg-core";
import { fail, quoted } from "../errors.js";
import { Identities } from "../planner/identity.js";
import { aggregate, columnsFor, filter, project } from "../planner/nodes.js";
import type { Expression, Name, Select, SortItem } from "../syntax/tree.js";
import { Aggregates } from "./aggregates.js";
import { type ExpressionAnalyzer, rowScope, type Scope, typeText } from "./expressions.js";
import { GroupByAnalyzer, type Grouping } from "./group-by.js";
import { Groups } from "./groups.js";
import { type Match, Names } from "./names.js";
import type { Column, Relation } from "./relation.js";
import { isAll, type Output, ordinalOf, resolveSelectList } from "./select-list.js";

/** One SELECT, with the ORDER BY that follows it, since that can see the input as well as the select list. */
export class SelectAnalyzer {
  private readonly input: Names;
  private readonly aggregates: Aggregates;
  private readonly outputs: readonly Output[];
  private readonly outputNames: Names;
  private readonly grouping?: Grouping;
  private readonly groups?: Groups;
  private readonly where?: Expr;

  constructor(
    private readonly select: Select,
    private readonly source: Relation,
    private readonly analyzer: ExpressionAnalyzer,
  ) {
    const { items, where, groupBy, having, position } = select;
    analyzer.environment.budget.spend(source.columns.length, position);
    this.input = Names.of(source.columns);
    this.where = where && this.condition(where, rowScope(this.input, "WHERE", "INVALID_WHERE_CONDITION"), "WHERE");
    this.aggregates = new Aggregates(analyzer, this.input);
    this.outputs = resolveSelectList(items, analyzer, this.aggregates);
    this.outputNames = new Names(this.outputs);
    if (groupBy) this.grouping = new GroupByAnalyzer(analyzer, this.aggregates, this.outputs).resolve(groupBy);
    else if (having || this.aggregates.calls.length > 0) this.grouping = { keys: [] };
    this.groups = this.grouping && new Groups(this.grouping, this.aggregates, analyzer.context);
  }

  relation(order: readonly SortItem[]): Relation {
    const { select, groups, outputs } = this;
    const having = groups && select.having && this.having(select.having, groups);
    const sortKeys = order.flatMap((item) => this.sortKeys(item, order.length === 1));
    const exprs = outputs.map(({ expr, position }) => this.bind(expr, (stray) => this.ungrouped(stray, position)));
    const columns = outputs.map((output) => output.column);
    const rows = filter(this.source.plan, this.where);
    const kept = groups ? filter(groups.plan(rows), having) : rows;
    if (!select.distinct) return { plan: sortedProjection(kept, exprs, sortKeys), columns };
    const distinct = distinctRows({ plan: project(kept, exprs), columns }, select.position);
    return { plan: sortedProjection(distinct, columnsFor(columns), sortKeys), columns };
  }

  private bind(expr: Expr, stray: (column: ColumnRef) => Expr): Expr {
    return this.groups ? this.groups.bind(expr, stray) : expr;
  }

  private condition(node: Expression, scope: Scope, clause: string): Expr {
    const { expr } = this.analyzer.resolve(node, scope);
    if (expr.type.kind === "boolean") return expr;
    return fail("DATATYPE_MISMATCH", `${clause} needs a BOOLEAN, not ${typeText(expr.type)}.`, node.position);
  }

  /** The scope of HAVING and ORDER BY. Inside an aggregate, a column of the input comes before an alias. */
  private lateScope(find: Scope["find"]): Scope {
    const { input, outputNames: outputs, aggregates } = this;
    const inAggregate = (name: Name): Match | undefined => input.find(name) ?? outputs.find(name);
    const refusal = rowScope(input, "the ORDER BY of a query that does not aggregate", "UNSUPPORTED_EXPR_FOR_OPERATOR");
    return {
      input,
      outputs,
      find,
      aggregate: this.groups ? (call) => aggregates.add(call, inAggregate) : refusal.aggregate,
    };
  }

  /** A name is the input's column where that makes a key or a part of one, and else a name of the select list. */
  private having(node: Expression, groups: Groups): Expr {
    const attempt = (isGrouped: (column: ColumnRef) => boolean, stray: (column: ColumnRef) => Expr): Expr => {
      const scope = this.lateScope((name) => {
        const match = this.input.find(name);
        if (match && isGrouped(match.term.expr as ColumnRef)) return match;
        return this.outputNames.find(name) ?? match;
      });
      return groups.bind(this.condition(node, scope, "HAVING"), stray);
    };
    const inKeys = new Set<number>();
    for (const key of this.grouping?.keys ?? []) collectColumns(key, inKeys);
    const strays: ColumnRef[] = [];
    const condition = attempt(
      ({ index }) => inKeys.has(index),
      (stray) => strays[strays.push(stray) - 1],
    );
    if (strays.length === 0) return condition;
    return attempt(
      (column) => groups.isKey(column),
      (stray) => this.unavailable(stray, "HAVING", node.position),
    );
  }

  /** A name is first one of the select list. With DISTINCT the keys read the select list's columns. */
  private sortKeys({ expression: node, descending, nullsFirst }: SortItem, isOnlyItem: boolean): SortKey[] {
    const { outputs, outputNames, input } = this;
    const { position } = node;
    const find = (name: Name): Match | undefined =>
      outputNames.isAmbiguous(name) ? input.find(name) : (outputNames.find(name) ?? input.find(name));
    const all = isOnlyItem && isAll(node) && !outputNames.locate(node) ? outputs : undefined;
    const terms = all ?? [ordinalOf(node, outputs, "ORDER") ?? this.analyzer.resolve(node, this.lateScope(find))];
    const stray = (column: ColumnRef): never => this.unavailable(column, "ORDER BY", position);
    return terms.map(({ expr }) => {
      if (!isOrderable(expr.type)) fail("DATATYPE_MISMATCH", `${typeText(expr.type)} cannot be sorted.`, position);
      if (this.select.distinct) return { expr: this.overOutputs(expr, stray), descending, nullsFirst };
      const output = outputs.find((one) => one.expr === expr);
      return {
        expr: this.bind(expr, output ? (column) => this.ungrouped(column, output.position) : stray),
        descending,
        nullsFirst,
      };
    });
  }

  private overOutputs(whole: Expr, stray: (column: ColumnRef) => Expr): Expr {
    const ids = new Identities();
    const places = new Map(this.outputs.map(({ expr }, place) => [ids.of(expr), place]));
    const visit = (expr: Expr): Expr => {
      if (expr.kind === "literal") return expr;
      const place = places.get(ids.of(expr));
      if (place !== undefined) return column(place, expr.type);
      return expr.kind === "call" ? { ...expr, args: expr.args.map(visit) } : stray(expr);
    };
    return visit(whole);
  }

  private ungrouped({ index }: ColumnRef, position: Position): never {
    const name = quoted(this.source.columns[index].name);
    const { keys = [], sets, inferred } = this.grouping ?? {};
    const advice = `Add it to GROUP BY, or wrap it in an aggregate such as any_value(${name}).`;
    if (keys.length > 0 || sets) {
      fail("MISSING_AGGREGATION", `The column ${name} is neither grouped by nor aggregated. ${advice}`, position);
    }
    if (inferred)
      fail("UNRESOLVED_ALL_IN_GROUP_BY", `GROUP BY ALL finds no key that covers ${name}. List the keys.`, position);
    fail(
      "MISSING_GROUP_BY",
      `The query aggregates without GROUP BY, but selects the column ${name}. ${advice}`,
      position,
    );
  }

  private unavailable({ index }: ColumnRef, clause: string, position: Position): never {
    const source: Column | undefined = this.source.columns[index];
    const what = source ? `The column ${quoted(source.name)}` : "An aggregate";
    const rule =
      this.select.distinct && clause !== "HAVING"
        ? "what SELECT DISTINCT lists"
        : "keys, aggregates and the select list";
    fail("UNRESOLVED_COLUMN", `${what} cannot be resolved in ${clause}, which sees only ${rule}.`, position);
  }
}

export function distinctRows({ plan, columns }: Relation, position: Position): Plan {
  const map = columns.find(({ type }) => !isOrderable(type));
  if (map) throw unsupported(`DISTINCT or UNION over a MAP, which the column ${quoted(map.name)} holds`, position);
  return aggregate(plan, columnsFor(columns), []);
}

/** The projection comes first, so that what is sorted and sent are its values and not, say, aggregate states. */
function sortedProjection(input: Plan, exprs: readonly Expr[], order: readonly SortKey[]): Plan {
  if (order.length === 0) return project(input, exprs);
  const computed = new Identities().list();
  const place = (expr: Expr): Expr => column(computed.add(expr), expr.type);
  const outputs = exprs.map(place);
  const keys = order.map((key) => ({ ...key, expr: place(key.expr) }));
  return project({ kind: "sort", input: project(input, computed.items), keys }, outputs);
}
