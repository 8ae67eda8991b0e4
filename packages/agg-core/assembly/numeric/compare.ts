import { Order } from "./operation";
import { count, leftAt, leftStep, leftWidth, outAt, rightAt, rightStep } from "./rows";

/** Writes 1 where the order of left to right is one of `orders`, else 0. */
export function compare(orders: i32, floating: bool): void {
  if (floating) compareFours<f64>(orders);
  else if (leftWidth === 4) compareFours<i32>(orders);
  else if (leftWidth === 8) compareFours<i64>(orders);
  else compareWide(orders);
}

function compareFours<T>(orders: i32): void {
  const ifEqual = i32x4.splat(i32((orders & Order.Equal) !== 0));
  const flipBelow = v128.xor(ifEqual, i32x4.splat(i32((orders & Order.Below) !== 0)));
  const flipAbove = v128.xor(ifEqual, i32x4.splat(i32((orders & Order.Above) !== 0)));
  const aStep = 4 * leftStep;
  const bStep = 4 * rightStep;
  for (let a = leftAt(0), b = rightAt(0), to = outAt(0), end = outAt(count); to < end; to += 16) {
    const below = inline.always(fourBelow<T>(a, b));
    const above = inline.always(fourBelow<T>(b, a));
    v128.store(to, v128.xor(ifEqual, v128.or(v128.and(below, flipBelow), v128.and(above, flipAbove))));
    a += aStep;
    b += bStep;
  }
}

/** A 32-bit mask for each of four rows. */
function fourBelow<T>(a: usize, b: usize): v128 {
  if (sizeof<T>() === 4) return i32x4.lt_s(v128.load(a), v128.load(b));
  const first = inline.always(twoBelow<T>(v128.load(a), v128.load(b)));
  const second = inline.always(twoBelow<T>(v128.load(a, 16), v128.load(b, 16)));
  return i32x4.shuffle(first, second, 0, 2, 4, 6);
}

function twoBelow<T>(a: v128, b: v128): v128 {
  // Every double but NaN is below NaN.
  return isFloat<T>() ? v128.andnot(f64x2.eq(a, a), f64x2.ge(a, b)) : i64x2.lt_s(a, b);
}

function compareWide(orders: i32): void {
  for (let row = 0; row < count; row++) {
    const lowA = load<u64>(leftAt(row));
    const lowB = load<u64>(rightAt(row));
    const highA = load<i64>(leftAt(row), 8);
    const highB = load<i64>(rightAt(row), 8);
    const high = i32(highA > highB) - i32(highA < highB);
    const sign = select<i32>(high, i32(lowA > lowB) - i32(lowA < lowB), high);
    store<i32>(outAt(row), (orders >> (sign + 1)) & 1);
  }
}
