// Text columns to and from key rows. `place` is the column's place in the first row.
import { ENTRY_HEADER, LONG_TEXT, NULL_TEXT, PENDING_TEXT, TAG } from "./tags";

/** For each length, a mask of so many bytes and then the tag. */
const SHAPES = memory.data(16 * 32, 16);
for (let length: u32 = 0; length < 16; length++) {
  for (let byte: u32 = 0; byte < length; byte++) store<u8>(SHAPES + length * 32 + byte, 255);
  store<u8>(SHAPES + length * 32 + 16 + TAG, length);
}

/** Gives the number of long texts, which are left pending. */
export function packTexts(offsets: usize, data: usize, place: usize, stride: u32, count: u32): u32 {
  let pending: u32 = 0;
  let start = load<u32>(offsets);
  for (let row: u32 = 0, to = place; row < count; row++, to += stride) {
    const end = load<u32>(offsets + row * 4, 4);
    if (end - start < 16) {
      const shape = SHAPES + (end - start) * 32;
      v128.store(to, v128.or(v128.and(v128.load(data + start), v128.load(shape)), v128.load(shape, 16)));
    } else {
      store<u32>(to, row);
      store<u8>(to, PENDING_TEXT, TAG);
      pending++;
    }
    start = end;
  }
  return pending;
}

/** `entries` is a dictionary, packed with a stride of 16. */
export function gatherTexts(entries: usize, codes: usize, place: usize, stride: u32, count: u32): void {
  for (let at = codes, to = place, end = codes + count * 4; at < end; at += 4, to += stride) {
    v128.store(to, v128.load(entries + load<u32>(at) * 16));
  }
}

export function markNullTexts(validity: usize, place: usize, stride: u32, count: u32): void {
  const mark = i8x16.replace_lane(i8x16.splat(0), 15, i8(NULL_TEXT));
  for (let row: usize = 0; row < count; row++) {
    const valid = i32x4.splat(-i32(load<u8>(validity + row)));
    v128.store(place + row * stride, v128.bitselect(v128.load(place + row * stride), mark, valid));
  }
}

/** Writes the offsets of these rows' texts, and gives the last. */
export function measureTexts(place: usize, stride: u32, ids: usize, count: u32, longs: usize, offsets: usize): f64 {
  let end: u64 = 0;
  store<u32>(offsets, 0);
  for (let at: usize = 0; at < count * 4; at += 4) {
    const text = place + load<u32>(ids + at) * stride;
    const tag: u32 = load<u8>(text, TAG);
    end += tag === LONG_TEXT ? load<u32>(longs + load<u32>(text, 8)) : tag & 15;
    store<u32>(offsets + at, u32(end), 4);
  }
  return f64(end);
}

export function unpackTexts(place: usize, stride: u32, ids: usize, count: u32, longs: usize, data: usize): void {
  let to = data;
  for (let at = ids, end = ids + count * 4; at < end; at += 4) {
    const text = place + load<u32>(at) * stride;
    const tag: u32 = load<u8>(text, TAG);
    if (tag === LONG_TEXT) {
      const entry = longs + load<u32>(text, 8);
      copyText(to, entry + ENTRY_HEADER, load<u32>(entry));
      to += load<u32>(entry);
    } else {
      v128.store(to, v128.load(text));
      to += tag & 15;
    }
  }
}

/** It may write up to 15 bytes more. */
export function copyText(to: usize, from: usize, length: u32): void {
  for (let at: usize = 0; at < length; at += 16) v128.store(to + at, v128.load(from + at));
}
