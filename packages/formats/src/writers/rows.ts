import { type Batch, decodeBatch, type Field } from "@tributary/agg-core";
import type { ByteWriter } from "./byte-writer.js";
import type { WriteCell } from "./cells.js";

/** Rows as encapsulated Arrow IPC record batch messages of `columns`. */
export interface Rows {
  readonly columns: readonly Field[];
  readonly batches: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

const CHUNK_BYTES = 64 * 1024;

export async function* decodeRows({ columns, batches }: Rows): AsyncIterable<Batch> {
  const types = columns.map((column) => column.type);
  for await (const message of batches) yield decodeBatch(types, message);
}

/** Adds every row to `out`, and gives out what it holds whenever that is a chunk's worth. The rest stays in it. */
export async function* writeRows(
  rows: Rows,
  out: ByteWriter,
  rowWriter: (batch: Batch) => WriteCell,
): AsyncIterable<Uint8Array> {
  for await (const batch of decodeRows(rows)) {
    const write = rowWriter(batch);
    for (let row = 0; row < batch.length; ) {
      row = fillChunk(out, write, row, batch.length);
      if (out.length >= CHUNK_BYTES) yield Buffer.from(out.drain());
    }
  }
}

function fillChunk(out: ByteWriter, write: WriteCell, start: number, end: number): number {
  let row = start;
  while (row < end && out.length < CHUNK_BYTES) write(row++);
  return row;
}

/** Writes the cells with commas between them, each after its label if there are labels. */
export function commaSeparated(out: ByteWriter, cells: readonly WriteCell[], labels?: readonly string[]): WriteCell {
  const prefixes = cells.map((_, index) => Buffer.from((index > 0 ? "," : "") + (labels?.[index] ?? "")));
  return (row) => {
    for (let index = 0; index < cells.length; index++) {
      out.bytes(prefixes[index]);
      cells[index](row);
    }
  };
}

/** Writes `open` and `close`, which are ASCII, around the cell. */
export function enclosed(out: ByteWriter, open: string, write: WriteCell, close: string): WriteCell {
  return (row) => {
    out.ascii(open);
    write(row);
    out.ascii(close);
  };
}
