import { Region } from "../heap.js";
import { PARTITIONS } from "../plan/fragment.js";
import { withLoops } from "../vector/loops.js";

/** Partitions go by the top bits of a key's hash, and a group table's slots by the bottom ones. */
export const PARTITION_BITS = Math.log2(PARTITIONS);

/** The rows by partition, each partition's in their order, and where each partition ends. */
export function partitionRows(hashes: Int32Array): { rows: Int32Array; ends: Int32Array } {
  return withLoops((loops, scratch) => {
    const ends = new Region(scratch).clear(4 * PARTITIONS);
    const rows = scratch.allocate(hashes.byteLength);
    loops.partition(scratch.input(hashes), hashes.length, PARTITION_BITS, ends, rows);
    return { rows: scratch.copyWords(rows, hashes.length), ends: scratch.copyWords(ends, PARTITIONS) };
  });
}
