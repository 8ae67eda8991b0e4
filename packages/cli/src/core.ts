// `tributary/core`: states over Arrow tables, with no server, threads or files. See docs/library.md.
import { Readable } from "node:stream";
import { type ArrowStream, readArrowStream } from "@tributary/formats/arrow-stream";
import { type Rows, writeResult } from "@tributary/formats/writers";
import { type Schema, Table, tableFromIPC, tableToIPC } from "apache-arrow";
import { aggregate } from "./states/run.js";
import { fieldsOf, laterQueries, splitQuery } from "./states/split.js";

/** A table, or the bytes of its Arrow IPC stream. */
export type Data = Table | Uint8Array;

export interface PrepareOptions {
  readonly dialect?: "spark" | "velox" | "dli";
  /** Such as `spark.sql.ansi.enabled` and `spark.sql.session.timeZone`. */
  readonly settings?: Readonly<Record<string, string>>;
}

/**
 * One query's steps. It holds no data, and changes none that it is given. A table of states has the query's columns
 * and one row for each group, with each aggregate's state in place of its answer.
 */
export interface Aggregation {
  /** The states of `rows`, merged after the earlier `states` if there are any. */
  update(rows: Data, states?: Data): Promise<Table>;
  /** Merges tables of states, earliest first. */
  merge(states: readonly Data[]): Promise<Table>;
  /** The query's answer. */
  finish(states: Data): Promise<Table>;
}

/** Plans `SELECT keys, aggregates FROM input [WHERE ...] [GROUP BY keys]` for rows of this schema. */
export async function prepare(sql: string, schema: Schema, options: PrepareOptions = {}): Promise<Aggregation> {
  const query = await splitQuery(sql, (await open(new Table(schema))).columns, options);
  const later = await splitQuery(laterQueries(query).finish, fieldsOf(query, "kept"), options);
  const merge: Aggregation["merge"] = async (states) =>
    toTable(await aggregate(later, "kept", await Promise.all(states.map(open))));
  return {
    async update(rows, states) {
      const added = await toTable(await aggregate(query, "kept", [await open(rows)]));
      return states === undefined ? added : merge([states, added]);
    },
    merge,
    finish: async (states) => toTable(await aggregate(later, "answer", [await open(states)])),
  };
}

/** The states as an Arrow IPC stream, which every step takes in place of the table. */
export function serialize(states: Table): Uint8Array {
  return tableToIPC(states, "stream");
}

function open(data: Data): Promise<ArrowStream> {
  return readArrowStream(Readable.from([data instanceof Uint8Array ? data : serialize(data)]));
}

async function toTable(rows: Rows): Promise<Table> {
  return tableFromIPC(Buffer.concat(await Readable.from(writeResult("arrow", rows)).toArray()));
}
