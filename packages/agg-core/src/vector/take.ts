import { unfilledBytes } from "../heap.js";
import { type Allocate, asWords } from "./buffers.js";
import { checkOffset } from "./grow.js";
import { withLoops } from "./loops.js";
import {
  type BytesVector,
  bytesVector,
  dictionaryVector,
  expectKind,
  fixedVector,
  listVector,
  structVector,
  type Validity,
  type Vector,
  viewOf,
  WORDS_PER_ROW,
  wordsOf,
} from "./vector.js";

/**
 * The given rows, in the given order, in new buffers. Only a dictionary is shared with the source. `allocate` may be
 * asked for the room for values or codes.
 */
export function take(vector: Vector, rows: Int32Array, allocate?: Allocate): Vector {
  const validity = takeValidity(vector.validity, rows);
  switch (vector.kind) {
    case "bytes":
      return takeBytes(vector, rows, validity);
    case "dictionary":
      return dictionaryVector(takeWords(vector.codes, 1, rows, allocate), vector.dictionary, validity);
    case "list": {
      const offsets = takeOffsets(vector.offsets, rows, validity);
      return listVector(offsets, takeItems(vector.items, takeWords(vector.offsets, 1, rows), offsets), validity);
    }
    case "struct":
      return structVector(
        rows.length,
        vector.fields.map((field) => take(field, rows)),
        validity,
      );
    default:
      return fixedVector(
        vector.kind,
        takeWords(wordsOf(vector.values), WORDS_PER_ROW[vector.kind], rows, allocate),
        validity,
      );
  }
}

/** Rows `start` up to `end`, sharing the source's buffers. */
export function slice(vector: Vector, start: number, end: number): Vector {
  if (start === 0 && end === vector.length) return vector;
  const validity = vector.validity?.subarray(start, end) ?? null;
  switch (vector.kind) {
    case "bytes":
      return bytesVector(vector.offsets.subarray(start, end + 1), vector.data, validity);
    case "dictionary":
      return dictionaryVector(vector.codes.subarray(start, end), vector.dictionary, validity);
    case "list":
      return listVector(vector.offsets.subarray(start, end + 1), vector.items, validity);
    case "struct":
      return structVector(
        end - start,
        vector.fields.map((field) => slice(field, start, end)),
        validity,
      );
    default: {
      const width = WORDS_PER_ROW[vector.kind];
      return fixedVector(vector.kind, wordsOf(vector.values).subarray(start * width, end * width), validity);
    }
  }
}

/** A STRING or BINARY vector with its dictionary, if it has one, spelled out. */
export function plainBytes(vector: Vector): BytesVector {
  if (vector.kind === "dictionary") return takeBytes(vector.dictionary, vector.codes, vector.validity);
  return expectKind(vector, "bytes");
}

/** `length` row numbers, counting up from `first`. */
export function allRows(length: number, first = 0): Int32Array {
  return withLoops((loops, scratch) => {
    const rows = scratch.allocate(4 * length);
    loops.countUp(rows, length, first);
    return scratch.copyWords(rows, length);
  });
}

const FEWEST_GATHERED_ROWS = 64;
const MOST_GATHERED_BYTES = 16 * 2 ** 20;
/** Copying a source into WebAssembly pays while one in so many of its rows is picked. */
const MOST_ROWS_PER_PICK = 8;

/** Picks values of `width` bytes in WebAssembly, or gives `undefined` where that would be slower. */
function gather(
  source: Uint8Array | Int32Array,
  width: number,
  rows: Int32Array,
  allocate: Allocate = unfilledBytes,
): Uint8Array | undefined {
  const size = rows.length * width;
  if (rows.length < FEWEST_GATHERED_ROWS || size > MOST_GATHERED_BYTES) return undefined;
  return withLoops((loops, scratch) => {
    const pays = source.byteLength <= Math.min(MOST_ROWS_PER_PICK * size, MOST_GATHERED_BYTES);
    if (!pays && !scratch.holds(source)) return undefined;
    const target = allocate(size);
    scratch.output(target, (to) => loops.gather(scratch.input(source), width, scratch.input(rows), rows.length, to));
    return target;
  });
}

/** Picks rows of `width` words each. */
export function takeWords(words: Int32Array, width: number, rows: Int32Array, allocate?: Allocate): Int32Array {
  const gathered = gather(words, 4 * width, rows, allocate);
  if (gathered) return asWords(gathered);
  const count = rows.length;
  const taken = new Int32Array(count * width);
  if (width === 1) {
    for (let i = 0; i < count; i++) taken[i] = words[rows[i]];
    return taken;
  }
  for (let pair = 0; pair < width; pair += 2) {
    for (let i = 0, to = pair; i < count; i++, to += width) {
      const from = rows[i] * width + pair;
      taken[to] = words[from];
      taken[to + 1] = words[from + 1];
    }
  }
  return taken;
}

function takeValidity(validity: Validity, rows: Int32Array): Validity {
  if (validity === null) return null;
  const gathered = gather(validity, 1, rows);
  if (gathered) return gathered;
  const taken = new Uint8Array(rows.length);
  for (let i = 0; i < taken.length; i++) taken[i] = validity[rows[i]];
  return taken;
}

/** Offsets of the picked rows laid end to end, with nothing under a NULL. */
function takeOffsets(offsets: Int32Array, rows: Int32Array, validity: Validity): Int32Array {
  const taken = new Int32Array(rows.length + 1);
  let end = 0;
  for (let i = 0; i < rows.length; i++) {
    if (validity === null || validity[i] === 1) end += offsets[rows[i] + 1] - offsets[rows[i]];
    taken[i + 1] = end;
  }
  checkOffset(end);
  return taken;
}

/** From this length on average, lists are copied whole. */
const LONG_LIST_ITEMS = 32;

/** The items of lists that begin at `starts`, laid out by `offsets`. */
function takeItems(items: Vector, starts: Int32Array, offsets: Int32Array): Vector {
  const size = offsets[starts.length];
  if ("values" in items && items.validity === null && size >= LONG_LIST_ITEMS * starts.length) {
    const width = WORDS_PER_ROW[items.kind];
    const source = wordsOf(items.values);
    const words = asWords(unfilledBytes(4 * size * width));
    for (let row = 0; row < starts.length; row++) {
      const start = starts[row] * width;
      words.set(source.subarray(start, start + (offsets[row + 1] - offsets[row]) * width), offsets[row] * width);
    }
    return fixedVector(items.kind, words);
  }
  const rows = withLoops((loops, scratch) => {
    const target = scratch.allocate(4 * size);
    loops.itemRows(scratch.input(starts), scratch.input(offsets), starts.length, target);
    return scratch.copyWords(target, size);
  });
  return take(items, rows);
}

/** From this size, a native copy repays the view that it needs. */
const LONG_VALUE_BYTES = 96;

function takeBytes(source: BytesVector, rows: Int32Array, validity: Validity): BytesVector {
  const offsets = takeOffsets(source.offsets, rows, validity);
  const size = offsets[rows.length];
  // Values are copied in whole words. The next value, or the padding, absorbs what runs over.
  const padded = new Uint8Array(size + 3);
  const target = viewOf(padded);
  const { offsets: starts, data } = source;
  const origin = viewOf(data);
  const lastWord = data.length - 4;
  for (let i = 0; i < rows.length; i++) {
    let to = offsets[i];
    let from = starts[rows[i]];
    const end = from + offsets[i + 1] - to;
    if (end - from >= LONG_VALUE_BYTES || end > lastWord) padded.set(data.subarray(from, end), to);
    else for (; from < end; from += 4, to += 4) target.setInt32(to, origin.getInt32(from, true), true);
  }
  return bytesVector(offsets, padded.subarray(0, size), validity);
}
