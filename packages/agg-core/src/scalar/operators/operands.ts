import { asDecimalType } from "../../decimal/precision.js";
import { digitCount } from "../../decimal/unscaled.js";
import type { QueryError } from "../../errors.js";
import type { Expr } from "../../plan/expr.js";
import { type DataType, decimalType, isIntegral } from "../../types.js";
import { quotedType, typeMismatch } from "../mismatch.js";

/** The type with which `operand` meets `other`. Beside a DECIMAL, an integer literal has just the digits it needs. */
export function operandType(operand: Expr, other: Expr): DataType {
  if (other.type.kind !== "decimal" || !isIntegral(operand.type)) return operand.type;
  if (operand.kind !== "literal" || operand.value === null || operand.type.kind === "tinyint") {
    return asDecimalType(operand.type);
  }
  return decimalType(digitCount(BigInt(operand.value as number | bigint)), 0);
}

export function wrongOperands(name: string, [left, right]: readonly Expr[]): QueryError {
  return typeMismatch(name, `it does not take the types ${quotedType(left.type)} and ${quotedType(right.type)}`);
}

export function infix(symbol: string): (name: string, args: readonly string[]) => string {
  return (_name, args) => `(${args.join(` ${symbol} `)})`;
}

/** For an operator that is also a function, and is shown as it was written. */
export function infixOrCall(symbol: string): (name: string, args: readonly string[]) => string {
  return (name, args) => (name === symbol ? infix(symbol)(name, args) : `${name}(${args.join(", ")})`);
}
