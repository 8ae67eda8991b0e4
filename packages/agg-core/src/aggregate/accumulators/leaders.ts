import { type DataType, structType } from "../../types.js";
import { comparator } from "../../vector/compare.js";
import { allRows } from "../../vector/take.js";
import {
  BATCH_ROWS,
  expectKind,
  isValid,
  type ListVector,
  listVector,
  type StructVector,
  structVector,
  type Vector,
} from "../../vector/vector.js";
import type { Accumulator, Groups } from "../contract.js";
import { type Contest, createContest } from "./contest.js";
import { flatLists, itemGroups, keepRows, ListLog, sortLists } from "./lists.js";
import type { StateMemory } from "./memory.js";
import { GroupSizes } from "./sizes.js";
import { createSlots, type Slots } from "./slots.js";

// The values of the best keys. `sign` is 1 if the greatest key is the best, and -1 if the least is.

/** The state is one value and its key. The later row wins a tie. */
export class Leader implements Accumulator {
  private readonly values: Slots;
  private readonly keys: Contest;

  constructor(memory: StateMemory, value: DataType, key: DataType, sign: number) {
    this.values = createSlots(value);
    this.keys = createContest(memory, key, { sign, laterWinsTies: true });
  }

  get bytes(): number {
    return this.values.bytes + this.keys.bytes;
  }

  update(groups: Groups, [values, keys]: readonly Vector[]): void {
    this.values.assign(groups, values, this.keys.enter(groups, keys));
  }

  merge(groups: Groups, { fields }: StructVector): void {
    this.update(groups, fields);
  }

  states(count: number): StructVector {
    return structVector(count, [this.values.values(count), this.keys.best(count)]);
  }
}

/** The state is up to k values and their keys, best first, and k. The earlier row wins a tie. */
export class Leaders implements Accumulator {
  private readonly entryType: DataType;
  private readonly sizes: GroupSizes;
  private log: ListLog;
  /** The leaders when the log was last pruned. A row that does not beat k of them is not logged. */
  private pruned?: ListVector;

  constructor(
    value: DataType,
    key: DataType,
    private readonly sign: number,
    k: number | undefined,
  ) {
    this.entryType = structType([
      { name: "value", type: value },
      { name: "key", type: key },
    ]);
    this.sizes = new GroupSizes("k", k);
    this.log = new ListLog(this.entryType);
  }

  get bytes(): number {
    // The pruned leaders are held twice.
    return 2 * this.log.bytes + this.sizes.bytes;
  }

  update(groups: Groups, args: readonly Vector[]): void {
    this.log.add(...keepRows(groups, structVector(groups.ids.length, args), this.contenders(groups, args[1])));
    const due = 2 * (this.pruned?.items.length ?? 0) + Math.max(BATCH_ROWS, groups.count);
    if (this.log.size < due) return;
    this.pruned = this.leaders(groups.count);
    this.log = new ListLog(this.entryType);
    this.log.addLists({ ids: allRows(groups.count), count: groups.count }, this.pruned);
  }

  merge(groups: Groups, { fields }: StructVector): void {
    this.sizes.merge(groups, fields[2]);
    const [values, keys] = fields.slice(0, 2).map(flatLists);
    this.update(itemGroups(groups, keys), [values.items, keys.items]);
  }

  states(count: number): StructVector {
    const { offsets, items } = this.leaders(count);
    const lists = expectKind(items, "struct").fields.map((field) => listVector(offsets, field));
    return structVector(count, [...lists, this.sizes.vector(count)]);
  }

  private contenders({ ids }: Groups, keys: Vector): Uint8Array | null {
    if (this.pruned === undefined) return keys.validity;
    const { offsets, items, length } = this.pruned;
    const compare = comparator(keys, expectKind(items, "struct").fields[1]);
    const flags = new Uint8Array(ids.length);
    for (let row = 0; row < ids.length; row++) {
      if (!isValid(keys, row)) continue;
      const group = ids[row];
      const size = group < length ? offsets[group + 1] - offsets[group] : 0;
      if (size === 0 || size < this.sizes.of(group) || this.sign * compare(row, offsets[group + 1] - 1) > 0)
        flags[row] = 1;
    }
    return flags;
  }

  private leaders(count: number): ListVector {
    const lists = this.log.lists(count);
    const [, keys] = expectKind(lists.items, "struct").fields;
    const compare = comparator(keys, keys);
    return sortLists(
      lists,
      (i, j) => this.sign * compare(j, i),
      (group) => this.sizes.of(group),
    );
  }
}
