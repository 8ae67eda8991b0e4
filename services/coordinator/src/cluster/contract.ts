import type { Chunk, TableSnapshot } from "@tributary/agg-core";
import type { DescribeRequest, ShardStats, Task } from "@tributary/wire";

/** One try at one shard. It ends in exactly one of `commit` and `discard`; each shard has exactly one commit. */
export interface Attempt {
  /** Takes over the chunk's buffer. The caller waits before it reads on; a rejection fails the query. */
  add(chunk: Chunk): Promise<void>;
  commit(stats: ShardStats): void;
  /** The attempt failed, was cancelled or lost to another. */
  discard(): void;
}

/** Opens an attempt at the shard in this place of the task's list, when a worker is given it. */
export type BeginAttempt = (shard: number, worker: string) => Attempt;

export interface WorkerStatus {
  readonly address: string;
  readonly healthy: boolean;
  readonly threads: number;
  readonly runningTasks: number;
}

/** All workers as one. It hides which of them there are, and what goes wrong with them. */
export interface Cluster {
  listTables(signal: AbortSignal): Promise<readonly string[]>;
  describe(request: DescribeRequest, signal: AbortSignal): Promise<TableSnapshot>;
  /**
   * Resolves once every shard is committed, in any order. The shards of a scan are objects that `describe` gave.
   * On abort it rejects with the signal's reason.
   */
  run(task: Task, begin: BeginAttempt, signal: AbortSignal): Promise<void>;
  workers(): readonly WorkerStatus[];
  close(): Promise<void>;
}
