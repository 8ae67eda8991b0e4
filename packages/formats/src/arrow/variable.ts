// Decoders of Arrow's text, nested and indirect types.
import {
  bytesVector,
  checkOffset,
  type DataType,
  dictionaryVector,
  expectKind,
  listVector,
  repeated,
  structVector,
  take,
  type Vector,
  withValidity,
} from "@tributary/agg-core";
import { corrupt } from "../codecs/faults.js";
import { checkItems, type Decoder, decodeRange, elements, isValidRow, masked, type Rows, valuesOf } from "./array.js";

/** Reads `length` integers of a buffer from the place `start`. */
export type Integers = (buffer: Uint8Array, start: number, length: number) => ArrayLike<number>;

const VIEW_WORDS = 4;
const MAX_INLINE_BYTES = 12;

export function integers(bits: number, signed = true): Integers {
  if (bits === 8) return (...range) => elements<ArrayLike<number>>(signed ? Int8Array : Uint8Array, ...range);
  if (bits === 16) return (...range) => elements<ArrayLike<number>>(signed ? Int16Array : Uint16Array, ...range);
  if (bits === 32) return (...range) => elements(Int32Array, ...range);
  return (buffer, start, length) => {
    const halves = elements(Int32Array, buffer, start * 2, length * 2);
    const values = new Float64Array(length);
    for (let at = 0; at < length; at++) values[at] = (halves[2 * at] >>> 0) + halves[2 * at + 1] * 2 ** 32;
    return values;
  };
}

/** The rows' offsets counted from 0, and where they start in the data. */
type OffsetReader = (rows: Rows) => { offsets: Int32Array; first: number };

export function storedOffsets(bits: 32 | 64): OffsetReader {
  const read = integers(bits);
  return ({ array, start, length }) => {
    const stored = length === 0 ? [0] : read(array.buffers[0], start, length + 1);
    const first = stored[0];
    const offsets = new Int32Array(length + 1);
    for (let row = 1; row <= length; row++) {
      if (stored[row] < stored[row - 1]) throw corrupt("offsets run backwards");
      offsets[row] = stored[row] - first;
    }
    checkOffset(stored[length] - first);
    return { offsets, first };
  };
}

export function evenOffsets(size: number): OffsetReader {
  return ({ start, length }) => {
    checkOffset(length * size);
    return { offsets: new Int32Array(length + 1).map((_, row) => row * size), first: start * size };
  };
}

export function byteArrays(readOffsets: OffsetReader): Decoder {
  return (rows) => {
    const { offsets, first } = readOffsets(rows);
    const { buffers } = rows.array;
    const data = elements(Uint8Array, buffers[buffers.length - 1], first, offsets[rows.length]);
    return bytesVector(offsets, data, rows.validity);
  };
}

/** A view is a length and then either the bytes themselves, or a prefix, a buffer's number and an offset. */
export function byteViews(rows: Rows): Vector {
  const views = valuesOf(Int32Array, rows, VIEW_WORDS);
  const [inline, ...stores] = rows.array.buffers;
  const sources: Uint8Array[] = [];
  const starts: number[] = [];
  const offsets = new Int32Array(rows.length + 1);
  for (let row = 0, at = 0; row < rows.length; row++, at += VIEW_WORDS) {
    const size = isValidRow(rows, row) ? views[at] : 0;
    const isInline = size <= MAX_INLINE_BYTES;
    sources.push(isInline ? inline : stores[views[at + 2]]);
    starts.push(isInline ? (rows.start + row) * VIEW_WORDS * 4 + 4 : views[at + 3]);
    if (size < 0 || starts[row] < 0 || !(starts[row] + size <= sources[row]?.length)) throw strayView();
    checkOffset(offsets[row] + size);
    offsets[row + 1] = offsets[row] + size;
  }
  const data = new Uint8Array(offsets[rows.length]);
  for (const [row, source] of sources.entries()) {
    for (let to = offsets[row], from = starts[row]; to < offsets[row + 1]; ) data[to++] = source[from++];
  }
  return bytesVector(offsets, data, rows.validity);
}

export function lists(readOffsets: OffsetReader, item: Decoder): Decoder {
  return (rows) => {
    const { offsets, first } = readOffsets(rows);
    const items = decodeRange(item, rows.array.children[0], first, first + offsets[rows.length]);
    return listVector(offsets, items, rows.validity);
  };
}

export function mapEntries(entry: Decoder): Decoder {
  return (rows) => {
    const entries = expectKind(entry(rows), "struct");
    if (entries.validity?.includes(0) || entries.fields[0].validity?.includes(0)) throw corrupt("a map has a NULL key");
    return entries;
  };
}

/** Lists that each have a start and a size, in any order. */
export function listViews(bits: 32 | 64, item: Decoder): Decoder {
  const read = integers(bits);
  return (rows) => {
    const { array, start, length, validity } = rows;
    const [starts, sizes] = array.buffers.map((buffer) => read(buffer, start, length));
    const offsets = new Int32Array(length + 1);
    let first = array.children[0].length;
    let end = 0;
    for (let row = 0; row < length; row++) {
      const size = isValidRow(rows, row) ? sizes[row] : 0;
      if (size < 0) throw strayView();
      checkItems(offsets[row] + size);
      offsets[row + 1] = offsets[row] + size;
      if (size === 0) continue;
      first = Math.min(first, starts[row]);
      end = Math.max(end, starts[row] + size);
    }
    const items = decodeRange(item, array.children[0], Math.min(first, end), end);
    const picks = new Int32Array(offsets[length]);
    for (let row = 0; row < length; row++) {
      for (let to = offsets[row], from = starts[row] - first; to < offsets[row + 1]; ) picks[to++] = from++;
    }
    return listVector(offsets, take(items, picks), validity);
  };
}

export function structs(fields: readonly Decoder[]): Decoder {
  return ({ array, start, length, validity }) => {
    const vectors = fields.map((field, index) => decodeRange(field, array.children[index], start, start + length));
    return structVector(length, vectors, validity);
  };
}

/** Values that each last up to a given row. */
export function runs(readEnds: Integers, value: Decoder): Decoder {
  return ({ array, start, length }) => {
    const [ends, values] = array.children;
    const endOf = (run: number): number => readEnds(ends.buffers[0], run, 1)[0];
    let first = 0;
    for (let last = ends.length - 1; first < last; ) {
      const middle = Math.floor((first + last) / 2);
      if (endOf(middle) > start) last = middle;
      else first = middle + 1;
    }
    const picks = new Int32Array(length);
    let count = 0;
    for (let row = 0; row < length; count++) {
      const end = endOf(first + count) - start;
      if (end <= row) throw corrupt("the ends of runs do not rise");
      picks.fill(count, row, end);
      row = end;
    }
    return take(decodeRange(value, values, first, first + count), picks);
  };
}

/** Text keeps its codes. Other types are looked up. */
export function dictionaryCodes(readCodes: Integers, type: DataType): Decoder {
  return (rows) => {
    const { array, start, length } = rows;
    const { dictionary } = array;
    const size = dictionary?.length ?? 0;
    const stored = readCodes(array.buffers[0], start, length);
    const codes = new Int32Array(length);
    for (let row = 0; row < length; row++) {
      if (!isValidRow(rows, row)) continue;
      if (stored[row] < 0 || stored[row] >= size) throw corrupt("a code lies outside its dictionary");
      codes[row] = stored[row];
    }
    if (dictionary === undefined || size === 0) return repeated(type, null, length);
    if (dictionary.kind !== "bytes") return masked(take(dictionary, codes), rows);
    if (dictionary.validity === null) return dictionaryVector(codes, dictionary, rows.validity);
    const entryValidity = dictionary.validity;
    const validity = Uint8Array.from(codes, (code) => entryValidity[code]);
    return masked(dictionaryVector(codes, withValidity(dictionary, null), validity), rows);
  };
}

function strayView(): Error {
  return corrupt("a view lies outside its buffer");
}
