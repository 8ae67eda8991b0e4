// One 128-bit register, as a sign and a magnitude.

import { loadLow } from "./rows";

export let low: u64 = 0;
export let high: u64 = 0;
export let negative = false;
/** Set by an operation whose result is lost. The caller clears it. */
let overflowed = false;

const HALF: u64 = 0xffffffff;
/** The most digits that are multiplied in, and divided out, in one step. */
const MULTIPLY_DIGITS = 18;
const DIVIDE_DIGITS = 9;

/** For an exponent up to 18. */
export function powerOfTen(exponent: i32): i64 {
  let power: i64 = 1;
  for (let i = 0; i < exponent; i++) power *= 10;
  return power;
}

export function takeOverflow(): bool {
  const result = overflowed;
  overflowed = false;
  return result;
}

export function setOne(): void {
  low = 1;
  high = 0;
}

export function read(address: usize, width: i32): void {
  low = loadLow(address, width);
  high = width === 16 ? load<i64>(address, 8) : i64(low) >> 63;
  negative = i64(high) < 0;
  if (negative) complement();
}

export function write(address: usize, width: i32): void {
  if (negative) complement();
  store<u64>(address, low);
  if (width === 16) store<u64>(address, high, 8);
}

export function setNegative(value: bool): void {
  negative = value;
}

function complement(): void {
  high = ~high + u64(low === 0);
  low = ~low + 1;
}

export function isBelow(otherLow: u64, otherHigh: u64): bool {
  return high < otherHigh || (high === otherHigh && low < otherLow);
}

export function add(otherLow: u64, otherHigh: u64, otherNegative: bool): void {
  if (negative === otherNegative) {
    overflowed = overflowed || i64(high | otherHigh) < 0;
    low += otherLow;
    high += otherHigh + u64(low < otherLow);
    return;
  }
  const flips = isBelow(otherLow, otherHigh);
  high -= otherHigh + u64(low < otherLow);
  low -= otherLow;
  if (flips) {
    complement();
    negative = otherNegative;
  }
}

export function multiply(otherLow: u64, otherHigh: u64): void {
  if (otherHigh !== 0) {
    overflowed = overflowed || high !== 0;
    const factor = low;
    low = otherLow;
    high = otherHigh;
    multiplyBy(factor);
  } else multiplyBy(otherLow);
}

function multiplyBy(factor: u64): void {
  const carry = highProduct(low, factor);
  overflowed = overflowed || (high !== 0 && highProduct(high, factor) !== 0);
  low *= factor;
  high = high * factor + carry;
  overflowed = overflowed || high < carry;
}

/** The upper 64 bits of a product. */
function highProduct(a: u64, b: u64): u64 {
  const middle = (a >> 32) * (b & HALF) + (((a & HALF) * (b & HALF)) >> 32);
  const other = (a & HALF) * (b >> 32) + (middle & HALF);
  return (a >> 32) * (b >> 32) + (middle >> 32) + (other >> 32);
}

export function appendZeros(digits: i32): void {
  for (let rest = digits; rest > 0; rest -= MULTIPLY_DIGITS) multiplyBy(powerOfTen(min(rest, MULTIPLY_DIGITS)));
}

/** Rounds half away from zero. */
export function dropDigits(digits: i32): void {
  if (digits === 0) return;
  for (let rest = digits - 1; rest > 0; rest -= DIVIDE_DIGITS) divideBy(powerOfTen(min(rest, DIVIDE_DIGITS)));
  if (divideBy(10) >= 5) add(1, 0, negative);
}

/** Long division by a 32-bit divisor. Gives the remainder. */
function divideBy(divisor: u64): u64 {
  const upper = ((high % divisor) << 32) | (low >> 32);
  const lower = ((upper % divisor) << 32) | (low & HALF);
  high /= divisor;
  low = ((upper / divisor) << 32) | (lower / divisor);
  return lower % divisor;
}
