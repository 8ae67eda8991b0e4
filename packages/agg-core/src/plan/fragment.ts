import type { DataType } from "../types.js";
import type { SortKey } from "./expr.js";
import { type Aggregation, aggregationTypes, outputTypes, type Source, type Step, stepTypes } from "./plan.js";

/** Gives rows: the first `limit` (which may be `Infinity`) in the order of `order`, or as they come if it is empty. */
export interface RowSink {
  readonly kind: "rows";
  readonly order: readonly SortKey[];
  readonly limit: number;
}

/** How a fragment ends: in partial states, or in rows. */
export type Sink = Aggregation | RowSink;

/** Batches that come from an earlier part of the plan. */
export interface Exchange {
  readonly kind: "exchange";
  readonly types: readonly DataType[];
}

export interface Pipeline {
  readonly source: Source | Exchange;
  readonly steps: readonly Step[];
  readonly sink: Sink;
}

/** The part of a plan that runs on each shard by itself. */
export interface Fragment extends Pipeline {
  readonly source: Source;
}

/** The number of hash partitions. It is part of what makes an answer's row order the same on every run. */
export const PARTITIONS = 64;
/** The partition of rows, and of states too few to be worth splitting. */
export const UNPARTITIONED = -1;

/** A piece of a fragment's output. */
export interface Chunk {
  readonly partition: number;
  readonly rows: number;
  /** One encapsulated Arrow IPC record batch message. It fills its own buffer, so it can move between threads. */
  readonly bytes: Uint8Array;
}

/** The types of the columns in a pipeline's chunks. */
export function fragmentTypes({ source, steps, sink }: Pipeline): readonly DataType[] {
  if (sink.kind === "aggregate") return aggregationTypes(sink);
  return steps.reduce(stepTypes, source.kind === "exchange" ? source.types : outputTypes(source));
}
