// The kinds of column in a key row. Each packs a batch into the rows, and unpacks it again.
import { ENTRY_HEADER, NULL_TEXT, TAG } from "../../assembly/keys/tags.js";
import { Region } from "../heap.js";
import { checkOffset } from "../vector/grow.js";
import {
  type BytesVector,
  bytesVector,
  type FixedVector,
  fixedVector,
  type TextVector,
  type Validity,
  type Vector,
  WORDS_PER_ROW,
} from "../vector/vector.js";
import type { KeyHeap } from "./kernels.js";
import { Slots } from "./slots.js";

export const TEXT_BYTES = 16;

/** Some key rows in the heap. */
export interface RowSpan {
  readonly rows: number;
  readonly stride: number;
  readonly count: number;
}

export abstract class KeyColumn {
  protected readonly values: Region;
  protected readonly validity: Region;
  protected readonly output: Region;
  protected hasNulls = false;

  /** `place` and `flag` are the offsets in a row of the value, and of the byte that is `nullMark` for NULL. */
  constructor(
    protected readonly heap: KeyHeap,
    protected readonly place: number,
    protected readonly flag: number,
    private readonly nullMark: number,
  ) {
    this.values = new Region(heap);
    this.validity = new Region(heap);
    this.output = new Region(heap);
  }

  /** What it holds besides its part of the rows. */
  abstract get bytes(): number;
  abstract pack(vector: Vector, span: RowSpan): void;
  /** Unpacks the rows whose numbers are at `ids`. The result is a view of the heap. */
  abstract unpack(span: RowSpan, ids: number): Vector;

  protected stageValidity({ validity }: Vector): number {
    this.hasNulls ||= validity !== null;
    return this.validity.input(validity);
  }

  protected unpackValidity({ rows, stride, count }: RowSpan, ids: number): Validity {
    if (!this.hasNulls) return null;
    const address = this.validity.reserve(count);
    this.heap.kernels.unpackValidity(rows + this.flag, this.nullMark, stride, ids, count, address);
    return this.heap.view(address, count);
  }
}

export class FixedColumn extends KeyColumn {
  constructor(
    heap: KeyHeap,
    private readonly kind: FixedVector["kind"],
    place: number,
    flag: number,
  ) {
    super(heap, place, flag, 1);
  }

  get bytes(): number {
    return 0;
  }

  pack(vector: Vector, { rows, stride, count }: RowSpan): void {
    const values = this.values.input((vector as FixedVector).values);
    const width = 4 * WORDS_PER_ROW[this.kind];
    this.heap.kernels.packFixed(
      values,
      this.stageValidity(vector),
      width,
      rows + this.place,
      rows + this.flag,
      stride,
      count,
    );
  }

  unpack(span: RowSpan, ids: number): Vector {
    const { rows, stride, count } = span;
    const words = WORDS_PER_ROW[this.kind];
    const values = this.output.reserve(4 * words * count);
    this.heap.kernels.unpackFixed(rows + this.place, stride, ids, count, 4 * words, values);
    const validity = this.unpackValidity(span, ids);
    return fixedVector(this.kind, this.heap.words(values, words * count), validity);
  }
}

/** See assembly/keys/tags.ts. A dictionary is packed once, and its rows are copies of its entries. */
export class TextColumn extends KeyColumn {
  private readonly offsets = new Region(this.heap);
  private readonly data = new Region(this.heap);
  private readonly entries = new Region(this.heap);
  private readonly outputOffsets = new Region(this.heap);
  private readonly longs = new Region(this.heap);
  private readonly longSlots = new Slots(this.heap, (slots, mask) =>
    this.heap.kernels.placeAllTexts(this.longs.address, slots, mask),
  );
  private dictionary?: BytesVector;
  /** What was packed last: its offsets, where they count from, its size, and how many of its texts are long. */
  private source = { offsets: 0, data: 0, size: 0, longs: 0 };

  constructor(heap: KeyHeap, place: number) {
    super(heap, place, place + TAG, NULL_TEXT);
    const head = this.longs.reserve(ENTRY_HEADER);
    heap.words(head, 2).set([0, ENTRY_HEADER]);
  }

  get bytes(): number {
    return this.heap.uint32(this.longs.address + 4) + this.longSlots.bytes;
  }

  pack(vector: Vector, { rows, stride, count }: RowSpan): void {
    const { kernels } = this.heap;
    const text = vector as TextVector;
    const place = rows + this.place;
    if (text.kind === "bytes") this.packTexts(text, place, stride);
    else kernels.gatherTexts(this.entriesOf(text.dictionary), this.values.input(text.codes), place, stride, count);
    if (text.validity !== null) kernels.markNullTexts(this.stageValidity(text), place, stride, count);
    if (this.source.longs > 0) this.intern(place, stride, count);
  }

  unpack(span: RowSpan, ids: number): Vector {
    const { heap } = this;
    const { stride, count } = span;
    const place = span.rows + this.place;
    const offsets = this.outputOffsets.reserve(4 * (count + 1));
    const size = heap.kernels.measureTexts(place, stride, ids, count, this.longs.address, offsets);
    checkOffset(size);
    const data = this.output.reserve(size);
    heap.kernels.unpackTexts(place, stride, ids, count, this.longs.address, data);
    const validity = this.unpackValidity(span, ids);
    return bytesVector(heap.words(offsets, count + 1), heap.view(data, size), validity);
  }

  private packTexts({ offsets, data, length }: BytesVector, place: number, stride: number): void {
    const used = data.subarray(offsets[0], offsets[length]);
    const origin = this.data.input(used) - offsets[0];
    const starts = this.offsets.input(offsets);
    const longs = this.heap.kernels.packTexts(starts, origin, place, stride, length);
    this.source = { offsets: starts, data: origin, size: used.length, longs };
    this.dictionary = undefined;
  }

  private entriesOf(dictionary: BytesVector): number {
    if (dictionary !== this.dictionary) {
      this.packTexts(dictionary, this.entries.reserve(TEXT_BYTES * dictionary.length), TEXT_BYTES);
      this.dictionary = dictionary;
    }
    return this.entries.address;
  }

  private intern(place: number, stride: number, count: number): void {
    const { heap, source } = this;
    const [known, used] = heap.words(this.longs.address, 2);
    const added = Math.min(source.longs, count);
    const longs = this.longs.reserve(used + source.size + ENTRY_HEADER * added, used);
    const entries = this.dictionary === undefined ? 0 : this.entries.address;
    const slots = this.longSlots.reserve(known + added);
    heap.kernels.internTexts(place, stride, count, source.offsets, source.data, entries, longs, ...slots);
  }
}
