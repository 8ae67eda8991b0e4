import type { FilePiece } from "../contract.js";
import { readAtMost } from "../store/store.js";
import { UTF8 } from "./encoding.js";
import { type MakeSplitter, type Records, readRecords } from "./records.js";
import {
  CR,
  HEAD_BYTES,
  LF,
  type Range,
  TextFile,
  WHOLE_SAMPLE_BYTES,
  WINDOW_BYTES,
  windowStarts,
} from "./text-file.js";

const MAX_PIECE_BYTES = 128 << 20;
/** A tiny `shard_rows` is for tests, and must not drown a large file in shards. */
const SMALL_SHARD_ROWS = 1000;
const MAX_SMALL_PIECES = 1024;
/** A guess, which only scheduling and progress rely on. */
const GZIP_RATIO = 4;

/** The records of a file, and how its format finds where they start. */
export interface Body {
  readonly text: TextFile;
  readonly range: Range;
  /** A splitter that wants no columns. */
  readonly skim: MakeSplitter;
  /** Whether each of these lines is a whole record. Left out where lines are known not to be. */
  areRecords?(lines: Buffer): boolean;
  /** False where the file's bytes cannot be split without decoding them. */
  readonly canCut: boolean;
}

export interface Division {
  readonly pieces: readonly Omit<FilePiece, "details">[];
  /** The records from which types are inferred. */
  sample(makeSplitter: MakeSplitter): AsyncIterable<Records>;
}

/** Cuts a body into pieces of about `shardRows` rows, and chooses a sample that does not depend on them. */
export async function divide(body: Body, shardRows: number, samplesAll: boolean): Promise<Division> {
  const { text, range } = body;
  const size = range.end - range.start;
  const rowBytes = await averageRowBytes(body);
  if (rowBytes === undefined) return { pieces: [], sample: (splitter) => readRecords(text, range, splitter) };
  const pieceOf = ({ start, end }: Range): Division["pieces"][number] => {
    const bytes = text.coding.gzip ? text.file.size * GZIP_RATIO : end - start;
    return { start, end, rows: Math.ceil(bytes / rowBytes) };
  };
  if (!text.isSeekable || !body.canCut) {
    const limit = samplesAll ? Number.POSITIVE_INFINITY : WHOLE_SAMPLE_BYTES;
    return { pieces: [pieceOf(range)], sample: (splitter) => readUpTo(readRecords(text, range, splitter), limit) };
  }
  const wanted = Math.max(Math.round(size / rowBytes / shardRows), Math.ceil(size / MAX_PIECE_BYTES));
  const count = shardRows < SMALL_SHARD_ROWS ? Math.min(wanted, MAX_SMALL_PIECES) : wanted;
  const cuts = Array.from({ length: count + 1 }, (_, index) => range.start + Math.round((size * index) / count));
  const windows = samplesAll || range.end <= WHOLE_SAMPLE_BYTES ? [range] : sampleWindows(range);
  const startAt = await recordStarts(body, [...cuts, ...windows.flatMap(({ start, end }) => [start, end])]);
  const aligned = (ranges: readonly Range[]): Range[] =>
    ranges
      .map(({ start, end }) => ({ start: startAt(start), end: startAt(end) }))
      .filter(({ start, end }) => start < end);
  return {
    pieces: aligned(cuts.slice(1).map((end, index) => ({ start: cuts[index], end }))).map(pieceOf),
    async *sample(splitter) {
      for (const window of aligned(windows)) yield* readRecords(text, window, splitter);
    },
  };
}

function sampleWindows({ start, end }: Range): Range[] {
  const windows = windowStarts(end).map((position) => ({ start: position, end: position + WINDOW_BYTES }));
  return [{ start, end: start + HEAD_BYTES }, ...windows];
}

async function averageRowBytes({ text, range, skim }: Body): Promise<number | undefined> {
  for await (const { grid, offsetOf } of readRecords(text, range, skim)) return offsetOf(grid.rows) / grid.rows;
  return undefined;
}

async function* readUpTo(all: AsyncIterable<Records>, limit: number): AsyncIterable<Records> {
  for await (const records of all) {
    yield records;
    if (records.offsetOf(records.grid.rows) >= limit) return;
  }
}

/**
 * The first record at or after each position. In a large file whose records are its lines, a look at each position is
 * enough. That cannot give a wrong answer: the piece before a wrong cut ends inside a record, which fails the query.
 */
async function recordStarts(body: Body, positions: readonly number[]): Promise<(position: number) => number> {
  const { start, end } = body.range;
  const inner = [...new Set(positions)].filter((position) => position > start && position < end).sort((a, b) => a - b);
  const isCheaper = end > WHOLE_SAMPLE_BYTES && inner.length * WINDOW_BYTES < end;
  const starts = (isCheaper ? await lineStarts(body, inner) : undefined) ?? (await readStarts(body, inner));
  const found = new Map(inner.map((position, index) => [position, starts[index]]));
  return (position) => found.get(position) ?? (position <= start ? start : end);
}

async function lineStarts({ text, areRecords }: Body, positions: readonly number[]): Promise<number[] | undefined> {
  if (!areRecords) return undefined;
  const isLineEnd = (byte: number): boolean => byte === LF || byte === CR;
  const starts: number[] = [];
  for (const position of positions) {
    const window = await readAtMost(text.file, position - 1, WINDOW_BYTES);
    const first = window.findIndex((byte, at) => at > 0 && isLineEnd(window[at - 1]) && !isLineEnd(byte));
    const last = window.findLastIndex(isLineEnd);
    if (first < 0 || last < first || !areRecords(window.subarray(first, last + 1))) return undefined;
    starts.push(position - 1 + first);
  }
  return starts;
}

/** Splits the file's own bytes from the top. The list is short where the last positions have no record after them. */
async function readStarts({ text, range, skim }: Body, positions: readonly number[]): Promise<number[]> {
  const starts: number[] = [];
  if (positions.length === 0) return starts;
  const undecoded = new TextFile(text.file, { gzip: false, encoding: UTF8 });
  for await (const { grid, offsetOf } of readRecords(undecoded, range, skim)) {
    if (range.start + offsetOf(grid.rows) < positions[starts.length]) continue;
    for (let row = 0; row < grid.rows; row++) {
      const start = range.start + offsetOf(row);
      while (positions[starts.length] <= start) starts.push(start);
    }
    if (starts.length === positions.length) break;
  }
  return starts;
}
