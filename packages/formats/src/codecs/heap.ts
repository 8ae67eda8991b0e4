import { WasmKernels } from "@tributary/agg-core";
import code from "../generated/parquet.js";
import { tooLarge } from "./faults.js";
import type { Kernels } from "./kernels.js";

/** Kernels work in whole vectors, so they may read and write this far past the end of a buffer. */
const PADDING = 320;
const ALIGNMENT = 64;
/** Keeps every address a positive 32-bit integer. */
const MAX_BYTES = 2 ** 31 - 2 ** 26;
/** WebAssembly memory never shrinks, so a heap that grew past this is not kept for the next scan. */
const MAX_IDLE_BYTES = 64 * 2 ** 20;

/** The kernels, and the memory in which they work. Buffers are freed all at once, by `release`. */
export class Heap {
  private static idle: Heap | undefined;

  private readonly wasm = new WasmKernels<Kernels>(code);
  private top = this.wasm.base;
  readonly kernels = this.wasm.exports;
  /** All of the memory. An allocation may replace this view, and empty all others. */
  bytes = new Uint8Array(this.wasm.reserve(0));

  static acquire(): Heap {
    const heap = Heap.idle ?? new Heap();
    Heap.idle = undefined;
    return heap;
  }

  release(): void {
    this.top = this.wasm.base;
    if (this.bytes.length <= MAX_IDLE_BYTES) Heap.idle = this;
  }

  allocate(size: number): number {
    const address = this.top;
    const end = address + Math.ceil(size / ALIGNMENT) * ALIGNMENT + PADDING;
    if (end > MAX_BYTES) throw tooLarge("the memory needed to decode one batch", "2 GiB");
    this.top = end;
    // Growing in large steps is cheaper, and pages that are never touched cost nothing.
    if (end > this.bytes.length) this.bytes = new Uint8Array(this.wasm.reserve(Math.min(end * 1.25, MAX_BYTES)));
    return address;
  }

  view(address: number, size: number): Uint8Array {
    return this.bytes.subarray(address, address + size);
  }

  words(address: number, count: number): Int32Array {
    return new Int32Array(this.bytes.buffer, address, count);
  }

  /** A little-endian number at any alignment. */
  uint32(address: number): number {
    const { bytes } = this;
    return (bytes[address] | (bytes[address + 1] << 8) | (bytes[address + 2] << 16) | (bytes[address + 3] << 24)) >>> 0;
  }
}

/** A range of addresses in a heap. */
export interface Span {
  start: number;
  end: number;
}

/** A buffer in a heap that is used again and again, and moves when it must grow. */
export class Region {
  address = 0;
  private capacity = -1;

  constructor(private readonly heap: Heap) {}

  /** Makes room for `size` bytes, of which the first `kept` keep their contents. Returns the address. */
  reserve(size: number, kept = 0): number {
    if (size > this.capacity) {
      const old = this.address;
      this.capacity = Math.max(size, Math.ceil(this.capacity * 1.5));
      this.address = this.heap.allocate(this.capacity);
      this.heap.bytes.copyWithin(this.address, old, old + kept);
    }
    return this.address;
  }
}
