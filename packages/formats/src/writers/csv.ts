import type { DataType, Vector } from "@tributary/agg-core";
import { ByteWriter } from "./byte-writer.js";
import { scalarCells, stringCells, type WriteCell, type WriteString, withNulls } from "./cells.js";
import { jsonCells } from "./json-cells.js";
import { commaSeparated, enclosed, type Rows, writeRows } from "./rows.js";

const FORMULA = /^[\t\r]|^\s*[=+\-@]/;
const SIGNED_NUMBER = /^[+-]\d+(\.\d+)?$/;
/** Also other dialects' separators, and what readers trim. */
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$|^$/;

/** 1 for the bytes that mean nothing to a CSV reader or a spreadsheet, wherever in a field they are. */
const WORD_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => Number(/\w/.test(String.fromCharCode(byte))));
/** 1 for those that mean nothing between two such bytes. */
const INNER_BYTES = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte >= 0x20 && byte < 0x7f && !'",;'.includes(String.fromCharCode(byte))),
);

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** A header and the rows. NULL is an empty field and the empty string is `""`; nested values are JSON. */
export async function* writeCsv(rows: Rows, escapeFormulas: boolean): AsyncIterable<Uint8Array> {
  const out = new ByteWriter();
  out.text(`${rows.columns.map(({ name }) => field(name, escapeFormulas)).join(",")}\n`);
  const writeString: WriteString = (target, data, start, end) => {
    if (isPlain(data, start, end)) target.bytes(data, start, end);
    else target.text(field(decoder.decode(data.subarray(start, end)), escapeFormulas));
  };
  yield* writeRows(rows, out, ({ columns }) => {
    const cells = rows.columns.map(({ type }, index) =>
      withNulls(columns[index], out, "", valueCells(type, columns[index], out, writeString)),
    );
    return enclosed(out, "", commaSeparated(out, cells), "\n");
  });
  yield out.drain();
}

function valueCells(type: DataType, vector: Vector, out: ByteWriter, writeString: WriteString): WriteCell {
  if (type.kind === "void") return () => {};
  if (type.kind === "string") return stringCells(vector, out, writeString);
  if (vector.kind === "list" || vector.kind === "struct") return nestedCells(type, vector, out);
  const scalar = scalarCells(type, vector, out, "");
  if (type.kind !== "binary") return scalar;
  return (row) => {
    const start = out.length;
    scalar(row);
    if (out.length === start) out.ascii('""');
  };
}

function nestedCells(type: DataType, vector: Vector, out: ByteWriter): WriteCell {
  const json = new ByteWriter();
  const write = jsonCells(type, vector, json);
  return (row) => {
    write(row);
    out.text(field(json.drain().toString(), false));
  };
}

function isPlain(data: Uint8Array, start: number, end: number): boolean {
  if (start === end) return false;
  let plain = WORD_BYTES[data[start]] & WORD_BYTES[data[end - 1]];
  for (let i = start + 1; i < end; i++) plain &= INNER_BYTES[data[i]];
  return plain === 1;
}

function field(text: string, escapeFormulas: boolean): string {
  const inert = escapeFormulas && FORMULA.test(text) && !SIGNED_NUMBER.test(text) ? `'${text}` : text;
  return NEEDS_QUOTES.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
