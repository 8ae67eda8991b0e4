import {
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
import type { Expression, Select, SortItem } from "../syntax/tree.js";
import { type ExpressionAnalyzer, rowScope, typeText } from "./expressions.js";
import { resolveHaving } from "./having.js";
import { Names } from "./names.js";
import { resolveOrderBy } from "./order-by.js";
import type { Relation } from "./relation.js";
import { Selection } from "./selection.js";

/** One SELECT, with the ORDER BY that follows it, since that can see the input as well as the select list. */
export function resolveSelect(
  select: Select,
  order: readonly SortItem[],
  source: Relation,
  analyzer: ExpressionAnalyzer,
): Relation {
  const input = Names.of(source.columns);
  const rows = filter(source.plan, select.where && resolveWhere(select.where, input, analyzer));
  const selection = new Selection(select, input, analyzer);
  const { groups, outputs } = selection;
  const exprs = selection.expressions();
  const having = groups && select.having && resolveHaving(select.having, selection, groups);
  const sortKeys = resolveOrderBy(order, selection);

  const columns = outputs.map((output) => output.column);
  const kept = groups ? filter(groups.plan(rows), having) : rows;
  if (!select.distinct) return { plan: sortedProjection(kept, exprs, sortKeys), columns };
  const distinct = distinctRows({ plan: project(kept, exprs), columns }, select.position);
  return { plan: sortedProjection(distinct, columnsFor(columns), sortKeys), columns };
}

export function distinctRows({ plan, columns }: Relation, position: Position): Plan {
  const map = columns.find(({ type }) => !isOrderable(type));
  if (map) throw unsupported(`DISTINCT or UNION over a MAP, which the column ${quoted(map.name)} holds`, position);
  return aggregate(plan, columnsFor(columns), []);
}

function resolveWhere(node: Expression, input: Names, analyzer: ExpressionAnalyzer): Expr {
  const { expr } = analyzer.resolve(node, rowScope(input, "WHERE", "INVALID_WHERE_CONDITION"));
  if (expr.type.kind === "boolean") return expr;
  return fail("DATATYPE_MISMATCH", `WHERE needs a BOOLEAN, not ${typeText(expr.type)}.`, node.position);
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
