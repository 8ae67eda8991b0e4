import { type Field, typeName } from "@tributary/agg-core";
import { ByteWriter } from "./byte-writer.js";
import { objectCells, tupleCells } from "./json-cells.js";
import { enclosed, type Rows, writeRows } from "./rows.js";

/** What a JSON answer says besides its rows. */
export interface Envelope {
  readonly id?: string;
  readonly warnings?: readonly string[];
  /** Asked after the last row. */
  stats?(): object;
}

export interface JsonColumn {
  readonly name: string;
  readonly type: string;
}

export function jsonColumns(columns: readonly Field[]): JsonColumn[] {
  return columns.map(({ name, type }) => ({ name, type: typeName(type) }));
}

/** One object. Its head, each row and its tail have a line each, so a reader can stream it by lines. */
export async function* writeJson(result: Rows & Envelope): AsyncIterable<Uint8Array> {
  const out = new ByteWriter();
  const types = result.columns.map((column) => column.type);
  const head = JSON.stringify({ id: result.id, columns: jsonColumns(result.columns) });
  out.text(`${head.slice(0, -1)},"rows":[`);
  let separator = "\n";
  yield* writeRows(result, out, (batch) => {
    const tuple = tupleCells(types, batch.columns, out);
    return (row) => {
      out.ascii(separator);
      separator = ",\n";
      tuple(row);
    };
  });
  const tail = JSON.stringify({ warnings: result.warnings ?? [], stats: result.stats?.() });
  out.text(`\n],${tail.slice(1)}\n`);
  yield out.drain();
}

/** One object a line. */
export async function* writeNdjson(rows: Rows): AsyncIterable<Uint8Array> {
  const out = new ByteWriter();
  const fields = withDistinctNames(rows.columns);
  yield* writeRows(rows, out, (batch) => enclosed(out, "", objectCells(fields, batch.columns, out), "\n"));
  yield out.drain();
}

/** All rows, as a reader of the JSON answer gets them. */
export async function jsonRows({ columns, batches }: Rows): Promise<unknown[][]> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of writeJson({ columns, batches })) chunks.push(chunk);
  return JSON.parse(Buffer.concat(chunks).toString()).rows;
}

/** JSON readers keep only one member of a name, so a second `a` becomes `a_2`. */
function withDistinctNames(columns: readonly Field[]): Field[] {
  const given = new Set(columns.map((column) => column.name));
  const used = new Set<string>();
  return columns.map((column) => {
    let name = column.name;
    for (let copy = 2; used.has(name) || (name !== column.name && given.has(name)); copy++) {
      name = `${column.name}_${copy}`;
    }
    used.add(name);
    return { ...column, name };
  });
}
