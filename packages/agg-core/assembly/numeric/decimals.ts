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

/** The most digits that always fit 64 bits. */
const NARROW_DIGITS = 18;
/** Two numbers of this many bits can be added within 64. */
const SAFE_BITS = 62;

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

/** Computes a sum, a difference or a product in 64 bits, and then says whether that was right for every row. */
function allNarrow(operation: Operation, left: i32, right: i32, precision: i32): bool {
  const leftFactor = wide.powerOfTen(left);
  const rightFactor = wide.powerOfTen(right);
  let bits = SAFE_BITS + 1;
  if (operation === Operation.Multiply) bits = inline.always(narrowLoop(true, 1, 1));
  else if (operation === Operation.Add) bits = inline.always(narrowLoop(false, leftFactor, rightFactor));
  else if (operation === Operation.Subtract) bits = inline.always(narrowLoop(false, leftFactor, -rightFactor));
  return bits <= SAFE_BITS && (precision > NARROW_DIGITS || i64(1) << bits < wide.powerOfTen(precision));
}

/** Gives an n such that no result's size can pass 2^n. */
function narrowLoop(multiplies: bool, leftFactor: i64, rightFactor: i64): i32 {
  const leftStep = leftAt(1) - leftAt(0);
  const rightStep = rightAt(1) - rightAt(0);
  const step = outWidth;
  const isLeftWide = leftWidth === 16;
  const isRightWide = rightWidth === 16;
  if (leftWidth === 4 || rightWidth === 4) return SAFE_BITS + 1;
  let lefts: i64 = 0;
  let rights: i64 = 0;
  let excess: i64 = 0;
  for (let x = leftAt(0), y = rightAt(0), to = outAt(0), end = outAt(count); to < end; to += step) {
    const a = load<i64>(x);
    const b = load<i64>(y);
    lefts |= a ^ (a >> 63);
    rights |= b ^ (b >> 63);
    if (isLeftWide) excess |= load<i64>(x, 8) ^ (a >> 63);
    if (isRightWide) excess |= load<i64>(y, 8) ^ (b >> 63);
    const result = multiplies ? a * b : a * leftFactor + b * rightFactor;
    // The next row overwrites the high half of a narrow result.
    store<i64>(to, result);
    store<i64>(to, result >> 63, 8);
    x += leftStep;
    y += rightStep;
  }
  if (excess !== 0) return SAFE_BITS + 1;
  if (multiplies) return bitLength(lefts) + bitLength(rights);
  return 1 + max(bitLength(lefts) + bitLength(leftFactor), bitLength(rights) + bitLength(rightFactor));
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
