import { viewOf } from "@tributary/agg-core";
import { corrupt } from "../codecs/faults.js";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
/** Tables may share their parts, which a hostile file could use to make a small input enormous. */
const MAX_SHARING = 16;

/**
 * A table of Arrow's FlatBuffers metadata, whose fields are read by their places in its definition. Unlike
 * apache-arrow's generated readers, it checks every offset and length.
 */
export class FlatTable {
  private constructor(
    private readonly input: Input,
    private readonly position: number,
  ) {}

  static root(bytes: Uint8Array): FlatTable {
    const input = new Input(bytes);
    return new FlatTable(input, input.follow(0));
  }

  /** A signed integer, enum or boolean of `size` bytes. */
  integer(field: number, size: 1 | 2 | 4 | 8, fallback = 0): number {
    const at = this.find(field);
    return at === undefined ? fallback : this.input.integer(at, size);
  }

  table(field: number): FlatTable | undefined {
    const at = this.find(field);
    return at === undefined ? undefined : new FlatTable(this.input, this.input.follow(at));
  }

  requiredTable(field: number): FlatTable {
    const table = this.table(field);
    if (table === undefined) throw malformed();
    return table;
  }

  tables(field: number): FlatTable[] {
    return this.list(field, 4, (at) => new FlatTable(this.input, this.input.follow(at)));
  }

  string(field: number): string {
    const { start, count } = this.vector(field, 1);
    return decoder.decode(this.input.bytes.subarray(start, start + count));
  }

  /** A vector of structs, each read as integers of the given sizes that lie 8 bytes apart. None may be negative. */
  structs(field: number, sizes: readonly (4 | 8)[]): number[][] {
    return this.list(field, sizes.length * 8, (at) =>
      sizes.map((size, index) => checkSize(this.input.integer(at + index * 8, size))),
    );
  }

  private list<T>(field: number, itemSize: number, read: (at: number) => T): T[] {
    const { start, count } = this.vector(field, itemSize);
    return Array.from({ length: count }, (_, index) => read(start + index * itemSize));
  }

  private vector(field: number, itemSize: number): { start: number; count: number } {
    const at = this.find(field);
    if (at === undefined) return { start: 0, count: 0 };
    const start = this.input.follow(at) + 4;
    const count = this.input.integer(start - 4, 4);
    this.input.claim(start, count * itemSize);
    return { start, count };
  }

  private find(field: number): number | undefined {
    const { input, position } = this;
    const layout = position - input.integer(position, 4);
    const slot = 4 + 2 * field;
    const offset = slot < input.integer(layout, 2) ? input.integer(layout + slot, 2) : 0;
    return offset === 0 ? undefined : position + offset;
  }
}

class Input {
  private readonly view: DataView;
  private budget: number;

  constructor(readonly bytes: Uint8Array) {
    this.view = viewOf(bytes);
    this.budget = bytes.length * MAX_SHARING;
  }

  integer(at: number, size: 1 | 2 | 4 | 8): number {
    const { view } = this;
    if (at < 0 || at + size > view.byteLength) throw malformed();
    if (size === 8) return Number(view.getBigInt64(at, true));
    if (size === 4) return view.getInt32(at, true);
    return size === 2 ? view.getInt16(at, true) : view.getInt8(at);
  }

  follow(at: number): number {
    return at + this.integer(at, 4);
  }

  claim(start: number, size: number): void {
    this.budget -= size;
    if (size < 0 || start + size > this.bytes.length || this.budget < 0) throw malformed();
  }
}

export function checkSize(size: number): number {
  if (size < 0 || !Number.isSafeInteger(size)) throw malformed();
  return size;
}

export function malformed(): Error {
  return corrupt("its metadata is malformed");
}
