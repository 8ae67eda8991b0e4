// Finds the schema and the messages of a stored file, in either of Arrow's two forms.
import { viewOf } from "@tributary/agg-core";
import { corrupt, lacking, truncated } from "../codecs/faults.js";
import { readBytes, versionKey } from "../columnar.js";
import type { OpenFile } from "../contract.js";
import { BoundedCache } from "../table/cache.js";
import { FlatTable } from "./flatbuffer.js";
import {
  checkMetadataSize,
  cutShort,
  expectNoMore,
  type Message,
  readMessage,
  readStreamSchema,
  secondSchema,
} from "./message.js";
import { type ArrowField, readSchema } from "./schema.js";

export interface Entry {
  readonly position: number;
  /** 0 for a dictionary. */
  readonly rows: number;
  readonly dictionary?: { readonly id: number; readonly isDelta: boolean };
}

export interface Contents {
  readonly fields: readonly ArrowField[];
  /** In the order in which they take effect. */
  readonly entries: readonly Entry[];
  readonly warnings: readonly string[];
}

const MAGIC = "ARROW1";
const FEATHER_1_MAGIC = "FEA1";
/** The footer's length and the closing magic. */
const TRAILER_BYTES = 4 + MAGIC.length;
/** Most messages' metadata takes one read of this size. */
const READ_AHEAD_BYTES = 4096;

const cache = new BoundedCache<Contents>(
  16 * 2 ** 20,
  ({ fields, entries }) => 1024 * fields.length + 64 * entries.length,
);

export function readContents(file: OpenFile): Promise<Contents> {
  return cache.get(versionKey(file), async () => {
    const cursor = new Cursor(file);
    const opening = String.fromCharCode(...(await cursor.read(MAGIC.length)));
    if (opening.startsWith(FEATHER_1_MAGIC)) throw lacking("Feather 1 is not supported");
    cursor.position = 0;
    return opening === MAGIC ? readFileForm(cursor) : readStreamForm(cursor);
  });
}

/** Reads on from any position of a file. */
export class Cursor {
  position = 0;
  private ahead: Uint8Array = new Uint8Array(0);
  private aheadPosition = 0;

  constructor(readonly file: OpenFile) {}

  readonly read = async (wanted: number): Promise<Uint8Array> => {
    const { file, position } = this;
    const left = Math.max(0, file.size - position);
    const size = Math.min(wanted, left);
    if (position < this.aheadPosition || position + size > this.aheadPosition + this.ahead.length) {
      this.ahead = await readBytes(file, position, Math.min(Math.max(size, READ_AHEAD_BYTES), left));
      this.aheadPosition = position;
    }
    this.position += size;
    return this.ahead.subarray(position - this.aheadPosition, this.position - this.aheadPosition);
  };

  /** Leaves the cursor at the message's body. */
  async messageAt(position: number): Promise<Message> {
    this.position = position;
    const message = await readMessage(this.read);
    if (typeof message === "string") throw corrupt("its footer names a message that is not there");
    if (this.position + message.bodySize > this.file.size) throw cutShort();
    return message;
  }
}

function entryOf(message: Message, position: number): Entry {
  if (message.kind === "schema") throw secondSchema();
  if (message.kind === "rows") return { position, rows: message.rows };
  return { position, rows: 0, dictionary: { id: message.id, isDelta: message.isDelta } };
}

/** Numbers given to the footer are places in the tables of Arrow's File.fbs. */
async function readFileForm(cursor: Cursor): Promise<Contents> {
  const { file } = cursor;
  const end = Math.max(0, file.size - TRAILER_BYTES);
  const trailer = await readBytes(file, end, file.size - end);
  if (String.fromCharCode(...trailer.subarray(4)) !== MAGIC) throw truncated("it has no footer");
  const size = viewOf(trailer).getUint32(0, true);
  if (size > end) throw corrupt("its footer is longer than the file");
  const footer = FlatTable.root(await readBytes(file, end - size, checkMetadataSize(size)));
  const fields = readSchema(footer.requiredTable(1));
  const entries: Entry[] = [];
  for (const [position, metadataSize, bodySize] of [2, 3].flatMap((blocks) => footer.structs(blocks, [8, 4, 8]))) {
    const message = await cursor.messageAt(position);
    if (cursor.position !== position + metadataSize || message.bodySize > bodySize) {
      throw corrupt("its footer disagrees with a message");
    }
    entries.push(entryOf(message, position));
  }
  return { fields, entries, warnings: [] };
}

async function readStreamForm(cursor: Cursor): Promise<Contents> {
  const { path, size } = cursor.file;
  const fields = await readStreamSchema(cursor.read);
  const entries: Entry[] = [];
  for (;;) {
    const { position } = cursor;
    const message = await readMessage(cursor.read);
    if (message === "unmarked") {
      return { fields, entries, warnings: [`The Arrow stream ${path} has no end marker, so it may be incomplete.`] };
    }
    if (message === "marked") {
      await expectNoMore(cursor.read);
      return { fields, entries, warnings: [] };
    }
    entries.push(entryOf(message, position));
    cursor.position += message.bodySize;
    if (cursor.position > size) throw cutShort();
  }
}
