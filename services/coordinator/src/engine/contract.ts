import type { DialectName, Field } from "@tributary/agg-core";

export interface QueryRequest {
  readonly sql: string;
  readonly dialect?: DialectName;
  /** Plain JSON, or `{type, value}` for any other type. */
  readonly params?: Readonly<Record<string, unknown>>;
  readonly settings?: Readonly<Record<string, string>>;
}

/** Named as in the HTTP interface. */
export interface QueryStats {
  elapsed_ms: number;
  rows_read: number;
  bytes_read: number;
  shards: number;
  shards_cached: number;
  shards_pruned: number;
  workers: number;
  retries: number;
  state_bytes: number;
  spilled_bytes: number;
}

/** Rows as encapsulated Arrow IPC record batch messages of `columns`; `decodeBatch` reads one. */
export interface ResultRows {
  readonly columns: readonly Field[];
  readonly batches: AsyncIterable<Uint8Array>;
}

/** The work happens as `batches` is read, once. Reading it to its end, or leaving the loop, frees what it holds. */
export interface QueryResult extends ResultRows {
  readonly id: string;
  readonly warnings: readonly string[];
  /** The settings in force for the last statement. */
  readonly settings: ReadonlyMap<string, string>;
  /** The figures so far, and the final ones once `batches` has ended. */
  stats(): QueryStats;
  /**
   * The answer over the shards that are complete so far. It is `undefined` unless the query is one aggregation with
   * few groups. Asking does not change the final answer.
   */
  preview(): Promise<ResultRows | undefined>;
}

export interface ShardProgress {
  /** The shard's number within the query, from 0 to `stats().shards` - 1. */
  readonly shard: number;
  readonly state: "running" | "done" | "cached" | "pruned" | "retried";
  readonly worker?: string;
}

export interface QueryControl {
  readonly id: string;
  readonly signal: AbortSignal;
  readonly onShard?: (progress: ShardProgress) => void;
}

/** Plans queries, hands their shards to the cluster, and merges the states on its own threads. */
export interface QueryEngine {
  /** Resolves once the last statement is planned. */
  query(request: QueryRequest, control: QueryControl): Promise<QueryResult>;
  close(): Promise<void>;
}
