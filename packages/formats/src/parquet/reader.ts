import { BATCH_ROWS, type Batch, type Expr, foldConstants } from "@tributary/agg-core";
import { blame, blaming } from "../codecs/faults.js";
import { DECODER_HEAPS } from "../codecs/heap.js";
import { cutPieces, findColumn, tableColumn } from "../columnar.js";
import type { FormatReader, OpenFile } from "../contract.js";
import { assemble } from "./assemble.js";
import { BoundsReader } from "./bounds.js";
import { readFooter } from "./footer.js";
import { LeafReader } from "./leaf-reader.js";
import type { RowGroup } from "./metadata.js";
import { PageReader } from "./pages.js";
import { mayPass } from "./prune.js";
import { type Leaf, leavesOf, type Shape } from "./schema.js";

/** The leaves of a scan share this much for reading ahead, within bounds for each. */
const READ_AHEAD_BYTES = 16 * 2 ** 20;
const MIN_WINDOW_BYTES = 64 * 2 ** 10;
const MAX_WINDOW_BYTES = 2 * 2 ** 20;
/** Wide rows come in shorter batches, of about this size. */
const BATCH_BYTES = 16 * 2 ** 20;

/** A piece is a run of whole row groups. */
export const parquetReader: FormatReader = {
  async describe(file, shardRows) {
    const { columns, rowGroups } = await blaming(subjectOf(file), () => readFooter(file));
    return { columns: columns.map(tableColumn), pieces: cutPieces(rowGroups, shardRows), warnings: [] };
  },

  async scan(file, { piece, columns, filter }) {
    const footer = await blaming(subjectOf(file), () => readFooter(file));
    const shapes = columns.map(({ name }) => findColumn(footer.columns, name, file.path)?.shape);
    const all = footer.rowGroups.slice(piece.start, piece.end);
    const groups = filter === undefined ? all : groupsThatMayPass(filter, all, shapes, footer.ordered);
    const present = shapes.filter((shape) => shape !== undefined);
    return {
      types: shapes.map((shape) => shape?.type),
      pruned: groups.length === 0,
      batches: readBatches(file, groups, present),
    };
  },
};

function subjectOf(file: OpenFile): string {
  return `the Parquet file ${file.path}`;
}

function groupsThatMayPass(
  filter: Expr,
  groups: readonly RowGroup[],
  shapes: readonly (Shape | undefined)[],
  ordered: readonly boolean[],
): RowGroup[] {
  const heap = DECODER_HEAPS.acquire();
  const leaves = shapes.map((shape) => (shape?.kind === "leaf" ? shape : undefined));
  const readers = leaves.map((leaf) => leaf && new BoundsReader(heap, leaf, ordered[leaf.index] === true));
  const folded = foldConstants(filter);
  const passing = groups.filter((group) => mayPass(folded, ({ index }) => readers[index]?.read(group)));
  heap.release();
  return passing;
}

async function* readBatches(file: OpenFile, groups: readonly RowGroup[], shapes: Shape[]): AsyncGenerator<Batch> {
  const leaves = [...new Set(shapes.flatMap(leavesOf))];
  const share = Math.floor(READ_AHEAD_BYTES / leaves.length);
  const windowBytes = Math.min(Math.max(share, MIN_WINDOW_BYTES), MAX_WINDOW_BYTES);
  const heap = DECODER_HEAPS.acquire();
  try {
    const readers = new Map(
      leaves.map((leaf) => [leaf.index, new LeafReader(heap, new PageReader(heap, file, windowBytes), leaf)]),
    );
    for (const group of groups) {
      for (const [index, reader] of readers) reader.open(group.chunks[index]);
      const step = batchRows(group, leaves);
      for (let left = group.rows; left > 0; left -= step) {
        const length = Math.min(left, step);
        for (const reader of readers.values()) {
          const reading = reader.read(length, length === left);
          if (reading !== undefined) await reading;
        }
        yield { length, columns: shapes.map((shape) => assemble(shape, readers, length)) };
      }
    }
  } catch (error) {
    throw blame(error, subjectOf(file));
  } finally {
    heap.release();
  }
}

function batchRows({ rows, chunks }: RowGroup, leaves: readonly Leaf[]): number {
  const sizes = leaves.map(({ index }) => Math.max(chunks[index].uncompressedSize, chunks[index].entries * 8));
  const rowBytes = sizes.reduce((largest, size) => Math.max(largest, size), 0) / rows;
  return Math.min(BATCH_ROWS, Math.ceil(BATCH_BYTES / rowBytes));
}
