import { Region, unfilledBytes } from "../../heap.js";
import type { DataType } from "../../types.js";
import { type Allocate, asWords } from "../../vector/buffers.js";
import { concat, createBuilder } from "../../vector/builder.js";
import type { Comparator } from "../../vector/compare.js";
import { flaggedRows } from "../../vector/flags.js";
import { checkOffset } from "../../vector/grow.js";
import { withLoops } from "../../vector/loops.js";
import { allRows, slice, take, takeWords } from "../../vector/take.js";
import {
  expectKind,
  type FixedVector,
  fixedVector,
  isFixedLayout,
  type ListVector,
  layoutOf,
  listVector,
  type Validity,
  type Vector,
  WORDS_PER_ROW,
  wordsOf,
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

  /** `allocate` gives the room for fixed-width items, both in the log and in the lists. */
  constructor(
    private readonly type: DataType,
    private readonly allocate: Allocate = unfilledBytes,
  ) {}

  /** Adds one item for each row. */
  add({ ids, count }: Groups, items: Vector): void {
    if (count === 1) this.push(Int32Array.of(0), Int32Array.of(ids.length), items);
    else this.push(ids, null, items);
  }

  /** Adds the items of one list for each row. */
  addLists({ ids }: Groups, vector: Vector): void {
    const { offsets, items } = flatLists(vector);
    this.push(ids, offsets.subarray(1), items);
  }

  /** The lists of groups 0 to `count` - 1, each in order of arrival. */
  lists(count: number): ListVector {
    checkOffset(this.size);
    const parts = this.chunks.map((chunk) => chunk.items);
    if (count === 1) return listVector(Int32Array.of(0, this.size), concat(this.type, parts));
    const layout = layoutOf(this.type);
    if (isFixedLayout(layout) && parts.every((part) => part.validity === null)) {
      const words = parts.map((part) => wordsOf((part as FixedVector).values));
      const { offsets, sorted } = this.sortByGroup(count, words, WORDS_PER_ROW[layout]);
      return listVector(offsets, fixedVector(layout, sorted));
    }
    let first = 0;
    const numbers = parts.map(({ length }) => {
      first += length;
      return allRows(length, first - length);
    });
    const { offsets, sorted } = this.sortByGroup(count, numbers, 1);
    return listVector(offsets, take(concat(this.type, parts), sorted));
  }

  /** Sorts what stands for each chunk's items, `width` words an item. */
  private sortByGroup(count: number, items: Int32Array[], width: number): { offsets: Int32Array; sorted: Int32Array } {
    return withLoops((loops, scratch) => {
      const [ids, ends, source, places] = [0, 1, 2, 3].map(() => new Region(scratch));
      const next = places.clear(4 * (count + 1));
      for (const chunk of this.chunks)
        loops.countItems(ids.input(chunk.ids), ends.input(chunk.ends), chunk.ids.length, next + 4);
      loops.runningSums(next, count + 1);
      const offsets = asWords(this.allocate(4 * (count + 1)));
      offsets.set(scratch.words(next, count + 1));
      const sorted = this.allocate(4 * width * this.size);
      scratch.output(sorted, (target) => {
        for (const [index, chunk] of this.chunks.entries()) {
          const words = source.input(items[index]);
          const { length } = chunk.ids;
          loops.placeItems(ids.input(chunk.ids), ends.input(chunk.ends), length, words, 4 * width, next, target);
        }
      });
      return { offsets, sorted: asWords(sorted) };
    });
  }

  private push(ids: Int32Array, ends: Int32Array | null, items: Vector): void {
    if (items.length === 0) return;
    this.chunks.push({ ids: this.keepWords(ids), ends: ends && this.keepWords(ends), items: this.keep(items) });
    this.size += items.length;
  }

  private keep(items: Vector): Vector {
    if ("values" in items)
      return fixedVector(items.kind, this.keepWords(wordsOf(items.values)), items.validity?.slice());
    const copy = createBuilder(this.type);
    copy.append(items);
    this.bytes += copy.bytes;
    return copy.view();
  }

  private keepWords(words: Int32Array): Int32Array {
    const copy = asWords(this.allocate(words.byteLength));
    copy.set(words);
    this.bytes += words.byteLength;
    return copy;
  }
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
  const itemIds = unfilledBytes(4 * items.length);
  withLoops((loops, scratch) =>
    scratch.output(itemIds, (target) => loops.itemIds(scratch.input(ids), scratch.input(offsets), ids.length, target)),
  );
  return { ids: asWords(itemIds), count };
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
