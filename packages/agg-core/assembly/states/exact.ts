// Sums of integers that cannot overflow.
import { Exact } from "./layouts";
import { addLongs } from "./sums";

/** Up to so many values of up to so many bits, sign included, add up within 64 bits. */
const MOST_SMALL_ROWS: u32 = 1 << 16;
const SMALL_BITS = 47;

/**
 * For a batch with many rows for each group: adds its values in 64 bits, and then each group's sum to its total. Says
 * whether they were small enough, and else changes nothing. `spare` has 8 bytes a row and 16 a group, and 32 more.
 */
export function addSmall(
  cells: usize,
  groups: u32,
  ids: usize,
  values: usize,
  isWide: bool,
  rows: u32,
  spare: usize,
): bool {
  const longs = isWide ? spare + (groups + 1) * 16 : values;
  if (rows > MOST_SMALL_ROWS || (isWide && !narrowAll(values, longs, rows)) || !areSmall(longs, rows)) return false;
  const sums = spare + 16;
  memory.fill(sums, 0, groups * 16);
  addLongs(sums, ids, longs, rows, false);
  for (let group: u32 = 0; group < groups; group++) {
    const sum = load<i64>(sums + group * 16);
    inline.always(add(cells + group * Exact.Stride, load<u64>(sums + group * 16, 8), sum, sum >> 63, sum >> 63));
  }
  return true;
}

/** Cuts 128-bit values to 64 bits, and says whether they all fitted. */
function narrowAll(values: usize, longs: usize, rows: u32): bool {
  let excess = i64x2.splat(0);
  for (let at = values, to = longs, end = values + rows * 16; at < end; at += 32, to += 16) {
    const first = v128.load(at);
    const second = at + 16 < end ? v128.load(at, 16) : first;
    const lows = i64x2.shuffle(first, second, 0, 2);
    excess = v128.or(excess, v128.xor(i64x2.shuffle(first, second, 1, 3), i64x2.lt_s(lows, i64x2.splat(0))));
    v128.store(to, lows);
  }
  return !v128.any_true(excess);
}

function areSmall(values: usize, rows: u32): bool {
  const bias = i64x2.splat(i64(1) << (SMALL_BITS - 1));
  const end = values + rows * 8;
  let bits = i64x2.splat(0);
  let at = values;
  for (; at + 32 <= end; at += 32) {
    bits = v128.or(bits, v128.or(i64x2.add(v128.load(at), bias), i64x2.add(v128.load(at, 16), bias)));
  }
  for (; at < end; at += 8) bits = v128.or(bits, i64x2.add(v128.load64_splat(at), bias));
  return !v128.any_true(i64x2.shr_u(bits, SMALL_BITS));
}

/** These need only the total's lower 128 bits. */
export function addExactLongs(cells: usize, ids: usize, values: usize, rows: u32): void {
  if (ids === 0) {
    addDense(cells, values, rows);
    return;
  }
  for (let row: u32 = 0; row < rows; row++) {
    const cell = cells + load<u32>(ids + row * 4) * Exact.Stride;
    const value = load<u64>(values + row * 8);
    const low = load<u64>(cell, Exact.Low) + value;
    store<u64>(cell, load<u64>(cell) + 1);
    store<u64>(cell, low, Exact.Low);
    // The sign and the carry nearly always cancel.
    const high = u64(i64(value) >> 63) + u64(low < value);
    if (high !== 0) store<u64>(cell, load<u64>(cell, Exact.High) + high, Exact.High);
  }
}

export function addExactWide(cells: usize, ids: usize, values: usize, rows: u32): void {
  for (let row: u32 = 0; row < rows; row++) {
    const cell = ids === 0 ? cells : cells + load<u32>(ids + row * 4) * Exact.Stride;
    const value = load<u64>(values + row * 16);
    const high = load<i64>(values + row * 16, 8);
    const low = load<u64>(cell, Exact.Low) + value;
    if (high + i64(low < value) !== 0) {
      inline.always(add(cell, 1, value, high, high >> 63));
      continue;
    }
    store<u64>(cell, load<u64>(cell) + 1);
    store<u64>(cell, low, Exact.Low);
  }
}

/** `tops` is 0 for totals of 128 bits. A state is an overflow where `validity`, unless that is 0, says so. */
export function mergeExact(
  cells: usize,
  ids: usize,
  counts: usize,
  lows: usize,
  highs: usize,
  tops: usize,
  validity: usize,
  rows: u32,
): void {
  for (let row: u32 = 0, at: usize = 0; row < rows; row++, at += 8) {
    const cell = cells + load<u32>(ids + row * 4) * Exact.Stride;
    const top = tops === 0 ? 0 : load<u64>(tops + at);
    inline.always(add(cell, load<u64>(counts + at), load<u64>(lows + at), load<u64>(highs + at), top));
    if (validity !== 0 && load<u8>(validity + row) === 0) store<u64>(cell, 1, Exact.Overflow);
  }
}

/** The values' unsigned low words and signed high words add up apart, with no carries. */
function addDense(cell: usize, values: usize, rows: u32): void {
  const lowMask = i64x2.splat(0xffffffff);
  let lows = i64x2.splat(0);
  let highs = lows;
  for (let at = values, end = values + rows * 8; at < end; at += 16) {
    const pair = at + 8 < end ? v128.load(at) : v128.load64_zero(at);
    lows = i64x2.add(lows, v128.and(pair, lowMask));
    highs = i64x2.add(highs, i64x2.extend_low_i32x4_s(v128.shuffle<i32>(pair, pair, 1, 3, 1, 3)));
  }
  const high = i64x2.extract_lane(highs, 0) + i64x2.extract_lane(highs, 1);
  add(cell, rows, i64x2.extract_lane(lows, 0) + i64x2.extract_lane(lows, 1), 0, 0);
  add(cell, 0, high << 32, high >> 32, high >> 63);
}

function add(cell: usize, count: u64, low: u64, high: u64, top: u64): void {
  const newLow = load<u64>(cell, Exact.Low) + low;
  const uncarried = load<u64>(cell, Exact.High) + high;
  const newHigh = uncarried + u64(newLow < low);
  store<u64>(cell, load<u64>(cell) + count);
  store<u64>(cell, newLow, Exact.Low);
  store<u64>(cell, newHigh, Exact.High);
  store<u64>(cell, load<u64>(cell, Exact.Top) + top + u64(uncarried < high) + u64(newHigh < uncarried), Exact.Top);
}
