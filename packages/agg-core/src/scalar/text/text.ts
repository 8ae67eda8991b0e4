import { Buffer, isAscii } from "node:buffer";
import type { Call } from "../../plan/expr.js";
import type { DataType } from "../../types.js";
import { listVector, type TextVector, type Vector } from "../../vector/vector.js";
import type { Kernel } from "../function.js";
import { allValid, type BytesWriter, writeBytes, writeInts } from "../kernels.js";

/** A window on one row of a STRING or BINARY vector. Places are indexes into `data`. A BINARY's characters are bytes. */
export class Text {
  readonly data: Uint8Array;
  readonly isBinary: boolean;
  start = 0;
  end = 0;
  private readonly offsets: Int32Array;
  private readonly codes: Int32Array | null;
  /** All the rows as one string, or `null` if they are in a dictionary or not ASCII. */
  private ascii: string | null | undefined;
  private decoded = { start: 0, end: 0, text: "" };

  constructor(vector: Vector, type: DataType) {
    const text = vector as TextVector;
    const entries = text.kind === "dictionary" ? text.dictionary : text;
    this.data = entries.data;
    this.offsets = entries.offsets;
    this.codes = text.kind === "dictionary" ? text.codes : null;
    this.isBinary = type.kind === "binary";
  }

  /** Moves the window. */
  at(row: number): this {
    const entry = this.codes === null ? row : this.codes[row];
    this.start = this.offsets[entry];
    this.end = this.offsets[entry + 1];
    return this;
  }

  get size(): number {
    return this.end - this.start;
  }

  /** The number of characters before a place. */
  count(end = this.end): number {
    if (this.isBinary) return end - this.start;
    let count = 0;
    for (let at = this.start; at < end; at++) if (!isContinuation(this.data[at])) count++;
    return count;
  }

  /** The place so many characters after `from`, or the end. */
  forward(from: number, characters: number): number {
    const { data, end } = this;
    if (characters >= end - from) return end;
    if (this.isBinary) return from + Math.max(characters, 0);
    let at = from;
    for (let left = characters; left > 0 && at < end; left--) {
      do at++;
      while (at < end && isContinuation(data[at]));
    }
    return at;
  }

  /** The place so many characters before `from`, or the start. */
  backward(from: number, characters: number): number {
    const { data, start } = this;
    let at = from;
    for (let left = characters; left > 0 && at > start; left--) {
      do at--;
      while (at > start && !this.isBinary && isContinuation(data[at]));
    }
    return at;
  }

  /** Whether the bytes of `other`, or those from `start` up to `end`, are here at a place. */
  hasAt(place: number, other: Text, start = other.start, end = other.end): boolean {
    if (place < this.start || place + end - start > this.end) return false;
    for (let at = start; at < end; at++) if (this.data[place + at - start] !== other.data[at]) return false;
    return true;
  }

  /** The first place of `other` at or after `from`, or -1. */
  find(other: Text, from = this.start): number {
    const { data } = this;
    const last = this.end - other.size;
    if (other.size === 0) return from <= last ? from : -1;
    const first = other.data[other.start];
    for (let at = from; at <= last; at++) if (data[at] === first && this.hasAt(at, other)) return at;
    return -1;
  }

  /** The last place of `other` at or before `from`, or -1. */
  findLast(other: Text, from: number): number {
    for (let at = from; at >= this.start; at--) if (this.hasAt(at, other)) return at;
    return -1;
  }

  copyTo(out: BytesWriter, start = this.start, end = this.end): void {
    if (end > start) out.bytes(this.data, start, end);
  }

  toString(): string {
    const { start, end, offsets, decoded } = this;
    if (this.ascii === undefined) this.ascii = this.codes === null ? asciiOf(this.data, offsets) : null;
    if (this.ascii !== null) return this.ascii.slice(start - offsets[0], end - offsets[0]);
    if (start !== decoded.start || end !== decoded.end) {
      this.decoded = { start, end, text: decoder.decode(this.data.subarray(start, end)) };
    }
    return this.decoded.text;
  }
}

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const MAX_ASCII_BYTES = 2 ** 26;

function asciiOf(data: Uint8Array, offsets: Int32Array): string | null {
  const bytes = Buffer.from(data.buffer, data.byteOffset + offsets[0], offsets[offsets.length - 1] - offsets[0]);
  return bytes.length <= MAX_ASCII_BYTES && isAscii(bytes) ? bytes.toString("latin1") : null;
}

function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** A STRING or BINARY argument is a `Text`, and an INT a number. */
type Argument = Text | number;

/** Up to four arguments, by row. */
function readers({ args }: Call, vectors: readonly Vector[]): ((row: number) => Argument)[] {
  return [0, 1, 2, 3].map((index) => {
    const vector: Vector | undefined = vectors[index];
    if (vector === undefined) return () => 0;
    if (vector.kind === "int32") return (row) => vector.values[row];
    const text = new Text(vector, args[index].type);
    return (row) => text.at(row);
  });
}

/** The kernel of a function that writes a STRING or BINARY. NULL where any argument is. */
export function toText<Args extends Argument[]>(write: (out: BytesWriter, ...args: Args) => void) {
  const untyped = write as (out: BytesWriter, ...args: Argument[]) => void;
  return (call: Call): Kernel =>
    (vectors, length) => {
      const [a, b, c, d] = readers(call, vectors);
      return writeBytes(length, allValid(vectors), (row, out) => untyped(out, a(row), b(row), c(row), d(row)));
    };
}

/** The kernel of a function that gives an INT or a BOOLEAN. NULL where any argument is. */
export function toInt<Args extends Argument[]>(compute: (...args: Args) => number | boolean) {
  const untyped = compute as (...args: Argument[]) => number | boolean;
  return (call: Call): Kernel =>
    (vectors, length) => {
      const [a, b, c, d] = readers(call, vectors);
      return writeInts(length, allValid(vectors), (row) => Number(untyped(a(row), b(row), c(row), d(row))));
    };
}

/** The kernel of a function that gives an array of strings. NULL where any argument is. */
export function toStrings<Args extends Argument[]>(compute: (...args: Args) => readonly string[]) {
  const untyped = compute as (...args: Argument[]) => readonly string[];
  return (call: Call): Kernel =>
    (vectors, length) => {
      const [a, b, c] = readers(call, vectors);
      const validity = allValid(vectors);
      const offsets = new Int32Array(length + 1);
      const parts: string[] = [];
      for (let row = 0; row < length; row++) {
        if (validity === null || validity[row] === 1)
          for (const part of untyped(a(row), b(row), c(row))) parts.push(part);
        offsets[row + 1] = parts.length;
      }
      const items = writeBytes(parts.length, null, (item, out) => out.text(parts[item]));
      return listVector(offsets, items, validity);
    };
}
