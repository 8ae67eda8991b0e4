import type { Aggregation, Chunk, DataType, Limits, Sink, SortKey, Step } from "@tributary/agg-core";
import type { Payload } from "./spill-file.js";

/** What happens to the rows that a part of the plan gives. */
export interface Downstream {
  readonly steps: readonly Step[];
  readonly sink: Sink;
}

/** Rows `start` up to `end` (which may be `Infinity`) of an order, or of the input as it is if `order` is empty. */
export interface Arrangement {
  readonly order: readonly SortKey[];
  readonly start: number;
  readonly end: number;
}

export type Work =
  /** Cuts states that came unpartitioned into partitions, without merging them. */
  | { readonly kind: "partition"; readonly aggregation: Aggregation }
  | { readonly kind: "merge"; readonly aggregation: Aggregation; readonly downstream: Downstream }
  | ({ readonly kind: "arrange"; readonly types: readonly DataType[]; readonly downstream: Downstream } & Arrangement);

/** A job is a pure function of its inputs and leaves nothing on its thread, so a thread can be stopped at any time. */
export interface MergeJob {
  readonly work: Work;
  readonly inputs: readonly Payload[];
}

export type MergeOutput = Chunk | { readonly spilledBytes: number };

export interface MergeSettings extends Limits {
  readonly spillDir: string;
  /** A sort spills a run when it holds this much. */
  readonly sortBytes: number;
}
