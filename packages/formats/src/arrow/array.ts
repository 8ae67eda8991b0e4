import { bothValid, type Validity, type Vector } from "@tributary/agg-core";
import { corrupt, tooLarge } from "../codecs/faults.js";

/** One column of a record batch, or a part of one, as the file has it. Nothing about it has been checked. */
export interface ArrowArray {
  readonly length: number;
  /** Absent where there is no NULL. */
  readonly bitmap?: Uint8Array;
  /** The buffers after the bitmap. Each starts at a multiple of 8 bytes. */
  readonly buffers: readonly Uint8Array[];
  readonly children: readonly ArrowArray[];
  /** For a dictionary-encoded array, once its dictionary has arrived. */
  readonly dictionary?: Vector;
}

/** Some rows of an array. */
export interface Rows {
  readonly array: ArrowArray;
  readonly start: number;
  readonly length: number;
  readonly validity: Validity;
}

/** Checks the rows and makes a vector of them, which may share their buffers. */
export type Decoder = (rows: Rows) => Vector;

/** Some arrays take no room in a file, so their lengths need a limit of their own. */
const MAX_ITEMS = 2 ** 26;

export function checkItems(count: number): void {
  if (count > MAX_ITEMS) throw tooLarge("a dictionary or a batch of lists", "2^26 items");
}

export function decodeRange(decode: Decoder, array: ArrowArray, start: number, end: number): Vector {
  if (start < 0 || end < start || end > array.length) throw corrupt("an array is shorter than its parent needs");
  const length = end - start;
  checkItems(length);
  const validity = array.bitmap === undefined ? null : flagsOf(array.bitmap, start, length);
  return decode({ array, start, length, validity });
}

export function flagsOf(bits: Uint8Array, start: number, length: number): Uint8Array {
  if (start + length > bits.length * 8) throw shortBuffer();
  const flags = new Uint8Array(length);
  for (let row = 0, bit = start; row < length; row++, bit++) flags[row] = (bits[bit >>> 3] >> (bit & 7)) & 1;
  return flags;
}

export interface ArrayClass<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T;
}

/** A view of `length` elements of a buffer from the element `start`. */
export function elements<T>(Type: ArrayClass<T>, buffer: Uint8Array, start: number, length: number): T {
  const size = Type.BYTES_PER_ELEMENT;
  if (start < 0 || length < 0 || (start + length) * size > buffer.length) throw shortBuffer();
  return new Type(buffer.buffer, buffer.byteOffset + start * size, length);
}

/** The values of the rows, each `width` elements, from the array's first buffer. */
export function valuesOf<T>(Type: ArrayClass<T>, { array, start, length }: Rows, width = 1): T {
  return elements(Type, array.buffers[0], start * width, length * width);
}

export function isValidRow({ validity }: Rows, row: number): boolean {
  return validity === null || validity[row] === 1;
}

/** `vector`, and NULL also where the rows are. */
export function masked<V extends Vector>(vector: V, { validity }: Rows): V {
  return { ...vector, validity: bothValid(vector.validity, validity) };
}

function shortBuffer(): Error {
  return corrupt("a buffer is shorter than its array needs");
}
