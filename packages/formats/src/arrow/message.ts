// The messages of an IPC stream. Numbers given to a `FlatTable` are places in the tables of Arrow's Message.fbs.
import { viewOf } from "@tributary/agg-core";
import { corrupt, Fault, tooLarge, truncated } from "../codecs/faults.js";
import { checkSize, FlatTable, malformed } from "./flatbuffer.js";
import { type ArrowField, readSchema } from "./schema.js";

/** Gives the next `size` bytes, or fewer at the end of the input. */
export type ReadNext = (size: number) => Promise<Uint8Array>;

/** What comes before a body. */
export type Message = { readonly bodySize: number } & (
  | { readonly kind: "schema"; readonly schema: FlatTable }
  | { readonly kind: "rows"; readonly batch: FlatTable; readonly rows: number }
  | { readonly kind: "dictionary"; readonly batch: FlatTable; readonly id: number; readonly isDelta: boolean }
);

/** A stream ends with a marker, or may just stop. */
export type StreamEnd = "marked" | "unmarked";

const CONTINUATION = -1;
const Header = { SCHEMA: 1, DICTIONARY_BATCH: 2, RECORD_BATCH: 3 } as const;
const MAX_METADATA_BYTES = 64 * 2 ** 20;
const MAX_BATCH_ROWS = 2 ** 31 - 1;

export function checkMetadataSize(size: number): number {
  if (size > MAX_METADATA_BYTES) throw tooLarge("its metadata", "64 MiB");
  return checkSize(size);
}

export async function readExactly(read: ReadNext, size: number): Promise<Uint8Array> {
  return checkWhole(await read(size), size);
}

export async function readMessage(read: ReadNext): Promise<Message | StreamEnd> {
  const opening = await read(4);
  return opening.length === 0 ? "unmarked" : readAfter(int32Of(opening), read);
}

/** Reads the message that opens a stream. */
export async function readStreamSchema(read: ReadNext): Promise<ArrowField[]> {
  const head = await read(4);
  if (head.length === 0) throw new Fault("FAILED_READ_FILE", "it is empty");
  const opening = int32Of(head);
  const isPlausible = opening >= CONTINUATION && opening <= MAX_METADATA_BYTES;
  const message = isPlausible ? await readAfter(opening, read) : undefined;
  if (typeof message === "object" && message.kind === "schema") return readSchema(message.schema);
  throw new Fault("FAILED_READ_FILE", "it is not Arrow IPC data");
}

/** Streams laid end to end would otherwise lose all but the first. */
export async function expectNoMore(read: ReadNext): Promise<void> {
  if ((await read(1)).length > 0) throw corrupt("data follows the end of its stream");
}

export function secondSchema(): Error {
  return corrupt("it has a second schema");
}

/** Before Arrow 0.15, a message opened with its size alone. */
async function readAfter(opening: number, read: ReadNext): Promise<Message | StreamEnd> {
  const size = opening === CONTINUATION ? int32Of(await read(4)) : opening;
  return size === 0 ? "marked" : parseMessage(FlatTable.root(await readExactly(read, checkMetadataSize(size))));
}

function parseMessage(message: FlatTable): Message {
  const header = message.requiredTable(2);
  const bodySize = checkSize(message.integer(3, 8));
  switch (message.integer(1, 1)) {
    case Header.SCHEMA:
      return { kind: "schema", bodySize, schema: header };
    case Header.RECORD_BATCH:
      return { kind: "rows", bodySize, batch: header, rows: rowsOf(header) };
    case Header.DICTIONARY_BATCH: {
      const isDelta = header.integer(2, 1) !== 0;
      return { kind: "dictionary", bodySize, batch: header.requiredTable(1), id: header.integer(0, 8), isDelta };
    }
    default:
      throw malformed();
  }
}

/** `count(*)` trusts the row count, so it must agree with the first column. */
function rowsOf(batch: FlatTable): number {
  const rows = checkSize(batch.integer(0, 8));
  if (rows > MAX_BATCH_ROWS) throw tooLarge("a record batch", "2^31 rows");
  if ((batch.structs(1, [8, 8])[0]?.[0] ?? rows) !== rows) throw corrupt("its row counts disagree");
  return rows;
}

function checkWhole(bytes: Uint8Array, size: number): Uint8Array {
  if (bytes.length < size) throw cutShort();
  return bytes;
}

export function cutShort(): Error {
  return truncated("it ends inside a message");
}

function int32Of(bytes: Uint8Array): number {
  return viewOf(checkWhole(bytes, 4)).getInt32(0, true);
}
