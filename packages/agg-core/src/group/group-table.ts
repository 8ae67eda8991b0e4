import type { Groups } from "../aggregate/contract.js";
import type { DataType } from "../types.js";
import { createBuilder, type VectorBuilder } from "../vector/builder.js";
import { take } from "../vector/take.js";
import { layoutOf, type Vector } from "../vector/vector.js";
import { DirectIndex } from "./direct-index.js";
import { KEY_HEAPS } from "./kernels.js";
import { type FlatLayout, KeyRows } from "./key-rows.js";
import { flattened } from "./nested.js";
import { normalizeKey } from "./normalize.js";

/**
 * Numbers distinct keys from 0 in the order of their first appearance, as GROUP BY tells them apart. What a method
 * gives is borrowed until the next call.
 */
export class GroupTable {
  private readonly heap = KEY_HEAPS.acquire();
  private readonly direct: DirectIndex;
  private readonly rows: KeyRows;
  /** A nested key is looked up as a byte string. Its values are kept here, by the key's place. */
  private readonly nested = new Map<number, VectorBuilder>();

  /** There is at least one key column. */
  constructor(private readonly types: readonly DataType[]) {
    const layouts = types.map((type, index): FlatLayout => {
      const layout = layoutOf(type);
      if (layout !== "list" && layout !== "struct") return layout;
      this.nested.set(index, createBuilder(type));
      return "bytes";
    });
    this.rows = new KeyRows(this.heap, layouts);
    this.direct = new DirectIndex(this.heap, this.rows);
  }

  get count(): number {
    return this.rows.count;
  }

  get bytes(): number {
    return [...this.nested.values()].reduce((sum, values) => sum + values.bytes, this.rows.bytes + this.direct.bytes);
  }

  assign(keys: readonly Vector[], length: number): Groups {
    const normalized = this.normalize(keys);
    const ids = this.direct.assign(normalized, length) ?? this.assignHashed(normalized, length);
    return { ids, count: this.count };
  }

  /** Opens a group for each row, without looking for its key. `assign` cannot be used after it. */
  append(keys: readonly Vector[], length: number): Groups {
    const normalized = this.normalize(keys);
    const ids = this.rows.append(this.flatten(normalized), length);
    for (const [index, values] of this.nested) values.append(normalized[index]);
    return { ids, count: this.count };
  }

  /** The normalized keys of these groups. */
  keys(ids: Int32Array): Vector[] {
    return this.rows.unpack(ids).map((column, index) => {
      const values = this.nested.get(index);
      return values === undefined ? column : take(values.view(), ids);
    });
  }

  /** A hash of each group's key. It picks the partition, so it is the same on every node and for every encoding. */
  hashes(): Int32Array {
    return this.rows.hashes();
  }

  /** Hands the table's memory to the next one. It is the last call. */
  release(): void {
    this.heap.release();
  }

  private normalize(keys: readonly Vector[]): Vector[] {
    return keys.map((key, index) => normalizeKey(this.types[index], key));
  }

  private flatten(keys: readonly Vector[]): Vector[] {
    return keys.map((key, index) => (this.nested.has(index) ? flattened(key) : key));
  }

  private assignHashed(keys: readonly Vector[], length: number): Int32Array {
    const known = this.count;
    const ids = this.rows.assign(this.flatten(keys), length);
    for (const [index, values] of this.nested) values.append(take(keys[index], firstRows(ids, known, this.count)));
    return ids;
  }
}

/** The hash that a group table gives each row's key. */
export function hashKeys(types: readonly DataType[], keys: readonly Vector[], length: number): Int32Array {
  const table = new GroupTable(types);
  table.append(keys, length);
  const hashes = table.hashes().slice();
  table.release();
  return hashes;
}

/** The rows that opened the groups from `start` up to `end`. */
function firstRows(ids: Int32Array, start: number, end: number): Int32Array {
  const rows = new Int32Array(end - start);
  for (let row = 0, next = start; next < end; row++) if (ids[row] === next) rows[next++ - start] = row;
  return rows;
}
