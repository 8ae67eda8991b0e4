import { QueryError } from "@tributary/agg-core";
import { Grid, MAX_RECORD_BYTES } from "./grid.js";
import type { Mode } from "./options.js";
import type { Range, TextFile } from "./text-file.js";

/** What is wrong with a record. */
export interface Fault {
  readonly cause: string;
  /** Set where the records after it cannot be told apart, so that no mode can pass over it. */
  readonly isFatal?: boolean;
  readonly code?: string;
  /** Bytes from the record's start to the place to report. */
  readonly distance?: number;
}

/** A format's way to split text into a grid. One serves one range. */
export interface Splitter {
  split(from: number, to: number, isLast: boolean): void;
  /** Whether the last split stopped early and would get further if it were repeated. */
  isPaused?(): boolean;
  /** Explains a code in the grid's faults. */
  explain(code: number): Fault;
  /** What is wrong with the text's ending here, if anything. */
  finish?(): Fault | undefined;
}

export type MakeSplitter = (grid: Grid, range: Range) => Splitter;

export const MALFORMED = "MALFORMED_RECORD_IN_PARSING";

/** The records that a grid holds at the moment. */
export interface Records {
  readonly grid: Grid;
  /** Decoded bytes from the range's start to a row. */
  offsetOf(row: number): number;
  lineOf(row: number): Promise<number>;
  /** The rows with a fault that the mode tolerates. Throws for the first that it does not. */
  faultyRows(mode: Mode): Promise<number[]>;
  error(row: number, fault: Fault): Promise<QueryError>;
}

/** Reads a range a grid at a time. Where the batches end depends on the text alone. */
export async function* readRecords(text: TextFile, range: Range, makeSplitter: MakeSplitter): AsyncGenerator<Records> {
  const grid = Grid.acquire();
  const source = text.open(range);
  const { input } = grid.at;
  let dropped = 0;
  try {
    const splitter = makeSplitter(grid, range);
    const records = viewOf(text, range, grid, splitter, (row) => dropped + grid.startOf(row) - input);
    for (let kept = 0; ; ) {
      const to = input + kept + (await source.fill(grid.bytes.subarray(input + kept, input + grid.capacity)));
      const isLast = to < input + grid.capacity;
      let from = input;
      do {
        splitter.split(from, to, isLast);
        from = grid.startOf(grid.rows);
        if (grid.rows > 0) yield records;
      } while (splitter.isPaused?.() || grid.rows === grid.maxRows);
      if (isLast) break;
      if (from === input) {
        if (grid.capacity >= MAX_RECORD_BYTES) throw await records.error(0, TOO_LONG);
        grid.resize(2 * grid.capacity);
      }
      grid.bytes.copyWithin(input, from, to);
      kept = to - from;
      dropped += from - input;
    }
    const fault = splitter.finish?.();
    if (fault) throw await records.error(grid.rows, fault);
  } finally {
    await source.close();
    grid.release();
  }
}

const TOO_LONG: Fault = {
  code: "LIMIT_EXCEEDED",
  cause: `the record passes the limit of ${MAX_RECORD_BYTES >> 20} MiB. A quote or a bracket may not be closed`,
  isFatal: true,
};

function viewOf(text: TextFile, range: Range, grid: Grid, splitter: Splitter, offsetOf: Records["offsetOf"]): Records {
  const error: Records["error"] = async (row, { cause, code = MALFORMED, distance = 0, isFatal }) => {
    const line = await text.lineAt(range, offsetOf(row) + distance);
    const way = isFatal ? "" : " To go on regardless, set the option mode to 'DROPMALFORMED' or 'PERMISSIVE'.";
    return new QueryError(code, `Cannot read '${text.file.path}', line ${line}: ${cause}.${way}`);
  };
  return {
    grid,
    offsetOf,
    lineOf: (row) => text.lineAt(range, offsetOf(row)),
    error,
    async faultyRows(mode) {
      const faults = grid.faults();
      const rows = nonZero(faults);
      for (const row of rows) {
        const fault = splitter.explain(faults[row]);
        if (fault.isFatal || mode === "FAILFAST") throw await error(row, fault);
      }
      return rows;
    },
  };
}

function nonZero(codes: Int32Array): number[] {
  const places: number[] = [];
  for (let place = 0; place < codes.length; place++) if (codes[place] !== 0) places.push(place);
  return places;
}
