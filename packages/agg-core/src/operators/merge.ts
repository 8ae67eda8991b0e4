import { findFamily } from "../aggregate/registry.js";
import { hashKeys } from "../group/group-table.js";
import { column } from "../plan/expr.js";
import type { Chunk, Pipeline } from "../plan/fragment.js";
import { type Aggregation, aggregationTypes } from "../plan/plan.js";
import { BATCH_ROWS, type Batch, expectKind, type StructVector } from "../vector/vector.js";
import { slices, takeBatch } from "./batches.js";
import { GroupedStates } from "./grouped-states.js";
import { PARTITION_BITS } from "./partition.js";
import { toChunk } from "./sink.js";
import { lastStepsOf } from "./state-uses.js";
import { DEFAULT_TUNING, type Limits, memoryExceeded } from "./tuning.js";

/** Batches of keys and states in shard order. Each call reads them again from the start. */
export type StateSource = () => Iterable<Batch>;

/** The keys whose hash has `value` in the `bits` bits after the partition's. */
interface KeyRange {
  readonly bits: number;
  readonly value: number;
}

/** Gives a small stand-in for all of one group's states. */
type Condenser = (source: StateSource) => StructVector;

const SPLIT_BITS = 2;
const MAX_RANGE_BITS = 32 - PARTITION_BITS;

/**
 * The merge: a left fold of each group's states. Too many groups for one pass are taken a range of hashes at a time,
 * which changes no group's fold. A caller that names the pipeline which reads the result lets one group be larger than
 * memory, where its family can condense it.
 */
export function* mergeStates(
  aggregation: Aggregation,
  source: StateSource,
  limits: Limits,
  reader?: Pick<Pipeline, "steps" | "sink">,
): Iterable<Batch> {
  const condensers = new Map<number, Condenser>();
  for (const [index, { family }] of aggregation.states.entries()) {
    const place = aggregation.keys.length + index;
    const { condense } = findFamily(family);
    const calls = condense && reader && lastStepsOf(place, reader);
    if (calls) condensers.set(place, (states) => condense(() => columnOf(states, place), calls));
  }
  const pending: KeyRange[] = [{ bits: 0, value: 0 }];
  for (let range = pending.pop(); range !== undefined; range = pending.pop()) {
    const states = inRange(aggregation, source, range);
    const canSplit = range.bits < MAX_RANGE_BITS;
    const merged = fold(aggregation, states, limits, (groups) => canSplit && (groups > 1 || condensers.size > 0));
    const batches = merged?.drain(BATCH_ROWS) ?? condenseGroup(aggregation, states, limits, condensers);
    if (batches !== undefined) yield* batches;
    else pending.push(...split(range).reverse());
  }
}

/** Cuts states into hash partitions, without merging them. */
export function* partitionStates(aggregation: Aggregation, source: StateSource): Iterable<Chunk> {
  const grouped = new GroupedStates(mergingAggregation(aggregation));
  try {
    for (const states of source()) for (const batch of slices(states, BATCH_ROWS)) grouped.addApart(batch);
    const types = aggregationTypes(aggregation);
    for (const [partition, states] of grouped.drainPartitions()) yield toChunk(types, states, partition);
  } finally {
    grouped.clear();
  }
}

/** Once the states pass `mergeBytes`, it gives up if `hasOtherWay` holds for the number of groups. */
function fold(
  aggregation: Aggregation,
  source: StateSource,
  limits: Limits,
  hasOtherWay: (groups: number) => boolean,
): GroupedStates | undefined {
  const { mergeBytes } = { ...DEFAULT_TUNING, ...limits.tuning };
  const grouped = new GroupedStates(mergingAggregation(aggregation));
  try {
    for (const states of source()) {
      for (const batch of slices(states, BATCH_ROWS)) {
        grouped.add(batch);
        const { bytes } = grouped;
        if (bytes <= mergeBytes) continue;
        if (hasOtherWay(grouped.count)) return void grouped.clear();
        if (bytes > limits.memory) throw memoryExceeded("The state of one group", limits.memory);
      }
    }
  } catch (error) {
    grouped.clear();
    throw error;
  }
  return grouped;
}

/** The states of the source's one group, or `undefined` if it has more. */
function condenseGroup(
  aggregation: Aggregation,
  source: StateSource,
  limits: Limits,
  condensers: ReadonlyMap<number, Condenser>,
): Iterable<Batch> | undefined {
  if (condensers.size === 0) return undefined;
  const isFolded = (_: unknown, place: number): boolean => !condensers.has(place);
  const states = aggregation.states.filter((state, index) => isFolded(state, aggregation.keys.length + index));
  function* others(): Iterable<Batch> {
    for (const { length, columns } of source()) yield { length, columns: columns.filter(isFolded) };
  }
  const folded = fold({ ...aggregation, states }, others, limits, (groups) => groups > 1);
  if (folded?.count !== 1) return void folded?.clear();
  return (function* () {
    for (const { columns } of folded.drain(1)) {
      const all = [...columns];
      for (const [place, condense] of condensers) all.splice(place, 0, condense(source));
      yield { length: 1, columns: all };
    }
  })();
}

function* columnOf(source: StateSource, place: number): Iterable<StructVector> {
  for (const { columns } of source()) yield expectKind(columns[place], "struct");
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

function inRange({ keys }: Aggregation, source: StateSource, { bits, value }: KeyRange): StateSource {
  if (bits === 0) return source;
  const types = keys.map((key) => key.type);
  return function* () {
    for (const states of source()) {
      const hashes = hashKeys(types, states.columns.slice(0, keys.length), states.length);
      const rows = new Int32Array(hashes.length);
      let count = 0;
      for (let row = 0; row < hashes.length; row++) {
        if ((hashes[row] << PARTITION_BITS) >>> (32 - bits) === value) rows[count++] = row;
      }
      yield takeBatch(states, rows.subarray(0, count));
    }
  };
}
