import { BATCH_ROWS, lazy, QueryError, WasmKernels } from "@tributary/agg-core";
import code from "../generated/text.js";

export const MAX_COLUMNS = 16_384;
export const MAX_RECORD_BYTES = 32 << 20;
/** The text that is split at a time, unless one record is longer. */
const INPUT_BYTES = 1 << 20;
/** Kernels read and write whole vectors past the end of a text. */
const PADDING = 128;
const MAX_CELLS = 1 << 18;
const SPAN_BYTES = 8;

/** The exponents of ten whose leading bits `parseDoubles` needs. */
const [MIN_EXPONENT, MAX_EXPONENT] = [-342, 308];

/** The areas of fixed size, in the order in which they lie in memory. */
const AREA_BYTES = {
  powers: 16 * (MAX_EXPONENT - MIN_EXPONENT + 1),
  word: 1024,
  /** For a splitter's own tables. */
  columns: 16 * MAX_COLUMNS,
  names: 2 << 20,
  starts: 4 * (BATCH_ROWS + 1),
  faults: 4 * BATCH_ROWS,
  values: 8 * BATCH_ROWS,
  statuses: BATCH_ROWS,
  spans: SPAN_BYTES * MAX_CELLS,
  input: 0,
};
type Area = keyof typeof AREA_BYTES;
export const NAMES_BYTES = AREA_BYTES.names;

type Flag = boolean;
type Split = (
  from: number,
  to: number,
  isLast: Flag,
  maxRows: number,
  starts: number,
  faults: number,
  scratch: number,
) => number;
type Parse<Rest extends unknown[] = []> = (
  spans: number,
  rows: number,
  values: number,
  statuses: number,
  ...rest: Rest
) => number;

/** The exports of assembly/text.ts, where their contracts are. */
export interface TextKernels {
  setCsvDialect(...dialect: (number | Flag)[]): void;
  csvEmptyRows(): number;
  splitCsv: Split;
  setJsonKeys(
    table: number,
    keys: number,
    stopAtUnknown: Flag,
    spans: number,
    columns: number,
    bytesPerColumn: number,
  ): void;
  setJsonPlace(place: number): void;
  jsonPlace(): number;
  jsonUnknownEnd(): number;
  splitJson: Split;
  parseIntegers: Parse<[mark: number, scale: number, limit: bigint]>;
  parseDoubles: Parse<[mark: number, powers: number]>;
  parseBooleans: Parse;
  parseDates: Parse;
  parseTimestamps: Parse<[isUtc: Flag]>;
  gatherText: Parse<[data: number, emptyIsNull: Flag]>;
  nullMatching(spans: number, rows: number, text: number, length: number): void;
  trimSpans(spans: number, rows: number): number;
}

const MAX_IDLE_GRIDS = 4;
const idle: Grid[] = [];

/** WebAssembly memory that holds some text, split into rows and the wanted columns. Those are known by their slots. */
export class Grid {
  private readonly wasm = new WasmKernels<TextKernels>(code, 64 * 2 ** 20);
  readonly kernels = this.wasm.exports;
  readonly at = layOut(this.wasm.base);
  /** All of the memory. It is replaced when the input grows. */
  bytes = Buffer.alloc(0);
  words = new Int32Array(0);
  capacity = 0;
  maxRows = BATCH_ROWS;
  /** The rows that the last split gave. */
  rows = 0;

  private constructor() {
    this.resize(INPUT_BYTES);
    this.bytes.set(powersOfTen(), this.at.powers);
  }

  static acquire(): Grid {
    return idle.pop() ?? new Grid();
  }

  /** Memory never shrinks, so a grid that met a long record is not kept. */
  release(): void {
    if (this.capacity === INPUT_BYTES && idle.length < MAX_IDLE_GRIDS) idle.push(this);
  }

  /** The input keeps its place and contents. After it lie as much scratch space, and as much for gathered text. */
  resize(capacity: number): void {
    this.capacity = capacity;
    const buffer = this.wasm.reserve(this.gathered + capacity + PADDING);
    this.bytes = Buffer.from(buffer);
    this.words = new Int32Array(buffer);
  }

  get gathered(): number {
    return this.at.input + 2 * (this.capacity + PADDING);
  }

  get bytesPerSlot(): number {
    return this.maxRows * SPAN_BYTES;
  }

  useSlots(count: number): void {
    this.maxRows = Math.min(BATCH_ROWS, Math.floor(MAX_CELLS / count));
  }

  spansOf(slot: number): number {
    return this.at.spans + slot * this.bytesPerSlot;
  }

  split(kernel: Split, from: number, to: number, isLast: boolean): void {
    const { starts, faults, input } = this.at;
    this.rows = kernel(from, to, isLast, this.maxRows, starts, faults, input + this.capacity + PADDING);
  }

  /** The address of a record. That of row `rows` is where the next split starts. */
  startOf(row: number): number {
    return this.words[(this.at.starts >> 2) + row];
  }

  faults(): Int32Array {
    return this.words.subarray(this.at.faults >> 2, (this.at.faults >> 2) + this.rows);
  }

  statuses(): Uint8Array {
    return new Uint8Array(this.bytes.buffer, this.at.statuses, this.rows);
  }

  /** The address of a cell's first byte, or 0 for NULL. */
  cellStart(slot: number, row: number): number {
    return this.words[(this.spansOf(slot) >> 2) + 2 * row];
  }

  cellEnd(slot: number, row: number): number {
    return this.words[(this.spansOf(slot) >> 2) + 2 * row + 1];
  }

  cellText(slot: number, row: number): string {
    return this.bytes.toString("utf8", this.cellStart(slot, row), this.cellEnd(slot, row));
  }

  clearCell(slot: number, row: number): void {
    const word = (this.spansOf(slot) >> 2) + 2 * row;
    this.words.fill(0, word, word + 2);
  }

  /** Makes NULL the cells that hold exactly this text. */
  nullMatching(slot: number, text: string): void {
    const length = this.bytes.write(text, this.at.word, AREA_BYTES.word);
    this.kernels.nullMatching(this.spansOf(slot), this.rows, this.at.word, length);
  }
}

function layOut(base: number): Readonly<Record<Area, number>> {
  const addresses = { ...AREA_BYTES };
  let next = Math.max(base, PADDING);
  for (const area of Object.keys(AREA_BYTES) as Area[]) {
    addresses[area] = next;
    next += Math.ceil(AREA_BYTES[area] / PADDING) * PADDING + PADDING;
  }
  return addresses;
}

/** The top 128 bits of each power of ten, which are those of the power of five, rounded down. */
const powersOfTen = lazy((): Uint8Array => {
  const halves = new BigUint64Array(AREA_BYTES.powers / 8);
  for (let exponent = MIN_EXPONENT; exponent <= MAX_EXPONENT; exponent++) {
    const five = 5n ** BigInt(Math.abs(exponent));
    const digits = five.toString(16);
    const bits = BigInt(4 * digits.length + 28 - Math.clz32(Number.parseInt(digits[0], 16)));
    const top = exponent < 0 ? (1n << (bits + 127n)) / five : (five << 128n) >> bits;
    halves.set([top, top >> 64n], 2 * (exponent - MIN_EXPONENT));
  }
  return new Uint8Array(halves.buffer);
});

export function tooManyColumns(path: string): QueryError {
  return new QueryError(
    "LIMIT_EXCEEDED",
    `Cannot read '${path}': it passes the limit of ${MAX_COLUMNS} columns or keys.`,
  );
}
