import { QueryError } from "../../errors.js";
import { BIGINT, DOUBLE } from "../../types.js";
import { grown } from "../../vector/grow.js";
import { allRows } from "../../vector/take.js";
import { repeated } from "../../vector/values.js";
import {
  bothValid,
  expectKind,
  float64Vector,
  isValid,
  type ListVector,
  listVector,
  type StructVector,
  structVector,
  type Vector,
} from "../../vector/vector.js";
import { bigintVector, doublesOf, validityOf } from "../accumulators/columns.js";
import { flatLists, keepRows, ListLog } from "../accumulators/lists.js";
import type { StateMemory } from "../accumulators/memory.js";
import type { Accumulator, Groups } from "../contract.js";

/** The state is `values, counts`. The counts of a group are NULL as long as each of its values counts once. */
export class PercentileValues implements Accumulator {
  private readonly values: ListLog;
  /** It starts with the first count that is given, and from then on keeps step with the values. */
  private counts?: ListLog;
  private weighted = new Uint8Array(0);

  constructor(private readonly memory: StateMemory) {
    this.values = new ListLog(DOUBLE, memory.allocate);
  }

  get bytes(): number {
    return this.values.bytes + (this.counts?.bytes ?? 0) + this.weighted.length;
  }

  update(groups: Groups, [x, frequency]: readonly Vector[]): void {
    const values = this.memory.doubles(x);
    if (frequency === undefined) {
      this.values.add(...keepRows(groups, values, values.validity));
      return;
    }
    const counted = countedRows(values, frequency);
    const [kept, counts] = keepRows(groups, float64Vector(doublesOf(frequency)), counted);
    this.startCounts(groups).add(kept, counts);
    this.values.add(...keepRows(groups, float64Vector(values.values), counted));
    for (const group of kept.ids) this.weighted[group] = 1;
  }

  merge(groups: Groups, { fields: [values, counts] }: StructVector): void {
    if (this.counts !== undefined || counts.validity?.includes(1) !== false) {
      this.startCounts(groups).addLists(groups, spelledCounts(flatLists(values), expectKind(counts, "list")));
      for (const [row, group] of groups.ids.entries()) if (isValid(counts, row)) this.weighted[group] = 1;
    }
    this.values.addLists(groups, values);
  }

  states(count: number): StructVector {
    const values = this.values.lists(count);
    if (this.counts === undefined) {
      const none = listVector(new Int32Array(count + 1), repeated(BIGINT, null, 0), new Uint8Array(count));
      return structVector(count, [values, none]);
    }
    const { offsets, items } = this.counts.lists(count);
    const counts = listVector(offsets, bigintVector(doublesOf(items)), validityOf(this.weighted, count));
    return structVector(count, [values, flatLists(counts)]);
  }

  private startCounts({ count }: Groups): ListLog {
    this.weighted = grown(this.weighted, count);
    if (this.counts === undefined) {
      const { offsets } = this.values.lists(count);
      this.counts = new ListLog(DOUBLE);
      const ones = float64Vector(new Float64Array(this.values.size).fill(1));
      this.counts.addLists({ ids: allRows(count), count }, listVector(offsets, ones));
    }
    return this.counts;
  }
}

/** Flags the rows that have a value and a frequency above 0. */
function countedRows(values: Vector, frequency: Vector): Uint8Array {
  const valid = bothValid(values.validity, frequency.validity);
  const counts = doublesOf(frequency);
  const flags = new Uint8Array(counts.length);
  for (let row = 0; row < flags.length; row++) {
    if (valid?.[row] === 0) continue;
    if (counts[row] < 0) {
      throw new QueryError(
        "NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION",
        `A frequency cannot be negative: ${counts[row]}.`,
      );
    }
    if (!Number.isSafeInteger(counts[row])) throw new QueryError("LIMIT_EXCEEDED", "A frequency must be below 2^53.");
    flags[row] = counts[row] > 0 ? 1 : 0;
  }
  return flags;
}

/** A count for each of the flat lists' values: 1 where the counts are NULL. */
function spelledCounts({ offsets, items }: ListVector, counts: ListVector): ListVector {
  const given = flatLists(counts);
  const numbers = doublesOf(given.items);
  const spelled = new Float64Array(items.length).fill(1);
  for (let row = 0; row < given.length; row++) {
    if (isValid(given, row)) spelled.set(numbers.subarray(given.offsets[row], given.offsets[row + 1]), offsets[row]);
  }
  return listVector(offsets, float64Vector(spelled));
}
