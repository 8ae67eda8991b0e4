import { hashKeys } from "../group/hash.js";
import { normalizeKey } from "../group/normalize.js";
import { encodeBatch } from "../ipc/encode.js";
import { type Chunk, PARTITIONS } from "../plan/fragment.js";
import { type Aggregation, aggregationTypes } from "../plan/plan.js";
import type { DataType } from "../types.js";
import type { Batch } from "../vector/vector.js";
import { takeBatch } from "./batches.js";

/** Partitions go by the top bits of a key's hash, and a group table's slots by the bottom ones. */
export const PARTITION_BITS = Math.log2(PARTITIONS);

export function toChunk(types: readonly DataType[], batch: Batch, partition: number): Chunk {
  return { partition, rows: batch.length, bytes: encodeBatch(types, batch) };
}

/** The hash of each key in a batch of keys and states. */
export function hashStateKeys({ keys }: Aggregation, states: Batch): Int32Array {
  return hashKeys(
    keys.map((key, index) => normalizeKey(key.type, states.columns[index])),
    states.length,
  );
}

/** One chunk for each partition that has rows in a batch of keys and states. Rows keep their order. */
export function* partitionStates(aggregation: Aggregation, states: Batch): Iterable<Chunk> {
  const types = aggregationTypes(aggregation);
  const { rows, starts } = sortByPartition(hashStateKeys(aggregation, states));
  for (let partition = 0; partition < PARTITIONS; partition++) {
    const own = rows.subarray(starts[partition], starts[partition + 1]);
    if (own.length > 0) yield toChunk(types, takeBatch(states, own), partition);
  }
}

function sortByPartition(hashes: Int32Array): { rows: Int32Array; starts: Int32Array } {
  const shift = 32 - PARTITION_BITS;
  const starts = new Int32Array(PARTITIONS + 1);
  for (let row = 0; row < hashes.length; row++) starts[(hashes[row] >>> shift) + 1]++;
  for (let partition = 0; partition < PARTITIONS; partition++) starts[partition + 1] += starts[partition];
  const next = starts.slice();
  const rows = new Int32Array(hashes.length);
  for (let row = 0; row < hashes.length; row++) rows[next[hashes[row] >>> shift]++] = row;
  return { rows, starts };
}
