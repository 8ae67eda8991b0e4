import { copyBytes, copyMatch } from "./copy";
import { afterVarint, readVarint } from "./varint";

const LITERAL: u32 = 0;
const NEAR_COPY: u32 = 1;
const FAR_COPY: u32 = 3;
/** A literal tag from this length up is followed by the real length. */
const LONG_LITERAL: u32 = 61;

/**
 * Eight bytes for each tag: its length (1 byte), the size of the whole element (1), the distance's high bits (2),
 * and the mask of the distance in the bytes that follow (4).
 */
const TAGS = memory.data(256 * 8, 8);
for (let tag: u32 = 0; tag < 256; tag++) {
  const kind = tag & 3;
  const length = kind === NEAR_COPY ? 4 + ((tag >> 2) & 7) : (tag >> 2) + 1;
  const entry = TAGS + tag * 8;
  store<u8>(entry, length);
  store<u8>(entry, 1 + (kind === LITERAL ? length : kind === FAR_COPY ? 4 : kind), 1);
  store<u16>(entry, kind === NEAR_COPY ? (tag >> 5) << 8 : 0, 2);
  store<u32>(entry, kind === FAR_COPY ? u32.MAX_VALUE : (1 << (kind * 8)) - 1, 4);
}

export function decompressSnappy(source: usize, sourceEnd: usize, target: usize, targetEnd: usize): bool {
  if (readVarint(source) !== u64(targetEnd - target)) return false;
  let from = afterVarint;
  let to = target;
  // Short elements may run a little past either end. The padding absorbs that, and the last line notices it.
  while (from < sourceEnd && to < targetEnd) {
    const tag: u32 = load<u8>(from);
    const entry = TAGS + tag * 8;
    let length: usize = load<u8>(entry);
    const distance: usize = (load<u32>(from, 1) & load<u32>(entry, 4)) + load<u16>(entry, 2);
    if ((tag & 3) !== LITERAL) {
      if (distance - 1 >= to - target) return false;
      if (length <= 16 && distance >= length) v128.store(to, v128.load(to - distance));
      else copyMatch(to, distance, length);
      from += load<u8>(entry, 1);
    } else if (length <= 16) {
      v128.store(to, v128.load(from, 1));
      from += (tag >> 2) + 2;
    } else {
      from++;
      if (length >= LONG_LITERAL) {
        const size = length - LONG_LITERAL + 1;
        length = (load<u32>(from) & (u32.MAX_VALUE >> u32(32 - size * 8))) + 1;
        from += size;
      }
      if (from > sourceEnd || length - 1 >= min(sourceEnd - from, targetEnd - to)) return false;
      copyBytes(to, from, length);
      from += length;
    }
    to += length;
  }
  return from === sourceEnd && to === targetEnd;
}
