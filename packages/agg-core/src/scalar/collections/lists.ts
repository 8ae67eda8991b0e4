import { QueryError } from "../../errors.js";
import type { Expr } from "../../plan/expr.js";
import type { ArrayType, DataType } from "../../types.js";
import { concat } from "../../vector/builder.js";
import { comparator } from "../../vector/compare.js";
import { grown } from "../../vector/grow.js";
import { slice, take } from "../../vector/take.js";
import { childTypes, repeated } from "../../vector/values.js";
import {
  bothValid,
  expectKind,
  type Int32Vector,
  type ListVector,
  listVector,
  type Validity,
  type Vector,
  withValidity,
} from "../../vector/vector.js";
import { allValid } from "../kernels.js";

// Functions of lists never look at a value: they choose places among the items, and `take` does the rest.

export function elementOf({ type }: Expr): DataType {
  return (type as ArrayType).element;
}

/** The same lists, over just their own items. */
export function listOf(vector: Vector): ListVector {
  const lists = expectKind(vector, "list");
  const [first, last] = [lists.offsets[0], lists.offsets[lists.length]];
  const offsets = first === 0 ? lists.offsets : lists.offsets.map((offset) => offset - first);
  return listVector(offsets, slice(lists.items, first, last), lists.validity);
}

const MAX_ITEMS = 2 ** 28;

export function checkItemCount(count: number): void {
  if (count <= MAX_ITEMS) return;
  throw new QueryError("COLLECTION_SIZE_LIMIT_EXCEEDED", `The arrays of one batch would have over ${MAX_ITEMS} items.`);
}

/** A growing list of places among some items. */
export class Places {
  size = 0;
  private places = new Int32Array(64);

  /** Adds `count` places, from `first` on and `step` apart. */
  add(first: number, count = 1, step = 1): void {
    if (this.size + count > this.places.length) {
      checkItemCount(this.size + count);
      this.places = grown(this.places, this.size + count);
    }
    for (let i = 0; i < count; i++) this.places[this.size++] = first + i * step;
  }

  view(): Int32Array {
    return this.places.subarray(0, this.size);
  }
}

/** Lists made of the `items` that `pick` chooses for each valid row. */
export function pickLists(
  items: Vector,
  length: number,
  validity: Validity,
  pick: (row: number, out: Places) => void,
): ListVector {
  const out = new Places();
  const offsets = new Int32Array(length + 1);
  for (let row = 0; row < length; row++) {
    if (validity === null || validity[row] === 1) pick(row, out);
    offsets[row + 1] = out.size;
  }
  return listVector(offsets, take(items, out.view()), validity);
}

export function filterLists(
  { offsets, items, length }: ListVector,
  validity: Validity,
  keep: (item: number, row: number) => boolean,
): ListVector {
  return pickLists(items, length, validity, (row, out) => {
    for (let item = offsets[row]; item < offsets[row + 1]; item++) if (keep(item, row)) out.add(item);
  });
}

/** The item at each row's place, or NULL where the place is. */
export function pickItems(type: DataType, items: Vector, places: Int32Vector): Vector {
  if (items.length === 0) return repeated(type, null, places.length);
  const picked = take(items, places.values);
  return withValidity(picked, bothValid(picked.validity, places.validity));
}

/** A list in each row, with one item from each column. */
export function zipColumns(item: DataType, columns: readonly Vector[], length: number): ListVector {
  return pickLists(concat(item, columns), length, null, (row, out) => out.add(row, columns.length, length));
}

/** Each row's lists end to end, or NULL if one is. `type` is that of the lists. */
export function joinLists(type: DataType, vectors: readonly Vector[], length: number): ListVector {
  const lists = vectors.map(listOf);
  const items = concat(
    childTypes(type)[0],
    lists.map((list) => list.items),
  );
  return pickLists(items, length, allValid(lists), (row, out) => {
    let base = 0;
    for (const { offsets, items } of lists) {
      out.add(base + offsets[row], offsets[row + 1] - offsets[row]);
      base += items.length;
    }
  });
}

/** The places of all items, with those of each list in a stable order. */
export function sortedPlaces({ offsets, items, length }: ListVector, compare: (a: number, b: number) => number) {
  const places = new Int32Array(items.length);
  for (let item = 0; item < places.length; item++) places[item] = item;
  for (let row = 0; row < length; row++) {
    if (offsets[row + 1] - offsets[row] > 1) places.subarray(offsets[row], offsets[row + 1]).sort(compare);
  }
  return places;
}

/** For each item, the places of the first and the last in its list with an equal key. NULL equals NULL. */
export function equalItems(lists: ListVector, keys: Vector = lists.items): { first: Int32Array; last: Int32Array } {
  const compare = comparator(keys, keys);
  const sorted = sortedPlaces(lists, compare);
  const first = new Int32Array(sorted.length);
  const last = new Int32Array(sorted.length);
  for (let row = 0; row < lists.length; row++) {
    for (let start = lists.offsets[row], end = start; start < lists.offsets[row + 1]; start = end) {
      while (end < lists.offsets[row + 1] && compare(sorted[start], sorted[end]) === 0) end++;
      for (let i = start; i < end; i++) {
        first[sorted[i]] = sorted[start];
        last[sorted[i]] = sorted[end - 1];
      }
    }
  }
  return { first, last };
}

/** Finds the place of the first item in a row's list whose key equals the row's `wanted` value, or NULL. */
export function finder({ offsets }: ListVector, keys: Vector, wanted: Vector): (row: number) => number | null {
  const compare = comparator(keys, wanted);
  return (row) => {
    for (let item = offsets[row]; item < offsets[row + 1]; item++) if (compare(item, row) === 0) return item;
    return null;
  };
}

export function hasNull({ offsets, items: { validity } }: ListVector, row: number): boolean {
  for (let item = offsets[row]; validity !== null && item < offsets[row + 1]; item++) {
    if (validity[item] === 0) return true;
  }
  return false;
}
