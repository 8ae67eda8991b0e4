import { PARTITIONS } from "../plan/fragment.js";

/** Partitions go by the top bits of a key's hash, and a group table's slots by the bottom ones. */
export const PARTITION_BITS = Math.log2(PARTITIONS);

/** The rows of each partition, in order. */
export function partitionRows(hashes: Int32Array): Int32Array[] {
  const shift = 32 - PARTITION_BITS;
  const starts = new Int32Array(PARTITIONS + 1);
  for (let row = 0; row < hashes.length; row++) starts[(hashes[row] >>> shift) + 1]++;
  for (let partition = 0; partition < PARTITIONS; partition++) starts[partition + 1] += starts[partition];
  const next = starts.slice();
  const rows = new Int32Array(hashes.length);
  for (let row = 0; row < hashes.length; row++) rows[next[hashes[row] >>> shift]++] = row;
  return Array.from({ length: PARTITIONS }, (_, partition) => rows.subarray(starts[partition], starts[partition + 1]));
}
