export type Dialect = "spark" | "velox" | "dli";
export type Format = "json" | "ndjson" | "csv" | "arrow" | "parquet";

/**
 * BIGINT is always a `bigint`, and BINARY a `Uint8Array`. DECIMAL, dates and timestamps are strings, which keep every
 * digit. A struct is an object, and a map an array of `[key, value]` pairs.
 */
export type Value = null | boolean | number | bigint | string | Uint8Array | Value[] | { [field: string]: Value };

/** A `Date` is a TIMESTAMP. `{type, value}` gives any other type, with the value as JSON answers spell it. */
export type Parameter =
  | null
  | boolean
  | number
  | bigint
  | string
  | Date
  | Uint8Array
  | readonly Parameter[]
  | { readonly type: string; readonly value: unknown };

export interface Column {
  readonly name: string;
  /** Spark's simple string, such as `array<decimal(13,4)>`. */
  readonly type: string;
}

export interface Stats {
  readonly elapsed_ms: number;
  readonly rows_read: number;
  readonly bytes_read: number;
  readonly shards: number;
  readonly shards_cached: number;
  readonly shards_pruned: number;
  readonly workers: number;
  readonly retries: number;
  readonly state_bytes: number;
  readonly spilled_bytes: number;
}

/** What is known once the last row has come. */
export interface Summary {
  readonly warnings: readonly string[];
  readonly stats: Stats;
}

export interface Result<Row = Value[]> extends Summary {
  readonly id: string;
  readonly columns: readonly Column[];
  readonly rows: Row[];
}

export interface ResultStream<Row = Value[]> {
  readonly id: string;
  readonly columns: readonly Column[];
  /** To be read once. Leaving the loop cancels the query. */
  readonly batches: AsyncIterable<Row[]>;
  /** To be called after the last batch. */
  summary(): Summary;
}

export interface Download {
  readonly id: string;
  /** To be read once. Leaving the loop cancels the query. */
  readonly bytes: AsyncIterable<Uint8Array>;
}

export interface ErrorDetails {
  readonly code: string;
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

/** One shard, or `shards_per_cell` neighbouring ones. */
export interface ProgressCell {
  readonly state: "pending" | "running" | "retried" | "done" | "cached" | "pruned";
  readonly worker?: string;
  readonly retries: number;
}

export interface Progress {
  readonly shards: number;
  readonly shards_done: number;
  /** These two are left out of the list of queries. */
  readonly shards_per_cell?: number;
  readonly cells?: readonly ProgressCell[];
}

export interface QueryStatus {
  readonly id: string;
  readonly status: "queued" | "running" | "succeeded" | "failed" | "cancelled";
  readonly sql: string;
  readonly background: boolean;
  readonly created_at: string;
  readonly progress: Progress;
  readonly warnings: readonly string[];
  readonly columns?: readonly Column[];
  readonly stats?: Stats;
  readonly error?: ErrorDetails;
}

/** The answer over the shards that are done so far. */
export interface Preview {
  readonly provisional: true;
  readonly shards_done: number;
  readonly columns: readonly Column[];
  readonly rows: Value[][];
}

export type QueryEvent =
  | { readonly event: "progress" | "done"; readonly data: QueryStatus }
  | { readonly event: "preview"; readonly data: Preview };

export interface TableInfo {
  readonly name: string;
  readonly columns: readonly (Column & { readonly unreadable?: string })[];
  readonly error?: ErrorDetails;
}

export interface FunctionInfo {
  readonly name: string;
  readonly kind: "aggregate" | "scalar";
  readonly aliases: readonly string[];
  readonly signature: string;
  readonly summary: string;
  readonly example: { readonly sql: string; readonly result: string };
}

export interface WorkerInfo {
  readonly address: string;
  readonly healthy: boolean;
  readonly threads: number;
  readonly running_tasks: number;
}

export interface CallOptions {
  /** Aborting makes the call reject with the signal's reason, and stops a query that is not in the background. */
  readonly signal?: AbortSignal;
}

export interface SubmitOptions extends CallOptions {
  readonly dialect?: Dialect;
  readonly params?: Readonly<Record<string, Parameter>>;
  readonly settings?: Readonly<Record<string, string | number | boolean>>;
}

export interface QueryOptions extends SubmitOptions {
  /** Called several times a second while the query runs, and not at all for a quick one. */
  readonly onProgress?: (status: QueryStatus) => void;
  /** Called with the running answer of a query that has few groups. */
  readonly onPreview?: (preview: Preview) => void;
}
