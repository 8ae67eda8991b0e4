// `tributary/core`: states over Arrow tables, with no server, threads or files. See docs/library.md.
import { Readable } from "node:stream";
import { TributaryError } from "@tributary/client";
import { type ArrowStream, readArrowStream } from "@tributary/formats/arrow-stream";
import { type Rows, writeResult } from "@tributary/formats/writers";
import { type Schema, Table, tableFromIPC, tableToIPC } from "apache-arrow";
import { throwPublic } from "./public-error.js";
import { laterQueries } from "./states/later-queries.js";
import { aggregate } from "./states/run.js";
import { type Form, fieldsOf, type SplitQuery, splitQuery } from "./states/split.js";

export { TributaryError };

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
  /** About the query and its settings. */
  readonly warnings: readonly string[];
  /** The states of `rows`, merged after the earlier `states` if there are any. */
  update(rows: Data, states?: Data): Promise<Table>;
  /** Merges tables of states, earliest first. */
  merge(states: readonly Data[]): Promise<Table>;
  /** The query's answer. */
  finish(states: Data): Promise<Table>;
}

/** Plans `SELECT keys, aggregates FROM input [WHERE ...] [GROUP BY keys]` for rows of this schema. */
export function prepare(sql: string, schema: Schema, options: PrepareOptions = {}): Promise<Aggregation> {
  return plan(sql, schema, options).catch(throwPublic);
}

async function plan(sql: string, schema: Schema, options: PrepareOptions): Promise<Aggregation> {
  const query = await splitQuery(sql, (await open(new Table(schema))).columns, options);
  const later = await splitQuery(laterQueries(query).finish, fieldsOf(query, "kept"), options);
  const run = (step: SplitQuery, form: Form, inputs: readonly Data[]): Promise<Table> =>
    openAll(inputs)
      .then((streams) => aggregate(step, form, streams))
      .then(toTable)
      .catch(throwPublic);
  return {
    warnings: query.warnings,
    async update(rows, states) {
      const added = await run(query, "kept", [rows]);
      return states === undefined ? added : run(later, "kept", [states, added]);
    },
    merge: (states) => run(later, "kept", states),
    finish: (states) => run(later, "answer", [states]),
  };
}

/** The states as an Arrow IPC stream, which every step takes in place of the table. */
export function serialize(states: Table): Uint8Array {
  return tableToIPC(states, "stream");
}

async function openAll(inputs: readonly Data[]): Promise<ArrowStream[]> {
  if (Array.isArray(inputs) && inputs.every(Boolean)) return Promise.all(inputs.map(open));
  throw new TributaryError({
    code: "INVALID_REQUEST",
    message: "Give a table or its bytes, and to merge an array of them.",
  });
}

function open(data: Data): Promise<ArrowStream> {
  return readArrowStream(Readable.from([data instanceof Uint8Array ? data : serialize(data)]));
}

async function toTable(rows: Rows): Promise<Table> {
  return tableFromIPC(Buffer.concat(await Readable.from(writeResult("arrow", rows)).toArray()));
}
