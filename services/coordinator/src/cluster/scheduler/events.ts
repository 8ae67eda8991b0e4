import type { ErrorData } from "@tributary/agg-core";

/**
 * Why a task ended early. `user`: the query or its data is at fault. `crash`: the worker lives, but could not do it.
 * `lost`: the worker died or the connection broke.
 */
export type Fault = "user" | "crash" | "lost";

/** A run is a list of shards to be done once each. A task is some of them, tried in order on one worker. */
export type SchedulerEvent =
  /** A worker's name stands for one life of one process. */
  | { readonly kind: "joined"; readonly worker: string; readonly threads: number }
  /** It gets no more tasks. Those it has end by their own events. */
  | { readonly kind: "left"; readonly worker: string }
  /** `rows` has each shard's size. With `only`, no other worker has the shards. */
  | { readonly kind: "submitted"; readonly run: number; readonly rows: readonly number[]; readonly only?: string }
  | { readonly kind: "cancelled"; readonly run: number }
  /** The task's next shard has arrived whole. The last one ends the task. */
  | { readonly kind: "delivered"; readonly task: number }
  | { readonly kind: "faulted"; readonly task: number; readonly fault: Fault; readonly error: ErrorData }
  | { readonly kind: "tick" };

export type Outcome =
  | { readonly kind: "complete" }
  | { readonly kind: "rejected"; readonly error: ErrorData }
  | { readonly kind: "poisoned"; readonly shard: number; readonly attempts: number; readonly error: ErrorData }
  | { readonly kind: "unreachable" };

export interface Start {
  readonly kind: "start";
  readonly run: number;
  readonly task: number;
  readonly worker: string;
  readonly shards: readonly number[];
}

export type Decision =
  | Start
  /** The delivery just reported is the one that counts. */
  | { readonly kind: "commit"; readonly run: number; readonly shard: number }
  | { readonly kind: "stop"; readonly task: number }
  /** All of the run's tasks have ended or been stopped. */
  | { readonly kind: "end"; readonly run: number; readonly outcome: Outcome };
