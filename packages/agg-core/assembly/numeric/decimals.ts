import { allNarrow, NARROW_DIGITS, SAFE_BITS } from "./narrow";
import { Operation } from "./operation";
import {
  bitLength,
  count,
  defer,
  isNarrow,
  leftAt,
  leftWidth,
  loadLow,
  outAt,
  outWidth,
  rightAt,
  rightWidth,
} from "./rows";
import * as wide from "./wide";

let leftZeros = 0;
let rightZeros = 0;
let dropped = 0;
let limitLow: u64 = 0;
let limitHigh: u64 = 0;

/**
 * Appends zeros to the unscaled operands, applies the operation, and rounds `drop` digits off the result. A row whose
 * result has more than `precision` digits is deferred. Each row takes 64 bits if they suffice, and else 128.
 */
export function decimals(operation: Operation, left: i32, right: i32, drop: i32, precision: i32): void {
  if (drop === 0 && max(left, right) <= NARROW_DIGITS && allNarrow(operation, left, right, precision)) return;
  leftZeros = left;
  rightZeros = right;
  dropped = drop;
  wide.setOne();
  wide.appendZeros(precision);
  limitLow = wide.low;
  limitHigh = wide.high;
  if (max(max(left, right), drop) > NARROW_DIGITS) for (let row = 0; row < count; row++) wideRow(operation, row);
  else if (operation === Operation.Add) inline.always(loop(Operation.Add, precision));
  else if (operation === Operation.Subtract) inline.always(loop(Operation.Subtract, precision));
  else if (operation === Operation.Multiply) inline.always(loop(Operation.Multiply, precision));
  else loop(operation, precision);
}

function loop(operation: Operation, precision: i32): void {
  const leftFactor = wide.powerOfTen(leftZeros);
  const rightFactor = wide.powerOfTen(rightZeros);
  const divisor = wide.powerOfTen(dropped);
  const limit = precision > NARROW_DIGITS ? i64.MAX_VALUE : wide.powerOfTen(precision);
  const leftRoom = SAFE_BITS - bitLength(leftFactor);
  const rightRoom = SAFE_BITS - bitLength(rightFactor);
  for (let row = 0; row < count; row++) {
    const a = inline.always(loadLow(leftAt(row), leftWidth));
    const b = inline.always(loadLow(rightAt(row), rightWidth));
    const leftBits = inline.always(bitLength(a));
    const rightBits = inline.always(bitLength(b));
    const fits =
      (operation === Operation.Multiply
        ? leftBits + rightBits <= SAFE_BITS
        : leftBits <= leftRoom && rightBits <= rightRoom && (operation !== Operation.Divide || b !== 0)) &&
      inline.always(isNarrow(leftAt(row), leftWidth, a)) &&
      inline.always(isNarrow(rightAt(row), rightWidth, b));
    if (!fits) {
      wideRow(operation, row);
      continue;
    }
    const exact =
      operation === Operation.Multiply ? a * b : inline.always(apply(operation, a * leftFactor, b * rightFactor));
    const result = divisor === 1 ? exact : divideHalfUp(exact, divisor);
    store<i64>(outAt(row), result);
    if (outWidth === 16) store<i64>(outAt(row), result >> 63, 8);
    if (abs(result) >= limit) defer(row);
  }
}

function apply(operation: Operation, a: i64, b: i64): i64 {
  if (operation === Operation.Add) return a + b;
  if (operation === Operation.Subtract) return a - b;
  if (operation === Operation.Divide) return divideHalfUp(a, b);
  if (operation === Operation.Negate) return -a;
  return operation === Operation.Abs ? abs(a) : a;
}

function divideHalfUp(a: i64, b: i64): i64 {
  const quotient = a / b;
  const away = ((a ^ b) >> 63) | 1;
  return quotient + select<i64>(away, 0, 2 * abs(a - quotient * b) >= abs(b));
}

function wideRow(operation: Operation, row: i32): void {
  wide.read(rightAt(row), rightWidth);
  wide.appendZeros(rightZeros);
  const low = wide.low;
  const high = wide.high;
  const negative = wide.negative;
  wide.read(leftAt(row), leftWidth);
  wide.appendZeros(leftZeros);
  if (operation === Operation.Add) wide.add(low, high, negative);
  else if (operation === Operation.Subtract) wide.add(low, high, !negative);
  else if (operation === Operation.Negate) wide.setNegative(!wide.negative);
  else if (operation === Operation.Abs) wide.setNegative(false);
  else if (operation === Operation.Multiply) {
    wide.multiply(low, high);
    wide.setNegative(wide.negative !== negative);
  }
  wide.dropDigits(dropped);
  if (wide.takeOverflow() || operation === Operation.Divide || !wide.isBelow(limitLow, limitHigh)) defer(row);
  else wide.write(outAt(row), outWidth);
}
