// DELTA_BINARY_PACKED and BYTE_STREAM_SPLIT, turned into PLAIN values.
import { afterVarint, readVarint } from "../codecs/varint";

const MAX_BLOCK_VALUES: u64 = 1 << 24;

function readZigZag(source: usize): u64 {
  const folded = readVarint(source);
  return (folded >> 1) ^ (0 - (folded & 1));
}

export function countDeltas(source: usize): f64 {
  readVarint(source);
  readVarint(afterVarint);
  return f64(readVarint(afterVarint));
}

export function decodeDeltas(source: usize, end: usize, target: usize, width: u32): usize {
  return width === 4 ? decodeAs<u32>(source, end, target) : decodeAs<u64>(source, end, target);
}

function decodeAs<T>(source: usize, end: usize, target: usize): usize {
  const blockValues = readVarint(source);
  const miniBlocks = readVarint(afterVarint);
  if (miniBlocks === 0 || blockValues === 0 || blockValues > MAX_BLOCK_VALUES) return 0;
  const miniValues = u32(blockValues / miniBlocks);
  if (miniValues % 8 !== 0 || miniBlocks * miniValues !== blockValues) return 0;
  const targetEnd = target + usize(readVarint(afterVarint)) * sizeof<T>();
  let value = readZigZag(afterVarint);
  let from = afterVarint;
  store<T>(target, value as T);
  let to = target + sizeof<T>();
  while (to < targetEnd) {
    const least = readZigZag(from);
    const widths = afterVarint;
    from = widths + usize(miniBlocks);
    if (from > end) return 0;
    for (let mini: usize = 0; mini < usize(miniBlocks) && to < targetEnd; mini++) {
      const bits: u32 = load<u8>(widths + mini);
      const count = min(miniValues, u32((targetEnd - to) / sizeof<T>()));
      if (bits > 64 || (count * bits + 7) >> 3 > end - from) return 0;
      value = addDeltas<T>(from, bits, least, value, to, count);
      from = min(end, from + (miniValues >> 3) * bits);
      to += count * sizeof<T>();
    }
  }
  return from > end ? 0 : from;
}

/** Returns the last value. */
function addDeltas<T>(source: usize, bits: u32, least: u64, before: u64, target: usize, count: u32): u64 {
  const mask = bits === 64 ? u64.MAX_VALUE : (u64(1) << bits) - 1;
  let value = before;
  for (let index: u32 = 0, bit: u32 = 0; index < count; index++, bit += bits) {
    const at = source + (bit >> 3);
    let delta = load<u64>(at) >> (bit & 7);
    if (bits > 56) delta |= (u64(load<u8>(at, 8)) << 1) << (63 - (bit & 7));
    value += least + (delta & mask);
    store<T>(target + index * sizeof<T>(), value as T);
  }
  return value;
}

export function joinByteStreams(source: usize, target: usize, count: u32, width: u32): void {
  let byte: u32 = 0;
  for (; byte + 4 <= width; byte += 4) {
    const streams = source + byte * count;
    for (let index: u32 = 0; index < count; index++) {
      const from = streams + index;
      const low = u32(load<u8>(from)) | (u32(load<u8>(from + count)) << 8);
      const high = u32(load<u8>(from + 2 * count)) | (u32(load<u8>(from + 3 * count)) << 8);
      store<u32>(target + index * width + byte, low | (high << 16));
    }
  }
  for (; byte < width; byte++) {
    for (let index: u32 = 0; index < count; index++) {
      store<u8>(target + index * width + byte, load<u8>(source + byte * count + index));
    }
  }
}
