import { type Chunk, UNPARTITIONED } from "../plan/fragment.js";
import { type Aggregation, aggregationTypes } from "../plan/plan.js";
import type { DataType } from "../types.js";
import type { Batch } from "../vector/vector.js";
import { BatchBuffer } from "./batches.js";
import { GroupedStates } from "./grouped-states.js";
import { partitionStates, toChunk } from "./partition.js";
import type { SinkOperator } from "./sink.js";
import { DEFAULT_TUNING, type Limits, memoryExceeded, type Tuning } from "./tuning.js";

/** The partial step: one shard's rows to states. When grouping does not reduce, each row leaves as its own state. */
export class PartialOperator implements SinkOperator {
  private readonly types: readonly DataType[];
  private readonly tuning: Tuning;
  private readonly grouped: GroupedStates;
  private rows = 0;
  private ungrouped?: BatchBuffer;

  constructor(
    private readonly aggregation: Aggregation,
    private readonly limits: Limits,
  ) {
    this.types = aggregationTypes(aggregation);
    this.tuning = { ...DEFAULT_TUNING, ...limits.tuning };
    this.grouped = new GroupedStates(aggregation);
  }

  push(batch: Batch): Iterable<Chunk> {
    if (this.ungrouped === undefined && this.failsToReduce()) {
      this.ungrouped = new BatchBuffer(this.types);
      this.ungrouped.append(this.grouped.drain());
    }
    if (this.ungrouped === undefined) this.grouped.add(batch);
    else this.ungrouped.append(this.grouped.rowStates(batch));
    this.rows += batch.length;
    const { bytes } = this.ungrouped ?? this.grouped;
    if (bytes > Math.max(this.limits.memory, 4 * DEFAULT_TUNING.flushBytes)) {
      throw memoryExceeded("The state of one batch of rows", this.limits.memory);
    }
    return bytes >= this.tuning.flushBytes ? this.flush() : [];
  }

  finish(): Iterable<Chunk> {
    return this.rows > 0 ? this.flush() : [];
  }

  private failsToReduce(): boolean {
    const { skipRows, skipRatio } = this.tuning;
    return this.aggregation.keys.length > 0 && this.rows >= skipRows && this.grouped.count >= this.rows * skipRatio;
  }

  private flush(): Iterable<Chunk> {
    const source = this.ungrouped ?? this.grouped;
    const { bytes } = source;
    const states = source.drain();
    this.rows = 0;
    const large = states.length >= this.tuning.partitionGroups || bytes >= this.tuning.partitionBytes;
    if (large && this.aggregation.keys.length > 0) return partitionStates(this.aggregation, states);
    return [toChunk(this.types, states, UNPARTITIONED)];
  }
}
