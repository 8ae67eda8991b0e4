import type { Region } from "../../heap.js";
import { compareDoubles } from "../../vector/compare.js";
import type { Scratch } from "../../vector/loops.js";
import { allRows } from "../../vector/take.js";

/** Values by their rank, from 0, in ascending order with NaN last. */
export interface Ranked {
  readonly count: number;
  valueAt(rank: number): number;
}

/** Ranks a copy of the values by selection. The result lasts until the scratch memory ranks others. */
export function rankBySelection(scratch: Scratch, copy: Region, values: Float64Array): Ranked {
  const address = copy.copy(values);
  const numbers = scratch.kernels.startSelection(address, values.length);
  let sorted: Float64Array | undefined;
  return {
    count: values.length,
    valueAt(rank) {
      if (rank >= numbers) return Number.NaN;
      const selected = sorted === undefined ? scratch.kernels.valueAt(rank) : Number.NaN;
      if (!Number.isNaN(selected)) return selected;
      sorted ??= new Float64Array(scratch.bytes.buffer, address, numbers).sort();
      return sorted[rank];
    },
  };
}

/** Values that each occur `counts` times. */
export function rankWeighted(values: Float64Array, counts: Float64Array): Ranked {
  const order = allRows(values.length).sort((i, j) => compareDoubles(values[i], values[j]));
  const ends = new Float64Array(order.length);
  let count = 0;
  for (let i = 0; i < order.length; i++) {
    count += counts[order[i]];
    ends[i] = count;
  }
  return {
    count,
    valueAt(rank) {
      let low = 0;
      for (let high = order.length - 1; low < high; ) {
        const middle = (low + high) >>> 1;
        if (ends[middle] > rank) high = middle;
        else low = middle + 1;
      }
      return values[order[low]];
    },
  };
}
