import { literal } from "../../plan/expr.js";
import { DOUBLE } from "../../types.js";
import { simpleFunction } from "../arguments.js";
import type { ScalarFunction } from "../function.js";
import { type DoubleFunction, mapDoubles, rint } from "./doubles.js";

interface Details {
  /** Other names. Spark shows the main name in upper case, and these as they are. */
  readonly aliases?: readonly string[];
  readonly display?: ScalarFunction["display"];
  readonly isOutside?: (x: number, y: number) => boolean;
}

/** A function of doubles. `example` is its arguments in SQL and its answer. */
function real(
  signature: string,
  compute: DoubleFunction,
  summary: string,
  example: readonly [args: string, json: string],
  { aliases, display, isOutside }: Details = {},
): ScalarFunction {
  const name = signature.slice(0, signature.indexOf("("));
  const count = signature.split(",").length;
  return simpleFunction({
    name,
    aliases,
    arity: [count, count],
    doc: { signature, summary, example: [`SELECT ${name}(${example[0]})`, example[1]] },
    parameters: [DOUBLE],
    returns: DOUBLE,
    kernel: () => mapDoubles(compute, isOutside),
    display: display ?? ((used, args) => `${used === name ? name.toUpperCase() : used}(${args.join(", ")})`),
  });
}

function constant(name: string, value: number, summary: string): ScalarFunction {
  return {
    name,
    arity: [0, 0],
    doc: { signature: `${name}()`, summary, example: [`SELECT ${name}()`, String(value)] },
    resolve: () => literal(value, DOUBLE),
    display: () => `${name.toUpperCase()}()`,
  };
}

const IN_LOWER_CASE: Details = { display: (name, args) => `${name}(${args.join(", ")})` };
const POSITIVE_ONLY: Details = { isOutside: (x) => x <= 0 };

const logarithm = real(
  "log(base, x)",
  (base, x) => Math.log(x) / Math.log(base),
  "The logarithm to a base, which is e if it is left out. NULL unless both are positive.",
  ["2, 8", "3"],
  { isOutside: (base, x) => base <= 0 || x <= 0 },
);

export const REAL_FUNCTIONS: readonly ScalarFunction[] = [
  constant("e", Math.E, "The base of the natural logarithm."),
  constant("pi", Math.PI, "The ratio of a circle's circumference to its diameter."),
  real("signum(x)", Math.sign, "-1, 0 or 1, by the sign of `x`.", ["-5", "-1"], { aliases: ["sign"] }),
  real("rint(x)", rint, "The nearest whole DOUBLE. Halves go to the even one.", ["2.5", "2"], IN_LOWER_CASE),
  real("power(x, y)", (x, y) => (y === 2 ? x * x : x ** y), "`x` to the power `y`.", ["2, 10", "1024"], {
    aliases: ["pow"],
  }),
  real("sqrt(x)", Math.sqrt, "The square root; NaN for a negative number.", ["9", "3"]),
  real("cbrt(x)", Math.cbrt, "The cube root.", ["27", "3"]),
  real("hypot(x, y)", Math.hypot, "The square root of `x * x + y * y`.", ["3, 4", "5"]),
  real("exp(x)", Math.exp, "e to the power `x`.", ["0", "1"]),
  real("expm1(x)", Math.expm1, "`exp(x) - 1`, accurate near 0.", ["0", "0"]),
  real("ln(x)", Math.log, "The natural logarithm; NULL unless `x` is positive.", ["1", "0"], {
    ...POSITIVE_ONLY,
    ...IN_LOWER_CASE,
  }),
  {
    ...logarithm,
    arity: [1, 2],
    resolve: (args, context) =>
      logarithm.resolve(args.length === 1 ? [literal(Math.E, DOUBLE), ...args] : args, context),
    display: (_name, args) => `LOG(${args.length === 1 ? "E(), " : ""}${args.join(", ")})`,
  },
  real("log2(x)", (x) => Math.log(x) / Math.LN2, "The logarithm to base 2.", ["8", "3"], POSITIVE_ONLY),
  real("log10(x)", Math.log10, "The logarithm to base 10.", ["1000", "3"], POSITIVE_ONLY),
  real("log1p(x)", Math.log1p, "`ln(1 + x)`, accurate near 0.", ["0", "0"], { isOutside: (x) => x <= -1 }),
  real("sin(x)", Math.sin, "The sine of an angle in radians.", ["0", "0"]),
  real("cos(x)", Math.cos, "The cosine of an angle in radians.", ["0", "1"]),
  real("tan(x)", Math.tan, "The tangent of an angle in radians.", ["0", "0"]),
  real("cot(x)", (x) => 1 / Math.tan(x), "`1 / tan(x)`.", ["0", '"Infinity"']),
  real("sec(x)", (x) => 1 / Math.cos(x), "`1 / cos(x)`.", ["0", "1"]),
  real("csc(x)", (x) => 1 / Math.sin(x), "`1 / sin(x)`.", ["pi() / 2", "1"]),
  real("asin(x)", Math.asin, "The inverse sine, in radians.", ["0", "0"]),
  real("acos(x)", Math.acos, "The inverse cosine, in radians.", ["1", "0"]),
  real("atan(x)", Math.atan, "The inverse tangent, in radians.", ["0", "0"]),
  // Adding zero turns -0.0 into 0.0.
  real("atan2(y, x)", (y, x) => Math.atan2(y + 0, x + 0), "The angle of the point (x, y), in radians.", ["0, 1", "0"]),
  real("sinh(x)", Math.sinh, "The hyperbolic sine.", ["0", "0"]),
  real("cosh(x)", Math.cosh, "The hyperbolic cosine.", ["0", "1"]),
  real("tanh(x)", Math.tanh, "The hyperbolic tangent.", ["0", "0"]),
  real("asinh(x)", Math.asinh, "The inverse hyperbolic sine.", ["0", "0"]),
  real("acosh(x)", Math.acosh, "The inverse hyperbolic cosine.", ["1", "0"]),
  real("atanh(x)", Math.atanh, "The inverse hyperbolic tangent.", ["0", "0"]),
  real("degrees(x)", (x) => x * (180 / Math.PI), "Radians as degrees.", ["pi()", "180"]),
  real("radians(x)", (x) => x * (Math.PI / 180), "Degrees as radians.", ["180", String(Math.PI)]),
];
