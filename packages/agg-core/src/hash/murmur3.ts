import type { Hasher } from "./column.js";

/** Murmur3_x86_32 of a 64-bit integer, given as its two words. */
export function murmur3Long(low: number, high: number, seed: number): number {
  return finish(mix(mix(seed, low), high), 8);
}

/** Spark's variant of Murmur3_x86_32, in which each byte after the last whole word is a signed word of its own. */
export function murmur3Bytes(data: Uint8Array, seed: number, start = 0, end = data.length): number {
  let hash = seed;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    hash = mix(hash, data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | (data[at + 3] << 24));
  }
  for (; at < end; at++) hash = mix(hash, (data[at] << 24) >> 24);
  return finish(hash, end - start);
}

export const MURMUR3: Hasher = {
  width: 1,
  ints(hashes, values) {
    for (let row = 0; row < hashes.length; row++) hashes[row] = finish(mix(hashes[row], values[row]), 4);
  },
  longs(hashes, words) {
    for (let row = 0; row < hashes.length; row++) {
      hashes[row] = murmur3Long(words[2 * row], words[2 * row + 1], hashes[row]);
    }
  },
  bytes(hashes, { offsets, data }) {
    for (let row = 0; row < hashes.length; row++) {
      hashes[row] = murmur3Bytes(data, hashes[row], offsets[row], offsets[row + 1]);
    }
  },
};

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

function mix(hash: number, word: number): number {
  const scrambled = Math.imul(rotate(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
  return (Math.imul(rotate(hash ^ scrambled, 13), 5) + 0xe6546b64) | 0;
}

function finish(hash: number, size: number): number {
  let bits = hash ^ size;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
