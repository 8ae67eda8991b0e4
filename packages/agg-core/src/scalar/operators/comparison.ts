import { fitsPrecision, rescale } from "../../decimal/unscaled.js";
import type { Context } from "../../plan/context.js";
import { call, type Expr, type Literal, literal } from "../../plan/expr.js";
import { BIGINT, BOOLEAN, type DataType, DOUBLE, isIntegral, isNumeric, sameType } from "../../types.js";
import { childTypes } from "../../vector/values.js";
import { expectCommonType, expectOrderable } from "../arguments.js";
import { castTo } from "../cast/resolve.js";
import { commonType, isNested, tightestType } from "../coercion.js";
import type { ScalarFunction } from "../function.js";
import { fitsInteger, scaleOf, wrapInteger } from "../numbers.js";
import { Order } from "../words.js";
import { comparisonKernel, inKernel, nullSafeKernel } from "./comparison-kernels.js";
import { infix, infixOrCall, operandType, wrongOperands } from "./operands.js";

const ORDERS = {
  "=": Order.Equal,
  "<=>": Order.Equal,
  "!=": Order.Below | Order.Above,
  "<": Order.Below,
  "<=": Order.Below | Order.Equal,
  ">": Order.Above,
  ">=": Order.Above | Order.Equal,
};

type Comparison = keyof typeof ORDERS;

const MIRRORED: Partial<Record<Comparison, Comparison>> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" };

/** The resolved comparison has a lone literal on its right. */
export function resolveComparison(symbol: Comparison, left: Expr, right: Expr, context: Context): Expr {
  const type = comparedType(symbol, operandType(left, right), operandType(right, left), context);
  if (type === undefined) throw wrongOperands(symbol, [left, right]);
  expectOrderable(symbol, type);
  if (left.kind === "literal" && right.kind !== "literal") {
    return resolveComparison(MIRRORED[symbol] ?? symbol, right, left, context);
  }
  const truth = truthOf(right, left);
  if (truth !== undefined) return call(symbol, [left, literal(truth, BOOLEAN)], BOOLEAN);
  const other = castTo(right, type, context);
  const bound = other.kind === "literal" ? narrowedBound(symbol, other, left.type) : undefined;
  return call(symbol, bound ? [left, bound] : [castTo(left, type, context), other], BOOLEAN);
}

/** Without ANSI, a literal 1 or 0 beside a BOOLEAN is true or false. */
function truthOf(number: Expr, other: Expr): boolean | undefined {
  if (other.type.kind !== "boolean" || number.kind !== "literal" || number.value === null) return undefined;
  const value = isNumeric(number.type) ? Number(number.value) / 10 ** scaleOf(number.type) : undefined;
  return value === 0 || value === 1 ? value === 1 : undefined;
}

function displayEquality(name: string, args: readonly string[], written: readonly Expr[]): string {
  const side = written[0].type.kind === "boolean" ? 0 : 1;
  const truth = truthOf(written[1 - side], written[side]);
  if (truth === undefined) return infix("=")(name, args);
  return truth ? args[side] : `(NOT ${args[side]})`;
}

function comparedType(symbol: Comparison, a: DataType, b: DataType, context: Context): DataType | undefined {
  if (isNested(a) && isNested(b)) return sameShape(a, b) ? a : tightestType([a, b], context);
  if (!context.ansi) {
    for (const [one, other] of [
      [a, b],
      [b, a],
    ]) {
      if (one.kind === "string" && other.kind !== "void" && !isNested(other))
        return scaleOf(other) > 0 ? DOUBLE : other;
      if (one.kind === "boolean" && isNumeric(other) && !(symbol in MIRRORED)) return other;
    }
  }
  return commonType([a, b], context);
}

/** Equal types, but for the names of fields. */
function sameShape(a: DataType, b: DataType): boolean {
  if (!isNested(a) || a.kind !== b.kind) return sameType(a, b);
  const [ours, theirs] = [childTypes(a), childTypes(b)];
  return ours.length === theirs.length && ours.every((child, index) => sameShape(child, theirs[index]));
}

function isExact(type: DataType): boolean {
  return isIntegral(type) || type.kind === "decimal";
}

/** A constant of the column's own type that gives the same answers as `bound`, so that the column needs no cast. */
function narrowedBound(symbol: Comparison, bound: Literal, type: DataType): Literal | undefined {
  const [from, to] = [scaleOf(bound.type), scaleOf(type)];
  if (!isExact(type) || !isExact(bound.type) || bound.value === null || from < to) return undefined;
  const unscaled = BigInt(bound.value as number | bigint);
  const value = rescale(unscaled, from, to, symbol === "<" || symbol === ">=" ? "ceiling" : "floor");
  if (!(symbol in MIRRORED) && rescale(value, to, from) !== unscaled) return undefined;
  if (type.kind === "decimal") return fitsPrecision(value, type.precision) ? literal(value, type) : undefined;
  return fitsInteger(value, type) ? literal(wrapInteger(value, type), type) : undefined;
}

/** Spark shows a DECIMAL literal that bounds an integer as the integer that it compares with. */
function displayBound(symbol: Comparison): ScalarFunction["display"] {
  return (name, args, written) => {
    const shown = written.map((arg, index) => {
      const { type } = written[1 - index];
      if (arg.kind !== "literal" || arg.type.kind !== "decimal" || !isIntegral(type)) return args[index];
      const seenFromInteger = index === 1 ? symbol : (MIRRORED[symbol] as Comparison);
      return String(narrowedBound(seenFromInteger, arg, BIGINT)?.value ?? args[index]);
    });
    return infix(symbol)(name, shown);
  };
}

function comparison(
  symbol: Comparison,
  summary: string,
  json: string,
  rest: Partial<ScalarFunction> = {},
): ScalarFunction {
  return {
    name: symbol,
    arity: [2, 2],
    doc: { signature: `a ${symbol} b`, summary, example: [`SELECT 1 ${symbol} 2`, json] },
    seesWrittenLiterals: true,
    resolve: ([left, right], context) => resolveComparison(symbol, left, right, context),
    kernel: (resolved) => comparisonKernel(ORDERS[symbol], resolved),
    isHarmless: () => true,
    display: symbol in MIRRORED ? displayBound(symbol) : infix(symbol),
    ...rest,
  };
}

export const COMPARISON_FUNCTIONS: readonly ScalarFunction[] = [
  comparison("=", "Whether two values are equal; NULL if either is. NaN equals itself.", "false", {
    aliases: ["=="],
    display: displayEquality,
  }),
  comparison("!=", "Whether two values differ; NULL if either is.", "true", {
    aliases: ["<>"],
    display: (_name, [left, right]) => `(NOT (${left} = ${right}))`,
  }),
  comparison("<", "Whether `a` sorts before `b`. Strings sort by their bytes, and NaN after every number.", "true"),
  comparison("<=", "Whether `a` sorts before `b` or equals it.", "true"),
  comparison(">", "Whether `a` sorts after `b`.", "false"),
  comparison(">=", "Whether `a` sorts after `b` or equals it.", "false"),
  comparison("<=>", "As `=`, but never NULL: NULL equals NULL and nothing else.", "false", {
    aliases: ["equal_null"],
    kernel: nullSafeKernel,
    display: infixOrCall("<=>"),
  }),
  {
    name: "between",
    arity: [3, 3],
    doc: {
      signature: "x BETWEEN low AND high",
      summary: "The same as `x >= low AND x <= high`.",
      example: ["SELECT 2 BETWEEN 1 AND 2", "true"],
    },
    resolve: ([value, low, high], context) =>
      call(
        "and",
        [resolveComparison(">=", value, low, context), resolveComparison("<=", value, high, context)],
        BOOLEAN,
      ),
  },
  {
    name: "in",
    arity: [2, Infinity],
    doc: {
      signature: "x IN (item, ...)",
      summary: "Whether `x` equals an item. Without a match it is NULL if `x` or an item is.",
      example: ["SELECT 2 IN (1, 2, NULL)", "true"],
    },
    resolve(written, context) {
      const [{ type }] = written;
      const args = expectCommonType("in", written, context, (types) =>
        types.every((other) => sameShape(type, other)) ? type : commonType(types, context),
      );
      expectOrderable("in", args[0].type);
      const narrowed = args
        .slice(1)
        .map((item) => (item.kind === "literal" ? narrowedBound("=", item, type) : undefined));
      return call("in", narrowed.every((item) => item !== undefined) ? [written[0], ...narrowed] : args, BOOLEAN);
    },
    kernel: inKernel,
    isHarmless: () => true,
    display: (_name, [value, ...items]) => `(${value} IN (${items.join(", ")}))`,
  },
];
