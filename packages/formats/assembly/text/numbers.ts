// Each parser writes a 64-bit value and a status for each span, and gives the union of 1 << status over the rows.
// Only plain spellings are taken here: no leading zeros, no thousands separators, at most 19 digits.
import { byteAt, digitAt, MINUS, NULL, ODD, PLUS, spanEnd, spanStart, VALID } from "./spans";

const EXACT_POWERS = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);
const MIN_EXPONENT = -342;
const MAX_EXPONENT = 308;

/** Whole numbers, or decimals with at most `scale` digits after `mark` as unscaled values, up to `limit` in size. */
export function parseIntegers(
  spans: usize,
  rows: usize,
  values: usize,
  statuses: usize,
  mark: u32,
  scale: i32,
  limit: u64,
): i32 {
  let seen = 0;
  for (let row: usize = 0; row < rows; row++) {
    const start = spanStart(spans, row);
    const end = spanEnd(spans, row);
    const isNegative = byteAt(start) === MINUS;
    const first = start + usize(isNegative);
    let value: u64 = 0;
    let at = first;
    for (; at < end && digitAt(at) <= 9; at++) value = value * 10 + digitAt(at);
    const whole = i32(at - first);
    let missing = scale;
    if (scale > 0 && at < end && byteAt(at) === mark) {
      for (at++; at < end && missing > 0 && digitAt(at) <= 9; at++, missing--) value = value * 10 + digitAt(at);
    }
    for (; missing > 0; missing--) value *= 10;
    const fits = at === end && whole + scale <= 19 && value <= limit && isPlainWhole(first, whole);
    const status = start === end ? NULL : fits ? VALID : ODD;
    store<u64>(values + (row << 3), status !== VALID ? 0 : isNegative ? 0 - value : value);
    store<u8>(statuses + row, status);
    seen |= 1 << status;
  }
  return seen;
}

/** `powers` holds the top 128 bits of 10^MIN_EXPONENT to 10^MAX_EXPONENT, low half first. */
export function parseDoubles(spans: usize, rows: usize, values: usize, statuses: usize, mark: u32, powers: usize): i32 {
  let seen = 0;
  for (let row: usize = 0; row < rows; row++) {
    const start = spanStart(spans, row);
    const end = spanEnd(spans, row);
    const isNegative = byteAt(start) === MINUS;
    const size = parseSize(start + usize(isNegative), end, mark, powers);
    const status = start === end ? NULL : size >= 0 ? VALID : ODD;
    store<f64>(values + (row << 3), status !== VALID ? 0 : isNegative ? -size : size);
    store<u8>(statuses + row, status);
    seen |= 1 << status;
  }
  return seen;
}

function isPlainWhole(first: usize, digits: i32): bool {
  return digits === 1 || (digits > 1 && digitAt(first) !== 0);
}

/** A number without its sign, correctly rounded, or -1. */
function parseSize(first: usize, end: usize, mark: u32, powers: usize): f64 {
  let mantissa: u64 = 0;
  let at = first;
  for (; at < end && digitAt(at) <= 9; at++) mantissa = mantissa * 10 + digitAt(at);
  let digits = i32(at - first);
  if (!isPlainWhole(first, digits)) return -1;
  let exponent = 0;
  if (at < end && byteAt(at) === mark) {
    const fraction = ++at;
    if (digitAt(first) === 0) {
      while (at < end && digitAt(at) === 0) at++;
      digits = i32(fraction - at);
    }
    for (; at < end && digitAt(at) <= 9; at++) mantissa = mantissa * 10 + digitAt(at);
    if (at === fraction) return -1;
    exponent = i32(fraction - at);
    digits -= exponent;
  }
  if (at < end) {
    if ((byteAt(at++) | 32) !== 101) return -1;
    const sign = byteAt(at);
    if (sign === MINUS || sign === PLUS) at++;
    if (at >= end || end - at > 3) return -1;
    let written = 0;
    for (; at < end && digitAt(at) <= 9; at++) written = written * 10 + digitAt(at);
    exponent += sign === MINUS ? -written : written;
  }
  if (at !== end || digits > 19) return -1;
  if (mantissa === 0) return 0;
  if (mantissa >> 53 !== 0 || abs(exponent) > 22) return scaleWide(mantissa, exponent, powers);
  // Both operands are exact, so the one operation rounds correctly (Clinger, 1990).
  const power = load<f64>(EXACT_POWERS + (usize(abs(exponent)) << 3));
  return exponent < 0 ? f64(i64(mantissa)) / power : f64(i64(mantissa)) * power;
}

/**
 * Lemire, "Number Parsing at a Gigabyte per Second" (2021). The power is cut off, so the true product is a little above
 * the computed one. Gives -1 where that could change the rounding, and outside the range of normal doubles.
 */
function scaleWide(mantissa: u64, exponent: i32, powers: usize): f64 {
  if (exponent < MIN_EXPONENT || exponent > MAX_EXPONENT) return -1;
  const power = powers + (usize(exponent - MIN_EXPONENT) << 4);
  const zeros = clz(mantissa);
  const factor = mantissa << zeros;
  const carried = multiplyHigh(factor, load<u64>(power));
  const low = factor * load<u64>(power, 8) + carried;
  const high = multiplyHigh(factor, load<u64>(power, 8)) + u64(low < carried);
  const top = high >> 63;
  // The 53 bits of the result and the bit that rounds them, then the rest.
  const kept = high >> (top + 9);
  const rest = high - (kept << (top + 9));
  const mayCarry = (rest & 0x1ff) === 0x1ff && low + 2 < low;
  const mayTie = rest === 0 && low === 0 && (kept & 1) === 1;
  const biased = i64((217706 * exponent) >> 16) + 1086 + i64(top) - i64(zeros);
  if (mayCarry || mayTie || biased < 1 || biased > 2045) return -1;
  // The leading bit adds one to the exponent's field, and so does a carry out of the rounding.
  return reinterpret<f64>((u64(biased - 1) << 52) + ((kept + 1) >> 1));
}

function multiplyHigh(a: u64, b: u64): u64 {
  const aLow = u64(u32(a));
  const bLow = u64(u32(b));
  const middle = (a >> 32) * bLow + ((aLow * bLow) >> 32);
  const other = aLow * (b >> 32) + u64(u32(middle));
  return (a >> 32) * (b >> 32) + (middle >> 32) + (other >> 32);
}
