// Exact arithmetic on unscaled values as BigInts, for literals and for rows that machine words cannot hold.

export type Rounding = "half-up" | "half-even" | "ceiling" | "floor" | "down";

const POWERS_OF_TEN = Array.from({ length: 80 }, (_, exponent) => 10n ** BigInt(exponent));

export function powerOfTen(exponent: number): bigint {
  return POWERS_OF_TEN[exponent] ?? 10n ** BigInt(exponent);
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function digitCount(value: bigint): number {
  return String(magnitude(value)).length;
}

export function fitsPrecision(unscaled: bigint, precision: number): boolean {
  return magnitude(unscaled) < powerOfTen(precision);
}

export function divideRounded(dividend: bigint, divisor: bigint, rounding: Rounding = "half-up"): bigint {
  const quotient = dividend / divisor;
  const rest = dividend - quotient * divisor;
  if (rest === 0n || rounding === "down") return quotient;
  const negative = dividend < 0n !== divisor < 0n;
  const away = negative ? quotient - 1n : quotient + 1n;
  if (rounding === "ceiling" || rounding === "floor") return negative === (rounding === "floor") ? away : quotient;
  const pastHalf = 2n * magnitude(rest) - magnitude(divisor);
  if (pastHalf === 0n && rounding === "half-even") return quotient % 2n === 0n ? quotient : away;
  return pastHalf < 0n ? quotient : away;
}

/** The same number with `to` digits after the point in place of `from`. */
export function rescale(unscaled: bigint, from: number, to: number, rounding: Rounding = "half-up"): bigint {
  return to >= from ? unscaled * powerOfTen(to - from) : divideRounded(unscaled, powerOfTen(from - to), rounding);
}

/** The nearest double. */
export function decimalToDouble(unscaled: bigint, scale: number): number {
  return Number(`${unscaled}e${-scale}`);
}
