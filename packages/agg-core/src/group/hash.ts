import { slice, takeWords } from "../vector/take.js";
import { type BytesVector, type Vector, viewOf, WORDS_PER_ROW, wordsOf } from "../vector/vector.js";

const NULL_HASH = 0x5bd1e995;

/**
 * A 32-bit hash of each row of some normalized keys. It picks the row's partition, so it is the same on every node and
 * for every encoding of a value.
 */
export function hashKeys(keys: readonly Vector[], length: number): Int32Array {
  const hashes = new Int32Array(length);
  for (const key of keys) {
    const values = hashValues(key);
    for (let row = 0; row < length; row++) hashes[row] = mix(mix(hashes[row], values[row]), 0);
  }
  return hashes;
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return ((product ^ (product >>> 15)) + 0x7f4a7c15) | 0;
}

function hashValues(vector: Vector): Int32Array {
  const hashes = hashIgnoringNulls(vector);
  const { validity } = vector;
  if (validity === null) return hashes;
  const masked = new Int32Array(hashes.length);
  for (let row = 0; row < masked.length; row++) masked[row] = ((hashes[row] ^ NULL_HASH) & -validity[row]) ^ NULL_HASH;
  return masked;
}

function hashIgnoringNulls(vector: Vector): Int32Array {
  switch (vector.kind) {
    case "int32":
      return vector.values;
    case "bytes":
      return hashBytes(vector);
    case "dictionary":
      return takeWords(hashDictionary(vector.dictionary), 1, vector.codes);
    case "struct":
      return hashKeys(vector.fields, vector.length);
    case "list":
      return hashLists(vector.offsets, vector.items);
    default:
      return hashWords(wordsOf(vector.values), WORDS_PER_ROW[vector.kind]);
  }
}

function hashWords(words: Int32Array, width: number): Int32Array {
  const hashes = new Int32Array(words.length / width);
  for (let pair = 0; pair < width; pair += 2) {
    for (let row = 0, at = pair; row < hashes.length; row++, at += width) {
      hashes[row] = mix(mix(hashes[row], words[at]), words[at + 1]);
    }
  }
  return hashes;
}

function hashBytes({ offsets, data, length }: BytesVector): Int32Array {
  const hashes = new Int32Array(length);
  const view = viewOf(data);
  for (let row = 0; row < length; row++) {
    let at = offsets[row];
    const end = offsets[row + 1];
    let hash = end - at;
    if (hash < 4) {
      for (; at < end; at++) hash = (hash << 8) | data[at];
    } else {
      // The last word overlaps the one before it, so that no byte-wise tail is needed.
      for (hash = mix(hash, 0); at < end - 4; at += 4) hash = mix(hash, view.getInt32(at, true));
      hash = mix(hash, view.getInt32(end - 4, true));
    }
    hashes[row] = hash;
  }
  return hashes;
}

const dictionaryHashes = new WeakMap<BytesVector, Int32Array>();

function hashDictionary(dictionary: BytesVector): Int32Array {
  const hashes = dictionaryHashes.get(dictionary) ?? hashBytes(dictionary);
  dictionaryHashes.set(dictionary, hashes);
  return hashes;
}

function hashLists(offsets: Int32Array, items: Vector): Int32Array {
  const hashes = new Int32Array(offsets.length - 1);
  const first = offsets[0];
  const itemHashes = hashValues(slice(items, first, offsets[hashes.length]));
  for (let row = 0; row < hashes.length; row++) {
    for (let item = offsets[row]; item < offsets[row + 1]; item++)
      hashes[row] = mix(hashes[row], itemHashes[item - first]);
  }
  return hashes;
}
