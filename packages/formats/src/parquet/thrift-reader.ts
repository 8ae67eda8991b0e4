import { corrupt } from "../codecs/faults.js";

/** The types of Thrift's compact protocol. */
export const Wire = {
  TRUE: 1,
  FALSE: 2,
  BYTE: 3,
  I16: 4,
  I32: 5,
  I64: 6,
  DOUBLE: 7,
  BINARY: 8,
  LIST: 9,
  SET: 10,
  MAP: 11,
  STRUCT: 12,
} as const;

const MAX_DEPTH = 32;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Reads Thrift's compact protocol in place. Every value takes at least a byte, so the input bounds the work. */
export class ThriftReader {
  /** Whether a read failed for lack of input, which more input might cure. */
  exhausted = false;
  /** The type of the value that is up next. */
  private type: number = Wire.STRUCT;
  private depth = 0;

  constructor(
    private readonly bytes: Uint8Array,
    public position = 0,
    private readonly end = bytes.length,
  ) {}

  /** Calls `visit` with the id of each field. A field that it does not read is skipped. */
  struct(visit: (id: number) => void): void {
    this.enter(Wire.STRUCT);
    let id = 0;
    for (let header = this.byte(); header !== 0; header = this.byte()) {
      id = header >> 4 === 0 ? this.zigZag() : id + (header >> 4);
      this.type = header & 15;
      const start = this.position;
      visit(id);
      if (this.position === start) this.skip();
    }
    this.depth--;
  }

  list<T>(read: () => T): T[] {
    this.enter(Wire.LIST);
    const header = this.byte();
    const items: T[] = [];
    for (let left = header >> 4 === 15 ? this.varint() : header >> 4; left > 0; left--) {
      this.type = itemWire(header & 15);
      items.push(read());
    }
    this.depth--;
    return items;
  }

  /** An integer of any width. It is exact up to 2^53. */
  integer(): number {
    if (this.type === Wire.BYTE) return (this.byte() << 24) >> 24;
    if (this.type < Wire.I16 || this.type > Wire.I64) throw malformed();
    return this.zigZag();
  }

  /** An integer that cannot be negative. */
  size(): number {
    const size = this.integer();
    if (size < 0) throw corrupt("its metadata has a negative size");
    return size;
  }

  boolean(): boolean {
    return this.type === Wire.TRUE;
  }

  /** A view of the input. */
  binary(): Uint8Array {
    if (this.type !== Wire.BINARY) throw malformed();
    const length = this.varint();
    this.advance(length);
    return this.bytes.subarray(this.position - length, this.position);
  }

  string(): string {
    return decoder.decode(this.binary());
  }

  private skip(): void {
    switch (this.type) {
      case Wire.TRUE:
      case Wire.FALSE:
        break;
      case Wire.DOUBLE:
        this.advance(8);
        break;
      case Wire.BINARY:
        this.advance(this.varint());
        break;
      case Wire.LIST:
      case Wire.SET:
        this.type = Wire.LIST;
        this.list(() => this.skip());
        break;
      case Wire.MAP:
        this.skipMap();
        break;
      case Wire.STRUCT:
        this.struct(() => {});
        break;
      default:
        this.integer();
    }
  }

  private skipMap(): void {
    this.enter(Wire.MAP);
    const entries = this.varint();
    const types = entries === 0 ? 0 : this.byte();
    for (let index = 0; index < entries * 2; index++) {
      this.type = itemWire(index % 2 === 0 ? types >> 4 : types & 15);
      this.skip();
    }
    this.depth--;
  }

  private enter(type: number): void {
    if (this.type !== type || ++this.depth > MAX_DEPTH) throw malformed();
  }

  private advance(size: number): void {
    if (size > this.end - this.position) {
      this.exhausted = true;
      throw malformed();
    }
    this.position += size;
  }

  private byte(): number {
    this.advance(1);
    return this.bytes[this.position - 1];
  }

  private varint(): number {
    let value = 0;
    for (let factor = 1; factor <= 2 ** 63; factor *= 128) {
      const byte = this.byte();
      value += (byte & 127) * factor;
      if (byte < 128) return value;
    }
    throw malformed();
  }

  private zigZag(): number {
    const folded = this.varint();
    // Integer arithmetic, where it suffices, keeps the results small integers for V8.
    if (folded < 2 ** 31) return (folded >> 1) ^ -(folded & 1);
    return folded % 2 === 0 ? folded / 2 : -(folded + 1) / 2;
  }
}

/** Outside a struct, a boolean takes a byte of its own. */
function itemWire(type: number): number {
  return type === Wire.TRUE || type === Wire.FALSE ? Wire.BYTE : type;
}

function malformed(): Error {
  return corrupt("its metadata is malformed");
}
