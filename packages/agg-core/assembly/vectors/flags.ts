// Flags are bytes that are 0 or 1.

/** For each four flags, as bits: the places of those that are set. */
const PLACES = memory.data(16 * 16, 16);
for (let flags: u32 = 0; flags < 16; flags++) {
  for (let place: u32 = 0; place < 4; place++) {
    if (flags & (1 << place)) store<u32>(PLACES + flags * 16 + popcnt(flags & ((1 << place) - 1)) * 4, place);
  }
}

export function countFlags(flags: usize, count: u32): u32 {
  let found: u32 = 0;
  for (let at: u32 = 0; at < count; at += 16) found += popcnt(sixteenFlags(flags + at) & firstBits(count - at));
  return found;
}

export function packBits(flags: usize, count: u32, bits: usize): void {
  for (let at: u32 = 0; at < count; at += 16) {
    store<u16>(bits + (at >> 3), sixteenFlags(flags + at) & firstBits(count - at));
  }
}

export function unpackBits(bits: usize, count: u32, flags: usize): void {
  const places = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128);
  const halves = i8x16(0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
  for (let at: u32 = 0; at < count; at += 16) {
    const spread = i8x16.swizzle(v128.load32_zero(bits + (at >> 3)), halves);
    v128.store(flags + at, i8x16.min_u(v128.and(spread, places), i8x16.splat(1)));
  }
}

/** Writes the rows whose flag is set, and counts them. */
export function flaggedRows(flags: usize, count: u32, rows: usize): u32 {
  let to = rows;
  for (let row: u32 = 0; row < count; row += 16) {
    to = inline.always(appendRows(to, row, sixteenFlags(flags + row) & firstBits(count - row)));
  }
  return u32(to - rows) >> 2;
}

/** The same for 32-bit values that are 0 or 1, and a validity unless that is 0. */
export function trueRows(values: usize, validity: usize, count: u32, rows: usize): u32 {
  let to = rows;
  for (let row: u32 = 0, at = values; row < count; row += 16, at += 64) {
    const first = i16x8.narrow_i32x4_s(v128.load(at), v128.load(at, 16));
    const second = i16x8.narrow_i32x4_s(v128.load(at, 32), v128.load(at, 48));
    let flags = i8x16.bitmask(i8x16.shl(i8x16.narrow_i16x8_s(first, second), 7)) & firstBits(count - row);
    if (validity !== 0) flags &= sixteenFlags(validity + row);
    to = inline.always(appendRows(to, row, flags));
  }
  return u32(to - rows) >> 2;
}

/** Writes those of the 16 rows from `first` whose bit is set, and gives the address after them. */
function appendRows(target: usize, first: u32, flags: u32): usize {
  const rows = i32x4.splat(first);
  let to = inline.always(appendFour(target, rows, flags));
  to = inline.always(appendFour(to, i32x4.add(rows, i32x4.splat(4)), flags >> 4));
  to = inline.always(appendFour(to, i32x4.add(rows, i32x4.splat(8)), flags >> 8));
  return inline.always(appendFour(to, i32x4.add(rows, i32x4.splat(12)), flags >> 12));
}

function appendFour(target: usize, first: v128, flags: u32): usize {
  v128.store(target, i32x4.add(first, v128.load(PLACES + (flags & 15) * 16)));
  return target + popcnt(flags & 15) * 4;
}

/** A mask of so many bits, or of 16. */
function firstBits(count: u32): u32 {
  return (1 << min<u32>(count, 16)) - 1;
}

function sixteenFlags(flags: usize): u32 {
  return i8x16.bitmask(i8x16.shl(v128.load(flags), 7));
}
