import { asDecimalType, widerDecimal } from "../decimal/precision.js";
import type { Context } from "../plan/context.js";
import {
  arrayType,
  BIGINT,
  type DataType,
  DOUBLE,
  type Field,
  INT,
  isFloating,
  isIntegral,
  isNumeric,
  mapType,
  STRING,
  type StructType,
  sameType,
  structType,
  VOID,
} from "../types.js";

// Spark's TypeCoercion and AnsiTypeCoercion.

type Mode = Pick<Context, "ansi">;
type Widen = (a: DataType, b: DataType) => DataType | undefined;
type Family = "any" | "numeric" | "integral" | "decimal" | "array" | "map" | "struct";

/** What a parameter takes. Of a list, an exact match wins, and then the first that an implicit cast reaches. */
export type Expected = DataType | Family | readonly (DataType | Family)[];

const NUMERIC_ORDER: readonly string[] = ["tinyint", "smallint", "int", "bigint", "float", "double"];
const DATETIME_ORDER: readonly string[] = ["date", "timestamp_ntz", "timestamp"];

export function isDatetime({ kind }: DataType): boolean {
  return DATETIME_ORDER.includes(kind);
}

export function isNested({ kind }: DataType): boolean {
  return kind === "array" || kind === "map" || kind === "struct";
}

/** The type that values of all these types take where they meet: in CASE, coalesce, array() or UNION. */
export function commonType(types: readonly DataType[], mode: Mode): DataType | undefined {
  const isString = (type: DataType): boolean =>
    type.kind === "array" ? isString(type.element) : type.kind === "string";
  // Without ANSI, a string gives a common type to others that have none among themselves, so it goes first.
  const ordered = mode.ansi ? types : [...types.filter(isString), ...types.filter((type) => !isString(type))];
  return widenAll(ordered, (a, b) => widerAtom(a, b, mode) ?? promoteString(a, b, mode) ?? promoteString(b, a, mode));
}

/** As `commonType`, but a string meets only strings. */
export function commonTypeWithoutStrings(types: readonly DataType[], mode: Mode): DataType | undefined {
  return widenAll(types, (a, b) => widerAtom(a, b, mode));
}

/** As `commonTypeWithoutStrings`, but a DECIMAL meets only itself and the integers that it holds. */
export function tightestType(types: readonly DataType[], mode: Mode): DataType | undefined {
  return widenAll(types, (a, b) => {
    const type = widerAtom(a, b, mode);
    if (a.kind !== "decimal" && b.kind !== "decimal") return type;
    const [decimal, other] = a.kind === "decimal" ? [a, b] : [b, a];
    return type && isIntegral(other) && sameType(type, decimal) ? type : undefined;
  });
}

function widenAll(types: readonly DataType[], widenAtoms: Widen): DataType | undefined {
  return types.reduce<DataType | undefined>((common, type) => common && widen(common, type, widenAtoms), VOID);
}

function widen(a: DataType, b: DataType, widenAtoms: Widen): DataType | undefined {
  if (b.kind === "void" || sameType(a, b)) return a;
  if (a.kind === "void") return b;
  if (a.kind === "array" && b.kind === "array") {
    const element = widen(a.element, b.element, widenAtoms);
    return element && arrayType(element);
  }
  if (a.kind === "map" && b.kind === "map") {
    const key = widen(a.key, b.key, widenAtoms);
    const value = widen(a.value, b.value, widenAtoms);
    return key && value && mapType(key, value);
  }
  if (a.kind === "struct" && b.kind === "struct") return widenStruct(a, b, widenAtoms);
  return isNested(a) || isNested(b) ? undefined : widenAtoms(a, b);
}

function widenStruct(a: StructType, b: StructType, widenAtoms: Widen): DataType | undefined {
  if (a.fields.length !== b.fields.length) return undefined;
  const fields: Field[] = [];
  for (const [index, { name, type }] of a.fields.entries()) {
    const other = b.fields[index];
    const wider = widen(type, other.type, widenAtoms);
    if (wider === undefined || name.toLowerCase() !== other.name.toLowerCase()) return undefined;
    fields.push({ name, type: wider });
  }
  return structType(fields);
}

/** For two types that differ. */
function widerAtom(a: DataType, b: DataType, { ansi }: Mode): DataType | undefined {
  const later = (order: readonly string[]): DataType => (order.indexOf(a.kind) > order.indexOf(b.kind) ? a : b);
  if (isDatetime(a) && isDatetime(b)) return later(DATETIME_ORDER);
  if (!isNumeric(a) || !isNumeric(b)) return undefined;
  const floating = isFloating(a) || isFloating(b);
  if (a.kind === "decimal" || b.kind === "decimal") {
    return floating ? DOUBLE : widerDecimal(asDecimalType(a), asDecimalType(b));
  }
  return ansi && floating ? DOUBLE : later(NUMERIC_ORDER);
}

function promoteString(text: DataType, other: DataType, { ansi }: Mode): DataType | undefined {
  if (text.kind !== "string") return undefined;
  if (!ansi) return other.kind === "boolean" || other.kind === "binary" ? undefined : STRING;
  if (!isNumeric(other)) return other;
  return isIntegral(other) ? BIGINT : DOUBLE;
}

/** The type that an argument takes for a parameter, if Spark casts it there without being asked. */
export function implicitType(from: DataType, expected: Expected, mode: Mode): DataType | undefined {
  const choices = [expected].flat();
  if (accepts(expected, from)) return from;
  for (const choice of choices) {
    if (typeof choice !== "string" && castsImplicitly(from, choice, mode)) return choice;
    const member = typeof choice === "string" ? familyMember(from, choice) : undefined;
    if (member !== undefined) return member;
  }
  return undefined;
}

export function accepts(expected: Expected, type: DataType): boolean {
  if (Array.isArray(expected)) return expected.some((choice) => accepts(choice, type));
  if (typeof expected !== "string") return sameType(expected as DataType, type);
  if (expected === "numeric") return isNumeric(type);
  if (expected === "integral") return isIntegral(type);
  return expected === "any" || expected === type.kind;
}

/** The type that an untyped NULL takes in a family. */
const NULL_MEMBERS: Partial<Record<Family, DataType>> = {
  integral: INT,
  array: arrayType(VOID),
  map: mapType(VOID, VOID),
};

function familyMember(from: DataType, family: Family): DataType | undefined {
  const untyped = from.kind === "void" || from.kind === "string";
  if (family === "numeric" && untyped) return DOUBLE;
  if (family === "decimal" && (untyped || isNumeric(from))) return asDecimalType(from);
  return from.kind === "void" ? NULL_MEMBERS[family] : undefined;
}

function castsImplicitly(from: DataType, to: DataType, mode: Mode): boolean {
  if (from.kind === "void" || sameType(from, to)) return true;
  if (from.kind === "array" && to.kind === "array") return castsImplicitly(from.element, to.element, mode);
  if (from.kind === "map" && to.kind === "map") {
    return castsImplicitly(from.key, to.key, mode) && castsImplicitly(from.value, to.value, mode);
  }
  if (isNested(from) || isNested(to) || to.kind === "void") return false;
  if (from.kind === "string") return mode.ansi || to.kind !== "boolean";
  return to.kind === "string" || (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to));
}
