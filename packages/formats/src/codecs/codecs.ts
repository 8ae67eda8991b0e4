import { brotliDecompressSync, gunzipSync } from "node:zlib";
import type { Region } from "@tributary/agg-core";
import { corrupt } from "./faults.js";
import type { Heap, Span } from "./heap.js";
import { lz4Block, lz4Frame, lz4Hadoop } from "./lz4.js";

export interface Codec {
  readonly name: string;
  /** The most bytes that one byte can become, which exposes a false size before memory is set aside for it. */
  readonly maxRatio: number;
  /** Whether `source` was well formed and filled `target` exactly. */
  decode(heap: Heap, source: Span, target: Span): boolean;
}

export const SNAPPY: Codec = { name: "Snappy", maxRatio: 22, decode: inHeap("decompressSnappy") };
export const ZSTANDARD: Codec = { name: "Zstandard", maxRatio: 2 ** 15, decode: inHeap("decompressZstandard") };
export const GZIP: Codec = { name: "gzip", maxRatio: 1032, decode: throughZlib(gunzipSync) };
export const BROTLI: Codec = { name: "Brotli", maxRatio: 2 ** 24, decode: throughZlib(brotliDecompressSync) };
export const LZ4_BLOCK: Codec = { name: "LZ4", maxRatio: 255, decode: lz4Block };
export const LZ4_FRAME: Codec = { ...LZ4_BLOCK, decode: lz4Frame };

/** Parquet's first LZ4 codec, which writers have taken to mean three different things. */
export const LZ4_LEGACY: Codec = {
  ...LZ4_BLOCK,
  decode: (heap, source, target) => [lz4Hadoop, lz4Frame, lz4Block].some((decode) => decode(heap, source, target)),
};

/**
 * Decompresses `source`, which must give exactly `size` bytes, into `region`. They end at a multiple of 16, which
 * aligns the PLAIN values of a page whatever comes before them.
 */
export function decompress(codec: Codec, heap: Heap, source: Span, size: number, region: Region): Span {
  if (size < 0 || size > (source.end - source.start) * codec.maxRatio) {
    throw corrupt(`${codec.name} data has an impossible size`);
  }
  const start = region.reserve(size + 15) + (-size & 15);
  const target = { start, end: start + size };
  if (size > 0 && !codec.decode(heap, source, target)) throw corrupt(`${codec.name} data does not decompress`);
  return target;
}

/** These two are our own: libraries copy every page in and out, and lose to a decoder that works in place. */
function inHeap(kernel: "decompressSnappy" | "decompressZstandard"): Codec["decode"] {
  return ({ kernels }, source, target) => kernels[kernel](source.start, source.end, target.start, target.end) === 1;
}

function throughZlib(inflate: (input: Uint8Array, limit: { maxOutputLength: number }) => Uint8Array): Codec["decode"] {
  return ({ bytes }, source, target) => {
    const size = target.end - target.start;
    try {
      const output = inflate(bytes.subarray(source.start, source.end), { maxOutputLength: size });
      bytes.set(output, target.start);
      return output.length === size;
    } catch {
      return false;
    }
  };
}
