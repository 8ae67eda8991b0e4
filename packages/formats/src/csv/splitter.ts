import type { Grid } from "../text/grid.js";
import type { Fault, Splitter } from "../text/records.js";
import type { Dialect } from "./sketch.js";

const UNCLOSED_QUOTE = -1;
/** Stands for a character that the dialect lacks. */
const NO_BYTE = 256;

/** Splits records of `width` fields. `wanted` has, for each slot of the grid, the place of its field. */
export function csvSplitter(grid: Grid, dialect: Dialect, width: number, wanted: readonly number[]): Splitter {
  const { kernels, at } = grid;
  grid.useSlots(wanted.length);
  const targets = grid.words.subarray(at.columns >> 2, (at.columns >> 2) + width).fill(0);
  for (const [slot, place] of wanted.entries()) targets[place] = grid.spansOf(slot);
  const byteOf = (character: string): number => character.codePointAt(0) ?? NO_BYTE;
  kernels.setCsvDialect(
    at.names,
    grid.bytes.write(dialect.separator, at.names),
    byteOf(dialect.quote),
    byteOf(dialect.escaper || dialect.quote),
    byteOf(dialect.comment),
    dialect.trimsStart,
    dialect.trimsEnd,
    dialect.skipsEmptyRows,
    width,
    at.columns,
  );
  return {
    split: (from, to, isLast) => grid.split(kernels.splitCsv, from, to, isLast),
    explain: (code) => (code === UNCLOSED_QUOTE ? UNCLOSED : wrongWidth(code, width, dialect)),
  };
}

const UNCLOSED: Fault = {
  cause:
    "a quote is not closed. Set the option quote to '' if quotes are plain characters, escape if they are escaped " +
    "another way, or multiLine to 'true' if a field has very many lines",
  isFatal: true,
};

function wrongWidth(fields: number, width: number, { separator }: Dialect): Fault {
  const found = `the record has ${fields} ${fields === 1 ? "field" : "fields"} where the table has ${width}`;
  return {
    cause: `${found}, with ${JSON.stringify(separator)} as the separator. Check the options sep, quote and skipRows`,
  };
}

/** Lines with their quotes in pairs are records, since a field of several lines has an odd one at each end. */
export function hasPairedQuotes(lines: Buffer, { quote }: Dialect): boolean {
  if (quote === "" || !lines.includes(quote)) return true;
  return lines
    .toString("latin1")
    .split(/[\r\n]/)
    .every((line) => line.split(quote).length % 2 === 1);
}
