import { instantiate, PAGE_BYTES } from "./wasm.js";

/** Keeps every address a positive 32-bit integer. */
const MOST_BYTES = 2 ** 31 - 2 ** 26;
/** A system that will not promise that much is asked for less, down to this. */
const LEAST_BYTES = 2 ** 27;
/** The modules' own constants lie below it, each module's at the place that scripts/build-kernels.js gives it. */
const FIRST_ADDRESS = 2 ** 20;
/** WebAssembly memory never shrinks, so an arena that has been used past this point is left to the collector. */
const RETAINED_BYTES = 224 * 2 ** 20;

export interface Block {
  readonly start: number;
  readonly end: number;
}

let current: Arena | undefined;

/**
 * One WebAssembly memory for all of a thread's kernels, so that a column which one of them writes is read by the next
 * where it lies. It has its full size from the start, which costs nothing until it is touched, so views of it last.
 */
export class Arena {
  readonly buffer: ArrayBuffer;
  readonly bytes: Uint8Array;
  private readonly memory = reserveMemory(MOST_BYTES);
  private readonly instances = new Map<string, unknown>();
  /** In rising order, and no two touch. */
  private readonly free: Block[];

  private constructor() {
    this.buffer = this.memory.buffer;
    this.bytes = new Uint8Array(this.buffer);
    this.free = [{ start: FIRST_ADDRESS, end: this.bytes.length }];
  }

  static current(): Arena {
    current ??= new Arena();
    return current;
  }

  kernels<Exports>(code: string): Exports {
    if (!this.instances.has(code)) this.instances.set(code, instantiate(code, this.memory));
    return this.instances.get(code) as Exports;
  }

  /** The lowest free block of that size, which is the likeliest to be in the processor's cache. */
  take(size: number): Block | undefined {
    const { free } = this;
    let index = 0;
    while (index < free.length && free[index].end - free[index].start < size) index++;
    if (index === free.length) return undefined;
    const { start, end } = free[index];
    if (start + size === end) free.splice(index, 1);
    else free[index] = { start: start + size, end };
    if (start + size > Math.min(RETAINED_BYTES, this.bytes.length / 2) && current === this) current = undefined;
    return { start, end: start + size };
  }

  give({ start, end }: Block): void {
    const { free } = this;
    let next = 0;
    while (next < free.length && free[next].start < start) next++;
    const joinsLast = next > 0 && free[next - 1].end === start;
    const joinsNext = next < free.length && free[next].start === end;
    const joined = { start: joinsLast ? free[next - 1].start : start, end: joinsNext ? free[next].end : end };
    free.splice(next - Number(joinsLast), Number(joinsLast) + Number(joinsNext), joined);
  }
}

function reserveMemory(bytes: number): WebAssembly.Memory {
  try {
    const pages = Math.floor(bytes / PAGE_BYTES);
    return new WebAssembly.Memory({ initial: pages, maximum: pages });
  } catch (error) {
    if (bytes <= LEAST_BYTES) throw error;
    return reserveMemory(bytes / 2);
  }
}
