import type { Batch, TableColumn } from "@tributary/agg-core";
import { blame, blaming, tooLarge, truncated } from "../codecs/faults.js";
import { tableColumn } from "../columnar.js";
import { BatchDecoder } from "./batches.js";
import { expectNoMore, type ReadNext, readExactly, readMessage, readStreamSchema } from "./message.js";
import type { ArrowField } from "./schema.js";

export interface ArrowStream {
  readonly columns: readonly TableColumn[];
  /** Every column, with NULLs for one that is unreadable. */
  readonly batches: AsyncIterable<Batch>;
}

const SUBJECT = "the Arrow stream";
const MAX_BODY_BYTES = 2 ** 31 - 1;

/** Reads an Arrow IPC stream as it arrives. One that stops without its end marker fails, as its writer may have. */
export async function readArrowStream(input: AsyncIterable<Uint8Array>): Promise<ArrowStream> {
  const chunks = input[Symbol.asyncIterator]();
  const read = reader(chunks);
  const fields = await blaming(SUBJECT, () => readStreamSchema(read));
  return { columns: fields.map(tableColumn), batches: readBatches(fields, read, chunks) };
}

async function* readBatches(
  fields: readonly ArrowField[],
  read: ReadNext,
  chunks: AsyncIterator<Uint8Array>,
): AsyncGenerator<Batch> {
  try {
    const decoder = new BatchDecoder(fields, fields);
    for (let message = await readMessage(read); message !== "marked"; message = await readMessage(read)) {
      if (message === "unmarked") throw truncated("it has no end marker");
      if (message.bodySize > MAX_BODY_BYTES) throw tooLarge("a record batch", "2 GiB");
      const body = await readExactly(read, message.bodySize);
      yield* decoder.decode(message, async (offset, size) => new Uint8Array(body.subarray(offset, offset + size)));
    }
    await expectNoMore(read);
  } catch (error) {
    throw blame(error, SUBJECT);
  } finally {
    await chunks.return?.();
  }
}

/** Memory is taken only for bytes that have arrived, whatever size a message claims. */
function reader(chunks: AsyncIterator<Uint8Array>): ReadNext {
  let rest: Uint8Array = new Uint8Array(0);
  return async (size) => {
    const parts: Uint8Array[] = [];
    for (let missing = size; missing > 0; ) {
      if (rest.length === 0) {
        const { done, value } = await chunks.next();
        if (done) break;
        rest = value;
      }
      const part = rest.subarray(0, missing);
      parts.push(part);
      rest = rest.subarray(part.length);
      missing -= part.length;
    }
    return Buffer.concat(parts);
  };
}
