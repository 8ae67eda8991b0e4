import { copyBytes, copyMatch } from "./copy";
import { afterVarint, readVarint } from "./varint";

const LITERAL: u32 = 0;
const NEAR_COPY: u32 = 1;
const FAR_COPY: u32 = 3;
/** A literal tag from this length up is followed by the real length. */
const LONG_LITERAL: u32 = 61;

/** The most bytes that one vector moves. */
const SHORT: u32 = 16;

/**
 * Eight bytes for each tag: its length (2 bytes), the distance's high bits (2), and the mask of the distance in the
 * bytes that follow (4). A short literal counts as far back as it is long, so that one test tells what a vector can move.
 */
const TAGS = memory.data(256 * 8, 8);
for (let tag: u32 = 0; tag < 256; tag++) {
  const kind = tag & 3;
  const length = kind === NEAR_COPY ? 4 + ((tag >> 2) & 7) : (tag >> 2) + 1;
  const entry = TAGS + tag * 8;
  store<u16>(entry, length);
  store<u16>(entry, kind === LITERAL ? length : kind === NEAR_COPY ? (tag >> 5) << 8 : 0, 2);
  store<u32>(entry, kind === FAR_COPY ? u32.MAX_VALUE : (1 << (kind * 8)) - 1, 4);
}

export function decompressSnappy(source: usize, sourceEnd: usize, target: usize, targetEnd: usize): bool {
  if (readVarint(source) !== u64(targetEnd - target)) return false;
  let from = afterVarint;
  let to = target;
  // Short elements may run a little past either end. The padding absorbs that, and the last lines notice it.
  while (from < sourceEnd && to < targetEnd) {
    let tag: u32 = load<u8>(from);
    let length: usize = load<u16>(tag * 8, TAGS);
    let distance = distanceOf(tag, from);
    // This loop has no call, and no branch between literals and copies, whose order is hard to foresee.
    while (length <= SHORT && distance >= length && distance <= to - target && (tag & 3) !== FAR_COPY) {
      const kind = tag & 3;
      v128.store(to, v128.load(select<usize>(to - distance, from + 1, kind)));
      to += length;
      from += select<u32>(kind + 1, (tag >> 2) + 2, kind);
      if (from >= sourceEnd || to >= targetEnd) return from === sourceEnd && to === targetEnd;
      tag = load<u8>(from);
      length = load<u16>(tag * 8, TAGS);
      distance = inline.always(distanceOf(tag, from));
    }
    const kind = tag & 3;
    if (kind !== LITERAL) {
      if (distance - 1 >= to - target) return false;
      copyMatch(to, distance, length);
      from += kind === FAR_COPY ? 5 : kind + 1;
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

function distanceOf(tag: u32, element: usize): usize {
  return (load<u32>(element, 1) & load<u32>(tag * 8, TAGS + 4)) + load<u16>(tag * 8, TAGS + 2);
}
