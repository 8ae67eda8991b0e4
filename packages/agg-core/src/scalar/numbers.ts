import { formatDecimal } from "../decimal/text.js";
import { fitsPrecision } from "../decimal/unscaled.js";
import { QueryError } from "../errors.js";
import type { Context } from "../plan/context.js";
import type { Call } from "../plan/expr.js";
import { type DataType, type DecimalType, INTEGER_BITS } from "../types.js";
import { quotedType } from "./mismatch.js";

/** What a bad value gives: Hive's wrapped value or NULL, an error, or always NULL. The call option `rules` holds it. */
export type Rules = "legacy" | "ansi" | "try";

export function sessionRules({ ansi }: Context): Rules {
  return ansi ? "ansi" : "legacy";
}

export function rulesOf(call: Call): Rules {
  return call.options.rules as Rules;
}

export function cannotFail(call: Call): boolean {
  return rulesOf(call) !== "ansi";
}

/** NULL, or the error under ANSI. */
export function refuse(rules: Rules, code: string, describe: () => string): null {
  if (rules !== "ansi") return null;
  throw new QueryError(code, `${describe()} Set "spark.sql.ansi.enabled" to "false" to bypass this error.`);
}

export function integerBits({ kind }: DataType): number {
  return INTEGER_BITS[kind] ?? 32;
}

export function fitsInteger(value: bigint, type: DataType): boolean {
  return BigInt.asIntN(integerBits(type), value) === value;
}

/** The low bits of `value`, as a value of the integer type. */
export function wrapInteger(value: bigint, type: DataType): number | bigint {
  const wrapped = BigInt.asIntN(integerBits(type), value);
  return type.kind === "bigint" ? wrapped : Number(wrapped);
}

const MAX_LONG = 2n ** 63n - 1n;

export function clampLong(value: bigint): bigint {
  return value > MAX_LONG ? MAX_LONG : value < -MAX_LONG ? -MAX_LONG - 1n : value;
}

/** As Java's `(long) value`: toward zero, saturating, and 0 for NaN. */
export function truncateToLong(value: number): bigint {
  return Number.isNaN(value) ? 0n : clampLong(BigInt(Math.trunc(Math.max(Math.min(value, 2 ** 63), -(2 ** 63)))));
}

/** The result of arithmetic on integers. */
export function checkedInteger(
  value: bigint,
  type: DataType,
  rules: Rules,
  code = "ARITHMETIC_OVERFLOW",
): number | bigint | null {
  if (rules === "legacy" || fitsInteger(value, type)) return wrapInteger(value, type);
  return refuse(rules, code, () => `The result ${value} overflows the type ${quotedType(type)}.`);
}

export function checkedDecimal(unscaled: bigint, type: DecimalType, rules: Rules): bigint | null {
  if (fitsPrecision(unscaled, type.precision)) return unscaled;
  return refuse(
    rules,
    "NUMERIC_VALUE_OUT_OF_RANGE",
    () => `${formatDecimal(unscaled, type.scale)} cannot be represented as ${quotedType(type)}.`,
  );
}

/** 0 for a type other than DECIMAL. */
export function scaleOf(type: DataType): number {
  return type.kind === "decimal" ? type.scale : 0;
}

/** 1 to 1e22: the powers of ten that are doubles. */
export const EXACT_POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
