import type { Chunk, ErrorData, Fragment, Shard, TableRef, TableSnapshot } from "@tributary/agg-core";

/** One fragment to run on each of some shards, in turn. */
export interface Task {
  readonly queryId: string;
  readonly fragment: Fragment;
  readonly shards: readonly Shard[];
}

export interface ShardStats {
  readonly rowsRead: number;
  readonly bytesRead: number;
  /** Whether statistics or partition values showed that no row of the shard can pass the filter. */
  readonly pruned: boolean;
  readonly elapsedMs: number;
}

/** `shard` is a place in the task's list. A shard's output is whole only once its `done` has arrived. */
export type TaskEvent =
  | { readonly kind: "chunk"; readonly shard: number; readonly chunk: Chunk }
  | { readonly kind: "done"; readonly shard: number; readonly stats: ShardStats }
  /** It ends the task. With a 4xx status the data or the query is at fault, and another attempt would fail alike. */
  | { readonly kind: "failed"; readonly shard: number; readonly error: ErrorData };

export interface DescribeRequest {
  readonly queryId: string;
  readonly table: TableRef;
  readonly shardRows: number;
  /** The session's zone, in which text files' timestamps without one are read. */
  readonly timeZone: string;
}

/** A worker, in this process or behind gRPC. It keeps nothing between calls but caches. */
export interface WorkerApi {
  listTables(signal: AbortSignal): Promise<readonly string[]>;
  describe(request: DescribeRequest, signal: AbortSignal): Promise<TableSnapshot>;
  run(task: Task, signal: AbortSignal): AsyncIterable<TaskEvent>;
}
