// DECIMAL arithmetic for a batch whose operands and results all fit 64 bits, two rows at a time.
import { Operation } from "./operation";
import { bitLength, count, leftAt, leftStep, leftWidth, outAt, outWidth, rightAt, rightStep, rightWidth } from "./rows";
import { powerOfTen } from "./wide";

/** The most digits that always fit 64 bits. */
export const NARROW_DIGITS = 18;
/** Two numbers of this many bits can be added within 64. */
export const SAFE_BITS = 62;

/**
 * Appends `left` and `right` zeros to the operands, and computes their sum, difference or product. Then it says whether
 * that was right for every row.
 */
export function allNarrow(operation: Operation, left: i32, right: i32, precision: i32): bool {
  if (operation < Operation.Add || operation > Operation.Multiply) return false;
  if (count < 2 || leftWidth === 4 || rightWidth === 4) return false;
  let bits = computeRows(operation, left, right, 0, count & ~1);
  if (count & 1) bits = max(bits, computeRows(operation, left, right, count - 2, count));
  return bits <= SAFE_BITS && (precision > NARROW_DIGITS || i64(1) << bits < powerOfTen(precision));
}

/** Takes an even number of rows. Gives an n such that no result's size can pass 2^n. */
function computeRows(operation: Operation, left: i32, right: i32, first: i32, end: i32): i32 {
  if (operation === Operation.Multiply) return inline.always(computePairs(Operation.Multiply, 1, 1, first, end));
  return inline.always(computePairs(operation, powerOfTen(left), powerOfTen(right), first, end));
}

function computePairs(operation: Operation, leftFactor: i64, rightFactor: i64, first: i32, last: i32): i32 {
  const aStep = 2 * leftStep;
  const bStep = 2 * rightStep;
  const isLeftWide = leftWidth === 16;
  const isRightWide = rightWidth === 16;
  const isOutWide = outWidth === 16;
  let lefts = i64x2.splat(0);
  let rights = lefts;
  let excess = lefts;
  for (let x = leftAt(first), y = rightAt(first), to = outAt(first), end = outAt(last); to < end; to += 16) {
    let a = v128.load(x);
    let b = v128.load(y);
    if (isLeftWide) {
      const highs = i64x2.shuffle(a, v128.load(x, 16), 1, 3);
      a = i64x2.shuffle(a, v128.load(x, 16), 0, 2);
      excess = v128.or(excess, v128.xor(highs, signs(a)));
    }
    if (isRightWide) {
      const highs = i64x2.shuffle(b, v128.load(y, 16), 1, 3);
      b = i64x2.shuffle(b, v128.load(y, 16), 0, 2);
      excess = v128.or(excess, v128.xor(highs, signs(b)));
    }
    lefts = v128.or(lefts, v128.xor(a, signs(a)));
    rights = v128.or(rights, v128.xor(b, signs(b)));
    if (leftFactor !== 1) a = i64x2.mul(a, i64x2.splat(leftFactor));
    if (rightFactor !== 1) b = i64x2.mul(b, i64x2.splat(rightFactor));
    const results = inline.always(apply(operation, a, b));
    if (isOutWide) {
      v128.store(to, i64x2.shuffle(results, signs(results), 0, 2));
      to += 16;
      v128.store(to, i64x2.shuffle(results, signs(results), 1, 3));
    } else v128.store(to, results);
    x += aStep;
    y += bStep;
  }
  if (v128.any_true(excess)) return SAFE_BITS + 1;
  if (operation === Operation.Multiply) return widest(lefts) + widest(rights);
  return 1 + max(widest(lefts) + bitLength(leftFactor), widest(rights) + bitLength(rightFactor));
}

function apply(operation: Operation, a: v128, b: v128): v128 {
  if (operation === Operation.Multiply) return i64x2.mul(a, b);
  return operation === Operation.Add ? i64x2.add(a, b) : i64x2.sub(a, b);
}

function signs(values: v128): v128 {
  return i64x2.lt_s(values, i64x2.splat(0));
}

function widest(magnitudes: v128): i32 {
  return bitLength(i64x2.extract_lane(magnitudes, 0) | i64x2.extract_lane(magnitudes, 1));
}
