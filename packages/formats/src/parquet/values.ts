// One batch of a leaf's values. They are collected densely, page by page, and then spread over the NULLs.
import {
  type BytesVector,
  bytesVector,
  dictionaryVector,
  type FixedVector,
  fixedVector,
  layoutOf,
  plainBytes,
  Region,
  type Validity,
  type Vector,
  WORDS_PER_ROW,
} from "@tributary/agg-core";
import { corrupt } from "../codecs/faults.js";
import type { Heap, Span } from "../codecs/heap.js";
import { type Convert, copy } from "./convert.js";
import { Physical } from "./format.js";
import { type Runs, takeFront, tooFewValues } from "./runs.js";
import type { Leaf } from "./schema.js";

export abstract class Values {
  /** How many values the batch has so far. */
  count = 0;
  protected dictionarySize = 0;
  protected readonly codes: Region;
  /** Holds the values or offsets once they are spread. */
  protected readonly spaced: Region;

  constructor(
    protected readonly heap: Heap,
    protected readonly leaf: Leaf,
  ) {
    this.codes = new Region(heap);
    this.spaced = new Region(heap);
  }

  /** Forgets the last chunk's dictionary. */
  startChunk(): void {
    this.dictionarySize = 0;
  }

  startBatch(): void {
    this.count = 0;
  }

  /** Takes a dictionary page, which comes before any value of its chunk. */
  readDictionary(page: Span, size: number): void {
    if (size < 0 || size * (this.leaf.width || 4) > page.end - page.start) throw tooFewValues();
    this.appendPlain(page, size);
    this.keepAsDictionary();
    this.dictionarySize = size;
    this.startBatch();
  }

  /** `appendPlain` for all of a batch's values, whose page lasts as long as the batch. */
  borrowPlain(page: Span, count: number): void {
    this.appendPlain(page, count);
  }

  /** Takes values from the front of `page`. */
  abstract appendPlain(page: Span, count: number): void;
  abstract appendCodes(runs: Runs, count: number): void;
  /** Lays the values over `slots` rows, by the validity at that address. Not needed when none is NULL. */
  abstract spread(validity: number, slots: number): void;
  /** A view of the heap. */
  abstract vector(validity: Validity): Vector;
  protected abstract keepAsDictionary(): void;

  protected readCodes(runs: Runs, target: number, count: number): void {
    runs.readCodes(target, count);
    if (this.heap.kernels.largestRow(target, count) >= this.dictionarySize) {
      throw corrupt("a code lies outside its dictionary");
    }
  }
}

export function createValues(heap: Heap, leaf: Leaf): Values {
  const layout = layoutOf(leaf.type);
  if (leaf.physical === Physical.BOOLEAN) return new BooleanValues(heap, leaf, "int32");
  return layout === "bytes" ? new TextValues(heap, leaf) : new FixedValues(heap, leaf, layout as FixedVector["kind"]);
}

class FixedValues extends Values {
  private readonly width: number;
  private readonly convert: Convert;
  private readonly dense = new Region(this.heap);
  private readonly dictionary = new Region(this.heap);
  /** Where the batch's values lie: in `dense`, or still in their page. */
  private address = 0;

  constructor(
    heap: Heap,
    leaf: Leaf,
    private readonly layout: FixedVector["kind"],
  ) {
    super(heap, leaf);
    this.width = WORDS_PER_ROW[layout] * 4;
    this.convert = leaf.convert ?? copy(this.width);
  }

  override borrowPlain(page: Span, count: number): void {
    const { leaf, width } = this;
    if (leaf.convert === undefined && leaf.width === width && page.start % width === 0) {
      this.address = page.start;
      this.count = count;
      takeFront(page, count * width);
    } else this.appendPlain(page, count);
  }

  appendPlain(page: Span, count: number): void {
    const source = page.start;
    const target = this.extend(count);
    if (this.leaf.width > 0) {
      takeFront(page, count * this.leaf.width);
      this.convert(this.heap, source, target, count);
    } else {
      page.start = this.heap.kernels.fromPrefixedBigEndian(source, page.end, target, count, this.width);
      if (page.start === 0) throw corrupt("a decimal has an impossible length");
    }
  }

  appendCodes(runs: Runs, count: number): void {
    const codes = this.codes.reserve(count * 4);
    this.readCodes(runs, codes, count);
    this.heap.kernels.gather(this.dictionary.address, this.width, codes, count, this.extend(count));
  }

  spread(validity: number, slots: number): void {
    this.heap.kernels.spread(this.address, validity, this.spaced.reserve(slots * this.width), slots, this.width);
  }

  vector(validity: Validity): Vector {
    const address = validity === null ? this.address : this.spaced.address;
    const words = this.heap.words(address, (validity?.length ?? this.count) * WORDS_PER_ROW[this.layout]);
    return fixedVector(this.layout, words, validity);
  }

  protected keepAsDictionary(): void {
    const size = this.count * this.width;
    const target = this.dictionary.reserve(size);
    this.heap.bytes.copyWithin(target, this.dense.address, this.dense.address + size);
  }

  /** Adds room for `count` values, and returns its address. */
  protected extend(count: number): number {
    const used = this.count * this.width;
    this.count += count;
    this.address = this.dense.reserve(this.count * this.width, used);
    return this.address + used;
  }
}

/** Both encodings of booleans are runs of one bit, which are the values themselves. */
class BooleanValues extends FixedValues {
  override readDictionary(): void {
    throw corrupt("booleans have a dictionary");
  }

  override appendCodes(runs: Runs, count: number): void {
    runs.readCodes(this.extend(count), count);
  }
}

/** A batch stays in dictionary codes unless it meets a PLAIN page. */
class TextValues extends Values {
  private readonly offsets = new Region(this.heap);
  private readonly data = new Region(this.heap);
  private dictionary = bytesVector(new Int32Array(1), new Uint8Array(0));
  /** How many of the latest values are in `codes`. The others are in `offsets` and `data`. */
  private coded = 0;

  override startBatch(): void {
    super.startBatch();
    this.coded = 0;
    const offsets = this.offsets.reserve(4);
    this.heap.bytes.fill(0, offsets, offsets + 4);
  }

  appendPlain(page: Span, count: number): void {
    const { heap } = this;
    const { width } = this.leaf;
    this.spellOutCodes();
    const source = page.start;
    if (width > 0) {
      const end = takeFront(page, count * width);
      this.appendBytes(count, (index) => index * width, end - source).set(heap.bytes.subarray(source, end));
    } else {
      const offsets = this.reserve(count, page.end - source);
      page.start = heap.kernels.copyByteArrays(source, page.end, offsets, this.data.address, count);
      if (page.start === 0) throw tooFewValues();
      this.count += count;
    }
  }

  appendCodes(runs: Runs, count: number): void {
    const used = this.coded * 4;
    this.readCodes(runs, this.codes.reserve(used + count * 4, used) + used, count);
    this.coded += count;
    this.count += count;
    if (this.coded < this.count) this.spellOutCodes();
  }

  spread(validity: number, slots: number): void {
    const target = this.spaced.reserve((slots + 1) * 4);
    if (this.coded > 0) this.heap.kernels.spread(this.codes.address, validity, target, slots, 4);
    else this.heap.kernels.spreadOffsets(this.offsets.address, validity, target, slots);
  }

  vector(validity: Validity): Vector {
    if (this.coded === 0) return this.bytes(validity);
    const { address } = validity === null ? this.codes : this.spaced;
    return dictionaryVector(this.heap.words(address, validity?.length ?? this.count), this.dictionary, validity);
  }

  protected keepAsDictionary(): void {
    const { offsets, data } = this.bytes(null);
    this.dictionary = bytesVector(offsets.slice(), data.slice());
  }

  private bytes(validity: Validity): BytesVector {
    const { address } = validity === null ? this.offsets : this.spaced;
    const offsets = this.heap.words(address, (validity?.length ?? this.count) + 1);
    return bytesVector(offsets, this.heap.view(this.data.address, offsets[offsets.length - 1]), validity);
  }

  private spellOutCodes(): void {
    if (this.coded === 0) return;
    const codes = this.heap.words(this.codes.address, this.coded);
    const { offsets, data, length } = plainBytes(dictionaryVector(codes, this.dictionary));
    this.count -= length;
    this.coded = 0;
    this.appendBytes(length, (index) => offsets[index], data.length).set(data);
  }

  /** Adds `count` values that start at `offsetOf` each, and returns the `size` bytes for the caller to fill. */
  private appendBytes(count: number, offsetOf: (index: number) => number, size: number): Uint8Array {
    const offsets = this.heap.words(this.reserve(count, size), count + 1);
    for (let index = 1; index <= count; index++) offsets[index] = offsets[0] + offsetOf(index);
    this.count += count;
    return this.heap.view(this.data.address + offsets[0], size);
  }

  /** Makes room for `count` more values of `size` bytes in all. Returns the address of the last offset so far. */
  private reserve(count: number, size: number): number {
    const last = this.count * 4;
    const offsets = this.offsets.reserve(last + 4 + count * 4, last + 4);
    const used = this.heap.uint32(offsets + last);
    this.data.reserve(used + size, used);
    return offsets + last;
  }
}
