// Zstandard's bit streams are read from their ends. A position counts the bits between a stream's start and what has
// been read, and goes negative in a malformed stream. The kernels' constants lie below every buffer, so reading a
// little before a stream is safe.

export function highestBit(value: u32): u32 {
  return 31 - clz(value);
}

/** The position under the marker bit that closes a stream, or -1. */
export function lastPosition(start: usize, end: usize): i32 {
  const last: u32 = load<u8>(end - 1);
  return end <= start || last === 0 ? -1 : i32(end - 1 - start) * 8 + highestBit(last);
}

/** At least 57 bits from `position` up. */
export function bitsAt(start: usize, position: i32): u64 {
  return load<u64>(start + (position >> 3)) >> (position & 7);
}

export function lowBits(bits: u64, count: u32): u32 {
  return u32(bits) & ((1 << count) - 1);
}
