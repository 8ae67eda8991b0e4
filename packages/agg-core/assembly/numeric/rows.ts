// The columns that the next loop works on. Widths and steps are bytes a row. A constant has step 0, and is repeated
// four times. A loop may read up to three rows past `count`, and write as many past the end of its output.

export let count: i32 = 0;
export let outWidth: i32 = 0;
export let leftWidth: i32 = 0;
export let rightWidth: i32 = 0;
let out: usize = 0;
let left: usize = 0;
export let leftStep: i32 = 0;
let right: usize = 0;
export let rightStep: i32 = 0;
let deferred: usize = 0;
let deferredCount: i32 = 0;

export function bindOutput(address: usize, width: i32, rows: i32, deferredRows: usize): void {
  out = address;
  outWidth = width;
  count = rows;
  deferred = deferredRows;
  deferredCount = 0;
}

export function bindLeft(address: usize, width: i32, step: i32): void {
  left = address;
  leftWidth = width;
  leftStep = step;
}

export function bindRight(address: usize, width: i32, step: i32): void {
  right = address;
  rightWidth = width;
  rightStep = step;
}

export function outAt(row: i32): usize {
  return out + row * outWidth;
}

export function leftAt(row: i32): usize {
  return left + row * leftStep;
}

export function rightAt(row: i32): usize {
  return right + row * rightStep;
}

/** Leaves a row to the caller: it overflows, divides by zero, or needs more than machine words. */
export function defer(row: i32): void {
  if (row >= count) return;
  memory.fill(outAt(row), 0, outWidth);
  store<i32>(deferred + deferredCount++ * 4, row);
}

export function countDeferred(): i32 {
  return deferredCount;
}

/** The low 64 bits of an integer of any width. */
export function loadLow(address: usize, width: i32): i64 {
  return width === 4 ? i64(load<i32>(address)) : load<i64>(address);
}

/** Whether `low` is the whole of the integer. */
export function isNarrow(address: usize, width: i32, low: i64): bool {
  return width !== 16 || load<i64>(address, 8) === low >> 63;
}

/** The least n with -2^n <= value < 2^n. */
export function bitLength(value: i64): i32 {
  return 64 - i32(clz(value ^ (value >> 63)));
}
