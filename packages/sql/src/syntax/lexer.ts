import type { Position } from "@tributary/agg-core";

export interface Token {
  /** `unclosed` is a string, a quoted name or a comment that runs to the end of the text. */
  readonly kind: "word" | "quoted" | "string" | "number" | "symbol" | "unclosed" | "end";
  /** As written, with any quotes. */
  readonly text: string;
  /** What the grammar matches: a word in upper case, a symbol as it is, and nothing for the rest. */
  readonly key: string;
  readonly offset: number;
  readonly position: Position;
}

type Piece = readonly [kind: Token["kind"] | "skip", end: number];

const PATTERNS: readonly (readonly [Piece[0], RegExp])[] = [
  ["skip", /\s+|--[^\r\n]*/y],
  ["number", /(?:(?:\d+\.\d*|\.\d+|\d+)(?:e[+-]?\d+)?(?:bd|[df])?|\d+[lsy])(?!\w)/iy],
  ["word", /[\w\u00aa-\u1fff\u3001-\ufefe\uff00-\uffff]+/y],
  ["symbol", /<=>|>>>|<<|>>|<=|>=|<>|!=|!<|!>|==|=>|->|::|\|\||\|>/y],
];

/** Never fails: what makes no sense is left for the parser to report. The last token is `end`. */
export function tokenize(sql: string): Token[] {
  const tokens: Token[] = [];
  const positionOf = positions(sql);
  for (let offset = 0; offset < sql.length; ) {
    const [kind, end] = pieceAt(sql, offset);
    if (kind !== "skip") {
      const text = sql.slice(offset, end);
      const key = kind === "word" ? text.toUpperCase() : kind === "symbol" ? text : "";
      tokens.push({ kind, text, key, offset, position: positionOf(offset) });
    }
    offset = end;
  }
  tokens.push({ kind: "end", text: "", key: "", offset: sql.length, position: positionOf(sql.length) });
  return tokens;
}

/** The statements that a `;` has ended, without it, and the unfinished text after them, if it holds any token. */
export function splitStatements(sql: string): { complete: string[]; rest: string } {
  const complete: string[] = [];
  let start: number | undefined;
  for (const { kind, key, offset } of tokenize(sql)) {
    if (key === ";") {
      if (start !== undefined) complete.push(sql.slice(start, offset));
      start = undefined;
    } else if (kind !== "end") start ??= offset;
  }
  return { complete, rest: start === undefined ? "" : sql.slice(start) };
}

function pieceAt(sql: string, offset: number): Piece {
  const first = sql[offset];
  const isQuote = (char: string): boolean => char === "'" || char === '"';
  if (isQuote(first)) return closeQuote(sql, offset, "string", true);
  if (first === "`") return closeQuote(sql, offset, "quoted", false);
  if ((first === "r" || first === "R") && isQuote(sql[offset + 1])) {
    const close = sql.indexOf(sql[offset + 1], offset + 2);
    return close < 0 ? ["unclosed", sql.length] : ["string", close + 1];
  }
  if (sql.startsWith("/*", offset)) return closeComment(sql, offset);
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = offset;
    if (pattern.test(sql)) return [kind, pattern.lastIndex];
  }
  return ["symbol", offset + 1];
}

/** A doubled quote stands for itself. */
function closeQuote(sql: string, open: number, kind: Token["kind"], backslashes: boolean): Piece {
  for (let i = open + 1; i < sql.length; i++) {
    if (backslashes && sql[i] === "\\") i++;
    else if (sql[i] === sql[open] && sql[++i] !== sql[open]) return [kind, i];
  }
  return ["unclosed", sql.length];
}

/** Comments nest. Hints are comments here, since no hint changes an answer. */
function closeComment(sql: string, open: number): Piece {
  let depth = 0;
  for (let i = open; i < sql.length; i++) {
    const change = sql.startsWith("/*", i) ? 1 : sql.startsWith("*/", i) ? -1 : 0;
    if (change === 0) continue;
    depth += change;
    i++;
    if (depth === 0) return ["skip", i + 1];
  }
  return ["unclosed", sql.length];
}

/** Maps rising offsets to lines and columns. */
function positions(sql: string): (offset: number) => Position {
  let line = 1;
  let lineStart = 0;
  let nextBreak = sql.indexOf("\n");
  return (offset) => {
    while (nextBreak >= 0 && nextBreak < offset) {
      line++;
      lineStart = nextBreak + 1;
      nextBreak = sql.indexOf("\n", lineStart);
    }
    return { line, column: offset - lineStart + 1 };
  };
}
