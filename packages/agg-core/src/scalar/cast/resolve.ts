import type { Context } from "../../plan/context.js";
import { call, type Expr, literal } from "../../plan/expr.js";
import { type DataType, isIntegral, isNumeric, sameType, typeName } from "../../types.js";
import { childTypes } from "../../vector/values.js";
import { isDatetime, isNested } from "../coercion.js";
import { quotedType, typeMismatch } from "../mismatch.js";

export type CastMode = "implicit" | "explicit" | "try";

/** An implicit cast of a literal gives a literal, unless it fails: then the failure waits for a row that needs it. */
export function castTo(expr: Expr, type: DataType, context: Context, mode: CastMode = "implicit"): Expr {
  // A written cast of a literal stays a call, since Spark gives literals narrower DECIMAL types than other values.
  if (sameType(expr.type, type) && (mode === "implicit" || expr.kind !== "literal")) return expr;
  if (!canCast(expr.type, type, context.ansi || mode === "try")) {
    const name = `${mode === "try" ? "TRY_CAST" : "CAST"}(... AS ${typeName(type).toUpperCase()})`;
    throw typeMismatch(name, `cannot cast ${quotedType(expr.type)} to ${quotedType(type)}`);
  }
  if (expr.kind === "literal" && expr.value === null) return literal(null, type);
  const rules = mode === "try" ? "try" : context.ansi ? "ansi" : "legacy";
  return call("cast", [expr], type, { rules, timeZone: context.timeZone });
}

function canCast(from: DataType, to: DataType, strict: boolean): boolean {
  if (from.kind === "void" || to.kind === "string") return true;
  if (isNested(from) || isNested(to)) {
    const [sources, targets] = [childTypes(from), childTypes(to)];
    if (from.kind !== to.kind || sources.length !== targets.length) return false;
    return sources.every((source, index) => canCast(source, targets[index], strict));
  }
  if (to.kind === "void") return false;
  if (from.kind === to.kind || from.kind === "string" || (isDatetime(from) && isDatetime(to))) return true;
  if (isNumeric(from) && to.kind === "binary") return !strict && isIntegral(from);
  const either = (test: (a: DataType, b: DataType) => boolean): boolean => test(from, to) || test(to, from);
  if (either((a, b) => isNumeric(a) && (isNumeric(b) || b.kind === "boolean" || b.kind === "timestamp"))) return true;
  if (strict) return false;
  if (from.kind === "date") return isNumeric(to) || to.kind === "boolean";
  return either((a, b) => a.kind === "boolean" && b.kind === "timestamp");
}
