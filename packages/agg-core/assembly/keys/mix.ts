const FIRST: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;
const SECOND: u64 = (u64(0xd6e8feb8) << 32) | 0x6659fd93;
const THIRD: u64 = (u64(0xbf58476d) << 32) | 0x1ce4e5b9;

/** Folds 16 bytes into a hash. Each half is spread over all bits before anything else meets it. */
export function mix(hash: u64, low: u64, high: u64): u64 {
  let state = (hash ^ low) * FIRST;
  state = (state ^ (state >> 32) ^ high) * SECOND;
  return (state ^ (state >> 32)) * THIRD;
}
