import { viewOf } from "@tributary/agg-core";
import type { Heap, Span } from "./heap.js";

const FRAME_MAGIC = 0x184d2204;
const HAS_BLOCK_CHECKSUMS = 0x10;
const HAS_CONTENT_SIZE = 0x08;
const HAS_CONTENT_CHECKSUM = 0x04;
const STORED_BLOCK = 0x80000000;

export function lz4Block({ kernels }: Heap, source: Span, target: Span): boolean {
  return kernels.decompressLz4(source.start, source.end, target.start, target.start, target.end) === target.end;
}

/** Hadoop's framing: the size of a stretch of output, then the blocks that make it, each after its own size. */
export function lz4Hadoop(heap: Heap, source: Span, target: Span): boolean {
  const view = viewOf(heap.bytes);
  let from = source.start;
  let to = target.start;
  while (from + 4 <= source.end) {
    const stretchEnd = to + view.getUint32(from);
    from += 4;
    if (stretchEnd > target.end) return false;
    while (to < stretchEnd) {
      const blockEnd = from + 4 + view.getUint32(from);
      if (blockEnd > source.end) return false;
      to = heap.kernels.decompressLz4(from + 4, blockEnd, to, to, stretchEnd);
      if (to === 0) return false;
      from = blockEnd;
    }
  }
  return from === source.end && to === target.end;
}

/** The standard frame format. Its optional checksums are passed over. */
export function lz4Frame(heap: Heap, source: Span, target: Span): boolean {
  let from = source.start;
  let to = target.start;
  while (from < source.end) {
    if (heap.uint32(from) !== FRAME_MAGIC) return false;
    const flags = heap.bytes[from + 4];
    from += flags & HAS_CONTENT_SIZE ? 15 : 7;
    for (let header = heap.uint32(from); header !== 0; header = heap.uint32(from)) {
      const block = from + 4;
      const size = header & ~STORED_BLOCK;
      if (block + size > source.end) return false;
      if (header < STORED_BLOCK) {
        to = heap.kernels.decompressLz4(block, block + size, target.start, to, target.end);
        if (to === 0) return false;
      } else {
        if (to + size > target.end) return false;
        heap.bytes.copyWithin(to, block, block + size);
        to += size;
      }
      from = block + size + (flags & HAS_BLOCK_CHECKSUMS ? 4 : 0);
    }
    from += flags & HAS_CONTENT_CHECKSUM ? 8 : 4;
  }
  return from === source.end && to === target.end;
}
