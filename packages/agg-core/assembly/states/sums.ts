// A sum's cells are the sum and a count of the same type, so that one vector addition takes a row.
import { sum } from "./dense";

const STRIDE = 16;

/** Here a group has only its count. Without `counts`, each row adds one. */
export function addCounts(cells: usize, ids: usize, counts: usize, rows: u32): void {
  let row: u32 = 0;
  for (let at = ids; counts === 0 && row + 4 <= rows; row += 4, at += 16) {
    inline.always(addCount(cells + load<u32>(at) * 8, 1));
    inline.always(addCount(cells + load<u32>(at, 4) * 8, 1));
    inline.always(addCount(cells + load<u32>(at, 8) * 8, 1));
    inline.always(addCount(cells + load<u32>(at, 12) * 8, 1));
  }
  for (; row < rows; row++)
    addCount(cells + load<u32>(ids + row * 4) * 8, counts === 0 ? 1 : load<i64>(counts + row * 8));
}

function addCount(cell: usize, count: i64): void {
  store<i64>(cell, load<i64>(cell) + count);
}

/** Adds modulo 2^64. The values have 32 bits if `areInts`. */
export function addLongs(cells: usize, ids: usize, values: usize, rows: u32, areInts: bool): void {
  if (ids === 0) inline.always(addTo<i64>(cells, i64x2(sumLongs(values, rows), rows)));
  else if (areInts) addEach<i32, i64>(cells, ids, values, rows);
  else addEach<i64, i64>(cells, ids, values, rows);
}

export function addDoubles(cells: usize, ids: usize, values: usize, rows: u32, areInts: bool): void {
  if (ids === 0) inline.always(addTo<f64>(cells, f64x2(sum(values, rows, 0), rows)));
  else if (areInts) addEach<i32, f64>(cells, ids, values, rows);
  else addEach<f64, f64>(cells, ids, values, rows);
}

export function mergeAverages(cells: usize, ids: usize, sums: usize, counts: usize, rows: u32): void {
  for (let row: u32 = 0; row < rows; row++) {
    const state = f64x2(load<f64>(sums + row * 8), f64(load<i64>(counts + row * 8)));
    inline.always(addTo<f64>(cells + load<u32>(ids + row * 4) * STRIDE, state));
  }
}

function addEach<Value, Sum>(cells: usize, ids: usize, values: usize, rows: u32): void {
  const ones = v128.splat<Sum>(1 as Sum);
  const end = ids + rows * 4;
  let from = values;
  let at = ids;
  for (; at + 16 <= end; at += 16, from += 4 * sizeof<Value>()) {
    const a = cells + load<u32>(at) * STRIDE;
    const b = cells + load<u32>(at, 4) * STRIDE;
    const c = cells + load<u32>(at, 8) * STRIDE;
    const d = cells + load<u32>(at, 12) * STRIDE;
    const first = inline.always(loadPair<Value, Sum>(from));
    const second = inline.always(loadPair<Value, Sum>(from + 2 * sizeof<Value>()));
    inline.always(addTo<Sum>(a, i64x2.shuffle(first, ones, 0, 2)));
    inline.always(addTo<Sum>(b, i64x2.shuffle(first, ones, 1, 3)));
    inline.always(addTo<Sum>(c, i64x2.shuffle(second, ones, 0, 2)));
    inline.always(addTo<Sum>(d, i64x2.shuffle(second, ones, 1, 3)));
  }
  for (; at < end; at += 4, from += sizeof<Value>()) {
    addTo<Sum>(cells + load<u32>(at) * STRIDE, i64x2.shuffle(loadPair<Value, Sum>(from), ones, 0, 2));
  }
}

function loadPair<Value, Sum>(values: usize): v128 {
  if (sizeof<Value>() === 8) return v128.load(values);
  return isFloat<Sum>() ? f64x2.convert_low_i32x4_s(v128.load64_zero(values)) : v128.load_ext<i32>(values);
}

function addTo<Sum>(cell: usize, sumAndCount: v128): void {
  v128.store(cell, v128.add<Sum>(v128.load(cell), sumAndCount));
}

function sumLongs(values: usize, rows: u32): i64 {
  let lanes = i64x2.splat(0);
  const end = values + (rows & ~1) * 8;
  for (let at = values; at < end; at += 16) lanes = i64x2.add(lanes, v128.load(at));
  return i64x2.extract_lane(lanes, 0) + i64x2.extract_lane(lanes, 1) + (rows & 1 ? load<i64>(end) : 0);
}
