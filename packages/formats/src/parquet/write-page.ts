import { crc32 } from "node:zlib";
import {
  type BytesVector,
  type FixedVector,
  packBits,
  plainBytes,
  type Vector,
  viewOf,
  wordsOf,
} from "@tributary/agg-core";
import { compressSync } from "snappy";
import { Encoding, levelBits, PageType, Physical } from "./format.js";
import type { LevelList, ShreddedLeaf } from "./shred.js";
import { encodeThrift, writeVarint } from "./thrift-writer.js";

export interface EncodedPage {
  /** With its header. */
  readonly bytes: Uint8Array;
  readonly uncompressedSize: number;
  readonly entries: number;
  readonly nulls: number;
}

/** A version 1 data page of PLAIN values with Snappy and a checksum, which every reader takes. */
export function encodePage({ physical, repetitions, definitions, values }: ShreddedLeaf): EncodedPage {
  const body = Buffer.concat([...encodeLevels(repetitions), ...encodeLevels(definitions), plain(physical, values)]);
  const compressed = compressSync(body);
  const entries = definitions.levels.length;
  const header = encodeThrift({
    1: PageType.DATA,
    2: body.length,
    3: compressed.length,
    4: crc32(compressed) | 0,
    5: { 1: entries, 2: Encoding.PLAIN, 3: Encoding.RLE, 4: Encoding.RLE },
  });
  return {
    bytes: Buffer.concat([header, compressed]),
    uncompressedSize: header.length + body.length,
    entries,
    nulls: entries - values.length,
  };
}

/** One run, repeated if it can be and else bit-packed, after its size. */
function encodeLevels({ levels, max }: LevelList): Uint8Array[] {
  if (max === 0) return [];
  const isRepeated = levels.every((level) => level === levels[0]);
  const run = isRepeated ? levels.subarray(0, 1) : packLevels(levels, levelBits(max));
  const header = [0, 0, 0, 0];
  writeVarint(header, isRepeated ? levels.length * 2 : Math.ceil(levels.length / 8) * 2 + 1);
  const prefix = Uint8Array.from(header);
  viewOf(prefix).setUint32(0, prefix.length - 4 + run.length, true);
  return [prefix, run];
}

function packLevels(levels: Uint8Array, bits: number): Uint8Array {
  const packed = new Uint8Array(Math.ceil(levels.length / 8) * bits + 1);
  for (let entry = 0, bit = 0; entry < levels.length; entry++, bit += bits) {
    const shifted = levels[entry] << (bit & 7);
    packed[bit >>> 3] |= shifted;
    packed[(bit >>> 3) + 1] = shifted >> 8;
  }
  return packed.subarray(0, -1);
}

function plain(physical: number, vector: Vector): Uint8Array {
  if (physical === Physical.BYTE_ARRAY) return plainByteArrays(plainBytes(vector));
  const { buffer, byteOffset, byteLength } = plainFixed(physical, vector as FixedVector);
  return new Uint8Array(buffer, byteOffset, byteLength);
}

function plainFixed(physical: number, vector: FixedVector): ArrayBufferView {
  switch (vector.kind) {
    case "int32":
      return physical === Physical.BOOLEAN ? packBits(new Uint8Array(vector.values)) : vector.values;
    case "int64":
      return physical === Physical.INT32 ? wordsOf(vector.values).filter((_, word) => word % 2 === 0) : vector.values;
    case "float64":
      return physical === Physical.FLOAT ? new Float32Array(vector.values) : vector.values;
    case "int128": {
      const words = wordsOf(vector.values);
      const bigEndian = new DataView(new ArrayBuffer(words.byteLength));
      for (let word = 0; word < words.length; word++) bigEndian.setInt32(word * 4, words[word ^ 3]);
      return bigEndian;
    }
  }
}

function plainByteArrays({ offsets, data, length }: BytesVector): Uint8Array {
  const bytes = new Uint8Array(length * 4 + offsets[length] - offsets[0]);
  const view = viewOf(bytes);
  for (let row = 0, to = 0; row < length; row++) {
    view.setUint32(to, offsets[row + 1] - offsets[row], true);
    to += 4;
    for (let from = offsets[row]; from < offsets[row + 1]; from++) bytes[to++] = data[from];
  }
  return bytes;
}
