import { BATCH_ROWS, type Batch, type Field, slice, type Vector } from "@tributary/agg-core";
import { Compression, Encoding, MAGIC } from "./format.js";
import { CREATED_BY } from "./origin.js";
import { shred } from "./shred.js";
import { encodeThrift, type ThriftStruct } from "./thrift-writer.js";
import { type EncodedPage, encodePage } from "./write-page.js";
import { type SchemaNode, schemaElements, schemaTree } from "./write-schema.js";

/** A row group waits in memory until it reaches either size. */
const GROUP_ROWS = 2 ** 20;
const GROUP_BYTES = 32 * 2 ** 20;
/** Rows whose page would be larger are split over several. */
const PAGE_BYTES = 16 * 2 ** 20;

/** Columns that Parquet cannot hold are refused at once, before any byte is made. */
export function writeParquet(columns: readonly Field[], batches: AsyncIterable<Batch>): AsyncIterable<Uint8Array> {
  return new FileWriter(schemaTree(columns)).write(batches);
}

interface Chunk {
  readonly path: readonly string[];
  readonly physical: number;
  readonly pages: EncodedPage[];
}

class FileWriter {
  /** For each column, the chunks of its leaves in the open row group. */
  private readonly chunks: readonly (readonly Chunk[])[];
  private readonly rowGroups: ThriftStruct[] = [];
  private position = MAGIC.length;
  private rows = 0;
  private groupRows = 0;
  private groupBytes = 0;

  constructor(private readonly schema: SchemaNode) {
    this.chunks = schema.children.map((column) => chunksOf(column, []));
  }

  async *write(batches: AsyncIterable<Batch>): AsyncGenerator<Uint8Array> {
    for await (const batch of batches) {
      for (let start = 0; start < batch.length; start += BATCH_ROWS) {
        const end = Math.min(start + BATCH_ROWS, batch.length);
        for (const [column, vector] of batch.columns.entries()) this.addPages(column, slice(vector, start, end));
        this.groupRows += end - start;
        if (this.groupRows >= GROUP_ROWS || this.groupBytes >= GROUP_BYTES) yield* this.closeRowGroup();
      }
    }
    yield* this.closeRowGroup();
    yield this.footer();
  }

  private addPages(column: number, vector: Vector): void {
    const pages = shred(this.schema.children[column], vector).map(encodePage);
    if (vector.length > 1 && pages.some((page) => page.uncompressedSize > PAGE_BYTES)) {
      this.addPages(column, slice(vector, 0, vector.length >> 1));
      this.addPages(column, slice(vector, vector.length >> 1, vector.length));
      return;
    }
    for (const [leaf, page] of pages.entries()) {
      this.chunks[column][leaf].pages.push(page);
      this.groupBytes += page.uncompressedSize;
    }
  }

  /** The file's opening comes with the first row group, so that a query that fails early has sent nothing. */
  private *closeRowGroup(): Generator<Uint8Array> {
    if (this.rowGroups.length === 0) yield Buffer.from(MAGIC);
    if (this.groupRows === 0) return;
    const described: ThriftStruct[] = [];
    for (const chunk of this.chunks.flat()) {
      described.push(describeChunk(chunk, this.position));
      const bytes = Buffer.concat(chunk.pages.splice(0).map((page) => page.bytes));
      this.position += bytes.length;
      yield bytes;
    }
    this.rowGroups.push({ 1: described, 2: BigInt(this.groupBytes), 3: BigInt(this.groupRows) });
    this.rows += this.groupRows;
    this.groupRows = 0;
    this.groupBytes = 0;
  }

  /** parquet.thrift's FileMetaData, its size and the closing magic. */
  private footer(): Uint8Array {
    const { schema, rows, rowGroups } = this;
    const metadata = encodeThrift({ 1: 1, 2: schemaElements(schema), 3: BigInt(rows), 4: rowGroups, 6: CREATED_BY });
    const size = Buffer.alloc(4);
    size.writeUInt32LE(metadata.length);
    return Buffer.concat([metadata, size, Buffer.from(MAGIC)]);
  }
}

function chunksOf({ name, physical, children }: SchemaNode, parents: readonly string[]): Chunk[] {
  const path = [...parents, name];
  return physical === undefined ? children.flatMap((child) => chunksOf(child, path)) : [{ path, physical, pages: [] }];
}

/** parquet.thrift's ColumnChunk. */
function describeChunk({ path, physical, pages }: Chunk, position: number): ThriftStruct {
  const total = (measure: (page: EncodedPage) => number): bigint =>
    BigInt(pages.reduce((sum, page) => sum + measure(page), 0));
  return {
    2: 0n,
    3: {
      1: physical,
      2: [Encoding.PLAIN, Encoding.RLE],
      3: path,
      4: Compression.SNAPPY,
      5: total((page) => page.entries),
      6: total((page) => page.uncompressedSize),
      7: total((page) => page.bytes.length),
      9: BigInt(position),
      12: { 3: total((page) => page.nulls) },
    },
  };
}
