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
  const flip = i64(sign >> 31);
  for (let row: u32 = 0; row < rows; row++) {
    const cell = cells + load<u32>(ids + row * 4) * 16;
    const key = load<i64>(keys + row * 8);
    const best = load<i64>(cell);
    const wins = -i64(i32((key ^ flip) > (best ^ flip)) | (load<u32>(cell, 8) ^ 1));
    store<i64>(cell, best ^ ((best ^ key) & wins));
    store<u32>(cell, 1, 8);
  }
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
    const isValid: i32 = validity === 0 ? 1 : load<u8>(validity + row);
    // One branch, seldom taken, costs less than three that are hard to foresee.
    if (((i32(inline.always(order<T>(key, cell)) * sign >= lead) | isFirst) & isValid) === 0) continue;
    store<T>(cell, load<T>(key));
    store<u32>(cell, 1, sizeof<T>());
    store<u32>(winners + 4 * count++, row);
  }
  return count;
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
