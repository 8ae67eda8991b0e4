import { BATCH_ROWS, Region, type Vector } from "@tributary/agg-core";
import { corrupt, lacking, tooLarge } from "../codecs/faults.js";
import type { Heap, Span } from "../codecs/heap.js";
import { Encoding, levelBits, PageType, Physical } from "./format.js";
import type { ColumnChunk } from "./metadata.js";
import type { Page, PageReader } from "./pages.js";
import { Runs } from "./runs.js";
import type { Leaf } from "./schema.js";
import { Transcoder } from "./transcoder.js";
import { createValues, type Values } from "./values.js";

const MAX_BATCH_ENTRIES = 2 ** 26;
const MAX_CODE_BITS = 32;

/**
 * Decodes one leaf of a column, a batch of rows at a time. An entry is a value, a NULL or an empty list: whatever has
 * a pair of levels.
 */
export class LeafReader {
  private readonly values: Values;
  private readonly transcoder: Transcoder;
  private readonly definitionRuns: Runs;
  private readonly repetitionRuns: Runs;
  private readonly codeRuns: Runs;
  private readonly definitions: Region;
  private readonly repetitions: Region;
  private readonly validity: Region;
  /** The current page's PLAIN values, or `undefined` if it has codes. */
  private plain: Span | undefined;
  private expectsDictionary = true;
  /** The entries of the chunk's pages that have not been opened, and those of the open page not yet taken. */
  private chunkEntries = 0;
  private pageEntries = 0;
  /** The entries in the batch. */
  private entries = 0;
  /** How many repetition levels have been decoded past the batch, in the search for the end of its last row. */
  private ahead = 0;
  /** The length of the batch's vector, and the address of its validity. */
  private slots = 0;
  private flags = 0;

  constructor(
    private readonly heap: Heap,
    private readonly pages: PageReader,
    readonly leaf: Leaf,
  ) {
    this.values = createValues(heap, leaf);
    this.transcoder = new Transcoder(heap, leaf);
    this.definitionRuns = new Runs(heap);
    this.repetitionRuns = new Runs(heap);
    this.codeRuns = new Runs(heap);
    this.definitions = new Region(heap);
    this.repetitions = new Region(heap);
    this.validity = new Region(heap);
  }

  open(chunk: ColumnChunk): void {
    this.pages.open(chunk);
    if (chunk.physical !== this.leaf.physical) throw corrupt("a column's type differs from the schema");
    this.chunkEntries = chunk.entries;
    this.expectsDictionary = true;
    this.values.startChunk();
  }

  /** Decodes the next `rows` rows, and waits only for a page. `isLast` says that they must use up the chunk. */
  read(rows: number, isLast: boolean): Promise<void> | undefined {
    const { address } = this.repetitions;
    if (this.ahead > 0)
      this.heap.bytes.copyWithin(address, address + this.entries, address + this.entries + this.ahead);
    this.entries = 0;
    this.values.startBatch();
    if (this.leaf.depth > 0) return this.readLists(rows).then(() => this.endBatch(isLast));
    if (this.pageEntries < rows) return this.readPages(rows).then(() => this.endBatch(isLast));
    this.take(rows, true);
    return void this.endBatch(isLast);
  }

  // The batch, as views of the heap.

  vector(): Vector {
    return this.values.vector(this.values.count === this.slots ? null : this.heap.view(this.flags, this.slots));
  }

  definitionLevels(): Uint8Array {
    return this.heap.view(this.definitions.address, this.entries);
  }

  repetitionLevels(): Uint8Array | undefined {
    return this.leaf.depth > 0 ? this.heap.view(this.repetitions.address, this.entries) : undefined;
  }

  private async readPages(rows: number): Promise<void> {
    while (this.entries < rows) {
      if (this.pageEntries === 0) await this.nextPage();
      const count = Math.min(rows - this.entries, this.pageEntries);
      this.take(count, count === rows);
    }
  }

  /** A row ends only where the next one starts, which may be on a later page. */
  private async readLists(rows: number): Promise<void> {
    let started = 0;
    while (this.pageEntries + this.chunkEntries > 0) {
      if (this.pageEntries === 0) await this.nextPage();
      if (this.ahead === 0) this.lookAhead();
      const levels = this.heap.view(this.repetitions.address + this.entries, this.ahead);
      if (this.entries === 0 && levels[0] !== 0) throw corrupt("a list starts in the middle of a row");
      let count = 0;
      for (; count < levels.length && (levels[count] !== 0 || started < rows); count++) {
        if (levels[count] === 0) started++;
      }
      this.take(count, false);
      this.ahead -= count;
      if (this.ahead > 0) break;
    }
    if (started < rows) throw corrupt("a column has fewer rows than its row group");
  }

  private lookAhead(): void {
    if (this.entries > MAX_BATCH_ENTRIES) throw tooLarge("a batch of lists", "2^26 items");
    this.ahead = Math.min(this.pageEntries, BATCH_ROWS);
    const levels = this.repetitions.reserve(this.entries + this.ahead, this.entries);
    this.repetitionRuns.readLevels(levels + this.entries, this.ahead);
  }

  /** Moves `count` entries of the page to the batch. `areAll` says that the batch has no others. */
  private take(count: number, areAll: boolean): void {
    let present = count;
    if (this.leaf.defined > 0) {
      const levels = this.definitions.reserve(this.entries + count, this.entries) + this.entries;
      present = this.definitionRuns.countLevels(levels, count, this.leaf.defined);
    }
    this.entries += count;
    this.pageEntries -= count;
    if (present === 0) return;
    if (this.plain === undefined) this.values.appendCodes(this.codeRuns, present);
    else if (areAll) this.values.borrowPlain(this.plain, present);
    else this.values.appendPlain(this.plain, present);
  }

  private endBatch(isLast: boolean): void {
    if (isLast && this.chunkEntries + this.pageEntries > 0) throw corrupt("a column has more rows than its row group");
    this.spreadOverNulls();
  }

  private spreadOverNulls(): void {
    const { entries, values } = this;
    const { slot, defined } = this.leaf;
    const levels = this.definitions.address;
    this.slots = entries;
    if (values.count === entries) return;
    // The levels of a flat column are its validity already.
    this.flags = levels;
    if (defined > 1 || slot > 0) {
      this.flags = this.validity.reserve(entries);
      this.slots = this.heap.kernels.levelsToValidity(levels, entries, slot, defined, this.flags);
    }
    if (values.count < this.slots) values.spread(this.flags, this.slots);
  }

  /** Opens the next data page that has entries. */
  private async nextPage(): Promise<void> {
    while (this.pageEntries === 0) {
      const page = await this.pages.next();
      const { type, entries, encoding } = page.header;
      if (type === PageType.DICTIONARY) {
        const isPlain = encoding === Encoding.PLAIN || encoding === Encoding.PLAIN_DICTIONARY;
        if (!this.expectsDictionary || !isPlain) throw corrupt("a dictionary page is out of place");
        this.values.readDictionary(page.body, entries);
      } else if (type === PageType.DATA || type === PageType.DATA_V2) {
        if (entries < 0 || entries > this.chunkEntries) throw corrupt("a page has more values than its column");
        if (entries === 0) continue;
        this.chunkEntries -= entries;
        this.pageEntries = entries;
        this.startLevels(page);
        this.startValues(page);
      }
      this.expectsDictionary = false;
    }
  }

  private startLevels({ header, levels, body }: Page): void {
    const repetitionBits = levelBits(this.leaf.depth);
    const definitionBits = levelBits(this.leaf.defined);
    if (header.type === PageType.DATA_V2) {
      const middle = levels + header.repetitionSize;
      this.repetitionRuns.start(levels, middle, repetitionBits);
      this.definitionRuns.start(middle, middle + header.definitionSize, definitionBits);
      return;
    }
    const { entries, repetitionEncoding, definitionEncoding } = header;
    if (repetitionBits > 0) this.repetitionRuns.startLevels(body, repetitionBits, repetitionEncoding, entries);
    if (definitionBits > 0) this.definitionRuns.startLevels(body, definitionBits, definitionEncoding, entries);
  }

  private startValues({ header: { encoding, entries }, body }: Page): void {
    this.plain = undefined;
    if (body.start === body.end) {
      this.codeRuns.start(body.end, body.end, 0);
    } else if (this.leaf.physical === Physical.BOOLEAN) {
      if (encoding === Encoding.PLAIN) this.codeRuns.startPacked(body.start, body.end, 1);
      else if (encoding === Encoding.RLE) this.codeRuns.startSized(body, 1);
      else throw lacking(`the encoding ${encoding} is not supported for booleans`);
    } else if (encoding === Encoding.RLE_DICTIONARY || encoding === Encoding.PLAIN_DICTIONARY) {
      const bits = this.heap.bytes[body.start];
      if (bits > MAX_CODE_BITS) throw corrupt("dictionary codes are too wide");
      this.codeRuns.start(body.start + 1, body.end, bits);
    } else {
      this.plain = this.transcoder.toPlain(encoding, body, entries);
    }
  }
}
