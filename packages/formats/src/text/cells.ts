// From a grid's cells to vectors.
import { isAscii, isUtf8 } from "node:buffer";
import {
  bytesVector,
  type DataType,
  float64Vector,
  INTEGER_BITS,
  int32Vector,
  int64Vector,
  layoutOf,
  MAX_INT64_PRECISION,
  timeZone,
  type Value,
  type Vector,
  vectorOf,
} from "@tributary/agg-core";
import type { Grid } from "./grid.js";
import type { ValueRules } from "./options.js";
import { type Parser, patternsOf, type Spelling } from "./spelling.js";

/** What a kernel says of a row. */
const NULL = 0;
export const VALID = 1;
export const ODD = 2;
const LOCAL = 3;

/** Parses the plainly spelt cells of a slot into the grid's values, and gives the union of `1 << status`. */
export type Kernel = (grid: Grid, slot: number) => number;

/** Reads one slot. The rows that do not fit the type are NULL, and are added to `misfits`. */
export type CellReader = (grid: Grid, slot: number, misfits: number[]) => Vector;

export function kernelOf(type: DataType, spelling: Spelling, rules: ValueRules): Kernel | undefined {
  const parse = plainKernel(type, spelling, rules);
  if (!parse) return undefined;
  return (grid, slot) => {
    const run = (): number => parse(grid, [grid.spansOf(slot), grid.rows, grid.at.values, grid.at.statuses]);
    const seen = run();
    return seen & (1 << ODD) && grid.kernels.trimSpans(grid.spansOf(slot), grid.rows) ? run() : seen;
  };
}

type PlainKernel = (grid: Grid, areas: [spans: number, rows: number, values: number, statuses: number]) => number;

function plainKernel(type: DataType, spelling: Spelling, rules: ValueRules): PlainKernel | undefined {
  const mark = (spelling === "comma" ? "," : ".").charCodeAt(0);
  const bits = INTEGER_BITS[type.kind];
  if (bits) return ({ kernels }, areas) => kernels.parseIntegers(...areas, mark, 0, 2n ** BigInt(bits - 1) - 1n);
  const isIso = patternsOf(type.kind, rules).every((pattern) => pattern.startsWith("yyyy-MM-dd"));
  switch (type.kind) {
    case "decimal":
      if (type.precision > MAX_INT64_PRECISION) return undefined;
      return ({ kernels }, areas) =>
        kernels.parseIntegers(...areas, mark, type.scale, 10n ** BigInt(type.precision) - 1n);
    case "double":
    case "float":
      return ({ kernels, at }, areas) => kernels.parseDoubles(...areas, mark, at.powers);
    case "boolean":
      return ({ kernels }, areas) => kernels.parseBooleans(...areas);
    case "date":
      return isIso ? ({ kernels }, areas) => kernels.parseDates(...areas) : undefined;
    case "timestamp": {
      const isUtc = timeZone(rules.timeZone).fixedOffset === 0;
      return isIso ? ({ kernels }, areas) => kernels.parseTimestamps(...areas, isUtc) : undefined;
    }
    case "timestamp_ntz":
      return isIso ? localTimestamps : undefined;
    default:
      return undefined;
  }
}

/** The kernel applies a written zone, which a TIMESTAMP_NTZ ignores. So those rows are left to the parser. */
const localTimestamps: PlainKernel = (grid, areas) => {
  const seen = grid.kernels.parseTimestamps(...areas, false);
  const statuses = grid.statuses();
  for (let row = 0; row < statuses.length; row++) {
    if (statuses[row] !== NULL) statuses[row] = statuses[row] === LOCAL ? VALID : ODD;
  }
  return (seen & (1 << NULL)) | (seen & ((1 << VALID) | (1 << ODD)) ? 1 << ODD : 0);
};

/** `parse` reads whatever the kernel leaves, or everything where the type has no kernel. It gives `null` for NULL. */
export function typedReader(type: DataType, spelling: Spelling, rules: ValueRules, parse: Parser): CellReader {
  const kernel = kernelOf(type, spelling, rules);
  if (!kernel) return valueReader(type, parse);
  const zone = timeZone(rules.timeZone);
  return (grid, slot, misfits) => {
    const seen = kernel(grid, slot);
    const validity = seen === 1 << VALID ? null : grid.statuses().slice();
    const vector = copyValues(grid, type);
    const values: Record<number, Value> = vector.values;
    for (let row = 0; validity && seen >= 1 << ODD && row < grid.rows; row++) {
      if (validity[row] < ODD) continue;
      const value = validity[row] === LOCAL ? zone.toUtc(values[row] as bigint) : parse(grid.cellText(slot, row));
      if (value === undefined) misfits.push(row);
      validity[row] = Number(value !== undefined && value !== null);
      if (validity[row] === VALID) values[row] = value ?? null;
    }
    return { ...vector, validity: validity?.includes(NULL) ? validity : null };
  };
}

function copyValues({ bytes, words, at, rows }: Grid, type: DataType): Extract<Vector, { values: unknown }> {
  const layout = layoutOf(type);
  if (layout === "int64") return int64Vector(new BigInt64Array(bytes.buffer, at.values, rows).slice());
  if (layout === "float64") {
    const doubles = new Float64Array(bytes.buffer, at.values, rows);
    return float64Vector(type.kind === "float" ? new Float64Array(new Float32Array(doubles)) : doubles.slice());
  }
  const values = new Int32Array(rows);
  for (let row = 0, word = at.values >> 2; row < rows; row++, word += 2) values[row] = words[word];
  return int32Vector(values);
}

/** For nested and other rare types: one value at a time. */
function valueReader(type: DataType, parse: Parser): CellReader {
  return (grid, slot, misfits) => {
    const values = Array.from({ length: grid.rows }, (_, row) => {
      if (grid.cellStart(slot, row) === 0) return null;
      const value = isCellUtf8(grid, slot, row) ? parse(grid.cellText(slot, row)) : undefined;
      if (value === undefined) misfits.push(row);
      return value ?? null;
    });
    return vectorOf(type, values);
  };
}

export function textReader(type: DataType, emptyIsNull: boolean): CellReader {
  const read: CellReader = (grid, slot, misfits) => {
    const { kernels, rows, at, gathered } = grid;
    const seen = kernels.gatherText(grid.spansOf(slot), rows, at.values, at.statuses, gathered, emptyIsNull);
    const offsets = grid.words.slice(at.values >> 2, (at.values >> 2) + rows + 1);
    const data = new Uint8Array(grid.bytes.buffer, gathered, offsets[rows]).slice();
    if (type.kind === "binary" || isAscii(data) || areUtf8(offsets, data)) {
      return bytesVector(offsets, data, seen & (1 << NULL) ? grid.statuses().slice() : null);
    }
    for (let row = 0; row < rows; row++) {
      if (isCellUtf8(grid, slot, row)) continue;
      misfits.push(row);
      grid.clearCell(slot, row);
    }
    return read(grid, slot, misfits);
  };
  return read;
}

/** Whether the whole is valid, and no value starts in the middle of a character. */
function areUtf8(offsets: Int32Array, data: Uint8Array): boolean {
  return isUtf8(data) && offsets.every((offset) => offset === data.length || (data[offset] & 0xc0) !== 0x80);
}

export function isCellUtf8(grid: Grid, slot: number, row: number): boolean {
  return isUtf8(grid.bytes.subarray(grid.cellStart(slot, row), grid.cellEnd(slot, row)));
}
