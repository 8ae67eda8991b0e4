import type { Chunk } from "../plan/fragment.js";
import type { Batch } from "../vector/vector.js";

/** The end of a pipeline. What a call gives must be read before the next call. */
export interface SinkOperator {
  push(batch: Batch): Iterable<Chunk>;
  finish(): Iterable<Chunk>;
  /** Set once further input would change nothing. */
  readonly full?: boolean;
}
