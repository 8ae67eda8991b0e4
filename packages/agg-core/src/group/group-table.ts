import type { Groups } from "../aggregate/contract.js";
import type { DataType } from "../types.js";
import { grown } from "../vector/grow.js";
import { take } from "../vector/take.js";
import type { Vector } from "../vector/vector.js";
import { DirectIndex } from "./direct-index.js";
import { HashTable } from "./hash-table.js";
import { normalizeKey } from "./normalize.js";

/** In the direct index, a key that an earlier row of this batch is about to look up. */
const REQUESTED = -1;

/**
 * Numbers distinct keys from 0, as GROUP BY tells them apart. Ids follow the order of first appearance, except that a
 * key whose whole hash is taken comes last among the new keys of its batch.
 */
export class GroupTable {
  private readonly table: HashTable;
  private readonly direct = new DirectIndex();
  private ids = new Int32Array(0);
  private unknownRows = new Int32Array(0);

  /** With no key columns there is one group, even before any row. */
  constructor(private readonly types: readonly DataType[]) {
    this.table = new HashTable(types);
  }

  get count(): number {
    return this.types.length === 0 ? 1 : this.table.count;
  }

  get bytes(): number {
    return this.table.bytes + this.direct.memo.byteLength;
  }

  /** The normalized key of each group. */
  keys(): Vector[] {
    return this.table.keys();
  }

  /** The ids are borrowed until the next call. */
  assign(keys: readonly Vector[], length: number): Groups {
    this.ids = grown(this.ids, length);
    const ids = this.ids.subarray(0, length);
    if (keys.length > 0 && length > 0) {
      const normalized = keys.map((key, index) => normalizeKey(this.types[index], key));
      const packed = this.direct.pack(normalized, length);
      if (packed === undefined) this.table.assign(normalized, ids);
      else this.assignPacked(normalized, packed, ids);
    }
    return { ids, count: this.count };
  }

  private assignPacked(keys: readonly Vector[], packed: Int32Array, ids: Int32Array): void {
    const { memo } = this.direct;
    this.unknownRows = grown(this.unknownRows, ids.length);
    const unknown = this.unknownRows.subarray(0, recall(memo, packed, ids, this.unknownRows));
    if (unknown.length === 0) return;
    const firsts = requestOnce(memo, packed, unknown);
    const found = new Int32Array(firsts.length);
    this.table.assign(
      keys.map((key) => take(key, firsts)),
      found,
    );
    for (let i = 0; i < firsts.length; i++) memo[packed[firsts[i]]] = found[i] + 1;
    for (let i = 0; i < unknown.length; i++) ids[unknown[i]] = memo[packed[unknown[i]]] - 1;
  }
}

/** Fills in the ids that are remembered, lists the other rows in `unknown`, and counts them. */
function recall(memo: Int32Array, packed: Int32Array, ids: Int32Array, unknown: Int32Array): number {
  let count = 0;
  for (let row = 0; row < ids.length; row++) {
    const id = memo[packed[row]] - 1;
    ids[row] = id;
    if (id < 0) unknown[count++] = row;
  }
  return count;
}

/** The first row of each distinct key among `rows`. */
function requestOnce(memo: Int32Array, packed: Int32Array, rows: Int32Array): Int32Array {
  const firsts = new Int32Array(rows.length);
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const slot = packed[rows[i]];
    if (memo[slot] === REQUESTED) continue;
    memo[slot] = REQUESTED;
    firsts[count++] = rows[i];
  }
  return firsts.subarray(0, count);
}
