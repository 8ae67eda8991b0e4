import { type Comparator, chained, comparator } from "../vector/compare.js";
import { allRows } from "../vector/take.js";
import { isValid, type Vector } from "../vector/vector.js";

export interface SortColumn {
  readonly vector: Vector;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** The rows in sorted order. Rows that tie keep their order. */
export function sortedRows(keys: readonly SortColumn[], length: number): Int32Array {
  return allRows(length).sort(sortComparator(keys, keys));
}

/** Compares a row of `left` with a row of `right`, which are the same keys over two batches. */
export function sortComparator(left: readonly SortColumn[], right: readonly SortColumn[]): Comparator {
  return chained(left.map((key, index) => keyComparator(key, right[index].vector)));
}

function keyComparator({ vector, descending, nullsFirst }: SortColumn, other: Vector): Comparator {
  const ascending = comparator(vector, other);
  const direction = descending ? -1 : 1;
  const nullDirection = nullsFirst ? 1 : -1;
  return (i, j) => ascending(i, j) * (isValid(vector, i) && isValid(other, j) ? direction : nullDirection);
}
