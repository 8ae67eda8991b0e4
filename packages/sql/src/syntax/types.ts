import {
  arrayType,
  type DataType,
  decimalType,
  type Field,
  mapType,
  type SimpleKind,
  structType,
} from "@tributary/agg-core";
import { fail, quoted } from "../errors.js";
import { words } from "../lists.js";
import { Cursor } from "./cursor.js";
import { checkPrecision, parseString } from "./literals.js";

const SIMPLE_KINDS = words(
  "void boolean tinyint smallint int bigint float double string binary date timestamp timestamp_ntz",
);
const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ["byte", "tinyint"],
  ["short", "smallint"],
  ["integer", "int"],
  ["long", "bigint"],
  ["real", "float"],
  ["timestamp_ltz", "timestamp"],
  ["dec", "decimal"],
  ["numeric", "decimal"],
  ["char", "varchar"],
  ["character", "varchar"],
]);
const MISSING_TYPES = words("INTERVAL VARIANT TIME GEOMETRY GEOGRAPHY");

/** A type by itself, such as `array<decimal(9,2)>`. */
export function parseTypeText(text: string): DataType {
  const cursor = new Cursor(text);
  const type = parseType(cursor);
  if (cursor.peek().kind !== "end") cursor.unexpected();
  return type;
}

export function parseType(cursor: Cursor): DataType {
  const { key, position } = cursor.peek();
  if (MISSING_TYPES.has(key)) cursor.refuse(`the ${key} type`);
  const written = cursor.identifier().toLowerCase();
  const name = SYNONYMS.get(written) ?? written;
  if (name === "timestamp" && cursor.accept("WITHOUT", "TIME", "ZONE")) return { kind: "timestamp_ntz" };
  if (name === "timestamp") cursor.accept("WITH", "LOCAL", "TIME", "ZONE");
  if (SIMPLE_KINDS.has(name)) return { kind: name as SimpleKind };
  switch (name) {
    case "decimal":
      return parseDecimalType(cursor);
    case "varchar":
      if (!cursor.at("(")) fail("DATATYPE_MISSING_SIZE", `${key} needs a length, as in ${key}(10).`, position);
      cursor.parenthesized(() => parseSize(cursor));
      return { kind: "string" };
    case "array":
    case "map":
    case "struct":
      if (name === "struct" && cursor.accept("<>")) return structType([]);
      if (!cursor.accept("<")) fail("INCOMPLETE_TYPE_DEFINITION", `${key} needs its types: ${key}<...>.`, position);
      return cursor.nested(() => {
        const type = parseNestedType(cursor, name);
        cursor.expectClosingAngle();
        return type;
      });
    default:
      return fail("UNSUPPORTED_DATATYPE", `There is no type ${quoted(written)}.`, position);
  }
}

/** A field of a struct, or a column of a schema. */
export function parseField(cursor: Cursor): Field {
  const name = cursor.identifier();
  cursor.accept(":");
  const type = parseType(cursor);
  cursor.accept("NOT", "NULL");
  if (cursor.accept("COMMENT")) parseString(cursor);
  return { name, type };
}

function parseNestedType(cursor: Cursor, kind: "array" | "map" | "struct"): DataType {
  if (kind === "struct") return structType(cursor.at(">") ? [] : cursor.list(() => parseField(cursor)));
  const first = parseType(cursor);
  if (kind === "array") return arrayType(first);
  cursor.expect(",");
  return mapType(first, parseType(cursor));
}

function parseDecimalType(cursor: Cursor): DataType {
  const { position } = cursor;
  if (!cursor.at("(")) return decimalType(10, 0);
  const [precision, scale] = cursor.parenthesized(() => [
    parseSize(cursor),
    cursor.accept(",") ? parseSize(cursor) : 0,
  ]);
  checkPrecision(precision, position);
  if (scale > precision) {
    fail("DECIMAL_SCALE_EXCEEDS_PRECISION", `The scale ${scale} exceeds the precision ${precision}.`, position);
  }
  return decimalType(precision, scale);
}

function parseSize(cursor: Cursor): number {
  if (!/^\d+$/.test(cursor.peek().text)) cursor.unexpected("a whole number");
  return Number(cursor.next().text);
}
