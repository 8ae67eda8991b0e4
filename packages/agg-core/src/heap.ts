import { WasmKernels } from "./wasm.js";

/** Kernels work in whole vectors, so they may read and write this far past the end of a buffer. */
const PADDING = 320;
const ALIGNMENT = 64;
/** Keeps every address a positive 32-bit integer. */
const MAX_BYTES = 2 ** 31 - 2 ** 26;
const INITIAL_BYTES = 256 * 2 ** 20;
/** Pages that are never touched cost nothing, so buffers below this size grow in long strides. */
const SMALL_BYTES = 16 * 2 ** 20;

/** Some kernels, and the memory in which they work. Buffers are freed all at once, by `release`. */
export class Heap<Exports> {
  readonly kernels: Exports;
  /** All of the memory. An allocation may replace this view, and empty all others. */
  bytes: Uint8Array;
  /** How much of it has ever been handed out. */
  extent = 0;
  private top: number;

  constructor(
    private readonly wasm: WasmKernels<Exports>,
    private readonly pool: HeapPool<Exports>,
  ) {
    this.kernels = wasm.exports;
    this.bytes = new Uint8Array(wasm.reserve(0));
    this.top = wasm.base;
  }

  /** A heap that is never released is simply collected. */
  release(): void {
    this.top = this.wasm.base;
    this.pool.keep(this);
  }

  /** The buffer holds whatever was there before. */
  allocate(size: number): number {
    const address = this.top;
    const end = address + Math.ceil(size / ALIGNMENT) * ALIGNMENT + PADDING;
    if (end > MAX_BYTES) throw this.pool.exhausted();
    this.top = end;
    this.extent = Math.max(this.extent, end);
    if (end > this.bytes.length) this.bytes = new Uint8Array(this.wasm.reserve(Math.min(end * 1.25, MAX_BYTES)));
    return address;
  }

  /** A new buffer with a copy of `source`, which lies outside the heap. 0 for `null`. */
  put(source: ArrayBufferView | null): number {
    return new Region(this).copy(source);
  }

  copyBytes(
    address: number,
    size: number,
    copy: Uint8Array = new Uint8Array(Buffer.allocUnsafeSlow(size).buffer),
  ): Uint8Array {
    copy.set(this.view(address, size));
    return copy;
  }

  copyWords(address: number, count: number): Int32Array {
    return new Int32Array(this.copyBytes(address, 4 * count).buffer);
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

/** The heaps of one WebAssembly module. Using one again saves the page faults of fresh memory. */
export class HeapPool<Exports> {
  private readonly idle: Heap<Exports>[] = [];

  /** WebAssembly memory never shrinks, so no more than `idleBytes` of it is kept. */
  constructor(
    private readonly code: string,
    private readonly idleBytes: number,
    /** The error for a heap that would pass 2 GiB. */
    readonly exhausted: () => Error,
  ) {}

  acquire(): Heap<Exports> {
    return this.idle.pop() ?? new Heap(new WasmKernels<Exports>(this.code, INITIAL_BYTES), this);
  }

  keep(heap: Heap<Exports>): void {
    if (this.idle.reduce((sum, { extent }) => sum + extent, heap.extent) > this.idleBytes) return;
    this.idle.push(heap);
  }
}

/** A buffer in a heap that is used again and again, and moves when it must grow. */
export class Region {
  address = 0;
  private capacity = -1;

  constructor(private readonly heap: Heap<unknown>) {}

  /** Makes room for `size` bytes, of which the first `kept` keep their contents. Returns the address. */
  reserve(size: number, kept = 0): number {
    if (size > this.capacity) {
      const old = this.address;
      this.capacity = Math.max(size, Math.ceil(this.capacity * (this.capacity < SMALL_BYTES ? 3 : 1.5)));
      this.address = this.heap.allocate(this.capacity);
      if (kept > 0) this.heap.bytes.copyWithin(this.address, old, old + kept);
    }
    return this.address;
  }

  /** Makes it `size` zeros. Returns the address. */
  clear(size: number): number {
    const address = this.reserve(size);
    this.heap.bytes.fill(0, address, address + size);
    return address;
  }

  /** Makes it a copy of `source`, which lies outside the heap. Returns the address, or 0 for `null`. */
  copy(source: ArrayBufferView | null): number {
    if (source === null) return 0;
    const address = this.reserve(source.byteLength);
    this.heap.bytes.set(new Uint8Array(source.buffer, source.byteOffset, source.byteLength), address);
    return address;
  }
}
