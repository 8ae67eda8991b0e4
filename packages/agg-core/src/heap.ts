import { Arena, type Block } from "./arena.js";

/** Kernels work in whole vectors, so they may read this far past the end of a buffer, and write past one of their own. */
const PADDING = 320;
const ALIGNMENT = 64;
/** Smaller buffers share a block of the arena. */
const BLOCK_BYTES = 256 * 2 ** 10;
/** Pages that are never touched cost nothing, so buffers below this size grow in long strides. */
const SMALL_BYTES = 16 * 2 ** 20;

/** A WebAssembly module that works in the arena. */
export class HeapKind<Exports> {
  constructor(
    readonly code: string,
    /** The error for when the arena is full. */
    readonly exhausted: () => Error,
  ) {}

  acquire(): Heap<Exports> {
    return new Heap(Arena.current(), this);
  }
}

/** Some kernels, and buffers for them in the arena. The buffers are freed all at once, by `release`. */
export class Heap<Exports> {
  readonly kernels: Exports;
  /** All of the arena. */
  readonly bytes: Uint8Array;
  /** How much it has handed out. */
  size = 0;
  private blocks: Block[] = [];
  /** What is left of the block that small buffers come from. */
  private top = 0;
  private end = 0;

  constructor(
    private readonly arena: Arena,
    private readonly kind: HeapKind<Exports>,
  ) {
    this.kernels = arena.kernels(kind.code);
    this.bytes = arena.bytes;
  }

  /** The buffers of a heap that is never released stay taken until the arena is replaced. */
  release(): void {
    for (const block of this.blocks) this.arena.give(block);
    this.blocks = [];
    this.size = this.top = this.end = 0;
  }

  /** The buffer holds whatever was there before. */
  allocate(size: number): number {
    const padded = Math.ceil(size / ALIGNMENT) * ALIGNMENT + PADDING;
    this.size += padded;
    if (padded > BLOCK_BYTES) return this.takeBlock(padded);
    if (this.top + padded > this.end) {
      this.top = this.takeBlock(BLOCK_BYTES);
      this.end = this.top + BLOCK_BYTES;
    }
    this.top += padded;
    return this.top - padded;
  }

  holds(view: ArrayBufferView): boolean {
    return view.buffer === this.arena.buffer;
  }

  /** Where a kernel can read `source`: in place if it lies in the arena, else in a new buffer. 0 for `null`. */
  input(source: ArrayBufferView | null): number {
    return new Region(this).input(source);
  }

  /** Has a kernel write `target`: in place if it lies in the arena, else by way of a new buffer. */
  output<Result>(target: Uint8Array, write: (address: number) => Result): Result {
    if (this.holds(target)) return write(target.byteOffset);
    const address = this.allocate(target.length);
    const result = write(address);
    target.set(this.view(address, target.length));
    return result;
  }

  copyBytes(address: number, size: number): Uint8Array {
    const copy = unfilledBytes(size);
    copy.set(this.view(address, size));
    return copy;
  }

  copyWords(address: number, count: number): Int32Array {
    return new Int32Array(this.copyBytes(address, 4 * count).buffer);
  }

  view(address: number, size: number): Uint8Array {
    return new Uint8Array(this.arena.buffer, address, size);
  }

  words(address: number, count: number): Int32Array {
    return new Int32Array(this.arena.buffer, address, count);
  }

  /** A little-endian number at any alignment. */
  uint32(address: number): number {
    const { bytes } = this;
    return (bytes[address] | (bytes[address + 1] << 8) | (bytes[address + 2] << 16) | (bytes[address + 3] << 24)) >>> 0;
  }

  private takeBlock(size: number): number {
    const block = this.arena.take(size);
    if (block === undefined) throw this.kind.exhausted();
    this.blocks.push(block);
    return block.start;
  }
}

/** A buffer of its own that holds whatever was there before, for a caller that writes all of it. */
export function unfilledBytes(size: number): Uint8Array {
  return new Uint8Array(Buffer.allocUnsafeSlow(size).buffer);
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

  /** Makes it a copy of `source`. Returns the address. */
  copy(source: ArrayBufferView): number {
    const address = this.reserve(source.byteLength);
    this.heap.bytes.set(new Uint8Array(source.buffer, source.byteOffset, source.byteLength), address);
    return address;
  }

  /** Where a kernel can read `source`: in place if it lies in the arena, else in this region. 0 for `null`. */
  input(source: ArrayBufferView | null): number {
    if (source === null) return 0;
    return this.heap.holds(source) ? source.byteOffset : this.copy(source);
  }
}
