import { asDecimalType, integerDigits } from "../../decimal/precision.js";
import { QueryError } from "../../errors.js";
import type { Context } from "../../plan/context.js";
import { call, type Expr, literal } from "../../plan/expr.js";
import { type DataType, isFloating, isIntegral, isNumeric, sameType, typeName } from "../../types.js";
import { childTypes } from "../../vector/values.js";
import { isDatetime, isNested } from "../coercion.js";
import { quotedType, typeMismatch } from "../mismatch.js";
import { type Rules, sessionRules } from "../numbers.js";
import { converterOf } from "./convert.js";

export type CastMode = "implicit" | "explicit" | "try";

/** An implicit cast of a literal gives a literal, unless it fails: then the failure waits for a row that needs it. */
export function castTo(expr: Expr, type: DataType, context: Context, mode: CastMode = "implicit"): Expr {
  // A written cast of a literal stays a call, since Spark gives literals narrower DECIMAL types than other values.
  if (sameType(expr.type, type) && (mode === "implicit" || expr.kind !== "literal")) return expr;
  const rules = mode === "try" ? "try" : sessionRules(context);
  if (!canCast(expr.type, type, rules)) {
    const name = `${mode === "try" ? "TRY_CAST" : "CAST"}(... AS ${typeName(type).toUpperCase()})`;
    throw typeMismatch(name, `cannot cast ${quotedType(expr.type)} to ${quotedType(type)}`);
  }
  const cast = call("cast", [expr], type, { rules, timeZone: context.timeZone });
  if (expr.kind !== "literal" || mode !== "implicit") return cast;
  try {
    return literal(converterOf(cast)(expr.value), type);
  } catch (error) {
    if (error instanceof QueryError) return cast;
    throw error;
  }
}

function canCast(from: DataType, to: DataType, rules: Rules): boolean {
  if (from.kind === "void" || to.kind === "string") return true;
  if (isNested(from) || isNested(to)) {
    const [sources, targets] = [childTypes(from), childTypes(to)];
    if (from.kind !== to.kind || sources.length !== targets.length) return false;
    if (from.kind === "map" && to.kind === "map" && rules !== "ansi" && mayGiveNull(from.key, to.key)) return false;
    return sources.every((source, index) => canCast(source, targets[index], rules));
  }
  if (to.kind === "void") return false;
  if (from.kind === to.kind || from.kind === "string" || (isDatetime(from) && isDatetime(to))) return true;
  if (isNumeric(from) && to.kind === "binary") return rules === "legacy" && isIntegral(from);
  const either = (test: (a: DataType, b: DataType) => boolean): boolean => test(from, to) || test(to, from);
  if (either((a, b) => isNumeric(a) && (isNumeric(b) || b.kind === "boolean" || b.kind === "timestamp"))) return true;
  if (rules !== "legacy") return false;
  if (from.kind === "date") return isNumeric(to) || to.kind === "boolean";
  return either((a, b) => a.kind === "boolean" && b.kind === "timestamp");
}

/** Whether Spark expects that the cast can turn a value into NULL. */
function mayGiveNull(from: DataType, to: DataType): boolean {
  if (from.kind === "void" || to.kind === "string" || sameType(from, to)) return false;
  if (from.kind === "string") return to.kind !== "binary";
  if (to.kind === "decimal") {
    const source = asDecimalType(from);
    const spareDigits = integerDigits(to) - integerDigits(source);
    return isFloating(from) || spareDigits < (to.scale < source.scale ? 1 : 0);
  }
  if (isFloating(from) || from.kind === "decimal") return isIntegral(to) || to.kind === "timestamp";
  return from.kind === "date" && !isDatetime(to);
}
