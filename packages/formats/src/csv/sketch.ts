/** How a file's records are written. The characters are ASCII, and empty where the file has none. */
export interface Dialect {
  readonly separator: string;
  readonly quote: string;
  readonly escaper: string;
  readonly comment: string;
  readonly trimsStart: boolean;
  readonly trimsEnd: boolean;
  readonly skipsEmptyRows: boolean;
}

/** One of the first records, with its place in the file's head. */
export interface SketchRow {
  readonly start: number;
  readonly end: number;
  readonly cells: readonly string[];
  /** How many of its fields have a quote without being quoted, which speaks against the dialect. */
  readonly strayQuotes: number;
}

const MAX_ROWS = 64;
const MAX_BYTES = 64 << 10;
const MIN_ROWS = 4;

/** The first bytes of a file, one character for each, so that places in the string are places in the bytes. */
export interface Head {
  readonly bytes: string;
  readonly isWhole: boolean;
}

/** The first records from `from` that have a value, split as the kernel would but into strings of any number. */
export function sketch({ bytes, isWhole }: Head, from: number, dialect: Dialect): SketchRow[] {
  const { field, between, escaped } = patternsOf(dialect);
  const rows: SketchRow[] = [];
  let at = from;
  while (rows.length < MAX_ROWS && (rows.length < MIN_ROWS || at - from < MAX_BYTES)) {
    between.lastIndex = at;
    const start = at + (between.exec(bytes)?.[0].length ?? 0);
    if (start >= bytes.length) break;
    const cells: string[] = [];
    let strayQuotes = 0;
    field.lastIndex = start;
    for (let more = true; more; ) {
      const [, quoted, plain = "", separator] = field.exec(bytes) ?? [];
      if (dialect.quote && plain.includes(dialect.quote)) strayQuotes++;
      cells.push(decoded(quoted?.replace(escaped, (pair) => pair[1]) ?? plain).trim());
      more = separator !== undefined;
    }
    at = field.lastIndex;
    if (at >= bytes.length && !isWhole) break;
    if (cells.some(Boolean) || !dialect.skipsEmptyRows) rows.push({ start, end: at, cells, strayQuotes });
  }
  return rows;
}

function patternsOf(dialect: Dialect): Record<"field" | "between" | "escaped", RegExp> {
  const hex = (text: string): string => Buffer.from(text).toString("hex").replace(/../g, "\\x$&") || "(?!)";
  const [separator, quote, escaper, comment] = [dialect.separator, dialect.quote, dialect.escaper, dialect.comment].map(
    hex,
  );
  const other = `(?:(?!${quote}|${escaper})[^])`;
  const pair = `${quote}${quote}|${escaper}(?:${quote}|${escaper})`;
  const inner = `(?:${other}|${pair}|(?!${pair})${escaper})*`;
  const quoted = `${quote}(${inner})${quote} *?(?=${separator}|[\\r\\n]|$)`;
  const lead = dialect.trimsStart && dialect.separator !== " " ? " *" : "";
  return {
    field: new RegExp(`${lead}(?:${quoted}|([^\\r\\n]*?))(?:(${separator})|\\r\\n?|\\n|$)`, "y"),
    between: new RegExp(`(?:[\\r\\n]|${comment}[^\\r\\n]*)*`, "y"),
    escaped: new RegExp(pair, "g"),
  };
}

function decoded(bytes: string): string {
  return /[\x80-\xff]/.test(bytes) ? Buffer.from(bytes, "latin1").toString() : bytes;
}

/** The most frequent number of fields, and the larger of two that tie. */
export function usualWidth(rows: readonly SketchRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}
