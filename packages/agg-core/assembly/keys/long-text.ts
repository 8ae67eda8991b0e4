// Each distinct long text is stored once, so that key rows are equal exactly when their bytes are. A slot holds a
// text's place, or 0. The table's head, before the texts, holds their number and the end of the last.
import { mix } from "./mix";
import { ENTRY_HEADER, LONG_TEXT, PENDING_TEXT, TAG } from "./tags";
import { copyText } from "./text";

/** Gives each pending text its place, also in `entries` if the column has a dictionary. */
export function internTexts(
  place: usize,
  stride: u32,
  count: u32,
  offsets: usize,
  data: usize,
  entries: usize,
  longs: usize,
  slots: usize,
  mask: u32,
): void {
  for (let text = place, end = place + count * stride; text < end; text += stride) {
    if (load<u8>(text, TAG) !== PENDING_TEXT) continue;
    const number = load<u32>(text);
    const start = load<u32>(offsets + number * 4);
    const length = load<u32>(offsets + number * 4, 4) - start;
    const hash = hashText(data + start, length);
    store<u64>(text, hash);
    store<u64>(text, (u64(LONG_TEXT) << 56) | intern(data + start, length, u32(hash), longs, slots, mask), 8);
    if (entries !== 0) v128.store(entries + number * 16, v128.load(text));
  }
}

/** Fills empty slots with all the texts. */
export function placeAllTexts(longs: usize, slots: usize, mask: u32): void {
  for (let entry: u32 = ENTRY_HEADER; entry < load<u32>(longs, 4); entry += ENTRY_HEADER + load<u32>(longs + entry)) {
    let slot = load<u32>(longs + entry, 4) & mask;
    while (load<u32>(slots + slot * 4) !== 0) slot = (slot + 1) & mask;
    store<u32>(slots + slot * 4, entry);
  }
}

function intern(text: usize, length: u32, hash: u32, longs: usize, slots: usize, mask: u32): u32 {
  const header = (u64(hash) << 32) | length;
  let slot = hash & mask;
  for (let entry = load<u32>(slots + slot * 4); entry !== 0; entry = load<u32>(slots + slot * 4)) {
    if (load<u64>(longs + entry) === header && sameText(longs + entry + ENTRY_HEADER, text, length)) return entry;
    slot = (slot + 1) & mask;
  }
  const entry = load<u32>(longs, 4);
  store<u64>(longs + entry, header);
  copyText(longs + entry + ENTRY_HEADER, text, length);
  store<u32>(longs, load<u32>(longs) + 1);
  store<u32>(longs, entry + ENTRY_HEADER + length, 4);
  store<u32>(slots + slot * 4, entry);
  return entry;
}

// In both of these the last 16 bytes overlap those before, so that no byte-wise tail is needed.

function hashText(text: usize, length: u32): u64 {
  const last = text + length - 16;
  let hash = inline.always(mix(length, 0, 0));
  for (let at = text; at < last; at += 16) hash = inline.always(mix(hash, load<u64>(at), load<u64>(at, 8)));
  hash = inline.always(mix(hash, load<u64>(last), load<u64>(last, 8)));
  return hash ^ (hash >> 32);
}

function sameText(a: usize, b: usize, length: u32): bool {
  let difference = v128.xor(v128.load(a + length - 16), v128.load(b + length - 16));
  for (let at: usize = 0; at + 16 < length; at += 16) {
    difference = v128.or(difference, v128.xor(v128.load(a + at), v128.load(b + at)));
  }
  return !v128.any_true(difference);
}
