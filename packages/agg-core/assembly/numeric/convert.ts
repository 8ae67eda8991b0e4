import { Operation } from "./operation";
import { count, defer, isNarrow, leftAt, leftStep, leftWidth, outAt, outWidth } from "./rows";

/** Every integer up to this size is a double. */
const EXACT_LIMIT: i64 = 1 << 53;
const MICROS_PER_DAY: u64 = 86_400_000_000;

/** Integers or unscaled DECIMALs over an exact power of ten. One division of exact operands is correctly rounded. */
export function toDoubles(divisor: f64): void {
  if (leftWidth === 4) {
    for (let row = 0; row < count; row += 2) {
      v128.store(outAt(row), f64x2.convert_low_i32x4_s(v128.load64_zero(leftAt(row))));
    }
    return;
  }
  for (let row = 0; row < count; row++) {
    const value = load<i64>(leftAt(row));
    store<f64>(outAt(row), divisor === 1 ? f64(value) : f64(value) / divisor);
    const exact = divisor === 1 || u64(value + EXACT_LIMIT) <= u64(2 * EXACT_LIMIT);
    if (!exact || !inline.always(isNarrow(leftAt(row), leftWidth, value))) defer(row);
  }
}

/** Rounds by `Floor`, `Ceiling` or else toward zero. NaN and values outside `bits` bits are deferred. */
export function doublesToIntegers(operation: Operation, bits: i32): void {
  const limit = f64(u64(1) << (bits - 1));
  for (let row = 0; row < count; row++) {
    let value = load<f64>(leftAt(row));
    if (operation === Operation.Floor) value = floor(value);
    else if (operation === Operation.Ceiling) value = ceil(value);
    if (!(abs(value) < limit)) defer(row);
    else if (outWidth === 4) store<i32>(outAt(row), i32(value));
    else store<i64>(outAt(row), i64(value));
  }
}

/** The local day of each timestamp, at a fixed offset from UTC. */
export function microsToDays(offsetSeconds: i32): void {
  const offset = i64(offsetSeconds) * 1_000_000;
  const step = leftStep;
  for (let from = leftAt(0), to = outAt(0), end = outAt(count); to < end; from += step, to += 4) {
    const micros = load<i64>(from) + offset;
    // A negative number's complement divides to the complement of its floor.
    const sign = micros >> 63;
    store<i32>(to, i32((u64(micros ^ sign) / MICROS_PER_DAY) ^ sign));
  }
}
