import type { Column } from "@tributary/client";
import { type Measure, measureFor, printable } from "./text.js";

/** Rows in the JSON encoding of the HTTP interface. */
export interface TableRows {
  readonly columns: readonly Column[];
  readonly batches: AsyncIterable<unknown[][]>;
}

/** The widths are those of the first rows, so that a result of any size streams. */
const MEASURED_ROWS = 1000;
/** A longer value is written whole, but does not widen its column. */
const MAX_WIDTH = 120;
const NUMERIC = /^(tinyint|smallint|int|bigint|float|double|decimal)/;

/** Aligned lines: the names, a rule, and the rows, with numbers to the right. */
export async function* renderTable({ columns, batches }: TableRows): AsyncIterable<string> {
  const toRight = columns.map(({ type }) => NUMERIC.test(type));
  const isPlan = columns.length === 1 && columns[0].name === "plan";
  let pending = [columns.map(({ name }) => printable(name))];
  let widths: number[] | undefined;

  async function flush(): Promise<string> {
    const rows = pending;
    pending = [];
    const measure = await measureFor(rows.flat());
    const first = widths === undefined;
    const sizes = widths ?? columns.map((_, index) => columnWidth(rows, index, measure));
    widths = sizes;
    const lines = rows.map((cells) => renderRow(cells, sizes, toRight, measure));
    if (first) lines.splice(1, 0, `${sizes.map((width) => "─".repeat(width)).join("─┼─")}\n`);
    return lines.join("");
  }

  for await (const rows of batches) {
    for (const row of isPlan ? rows.flatMap(linesOf) : rows)
      pending.push(row.map((value, index) => cellText(value, columns[index].type)));
    if (pending.length > MEASURED_ROWS) yield await flush();
  }
  yield await flush();
}

/** EXPLAIN gives one value of many lines, as in Spark. */
function linesOf(row: unknown[]): unknown[][] {
  return typeof row[0] === "string" ? row[0].split("\n").map((line) => [line]) : [row];
}

function columnWidth(rows: readonly string[][], index: number, measure: Measure): number {
  const widest = rows.reduce((width, cells) => Math.max(width, measure(cells[index])), 1);
  return Math.min(widest, MAX_WIDTH);
}

function renderRow(cells: string[], widths: number[], toRight: boolean[], measure: Measure): string {
  const padded = cells.map((cell, index) => {
    const padding = " ".repeat(Math.max(0, widths[index] - measure(cell)));
    if (toRight[index]) return padding + cell;
    return index === cells.length - 1 ? cell : cell + padding;
  });
  return `${padded.join(" │ ")}\n`;
}

function cellText(value: unknown, type: string): string {
  if (value === null) return "NULL";
  if (value === "NULL") return '"NULL"';
  if (typeof value === "object") return printable(JSON.stringify(value));
  if (Object.is(value, -0)) return "-0.0";
  const text = printable(String(value));
  return (type === "double" || type === "float") && /^-?\d+$/.test(text) ? `${text}.0` : text;
}
