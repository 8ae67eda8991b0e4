import { TributaryError } from "./error.js";
import { collect, decoded, QueryRunner, requestBody } from "./runner.js";
import { readEvents } from "./streams.js";
import { Transport } from "./transport.js";
import type {
  CallOptions,
  Download,
  Format,
  FunctionInfo,
  QueryEvent,
  QueryOptions,
  QueryStatus,
  Result,
  SubmitOptions,
  TableInfo,
  Value,
  WorkerInfo,
} from "./types.js";

export interface ClientOptions {
  /** The coordinator, such as `http://127.0.0.1:8080`. */
  readonly url: string | URL;
  readonly token?: string;
}

const MEDIA_TYPES: Readonly<Record<Format, string>> = {
  json: "application/json",
  ndjson: "application/x-ndjson",
  csv: "text/csv",
  arrow: "application/vnd.apache.arrow.stream",
  parquet: "application/vnd.apache.parquet",
};

/** A query that is over sooner is not watched, and so costs one request. */
const WATCH_AFTER_MS = 100;

/** A coordinator's HTTP interface. */
export class Client extends QueryRunner<QueryOptions> {
  private readonly transport: Transport;

  constructor({ url, token }: ClientOptions) {
    super();
    this.transport = new Transport(url, token);
  }

  async download(sql: string, format: Format, options: QueryOptions = {}): Promise<Download> {
    // The id is ours, so that the query can be watched before the response begins.
    const id = randomId();
    const stopWatching = this.watch(id, options);
    try {
      const bytes = await this.transport.bytes("v1/query", {
        method: "POST",
        headers: { accept: MEDIA_TYPES[format], "x-query-id": id },
        body: requestBody(sql, options),
        signal: options.signal,
      });
      return { id, bytes: this.explained(id, bytes, stopWatching) };
    } catch (error) {
      stopWatching();
      throw error;
    }
  }

  /** Starts a query in the background. */
  submit(sql: string, options: SubmitOptions = {}): Promise<QueryStatus> {
    const { signal } = options;
    return this.transport.json("v1/queries", { method: "POST", body: requestBody(sql, options), signal });
  }

  /** Waits for a background query and gives all its rows. */
  async result<Row = Value[]>(id: string, options: CallOptions = {}): Promise<Result<Row>> {
    return collect(await decoded<Row>(await this.downloadResult(id, "json", options)));
  }

  /** Waits for a background query and gives the bytes of its result in a format. */
  async downloadResult(id: string, format: Format, { signal }: CallOptions = {}): Promise<Download> {
    const headers = { accept: MEDIA_TYPES[format] };
    return { id, bytes: await this.transport.bytes(`${queryPath(id)}/result`, { headers, signal }) };
  }

  status(id: string, { signal }: CallOptions = {}): Promise<QueryStatus> {
    return this.transport.json(queryPath(id), { signal });
  }

  /** A query's progress and running answers, up to the event `done`. */
  async *events(id: string, { signal }: CallOptions = {}): AsyncIterable<QueryEvent> {
    yield* readEvents(await this.transport.bytes(`${queryPath(id)}/events`, { signal }));
  }

  /** Resolves once the query has stopped. A query that had already ended stays as it was. */
  cancel(id: string, { signal }: CallOptions = {}): Promise<QueryStatus> {
    return this.transport.json(queryPath(id), { method: "DELETE", signal });
  }

  /** Recent queries, the newest first. */
  queries(options: CallOptions = {}): Promise<QueryStatus[]> {
    return this.list("queries", options);
  }

  tables(options: CallOptions = {}): Promise<TableInfo[]> {
    return this.list("tables", options);
  }

  functions(options: CallOptions = {}): Promise<FunctionInfo[]> {
    return this.list("functions", options);
  }

  workers(options: CallOptions = {}): Promise<WorkerInfo[]> {
    return this.list("workers", options);
  }

  private async list<Item>(name: string, { signal }: CallOptions): Promise<Item[]> {
    return (await this.transport.json<Record<string, Item[]>>(`v1/${name}`, { signal }))[name];
  }

  /** Feeds the callbacks until the function that it returns is called. */
  private watch(id: string, { onProgress, onPreview }: QueryOptions): () => void {
    if (!onProgress && !onPreview) return () => {};
    const watching = new AbortController();
    const follow = async (): Promise<void> => {
      try {
        for await (const next of this.events(id, { signal: watching.signal })) {
          if (next.event === "preview") onPreview?.(next.data);
          else onProgress?.(next.data);
        }
      } catch (error) {
        // The query itself reports what goes wrong with it. A 404 means that it has not arrived yet.
        if (!(error instanceof TributaryError) && !watching.signal.aborted) throw error;
        if ((error as TributaryError).status === 404) timer = setTimeout(follow, WATCH_AFTER_MS);
      }
    };
    let timer = setTimeout(follow, WATCH_AFTER_MS);
    return () => {
      clearTimeout(timer);
      watching.abort();
    };
  }

  /** A query that fails half-way breaks off its response, and its status tells why. */
  private async *explained(id: string, bytes: AsyncIterable<Uint8Array>, onEnd: () => void): AsyncIterable<Uint8Array> {
    try {
      yield* bytes;
    } catch (error) {
      const status = error instanceof TributaryError ? await this.status(id).catch(() => undefined) : undefined;
      throw status?.error ? new TributaryError(status.error, { cause: error }) : error;
    } finally {
      onEnd();
    }
  }
}

function queryPath(id: string): string {
  return `v1/queries/${encodeURIComponent(id)}`;
}

/** `crypto.randomUUID` is missing from pages that are not served over HTTPS. */
function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}
