// Keys of a small range as the digits of one array index.

/** Cuts 64-bit integers to 32 bits, and says whether they all fitted. */
export function narrow(values: usize, target: usize, count: u32): bool {
  let excess: i64 = 0;
  for (let row: usize = 0; row < count; row++) {
    const value = load<i64>(values + row * 8);
    store<i32>(target + row * 4, i32(value));
    excess |= value ^ i64(i32(value));
  }
  return excess === 0;
}

/**
 * Appends a column to `packed` as its lowest digit: the code minus `low`, or `size` for NULL. With a `radix` of 0 it
 * is the first digit. Says whether every code was in range.
 */
export function addDigits(
  codes: usize,
  validity: usize,
  packed: usize,
  count: u32,
  low: i32,
  size: u32,
  radix: u32,
): bool {
  const lows = i32x4.splat(low);
  const sizes = i32x4.splat(size);
  const radixes = i32x4.splat(radix);
  let largest = i32x4.splat(0);
  // The last vector's digits are checked after the loop, without the lanes past the end.
  let checked = largest;
  for (let row: usize = 0; row < count; row += 4) {
    largest = i32x4.max_u(largest, checked);
    let digits = i32x4.sub(v128.load(codes + row * 4), lows);
    checked = digits;
    if (validity !== 0) {
      const flags = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(validity + row)));
      const valid = i32x4.ne(flags, i32x4.splat(0));
      checked = v128.and(digits, valid);
      digits = v128.bitselect(digits, sizes, valid);
    }
    if (radix !== 0) digits = i32x4.add(i32x4.mul(v128.load(packed + row * 4), radixes), digits);
    v128.store(packed + row * 4, digits);
  }
  const lastLanes = i32x4.le_u(i32x4(0, 1, 2, 3), i32x4.splat((count - 1) & 3));
  return i32x4.all_true(i32x4.lt_u(i32x4.max_u(largest, v128.and(checked, lastLanes)), sizes));
}

/** Reads each row's id from `memo`, which holds -1 where it is not known. Says whether all were. */
export function recall(memo: usize, packed: usize, ids: usize, count: u32): bool {
  let signs: i32 = 0;
  let at: usize = 0;
  for (const end = count * 4; at + 16 <= end; at += 16) {
    const a = load<i32>(memo + load<u32>(packed + at) * 4);
    const b = load<i32>(memo + load<u32>(packed + at, 4) * 4);
    const c = load<i32>(memo + load<u32>(packed + at, 8) * 4);
    const d = load<i32>(memo + load<u32>(packed + at, 12) * 4);
    store<i32>(ids + at, a);
    store<i32>(ids + at, b, 4);
    store<i32>(ids + at, c, 8);
    store<i32>(ids + at, d, 12);
    signs |= a | b | c | d;
  }
  for (; at < count * 4; at += 4) {
    const id = load<i32>(memo + load<u32>(packed + at) * 4);
    store<i32>(ids + at, id);
    signs |= id;
  }
  return signs >= 0;
}

/** In `memo`, a key that an earlier row of this batch is about to look up. */
const REQUESTED = -2;

/** Writes the first row of each distinct key whose id is not known, and counts them. */
export function requestOnce(memo: usize, packed: usize, ids: usize, count: u32, rows: usize): u32 {
  let unknown: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    store<u32>(rows + unknown * 4, row);
    unknown += load<u32>(ids + row * 4) >> 31;
  }
  let firsts: u32 = 0;
  for (let index: u32 = 0; index < unknown; index++) {
    const row = load<u32>(rows + index * 4);
    const slot = memo + load<u32>(packed + row * 4) * 4;
    store<u32>(rows + firsts * 4, row);
    firsts += u32(load<i32>(slot) !== REQUESTED);
    store<i32>(slot, REQUESTED);
  }
  return firsts;
}

export function remember(memo: usize, packed: usize, rows: usize, ids: usize, count: u32): void {
  for (let at: usize = 0; at < count * 4; at += 4) {
    store<i32>(memo + load<u32>(packed + load<u32>(rows + at) * 4) * 4, load<i32>(ids + at));
  }
}

/** The greatest valid code for a `sign` of 1, and the least for -1. With none, the far end of the range. */
export function extreme(codes: usize, validity: usize, count: u32, sign: i32): i32 {
  const flip = sign >> 31;
  let greatest = i32.MIN_VALUE;
  for (let row: u32 = 0; row < count; row++) {
    if (validity === 0 || load<u8>(validity + row) === 1) greatest = max(greatest, load<i32>(codes + row * 4) ^ flip);
  }
  return greatest ^ flip;
}
