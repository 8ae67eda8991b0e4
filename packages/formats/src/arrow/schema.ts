// What each Arrow type is to us. Numbers given to a `FlatTable` are places in the tables of Arrow's Schema.fbs.
import {
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  FLOAT,
  INT,
  MAX_INT64_PRECISION,
  MAX_PRECISION,
  mapType,
  SMALLINT,
  STRING,
  structType,
  type TableColumn,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
  VOID,
} from "@tributary/agg-core";
import { lacking, tooLarge } from "../codecs/faults.js";
import { MAX_NESTING } from "../columnar.js";
import type { Decoder } from "./array.js";
import * as fixed from "./fixed.js";
import { checkSize, type FlatTable, malformed } from "./flatbuffer.js";
import * as variable from "./variable.js";

/** The members of the Type union, in order. */
const KINDS = `NONE Null Int FloatingPoint Binary Utf8 Bool Decimal Date Time Timestamp Interval List Struct Union
  FixedSizeBinary FixedSizeList Map Duration LargeBinary LargeUtf8 LargeList RunEndEncoded BinaryView Utf8View ListView
  LargeListView`.split(/\s+/);

export interface ArrowField extends TableColumn {
  readonly decode: Decoder;
  readonly layout: Layout;
  readonly children: readonly ArrowField[];
  /** For a dictionary-encoded field: the dictionary's id, and the field that describes its values. */
  readonly dictionary?: { readonly id: number; readonly values: ArrowField };
}

/** The buffers that an array has in a record batch. */
export interface Layout {
  readonly hasBitmap: boolean;
  /** How many follow the bitmap. */
  readonly buffers: number;
  /** Whether the batch names a number of further ones. */
  readonly variadic?: boolean;
}

type Reading = Pick<ArrowField, "type" | "decode" | "unreadable">;

export function readSchema(schema: FlatTable): ArrowField[] {
  if (schema.integer(0, 2) !== 0) throw lacking("big-endian data is not supported");
  return schema.tables(1).map((field) => readField(field, 0));
}

/** The values of the dictionaries that the fields use, by id. */
export function dictionariesOf(fields: readonly ArrowField[]): [id: number, values: ArrowField][] {
  return fields.flatMap(({ dictionary, children }) =>
    dictionary === undefined ? dictionariesOf(children) : [[dictionary.id, dictionary.values]],
  );
}

function readField(field: FlatTable, nesting: number): ArrowField {
  if (nesting > 2 * MAX_NESTING) throw tooLarge("the nesting of a column", `${MAX_NESTING} levels`);
  const kind = KINDS[field.integer(2, 1)];
  if (kind === undefined) throw lacking("it has a type from a newer version of Arrow");
  const details = field.requiredTable(3);
  const tables = field.tables(5);
  const children = tables.map((child) => readField(child, nesting + 1));
  const lacked = children.find((child) => child.unreadable !== undefined);
  const { type, decode, unreadable } = lacked ?? flat(kind, details) ?? nested(kind, details, children, tables);
  const plain = { name: field.string(0), type, decode, unreadable, children, layout: layoutOf(kind, details) };
  const encoding = field.table(4);
  return encoding === undefined ? plain : encoded(plain, encoding);
}

function encoded(values: ArrowField, encoding: FlatTable): ArrowField {
  const { name, type, unreadable } = values;
  const field = { name, children: [], layout: { hasBitmap: true, buffers: 1 } };
  if (dictionariesOf(values.children).length > 0) return { ...field, ...lackedType("Dictionary inside a Dictionary") };
  const decode = variable.dictionaryCodes(integersOf(encoding.table(1)), type);
  return { ...field, type, decode, unreadable, dictionary: { id: encoding.integer(0, 8), values } };
}

function integersOf(int: FlatTable | undefined): variable.Integers {
  return int === undefined ? variable.integers(32) : variable.integers(int.integer(0, 4), int.integer(1, 1) !== 0);
}

function layoutOf(kind: string, details: FlatTable): Layout {
  if (kind === "Null" || kind === "RunEndEncoded") return { hasBitmap: false, buffers: 0 };
  if (kind === "Union") return { hasBitmap: false, buffers: details.integer(0, 2) === 0 ? 1 : 2 };
  if (kind === "Struct" || kind === "FixedSizeList") return { hasBitmap: true, buffers: 0 };
  if (/^(Large)?(Binary|Utf8|ListView)$/.test(kind)) return { hasBitmap: true, buffers: 2 };
  return { hasBitmap: true, buffers: 1, variadic: kind.endsWith("View") };
}

function reading(type: DataType, decode: Decoder): Reading {
  return { type, decode };
}

function lackedType(name: string): Reading {
  return { type: VOID, decode: fixed.nulls, unreadable: `the Arrow type ${name} is not supported` };
}

function flat(kind: string, details: FlatTable): Reading | undefined {
  const text = kind.includes("Utf8") ? STRING : BINARY;
  switch (kind) {
    case "Null":
      return reading(VOID, fixed.nulls);
    case "Bool":
      return reading(BOOLEAN, fixed.booleans);
    case "Int":
      return integer(details.integer(0, 4), details.integer(1, 1) !== 0);
    case "FloatingPoint":
      return [lackedType("Float16"), reading(FLOAT, fixed.floats), reading(DOUBLE, fixed.words("float64", 2))][
        details.integer(0, 2)
      ];
    case "Decimal":
      return decimal(details.integer(0, 4), details.integer(1, 4), details.integer(2, 4, 128));
    case "Date":
      return reading(DATE, details.integer(0, 2, 1) === 0 ? fixed.words("int32", 1) : fixed.millisecondDates);
    case "Timestamp":
      return timestamp(details.integer(0, 2), details.string(1));
    case "Binary":
    case "Utf8":
      return reading(text, variable.byteArrays(variable.storedOffsets(32)));
    case "LargeBinary":
    case "LargeUtf8":
      return reading(text, variable.byteArrays(variable.storedOffsets(64)));
    case "FixedSizeBinary":
      return reading(text, variable.byteArrays(variable.evenOffsets(checkSize(details.integer(0, 4)))));
    case "BinaryView":
    case "Utf8View":
      return reading(text, variable.byteViews);
    default:
      return undefined;
  }
}

function integer(bits: number, signed: boolean): Reading {
  switch (`${signed ? "int" : "uint"}${bits}`) {
    case "int8":
      return reading(TINYINT, fixed.smallIntegers(Int8Array));
    case "uint8":
      return reading(SMALLINT, fixed.smallIntegers(Uint8Array));
    case "int16":
      return reading(SMALLINT, fixed.smallIntegers(Int16Array));
    case "uint16":
      return reading(INT, fixed.smallIntegers(Uint16Array));
    case "int32":
      return reading(INT, fixed.words("int32", 1));
    case "uint32":
    case "int64":
      return reading(BIGINT, fixed.words("int64", bits / 32, signed));
    case "uint64":
      return reading(decimalType(20, 0), fixed.words("int128", 2, false));
    default:
      throw malformed();
  }
}

function decimal(precision: number, scale: number, bits: number): Reading {
  if (![32, 64, 128, 256].includes(bits)) throw malformed();
  if (precision < 1 || precision > MAX_PRECISION || scale < 0 || scale > precision) {
    return lackedType(`Decimal(${precision},${scale})`);
  }
  const layout = precision > MAX_INT64_PRECISION ? "int128" : "int64";
  return reading(decimalType(precision, scale), fixed.words(layout, bits / 32));
}

function timestamp(unit: number, zone: string): Reading {
  const decode = [
    fixed.coarseTimestamps(1_000_000n),
    fixed.coarseTimestamps(1000n),
    fixed.words("int64", 2),
    fixed.nanosecondTimestamps,
  ][unit];
  if (decode === undefined) throw malformed();
  return reading(zone === "" ? TIMESTAMP_NTZ : TIMESTAMP, decode);
}

function nested(kind: string, details: FlatTable, children: readonly ArrowField[], tables: FlatTable[]): Reading {
  if (kind === "Struct") {
    const fields = children.map(({ name, type }) => ({ name, type }));
    return reading(structType(fields), variable.structs(children.map((child) => child.decode)));
  }
  if (kind === "RunEndEncoded") {
    if (children.length !== 2 || KINDS[tables[0].integer(2, 1)] !== "Int") throw malformed();
    return reading(children[1].type, variable.runs(integersOf(tables[0].table(3)), children[1].decode));
  }
  if (kind !== "Map" && !kind.includes("List")) return lackedType(kind);
  if (children.length !== 1) throw malformed();
  const [{ type, decode }] = children;
  const bits = kind.startsWith("Large") ? 64 : 32;
  if (kind.endsWith("View")) return reading(arrayType(type), variable.listViews(bits, decode));
  const offsets =
    kind === "FixedSizeList" ? variable.evenOffsets(checkSize(details.integer(0, 4))) : variable.storedOffsets(bits);
  if (kind !== "Map") return reading(arrayType(type), variable.lists(offsets, decode));
  if (type.kind !== "struct" || type.fields.length !== 2) throw malformed();
  const [key, value] = type.fields;
  return reading(mapType(key.type, value.type), variable.lists(offsets, variable.mapEntries(decode)));
}
