import { encodeBatch } from "../ipc/encode.js";
import type { Chunk } from "../plan/fragment.js";
import type { DataType } from "../types.js";
import type { Batch } from "../vector/vector.js";

/** The end of a pipeline. What a call gives must be read before the next call. */
export interface SinkOperator {
  push(batch: Batch): Iterable<Chunk>;
  finish(): Iterable<Chunk>;
  /** Frees what it holds, however the pipeline ended. */
  close?(): void;
  /** Set once further input would change nothing. */
  readonly full?: boolean;
}

export function toChunk(types: readonly DataType[], batch: Batch, partition: number): Chunk {
  return { partition, rows: batch.length, bytes: encodeBatch(types, batch) };
}
