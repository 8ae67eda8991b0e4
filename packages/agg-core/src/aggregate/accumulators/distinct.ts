import type { GroupTable } from "../../group/group-table.js";
import { type DataType, INT } from "../../types.js";
import { allRows, slice, take } from "../../vector/take.js";
import { BATCH_ROWS, expectKind, int32Vector, type ListVector, listVector, type Vector } from "../../vector/vector.js";
import type { Groups } from "../contract.js";
import { ListLog } from "./lists.js";
import type { StateMemory } from "./memory.js";

/** Numbers the distinct values of every group, in one table. Values are told apart as GROUP BY does it. */
export class DistinctValues {
  private readonly table: GroupTable;

  /** A value is a row of these types. Only its first column is given back. */
  constructor(
    types: readonly DataType[],
    private readonly memory: StateMemory,
  ) {
    this.table = memory.table([INT, ...types]);
  }

  get count(): number {
    return this.table.count;
  }

  get bytes(): number {
    return this.table.bytes;
  }

  /** Shows `visit` the number of each row's entry, a batch at a time. `start` is the batch's first row. */
  add({ ids }: Groups, columns: readonly Vector[], visit?: (entries: Int32Array, start: number) => void): void {
    const keys = [int32Vector(ids), ...columns];
    for (let start = 0; start < ids.length; start += BATCH_ROWS) {
      const end = Math.min(start + BATCH_ROWS, ids.length);
      const batch = keys.map((key) => slice(key, start, end));
      const entries = this.table.assign(batch, end - start);
      visit?.(entries.ids, start);
    }
  }

  /** Each group's values, and for each of their items, the number of its entry. It is the last call. */
  lists(count: number): { lists: ListVector; entries: Int32Array } {
    const all = allRows(this.count);
    const [groups, values] = this.table.keys(all);
    const log = new ListLog(INT, this.memory.allocate);
    log.add({ ids: expectKind(groups, "int32").values, count }, int32Vector(all));
    const { offsets, items } = log.lists(count);
    const entries = expectKind(items, "int32").values;
    const lists = listVector(offsets, take(values, entries, this.memory.allocate));
    this.table.release();
    return { lists, entries };
  }
}
