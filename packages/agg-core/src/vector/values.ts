import { type DataType, itemType } from "../types.js";
import { checkOffset } from "./grow.js";
import { take } from "./take.js";
import {
  bytesAt,
  bytesVector,
  dictionaryVector,
  float64Vector,
  int32Vector,
  int64Vector,
  int128At,
  int128Vector,
  isValid,
  layoutOf,
  listVector,
  setInt128,
  structVector,
  type Vector,
} from "./vector.js";

/**
 * One value, for literals and other cold paths. Types of the `int32` and `float64` layouts are numbers (BOOLEAN is a
 * boolean), those of `int64` and `int128` are bigints (a DECIMAL is unscaled). An array lists its items, a struct its
 * fields in order, and a map its `[key, value]` pairs.
 */
export type Value = null | boolean | number | bigint | string | Uint8Array | readonly Value[];

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function valueAt(type: DataType, vector: Vector, row: number): Value {
  if (!isValid(vector, row)) return null;
  switch (vector.kind) {
    case "int32":
      return type.kind === "boolean" ? vector.values[row] === 1 : vector.values[row];
    case "int64":
    case "float64":
      return vector.values[row];
    case "int128":
      return int128At(vector.values, row);
    case "bytes":
    case "dictionary":
      return type.kind === "string" ? decoder.decode(bytesAt(vector, row)) : new Uint8Array(bytesAt(vector, row));
    case "list": {
      const [item] = childTypes(type);
      const start = vector.offsets[row];
      return Array.from({ length: vector.offsets[row + 1] - start }, (_, i) => valueAt(item, vector.items, start + i));
    }
    case "struct":
      return childTypes(type).map((field, index) => valueAt(field, vector.fields[index], row));
  }
}

export function valuesOf(type: DataType, vector: Vector): Value[] {
  return Array.from({ length: vector.length }, (_, row) => valueAt(type, vector, row));
}

export function vectorOf(type: DataType, values: readonly Value[]): Vector {
  const validity = values.includes(null) ? Uint8Array.from(values, (value) => Number(value !== null)) : null;
  switch (layoutOf(type)) {
    case "int32":
      return int32Vector(Int32Array.from(values, Number), validity);
    case "float64":
      return float64Vector(Float64Array.from(values, Number), validity);
    case "int64":
      return int64Vector(
        BigInt64Array.from(values, (value) => (value ?? 0n) as bigint),
        validity,
      );
    case "int128": {
      const halves = new BigInt64Array(values.length * 2);
      for (const [row, value] of values.entries()) setInt128(halves, row, (value ?? 0n) as bigint);
      return int128Vector(halves, validity);
    }
    case "bytes": {
      const parts = values.map((value) => (value instanceof Uint8Array ? value : encoder.encode(String(value ?? ""))));
      const offsets = offsetsOf(parts);
      const data = new Uint8Array(offsets[parts.length]);
      for (const [row, part] of parts.entries()) data.set(part, offsets[row]);
      return bytesVector(offsets, data, validity);
    }
    case "list": {
      const lists = values.map((value) => (value ?? []) as readonly Value[]);
      return listVector(offsetsOf(lists), vectorOf(childTypes(type)[0], lists.flat()), validity);
    }
    case "struct": {
      const rows = values as readonly (readonly Value[] | null)[];
      const column = (index: number): Value[] => rows.map((row) => row?.[index] ?? null);
      const fields = childTypes(type).map((field, index) => vectorOf(field, column(index)));
      return structVector(values.length, fields, validity);
    }
  }
}

/** `length` copies of a value. Text is a dictionary of one entry. */
export function repeated(type: DataType, value: Value, length: number): Vector {
  const single = vectorOf(type, [value]);
  const zeros = new Int32Array(length);
  if (single.kind === "bytes" && value !== null) return dictionaryVector(zeros, single);
  return take(single, zeros);
}

/** The types of a vector's children: a list's items, or a struct's fields. */
export function childTypes(type: DataType): DataType[] {
  if (type.kind === "struct") return type.fields.map((field) => field.type);
  return type.kind === "array" || type.kind === "map" ? [itemType(type)] : [];
}

function offsetsOf(parts: readonly { readonly length: number }[]): Int32Array {
  const offsets = new Int32Array(parts.length + 1);
  for (const [row, part] of parts.entries()) {
    checkOffset(offsets[row] + part.length);
    offsets[row + 1] = offsets[row] + part.length;
  }
  return offsets;
}
