import { BOOLEAN, DOUBLE, type Field, TIMESTAMP } from "@tributary/agg-core";
import type { ValueRules } from "../text/options.js";
import { isNullWord, parserOf } from "../text/spelling.js";
import { type SketchRow, usualWidth } from "./sketch.js";

export interface Top {
  /** Rows above the table. */
  readonly titles: readonly SketchRow[];
  /** The table's first row. */
  readonly first: SketchRow;
  readonly isHeader: boolean;
}

type Kind = "null" | "number" | "moment" | "boolean" | "text";
type KindOf = (cell: string) => Kind;

/** How many rows below a possible header are compared with it. */
const COMPARED_ROWS = 8;

/** Tells titles, the header and data apart. `header` and `schema` are what the user said. */
export function findTop(
  rows: readonly SketchRow[],
  rules: ValueRules,
  header?: boolean,
  schema?: readonly Field[],
): Top {
  const kindOf = kindFinder(rules);
  const titles = rows.slice(0, header === false ? 0 : countTitles(rows, kindOf));
  const table = rows.slice(titles.length);
  const [first] = table;
  if (header !== undefined) return { titles, first, isHeader: header };
  const verdict = judge(table, kindOf);
  if (!schema) return { titles, first, isHeader: verdict !== "data" };
  const names = new Set(schema.map(({ name }) => name.toLowerCase()));
  const hasNoValues = verdict === "header" && !first.cells.map(kindOf).some(isValue);
  return { titles, first, isHeader: hasNoValues || first.cells.some((cell) => names.has(cell.toLowerCase())) };
}

/** As Spark names them: `_c2` for an empty name, and the column's place after a repeated one. */
export function columnNames({ first: { cells }, isHeader }: Top): string[] {
  const counts = new Map<string, number>();
  for (const cell of cells) counts.set(cell.toLowerCase(), (counts.get(cell.toLowerCase()) ?? 0) + 1);
  const taken = new Set(isHeader ? counts.keys() : []);
  return cells.map((cell, place) => {
    if (isHeader && cell !== "" && counts.get(cell.toLowerCase()) === 1) return cell;
    let name = isHeader && cell !== "" ? `${cell}${place}` : `_c${place}`;
    while (taken.has(name.toLowerCase())) name += "_";
    taken.add(name.toLowerCase());
    return name;
  });
}

function countTitles(rows: readonly SketchRow[], kindOf: KindOf): number {
  const width = usualWidth(rows);
  const isNote = ({ cells }: SketchRow): boolean => cells[0].startsWith("#") || !cells.slice(1).some(Boolean);
  const count = rows.findIndex((row) => row.cells.length === width && row.cells.slice(1).some(Boolean));
  if (count >= 0 && isOverHeader(rows.slice(count), kindOf)) return count + 1;
  if (count <= 0) return 0;
  const verdict = judge(rows.slice(count), kindOf);
  if (verdict === "data") return 0;
  return verdict === "header" || rows.slice(0, count).every(isNote) ? count : 0;
}

/** Whether the first row holds a spreadsheet's merged cells, which group the names in the second. */
function isOverHeader([{ cells }, ...rest]: readonly SketchRow[], kindOf: KindOf): boolean {
  if (2 * cells.filter(Boolean).length > cells.length || rest[0]?.cells.length !== cells.length) return false;
  const areNames = rest[0].cells.every((cell) => kindOf(cell) === "text");
  return cells.length > 2 && areNames && judge(rest, kindOf) === "header";
}

/** Whether the first row names the columns below it. Among nothing but text there is no telling. */
function judge([first, ...rest]: readonly SketchRow[], kindOf: KindOf): "header" | "data" | "unclear" {
  const below = rest.slice(0, COMPARED_ROWS);
  const kinds = first.cells.map(kindOf);

  const standsOut = (kind: Kind, place: number): boolean => {
    const others = below.map(({ cells }) => kindOf(cells[place] ?? "")).filter((other) => other !== "null");
    return kind !== "null" && others.length > 0 && others.every((other) => isValue(other) && other !== kind);
  };
  if (kinds.some(standsOut) || isRunOfYears(first, below)) return "header";
  const isLikeBelow = (kind: Kind, place: number): boolean =>
    isValue(kind) && (below.length === 0 || below.some(({ cells }) => kindOf(cells[place] ?? "") === kind));
  return kinds.some(isLikeBelow) ? "data" : "unclear";
}

/** As in `country,2022,2023`, above numbers that are not years. */
function isRunOfYears({ cells }: SketchRow, below: readonly SketchRow[]): boolean {
  const isYear = (cell = ""): boolean => /^(18|19|20)\d\d$/.test(cell);
  const start = cells.findIndex((cell) => /^[\d-]/.test(cell));
  const years = cells.slice(start).filter(Boolean);
  if (start < 1 || years.length < 2 || below.some((row) => row.cells.slice(start).every(isYear))) return false;
  const step = Number(years[1]) - Number(years[0]);
  return (
    Math.abs(step) <= 10 &&
    years.every((year, index) => isYear(year) && Number(year) === Number(years[0]) + index * step)
  );
}

function isValue(kind: Kind): boolean {
  return kind !== "text" && kind !== "null";
}

function kindFinder(given: ValueRules): KindOf {
  // Codes with leading zeros are strings, but are no more names than numbers are.
  const lenient = { ...given, isDeclared: true };
  const parsers = [
    ["number", parserOf(DOUBLE, "point", lenient)],
    ["number", parserOf(DOUBLE, "comma", lenient)],
    ["boolean", parserOf(BOOLEAN, "plain", { ...given, isDeclared: false })],
    ["moment", parserOf(TIMESTAMP, "day first", lenient)],
    ["moment", parserOf(TIMESTAMP, "month first", lenient)],
  ] as const;
  return (cell) =>
    isNullWord(cell, given) ? "null" : (parsers.find(([, parse]) => parse(cell) !== undefined)?.[0] ?? "text");
}
