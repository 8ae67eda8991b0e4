// Columns on their way into the loops, and cells on their way out.

/** Whether all of the ids, of which there are at least four, are the same. */
export function areSame(ids: usize, count: u32): bool {
  const first = v128.load32_splat(ids);
  const last = ids + (count - 4) * 4;
  if (v128.any_true(v128.xor(v128.load(last), first))) return false;
  let different = i32x4.splat(0);
  for (let at = ids; at < last; at += 16) different = v128.or(different, v128.xor(v128.load(at), first));
  return !v128.any_true(different);
}

/** Copies the ids, with -1 where the validity byte is 0. */
export function divertNulls(ids: usize, validity: usize, target: usize, count: u32): void {
  for (let row: u32 = 0; row < count; row += 4) {
    const flags = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(validity + row)));
    v128.store(target + row * 4, v128.or(v128.load(ids + row * 4), i32x4.eq(flags, i32x4.splat(0))));
  }
}

/** Copies the values whose validity byte is 1, and counts them. `target` may be `values`. */
export function compact(values: usize, width: u32, validity: usize, target: usize, count: u32): u32 {
  return width === 8
    ? compactAs<u64>(values, validity, target, count)
    : compactAs<v128>(values, validity, target, count);
}

function compactAs<T>(values: usize, validity: usize, target: usize, count: u32): u32 {
  let kept: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    store<T>(target + kept * sizeof<T>(), load<T>(values + row * sizeof<T>()));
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
