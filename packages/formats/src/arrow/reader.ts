import type { Batch } from "@tributary/agg-core";
import { blame, blaming } from "../codecs/faults.js";
import { cutPieces, findColumn, readBytes, tableColumn } from "../columnar.js";
import type { FilePiece, FormatReader, OpenFile } from "../contract.js";
import { BatchDecoder } from "./batches.js";
import { type Contents, Cursor, type Entry, readContents } from "./contents.js";
import type { ArrowField } from "./schema.js";

/** Reads both forms of Arrow IPC. A piece is a run of whole messages. */
export const arrowReader: FormatReader = {
  async describe(file, shardRows) {
    const { fields, entries, warnings } = await blaming(subjectOf(file), () => readContents(file));
    return { columns: fields.map(tableColumn), pieces: cutPieces(entries, shardRows), warnings };
  },

  async scan(file, { piece, columns }) {
    const contents = await blaming(subjectOf(file), () => readContents(file));
    const found = columns.map(({ name }) => findColumn(contents.fields, name, file.path));
    const wanted = found.filter((field) => field !== undefined);
    return {
      types: found.map((field) => field?.type),
      pruned: false,
      batches: readBatches(file, contents, piece, wanted),
    };
  },
};

function subjectOf(file: OpenFile): string {
  return `the Arrow file ${file.path}`;
}

async function* readBatches(
  file: OpenFile,
  { fields, entries }: Contents,
  { start, end }: FilePiece,
  wanted: readonly ArrowField[],
): AsyncGenerator<Batch> {
  try {
    const decoder = new BatchDecoder(fields, wanted);
    const cursor = new Cursor(file);
    const earlier = dictionariesInForce(entries.slice(0, start), decoder.dictionaryFields.keys());
    for (const { position } of [...earlier, ...entries.slice(start, end)]) {
      const message = await cursor.messageAt(position);
      yield* decoder.decode(message, (offset, size) => readBytes(file, cursor.position + offset, size));
    }
  } catch (error) {
    throw blame(error, subjectOf(file));
  }
}

/** For each id, its last whole dictionary and the deltas since. */
function dictionariesInForce(entries: readonly Entry[], ids: Iterable<number>): Entry[] {
  return [...ids].flatMap((id) => {
    const own = entries.filter(({ dictionary }) => dictionary?.id === id);
    const lastWhole = own.findLastIndex(({ dictionary }) => !dictionary?.isDelta);
    return own.slice(Math.max(0, lastWhole));
  });
}
