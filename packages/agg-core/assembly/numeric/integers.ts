import { intsToLongs } from "../vectors/convert";
import { Operation } from "./operation";
import { bitLength, count, defer, leftAt, leftStep, leftWidth, outAt, outWidth, rightAt, rightStep } from "./rows";

/** The result wraps to `bits` bits. If `checked`, a row that may overflow is deferred instead. */
export function integers(operation: Operation, bits: i32, checked: bool): void {
  if (leftWidth < outWidth && leftStep !== 0) intsToLongs(leftAt(0), outAt(0), count);
  else if (leftWidth < outWidth) loop<i32, i64>(Operation.Copy, bits, checked);
  else if (!checked && bits === 32 && outWidth === 4 && operation >= Operation.Add && operation <= Operation.Multiply)
    wrapFours(operation);
  else if (leftWidth > outWidth) loop<i64, i32>(Operation.Copy, bits, checked);
  else if (outWidth === 4) specialized<i32>(operation, bits, checked);
  else specialized<i64>(operation, bits, checked);
}

/** A sum, a difference or a product of INTs that may wrap. */
function wrapFours(operation: Operation): void {
  const aStep = 4 * leftStep;
  const bStep = 4 * rightStep;
  for (let x = leftAt(0), y = rightAt(0), to = outAt(0), end = outAt(count); to < end; to += 16) {
    const a = v128.load(x);
    const b = v128.load(y);
    if (operation === Operation.Multiply) v128.store(to, i32x4.mul(a, b));
    else v128.store(to, operation === Operation.Add ? i32x4.add(a, b) : i32x4.sub(a, b));
    x += aStep;
    y += bStep;
  }
}

/** The cheapest operations get loops of their own, as choosing for each row would cost more than they do. */
function specialized<T>(operation: Operation, bits: i32, checked: bool): void {
  if (operation === Operation.Add) inline.always(loop<T, T>(Operation.Add, bits, checked));
  else if (operation === Operation.Subtract) inline.always(loop<T, T>(Operation.Subtract, bits, checked));
  else if (operation === Operation.Multiply) inline.always(loop<T, T>(Operation.Multiply, bits, checked));
  else loop<T, T>(operation, bits, checked);
}

function loop<In, Out>(operation: Operation, bits: i32, checked: bool): void {
  const spare = i64(64 - bits);
  const divides = operation >= Operation.Divide && operation <= Operation.PositiveRemainder;
  for (let row = 0; row < count; row++) {
    const a = i64(load<In>(leftAt(row)));
    const b = i64(load<In>(rightAt(row)));
    if (divides && b <= 0) {
      defer(row);
      continue;
    }
    const result = inline.always(apply(operation, a, b, bits));
    const wrapped = (result << spare) >> spare;
    store<Out>(outAt(row), wrapped as Out);
    if (checked && (wrapped !== result || (sizeof<In>() === 8 && inline.always(mayWrap(operation, a, b))))) defer(row);
  }
}

function apply(operation: Operation, a: i64, b: i64, bits: i32): i64 {
  switch (operation) {
    case Operation.Negate:
      return -a;
    case Operation.Abs:
      return abs(a);
    case Operation.Add:
      return a + b;
    case Operation.Subtract:
      return a - b;
    case Operation.Multiply:
      return a * b;
    case Operation.Divide:
      return a / b;
    case Operation.Remainder:
      return a % b;
    case Operation.PositiveRemainder: {
      const rest = a % b;
      return rest + (b & (rest >> 63));
    }
    case Operation.ShiftLeft:
      return a << (b & (bits - 1));
    case Operation.ShiftRight:
      return a >> (b & (bits - 1));
    case Operation.ShiftRightUnsigned:
      return (bits === 32 ? i64(u32(a)) : a) >>> (b & (bits - 1));
    default:
      return a;
  }
}

/** Whether the operation could pass 64 bits. */
function mayWrap(operation: Operation, a: i64, b: i64): bool {
  if (operation === Operation.Multiply) return bitLength(a) + bitLength(b) > 62;
  return operation !== Operation.Copy && (bitLength(a) > 62 || bitLength(b) > 62);
}

export function bitwise(operation: Operation): void {
  const aStep = leftStep === 0 ? 0 : 16;
  const bStep = rightStep === 0 ? 0 : 16;
  // OR is the bits that both have, and those that only one has.
  const ifBoth = i32x4.splat(-i32(operation !== Operation.Xor));
  const ifOne = i32x4.splat(-i32(operation !== Operation.And));
  for (let x = leftAt(0), y = rightAt(0), to = outAt(0), end = outAt(count); to < end; to += 16) {
    const a = v128.load(x);
    const b = v128.load(y);
    v128.store(to, v128.or(v128.and(v128.and(a, b), ifBoth), v128.and(v128.xor(a, b), ifOne)));
    x += aStep;
    y += bStep;
  }
}
