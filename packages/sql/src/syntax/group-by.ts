import type { ExpressionParser } from "./expressions.js";
import type { Expression, GroupBy, GroupItem } from "./tree.js";

/** What follows GROUP BY. */
export function parseGroupBy(parser: ExpressionParser): GroupBy {
  const { cursor } = parser;
  const { position } = cursor;
  if (cursor.at("WITH", "ROLLUP") || cursor.at("WITH", "CUBE")) cursor.unexpected("an expression");
  const items = cursor.list((): GroupItem => analytics(parser) ?? { kind: "set", expressions: [parser.expression()] });
  const expressions = items.flatMap((item) => (item.kind === "set" ? item.expressions : []));
  if (expressions.length < items.length) return { position, items, declared: [] };
  if (cursor.accept("WITH")) {
    const keyword = cursor.acceptOne("ROLLUP", "CUBE") ?? cursor.unexpected("ROLLUP or CUBE");
    const units = expressions.map((expression) => [expression]);
    return { position, items: [{ kind: keyword === "CUBE" ? "cube" : "rollup", units }], declared: [] };
  }
  const sets = cursor.at("GROUPING", "SETS") ? analytics(parser) : undefined;
  return sets ? { position, items: [sets], declared: expressions } : { position, items, declared: [] };
}

function analytics(parser: ExpressionParser): GroupItem | undefined {
  const { cursor } = parser;
  const inside = <T>(item: () => T): T[] => cursor.nested(() => cursor.parenthesized(() => cursor.list(item)));
  if (cursor.accept("GROUPING", "SETS")) {
    const set = (): GroupItem => ({ kind: "set", expressions: cursor.accept("(", ")") ? [] : unit(parser) });
    return { kind: "sets", items: inside(() => analytics(parser) ?? set()) };
  }
  const keyword = cursor.peek(1).key === "(" ? cursor.acceptOne("ROLLUP", "CUBE") : undefined;
  return keyword && { kind: keyword === "CUBE" ? "cube" : "rollup", units: inside(() => unit(parser)) };
}

/** `a` or `(a, b)`. */
function unit(parser: ExpressionParser): readonly Expression[] {
  const expression = parser.expression();
  return expression.kind === "row" ? expression.items : [expression];
}
