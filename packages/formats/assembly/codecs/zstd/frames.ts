// Zstandard's frames, blocks and literals: RFC 8878, section 3.1. A frame's optional checksum is passed over.
import { copyBytes } from "../copy";
import { decodeFourStreams, decodeStream, readCode } from "./huffman";
import { startFrame, writeBlock } from "./sequences";

const MAGIC: u32 = 0xfd2fb528;
const SKIPPABLE_MAGIC: u32 = 0x184d2a50;
const SINGLE_SEGMENT: u32 = 0x20;
const HAS_CHECKSUM: u32 = 0x04;
const MAX_BLOCK: u32 = 128 * 1024;

/** The types of a block, and also of its literals. Literals of a fourth type use the last Huffman code again. */
const RAW: u32 = 0;
const REPEATED: u32 = 1;
const COMPRESSED: u32 = 2;

const LITERALS = memory.data(MAX_BLOCK + 32, 16);
let hasCode = false;
/** The next byte of input. */
let from: usize = 0;

export function decompressZstandard(source: usize, end: usize, target: usize, targetEnd: usize): bool {
  let to = target;
  from = source;
  while (from + 8 <= end && to !== 0) {
    const magic = load<u32>(from);
    if (magic === MAGIC) to = writeFrame(end, to, targetEnd);
    else if ((magic & ~15) === SKIPPABLE_MAGIC && load<u32>(from, 4) <= u32(end - from)) from += 8 + load<u32>(from, 4);
    else return false;
  }
  return from === end && to === targetEnd;
}

/** Returns the end of the output, or 0. */
function writeFrame(end: usize, target: usize, targetEnd: usize): usize {
  const flags: u32 = load<u8>(from, 4);
  const windowBytes = u32((flags & SINGLE_SEGMENT) === 0);
  const dictionaryBytes: u32 = (1 << (flags & 3)) >> 1;
  const sizeBytes: u32 = flags >> 6 === 0 ? 1 - windowBytes : 1 << (flags >> 6);
  from += 5 + windowBytes;
  for (let byte: u32 = 0; byte < dictionaryBytes; byte++) if (load<u8>(from++) !== 0) return 0;
  from += sizeBytes;
  hasCode = false;
  startFrame(target, targetEnd);
  let to = target;
  for (let isLast = false; !isLast && to !== 0; ) {
    const header = load<u32>(from) & 0xffffff;
    const type = (header >> 1) & 3;
    const size = header >> 3;
    const block = from + 3;
    isLast = (header & 1) === 1;
    from = block + (type === REPEATED ? 1 : size);
    if (from > end || size > MAX_BLOCK || type > COMPRESSED) return 0;
    if (type === COMPRESSED) to = writeCompressed(block, from, to);
    else to = to + size > targetEnd ? 0 : writeStored(type, block, size, to);
  }
  if (flags & HAS_CHECKSUM) from += 4;
  return to;
}

function writeStored(type: u32, source: usize, size: u32, target: usize): usize {
  if (type === RAW) copyBytes(target, source, size);
  else memory.fill(target, load<u8>(source), size);
  return target + size;
}

function writeCompressed(block: usize, end: usize, target: usize): usize {
  const header = load<u64>(block);
  const type = u32(header) & 3;
  const format = u32(header >> 2) & 3;
  if (type === RAW || type === REPEATED) {
    const headerBytes: u32 = format & 1 ? 2 + (format >> 1) : 1;
    const size = (u32(header) & ((1 << (headerBytes * 8)) - 1)) >> (format & 1 ? 4 : 3);
    const start = block + headerBytes;
    const next = start + (type === RAW ? size : 1);
    if (next >= end || size > MAX_BLOCK) return 0;
    if (type === REPEATED) writeStored(type, start, size, LITERALS);
    return writeBlock(next, end, type === RAW ? start : LITERALS, size, target);
  }
  const sizeBits: u32 = format <= 1 ? 10 : 6 + format * 4;
  const sizeMask: u32 = (1 << sizeBits) - 1;
  const size = u32(header >> 4) & sizeMask;
  const start = block + ((4 + 2 * sizeBits) >> 3);
  const next = start + (u32(header >> (4 + sizeBits)) & sizeMask);
  if (next >= end || size > MAX_BLOCK) return 0;
  const streams = type === COMPRESSED ? readCode(start, next) : hasCode ? start : 0;
  if (streams === 0) return 0;
  hasCode = true;
  const decoded =
    format === 0 ? decodeStream(streams, next, LITERALS, size) : decodeFourStreams(streams, next, LITERALS, size);
  return decoded ? writeBlock(next, end, LITERALS, size, target) : 0;
}
