import { invalidOption, type Options } from "../text/options.js";
import { type Dialect, type Head, type SketchRow, sketch, usualWidth } from "./sketch.js";

/** Where two split a file equally well, the first wins: commas also occur in numbers and in prose. */
const SEPARATORS = ["\t", ";", "|", ","];
const MAX_SEPARATOR_BYTES = 16;
const SEPARATOR_LINE = /^"?sep=([^\r\n"])"?[,;\t|]*(?:\r\n?|\n)/i;
const COMMA_NUMBER = /^[+-]?[\d.]*\d,[\d,.]*\d$/;

export interface Sketch {
  readonly dialect: Dialect;
  readonly rows: readonly SketchRow[];
}

/** Finds the dialect that splits the first records best, among those that the options leave open. */
export function detectDialect(head: Head, top: number, options: Options, isDeclared: boolean): Sketch {
  const [line = "", declared] = SEPARATOR_LINE.exec(head.bytes.slice(top, top + 4096)) ?? [];
  const from = skipLines(head.bytes, top + line.length, options.number("skipRows") ?? 0);
  const quote = character(options, "quote") ?? '"';
  const escaper = character(options, "escape");
  const trimsStart = options.flag("ignoreLeadingWhiteSpace");
  const base: Dialect = {
    separator: ",",
    quote,
    escaper: escaper === quote ? "" : (escaper ?? ""),
    comment: character(options, "comment") ?? "",
    trimsStart: trimsStart ?? false,
    trimsEnd: options.flag("ignoreTrailingWhiteSpace") ?? false,
    skipsEmptyRows: options.flag("skipEmptyRows") ?? !isDeclared,
  };
  const given = givenSeparator(options) ?? declared;
  const opening = head.bytes.slice(from, from + (64 << 10));
  const separators = given
    ? [given]
    : SEPARATORS.filter((separator) => separator === "," || opening.includes(separator));
  const sketches = separators.map((separator): Sketch => {
    const dialect = { ...base, separator, trimsStart: trimsStart ?? isSpaced(opening, separator) };
    if (escaper === undefined && usesBackslashes(head.bytes, dialect)) dialect.escaper = "\\";
    return { dialect, rows: sketch(head, from, dialect) };
  });
  const best = sketches.reduce((a, b) => (score(b) > score(a) || (score(b) === 0 && score(a) === 0) ? b : a));
  if (given || !isColumnOfCommaNumbers(best)) return best;
  const dialect = { ...best.dialect, separator: ";" };
  return { dialect, rows: sketch(head, from, dialect) };
}

/** The share of records that have the usual number of fields, if that is more than one, and no stray quote. */
function score({ rows }: Sketch): number {
  const width = usualWidth(rows);
  if (width < 2) return rows[0]?.cells.length > 1 ? 1 / rows.length : 0;
  const regular = rows.filter(({ cells }) => cells.length === width);
  return (regular.length - regular.filter(({ strayQuotes }) => strayQuotes > 0).length / 2) / rows.length;
}

/** One name, and under it numbers that a comma would cut in two. */
function isColumnOfCommaNumbers({ dialect, rows }: Sketch): boolean {
  const split = rows.filter(({ cells }) => cells.length > 1);
  if (dialect.separator !== "," || split.length === 0 || rows[0].cells.length > 1) return false;
  return split.every(({ cells }) => COMMA_NUMBER.test(cells.join()));
}

/** Whether a space follows every separator outside quotes, as in `a, b, "c"`. Before a quote it may be left out. */
function isSpaced(text: string, separator: string): boolean {
  if (!text.includes(`${separator} `)) return false;
  const following = text
    .replace(/"[^"]*("|$)/g, '"')
    .split(separator)
    .slice(1);
  return following.some((rest) => rest.startsWith(" ")) && following.every((rest) => /^([ "\r\n]|$)/.test(rest));
}

/**
 * Spark writes a quote inside quotes as `\"`, and others as `""`, where `\"` ends a field such as `"C:\"`. The way
 * that leaves fewer quotes in odd places is the file's.
 */
function usesBackslashes(text: string, { quote, separator }: Dialect): boolean {
  if (quote !== '"' || !text.includes('\\"')) return false;
  const isEdge = (character = "\n"): boolean => `${separator} \r\n`.includes(character);
  const misplaced = (field: RegExp): number =>
    [...text.matchAll(field)].filter(
      ({ 0: found, index }) => !isEdge(text[index - 1]) || !isEdge(text[index + found.length]),
    ).length;
  return misplaced(/"(?:[^"\\]|\\[\s\S]|"")*(?:"|$)/g) < misplaced(/"(?:[^"]|"")*(?:"|$)/g);
}

function skipLines(text: string, from: number, count: number): number {
  const line = /[^\r\n]*(?:\r\n?|\n|$)/y;
  line.lastIndex = from;
  for (let skipped = 0; skipped < count && line.lastIndex < text.length; skipped++) line.exec(text);
  return line.lastIndex;
}

function givenSeparator(options: Options): string | undefined {
  const separator = options.text("sep", "delimiter")?.replaceAll("\\t", "\t");
  if (separator === undefined) return undefined;
  if (/^[^\r\n]+$/.test(separator) && Buffer.byteLength(separator) <= MAX_SEPARATOR_BYTES) return separator;
  throw invalidOption("sep", separator, `1 to ${MAX_SEPARATOR_BYTES} bytes without a line end`);
}

/** As in Spark, an empty text or the character 0 turns the feature off. */
function character(options: Options, name: string): string | undefined {
  const text = options.text(name)?.replace("\0", "");
  if (text === undefined || /^[!-~]?$/.test(text)) return text;
  throw invalidOption(name, text, "one ASCII character");
}
