import { BatchBuffer, END_OF_STREAM, encodeBatch, encodeSchema } from "@tributary/agg-core";
import { writeCsv } from "./csv.js";
import { type Envelope, writeJson, writeNdjson } from "./json.js";
import { decodeRows, type Rows } from "./rows.js";

export { type JsonColumn, jsonColumns, jsonRows } from "./json.js";
export type { Rows } from "./rows.js";

export interface WritableResult extends Rows, Envelope {
  /** The query's settings, of which the writers read `csv_escape_formulas`. */
  readonly settings?: ReadonlyMap<string, string>;
}

interface Writer {
  readonly mediaType: string;
  write(result: WritableResult): AsyncIterable<Uint8Array>;
  /** For a format that may end after any row: bytes that make its readers fail. */
  readonly brokenEnd?: Uint8Array;
}

export type ResultFormat = "json" | "ndjson" | "csv" | "arrow" | "parquet";

const UNCLOSED_QUOTE = Buffer.from('"INCOMPLETE RESULT: the query failed');
/** Announces a message that never comes. */
const ARROW_MESSAGE_START = Uint8Array.of(0xff, 0xff, 0xff, 0xff, 8, 0, 0, 0, 0);

export const WRITERS: Readonly<Record<ResultFormat, Writer>> = {
  json: { mediaType: "application/json", write: writeJson },
  ndjson: { mediaType: "application/x-ndjson", write: writeNdjson, brokenEnd: UNCLOSED_QUOTE },
  csv: {
    mediaType: "text/csv",
    write: (result) => writeCsv(result, result.settings?.get("csv_escape_formulas")?.toLowerCase() !== "false"),
    brokenEnd: UNCLOSED_QUOTE,
  },
  arrow: { mediaType: "application/vnd.apache.arrow.stream", write: writeArrow, brokenEnd: ARROW_MESSAGE_START },
  parquet: { mediaType: "application/vnd.apache.parquet", write: writeParquetFile },
};

/**
 * Reads the result once and gives its bytes, in chunks that the caller may keep. When the result fails after some
 * bytes have been given, what came before the error is not a whole document of the format.
 */
export async function* writeResult(format: ResultFormat, result: WritableResult): AsyncIterable<Uint8Array> {
  const { write, brokenEnd } = WRITERS[format];
  let started = false;
  try {
    for await (const chunk of write(result)) {
      started = true;
      yield chunk;
    }
  } catch (error) {
    if (started && brokenEnd) yield brokenEnd;
    throw error;
  }
}

/** The schema waits for the first batch, so that a query that fails at once has written nothing. */
async function* writeArrow({ columns, batches }: Rows): AsyncIterable<Uint8Array> {
  const pending = [encodeSchema(columns)];
  for await (const message of batches) yield* [...pending.splice(0), message];
  // PySpark cannot take a table that has no batch at all.
  const types = columns.map(({ type }) => type);
  if (pending.length > 0) pending.push(encodeBatch(types, new BatchBuffer(types).drain()));
  yield* [...pending, END_OF_STREAM];
}

async function* writeParquetFile(rows: Rows): AsyncIterable<Uint8Array> {
  const { writeParquet } = await import("../parquet/writer.js");
  yield* writeParquet(rows.columns, decodeRows(rows));
}
