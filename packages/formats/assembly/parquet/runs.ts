// The hybrid of repeated and bit-packed runs that holds levels and dictionary codes.
import { afterVarint, readVarint } from "../codecs/varint";

// A decoder's state, so that a page can be read a batch at a time.
const NEXT_RUN = 0;
const END = 4;
const WIDTH = 8;
/** How many values the current run still has. */
const LEFT = 12;
/** The address of a bit-packed run, or 0 in a repeated one. */
const PACKED = 16;
/** The value of a repeated run, or how many values of a bit-packed one have been read. */
const VALUE = 20;

/** Up to this width, a value and its offset in its first byte fit a 32-bit lane. */
const MAX_LANE_WIDTH: u32 = 25;
/** For each width and each half of a group of 8: the bytes of four lanes, and factors that push values to the top. */
const LANES = memory.data((MAX_LANE_WIDTH + 1) * 64, 16);
for (let width: u32 = 1; width <= MAX_LANE_WIDTH; width++) {
  for (let index: u32 = 0; index < 8; index++) {
    const half = index >> 2;
    const bit = (index & 3) * width + ((half * 4 * width) & 7);
    const lane = LANES + width * 64 + half * 32 + (index & 3) * 4;
    store<u32>(lane, (bit >> 3) * 0x01010101 + 0x03020100);
    store<u32>(lane, 1 << (32 - width - (bit & 7)), 16);
  }
}

export function startRuns(state: usize, source: usize, end: usize, width: u32): void {
  store<usize>(state, source, NEXT_RUN);
  store<usize>(state, end, END);
  store<u32>(state, width, WIDTH);
  store<u32>(state, 0, LEFT);
}

export function startPacked(state: usize, source: usize, end: usize, width: u32): void {
  startRuns(state, end, end, width);
  store<u32>(state, (u32(end - source) * 8) / width, LEFT);
  store<usize>(state, source, PACKED);
  store<u32>(state, 0, VALUE);
}

export function readCodes(state: usize, target: usize, count: u32): bool {
  return read<u32>(state, target, count);
}

export function readLevels(state: usize, target: usize, count: u32): bool {
  return read<u8>(state, target, count);
}

export function repeatsLevel(state: usize, count: u32, level: u32): bool {
  return load<u32>(state, LEFT) >= count && load<usize>(state, PACKED) === 0 && load<u32>(state, VALUE) === level;
}

function read<T>(state: usize, target: usize, count: u32): bool {
  const end = load<usize>(state, END);
  const width = load<u32>(state, WIDTH);
  const valueMask = u32((u64(1) << width) - 1);
  let next = load<usize>(state, NEXT_RUN);
  let left = load<u32>(state, LEFT);
  let packed = load<usize>(state, PACKED);
  let value = load<u32>(state, VALUE);
  let to = target;
  for (let wanted = count; wanted > 0; ) {
    if (left === 0) {
      let header: u32 = load<u8>(next++);
      if (header >= 128) {
        header = u32(readVarint(next - 1));
        next = afterVarint;
      }
      if (next > end) return false;
      left = header >> 1;
      if (header & 1) {
        const size = u64(left) * width;
        const available = u32(end - next);
        // Some writers leave out the unused bytes of the last group.
        left = size <= available ? left * 8 : (available * 8) / width;
        packed = width === 0 ? 0 : next;
        value = 0;
        next += usize(min<u64>(size, available));
      } else {
        packed = 0;
        value = load<u32>(next) & valueMask;
        next += (width + 7) >> 3;
        if (next > end) return false;
      }
    }
    const taken = min(left, wanted);
    if (packed === 0) {
      repeat<T>(value, to, taken);
    } else {
      if (sizeof<T>() === 4) unpackCodes(packed, value, width, to, taken);
      else if (width === 1) unpackFlags(packed, value, to, taken);
      else unpackEach<u8>(packed, value, width, to, taken);
      value += taken;
    }
    to += taken * sizeof<T>();
    left -= taken;
    wanted -= taken;
  }
  store<usize>(state, next, NEXT_RUN);
  store<u32>(state, left, LEFT);
  store<usize>(state, packed, PACKED);
  store<u32>(state, value, VALUE);
  return true;
}

function repeat<T>(value: u32, target: usize, count: u32): void {
  const lanes = v128.splat<T>(value as T);
  const end = target + count * sizeof<T>();
  for (let to = target; to < end; to += 64) {
    v128.store(to, lanes);
    v128.store(to, lanes, 16);
    v128.store(to, lanes, 32);
    v128.store(to, lanes, 48);
  }
}

function unpackEach<T>(source: usize, first: u32, width: u32, target: usize, count: u32): void {
  const mask = (u64(1) << width) - 1;
  for (let index: u32 = 0, bit = first * width; index < count; index++, bit += width) {
    store<T>(target + index * sizeof<T>(), ((load<u64>(source + (bit >> 3)) >> (bit & 7)) & mask) as T);
  }
}

function unpackFlags(source: usize, first: u32, target: usize, count: u32): void {
  const bits = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128);
  const halves = i8x16(0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
  const ones = i8x16.splat(1);
  for (let index: u32 = 0, from = source + (first >> 3); index < count; index += 16, from += 2) {
    const flags = i8x16.swizzle(i32x4.splat(load<u32>(from) >> (first & 7)), halves);
    v128.store(target + index, i8x16.min_u(v128.and(flags, bits), ones));
  }
}

function unpackCodes(source: usize, first: u32, width: u32, target: usize, count: u32): void {
  // Vectors start at a whole group of 8.
  const head = width > MAX_LANE_WIDTH ? count : min(count, (8 - first) & 7);
  if (head > 0) unpackEach<u32>(source, first, width, target, head);
  if (head === count) return;
  const lanes = LANES + width * 64;
  const lowBytes = v128.load(lanes);
  const lowFactors = v128.load(lanes, 16);
  const highBytes = v128.load(lanes, 32);
  const highFactors = v128.load(lanes, 48);
  const end = target + count * 4;
  let from = source + ((first + head) >> 3) * width;
  for (let to = target + head * 4; to < end; to += 32, from += width) {
    const low = i32x4.mul(i8x16.swizzle(v128.load(from), lowBytes), lowFactors);
    const high = i32x4.mul(i8x16.swizzle(v128.load(from + (width >> 1)), highBytes), highFactors);
    v128.store(to, i32x4.shr_u(low, 32 - width));
    v128.store(to, i32x4.shr_u(high, 32 - width), 16);
  }
}
