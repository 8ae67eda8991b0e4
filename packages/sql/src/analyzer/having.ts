import { BOOLEAN, type ColumnRef, castTo, collectColumns, type Expr } from "@tributary/agg-core";
import { at } from "../errors.js";
import type { Expression, Name } from "../syntax/tree.js";
import type { Groups } from "./groups.js";
import { type Match, unlessMisfit } from "./names.js";
import type { Selection } from "./selection.js";

/** A name is the input's column where that makes a key or a part of one, and else a name of the select list. */
export function resolveHaving(node: Expression, selection: Selection, groups: Groups): Expr {
  const { analyzer, input, outputNames } = selection;
  const { position } = node;
  const resolve = (isGrouped: (column: ColumnRef) => boolean): Expr => {
    const grouped = (name: Name): Match | undefined => {
      const match = input.find(name);
      if (match === undefined || !isGrouped(match.term.expr as ColumnRef)) return undefined;
      return { term: analyzer.fields(match, name.position), fields: [] };
    };
    const scope = selection.scope(
      (name) => unlessMisfit(() => grouped(name)) ?? outputNames.find(name) ?? input.find(name),
    );
    const { expr } = analyzer.resolve(node, scope);
    return at(position, () => castTo(expr, BOOLEAN, analyzer.context));
  };

  const inKeys = new Set<number>();
  for (const key of groups.grouping.keys) collectColumns(key, inKeys);
  let isBound = true;
  const condition = groups.bind(
    resolve(({ index }) => inKeys.has(index)),
    (stray) => {
      isBound = false;
      return stray;
    },
  );
  if (isBound) return condition;
  return groups.bind(
    resolve((column) => groups.isKey(column)),
    (stray) => selection.unavailable(stray, "HAVING", "keys, aggregates and the select list", position),
  );
}
