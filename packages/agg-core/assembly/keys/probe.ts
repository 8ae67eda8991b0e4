// Open addressing over key rows. A slot is 0, or holds a row's number plus one in the bits of the mask and the rest of
// its hash above them, so that most other keys are passed without being read.
import { mix } from "./mix";

/** The first `textBytes` of a row are texts. A long text's place differs between tables, so it is left out. */
export function hashRows(rows: usize, stride: u32, textBytes: u32, count: u32, hashes: usize): void {
  for (let row = rows, to = hashes, end = hashes + count * 4; to < end; row += stride, to += 4) {
    let hash: u64 = 0;
    let at = row;
    for (; at < row + textBytes; at += 16)
      hash = inline.always(mix(hash, load<u64>(at), max<i64>(load<i64>(at, 8), 0)));
    for (; at < row + stride; at += 16) hash = inline.always(mix(hash, load<u64>(at), load<u64>(at, 8)));
    store<u32>(to, u32(hash >> 32));
  }
}

/**
 * Looks up the `count` rows that follow the `known` ones, and writes their ids. Those that are new move down to join
 * the known ones. Gives how many are known then.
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
): u32 {
  let total = known;
  let row = rows + known * stride;
  for (let at: usize = 0, first = hashes + known * 4; at < count * 4; at += 4, row += stride) {
    const hash = load<u32>(first + at);
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const held = load<u32>(slots + slot * 4);
      if (held === 0) {
        inline.always(copyRow(rows + total * stride, row, stride));
        store<u32>(hashes + total * 4, hash);
        store<u32>(ids + at, total++);
        store<u32>(slots + slot * 4, (hash & ~mask) | total);
        break;
      }
      const id = (held & mask) - 1;
      if ((held ^ hash) <= mask && inline.always(sameRow(rows + id * stride, row, stride))) {
        store<u32>(ids + at, id);
        break;
      }
    }
  }
  return total;
}

/** Fills empty slots with all the rows. */
export function placeAll(hashes: usize, count: u32, slots: usize, mask: u32): void {
  for (let id: u32 = 0; id < count; id++) {
    const hash = load<u32>(hashes + id * 4);
    let slot = hash & mask;
    while (load<u32>(slots + slot * 4) !== 0) slot = (slot + 1) & mask;
    store<u32>(slots + slot * 4, (hash & ~mask) | (id + 1));
  }
}

function sameRow(a: usize, b: usize, stride: u32): bool {
  let difference = v128.xor(v128.load(a), v128.load(b));
  for (let at: usize = 16; at < stride; at += 16) {
    difference = v128.or(difference, v128.xor(v128.load(a + at), v128.load(b + at)));
  }
  return !v128.any_true(difference);
}

function copyRow(to: usize, from: usize, stride: u32): void {
  for (let at: usize = 0; at < stride; at += 16) v128.store(to + at, v128.load(from + at));
}
