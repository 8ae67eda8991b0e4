// From our types to the schema of a file that we write. Everything is optional, but for the keys of maps.
import { type DataType, type Field, MAX_INT64_PRECISION, QueryError, unsupported } from "@tributary/agg-core";
import { MAX_NESTING } from "../columnar.js";
import {
  type Annotation,
  CONVERTED_TYPES,
  Logical,
  Physical,
  Repetition,
  type SchemaElement,
  TimeUnit,
} from "./format.js";
import { Int8, type ThriftStruct } from "./thrift-writer.js";

const MAX_INT32_PRECISION = 9;

export interface SchemaNode extends Omit<SchemaElement, "children"> {
  readonly children: readonly SchemaNode[];
}

export function schemaTree(columns: readonly Field[]): SchemaNode {
  return { name: "schema", repetition: Repetition.REQUIRED, children: fieldNodes(columns, 0) };
}

/** The nodes depth first, as parquet.thrift's SchemaElement. */
export function schemaElements(node: SchemaNode): ThriftStruct[] {
  const { name, physical, size, repetition, annotation, children } = node;
  const element = {
    1: physical,
    2: size,
    3: repetition,
    4: name,
    5: physical === undefined ? children.length : undefined,
    6: annotation && convertedType(annotation),
    7: annotation?.scale,
    8: annotation?.precision,
    10: annotation && { [annotation.id]: parametersOf(annotation) },
  };
  return [element, ...children.flatMap(schemaElements)];
}

function fieldNodes(fields: readonly Field[], nesting: number): SchemaNode[] {
  if (fields.length === 0) throw unsupported("a struct without fields in Parquet");
  const seen = new Set<string>();
  for (const { name } of fields) {
    if (seen.has(name.toLowerCase())) {
      const message = `Parquet cannot hold two columns or fields named \`${name}\`. Give one of them another name.`;
      throw new QueryError("COLUMN_ALREADY_EXISTS", message);
    }
    seen.add(name.toLowerCase());
  }
  return fields.map(({ name, type }) => nodeOf(name, type, nesting));
}

function nodeOf(name: string, type: DataType, nesting: number, repetition: number = Repetition.OPTIONAL): SchemaNode {
  if (nesting >= MAX_NESTING) throw unsupported(`more than ${MAX_NESTING} levels of nesting in Parquet`);
  const inner = nesting + 1;
  const list = (id: number, entry: string, children: SchemaNode[]): SchemaNode => ({
    name,
    repetition,
    annotation: { id },
    children: [{ name: entry, repetition: Repetition.REPEATED, children }],
  });
  switch (type.kind) {
    case "struct":
      return { name, repetition, children: fieldNodes(type.fields, inner) };
    case "array":
      return list(Logical.LIST, "list", [nodeOf("element", type.element, inner)]);
    case "map":
      return list(Logical.MAP, "key_value", [
        nodeOf("key", type.key, inner, Repetition.REQUIRED),
        nodeOf("value", type.value, inner),
      ]);
    default:
      return { name, repetition, children: [], ...storageOf(type) };
  }
}

function storageOf(type: DataType): Pick<SchemaElement, "physical" | "size" | "annotation"> {
  switch (type.kind) {
    case "void":
      return { physical: Physical.INT32, annotation: { id: Logical.NULL } };
    case "boolean":
      return { physical: Physical.BOOLEAN };
    case "tinyint":
    case "smallint": {
      const bits = type.kind === "tinyint" ? 8 : 16;
      return { physical: Physical.INT32, annotation: { id: Logical.INTEGER, bits, signed: true } };
    }
    case "int":
      return { physical: Physical.INT32 };
    case "bigint":
      return { physical: Physical.INT64 };
    case "float":
      return { physical: Physical.FLOAT };
    case "double":
      return { physical: Physical.DOUBLE };
    case "date":
      return { physical: Physical.INT32, annotation: { id: Logical.DATE } };
    case "timestamp":
    case "timestamp_ntz": {
      const utc = type.kind === "timestamp";
      return { physical: Physical.INT64, annotation: { id: Logical.TIMESTAMP, unit: TimeUnit.MICROS, utc } };
    }
    case "decimal": {
      const { precision, scale } = type;
      const annotation = { id: Logical.DECIMAL, precision, scale };
      if (precision > MAX_INT64_PRECISION) return { physical: Physical.FIXED_LEN_BYTE_ARRAY, size: 16, annotation };
      return { physical: precision > MAX_INT32_PRECISION ? Physical.INT64 : Physical.INT32, annotation };
    }
    default:
      return { physical: Physical.BYTE_ARRAY, annotation: type.kind === "string" ? { id: Logical.STRING } : undefined };
  }
}

/** The same meaning for older readers, where they have it. */
function convertedType({ id, unit, utc, bits, signed }: Annotation): number | undefined {
  const index = CONVERTED_TYPES.findIndex(
    (old) => old?.id === id && old.unit === unit && old.utc === utc && old.bits === bits && old.signed === signed,
  );
  return index < 0 ? undefined : index;
}

function parametersOf({ scale, precision, unit, utc, bits, signed }: Annotation): ThriftStruct {
  if (unit !== undefined) return { 1: utc, 2: { [unit]: {} } };
  return bits === undefined ? { 1: scale, 2: precision } : { 1: new Int8(bits), 2: signed };
}
