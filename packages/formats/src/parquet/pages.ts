import { crc32 } from "node:zlib";
import { Region } from "@tributary/agg-core";
import { BROTLI, type Codec, decompress, GZIP, LZ4_BLOCK, LZ4_LEGACY, SNAPPY, ZSTANDARD } from "../codecs/codecs.js";
import { corrupt, lacking, tooLarge } from "../codecs/faults.js";
import type { Heap, Span } from "../codecs/heap.js";
import type { OpenFile } from "../contract.js";
import { Compression } from "./format.js";
import { type ColumnChunk, type PageHeader, readPageHeader } from "./metadata.js";
import { ThriftReader } from "./thrift-reader.js";

const CODECS = new Map<number, Codec>([
  [Compression.SNAPPY, SNAPPY],
  [Compression.GZIP, GZIP],
  [Compression.BROTLI, BROTLI],
  [Compression.LZ4, LZ4_LEGACY],
  [Compression.ZSTD, ZSTANDARD],
  [Compression.LZ4_RAW, LZ4_BLOCK],
]);

const MAX_PAGE_BYTES = 256 * 2 ** 20;
/** Enough for a page header, unless it has long statistics. */
const HEADER_BYTES = 256;

export function checkPageSize(size: number): void {
  if (size > MAX_PAGE_BYTES) throw tooLarge("a page", "256 MiB");
}

/** Its spans last until the next page is read. */
export interface Page {
  readonly header: PageHeader;
  /** Where the levels of a version 2 page start. They are never compressed. */
  readonly levels: number;
  /** The rest, decompressed. */
  readonly body: Span;
}

/** Reads the pages of one column's chunks through a window, so that memory does not grow with a row group. */
export class PageReader {
  private readonly window: Region;
  private readonly output: Region;
  /** What has been fetched but not used. */
  private readonly unread: Span = { start: 0, end: 0 };
  /** The part of the chunk that has not been fetched, as positions in the file. */
  private position = 0;
  private end = 0;
  private codec: Codec | undefined;

  constructor(
    private readonly heap: Heap,
    private readonly file: OpenFile,
    private readonly windowBytes: number,
  ) {
    this.window = new Region(heap);
    this.output = new Region(heap);
  }

  open({ obstacle, compression, start, size }: ColumnChunk): void {
    if (obstacle !== undefined) throw lacking(obstacle);
    this.codec = CODECS.get(compression);
    if (this.codec === undefined && compression !== Compression.NONE) {
      throw lacking(`the codec ${compression === Compression.LZO ? "LZO" : compression} is not supported`);
    }
    this.position = start;
    this.end = start + size;
    this.unread.start = this.unread.end;
  }

  async next(): Promise<Page> {
    const { heap, unread, codec } = this;
    const header = await this.readHeader();
    checkPageSize(Math.max(header.size, header.uncompressedSize));
    if (!(await this.fetch(header.size))) throw corrupt("a page runs past the end of its column");
    const levels = unread.start;
    unread.start += header.size;
    if (header.checksum !== undefined && header.checksum !== crc32(heap.view(levels, header.size))) {
      throw corrupt("a page fails its checksum");
    }
    const levelsSize = header.repetitionSize + header.definitionSize;
    if (levelsSize > header.size) throw corrupt("a page's levels are longer than the page");
    const body = { start: levels + levelsSize, end: unread.start };
    if (codec === undefined || !header.compressed) return { header, levels, body };
    return { header, levels, body: decompress(codec, heap, body, header.uncompressedSize - levelsSize, this.output) };
  }

  /** A header does not state its length, so parsing starts over with more input until it succeeds. */
  private async readHeader(): Promise<PageHeader> {
    const { unread } = this;
    for (let size = HEADER_BYTES; ; size = 2 * (unread.end - unread.start)) {
      checkPageSize(size);
      const hasMore = await this.fetch(size);
      if (unread.start === unread.end) throw corrupt("a column has fewer values than its metadata says");
      const input = new ThriftReader(this.heap.bytes, unread.start, unread.end);
      try {
        const header = readPageHeader(input);
        unread.start = input.position;
        return header;
      } catch (error) {
        if (!input.exhausted || !hasMore) throw error;
      }
    }
  }

  /** Makes `size` unread bytes available, or as many as the chunk has. Returns whether it had them. */
  private async fetch(size: number): Promise<boolean> {
    const { heap, unread } = this;
    const kept = unread.end - unread.start;
    if (kept >= size) return true;
    const added = Math.min(Math.max(size + HEADER_BYTES, this.windowBytes) - kept, this.end - this.position);
    if (added === 0) return false;
    const start = this.window.reserve(kept + added);
    heap.bytes.copyWithin(start, unread.start, unread.end);
    await this.file.read(heap.view(start + kept, added), this.position);
    this.position += added;
    unread.start = start;
    unread.end = start + kept + added;
    return kept + added >= size;
  }
}
