import { murmur3Bytes, murmur3Long } from "../../hash/murmur3.js";
import { plainBytes } from "../../vector/take.js";
import { expectKind, type Vector, viewOf } from "../../vector/vector.js";
import { type FixedSketch, longWords, orBytes, sameBytes } from "./fixed.js";

/** Sets the bits of a row's value if `insert` is true. Gives whether all of them were set before. */
type Probe = (filter: DataView, row: number, insert: boolean) => boolean;

export interface BloomFormat extends FixedSketch {
  prober(values: Vector): Probe;
}

function inserterOf(prober: BloomFormat["prober"]): FixedSketch["inserter"] {
  return (values) => {
    const probe = prober(values);
    return (filter, row) => probe(filter, row, true);
  };
}

function touch(filter: DataView, at: number, bit: number, insert: boolean): boolean {
  const byte = filter.getUint8(at);
  if (insert) filter.setUint8(at, byte | (1 << bit));
  return ((byte >> bit) & 1) === 1;
}

// Spark's filters are big-endian: the version, the number of hashes, from version 2 a seed, the number of 64-bit
// words, and the words.

const HALF_WORD = 2 ** 31;

function sparkHeaderBytes(filter: DataView): number {
  return filter.getInt32(0) === 1 ? 12 : 16;
}

/** For whole numbers from 0 below 2^53. It is much faster than `%` on doubles. */
function modulo(value: number, divisor: number): number {
  return value - Math.floor(value / divisor) * divisor;
}

/** `high` · 2^31 + `low`, or its complement if negative, modulo `bits`. `low` is from 0 below 2^31. */
function widePosition(high: number, low: number, bits: number): number {
  if (high < 0) return widePosition(-high - 1, HALF_WORD - 1 - low, bits);
  return modulo(modulo(high * 2 ** 16, bits) * 2 ** 15 + low, bits);
}

function narrowPosition(hash: number, bits: number): number {
  return modulo(hash ^ (hash >> 31), bits);
}

/** Murmur3 of a row's integer or bytes. */
export function seededHasher(values: Vector): (row: number, seed: number) => number {
  if (values.kind === "int32" || values.kind === "int64") {
    const words = longWords(values);
    return (row, seed) => murmur3Long(words[2 * row], words[2 * row + 1], seed);
  }
  const { offsets, data } = plainBytes(values);
  return (row, seed) => murmur3Bytes(data, seed, offsets[row], offsets[row + 1]);
}

function sparkProber(values: Vector): Probe {
  const hash = seededHasher(values);
  return (filter, row, insert) => {
    const isWide = filter.getInt32(0) === 2;
    const start = sparkHeaderBytes(filter);
    const bits = 8 * (filter.byteLength - start);
    const h1 = hash(row, isWide ? filter.getInt32(8) : 0);
    const h2 = hash(row, h1);
    let found = true;
    // The i-th hash is h1 + i · h2 in 32 bits, or in version 2, h1 · (2^31 - 1) + i · h2 in 64.
    let high = h1;
    let low = -h1;
    for (let i = 1, hashes = filter.getInt32(4); i <= hashes && (found || insert); i++) {
      const carry = Math.floor((low + h2) / HALF_WORD);
      high += carry;
      low += h2 - carry * HALF_WORD;
      const bit = isWide ? widePosition(high, low, bits) : narrowPosition((h1 + Math.imul(i, h2)) | 0, bits);
      found = touch(filter, start + ((bit >>> 3) ^ 7), bit & 7, insert) && found;
    }
    return found;
  };
}

export const SPARK_BLOOM: BloomFormat = {
  name: "bloom_filter",
  nullWhenEmpty: true,
  blank({ words, hashes }) {
    const bytes = new Uint8Array(16 + 8 * Number(words));
    for (const [index, field] of [2, hashes, 0, words].entries()) viewOf(bytes).setInt32(4 * index, Number(field));
    return bytes;
  },
  prober: sparkProber,
  inserter: inserterOf(sparkProber),
  fault(filter) {
    if (filter.byteLength < 20) return "is too short for a Spark bloom filter";
    const version = filter.getInt32(0);
    if (version !== 1 && version !== 2) return `has the version ${version}, but Spark's bloom filters have 1 or 2`;
    const hashes = filter.getInt32(4);
    if (hashes < 1 || hashes > 8 * filter.byteLength) return `has ${hashes} hashes`;
    const start = sparkHeaderBytes(filter);
    return filter.byteLength === start + 8 * filter.getInt32(start - 4)
      ? undefined
      : "is not as long as its header says";
  },
  combine(target, source) {
    const start = sparkHeaderBytes(viewOf(target));
    orBytes(target, source, start);
    return sameBytes(target, source, 0, start);
  },
};

// Velox's filters are little-endian: a version byte, the number of 64-bit words, and the words.

const VELOX_HEADER_BYTES = 5;

/** Thomas Wang's 64-bit mix of each value. */
function wangHashes(values: BigInt64Array): Uint32Array {
  const hashes = new BigUint64Array(values.length);
  // The array wraps each step around, and keeps it off the heap.
  for (let row = 0; row < hashes.length; row++) {
    hashes[row] = values[row] * 2097151n - 1n;
    hashes[row] = (hashes[row] ^ (hashes[row] >> 24n)) * 265n;
    hashes[row] = (hashes[row] ^ (hashes[row] >> 14n)) * 21n;
    hashes[row] = (hashes[row] ^ (hashes[row] >> 28n)) * 2147483649n;
  }
  return new Uint32Array(hashes.buffer);
}

function veloxProber(values: Vector): Probe {
  const hashes = wangHashes(expectKind(values, "int64").values);
  return (filter, row, insert) => {
    const low = hashes[2 * row];
    const word = modulo(hashes[2 * row + 1] * 256 + (low >>> 24), filter.getInt32(1, true));
    let found = true;
    for (let shift = 0; shift < 24; shift += 6) {
      const bit = (low >>> shift) & 63;
      found = touch(filter, VELOX_HEADER_BYTES + 8 * word + (bit >> 3), bit & 7, insert) && found;
    }
    return found;
  };
}

export const VELOX_BLOOM: BloomFormat = {
  name: "velox_bloom_filter",
  nullWhenEmpty: true,
  blank({ words }) {
    const bytes = new Uint8Array(VELOX_HEADER_BYTES + 8 * Number(words));
    bytes[0] = 1;
    viewOf(bytes).setInt32(1, Number(words), true);
    return bytes;
  },
  prober: veloxProber,
  inserter: inserterOf(veloxProber),
  fault(filter) {
    if (filter.byteLength < VELOX_HEADER_BYTES + 8) return "is too short for a Velox bloom filter";
    if (filter.getUint8(0) !== 1) return `has the version ${filter.getUint8(0)}, but Velox's bloom filters have 1`;
    const size = VELOX_HEADER_BYTES + 8 * filter.getInt32(1, true);
    return filter.byteLength === size ? undefined : "is not as long as its header says";
  },
  combine(target, source) {
    orBytes(target, source, VELOX_HEADER_BYTES);
    return true;
  },
};
