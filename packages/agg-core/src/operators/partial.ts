import { type Chunk, UNPARTITIONED } from "../plan/fragment.js";
import { type Aggregation, aggregationTypes } from "../plan/plan.js";
import type { DataType } from "../types.js";
import type { Batch } from "../vector/vector.js";
import { GroupedStates } from "./grouped-states.js";
import { type SinkOperator, toChunk } from "./sink.js";
import { DEFAULT_TUNING, type Limits, memoryExceeded, type Tuning } from "./tuning.js";

/** The partial step: one shard's rows to states. When grouping does not reduce, each row leaves as its own state. */
export class PartialOperator implements SinkOperator {
  private readonly types: readonly DataType[];
  private readonly tuning: Tuning;
  private readonly grouped: GroupedStates;
  /** Since the last flush. */
  private rows = 0;
  private skipping = false;

  constructor(
    private readonly aggregation: Aggregation,
    private readonly limits: Limits,
  ) {
    this.types = aggregationTypes(aggregation);
    this.tuning = { ...DEFAULT_TUNING, ...limits.tuning };
    this.grouped = new GroupedStates(aggregation);
  }

  push(batch: Batch): Iterable<Chunk> {
    this.skipping ||= this.failsToReduce();
    if (this.skipping) this.grouped.addApart(batch);
    else this.grouped.add(batch);
    this.rows += batch.length;
    const { bytes } = this.grouped;
    if (bytes > Math.max(this.limits.memory, 4 * DEFAULT_TUNING.flushBytes)) {
      throw memoryExceeded("The state of one batch of rows", this.limits.memory);
    }
    return bytes >= this.tuning.flushBytes ? this.flush() : [];
  }

  finish(): Iterable<Chunk> {
    return this.rows > 0 ? this.flush() : [];
  }

  close(): void {
    this.grouped.clear();
  }

  private failsToReduce(): boolean {
    const { skipRows, skipRatio } = this.tuning;
    return this.aggregation.keys.length > 0 && this.rows >= skipRows && this.grouped.count >= this.rows * skipRatio;
  }

  private *flush(): Iterable<Chunk> {
    const { grouped, tuning, types } = this;
    this.rows = 0;
    const large = grouped.count >= tuning.partitionGroups || grouped.bytes >= tuning.partitionBytes;
    if (large && this.aggregation.keys.length > 0) {
      for (const [partition, states] of grouped.drainPartitions()) yield toChunk(types, states, partition);
    } else {
      for (const states of grouped.drain(grouped.count)) yield toChunk(types, states, UNPARTITIONED);
    }
  }
}
