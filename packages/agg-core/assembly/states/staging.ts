// Columns on their way into the loops, and cells on their way out.

export function intsToLongs(ints: usize, longs: usize, count: u32): void {
  for (let at: usize = 0; at < count * 4; at += 8) v128.store(longs + 2 * at, v128.load_ext<i32>(ints + at));
}

export function intsToDoubles(ints: usize, doubles: usize, count: u32): void {
  for (let at: usize = 0; at < count * 4; at += 8) {
    v128.store(doubles + 2 * at, f64x2.convert_low_i32x4_s(v128.load64_zero(ints + at)));
  }
}

/** Moves the values whose validity byte is 1 to the front, and counts them. */
export function compact(values: usize, width: u32, validity: usize, count: u32): u32 {
  if (width === 4) return compactAs<u32>(values, validity, count);
  return width === 8 ? compactAs<u64>(values, validity, count) : compactAs<v128>(values, validity, count);
}

function compactAs<T>(values: usize, validity: usize, count: u32): u32 {
  let kept: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    store<T>(values + kept * sizeof<T>(), load<T>(values + row * sizeof<T>()));
    kept += load<u8>(validity + row);
  }
  return kept;
}

/** Copies `width` bytes of each group's cells into a column. */
export function readCells(cells: usize, stride: u32, width: u32, count: u32, column: usize): void {
  for (let from = cells, to = column, end = column + count * width; to < end; from += stride, to += width) {
    if (width === 16) v128.store(to, v128.load(from));
    else store<u64>(to, load<u64>(from));
  }
}

/** Flags the groups whose 64-bit cell is zero, or those where it is not. Says whether it flagged them all. */
export function readFlags(cells: usize, stride: u32, wantsZero: bool, count: u32, flags: usize): bool {
  let all = 1;
  for (let group: u32 = 0; group < count; group++) {
    const flag = i32((load<u64>(cells + group * stride) === 0) === wantsZero);
    store<u8>(flags + group, flag);
    all &= flag;
  }
  return all === 1;
}
