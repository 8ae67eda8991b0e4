import { type Chunk, type RowSink, UNPARTITIONED } from "../plan/fragment.js";
import type { DataType } from "../types.js";
import { BATCH_ROWS, type Batch } from "../vector/vector.js";
import { BatchBuffer, sliceBatch, slices } from "./batches.js";
import { type SinkOperator, toChunk } from "./sink.js";
import { SortBuffer } from "./sort-buffer.js";
import { memoryExceeded } from "./tuning.js";

/** Smaller batches are gathered, so that a chunk is worth its header. */
const MIN_CHUNK_ROWS = BATCH_ROWS / 8;
const MAX_GATHERED_BYTES = 1 << 20;

/** Passes on the first `limit` rows as they come. */
export class RowsOperator implements SinkOperator {
  private readonly gathered: BatchBuffer;

  constructor(
    private readonly types: readonly DataType[],
    private remaining: number,
  ) {
    this.gathered = new BatchBuffer(types);
  }

  get full(): boolean {
    return this.remaining === 0;
  }

  push(input: Batch): Iterable<Chunk> {
    const batch = sliceBatch(input, 0, this.remaining);
    this.remaining -= batch.length;
    if (this.gathered.length === 0 && batch.length >= MIN_CHUNK_ROWS)
      return [toChunk(this.types, batch, UNPARTITIONED)];
    this.gathered.append(batch);
    return this.gathered.length >= BATCH_ROWS || this.gathered.bytes >= MAX_GATHERED_BYTES ? this.finish() : [];
  }

  finish(): Iterable<Chunk> {
    return this.gathered.length > 0 ? [toChunk(this.types, this.gathered.drain(), UNPARTITIONED)] : [];
  }
}

/** Keeps the first `limit` rows of an order. */
export class TopRowsOperator implements SinkOperator {
  private readonly best: SortBuffer;

  constructor(
    private readonly types: readonly DataType[],
    { order, limit }: RowSink,
    private readonly memory: number,
  ) {
    this.best = new SortBuffer(types, order, limit);
  }

  push(batch: Batch): Iterable<Chunk> {
    this.best.add(batch);
    if (this.best.bytes > this.memory) throw memoryExceeded("The top of an ORDER BY with LIMIT", this.memory);
    return [];
  }

  *finish(): Iterable<Chunk> {
    for (const batch of slices(this.best.withoutKeys(this.best.drain()), BATCH_ROWS)) {
      yield toChunk(this.types, batch, UNPARTITIONED);
    }
  }
}
