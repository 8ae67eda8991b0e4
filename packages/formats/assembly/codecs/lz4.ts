import { copyBytes, copyMatch } from "./copy";

const MIN_MATCH: usize = 4;
let from: usize = 0;

/** A length of 15 goes on in further bytes, for as long as they are 255. */
function readLength(nibble: u32, end: usize): u64 {
  let length: u64 = nibble;
  let more = nibble === 15;
  while (more && from <= end) {
    const byte = load<u8>(from++);
    length += byte;
    more = byte === 255;
  }
  return length;
}

export function decompressLz4(source: usize, end: usize, history: usize, target: usize, targetEnd: usize): usize {
  let to = target;
  from = source;
  while (from < end) {
    const token: u32 = load<u8>(from++);
    const literals = readLength(token >> 4, end);
    if (from > end || literals > u64(min(end - from, targetEnd - to))) return 0;
    copyBytes(to, from, usize(literals));
    from += usize(literals);
    to += usize(literals);
    if (from === end) break;
    const distance: usize = load<u16>(from);
    from += 2;
    const length = readLength(token & 15, end) + MIN_MATCH;
    if (from > end || distance - 1 >= to - history || length > u64(targetEnd - to)) return 0;
    copyMatch(to, distance, usize(length));
    to += usize(length);
  }
  return to;
}
