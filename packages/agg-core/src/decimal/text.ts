import { digitCount, divideRounded, magnitude, powerOfTen } from "./unscaled.js";

/** The number `unscaled` × 10^-`scale`. */
export interface ParsedDecimal {
  readonly unscaled: bigint;
  /** As written: negative for `1e3`, and as large as the exponent says. */
  readonly scale: number;
  /** The digits of `unscaled`, which may be fewer than `scale`. */
  readonly precision: number;
}

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** Reads the syntax of Java's BigDecimal, such as `-1.50` or `.5e3`. */
export function parseDecimal(text: string): ParsedDecimal | undefined {
  const match = DECIMAL.exec(text);
  if (match === null) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  const digits = (whole + fraction).replace(/^0+/, "") || "0";
  return { unscaled: BigInt(sign + digits), scale: fraction.length - Number(exponent), precision: digits.length };
}

/** With exactly `scale` digits after the point, and no exponent. */
export function formatDecimal(unscaled: bigint, scale: number): string {
  if (scale === 0) return String(unscaled);
  const digits = String(magnitude(unscaled)).padStart(scale + 1, "0");
  return `${unscaled < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** As Java's `BigDecimal.toString`: with an exponent below a millionth. */
export function formatScientific(unscaled: bigint, scale: number): string {
  const digits = digitCount(unscaled);
  const exponent = digits - 1 - scale;
  return exponent < -6 ? `${formatDecimal(unscaled, digits - 1)}E${exponent}` : formatDecimal(unscaled, scale);
}

/** The digits with which a finite double is written. */
export function writtenDecimal(value: number): ParsedDecimal {
  return parseDecimal(formatDouble(value)) as ParsedDecimal;
}

/** As Java 17's `Double.toString`. */
export function formatDouble(value: number): string {
  return formatLargeInteger(value, 53) ?? formatShortest(value);
}

/** As Java 17's `Float.toString`. */
export function formatFloat(value: number): string {
  return formatLargeInteger(value, 24) ?? formatShortest(shortestFloat(value));
}

function formatShortest(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : String(value);
  const shortest = value.toExponential();
  return (shortest.includes(".") ? shortest : value.toExponential(1)).replace(/e\+?/, "E");
}

/** An integer that fits a long but not the type's `bits` keeps more digits than would tell it from its neighbours. */
function formatLargeInteger(value: number, bits: number): string | undefined {
  const size = Math.abs(value);
  if (!(size >= 2 ** bits && size < 2 ** 63)) return undefined;
  const spareBits = BigInt(size).toString(2).length - bits - 2;
  const dropped = spareBits > 1 ? digitCount(1n << BigInt(spareBits)) - 1 : 0;
  const digits = String(divideRounded(BigInt(size), powerOfTen(dropped)));
  const fraction = digits.slice(1).replace(/0+$/, "") || "0";
  return `${value < 0 ? "-" : ""}${digits[0]}.${fraction}E${digits.length + dropped - 1}`;
}

/** The double with the fewest decimal digits, but at least two, that rounds to this FLOAT. */
export function shortestFloat(value: number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  for (let digits = 2; digits < 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return Number(value.toPrecision(9));
}
