import { corrupt, lacking } from "../codecs/faults.js";
import type { Heap, Span } from "../codecs/heap.js";
import { Encoding } from "./format.js";

const STATE_BYTES = 24;

/** A page's levels, dictionary codes or booleans: repeated and bit-packed runs that are read a batch at a time. */
export class Runs {
  private readonly state: number;

  constructor(private readonly heap: Heap) {
    this.state = heap.allocate(STATE_BYTES);
  }

  start(start: number, end: number, bits: number): void {
    this.heap.kernels.startRuns(this.state, start, end, bits);
  }

  /** Values that are only bit-packed. */
  startPacked(start: number, end: number, bits: number): void {
    this.heap.kernels.startPacked(this.state, start, end, bits);
  }

  /** Runs that follow their size in bytes. They are taken from the front of `body`. */
  startSized(body: Span, bits: number): void {
    const start = body.start + 4;
    this.start(start, takeFront(body, 4 + this.heap.uint32(body.start)), bits);
  }

  /** The levels of a version 1 page. They are taken from the front of `body`. */
  startLevels(body: Span, bits: number, encoding: number, count: number): void {
    if (encoding === Encoding.RLE) {
      this.startSized(body, bits);
    } else if (encoding === Encoding.BIT_PACKED) {
      const { start } = body;
      const end = takeFront(body, Math.ceil((count * bits) / 8));
      packLowBitFirst(this.heap.view(start, end - start), bits, count);
      this.startPacked(start, end, bits);
    } else {
      throw lacking(`the encoding ${encoding} of levels is not supported`);
    }
  }

  readLevels(target: number, count: number): void {
    if (!this.heap.kernels.readLevels(this.state, target, count)) throw corrupt("a page has too few levels");
  }

  /** `readLevels`, which also counts how many of them are `level`. */
  countLevels(target: number, count: number, level: number): number {
    const { kernels } = this.heap;
    const areAll = kernels.repeatsLevel(this.state, count, level);
    this.readLevels(target, count);
    return areAll ? count : kernels.countLevel(target, count, level);
  }

  readCodes(target: number, count: number): void {
    if (!this.heap.kernels.readCodes(this.state, target, count)) throw tooFewValues();
  }
}

export function tooFewValues(): Error {
  return corrupt("a page has too few values");
}

/** Drops `size` bytes from the front of `body`, and returns its new start. */
export function takeFront(body: Span, size: number): number {
  if (size > body.end - body.start) throw tooFewValues();
  body.start += size;
  return body.start;
}

/** The deprecated BIT_PACKED encoding starts each byte and each value at the high bit. */
function packLowBitFirst(bytes: Uint8Array, bits: number, count: number): void {
  const source = bytes.slice();
  bytes.fill(0);
  for (let from = 0; from < count * bits; from++) {
    const to = from + bits - 1 - 2 * (from % bits);
    bytes[to >>> 3] |= ((source[from >>> 3] >> (7 - (from & 7))) & 1) << (to & 7);
  }
}
