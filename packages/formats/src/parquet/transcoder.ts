import { Region } from "@tributary/agg-core";
import { corrupt, lacking } from "../codecs/faults.js";
import type { Heap, Span } from "../codecs/heap.js";
import { Encoding, Physical } from "./format.js";
import { checkPageSize } from "./pages.js";
import { tooFewValues } from "./runs.js";
import type { Leaf } from "./schema.js";

/** Rewrites a page in one of the rarer encodings as PLAIN, so that each type needs only one decoder. */
export class Transcoder {
  private readonly output: Region;
  private readonly prefixes: Region;
  private readonly lengths: Region;

  constructor(
    private readonly heap: Heap,
    private readonly leaf: Leaf,
  ) {
    this.output = new Region(heap);
    this.prefixes = new Region(heap);
    this.lengths = new Region(heap);
  }

  /** `entries` is the most values that the page can have. */
  toPlain(encoding: number, body: Span, entries: number): Span {
    const { physical, width } = this.leaf;
    const isBytes = physical === Physical.BYTE_ARRAY || physical === Physical.FIXED_LEN_BYTE_ARRAY;
    const isInteger = physical === Physical.INT32 || physical === Physical.INT64;
    if (encoding === Encoding.PLAIN) return body;
    if (encoding === Encoding.DELTA_BINARY_PACKED && isInteger) return this.deltas(body, entries, width, this.output);
    if (encoding === Encoding.DELTA_LENGTH_BYTE_ARRAY && isBytes) return this.byteArrays(body, entries);
    if (encoding === Encoding.DELTA_BYTE_ARRAY && isBytes) {
      return this.byteArrays(body, entries, this.deltas(body, entries, 4, this.prefixes));
    }
    if (encoding === Encoding.BYTE_STREAM_SPLIT && width > 0) return this.byteStreams(body);
    throw lacking(`the encoding ${encoding} is not supported for its type`);
  }

  /** Takes DELTA_BINARY_PACKED numbers from the front of `body`. */
  private deltas(body: Span, entries: number, width: number, region: Region): Span {
    const { kernels } = this.heap;
    const count = kernels.countDeltas(body.start);
    if (count > entries) throw corrupt("a page has too many values");
    checkPageSize(count * width);
    const start = region.reserve(count * width);
    body.start = kernels.decodeDeltas(body.start, body.end, start, width);
    if (body.start === 0) throw corrupt("a page's deltas are malformed");
    return { start, end: start + count * width };
  }

  private byteArrays(body: Span, entries: number, prefixes?: Span): Span {
    const { kernels } = this.heap;
    const lengths = this.deltas(body, entries, 4, this.lengths);
    const count = (lengths.end - lengths.start) / 4;
    const ownBytes = kernels.sumLengths(lengths.start, count);
    if (ownBytes > body.end - body.start || (prefixes && prefixes.end - prefixes.start !== count * 4)) {
      throw tooFewValues();
    }
    const size = count * 4 + ownBytes + (prefixes ? kernels.sumLengths(prefixes.start, count) : 0);
    checkPageSize(size);
    const start = this.output.reserve(size);
    const end = kernels.joinByteArrays(prefixes?.start ?? 0, lengths.start, body.start, start, count, this.leaf.width);
    if (end === 0) throw corrupt("a page has a value of an impossible length");
    return { start, end };
  }

  private byteStreams(body: Span): Span {
    const { width } = this.leaf;
    const size = body.end - body.start;
    if (size % width !== 0) throw corrupt("a page's byte streams differ in length");
    const start = this.output.reserve(size);
    this.heap.kernels.joinByteStreams(body.start, start, size / width, width);
    return { start, end: start + size };
  }
}
