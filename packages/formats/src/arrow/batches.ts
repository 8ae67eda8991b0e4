import {
  BATCH_ROWS,
  type Batch,
  createBuilder,
  Region,
  sameType,
  type Vector,
  type VectorBuilder,
  viewOf,
} from "@tributary/agg-core";
import { type Codec, decompress, LZ4_FRAME, ZSTANDARD } from "../codecs/codecs.js";
import { corrupt, lacking, tooLarge } from "../codecs/faults.js";
import { DECODER_HEAPS } from "../codecs/heap.js";
import { type ArrowArray, checkItems, decodeRange } from "./array.js";
import { type FlatTable, malformed } from "./flatbuffer.js";
import { type Message, secondSchema } from "./message.js";
import { type ArrowField, dictionariesOf } from "./schema.js";

/** Gives a part of a message's body in a buffer of its own. */
export type ReadBody = (offset: number, size: number) => Promise<Uint8Array>;

const CODECS: readonly Codec[] = [LZ4_FRAME, ZSTANDARD];
const MAX_BUFFER_BYTES = 2 ** 30;
/** A compressed buffer starts with its full size, or with -1 if it was left as it is. */
const SIZE_BYTES = 8;

/** Turns the messages of a stream into batches of some of its columns. Only those columns' buffers are read. */
export class BatchDecoder {
  /** The values of the dictionaries that the wanted columns use, by id. */
  readonly dictionaryFields: ReadonlyMap<number, ArrowField>;
  private readonly builders = new Map<number, VectorBuilder>();
  /** The same vector is given until a dictionary changes, so that work on it can be cached. */
  private readonly dictionaries = new Map<number, Vector>();

  constructor(
    private readonly fields: readonly ArrowField[],
    private readonly wanted: readonly ArrowField[],
  ) {
    const used = dictionariesOf(wanted);
    this.dictionaryFields = new Map(used);
    for (const [id, { type }] of used) {
      if (!sameType(type, this.dictionaryFields.get(id)?.type ?? type)) throw corrupt("a dictionary has two types");
    }
  }

  async *decode(message: Message, readBody: ReadBody): AsyncGenerator<Batch> {
    if (message.kind === "schema") throw secondSchema();
    const body = new BodyReader(message.batch, message.bodySize, readBody, this.dictionaries);
    if (message.kind === "dictionary") {
      await this.addDictionary(message.id, message.isDelta, body);
      return;
    }
    const arrays = new Map<ArrowField, ArrowArray>();
    for (const field of this.fields) {
      if (this.wanted.includes(field)) arrays.set(field, await body.read(field));
      else body.skip(field);
    }
    for (let start = 0; start < message.rows; start += BATCH_ROWS) {
      const end = Math.min(start + BATCH_ROWS, message.rows);
      const columns = this.wanted.map((field) =>
        decodeRange(field.decode, arrays.get(field) as ArrowArray, start, end),
      );
      yield { length: end - start, columns };
    }
  }

  private async addDictionary(id: number, isDelta: boolean, body: BodyReader): Promise<void> {
    const field = this.dictionaryFields.get(id);
    if (field === undefined) return;
    const array = await body.read(field);
    const builder = (isDelta && this.builders.get(id)) || createBuilder(field.type);
    checkItems(builder.length + array.length);
    builder.append(decodeRange(field.decode, array, 0, array.length));
    this.builders.set(id, builder);
    this.dictionaries.set(id, builder.view());
  }
}

/** Walks the arrays of one RecordBatch (see Message.fbs), which lists their nodes and buffers depth first. */
class BodyReader {
  private readonly nodes: Iterator<number[]>;
  private readonly buffers: Iterator<number[]>;
  private readonly variadicCounts: Iterator<number[]>;
  private readonly codec: Codec | undefined;
  /** Buffers do not overlap, so together they cannot be larger than the body. */
  private unclaimed: number;

  constructor(
    batch: FlatTable,
    private readonly bodySize: number,
    private readonly readBody: ReadBody,
    private readonly dictionaries: ReadonlyMap<number, Vector>,
  ) {
    this.nodes = batch.structs(1, [8, 8]).values();
    this.buffers = batch.structs(2, [8, 8]).values();
    this.variadicCounts = batch.structs(4, [8]).values();
    this.unclaimed = bodySize;
    const compression = batch.table(3);
    this.codec = compression && CODECS[compression.integer(0, 1)];
    if (compression !== undefined && this.codec === undefined) throw lacking("its codec is not supported");
  }

  async read(field: ArrowField): Promise<ArrowArray> {
    const { length, nulls, bitmapPlace, places } = this.nextNode(field);
    const bitmap = nulls > 0 && bitmapPlace !== undefined ? await this.load(bitmapPlace) : undefined;
    const buffers: Uint8Array[] = [];
    for (const place of places) buffers.push(await this.load(place));
    const children: ArrowArray[] = [];
    for (const child of field.children) children.push(await this.read(child));
    const dictionary = field.dictionary && this.dictionaries.get(field.dictionary.id);
    return { length, bitmap, buffers, children, dictionary };
  }

  skip(field: ArrowField): void {
    this.nextNode(field);
    for (const child of field.children) this.skip(child);
  }

  private nextNode({ layout }: ArrowField): ArrayNode {
    const [length, nulls] = nextOf(this.nodes);
    const bitmapPlace = layout.hasBitmap ? nextOf(this.buffers) : undefined;
    const count = layout.buffers + (layout.variadic ? nextOf(this.variadicCounts)[0] : 0);
    const places: number[][] = [];
    while (places.length < count) places.push(nextOf(this.buffers));
    return { length, nulls, bitmapPlace, places };
  }

  private async load([offset, size]: number[]): Promise<Uint8Array> {
    this.unclaimed -= size;
    if (offset + size > this.bodySize || this.unclaimed < 0) throw corrupt("a buffer lies outside its message");
    if (size === 0) return new Uint8Array(0);
    const bytes = await this.readBody(offset, checkBufferSize(size));
    return this.codec === undefined ? bytes : expand(this.codec, bytes);
  }
}

interface ArrayNode {
  readonly length: number;
  readonly nulls: number;
  /** A place is an offset in the body and a size. */
  readonly bitmapPlace?: number[];
  readonly places: readonly number[][];
}

function nextOf(items: Iterator<number[]>): number[] {
  const { done, value } = items.next();
  if (done) throw corrupt("a record batch does not match the schema");
  return value;
}

function checkBufferSize(size: number): number {
  if (size > MAX_BUFFER_BYTES) throw tooLarge("a buffer of a record batch", "1 GiB");
  return size;
}

function expand(codec: Codec, bytes: Uint8Array): Uint8Array {
  if (bytes.length < SIZE_BYTES) throw malformed();
  const size = checkBufferSize(Number(viewOf(bytes).getBigInt64(0, true)));
  const packed = bytes.subarray(SIZE_BYTES);
  if (size === -1) return packed;
  const heap = DECODER_HEAPS.acquire();
  try {
    const start = heap.allocate(packed.length);
    heap.bytes.set(packed, start);
    const output = decompress(codec, heap, { start, end: start + packed.length }, size, new Region(heap));
    return heap.bytes.slice(output.start, output.end);
  } finally {
    heap.release();
  }
}
