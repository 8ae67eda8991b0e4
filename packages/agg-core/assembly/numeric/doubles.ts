import { Operation } from "./operation";
import { count, defer, leftAt, outAt, rightAt } from "./rows";

/** If `single`, results are rounded to FLOAT. */
export function doubles(operation: Operation, single: bool): void {
  for (let row = 0; row < count; row += 2) {
    const b = v128.load(rightAt(row));
    const result = inline.always(apply(operation, v128.load(leftAt(row)), b));
    v128.store(outAt(row), single ? f64x2.promote_low_f32x4(f32x4.demote_f64x2_zero(result)) : result);
    if (operation !== Operation.Divide) continue;
    if (f64x2.extract_lane(b, 0) === 0) defer(row);
    if (f64x2.extract_lane(b, 1) === 0) defer(row + 1);
  }
}

function apply(operation: Operation, a: v128, b: v128): v128 {
  switch (operation) {
    case Operation.Negate:
      return f64x2.neg(a);
    case Operation.Abs:
      return f64x2.abs(a);
    case Operation.Add:
      return f64x2.add(a, b);
    case Operation.Subtract:
      return f64x2.sub(a, b);
    case Operation.Multiply:
      return f64x2.mul(a, b);
    case Operation.Divide:
      return f64x2.div(a, b);
    default:
      return a;
  }
}
