import { column } from "../plan/expr.js";
import type { Aggregation } from "../plan/plan.js";
import { BATCH_ROWS, type Batch } from "../vector/vector.js";
import { slices, takeBatch } from "./batches.js";
import { GroupedStates } from "./grouped-states.js";
import { hashStateKeys, PARTITION_BITS } from "./partition.js";
import { DEFAULT_TUNING, type Limits, memoryExceeded } from "./tuning.js";

/** Batches of keys and states in shard order. Each call reads them again from the start. */
export type StateSource = () => Iterable<Batch>;

/** The keys whose hash has `value` in the `bits` bits after the partition's. */
interface KeyRange {
  readonly bits: number;
  readonly value: number;
}

const SPLIT_BITS = 2;
const MAX_RANGE_BITS = 32 - PARTITION_BITS;

/**
 * The merge: a left fold of each group's states. Too many groups for one pass are taken a range of hashes at a time,
 * which changes no group's fold.
 */
export function* mergeStates(aggregation: Aggregation, source: StateSource, limits: Limits): Iterable<Batch> {
  const pending: KeyRange[] = [{ bits: 0, value: 0 }];
  for (let range = pending.pop(); range !== undefined; range = pending.pop()) {
    const merged = mergeRange(aggregation, source, range, limits);
    if (merged !== undefined) yield* slices(merged, BATCH_ROWS);
    else pending.push(...split(range).reverse());
  }
}

/** Gives `undefined` if the range must be split. */
function mergeRange(aggregation: Aggregation, source: StateSource, range: KeyRange, limits: Limits): Batch | undefined {
  const { mergeBytes } = { ...DEFAULT_TUNING, ...limits.tuning };
  const grouped = new GroupedStates(mergingAggregation(aggregation));
  for (const states of source()) {
    for (const batch of slices(rowsInRange(aggregation, states, range), BATCH_ROWS)) {
      grouped.add(batch);
      const { bytes } = grouped;
      if (bytes <= mergeBytes) continue;
      if (grouped.count > 1 && range.bits < MAX_RANGE_BITS) return undefined;
      if (bytes > limits.memory) throw memoryExceeded("The state of one group", limits.memory);
    }
  }
  return grouped.drain();
}

/** The aggregation that takes the output of `partial` as its input. */
function mergingAggregation(partial: Aggregation): Aggregation {
  const keys = partial.keys.map((key, index) => column(index, key.type));
  const states = partial.states.map(({ family, type, options }, index) => {
    return { family, type, options, input: "states" as const, args: [column(keys.length + index, type)] };
  });
  return { kind: "aggregate", keys, states };
}

function split({ bits, value }: KeyRange): KeyRange[] {
  return Array.from({ length: 1 << SPLIT_BITS }, (_, part) => ({
    bits: bits + SPLIT_BITS,
    value: (value << SPLIT_BITS) | part,
  }));
}

function rowsInRange(aggregation: Aggregation, states: Batch, { bits, value }: KeyRange): Batch {
  if (bits === 0) return states;
  const hashes = hashStateKeys(aggregation, states);
  const rows = new Int32Array(hashes.length);
  let count = 0;
  for (let row = 0; row < hashes.length; row++) {
    if ((hashes[row] << PARTITION_BITS) >>> (32 - bits) === value) rows[count++] = row;
  }
  return takeBatch(states, rows.subarray(0, count));
}
