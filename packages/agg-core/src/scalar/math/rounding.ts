import { integerDigits } from "../../decimal/precision.js";
import { writtenDecimal } from "../../decimal/text.js";
import { decimalToDouble, type Rounding, rescale } from "../../decimal/unscaled.js";
import { QueryError } from "../../errors.js";
import type { Context } from "../../plan/context.js";
import type { Declaration } from "../../plan/declaration.js";
import { type Call, call, type Expr, literal } from "../../plan/expr.js";
import {
  BIGINT,
  type DataType,
  type DecimalType,
  DOUBLE,
  decimalType,
  INT,
  isFloating,
  isIntegral,
  MAX_PRECISION,
} from "../../types.js";
import { expectConstant, expectType } from "../arguments.js";
import type { Kernel, ScalarFunction } from "../function.js";
import { perValue } from "../kernels.js";
import {
  checkedDecimal,
  checkedInteger,
  EXACT_POWERS_OF_TEN,
  refuse,
  rulesOf,
  scaleOf,
  sessionRules,
  truncateToLong,
} from "../numbers.js";
import { Operation, wordKernel } from "../words.js";
import { mapDoubles } from "./doubles.js";

/** No value has digits further from the point than this. */
const MAX_DIGITS = 400;

function roundedCall(name: string, value: Expr, type: DataType, digits: number, context: Context): Call {
  const clamped = Math.max(-MAX_DIGITS, Math.min(digits, MAX_DIGITS));
  return call(name, [value], type, { digits: clamped, rules: sessionRules(context) });
}

/** Rounding may carry into one more digit. */
function roundedDecimal(type: DecimalType, digits: number): DecimalType {
  const scale = Math.max(Math.min(type.scale, digits), 0);
  return decimalType(Math.min(Math.max(integerDigits(type), -digits) + 1 + scale, MAX_PRECISION), scale);
}

function resolveRound(name: string, args: readonly Expr[], context: Context): Expr {
  const value = expectType(name, args, 0, "numeric", context);
  const scale = args.length === 1 ? 0 : expectConstant(name, expectType(name, args, 1, INT, context), "scale");
  const digits = (scale ?? 0) as number;
  const type = value.type.kind === "decimal" ? roundedDecimal(value.type, digits) : value.type;
  if (scale === null) return literal(null, type);
  return isIntegral(type) && digits >= 0 ? value : roundedCall(name, value, type, digits, context);
}

function resolveBound(name: string, args: readonly Expr[], context: Context): Expr {
  if (args.length === 2) {
    const [, scale] = args;
    if (scale.kind !== "literal" || scale.type.kind !== "int" || scale.value === null) {
      throw new QueryError(
        "NON_FOLDABLE_ARGUMENT",
        `The scale of \`${name}\` must be a constant INT that is not NULL.`,
      );
    }
    return resolveRound(name, [expectType(name, args, 0, "decimal", context), scale], context);
  }
  const value = expectType(name, args, 0, [DOUBLE, "decimal", BIGINT], context);
  if (value.type.kind === "bigint") return value;
  if (value.type.kind !== "decimal") return roundedCall(name, value, BIGINT, 0, context);
  return value.type.scale === 0 ? value : roundedCall(name, value, roundedDecimal(value.type, 0), 0, context);
}

function roundingKernel(resolved: Call, rounding: Rounding): Kernel {
  const { type } = resolved;
  const from = resolved.args[0].type;
  const digits = resolved.options.digits as number;
  if (isFloating(type)) {
    const round = (x: number): number => roundDouble(x, digits, rounding);
    return mapDoubles(type.kind === "float" ? (x) => Math.fround(round(x)) : round);
  }
  if (isFloating(from)) return boundKernel(resolved, rounding === "floor" ? Operation.Floor : Operation.Ceiling);
  const scale = scaleOf(from);
  const exact = (value: number | bigint): number | bigint | null => {
    const rounded = rescale(rescale(BigInt(value), scale, digits, rounding), digits, scaleOf(type));
    // A DECIMAL that outgrows its type fails with ANSI off too.
    return type.kind === "decimal"
      ? checkedDecimal(rounded, type, "ansi")
      : checkedInteger(rounded, type, rulesOf(resolved));
  };
  if (type.kind !== "decimal" || rounding !== "half-up" || digits < 0) return perValue(resolved, exact);
  return wordKernel(
    resolved,
    (loops) => loops.decimals(Operation.Copy, 0, 0, scale - type.scale, type.precision),
    exact,
  );
}

/** ceil or floor from DOUBLE to BIGINT. */
function boundKernel(resolved: Call, operation: Operation): Kernel {
  return wordKernel(
    resolved,
    (loops) => loops.doublesToIntegers(operation, 64),
    (x: number) => {
      if (x >= 2 ** 63 || x < -(2 ** 63))
        refuse(rulesOf(resolved), "ARITHMETIC_OVERFLOW", () => `${x} overflows the type "BIGINT".`);
      return truncateToLong(x);
    },
  );
}

/** Below this size, the error of scaling a double is far less than `TIE_MARGIN`. */
const MAX_QUICK_SIZE = 1e12;
const TIE_MARGIN = 0.499;

/** Spark rounds the digits with which a double is written. They matter only when it is close to a tie. */
function roundDouble(x: number, digits: number, rounding: Rounding): number {
  if (!Number.isFinite(x)) return x;
  if (digits >= 0 && digits < EXACT_POWERS_OF_TEN.length) {
    const scaled = x * EXACT_POWERS_OF_TEN[digits];
    const nearest = Math.floor(scaled + 0.5);
    const isClear = Math.abs(scaled) < MAX_QUICK_SIZE && Math.abs(scaled - nearest) < TIE_MARGIN;
    if (isClear) return nearest / EXACT_POWERS_OF_TEN[digits];
  }
  const { unscaled, scale } = writtenDecimal(x);
  return digits >= scale ? x + 0 : decimalToDouble(rescale(unscaled, scale, digits, rounding), digits);
}

function round(name: string, rounding: Rounding, doc: Declaration["doc"]): ScalarFunction {
  return {
    name,
    arity: [1, 2],
    doc,
    resolve: (args, context) => resolveRound(name, args, context),
    kernel: (resolved) => roundingKernel(resolved, rounding),
    display: (_name, [value, digits = "0"]) => `${name}(${value}, ${digits})`,
  };
}

function bound(name: string, rounding: Rounding, doc: Declaration["doc"]): ScalarFunction {
  return {
    ...round(name, rounding, doc),
    resolve: (args, context) => resolveBound(name, args, context),
    display: (used, args) => `${used === name && args.length === 1 ? name.toUpperCase() : used}(${args.join(", ")})`,
  };
}

export const ROUNDING_FUNCTIONS: readonly ScalarFunction[] = [
  round("round", "half-up", {
    signature: "round(x[, digits])",
    summary: "Rounds to some digits after the point, or before it if negative. Halves go away from zero.",
    example: ["SELECT round(2.345, 2)", '"2.35"'],
  }),
  round("bround", "half-even", {
    signature: "bround(x[, digits])",
    summary: "As `round`, but halves go to the even neighbour.",
    example: ["SELECT bround(2.345, 2)", '"2.34"'],
  }),
  {
    ...bound("ceil", "ceiling", {
      signature: "ceil(x[, digits])",
      summary: "Rounds up: a DOUBLE to a BIGINT, or with `digits` to a DECIMAL.",
      example: ["SELECT ceil(2.1D)", "3"],
    }),
    aliases: ["ceiling"],
  },
  bound("floor", "floor", {
    signature: "floor(x[, digits])",
    summary: "Rounds down: a DOUBLE to a BIGINT, or with `digits` to a DECIMAL.",
    example: ["SELECT floor(-2.15, 1)", '"-2.2"'],
  }),
];
