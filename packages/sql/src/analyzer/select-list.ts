import { castTo, type Position, unsupported } from "@tributary/agg-core";
import { fail } from "../errors.js";
import { valueTerms } from "../planner/size.js";
import type { Expression, Name } from "../syntax/tree.js";
import type { Aggregates } from "./aggregates.js";
import type { ExpressionAnalyzer, Scope } from "./expressions.js";
import { type Binding, type Match, Names, originOf } from "./names.js";
import type { Column, Term } from "./relation.js";

/** One column of a select list. */
export interface Output extends Binding {
  readonly position: Position;
  readonly usesLateralAlias: boolean;
  readonly fromStar: boolean;
}

/** A name is a column of the input, or else an alias further left in the list. */
export function resolveSelectList(
  items: readonly Expression[],
  analyzer: ExpressionAnalyzer,
  aggregates: Aggregates,
): Output[] {
  const { input } = aggregates;
  const aliases = new Names();
  let usesLateralAlias = false;
  const lateral = (name: Name): Match | undefined => {
    const match = aliases.find(name, "AMBIGUOUS_LATERAL_COLUMN_ALIAS");
    if (match === undefined) return undefined;
    usesLateralAlias = true;
    const { expr: aliased, name: own } = analyzer.fields(match, name.position);
    // The written cast keeps a literal from getting a literal's narrower DECIMAL type.
    const expr = castTo(aliased, aliased.type, analyzer.context, "explicit");
    return { term: { expr, name: own, text: () => `lateralAliasReference(${own})` }, fields: [] };
  };
  const inAggregate = (name: Name): Match | undefined => {
    const match = input.find(name);
    if (!match && lateral(name)) throw unsupported("a lateral column alias inside an aggregate", name.position);
    return match;
  };
  const scope: Scope = {
    input,
    outputs: aliases,
    find: (name) => input.find(name) ?? lateral(name),
    aggregate: (call) => aggregates.add(call, inAggregate),
  };

  const outputs: Output[] = [];
  for (const item of items) {
    usesLateralAlias = false;
    for (const term of item.kind === "star" ? analyzer.star(item, scope) : [analyzer.resolve(item, scope)]) {
      const numbered = analyzer.context.dialect.numbersColumns ? `_c${outputs.length}` : undefined;
      const column = outputColumn(term, term.name ?? numbered ?? castColumnName(item, input) ?? term.text());
      analyzer.environment.budget.spend(valueTerms(column.name), item.position);
      outputs.push({
        column,
        expr: term.expr,
        position: item.position,
        usesLateralAlias,
        fromStar: item.kind === "star",
      });
      if (item.kind === "alias") aliases.add({ column, expr: term.expr });
    }
  }
  return outputs;
}

function outputColumn({ expr, column }: Term, name: string): Column {
  return column ? { ...column, name, origin: originOf(column) } : { name, type: expr.type };
}

/** Spark names the cast of a column after the column. */
function castColumnName(item: Expression, input: Names): string | undefined {
  if (item.kind !== "cast" || item.operand.kind !== "name") return undefined;
  const { parts } = item.operand;
  return parts.length === 1 || input.locate(item.operand)?.fields.length === 0 ? parts.at(-1) : undefined;
}

/** The output that a bare integer in GROUP BY or ORDER BY stands for. */
export function ordinalOf<T>(node: Expression, outputs: readonly T[], clause: "GROUP" | "ORDER"): T | undefined {
  if (node.kind !== "constant" || node.literal.type.kind !== "int" || node.literal.value === null) return undefined;
  const ordinal = node.literal.value as number;
  if (ordinal >= 1 && ordinal <= outputs.length) return outputs[ordinal - 1];
  const message = `${clause} BY position ${ordinal} is not in the select list, which has positions 1 to ${outputs.length}.`;
  return fail(`${clause}_BY_POS_OUT_OF_RANGE`, message, node.position);
}

/** ALL is a keyword only if no column has that name. */
export function isAll(node: Expression): node is Name {
  return node.kind === "name" && node.parts.length === 1 && node.parts[0].toLowerCase() === "all";
}
