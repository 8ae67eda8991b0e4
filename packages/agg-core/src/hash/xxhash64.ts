import code from "../generated/xxhash.js";
import { lazy, WasmKernels } from "../wasm.js";
import type { Hasher } from "./column.js";

type Exports = Record<"hashInts" | "hashLongs" | "hashBytes", (hashes: number, count: number, input: number) => void>;

const kernels = lazy(() => new WasmKernels<Exports>(code));

export const XXHASH64: Hasher = {
  width: 2,
  ints: (hashes, values) => run("hashInts", hashes, values),
  longs: (hashes, words) => run("hashLongs", hashes, words),
  bytes: (hashes, { offsets, data, length }) =>
    run("hashBytes", hashes, offsets, data.subarray(offsets[0], offsets[length])),
};

function run(name: keyof Exports, hashes: Int32Array, words: Int32Array, bytes: Uint8Array = new Uint8Array(0)): void {
  const wasm = kernels();
  const wordsAt = wasm.base + hashes.byteLength;
  const bytesAt = wordsAt + words.byteLength;
  const memory = wasm.reserve(bytesAt + bytes.length);
  const running = new Int32Array(memory, wasm.base, hashes.length);
  running.set(hashes);
  new Int32Array(memory, wordsAt).set(words);
  new Uint8Array(memory, bytesAt).set(bytes);
  wasm.exports[name](wasm.base, hashes.length >> 1, wordsAt);
  hashes.set(running);
}
