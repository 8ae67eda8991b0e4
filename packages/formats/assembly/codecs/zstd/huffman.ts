// The Huffman coding of literals: RFC 8878, section 4.2.
import { bitsAt, highestBit, lastPosition, lowBits } from "./bits";
import { ACCURACY, BASELINE, defineAlphabet, ENTRY_BYTES, NEXT_STATE, readTable, STATE_BITS } from "./fse";

const MAX_BITS: u32 = 11;
/** What the next `MAX_BITS` bits start with: a code's length and its symbol. Both have room for a last vector. */
const LENGTHS = memory.data((1 << MAX_BITS) + 16, 16);
const SYMBOLS = memory.data((1 << MAX_BITS) + 16, 16);
const CODES_PER_FILL = 5;
const PEEK_SHIFT: u64 = 64 - MAX_BITS;

const MAX_WEIGHTS: u32 = 255;
const WEIGHT_ACCURACY: u32 = 6;
const WEIGHTS = memory.data(MAX_WEIGHTS + 2);
const WEIGHT_TABLE = memory.data(ENTRY_BYTES + (ENTRY_BYTES << WEIGHT_ACCURACY), 8);
const WEIGHT_ALPHABET = memory.data((MAX_BITS + 1) * 8, 8);
defineAlphabet(WEIGHT_ALPHABET, MAX_BITS + 1, 0, 0, MAX_BITS + 1);

/** Builds the code from its description. Returns the address after that, or 0. */
export function readCode(source: usize, end: usize): usize {
  const header: u32 = load<u8>(source);
  const isDirect = header >= 128;
  const next = source + 1 + (isDirect ? (header - 126) >> 1 : header);
  if (next > end) return 0;
  const count = isDirect ? readDirectWeights(source + 1, header - 127) : readCodedWeights(source + 1, next);
  return count > 0 && buildCode(count) ? next : 0;
}

function readDirectWeights(source: usize, count: u32): u32 {
  for (let index: u32 = 0; index < count; index++) {
    store<u8>(WEIGHTS + index, (load<u8>(source + (index >> 1)) >> (index & 1 ? 0 : 4)) & 15);
  }
  return count;
}

/** Two states take turns until the stream runs out. Returns how many weights there are, or 0. */
function readCodedWeights(source: usize, end: usize): u32 {
  const start = readTable(source, end, WEIGHT_TABLE, WEIGHT_ALPHABET, MAX_BITS + 1, WEIGHT_ACCURACY);
  if (start === 0) return 0;
  const accuracy = load<u32>(WEIGHT_TABLE, ACCURACY);
  let position = lastPosition(start, end) - 2 * i32(accuracy);
  if (position < 0) return 0;
  let state = lowBits(bitsAt(start, position + accuracy), accuracy);
  let other = lowBits(bitsAt(start, position), accuracy);
  for (let count: u32 = 0; count < MAX_WEIGHTS; ) {
    const entry = WEIGHT_TABLE + state * ENTRY_BYTES;
    store<u8>(WEIGHTS + count++, load<u32>(entry, BASELINE));
    if (position < 0) return count;
    const bits: u32 = load<u8>(entry, STATE_BITS);
    position -= bits;
    state = other;
    other = load<u16>(entry, NEXT_STATE) + lowBits(bitsAt(start, position), bits);
  }
  return 0;
}

/** The weight of one more symbol follows from the others, as the code is complete. */
function buildCode(count: u32): bool {
  let total: u32 = 0;
  for (let symbol: u32 = 0; symbol < count; symbol++) total += (u32(1) << load<u8>(WEIGHTS + symbol)) >> 1;
  const longest = highestBit(total) + 1;
  const rest: u32 = (1 << longest) - total;
  if (total === 0 || longest > MAX_BITS || popcnt(rest) !== 1) return false;
  store<u8>(WEIGHTS + count, highestBit(rest) + 1);
  let at: u32 = 0;
  for (let weight: u32 = 1; weight <= longest; weight++) {
    const length = longest + 1 - weight;
    for (let symbol: u32 = 0; symbol <= count; symbol++) {
      if (load<u8>(WEIGHTS + symbol) !== weight) continue;
      const end = at + (1 << (MAX_BITS - length));
      for (; at < end; at += 16) {
        v128.store(LENGTHS + at, i8x16.splat(i8(length)));
        v128.store(SYMBOLS + at, i8x16.splat(i8(symbol)));
      }
      at = end;
    }
  }
  return true;
}

/**
 * The 56 or more bits below `position`, at the top of a word. A marker bit under them moves up as codes are shifted
 * out, which saves counting them.
 */
function fill(start: usize, position: i32): u64 {
  return (load<u64>(start + ((position + 7) >> 3) - 8) | 1) << (-position & 7);
}

function positionAfter(position: i32, bits: u64): i32 {
  return ((position + 7) & ~7) - i32(ctz(bits));
}

function step(bits: u64, target: usize): u64 {
  const peeked = usize(bits >> PEEK_SHIFT);
  store<u8>(target, load<u8>(peeked, SYMBOLS));
  return bits << load<u8>(peeked, LENGTHS);
}

/** Whether the symbols up to `end` took the stream exactly to the position `first`. */
function finishStream(start: usize, from: i32, first: i32, target: usize, end: usize): bool {
  let position = from;
  for (let to = target; to < end; to++) position = positionAfter(position, step(fill(start, position), to));
  return position === first;
}

export function decodeStream(source: usize, end: usize, target: usize, size: u32): bool {
  return finishStream(source, lastPosition(source, end), 0, target, target + size);
}

/** The four streams advance together, as each alone would wait on its table look-ups. */
export function decodeFourStreams(source: usize, end: usize, target: usize, size: u32): bool {
  const start = source + 6;
  const startB = start + load<u16>(source);
  const startC = startB + load<u16>(source, 2);
  const startD = startC + load<u16>(source, 4);
  const share: usize = (size + 3) >> 2;
  if (startD >= end || share * 3 > size) return false;
  const firstB = i32(startB - start) * 8;
  const firstC = i32(startC - start) * 8;
  const firstD = i32(startD - start) * 8;
  let positionA = lastPosition(start, startB);
  let positionB = firstB + lastPosition(startB, startC);
  let positionC = firstC + lastPosition(startC, startD);
  let positionD = firstD + lastPosition(startD, end);
  let to = target;
  for (const shortestEnd = target + size - 3 * share; to + CODES_PER_FILL <= shortestEnd; ) {
    let a = fill(start, positionA);
    let b = fill(start, positionB);
    let c = fill(start, positionC);
    let d = fill(start, positionD);
    for (const stop = to + CODES_PER_FILL; to < stop; to++) {
      a = step(a, to);
      b = step(b, to + share);
      c = step(c, to + 2 * share);
      d = step(d, to + 3 * share);
    }
    positionA = positionAfter(positionA, a);
    positionB = positionAfter(positionB, b);
    positionC = positionAfter(positionC, c);
    positionD = positionAfter(positionD, d);
  }
  return (
    finishStream(start, positionA, 0, to, target + share) &&
    finishStream(start, positionB, firstB, to + share, target + 2 * share) &&
    finishStream(start, positionC, firstC, to + 2 * share, target + 3 * share) &&
    finishStream(start, positionD, firstD, to + 3 * share, target + size)
  );
}
