import { type ColumnRef, column, type Expr, isOrderable, type SortKey } from "@tributary/agg-core";
import { fail } from "../errors.js";
import { Identities } from "../planner/identity.js";
import type { Expression, SortItem } from "../syntax/tree.js";
import { typeText } from "./expressions.js";
import { unlessMisfit } from "./names.js";
import { isAll, ordinalOf } from "./select-list.js";
import type { Selection } from "./selection.js";

type Binder = (expr: Expr, stray: (column: ColumnRef) => Expr) => Expr;

/** The keys read what the select list reads, or with DISTINCT the select list's own columns. */
export function resolveOrderBy(order: readonly SortItem[], selection: Selection): SortKey[] {
  const { outputs, outputNames, input } = selection;
  const { distinct } = selection.select;
  const bind: Binder = distinct ? overOutputs(selection) : (expr, stray) => selection.bind(expr, stray);
  const visible = distinct ? "what SELECT DISTINCT lists" : "keys, aggregates and the select list";
  return order.flatMap(({ expression: node, descending, nullsFirst }) => {
    const { position } = node;
    const all = order.length === 1 && isAll(node) && !outputNames.locate(node) && !input.locate(node);
    return (all ? outputs : [sortTerm(node, selection)]).map(({ expr }) => {
      if (!isOrderable(expr.type)) fail("DATATYPE_MISMATCH", `${typeText(expr.type)} cannot be sorted.`, position);
      const bound = bind(expr, (stray) => selection.unavailable(stray, "ORDER BY", visible, position));
      return { expr: bound, descending, nullsFirst };
    });
  });
}

/** Names are those of the select list, unless they are missing there, ambiguous, or lack the part that is asked for. */
function sortTerm(node: Expression, selection: Selection): { readonly expr: Expr } {
  const { analyzer, outputs, outputNames, input } = selection;
  const outputsFirst = selection.scope((name) => unlessMisfit(() => outputNames.find(name)) ?? input.find(name));
  const inputFirst = selection.scope((name) => input.find(name) ?? outputNames.find(name));
  return (
    ordinalOf(node, outputs, "ORDER") ??
    unlessMisfit(() => analyzer.resolve(node, outputsFirst)) ??
    analyzer.resolve(node, inputFirst)
  );
}

function overOutputs({ outputs }: Selection): Binder {
  const ids = new Identities();
  const places = new Map(outputs.map(({ expr }, place) => [ids.of(expr), place]));
  const bind: Binder = (expr, stray) => {
    if (expr.kind === "literal") return expr;
    const place = places.get(ids.of(expr));
    if (place !== undefined) return column(place, expr.type);
    return expr.kind === "call" ? { ...expr, args: expr.args.map((arg) => bind(arg, stray)) } : stray(expr);
  };
  return bind;
}
