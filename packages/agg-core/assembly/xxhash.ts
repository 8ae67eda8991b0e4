// XXH64, after its specification by Yann Collet. Each export replaces `count` 64-bit seeds by the rows' hashes.

const PRIME_1: u64 = ((<u64>0x9e3779b1) << 32) | 0x85ebca87;
const PRIME_2: u64 = ((<u64>0xc2b2ae3d) << 32) | 0x27d4eb4f;
const PRIME_3: u64 = ((<u64>0x165667b1) << 32) | 0x9e3779f9;
const PRIME_4: u64 = ((<u64>0x85ebca77) << 32) | 0xc2b2ae63;
const PRIME_5: u64 = ((<u64>0x27d4eb2f) << 32) | 0x165667c5;

export function hashInts(hashes: usize, count: usize, values: usize): void {
  for (let row: usize = 0; row < count; row++) {
    const hash = load<u64>(hashes + row * 8) + PRIME_5 + 4;
    store<u64>(hashes + row * 8, avalanche(mixInt(hash, load<u32>(values + row * 4))));
  }
}

export function hashLongs(hashes: usize, count: usize, values: usize): void {
  for (let row: usize = 0; row < count; row++) {
    const hash = load<u64>(hashes + row * 8) + PRIME_5 + 8;
    store<u64>(hashes + row * 8, avalanche(mixLong(hash, load<u64>(values + row * 8))));
  }
}

/** The rows' bytes follow their `count + 1` offsets. */
export function hashBytes(hashes: usize, count: usize, offsets: usize): void {
  const data = offsets + (count + 1) * 4 - load<u32>(offsets);
  for (let row: usize = 0; row < count; row++) {
    const start = data + load<u32>(offsets + row * 4);
    const end = data + load<u32>(offsets + row * 4, 4);
    store<u64>(hashes + row * 8, hashRange(start, end, load<u64>(hashes + row * 8)));
  }
}

function hashRange(start: usize, end: usize, seed: u64): u64 {
  let at = end - ((end - start) & 31);
  let hash = (at === start ? seed + PRIME_5 : hashStripes(start, at, seed)) + <u64>(end - start);
  for (; at + 8 <= end; at += 8) hash = mixLong(hash, load<u64>(at));
  for (; at + 4 <= end; at += 4) hash = mixInt(hash, load<u32>(at));
  for (; at < end; at++) hash = rotl<u64>(hash ^ (<u64>load<u8>(at) * PRIME_5), 11) * PRIME_1;
  return avalanche(hash);
}

function hashStripes(start: usize, end: usize, seed: u64): u64 {
  let a = seed + PRIME_1 + PRIME_2;
  let b = seed + PRIME_2;
  let c = seed;
  let d = seed - PRIME_1;
  for (let at = start; at < end; at += 32) {
    a = round(a, load<u64>(at));
    b = round(b, load<u64>(at, 8));
    c = round(c, load<u64>(at, 16));
    d = round(d, load<u64>(at, 24));
  }
  const hash = rotl<u64>(a, 1) + rotl<u64>(b, 7) + rotl<u64>(c, 12) + rotl<u64>(d, 18);
  return mergeLane(mergeLane(mergeLane(mergeLane(hash, a), b), c), d);
}

function round(lane: u64, input: u64): u64 {
  return rotl<u64>(lane + input * PRIME_2, 31) * PRIME_1;
}

function mergeLane(hash: u64, lane: u64): u64 {
  return (hash ^ round(0, lane)) * PRIME_1 + PRIME_4;
}

function mixLong(hash: u64, value: u64): u64 {
  return rotl<u64>(hash ^ round(0, value), 27) * PRIME_1 + PRIME_4;
}

function mixInt(hash: u64, value: u32): u64 {
  return rotl<u64>(hash ^ (<u64>value * PRIME_1), 23) * PRIME_2 + PRIME_3;
}

function avalanche(hash: u64): u64 {
  const first = (hash ^ (hash >> 33)) * PRIME_2;
  const second = (first ^ (first >> 29)) * PRIME_3;
  return second ^ (second >> 32);
}
