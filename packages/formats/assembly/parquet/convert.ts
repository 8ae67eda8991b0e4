// From PLAIN values to the layouts of vectors.

const MICROS_PER_DAY: i64 = 86_400_000_000;
const JULIAN_DAY_OF_1970: i64 = 2_440_588;
const MAX_MILLIS: i64 = i64.MAX_VALUE / 1000;

export function signExtend(source: usize, target: usize, count: u32, bits: u32): void {
  for (let at: usize = 0; at < count * 4; at += 16) {
    v128.store(target + at, i32x4.shr_s(i32x4.shl(v128.load(source + at), 32 - bits), 32 - bits));
  }
}

export function widenInt32(source: usize, target: usize, count: u32): void {
  for (let at: usize = 0; at < count * 4; at += 8) v128.store(target + at * 2, v128.load32x2_s(source + at));
}

export function widenUint32(source: usize, target: usize, count: u32): void {
  for (let at: usize = 0; at < count * 4; at += 8) v128.store(target + at * 2, v128.load32x2_u(source + at));
}

export function widenUint64(source: usize, target: usize, count: u32): void {
  for (let at: usize = 0; at < count * 8; at += 8) v128.store(target + at * 2, v128.load64_zero(source + at));
}

export function widenFloat(source: usize, target: usize, count: u32): void {
  for (let at: usize = 0; at < count * 4; at += 8) {
    v128.store(target + at * 2, f64x2.promote_low_f32x4(v128.load64_zero(source + at)));
  }
}

export function fromMillis(source: usize, target: usize, count: u32): bool {
  for (let at: usize = 0; at < count * 8; at += 8) {
    const millis = load<i64>(source + at);
    if (millis > MAX_MILLIS || millis < -MAX_MILLIS) return false;
    store<i64>(target + at, millis * 1000);
  }
  return true;
}

export function fromNanos(source: usize, target: usize, count: u32): void {
  for (let at: usize = 0; at < count * 8; at += 8) {
    const nanos = load<i64>(source + at);
    const micros = nanos / 1000;
    store<i64>(target + at, micros - i64(micros * 1000 > nanos));
  }
}

/** The sum wraps, which undoes the overflow in Spark's own writer for years near the end of its range. */
export function fromInt96(source: usize, target: usize, count: u32): void {
  for (let index: u32 = 0; index < count; index++) {
    const from = source + index * 12;
    const days = i64(load<i32>(from, 8)) - JULIAN_DAY_OF_1970;
    store<i64>(target + index * 8, days * MICROS_PER_DAY + load<i64>(from) / 1000);
  }
}

function loadBigEndian(source: usize): i64 {
  const bytes = i8x16.swizzle(v128.load64_zero(source), i8x16(7, 6, 5, 4, 3, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0));
  return i64x2.extract_lane(bytes, 0);
}

/** Stores a signed number of `size` bytes in `width` (8 or 16) bytes, if it fits. */
function storeDecimal(source: usize, size: u32, target: usize, width: u32): bool {
  let low: i64;
  let high: i64;
  if (size <= 8) {
    low = loadBigEndian(source) >> (64 - size * 8);
    high = low >> 63;
  } else {
    const excess = size > 16 ? size - 16 : 0;
    low = loadBigEndian(source + size - 8);
    high = loadBigEndian(source + excess) >> (128 - (size - excess) * 8);
    for (let at: u32 = 0; at < excess; at++) if (i64(load<i8>(source + at)) !== high >> 63) return false;
  }
  store<i64>(target, low);
  store<i64>(target, high, 8);
  return width === 16 || high === low >> 63;
}

export function fromBigEndian(source: usize, target: usize, count: u32, size: u32, width: u32): bool {
  for (let index: u32 = 0; index < count; index++) {
    if (!storeDecimal(source + index * size, size, target + index * width, width)) return false;
  }
  return true;
}

export function fromPrefixedBigEndian(source: usize, end: usize, target: usize, count: u32, width: u32): usize {
  let from = source;
  for (let index: u32 = 0; index < count; index++) {
    const size = load<u32>(from);
    from += 4;
    if (from > end || size - 1 >= end - from || !storeDecimal(from, size, target + index * width, width)) return 0;
    from += size;
  }
  return from;
}
