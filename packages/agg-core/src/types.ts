export type SimpleKind =
  | "void"
  | "boolean"
  | "tinyint"
  | "smallint"
  | "int"
  | "bigint"
  | "float"
  | "double"
  | "string"
  | "binary"
  | "date"
  | "timestamp"
  | "timestamp_ntz";

export interface SimpleType {
  readonly kind: SimpleKind;
}

export interface DecimalType {
  readonly kind: "decimal";
  readonly precision: number;
  readonly scale: number;
}

export interface ArrayType {
  readonly kind: "array";
  readonly element: DataType;
}

export interface MapType {
  readonly kind: "map";
  readonly key: DataType;
  readonly value: DataType;
}

export interface StructType {
  readonly kind: "struct";
  readonly fields: readonly Field[];
}

/** Spark's types. Every type admits NULL. */
export type DataType = SimpleType | DecimalType | ArrayType | MapType | StructType;

export interface Field {
  readonly name: string;
  readonly type: DataType;
}

export const VOID: SimpleType = { kind: "void" };
export const BOOLEAN: SimpleType = { kind: "boolean" };
export const TINYINT: SimpleType = { kind: "tinyint" };
export const SMALLINT: SimpleType = { kind: "smallint" };
export const INT: SimpleType = { kind: "int" };
export const BIGINT: SimpleType = { kind: "bigint" };
export const FLOAT: SimpleType = { kind: "float" };
export const DOUBLE: SimpleType = { kind: "double" };
export const STRING: SimpleType = { kind: "string" };
export const BINARY: SimpleType = { kind: "binary" };
export const DATE: SimpleType = { kind: "date" };
export const TIMESTAMP: SimpleType = { kind: "timestamp" };
export const TIMESTAMP_NTZ: SimpleType = { kind: "timestamp_ntz" };

export const MAX_PRECISION = 38;
/** The widest DECIMAL that is held in 64 bits. */
export const MAX_INT64_PRECISION = 18;

export function decimalType(precision: number, scale: number): DecimalType {
  return { kind: "decimal", precision, scale };
}

export function arrayType(element: DataType): ArrayType {
  return { kind: "array", element };
}

export function mapType(key: DataType, value: DataType): MapType {
  return { kind: "map", key, value };
}

export function structType(fields: readonly Field[]): StructType {
  return { kind: "struct", fields };
}

/** The type of a list vector's items: an array's element, or a map's `struct<key,value>` entry. */
export function itemType(type: ArrayType | MapType): DataType {
  if (type.kind === "array") return type.element;
  return structType([
    { name: "key", type: type.key },
    { name: "value", type: type.value },
  ]);
}

export function isIntegral({ kind }: DataType): boolean {
  return kind === "tinyint" || kind === "smallint" || kind === "int" || kind === "bigint";
}

export const INTEGER_BITS: Partial<Record<DataType["kind"], number>> = {
  tinyint: 8,
  smallint: 16,
  int: 32,
  bigint: 64,
};
const INTEGER_DIGITS: Partial<Record<DataType["kind"], number>> = { tinyint: 3, smallint: 5, int: 10, bigint: 19 };

/** The most digits before the point. NaN for a type that is not an exact number. */
export function wholeDigits(type: DataType): number {
  return type.kind === "decimal" ? type.precision - type.scale : (INTEGER_DIGITS[type.kind] ?? Number.NaN);
}

export function isFloating({ kind }: DataType): boolean {
  return kind === "float" || kind === "double";
}

export function isNumeric(type: DataType): boolean {
  return isIntegral(type) || isFloating(type) || type.kind === "decimal";
}

/** Whether `type`, or a type nested in it, passes `test`. */
export function containsType(type: DataType, test: (type: DataType) => boolean): boolean {
  if (test(type)) return true;
  if (type.kind === "array" || type.kind === "map") return containsType(itemType(type), test);
  return type.kind === "struct" && type.fields.some((field) => containsType(field.type, test));
}

export function isOrderable(type: DataType): boolean {
  return !containsType(type, ({ kind }) => kind === "map");
}

/** Spark's simple string, such as `array<decimal(13,4)>`. */
export function typeName(type: DataType): string {
  switch (type.kind) {
    case "decimal":
      return `decimal(${type.precision},${type.scale})`;
    case "array":
      return `array<${typeName(type.element)}>`;
    case "map":
      return `map<${typeName(type.key)},${typeName(type.value)}>`;
    case "struct":
      return `struct<${type.fields.map((field) => `${field.name}:${typeName(field.type)}`).join(",")}>`;
    default:
      return type.kind;
  }
}

export function sameType(a: DataType, b: DataType): boolean {
  return a === b || (a.kind === b.kind && typeName(a) === typeName(b));
}
