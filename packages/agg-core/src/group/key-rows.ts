import { Region } from "../heap.js";
import { type FixedVector, type Layout, type Vector, WORDS_PER_ROW } from "../vector/vector.js";
import type { KeyHeap } from "./kernels.js";
import { FixedColumn, type KeyColumn, TEXT_BYTES, TextColumn } from "./key-columns.js";
import { Slots } from "./slots.js";

export type FlatLayout = Exclude<Layout, "list" | "struct">;

/**
 * Keys packed into rows of one width, which are equal exactly when their bytes are. A row has its texts, then its other
 * values, then a NULL flag for each of those, and zeros up to a multiple of 16 bytes.
 */
export class KeyRows {
  count = 0;
  /** How many of the rows have a slot. */
  private placed = 0;
  private readonly columns: readonly KeyColumn[];
  private readonly stride: number;
  private readonly textBytes: number;
  private readonly rows: Region;
  private readonly hashRegion: Region;
  private readonly ids: Region;
  private readonly slots: Slots;

  constructor(
    private readonly heap: KeyHeap,
    layouts: readonly FlatLayout[],
  ) {
    const fixed = layouts.filter((layout): layout is FixedVector["kind"] => layout !== "bytes");
    this.textBytes = TEXT_BYTES * (layouts.length - fixed.length);
    let text = 0;
    let value = this.textBytes;
    let flag = fixed.reduce((end, layout) => end + 4 * WORDS_PER_ROW[layout], value);
    this.columns = layouts.map((layout) => {
      if (layout === "bytes") return new TextColumn(heap, TEXT_BYTES * text++);
      const place = value;
      value += 4 * WORDS_PER_ROW[layout];
      return new FixedColumn(heap, layout, place, flag++);
    });
    this.stride = 16 * Math.ceil(flag / 16);
    [this.rows, this.hashRegion, this.ids] = [0, 1, 2].map(() => new Region(heap));
    this.slots = new Slots(heap, () => {
      this.placed = 0;
    });
  }

  get bytes(): number {
    return this.columns.reduce((sum, column) => sum + column.bytes, this.count * (this.stride + 4) + this.slots.bytes);
  }

  /** The number of each key's row, which is added if it is new. A view of the heap. */
  assign(keys: readonly Vector[], length: number): Int32Array {
    const { heap, rows, hashRegion, stride, count } = this;
    this.pack(keys, length);
    const ids = this.ids.reserve(8 * length);
    const spare = ids + 4 * length;
    const slots = this.slots.reserve(count + length);
    heap.kernels.placeAll(hashRegion.address, this.placed, count, ...slots);
    this.count = heap.kernels.probe(rows.address, hashRegion.address, stride, count, length, ...slots, ids, spare);
    this.placed = this.count;
    return heap.words(ids, length);
  }

  /** Adds a row for each key, and gives their numbers. `assign` can follow only if all the keys were new. */
  append(keys: readonly Vector[], length: number): Int32Array {
    const ids = this.ids.reserve(4 * length);
    this.heap.kernels.countUp(ids, length, this.count);
    this.pack(keys, length);
    this.count += length;
    return this.heap.words(ids, length);
  }

  /** A view of the heap. */
  hashes(): Int32Array {
    return this.heap.words(this.hashRegion.address, this.count);
  }

  /** Views of the heap. */
  unpack(ids: Int32Array): Vector[] {
    const span = { rows: this.rows.address, stride: this.stride, count: ids.length };
    const address = this.ids.input(ids);
    return this.columns.map((column) => column.unpack(span, address));
  }

  /** Packs and hashes the keys after the last row. */
  private pack(keys: readonly Vector[], length: number): void {
    const { heap, stride, textBytes, count } = this;
    const rows = this.rows.reserve((count + length) * stride, count * stride) + count * stride;
    const hashes = this.hashRegion.reserve(4 * (count + length), 4 * count) + 4 * count;
    if (stride > textBytes) heap.bytes.fill(0, rows, rows + length * stride);
    for (const [index, column] of this.columns.entries()) column.pack(keys[index], { rows, stride, count: length });
    heap.kernels.hashRows(rows, stride, textBytes, length, hashes);
  }
}
