import { Operation } from "./operation";
import { bitLength, count, defer, leftAt, leftWidth, outAt, outWidth, rightAt } from "./rows";

/** The result wraps to `bits` bits. If `checked`, a row that may overflow is deferred instead. */
export function integers(operation: Operation, bits: i32, checked: bool): void {
  if (leftWidth < outWidth) loop<i32, i64>(Operation.Copy, bits, checked);
  else if (leftWidth > outWidth) loop<i64, i32>(Operation.Copy, bits, checked);
  else if (outWidth === 4) specialized<i32>(operation, bits, checked);
  else specialized<i64>(operation, bits, checked);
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
  const rows = 16 / outWidth;
  for (let row = 0; row < count; row += rows) {
    const a = v128.load(leftAt(row));
    const b = v128.load(rightAt(row));
    if (operation === Operation.And) v128.store(outAt(row), v128.and(a, b));
    else v128.store(outAt(row), operation === Operation.Or ? v128.or(a, b) : v128.xor(a, b));
  }
}
