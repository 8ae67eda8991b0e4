const PAGE_BYTES = 65536;

const modules = new Map<string, WebAssembly.Module>();

/** An instance of one of our AssemblyScript modules. Callers lay out the memory from `WasmKernels.base` up. */
export class WasmKernels<Exports> {
  /** The first free address, aligned for SIMD. The module's own constants lie below it. */
  readonly base: number;
  readonly exports: Exports;
  private readonly memory: WebAssembly.Memory;

  constructor(base64: string) {
    const module = modules.get(base64) ?? new WebAssembly.Module(Buffer.from(base64, "base64"));
    modules.set(base64, module);
    const { exports } = new WebAssembly.Instance(module);
    this.exports = exports as Exports;
    this.memory = exports.memory as WebAssembly.Memory;
    this.base = this.memory.buffer.byteLength;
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
