// Parquet files built byte by byte from the specification, for what no writer at hand produces.
import { Encoding, PageType } from "../../src/parquet/format.js";
import { encodeThrift } from "../../src/parquet/thrift-writer.js";
import { memoryFile } from "./support.js";

export function int32s(...values: number[]): number[] {
  return [...new Uint8Array(Int32Array.from(values).buffer)];
}

/** Levels as one repeated run each, after their size. */
export function levels(...values: number[]): number[] {
  return [...int32s(values.length * 2), ...values.flatMap((level) => [2, level])];
}

export function page(
  entries: number,
  body: number[],
  { encoding = 0, levelEncoding = Encoding.RLE, header = {} } = {},
) {
  const details = { 1: entries, 2: encoding, 3: levelEncoding, 4: levelEncoding };
  return [...encodeThrift({ 1: PageType.DATA, 2: body.length, 3: body.length, 5: details, ...header }), ...body];
}

export function dictionaryPage(entries: number, body: number[]) {
  return page(0, body, { header: { 1: PageType.DICTIONARY, 5: undefined, 7: { 1: entries, 2: Encoding.PLAIN } } });
}

/** One column with one leaf. `schema` lists its SchemaElements, and the last three add fields to the metadata. */
export function handmade({ schema, rows, entries = rows, pages, metadata = {}, chunk = {}, footer = {} }) {
  const data = Buffer.concat(pages.map((bytes) => Uint8Array.from(bytes)));
  const size = BigInt(data.length);
  const leaf = { 1: schema.at(-1)[1], 4: 0, 5: BigInt(entries), 6: size, 7: size, 9: 4n, ...metadata };
  const group = { 1: [{ 2: 0n, 3: leaf, ...chunk }], 3: BigInt(rows) };
  const end = encodeThrift({ 2: [{ 4: "root", 5: 1 }, ...schema], 3: BigInt(rows), 4: [group], ...footer });
  const magic = Buffer.from("PAR1");
  return memoryFile(Buffer.concat([magic, data, end, Buffer.from(int32s(end.length)), magic]));
}
