// Flags are bytes that are 0 or 1.

export function countFlags(flags: usize, count: u32): u32 {
  v128.store(flags + count, i8x16.splat(0));
  let found: u32 = 0;
  for (let at: u32 = 0; at < count; at += 16) found += popcnt(sixteenFlags(flags + at));
  return found;
}

export function packBits(flags: usize, count: u32, bits: usize): void {
  v128.store(flags + count, i8x16.splat(0));
  for (let at: u32 = 0; at < count; at += 16) store<u16>(bits + (at >> 3), sixteenFlags(flags + at));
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
  let found: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    store<u32>(rows + found * 4, row);
    found += load<u8>(flags + row);
  }
  return found;
}

/** The same for 32-bit values that are 0 or 1, and a validity unless that is 0. */
export function trueRows(values: usize, validity: usize, count: u32, rows: usize): u32 {
  let found: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    store<u32>(rows + found * 4, row);
    found += load<u32>(values + row * 4) & (validity === 0 ? 1 : load<u8>(validity + row));
  }
  return found;
}

function sixteenFlags(flags: usize): u32 {
  return i8x16.bitmask(i8x16.shl(v128.load(flags), 7));
}
