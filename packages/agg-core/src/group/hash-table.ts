import type { DataType } from "../types.js";
import { createBuilder, type VectorBuilder } from "../vector/builder.js";
import { chained, comparator } from "../vector/compare.js";
import { slice, take } from "../vector/take.js";
import type { Vector } from "../vector/vector.js";
import { hashKeys } from "./hash.js";
import { findMismatches } from "./mismatch.js";

/**
 * Dense ids for normalized keys of any type, by open addressing. A batch is first matched on its 32-bit hashes alone,
 * in a loop whose cache misses overlap. The matches are then checked a column at a time.
 */
export class HashTable {
  count = 0;
  /** Pairs of a hash and a group's id plus one; 0 in the second place marks a free slot. */
  private slots = new Int32Array(32);
  private readonly stored: readonly VectorBuilder[];

  constructor(types: readonly DataType[]) {
    this.stored = types.map(createBuilder);
  }

  get bytes(): number {
    return this.stored.reduce((sum, column) => sum + column.bytes, this.slots.byteLength);
  }

  keys(): Vector[] {
    return this.stored.map((column) => column.view());
  }

  /** Writes each row's group into `ids`. */
  assign(keys: readonly Vector[], ids: Int32Array): void {
    const { length } = ids;
    const hashes = hashKeys(keys, length);
    this.reserve(this.count + length);
    const rows = new Int32Array(length);
    const added = this.probe(hashes, ids, rows);
    if (added > 0) this.store(added === length ? keys : keys.map((key) => take(key, rows.subarray(0, added))));
    if (added === length) return;
    const collisions = new Set<number>();
    const matched = rows.subarray(added);
    for (const [index, stored] of this.keys().entries()) findMismatches(keys[index], stored, matched, ids, collisions);
    for (const row of Int32Array.from(collisions).sort()) ids[row] = this.assignRow(keys, row, hashes[row]);
  }

  /** Lists the rows that open a group at the front of `rows` and the others at its back, and counts the former. */
  private probe(hashes: Int32Array, ids: Int32Array, rows: Int32Array): number {
    const { slots, count } = this;
    const mask = slots.length - 1;
    let added = 0;
    let back = rows.length;
    for (let row = 0; row < hashes.length; row++) {
      const hash = hashes[row];
      let at = (hash << 1) & mask;
      while (slots[at] !== hash && slots[at + 1] !== 0) at = (at + 2) & mask;
      if (slots[at + 1] === 0) {
        rows[added++] = row;
        slots[at] = hash;
        slots[at + 1] = count + added;
      } else {
        rows[--back] = row;
      }
      ids[row] = slots[at + 1] - 1;
    }
    this.count += added;
    return added;
  }

  /** For a row that shares its whole hash with another key. */
  private assignRow(keys: readonly Vector[], row: number, hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    const compare = chained(this.keys().map((stored, index) => comparator(keys[index], stored)));
    let at = (hash << 1) & mask;
    for (; slots[at + 1] !== 0; at = (at + 2) & mask) {
      if (slots[at] === hash && compare(row, slots[at + 1] - 1) === 0) return slots[at + 1] - 1;
    }
    this.store(keys.map((key) => slice(key, row, row + 1)));
    slots[at] = hash;
    slots[at + 1] = ++this.count;
    return this.count - 1;
  }

  private store(keys: readonly Vector[]): void {
    for (const [index, key] of keys.entries()) this.stored[index].append(key);
  }

  /** Keeps at least half of the slots free. */
  private reserve(groups: number): void {
    const old = this.slots;
    let size = old.length;
    while (size < groups * 4) size *= 2;
    if (size === old.length) return;
    const slots = new Int32Array(size);
    const mask = size - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let at = (old[from] << 1) & mask;
      while (slots[at + 1] !== 0) at = (at + 2) & mask;
      slots[at] = old[from];
      slots[at + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}
