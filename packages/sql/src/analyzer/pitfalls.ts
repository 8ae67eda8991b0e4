// Calls that Spark answers without complaint, but seldom as the user meant.
import { type Expr, fingerprint, isNumeric } from "@tributary/agg-core";
import { quoted } from "../errors.js";
import type { Names } from "./names.js";
import type { Term } from "./relation.js";

export function quotedColumnWarnings(name: string, args: readonly Term[], columns: Names): string[] {
  return args.flatMap(({ expr }) => {
    if (expr.kind !== "literal" || typeof expr.value !== "string" || !columns.has(expr.value)) return [];
    return `${quoted(name)} is given a string, not the column. Write the name in backticks: ${quoted(expr.value)}.`;
  });
}

/** `inputs` are what the aggregate's state reads, after its implicit casts. */
export function textCastWarnings(name: string, args: readonly Term[], inputs: readonly Expr[]): string[] {
  const same = (a: Expr, b: Expr): boolean => fingerprint(a) === fingerprint(b);
  const casts = (input: Expr, text: Expr): boolean =>
    input.kind === "call" &&
    isNumeric(input.type) &&
    input.args.some((arg) => same(arg, text)) &&
    !args.some(({ expr }) => same(expr, input));
  return args.flatMap(({ expr, column }) => {
    if (column?.type.kind !== "string" || !inputs.some((input) => casts(input, expr))) return [];
    return `${quoted(name)} casts the STRING column ${quoted(column.name)}, and text that is not a number becomes NULL.`;
  });
}
