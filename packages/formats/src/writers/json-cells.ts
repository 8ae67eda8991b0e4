import { type DataType, expectKind, type Field, type Vector } from "@tributary/agg-core";
import type { ByteWriter } from "./byte-writer.js";
import { scalarCells, stringCells, type WriteCell, withNulls } from "./cells.js";
import { commaSeparated, enclosed } from "./rows.js";

const QUOTE = 0x22;
const COMMA = 0x2c;
const BACKSLASH = 0x5c;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function jsonCells(type: DataType, vector: Vector, out: ByteWriter): WriteCell {
  return withNulls(vector, out, "null", valueCells(type, vector, out));
}

/** One JSON array a row, with an item from each vector. */
export function tupleCells(types: readonly DataType[], vectors: readonly Vector[], out: ByteWriter): WriteCell {
  const cells = types.map((type, index) => jsonCells(type, vectors[index], out));
  return enclosed(out, "[", commaSeparated(out, cells), "]");
}

/** One JSON object a row, with a member from each vector. */
export function objectCells(fields: readonly Field[], vectors: readonly Vector[], out: ByteWriter): WriteCell {
  const cells = fields.map(({ type }, index) => jsonCells(type, vectors[index], out));
  const labels = fields.map(({ name }) => `${JSON.stringify(name)}:`);
  return enclosed(out, "{", commaSeparated(out, cells, labels), "}");
}

function valueCells(type: DataType, vector: Vector, out: ByteWriter): WriteCell {
  switch (type.kind) {
    case "void":
      return () => out.ascii("null");
    case "string":
      return stringCells(vector, out, writeString);
    case "struct":
      return objectCells(type.fields, expectKind(vector, "struct").fields, out);
    case "array":
    case "map": {
      const { offsets, items } = expectKind(vector, "list");
      const item =
        type.kind === "array"
          ? jsonCells(type.element, items, out)
          : tupleCells([type.key, type.value], expectKind(items, "struct").fields, out);
      return enclosed(out, "[", itemCells(offsets, item, out), "]");
    }
    default:
      return scalarCells(type, vector, out, '"');
  }
}

function itemCells(offsets: Int32Array, item: WriteCell, out: ByteWriter): WriteCell {
  return (row) => {
    for (let index = offsets[row]; index < offsets[row + 1]; index++) {
      if (index > offsets[row]) out.byte(COMMA);
      item(index);
    }
  };
}

/** Plain ASCII is copied. Anything else is decoded, which also replaces malformed UTF-8. */
function writeString(out: ByteWriter, data: Uint8Array, start: number, end: number): void {
  const buffer = out.reserve(end - start + 2);
  let next = out.length;
  buffer[next++] = QUOTE;
  for (let i = start; i < end; i++) {
    const byte = data[i];
    if (byte < 0x20 || byte > 0x7e || byte === QUOTE || byte === BACKSLASH) {
      out.text(JSON.stringify(decoder.decode(data.subarray(start, end))));
      return;
    }
    buffer[next++] = byte;
  }
  buffer[next++] = QUOTE;
  out.length = next;
}
