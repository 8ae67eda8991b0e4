import type { DataType } from "../types.js";
import { createBuilder, type VectorBuilder } from "../vector/builder.js";
import { slice, take } from "../vector/take.js";
import type { Batch } from "../vector/vector.js";

export function takeBatch(batch: Batch, rows: Int32Array): Batch {
  return { length: rows.length, columns: batch.columns.map((column) => take(column, rows)) };
}

export function sliceBatch(batch: Batch, start: number, end: number): Batch {
  const stop = Math.min(end, batch.length);
  return { length: stop - start, columns: batch.columns.map((column) => slice(column, start, stop)) };
}

/** The batch in slices of at most `rows` rows. */
export function* slices(batch: Batch, rows: number): Iterable<Batch> {
  for (let start = 0; start < batch.length; start += rows) yield sliceBatch(batch, start, start + rows);
}

/** The same rows in batches of exactly `rows` rows, but for the last, wherever the input was cut. */
export function* evenBatches(types: readonly DataType[], input: Iterable<Batch>, rows: number): Iterable<Batch> {
  const buffer = new BatchBuffer(types);
  for (const batch of input) {
    for (let start = 0; start < batch.length; ) {
      const piece = sliceBatch(batch, start, start + rows - buffer.length);
      buffer.append(piece);
      start += piece.length;
      if (buffer.length === rows) yield buffer.drain();
    }
  }
  if (buffer.length > 0) yield buffer.drain();
}

/** Keeps copies of batches, end to end. */
export class BatchBuffer {
  length = 0;
  private columns: VectorBuilder[];

  constructor(private readonly types: readonly DataType[]) {
    this.columns = types.map(createBuilder);
  }

  get bytes(): number {
    return this.columns.reduce((sum, column) => sum + column.bytes, 0);
  }

  append(batch: Batch): void {
    for (const [index, column] of this.columns.entries()) column.append(batch.columns[index]);
    this.length += batch.length;
  }

  /** Hands over all rows and starts again. */
  drain(): Batch {
    const batch = { length: this.length, columns: this.columns.map((column) => column.view()) };
    this.columns = this.types.map(createBuilder);
    this.length = 0;
    return batch;
  }
}
