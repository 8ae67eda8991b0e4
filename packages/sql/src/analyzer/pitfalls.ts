// Calls that Spark answers without complaint, but seldom as the user meant.
import { type Expr, isNumeric } from "@tributary/agg-core";
import { quoted } from "../errors.js";
import type { Names } from "./names.js";
import type { Term } from "./relation.js";

/** A warning about an aggregate's first argument. `inputs` are what its state reads, after implicit casts. */
export function argumentPitfall(name: string, arg: Term, inputs: readonly Expr[], columns: Names): string | undefined {
  const { expr, column } = arg;
  if (expr.type.kind !== "string") return undefined;
  if (expr.kind === "literal" && columns.has(String(expr.value))) {
    return `${quoted(name)} is given a string, not the column. Write the name in backticks: ${quoted(String(expr.value))}.`;
  }
  if (column === undefined || !inputs.slice(0, 1).some(({ type }) => isNumeric(type))) return undefined;
  return `${quoted(name)} casts the STRING column ${quoted(column.name)}. Without ANSI mode, text that is not a number becomes NULL.`;
}
