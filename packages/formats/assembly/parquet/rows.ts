// From levels, codes and dense values to rows.

export function countLevel(levels: usize, count: u32, level: u32): u32 {
  const wanted = i8x16.splat(i8(level));
  let found: u32 = 0;
  let at: u32 = 0;
  for (; at + 16 <= count; at += 16) found += popcnt(i8x16.bitmask(i8x16.eq(v128.load(levels + at), wanted)));
  for (; at < count; at++) found += u32(load<u8>(levels + at) === level);
  return found;
}

export function levelsToValidity(levels: usize, count: u32, slotLevel: u32, valueLevel: u32, target: usize): u32 {
  let slots: u32 = 0;
  for (let at: u32 = 0; at < count; at++) {
    const level: u32 = load<u8>(levels + at);
    store<u8>(target + slots, u32(level === valueLevel));
    slots += u32(level >= slotLevel);
  }
  return slots;
}

/** For each width (4, 8, 16) and each validity of the rows in one vector: where each byte comes from, if anywhere. */
const SPREADS = memory.data(3 * 256, 16);
for (let width: u32 = 4; width <= 16; width *= 2) {
  for (let valid: u32 = 0; valid < 16; valid++) {
    for (let byte: u32 = 0; byte < 16; byte++) {
      const row: u32 = 1 << (byte / width);
      const origin = popcnt(valid & (row - 1)) * width + (byte % width);
      store<u8>(SPREADS + (width >> 3) * 256 + valid * 16 + byte, valid & row ? origin : 255);
    }
  }
}

export function spread(source: usize, validity: usize, target: usize, count: u32, width: u32): void {
  if (width === 4) spreadAs<u32>(source, validity, target, count);
  else if (width === 8) spreadAs<u64>(source, validity, target, count);
  else spreadAs<v128>(source, validity, target, count);
}

function spreadAs<T>(source: usize, validity: usize, target: usize, count: u32): void {
  const width = u32(sizeof<T>());
  const rowsPerVector = 16 / width;
  const table = SPREADS + (width >> 3) * 256;
  let from = source;
  let to = target;
  for (let row: u32 = 0; row < count; row += 16) {
    let flags: u32 = i8x16.bitmask(i8x16.shl(v128.load(validity + row), 7));
    for (const end = to + 16 * width; to < end; to += 16) {
      const valid = flags & ((1 << rowsPerVector) - 1);
      v128.store(to, i8x16.swizzle(v128.load(from), v128.load(table + valid * 16)));
      from += popcnt(valid) * width;
      flags >>= rowsPerVector;
    }
  }
}
