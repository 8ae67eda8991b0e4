import type { Table } from "apache-arrow";
import { readJsonAnswer } from "./streams.js";
import type { Dialect, Download, Format, Result, ResultStream, SubmitOptions, Value } from "./types.js";
import { encodeParameter, rowsDecoder } from "./values.js";

/** The ways to take a query's result, wherever it runs. `Row` is the caller's word for a row; it is not checked. */
export abstract class QueryRunner<Options> {
  /** Runs a query and gives all its rows. */
  async query<Row = Value[]>(sql: string, options?: Options): Promise<Result<Row>> {
    return collect(await this.stream<Row>(sql, options));
  }

  /** Runs a query and gives its rows as they arrive. The query keeps to the reader's pace. */
  async stream<Row = Value[]>(sql: string, options?: Options): Promise<ResultStream<Row>> {
    return decoded(await this.download(sql, "json", options));
  }

  /** Runs a query and gives an apache-arrow table, the quickest form for a large result. */
  async arrow(sql: string, options?: Options): Promise<Table> {
    const [{ tableFromIPC }, { bytes }] = await Promise.all([
      import("apache-arrow"),
      this.download(sql, "arrow", options),
    ]);
    const chunks: BlobPart[] = [];
    for await (const chunk of bytes) chunks.push(chunk as BlobPart);
    return tableFromIPC(new Uint8Array(await new Blob(chunks).arrayBuffer()));
  }

  /** Runs a query and gives the bytes of its result in a format. */
  abstract download(sql: string, format: Format, options?: Options): Promise<Download>;
}

interface RequestBody {
  readonly sql: string;
  readonly dialect?: Dialect;
  readonly params: Readonly<Record<string, unknown>>;
  readonly settings: Readonly<Record<string, string>>;
}

export function requestBody(sql: string, { dialect, params, settings }: SubmitOptions): RequestBody {
  return { sql, dialect, params: mapValues(params, encodeParameter), settings: mapValues(settings, String) };
}

function mapValues<From, To>(
  record: Readonly<Record<string, From>> = {},
  map: (value: From) => To,
): Record<string, To> {
  const given = Object.entries(record).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given.map(([key, value]) => [key, map(value)]));
}

export async function decoded<Row>({ bytes }: Download): Promise<ResultStream<Row>> {
  const answer = await readJsonAnswer(bytes);
  const decode = rowsDecoder(answer.columns);
  async function* batches(): AsyncIterable<Row[]> {
    for await (const rows of answer.batches) yield decode(rows) as Row[];
  }
  return { ...answer, batches: batches() };
}

export async function collect<Row>({ id, columns, batches, summary }: ResultStream<Row>): Promise<Result<Row>> {
  const rows: Row[] = [];
  for await (const batch of batches) for (const row of batch) rows.push(row);
  return { id, columns, rows, ...summary() };
}
