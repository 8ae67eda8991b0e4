import { UTC } from "../../datetime/zone.js";
import { formatDecimal, writtenDecimal } from "../../decimal/text.js";
import { magnitude, type Rounding, rescale } from "../../decimal/unscaled.js";
import { unsupported } from "../../errors.js";
import { type Call, call } from "../../plan/expr.js";
import { type DataType, INT, isFloating, isIntegral, isNumeric, STRING } from "../../types.js";
import type { Value } from "../../vector/values.js";
import { declared, expectExactType, simpleFunction } from "../arguments.js";
import { formatValue } from "../cast/format.js";
import type { Kernel, ScalarFunction } from "../function.js";
import { perNullableValue, perValue } from "../kernels.js";
import { invalidParameter } from "../mismatch.js";
import { integerBits, scaleOf } from "../numbers.js";

function grouped(digits: string): string {
  return digits.replace(/^\d+/, (whole) => whole.replace(/\B(?=(?:\d{3})+$)/g, ","));
}

/** The size of a number, with so many digits after the point. A double is taken as its shortest decimal. */
function fixed(value: number | bigint, type: DataType, digits: number, rounding: Rounding): string {
  const { unscaled, scale } = isFloating(type)
    ? writtenDecimal(value as number)
    : { unscaled: BigInt(value), scale: scaleOf(type) };
  return formatDecimal(rescale(magnitude(unscaled), scale, digits, rounding), digits);
}

function isNegative(value: number | bigint): boolean {
  return value < 0 || Object.is(value, -0);
}

/** The most that Java's DecimalFormat writes of a double. */
const MAX_DIGITS = 340;

function formatNumber(value: number | bigint, type: DataType, digits: number): string | null {
  if (digits < 0) return null;
  if (Number.isNaN(value)) return "NaN";
  const sign = isNegative(value) ? "-" : "";
  if (typeof value === "number" && !Number.isFinite(value)) return `${sign}∞`;
  const written = isFloating(type) ? writtenDecimal(value as number) : undefined;
  // A double that only looks like a tie goes to the side that its exact value is on.
  const isFalseTie =
    written?.scale === digits + 1 && digits < 100 && !Number.isInteger(Number(value) * 2 ** (digits + 1));
  const size = isFalseTie
    ? Math.abs(value as number).toFixed(digits)
    : fixed(value, type, Math.min(digits, MAX_DIGITS), "half-even");
  return sign + grouped(size);
}

const SPECIFIER = /%(?:(\d+)\$)?([-+ 0,]*)(\d{0,6})(?:\.(\d{1,3}))?(.?)/gs;

/** One conversion of Java's Formatter, before it is padded with spaces. */
function convert(
  letter: string,
  flags: string,
  width: number,
  precision: number | undefined,
  value: Value,
  type: DataType,
) {
  if (letter === "b") return String(type.kind === "boolean" ? value === true : value !== null);
  if (value === null) return "null".slice(0, precision);
  if (letter === "s") {
    if (!isNumeric(type) && type.kind !== "string" && type.kind !== "boolean") {
      throw unsupported(`%s of a ${type.kind.toUpperCase()} in format_string; cast it to STRING`);
    }
    return formatValue(type, value, UTC, false).slice(0, precision);
  }
  if (letter === "f" ? !isFloating(type) : !isIntegral(type) || precision !== undefined) {
    throw invalidParameter("format_string", `%${letter} cannot write a ${type.kind.toUpperCase()} in this way`);
  }
  const number = value as number | bigint;
  const zeros = flags.includes("0") ? width : 0;
  if (letter === "x" || letter === "o") {
    const bits = BigInt.asUintN(integerBits(type), BigInt(number));
    return bits.toString(letter === "x" ? 16 : 8).padStart(zeros, "0");
  }
  if (Number.isNaN(number)) return "NaN";
  const sign = isNegative(number) ? "-" : (/[+ ]/.exec(flags)?.[0] ?? "");
  if (typeof number === "number" && !Number.isFinite(number)) return `${sign}Infinity`;
  const digits = fixed(number, type, letter === "f" ? (precision ?? 6) : 0, "half-up");
  return sign + (flags.includes(",") ? grouped(digits) : digits).padStart(zeros - sign.length, "0");
}

function formatStringKernel(resolved: Call): Kernel {
  return perNullableValue(resolved, (format: string | null, ...values: Value[]) => {
    let next = 0;
    const expand = (whole: string, place: string, flags: string, width: string, precision: string, letter: string) => {
      if (whole === "%%" || whole === "%n") return letter === "n" ? "\n" : "%";
      if (!/[sSbBdxXof]/.test(letter)) throw unsupported(`${whole} in format_string`);
      const index = place === undefined ? next++ : Number(place) - 1;
      if (!(index in values)) throw invalidParameter("format_string", `there is no argument for ${whole}`);
      const digits = precision === undefined ? undefined : Number(precision);
      const text = convert(
        letter.toLowerCase(),
        flags,
        Number(width),
        digits,
        values[index],
        resolved.args[index + 1].type,
      );
      const cased = letter < "a" ? text.toUpperCase() : text;
      return flags.includes("-") ? cased.padEnd(Number(width)) : cased.padStart(Number(width));
    };
    return format?.replace(SPECIFIER, expand) ?? null;
  });
}

export const FORMATTING_FUNCTIONS: readonly ScalarFunction[] = [
  {
    ...declared(
      "format_number(number, digits)",
      "The number with commas between thousands, and so many digits after the point. Halves go to the even digit.",
      "1234.567, 2",
      '"1,234.57"',
    ),
    resolve(written, context) {
      const args = ["numeric" as const, [INT, STRING]].map((type, i) =>
        expectExactType("format_number", written, i, type, context),
      );
      if (args[1].type.kind === "string") throw unsupported("format_number with a pattern; give a number of digits");
      return call("format_number", args, STRING);
    },
    kernel: (resolved) =>
      perValue(resolved, (value: number | bigint, digits: number) =>
        formatNumber(value, resolved.args[0].type, digits),
      ),
  },
  simpleFunction({
    ...declared(
      "format_string(format[, value, ...])",
      "Writes the values as Java's `printf` does, with `%s`, `%d`, `%f`, `%x`, `%o` and `%b`.",
      "'%s: %05.1f', 'a', 2.25D",
      '"a: 002.3"',
    ),
    aliases: ["printf"],
    parameters: [STRING, "any"],
    returns: STRING,
    kernel: formatStringKernel,
  }),
];
