// A sum's cells are the sum and a 64-bit count, side by side so that a row touches one cache line.
import { sum } from "./dense";

const STRIDE = 16;
const COUNT = 8;

/** Here a group has only its count. Without `counts`, each row adds one. */
export function addCounts(cells: usize, ids: usize, counts: usize, rows: u32): void {
  for (let row: u32 = 0; row < rows; row++) {
    const cell = cells + load<u32>(ids + row * 4) * 8;
    store<i64>(cell, load<i64>(cell) + (counts === 0 ? 1 : load<i64>(counts + row * 8)));
  }
}

/** Adds modulo 2^64. */
export function addLongs(cells: usize, ids: usize, values: usize, rows: u32): void {
  if (ids === 0) {
    store<i64>(values + rows * 8, 0);
    let lanes = i64x2.splat(0);
    for (let at = values, end = values + rows * 8; at < end; at += 16) lanes = i64x2.add(lanes, v128.load(at));
    addLong(cells, i64x2.extract_lane(lanes, 0) + i64x2.extract_lane(lanes, 1), rows);
    return;
  }
  let row: u32 = 0;
  for (; row + 2 <= rows; row += 2) {
    inline.always(addLong(cells + load<u32>(ids + row * 4) * STRIDE, load<i64>(values + row * 8), 1));
    inline.always(addLong(cells + load<u32>(ids + row * 4, 4) * STRIDE, load<i64>(values + row * 8, 8), 1));
  }
  if (row < rows) addLong(cells + load<u32>(ids + row * 4) * STRIDE, load<i64>(values + row * 8), 1);
}

/** Without `counts`, each value counts once. */
export function addDoubles(cells: usize, ids: usize, values: usize, counts: usize, rows: u32): void {
  if (ids === 0) {
    addDouble(cells, sum(values, rows, 0), rows);
    return;
  }
  let row: u32 = 0;
  for (; counts === 0 && row + 2 <= rows; row += 2) {
    inline.always(addDouble(cells + load<u32>(ids + row * 4) * STRIDE, load<f64>(values + row * 8), 1));
    inline.always(addDouble(cells + load<u32>(ids + row * 4, 4) * STRIDE, load<f64>(values + row * 8, 8), 1));
  }
  for (; row < rows; row++) {
    const count = counts === 0 ? 1 : load<i64>(counts + row * 8);
    inline.always(addDouble(cells + load<u32>(ids + row * 4) * STRIDE, load<f64>(values + row * 8), count));
  }
}

function addLong(cell: usize, value: i64, count: i64): void {
  store<i64>(cell, load<i64>(cell) + value);
  store<i64>(cell, load<i64>(cell, COUNT) + count, COUNT);
}

function addDouble(cell: usize, value: f64, count: i64): void {
  store<f64>(cell, load<f64>(cell) + value);
  store<i64>(cell, load<i64>(cell, COUNT) + count, COUNT);
}
