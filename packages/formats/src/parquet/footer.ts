import { viewOf } from "@tributary/agg-core";
import { corrupt, Fault, lacking, tooLarge, truncated } from "../codecs/faults.js";
import { readBytes, versionKey } from "../columnar.js";
import type { OpenFile } from "../contract.js";
import { BoundedCache } from "../table/cache.js";
import { MAGIC } from "./format.js";
import { type RowGroup, readFileMetadata } from "./metadata.js";
import { originOf } from "./origin.js";
import { type ParquetColumn, readSchema } from "./schema.js";
import { ThriftReader } from "./thrift-reader.js";

export interface Footer {
  readonly columns: readonly ParquetColumn[];
  readonly rowGroups: readonly RowGroup[];
  /** For each leaf, whether its statistics follow an order that we know. */
  readonly ordered: readonly boolean[];
  /** Roughly the memory that it holds. */
  readonly weight: number;
}

const ENCRYPTED_MAGIC = "PARE";
/** The footer's length and the closing magic. */
const TRAILER_BYTES = 8;
/** Most footers lie within this much of the end, and so take one read. */
const TAIL_BYTES = 32 * 1024;
const MAX_FOOTER_BYTES = 128 * 2 ** 20;
const MAX_GROUP_ROWS = 2 ** 31;
/** The memory that a footer's byte takes once parsed. */
const PARSED_BYTES = 8;

const footers = new BoundedCache<Footer>(32 * 2 ** 20, (footer) => footer.weight);

export function readFooter(file: OpenFile): Promise<Footer> {
  return footers.get(versionKey(file), async () => parseFooter(await readFooterBytes(file), file.size));
}

async function readFooterBytes(file: OpenFile): Promise<Uint8Array> {
  const tailSize = Math.min(file.size, TAIL_BYTES);
  const tail = await readBytes(file, file.size - tailSize, tailSize);
  const magic = String.fromCharCode(...tail.subarray(-MAGIC.length));
  if (magic === ENCRYPTED_MAGIC) throw lacking("it is encrypted");
  if (magic !== MAGIC || file.size < MAGIC.length + TRAILER_BYTES) {
    const opening = String.fromCharCode(...(await readBytes(file, 0, Math.min(file.size, MAGIC.length))));
    if (MAGIC.startsWith(opening)) throw truncated("it has no footer");
    throw new Fault("FAILED_READ_FILE", "it is not a Parquet file");
  }
  const end = tailSize - TRAILER_BYTES;
  const size = viewOf(tail).getUint32(end, true);
  if (size > file.size - MAGIC.length - TRAILER_BYTES) throw corrupt("its footer is longer than the file");
  if (size > MAX_FOOTER_BYTES) throw tooLarge("its footer", "128 MiB");
  return size <= end ? tail.slice(end - size, end) : readBytes(file, file.size - TRAILER_BYTES - size, size);
}

function parseFooter(bytes: Uint8Array, fileSize: number): Footer {
  const metadata = readFileMetadata(new ThriftReader(bytes));
  const origin = originOf(metadata);
  const { columns, repeated } = readSchema(metadata.schema, origin);
  const rowGroups = metadata.rowGroups.filter(({ rows, chunks }) => rows > 0 || chunks.some((c) => c.entries > 0));
  const dataEnd = fileSize - TRAILER_BYTES - bytes.length;
  for (const group of rowGroups) {
    checkRowGroup(group, repeated, dataEnd);
    for (const chunk of group.chunks) chunk.size = Math.min(chunk.size + origin.chunkSlack, dataEnd - chunk.start);
  }
  return { columns, rowGroups, ordered: metadata.ordered, weight: bytes.length * PARSED_BYTES };
}

/** `count(*)` trusts the row count, so it must agree with every chunk. */
function checkRowGroup({ rows, chunks }: RowGroup, repeated: readonly boolean[], dataEnd: number): void {
  if (chunks.length !== repeated.length) throw corrupt("a row group does not match the schema");
  if (rows > MAX_GROUP_ROWS) throw tooLarge("a row group", "2^31 rows");
  for (const [index, { obstacle, entries, start, size }] of chunks.entries()) {
    if (obstacle !== undefined) continue;
    if (repeated[index] ? entries < rows || rows === 0 : entries !== rows) throw corrupt("its row counts disagree");
    if (start < MAGIC.length || start + size > dataEnd) throw corrupt("a column lies outside the file");
  }
}
