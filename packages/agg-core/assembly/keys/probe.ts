// Open addressing over key rows. A slot is 0, or holds a row's number plus one in the bits of the mask and the rest of
// its hash above them, so that most other keys are passed without being read.
import { mix } from "./mix";

/** A table of this size misses the cache. Passes without branches then let the processor wait for many rows at once. */
const LARGE_TABLE_ROWS: u32 = 4096;

/** The first `textBytes` of a row are texts. A long text's place differs between tables, so it is left out. */
export function hashRows(rows: usize, stride: u32, textBytes: u32, count: u32, hashes: usize): void {
  if (stride > 16) inline.always(hashEach(rows, stride, textBytes, count, hashes));
  else if (textBytes === 0) inline.always(hashEach(rows, 16, 0, count, hashes));
  else inline.always(hashEach(rows, 16, 16, count, hashes));
}

function hashEach(rows: usize, stride: u32, textBytes: u32, count: u32, hashes: usize): void {
  for (let row = rows, to = hashes, end = hashes + count * 4; to < end; row += stride, to += 4) {
    let hash = inline.always(mixPart(0, row, textBytes > 0));
    for (let at: u32 = 16; stride > 16 && at < stride; at += 16)
      hash = inline.always(mixPart(hash, row + at, at < textBytes));
    store<u32>(to, u32(hash >> 32));
  }
}

function mixPart(hash: u64, part: usize, isText: bool): u64 {
  const high = load<i64>(part, 8);
  return inline.always(mix(hash, load<u64>(part), isText ? high & ~(high >> 63) : high));
}

/**
 * Looks up the `count` rows that follow the `known` ones, and writes their ids. Those that are new move down to join
 * the known ones. Gives how many are known then. `spare` is as large as `ids`.
 */
export function probe(
  rows: usize,
  hashes: usize,
  stride: u32,
  known: u32,
  count: u32,
  slots: usize,
  mask: u32,
  ids: usize,
  spare: usize,
): u32 {
  const first = hashes + known * 4;
  const batch = rows + known * stride;
  const isLarge = known >= LARGE_TABLE_ROWS;
  if (isLarge) guess(first, known, count, slots, mask, ids);
  const pending = isLarge ? wrongGuesses(rows, batch, stride, count, ids, spare) : count;
  let total = known;
  for (let index: u32 = 0; index < pending; index++) {
    const place = isLarge ? load<u32>(spare + index * 4) : index;
    const row = batch + place * stride;
    const hash = load<u32>(first + place * 4);
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const held = load<u32>(slots + slot * 4);
      if (held === 0) {
        inline.always(copyRow(rows + total * stride, row, stride));
        store<u32>(hashes + total * 4, hash);
        store<u32>(ids + place * 4, total++);
        store<u32>(slots + slot * 4, (hash & ~mask) | total);
        break;
      }
      const id = (held & mask) - 1;
      if ((held ^ hash) <= mask && inline.always(sameRow(rows + id * stride, row, stride))) {
        store<u32>(ids + place * 4, id);
        break;
      }
    }
  }
  return total;
}

/** Gives each row the id of a known one: its own, if that is the first with its hash in the four slots from its first. */
function guess(hashes: usize, known: u32, count: u32, slots: usize, mask: u32, ids: usize): void {
  const tagBits = i32x4.splat(~mask);
  for (let at: usize = 0; at < count * 4; at += 4) {
    const slot = slots + (load<u32>(hashes + at) & mask) * 4;
    const differences = v128.and(v128.xor(v128.load(slot), v128.load32_splat(hashes + at)), tagBits);
    const lane = ctz(i32x4.bitmask(i32x4.eq(differences, i32x4.splat(0))) | 8);
    const id = (load<u32>(slot + lane * 4) & mask) - 1;
    store<u32>(ids + at, id & -u32(id < known));
  }
}

/** Writes the places of the rows that differ from those of their ids, and counts them. */
function wrongGuesses(rows: usize, batch: usize, stride: u32, count: u32, ids: usize, places: usize): u32 {
  if (stride === 16) return inline.always(compareAll(rows, batch, 16, count, ids, places));
  return inline.always(compareAll(rows, batch, stride, count, ids, places));
}

function compareAll(rows: usize, batch: usize, stride: u32, count: u32, ids: usize, places: usize): u32 {
  let to = places;
  for (let place: u32 = 0, row = batch; place < count; place++, row += stride) {
    store<u32>(to, place);
    to += usize(!inline.always(sameRow(rows + load<u32>(ids + place * 4) * stride, row, stride))) << 2;
  }
  return u32(to - places) >> 2;
}

/** Gives slots to the rows from `first` up to `count`, which differ from all others. */
export function placeAll(hashes: usize, first: u32, count: u32, slots: usize, mask: u32): void {
  for (let id = first; id < count; id++) {
    const hash = load<u32>(hashes + id * 4);
    let slot = hash & mask;
    while (load<u32>(slots + slot * 4) !== 0) slot = (slot + 1) & mask;
    store<u32>(slots + slot * 4, (hash & ~mask) | (id + 1));
  }
}

function sameRow(a: usize, b: usize, stride: u32): bool {
  let difference = v128.xor(v128.load(a), v128.load(b));
  for (let at: usize = 16; stride > 16 && at < stride; at += 16) {
    difference = v128.or(difference, v128.xor(v128.load(a + at), v128.load(b + at)));
  }
  return !v128.any_true(difference);
}

function copyRow(to: usize, from: usize, stride: u32): void {
  for (let at: usize = 0; at < stride; at += 16) v128.store(to + at, v128.load(from + at));
}
