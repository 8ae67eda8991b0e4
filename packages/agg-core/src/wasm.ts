export const PAGE_BYTES = 65536;
const ALIGNMENT = 64;
const DEFAULT_BYTES = 16 * 2 ** 20;

const modules = new Map<string, WebAssembly.Module>();

/** Starts one of our AssemblyScript modules, given in base64, on this memory. */
export function instantiate(code: string, memory: WebAssembly.Memory): WebAssembly.Exports {
  const module = modules.get(code) ?? new WebAssembly.Module(Buffer.from(code, "base64"));
  modules.set(code, module);
  return new WebAssembly.Instance(module, { env: { memory } }).exports;
}

/**
 * A module with a memory of its own, which callers lay out from `WasmKernels.base` up.
 *
 * The memory starts large enough for ordinary work, which costs nothing until it is touched. Growing it would detach
 * its buffer, and once a thread has detached any buffer, V8 runs all of its typed-array loops at half speed or less.
 */
export class WasmKernels<Exports> {
  /** The first free address, aligned for SIMD. The module's own constants lie below it. */
  readonly base: number;
  readonly exports: Exports;
  private readonly memory: WebAssembly.Memory;

  constructor(code: string, initialBytes = DEFAULT_BYTES) {
    this.memory = new WebAssembly.Memory({ initial: initialBytes / PAGE_BYTES });
    const exports = instantiate(code, this.memory);
    this.exports = exports as Exports;
    this.base = Math.ceil((exports.dataEnd as WebAssembly.Global).value / ALIGNMENT + 1) * ALIGNMENT;
  }

  /** The memory, grown to reach the address `end`. Growing it empties all earlier views. */
  reserve(end: number): ArrayBuffer {
    const missing = end - this.memory.buffer.byteLength;
    if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE_BYTES));
    return this.memory.buffer;
  }
}

/** A value that is made on first use. */
export function lazy<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= make();
    return value;
  };
}
