import { type DataType, MAX_INT64_PRECISION } from "../types.js";

/** One byte a row: 1 for a value, 0 for NULL. `null` stands for all ones. */
export type Validity = Uint8Array | null;

/**
 * Vectors are never changed once made, so they share buffers freely. Their arrays have exactly the length that the
 * rows need. The slot under a NULL holds any value, but the same one on every run: never stale memory.
 */
interface Rows {
  readonly length: number;
  readonly validity: Validity;
}

/** BOOLEAN (0 or 1), TINYINT, SMALLINT, INT, DATE (days since 1970) and VOID. */
export interface Int32Vector extends Rows {
  readonly kind: "int32";
  readonly values: Int32Array;
}

/** BIGINT, both timestamps (microseconds since 1970) and DECIMAL up to 18 digits (unscaled). */
export interface Int64Vector extends Rows {
  readonly kind: "int64";
  readonly values: BigInt64Array;
}

/** DECIMAL past 18 digits, unscaled: the low and then the high 64 bits of each row. */
export interface Int128Vector extends Rows {
  readonly kind: "int128";
  readonly values: BigInt64Array;
}

/** DOUBLE, and FLOAT with each value already rounded to 32 bits. */
export interface Float64Vector extends Rows {
  readonly kind: "float64";
  readonly values: Float64Array;
}

/** STRING (UTF-8) and BINARY. Row i is `data[offsets[i] .. offsets[i + 1]]`; the first offset need not be 0. */
export interface BytesVector extends Rows {
  readonly kind: "bytes";
  readonly offsets: Int32Array;
  readonly data: Uint8Array;
}

/**
 * STRING and BINARY as codes into a dictionary, which has no NULLs but may have repeated and unused entries. Every
 * code is in range, also under a NULL. A dictionary is never borrowed: work on it may be cached by its identity.
 */
export interface DictionaryVector extends Rows {
  readonly kind: "dictionary";
  readonly codes: Int32Array;
  readonly dictionary: BytesVector;
}

/** ARRAY, and MAP as a list of `struct<key,value>`. The first offset need not be 0. */
export interface ListVector extends Rows {
  readonly kind: "list";
  readonly offsets: Int32Array;
  readonly items: Vector;
}

/** A field may hold a value in a row where the struct is NULL. */
export interface StructVector extends Rows {
  readonly kind: "struct";
  readonly fields: readonly Vector[];
}

export type FixedVector = Int32Vector | Int64Vector | Int128Vector | Float64Vector;
export type TextVector = BytesVector | DictionaryVector;
export type Vector = FixedVector | TextVector | ListVector | StructVector;
export type Layout = Exclude<Vector["kind"], "dictionary">;

/** A batch is borrowed: its producer may reuse the buffers for the next one, so whoever keeps rows copies them. */
export interface Batch {
  readonly length: number;
  readonly columns: readonly Vector[];
}

/** The most rows that a source puts in a batch: a few columns of it fit the processor's second-level cache. */
export const BATCH_ROWS = 16_384;

export function layoutOf(type: DataType): Layout {
  switch (type.kind) {
    case "bigint":
    case "timestamp":
    case "timestamp_ntz":
      return "int64";
    case "decimal":
      return type.precision <= MAX_INT64_PRECISION ? "int64" : "int128";
    case "float":
    case "double":
      return "float64";
    case "string":
    case "binary":
      return "bytes";
    case "array":
    case "map":
      return "list";
    case "struct":
      return "struct";
    default:
      return "int32";
  }
}

export function int32Vector(values: Int32Array, validity: Validity = null): Int32Vector {
  return { kind: "int32", length: values.length, validity, values };
}

export function int64Vector(values: BigInt64Array, validity: Validity = null): Int64Vector {
  return { kind: "int64", length: values.length, validity, values };
}

export function int128Vector(values: BigInt64Array, validity: Validity = null): Int128Vector {
  return { kind: "int128", length: values.length >> 1, validity, values };
}

export function float64Vector(values: Float64Array, validity: Validity = null): Float64Vector {
  return { kind: "float64", length: values.length, validity, values };
}

export function bytesVector(offsets: Int32Array, data: Uint8Array, validity: Validity = null): BytesVector {
  return { kind: "bytes", length: offsets.length - 1, validity, offsets, data };
}

export function dictionaryVector(
  codes: Int32Array,
  dictionary: BytesVector,
  validity: Validity = null,
): DictionaryVector {
  return { kind: "dictionary", length: codes.length, validity, codes, dictionary };
}

export function listVector(offsets: Int32Array, items: Vector, validity: Validity = null): ListVector {
  return { kind: "list", length: offsets.length - 1, validity, offsets, items };
}

export function structVector(length: number, fields: readonly Vector[], validity: Validity = null): StructVector {
  return { kind: "struct", length, validity, fields };
}

/** Narrows a vector whose layout follows from its type. */
export function expectKind<Kind extends Vector["kind"]>(vector: Vector, kind: Kind): Extract<Vector, { kind: Kind }> {
  if (vector.kind !== kind) throw new Error(`Expected a ${kind} vector, got ${vector.kind}`);
  return vector as Extract<Vector, { kind: Kind }>;
}

/** How many 32-bit words a row takes. */
export const WORDS_PER_ROW = { int32: 1, int64: 2, float64: 2, int128: 4 } as const;

export function isFixedLayout(layout: Vector["kind"]): layout is FixedVector["kind"] {
  return layout in WORDS_PER_ROW;
}

/** The same memory as 32-bit words, low word first: the way to read 64-bit values without making a BigInt. */
export function wordsOf(values: FixedVector["values"]): Int32Array {
  return new Int32Array(values.buffer, values.byteOffset, values.byteLength >> 2);
}

/** The reverse of `wordsOf`. The words of a 64-bit layout must start at a multiple of 8 bytes. */
export function fixedVector(kind: FixedVector["kind"], words: Int32Array, validity: Validity = null): FixedVector {
  if (kind === "int32") return int32Vector(words, validity);
  const { buffer, byteOffset, length } = words;
  if (kind === "float64") return float64Vector(new Float64Array(buffer, byteOffset, length >> 1), validity);
  const values = new BigInt64Array(buffer, byteOffset, length >> 1);
  return kind === "int64" ? int64Vector(values, validity) : int128Vector(values, validity);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function int128At(values: BigInt64Array, row: number): bigint {
  return (values[2 * row + 1] << 64n) | BigInt.asUintN(64, values[2 * row]);
}

export function setInt128(values: BigInt64Array, row: number, value: bigint): void {
  values[2 * row] = value;
  values[2 * row + 1] = value >> 64n;
}

/** A view of one row's bytes. */
export function bytesAt(vector: TextVector, row: number): Uint8Array {
  if (vector.kind === "dictionary") return bytesAt(vector.dictionary, vector.codes[row]);
  return vector.data.subarray(vector.offsets[row], vector.offsets[row + 1]);
}

export function isValid(vector: Vector, row: number): boolean {
  return vector.validity === null || vector.validity[row] === 1;
}

/** Valid where both are. */
export function bothValid(a: Validity, b: Validity): Validity {
  if (a === null || b === null || a === b) return a ?? b;
  const both = new Uint8Array(a.length);
  for (let row = 0; row < both.length; row++) both[row] = a[row] & b[row];
  return both;
}

export function withValidity<V extends Vector>(vector: V, validity: Validity): V {
  return validity === vector.validity ? vector : { ...vector, validity };
}
