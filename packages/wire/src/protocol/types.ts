import {
  arrayType,
  childTypes,
  type DataType,
  decimalType,
  type Field,
  layoutOf,
  MAX_PRECISION,
  mapType,
  type SimpleKind,
  structType,
  typeName,
  type Value,
} from "@tributary/agg-core";
import { SimpleType, type SimpleType__Output } from "../generated/tributary/v1/SimpleType.js";
import { enumCodec, malformed, type Received, required, type Sent } from "./messages.js";

const simpleTypes = enumCodec<SimpleKind, SimpleType__Output>("SIMPLE_TYPE_", SimpleType);

export function encodeType(type: DataType): Sent<"DataType"> {
  switch (type.kind) {
    case "decimal":
      return { decimal: { precision: type.precision, scale: type.scale } };
    case "array":
      return { array: encodeType(type.element) };
    case "map":
      return { map: { key: encodeType(type.key), value: encodeType(type.value) } };
    case "struct":
      return { struct: { fields: type.fields.map(encodeField) } };
    default:
      return { simple: simpleTypes.encode(type.kind) };
  }
}

export function decodeType(message: Received<"DataType"> | null): DataType {
  const { simple, decimal, array, map, struct } = required(message, "a type");
  if (array) return arrayType(decodeType(array));
  if (map) return mapType(decodeType(map.key), decodeType(map.value));
  if (struct) return structType(struct.fields.map(decodeField));
  if (!decimal) return { kind: simpleTypes.decode(required(simple, "a type's kind")) };
  const { precision, scale } = decimal;
  if (precision < 1 || precision > MAX_PRECISION || scale > precision) {
    throw malformed(`there is no DECIMAL(${precision},${scale})`);
  }
  return decimalType(precision, scale);
}

export function encodeField({ name, type }: Field): Sent<"Field"> {
  return { name, type: encodeType(type) };
}

export function decodeField({ name, type }: Received<"Field">): Field {
  return { name, type: decodeType(type) };
}

export function encodeValue(value: Value): Sent<"Value"> {
  if (value === null) return {};
  if (typeof value === "boolean") return { boolean: value };
  if (typeof value === "number") return { number: value };
  if (typeof value === "bigint") return { digits: String(value) };
  if (typeof value === "string") return { text: value };
  return value instanceof Uint8Array ? { binary: value } : { list: { values: value.map(encodeValue) } };
}

export function decodeValue(message: Received<"Value">, type: DataType): Value {
  const { kind, boolean, number, digits, text, binary, list } = message;
  if (kind === undefined) return null;
  const layout = layoutOf(type);
  if (boolean !== undefined && type.kind === "boolean") return boolean;
  if (number !== undefined && (layout === "float64" || (layout === "int32" && number === (number | 0)))) return number;
  if (digits !== undefined && layout === "int64") return decodeInteger(digits, 64);
  if (digits !== undefined && layout === "int128") return decodeInteger(digits, 128);
  if (text !== undefined && layout === "bytes") return text;
  if (binary !== undefined && layout === "bytes") return new Uint8Array(binary);
  if (list && layout === "struct") return decodeRow(list, childTypes(type));
  if (!list || layout !== "list") throw malformed(`the ${kind} given is not a value of ${typeName(type)}`);
  const [item] = childTypes(type);
  return list.values.map((value) => decodeValue(value, item));
}

export function decodeRow({ values }: Received<"ValueList">, types: readonly DataType[]): Value[] {
  if (values.length !== types.length) throw malformed(`${values.length} values stand for ${types.length} fields`);
  return values.map((value, index) => decodeValue(value, types[index]));
}

export function decodeInteger(digits: string, bits: number): bigint {
  const value = /^-?\d{1,39}$/.test(digits) ? BigInt(digits) : undefined;
  if (value === undefined || BigInt.asIntN(bits, value) !== value) {
    throw malformed(`"${digits.slice(0, 50)}" is not an integer of ${bits} bits`);
  }
  return value;
}
