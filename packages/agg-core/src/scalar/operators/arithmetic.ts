import { adjustedDecimal, integerDigits } from "../../decimal/precision.js";
import { unsupported } from "../../errors.js";
import type { Context } from "../../plan/context.js";
import type { Declaration } from "../../plan/declaration.js";
import { type Call, call, type Expr } from "../../plan/expr.js";
import {
  BIGINT,
  DATE,
  type DataType,
  type DecimalType,
  DOUBLE,
  INT,
  isFloating,
  isIntegral,
  isNumeric,
  MAX_PRECISION,
} from "../../types.js";
import { expectType } from "../arguments.js";
import { castTo } from "../cast/resolve.js";
import { commonType, isDatetime } from "../coercion.js";
import type { ScalarFunction } from "../function.js";
import { cannotFail, type Rules, sessionRules } from "../numbers.js";
import { Operation } from "../words.js";
import { arithmeticKernel } from "./arithmetic-kernels.js";
import { infix, infixOrCall, operandType, wrongOperands } from "./operands.js";

type Operator = "+" | "-" | "*" | "/" | "%" | "div" | "pmod";

function resolveBinary(symbol: Operator, args: readonly Expr[], context: Context, rules: Rules): Expr {
  if ((symbol === "+" || symbol === "-") && args.some((arg) => isDatetime(arg.type))) {
    return resolveDays(symbol, args, context);
  }
  const types = operandTypes(symbol, args, context);
  if (types === undefined) throw wrongOperands(symbol, args);
  const mode = (arg: Expr): "try" | "implicit" => (rules === "try" && arg.type.kind === "string" ? "try" : "implicit");
  // Under ANSI, text beside an integer must be an integer, even for a division of doubles.
  const wantsInteger = context.ansi && args.some((arg) => isIntegral(arg.type));
  const operands = args.map((arg, index) => {
    const number = wantsInteger && arg.type.kind === "string" ? castTo(arg, BIGINT, context, mode(arg)) : arg;
    return castTo(number, types[index], context, mode(number));
  });
  const [left, right] = types;
  const type = left.kind === "decimal" && right.kind === "decimal" ? decimalResult(symbol, left, right) : left;
  return call(symbol, operands, type, { rules });
}

/** Both operands get one type, except that two DECIMALs keep their own. */
function operandTypes(symbol: Operator, [left, right]: readonly Expr[], context: Context): DataType[] | undefined {
  const written = [operandType(left, right), operandType(right, left)];
  if (written.every((type) => type.kind === "decimal")) return written;
  const types = written.map((type) => (type.kind === "string" && !context.ansi ? DOUBLE : type));
  let type = commonType(types, context);
  if (type?.kind === "void") type = symbol === "div" ? BIGINT : DOUBLE;
  if (type === undefined || !isNumeric(type) || (symbol === "div" && isFloating(type))) return undefined;
  if (symbol === "/" && type.kind !== "decimal") return [DOUBLE, DOUBLE];
  return symbol === "div" && isIntegral(type) ? [BIGINT, BIGINT] : [type, type];
}

function decimalResult(symbol: Operator, a: DecimalType, b: DecimalType): DataType {
  const scale = Math.max(a.scale, b.scale);
  switch (symbol) {
    case "+":
    case "-":
      return adjustedDecimal(Math.max(integerDigits(a), integerDigits(b)) + scale + 1, scale);
    case "*":
      return adjustedDecimal(a.precision + b.precision + 1, a.scale + b.scale);
    case "/": {
      const digits = Math.max(6, a.scale + b.precision + 1);
      return adjustedDecimal(integerDigits(a) + b.scale + digits, digits);
    }
    case "div":
      return BIGINT;
    default:
      return adjustedDecimal(Math.min(integerDigits(a), integerDigits(b)) + scale, scale);
  }
}

/** A date and a number of days. All other arithmetic on dates and times takes or gives an interval. */
function resolveDays(symbol: "+" | "-", args: readonly Expr[], context: Context): Expr {
  const [date, days] = symbol === "+" && args[1].type.kind === "date" ? [args[1], args[0]] : args;
  const isDays = days.type.kind === "void" || (isIntegral(days.type) && days.type.kind !== "bigint");
  if (date.type.kind === "date" && isDays)
    return call(symbol, [date, castTo(days, INT, context)], DATE, { rules: "legacy" });
  const isTime = ({ type }: Expr): boolean => isDatetime(type) || type.kind === "string" || type.kind === "void";
  if (symbol === "-" && args.every(isTime))
    throw unsupported("intervals, which subtracting dates or times gives; use datediff");
  throw wrongOperands(symbol, args);
}

function isHarmless(resolved: Call): boolean {
  const { type, name } = resolved;
  if (name === "+" || name === "-" || name === "*") {
    return cannotFail(resolved) || isFloating(type) || (type.kind === "decimal" && type.precision < MAX_PRECISION);
  }
  return false;
}

function binary(symbol: Operator, operation: Operation, rest: Partial<ScalarFunction>): ScalarFunction {
  return {
    name: symbol,
    arity: [2, 2],
    seesWrittenLiterals: true,
    resolve: (args, context) => resolveBinary(symbol, args, context, sessionRules(context)),
    kernel: (resolved) => arithmeticKernel(operation, resolved),
    isHarmless,
    display: infix(symbol),
    ...rest,
  };
}

/** Spark shows the sum of a date and a number as the function that it becomes. */
function displayDays(symbol: "+" | "-", dateFunction: string): ScalarFunction["display"] {
  return (name, args, written) => {
    const date = written.findIndex((arg) => arg.type.kind === "date");
    if (symbol === "+" && date >= 0 && written[1 - date].type.kind === "void") return `${args[date]} + NULL`;
    if (date < 0 || !isIntegral(written[1 - date].type)) return infix(symbol)(name, args);
    return `${dateFunction}(${args[date]}, ${args[1 - date]})`;
  };
}

function attempt(name: string, symbol: Operator, failure: string, example: string): ScalarFunction {
  return {
    name,
    arity: [2, 2],
    doc: {
      signature: `${name}(a, b)`,
      summary: `\`a ${symbol} b\`, or NULL on ${failure}.`,
      example: [`SELECT ${name}(${example})`, "null"],
    },
    seesWrittenLiterals: true,
    resolve: (args, context) => resolveBinary(symbol, args, context, "try"),
  };
}

function unary(name: string, operation: Operation, doc: Declaration["doc"]): ScalarFunction {
  return {
    name,
    arity: [1, 1],
    doc,
    resolve(args, context) {
      const value = expectType(name, args, 0, "numeric", context);
      return operation === Operation.Copy ? value : call(name, [value], value.type, { rules: sessionRules(context) });
    },
    kernel: (resolved) => arithmeticKernel(operation, resolved),
    isHarmless: (resolved) => cannotFail(resolved) || !isIntegral(resolved.type),
  };
}

export const ARITHMETIC_FUNCTIONS: readonly ScalarFunction[] = [
  binary("+", Operation.Add, {
    doc: {
      signature: "a + b",
      summary: "The sum of two numbers, or a date some days later. Integers wrap on overflow, unless ANSI is on.",
      example: ["SELECT 1.5 + 2", '"3.5"'],
    },
    display: displayDays("+", "date_add"),
  }),
  binary("-", Operation.Subtract, {
    doc: {
      signature: "a - b",
      summary: "The difference of two numbers, or a date some days earlier.",
      example: ["SELECT DATE'2024-03-01' - 1", '"2024-02-29"'],
    },
    display: displayDays("-", "date_sub"),
  }),
  binary("*", Operation.Multiply, {
    doc: { signature: "a * b", summary: "The product of two numbers.", example: ["SELECT 1.5 * 1.5", '"2.25"'] },
  }),
  binary("/", Operation.Divide, {
    doc: {
      signature: "a / b",
      summary: "The quotient, as a DOUBLE or a DECIMAL. Division by zero gives NULL, unless ANSI is on.",
      example: ["SELECT 7 / 2", "3.5"],
    },
  }),
  binary("div", Operation.Divide, {
    doc: { signature: "a div b", summary: "The quotient without its fraction.", example: ["SELECT -7 div 2", "-3"] },
  }),
  binary("%", Operation.Remainder, {
    aliases: ["mod"],
    doc: { signature: "a % b", summary: "The remainder, with the sign of `a`.", example: ["SELECT -7 % 3", "-1"] },
    display: infixOrCall("%"),
  }),
  binary("pmod", Operation.PositiveRemainder, {
    doc: {
      signature: "pmod(a, b)",
      summary: "The remainder, never negative for a positive `b`.",
      example: ["SELECT pmod(-7, 3)", "2"],
    },
    display: undefined,
  }),
  attempt("try_add", "+", "overflow", "2147483647, 1"),
  attempt("try_subtract", "-", "overflow", "-2147483648, 1"),
  attempt("try_multiply", "*", "overflow", "65536, 65536"),
  attempt("try_divide", "/", "overflow or division by zero", "1, 0"),
  attempt("try_mod", "%", "division by zero", "1, 0"),
  unary("negative", Operation.Negate, {
    signature: "negative(x)",
    summary: "The same as `-x`.",
    example: ["SELECT negative(2)", "-2"],
  }),
  {
    ...unary("positive", Operation.Copy, {
      signature: "positive(x)",
      summary: "The same as `+x`: the number itself.",
      example: ["SELECT positive(2)", "2"],
    }),
    display: (_name, [value]) => `(+ ${value})`,
  },
  unary("abs", Operation.Abs, {
    signature: "abs(x)",
    summary: "The number without its sign.",
    example: ["SELECT abs(-1.50)", '"1.50"'],
  }),
];
