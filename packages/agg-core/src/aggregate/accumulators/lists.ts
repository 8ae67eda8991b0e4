import type { DataType } from "../../types.js";
import { concat, createBuilder } from "../../vector/builder.js";
import type { Comparator } from "../../vector/compare.js";
import { checkOffset } from "../../vector/grow.js";
import { allRows, slice, take, takeWords } from "../../vector/take.js";
import {
  expectKind,
  float64Vector,
  type ListVector,
  layoutOf,
  listVector,
  type Validity,
  type Vector,
} from "../../vector/vector.js";
import type { Groups } from "../contract.js";

/** Items as they arrived: one for each id, or with `ends`, a run of them. */
interface Chunk {
  readonly ids: Int32Array;
  readonly ends: Int32Array | null;
  readonly items: Vector;
}

/** A list for each group. Items are only appended to a log; one counting sort at the end brings each list together. */
export class ListLog {
  bytes = 0;
  /** The number of items. */
  size = 0;
  private readonly chunks: Chunk[] = [];

  constructor(private readonly type: DataType) {}

  /** Adds one item for each row. */
  add({ ids, count }: Groups, items: Vector): void {
    if (count === 1) this.push(Int32Array.of(0), Int32Array.of(ids.length), items);
    else this.push(ids.slice(), null, items);
  }

  /** Adds the items of one list for each row. */
  addLists({ ids }: Groups, vector: Vector): void {
    const { offsets, items } = flatLists(vector);
    this.push(ids.slice(), offsets.slice(1), items);
  }

  /** The lists of groups 0 to `count` - 1, each in order of arrival. */
  lists(count: number): ListVector {
    checkOffset(this.size);
    const offsets = new Int32Array(count + 1);
    for (const chunk of this.chunks) countItems(chunk, offsets);
    for (let group = 0; group < count; group++) offsets[group + 1] += offsets[group];
    const next = offsets.slice(0, count);
    const parts = this.chunks.map((chunk) => chunk.items);
    if (layoutOf(this.type) === "float64" && parts.every((part) => part.validity === null)) {
      const values = new Float64Array(this.size);
      for (const chunk of this.chunks) placeDoubles(chunk, next, values);
      return listVector(offsets, float64Vector(values));
    }
    const items = concat(this.type, parts);
    if (count === 1) return listVector(offsets, items);
    const order = new Int32Array(this.size);
    this.chunks.reduce((first, chunk) => placeRows(chunk, first, next, order), 0);
    return listVector(offsets, take(items, order));
  }

  private push(ids: Int32Array, ends: Int32Array | null, items: Vector): void {
    if (items.length === 0) return;
    const copy = createBuilder(this.type);
    copy.append(items);
    this.chunks.push({ ids, ends, items: copy.view() });
    this.size += items.length;
    this.bytes += ids.byteLength + (ends?.byteLength ?? 0) + copy.bytes;
  }
}

/** Counts each group's items in the cell after its own. */
function countItems({ ids, ends }: Chunk, sizes: Int32Array): void {
  if (ends === null) for (let row = 0; row < ids.length; row++) sizes[ids[row] + 1]++;
  else for (let row = 0; row < ids.length; row++) sizes[ids[row] + 1] += ends[row] - (row === 0 ? 0 : ends[row - 1]);
}

/** From this length, a native copy repays the view that it needs. */
const LONG_RUN = 48;

function placeDoubles({ ids, ends, items }: Chunk, next: Int32Array, target: Float64Array): void {
  const { values } = expectKind(items, "float64");
  if (ends === null) {
    for (let row = 0; row < ids.length; row++) target[next[ids[row]]++] = values[row];
    return;
  }
  for (let row = 0, from = 0; row < ids.length; from = ends[row++]) {
    const end = ends[row];
    let to = next[ids[row]];
    next[ids[row]] = to + end - from;
    if (end - from >= LONG_RUN) target.set(values.subarray(from, end), to);
    else while (from < end) target[to++] = values[from++];
  }
}

/** Numbers the chunk's items from `first`, and gives the number after the last. */
function placeRows({ ids, ends, items }: Chunk, first: number, next: Int32Array, order: Int32Array): number {
  for (let row = 0, item = 0; row < ids.length; row++) {
    for (const end = ends === null ? row + 1 : ends[row]; item < end; item++) order[next[ids[row]]++] = first + item;
  }
  return first + items.length;
}

/** The same lists, starting at offset 0 and with no items but their own. A NULL list has none. */
export function flatLists(vector: Vector): ListVector {
  const lists = expectKind(vector.validity === null ? vector : take(vector, allRows(vector.length)), "list");
  const first = lists.offsets[0];
  const offsets = first === 0 ? lists.offsets : lists.offsets.map((offset) => offset - first);
  return listVector(offsets, slice(lists.items, first, lists.offsets[lists.length]), lists.validity);
}

/** The group of each item of flat lists. */
export function itemGroups({ ids, count }: Groups, { offsets, items }: ListVector): Groups {
  const itemIds = new Int32Array(items.length);
  for (let row = 0; row < ids.length; row++) {
    for (let item = offsets[row]; item < offsets[row + 1]; item++) itemIds[item] = ids[row];
  }
  return { ids: itemIds, count };
}

/** Flat lists, each sorted and cut to its `limit`. Items that tie keep their order. */
export function sortLists(lists: ListVector, compare: Comparator, limit?: (row: number) => number): ListVector {
  const order = allRows(lists.items.length);
  const offsets = new Int32Array(lists.length + 1);
  for (let row = 0; row < lists.length; row++) {
    const start = lists.offsets[row];
    const size = lists.offsets[row + 1] - start;
    if (size > 1) order.subarray(start, start + size).sort(compare);
    const kept = Math.min(size, limit?.(row) ?? size);
    order.copyWithin(offsets[row], start, start + kept);
    offsets[row + 1] = offsets[row] + kept;
  }
  return listVector(offsets, take(lists.items, order.subarray(0, offsets[lists.length])));
}

/** The rows whose flag is set. */
export function keepRows(groups: Groups, vector: Vector, flags: Validity): [Groups, Vector] {
  if (flags === null) return [groups, vector];
  const rows = flaggedRows(flags);
  const kept = rows.length === flags.length ? vector : take(vector, rows);
  // Where the flags are the vector's own validity, no NULL is left.
  const values = flags === vector.validity ? { ...kept, validity: null } : kept;
  return [{ ids: takeWords(groups.ids, 1, rows), count: groups.count }, values];
}

export function flaggedRows(flags: Uint8Array): Int32Array {
  const rows = new Int32Array(flags.length);
  let count = 0;
  for (let row = 0; row < flags.length; row++) {
    rows[count] = row;
    count += flags[row];
  }
  return rows.subarray(0, count);
}
