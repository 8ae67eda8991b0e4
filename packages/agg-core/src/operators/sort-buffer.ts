import type { SortKey } from "../plan/expr.js";
import { compileExpr } from "../scalar/evaluate.js";
import type { Evaluator } from "../scalar/function.js";
import type { DataType } from "../types.js";
import type { Batch } from "../vector/vector.js";
import { BatchBuffer, sliceBatch, takeBatch } from "./batches.js";
import { type SortColumn, sortComparator, sortedRows } from "./sort.js";

const MIN_SPARE_ROWS = 1024;

/**
 * Collects rows and gives the first `limit` in sorted order. Each row is kept with its evaluated keys, which follow
 * its own columns in what `drain` gives.
 */
export class SortBuffer {
  /** The types of a row with its keys. */
  readonly types: readonly DataType[];
  private readonly evaluators: readonly Evaluator[];
  private readonly buffer: BatchBuffer;
  /** The last row that makes the limit so far. A later row must sort before it to matter. */
  private cutoff?: Batch;

  constructor(
    rowTypes: readonly DataType[],
    private readonly order: readonly SortKey[],
    private readonly limit: number,
  ) {
    this.types = [...rowTypes, ...order.map((key) => key.expr.type)];
    this.evaluators = order.map((key) => compileExpr(key.expr));
    this.buffer = new BatchBuffer(this.types);
  }

  get bytes(): number {
    return this.buffer.bytes;
  }

  add(batch: Batch): void {
    const keyed = { ...batch, columns: [...batch.columns, ...this.evaluators.map((evaluate) => evaluate(batch))] };
    this.buffer.append(this.cutoff === undefined ? keyed : this.rowsBefore(this.cutoff, keyed));
    if (this.buffer.length < 2 * this.limit + MIN_SPARE_ROWS) return;
    const best = this.drain();
    this.buffer.append(best);
    if (best.length > 0) this.cutoff = sliceBatch(best, best.length - 1, best.length);
  }

  /** Adds rows that `drain` gave, keys included. */
  addKeyed(batch: Batch): void {
    this.buffer.append(batch);
  }

  drain(): Batch {
    const rows = this.buffer.drain();
    return takeBatch(rows, sortedRows(this.keysOf(rows), rows.length).subarray(0, this.limit));
  }

  keysOf({ columns }: Batch): SortColumn[] {
    const first = columns.length - this.order.length;
    return this.order.map((key, index) => ({ ...key, vector: columns[first + index] }));
  }

  withoutKeys({ length, columns }: Batch): Batch {
    return { length, columns: columns.slice(0, columns.length - this.order.length) };
  }

  private rowsBefore(cutoff: Batch, batch: Batch): Batch {
    const compare = sortComparator(this.keysOf(batch), this.keysOf(cutoff));
    const rows = new Int32Array(batch.length);
    let count = 0;
    for (let row = 0; row < batch.length; row++) if (compare(row, 0) < 0) rows[count++] = row;
    return takeBatch(batch, rows.subarray(0, count));
  }
}
