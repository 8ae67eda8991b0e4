import { Region } from "../heap.js";
import { allRows, take } from "../vector/take.js";
import type { BytesVector, Vector } from "../vector/vector.js";
import type { KeyHeap } from "./kernels.js";
import type { KeyRows } from "./key-rows.js";

const MAX_SLOTS = 1 << 21;
/** An array must repay its clearing, so it has at most this many slots for each row that has been seen. */
const SLOTS_PER_ROW = 16;

const UNKNOWN = -1;

/** The values of one key column that have a place in the array: `size` codes from `low`, and then NULL. */
interface Axis {
  readonly dictionary?: BytesVector;
  readonly low: number;
  readonly size: number;
}

/**
 * Packs keys that are dictionary codes or integers of a small range into one array index, so that most rows find their
 * group without hashing. The array is cleared when an axis changes.
 */
export class DirectIndex {
  private axes: Axis[] = [];
  /** How many slots the axes need, and whether the array has them. */
  private slots = 0;
  private active = false;
  /** Whether the array knows every key, so that any other is new. Two codes of a dictionary may be one key. */
  private isComplete = false;
  private rowsSeen = 0;
  private readonly memo: Region;
  private readonly codes: Region;
  private readonly validity: Region;
  private readonly packed: Region;
  private readonly ids: Region;
  private readonly unknown: Region;

  constructor(
    private readonly heap: KeyHeap,
    private readonly table: KeyRows,
  ) {
    const regions = Array.from({ length: 6 }, () => new Region(heap));
    [this.memo, this.codes, this.validity, this.packed, this.ids, this.unknown] = regions;
  }

  get bytes(): number {
    return this.active ? 4 * this.slots : 0;
  }

  /** Each row's group id, as a view of the heap, or `undefined` if these keys do not pack. */
  assign(keys: readonly Vector[], length: number): Int32Array | undefined {
    this.rowsSeen += length;
    if (!keys.every(({ kind }) => kind === "dictionary" || kind === "int32" || kind === "int64")) return undefined;
    let packed = this.active ? this.pack(keys, length) : undefined;
    if (packed === undefined && this.rebuild(keys)) packed = this.pack(keys, length);
    if (packed === undefined) {
      this.isComplete = false;
      return undefined;
    }
    const ids = this.ids.reserve(4 * length);
    if (!this.heap.kernels.recall(this.memo.address, packed, ids, length)) this.learn(keys, packed, length);
    return this.heap.words(ids, length);
  }

  private rebuild(keys: readonly Vector[]): boolean {
    const allowed = Math.min(SLOTS_PER_ROW * this.rowsSeen, MAX_SLOTS);
    if (this.slots > allowed) return false;
    this.axes = keys.map((key, index) => this.widen(this.axes[index], key));
    this.slots = this.axes.reduce((product, axis) => product * (axis.size + 1), 1);
    this.active = this.slots <= allowed;
    if (!this.active) return false;
    this.heap.words(this.memo.reserve(4 * this.slots), this.slots).fill(UNKNOWN);
    this.isComplete = keys.every(({ kind }) => kind !== "dictionary") && this.rememberAll();
    return true;
  }

  /** Says whether all of the table's keys are on the axes. */
  private rememberAll(): boolean {
    const { count } = this.table;
    if (count === 0) return true;
    const ids = allRows(count);
    const packed = this.pack(this.table.unpack(ids), count);
    if (packed === undefined) return false;
    const rows = this.unknown.input(ids);
    this.heap.kernels.remember(this.memo.address, packed, rows, rows, count);
    return true;
  }

  /** The address of each row's place in the array, or `undefined` unless every value is on its axis. */
  private pack(keys: readonly Vector[], length: number): number | undefined {
    const packed = this.packed.reserve(4 * length);
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index];
      const { dictionary, low, size } = this.axes[index];
      const codes = this.codesOf(key);
      if (codes === undefined || dictionary !== (key.kind === "dictionary" ? key.dictionary : undefined))
        return undefined;
      if (keys.length === 1 && dictionary !== undefined && key.validity === null) return codes;
      const validity = this.validity.input(key.validity);
      if (!this.heap.kernels.addDigits(codes, validity, packed, length, low, size, index && size + 1)) return undefined;
    }
    return packed;
  }

  /** The address of the column in 32 bits, or `undefined` if it does not fit them. */
  private codesOf(key: Vector): number | undefined {
    const address = this.codes.input(key.kind === "dictionary" ? key.codes : "values" in key ? key.values : null);
    if (key.kind !== "int64") return address;
    const narrowed = this.codes.reserve(4 * key.length);
    return this.heap.kernels.narrow(address, narrowed, key.length) ? narrowed : undefined;
  }

  private learn(keys: readonly Vector[], packed: number, length: number): void {
    const { heap, memo, ids, table } = this;
    const rows = this.unknown.reserve(4 * length);
    const count = heap.kernels.requestOnce(memo.address, packed, ids.address, length, rows);
    const wanted = keys.map((key) => take(key, heap.words(rows, count)));
    const found = this.isComplete ? table.append(wanted, count) : table.assign(wanted, count);
    heap.kernels.remember(memo.address, packed, rows, found.byteOffset, count);
    heap.kernels.recall(memo.address, packed, ids.address, length);
  }

  /** An axis that holds the old one's values and the column's. It grows with room to spare, so it seldom changes. */
  private widen(old: Axis | undefined, key: Vector): Axis {
    if (key.kind === "dictionary") return { dictionary: key.dictionary, low: 0, size: key.dictionary.length };
    const codes = this.codesOf(key);
    if (codes === undefined) return { low: 0, size: Number.POSITIVE_INFINITY };
    const validity = this.validity.input(key.validity);
    const [low, high] = [-1, 1].map((sign) => this.heap.kernels.extreme(codes, validity, key.length, sign));
    if (low > high) return old ?? { low: 0, size: 1 };
    if (old === undefined) return { low, size: high - low + 1 };
    const spare = old.size >> 3;
    const start = low < old.low ? low - spare : old.low;
    const end = high >= old.low + old.size ? high + 1 + spare : old.low + old.size;
    return { low: start, size: end - start };
  }
}
