// The best key of each group. Its cells are the key, and then as many bytes that are not zero once there is one.
import { Keys } from "./layouts";

/**
 * Writes the rows that took the lead to `winners`, and counts them. A row wins when its order to the best key (-1, 0 or
 * 1) times `sign` reaches `lead`.
 */
export function enter(
  kind: Keys,
  cells: usize,
  ids: usize,
  keys: usize,
  validity: usize,
  rows: u32,
  sign: i32,
  lead: i32,
  winners: usize,
): u32 {
  if (kind === Keys.Longs) return enterAs<i64>(cells, ids, keys, validity, rows, sign, lead, winners);
  if (kind === Keys.Doubles) return enterAs<f64>(cells, ids, keys, validity, rows, sign, lead, winners);
  return enterAs<v128>(cells, ids, keys, validity, rows, sign, lead, winners);
}

/**
 * For groups of a few rows each, where a win is too common and too hard to foresee for a branch. It finds only the
 * best integers, of rows that are not NULL.
 */
export function keepBestLongs(cells: usize, ids: usize, keys: usize, rows: u32, sign: i32): void {
  const flips = i64x2(sign >> 31, 0);
  const ones = i64x2.splat(1);
  const end = ids + rows * 4;
  let from = keys;
  let at = ids;
  for (; at + 8 <= end; at += 8, from += 16) {
    const pair = v128.load(from);
    const a = cells + load<u32>(at) * 16;
    const b = cells + load<u32>(at, 4) * 16;
    inline.always(keepBetter(a, i64x2.shuffle(pair, ones, 0, 2), flips));
    inline.always(keepBetter(b, i64x2.shuffle(pair, ones, 1, 3), flips));
  }
  if (at < end) keepBetter(cells + load<u32>(at) * 16, i64x2(load<i64>(from), 1), flips);
}

/** `entrant` is a key and a 1. So it wins in its first lane by its key, and in the second if the group is empty. */
function keepBetter(cell: usize, entrant: v128, flips: v128): void {
  const best = v128.load(cell);
  const wins = i64x2.gt_s(v128.xor(entrant, flips), v128.xor(best, flips));
  v128.store(cell, v128.bitselect(entrant, best, v128.or(wins, i32x4.shuffle(wins, wins, 2, 3, 0, 1))));
}

function enterAs<T>(
  cells: usize,
  ids: usize,
  keys: usize,
  validity: usize,
  rows: u32,
  sign: i32,
  lead: i32,
  winners: usize,
): u32 {
  let count: u32 = 0;
  for (let row: u32 = 0; row < rows; row++) {
    const cell = cells + load<u32>(ids + row * 4) * 2 * sizeof<T>();
    const key = keys + row * sizeof<T>();
    const isFirst = i32(load<u32>(cell, sizeof<T>()) === 0);
    if (isFirst === 0 && inline.always(plainlyLoses<T>(key, cell, sign))) continue;
    const isValid: i32 = validity === 0 ? 1 : load<u8>(validity + row);
    if (((i32(inline.always(order<T>(key, cell)) * sign >= lead) | isFirst) & isValid) === 0) continue;
    store<T>(cell, load<T>(key));
    store<u32>(cell, 1, sizeof<T>());
    store<u32>(winners + 4 * count++, row);
  }
  return count;
}

/** A cheap test that most rows pass. It is false for ties, NaN and wide keys. */
function plainlyLoses<T>(key: usize, best: usize, sign: i32): bool {
  if (isFloat<T>()) return sign > 0 ? load<f64>(key) < load<f64>(best) : load<f64>(key) > load<f64>(best);
  return sizeof<T>() === 8 && (sign > 0 ? load<i64>(key) < load<i64>(best) : load<i64>(key) > load<i64>(best));
}

/** NaN is above every number. */
function order<T>(left: usize, right: usize): i32 {
  if (isFloat<T>()) {
    const x = load<f64>(left);
    const y = load<f64>(right);
    return i32(x > y) - i32(x < y) + i32(Number.isNaN(x)) - i32(Number.isNaN(y));
  }
  const a = load<i64>(left, sizeof<T>() - 8);
  const b = load<i64>(right, sizeof<T>() - 8);
  if (sizeof<T>() === 8 || a !== b) return i32(a > b) - i32(a < b);
  return i32(load<u64>(left) > load<u64>(right)) - i32(load<u64>(left) < load<u64>(right));
}
