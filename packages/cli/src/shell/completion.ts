import { AGGREGATE_FUNCTIONS, SCALAR_FUNCTIONS } from "@tributary/agg-core";
import { backticked, SQL_KEYWORDS } from "@tributary/sql";
import { printable } from "../terminal/text.js";
import type { Session } from "./session.js";

const LOOKUP_MS = 3000;
/** With more tables than this, only those that the statement names give their columns. */
const FEW_TABLES = 20;
const LAST_WORD = /[\p{L}\p{N}_]*$/u;

const FUNCTIONS = [...AGGREGATE_FUNCTIONS, ...SCALAR_FUNCTIONS]
  .filter(({ doc }) => doc !== undefined)
  .flatMap(({ name, aliases = [] }) => [name, ...aliases].map((word) => `${word}(`));

/** Completes tables, columns, functions and keywords. */
export class Completer {
  private readonly lookups = new Map<string, Promise<string[]>>();

  constructor(private readonly session: Session) {}

  /** After a statement, which may have made a view. */
  forget(): void {
    this.lookups.clear();
  }

  /** The candidates for the word that `before` ends in, and that word. `statement` is all that has been typed. */
  async complete(before: string, statement: string): Promise<[string[], string]> {
    const word = lastWord(before);
    const tables = await this.names("SHOW TABLES", 1);
    const wantsTable = /\b(?:from|describe|desc|table)\s+$/i.test(before.slice(0, before.length - word.length));
    const names = wantsTable ? tables : [...(await this.columns(tables, statement)), ...tables];
    const words = wantsTable || word === "" ? [] : [...FUNCTIONS, ...SQL_KEYWORDS];
    // Names match in any letter case, so a candidate keeps the letters that have been typed.
    const inTypedCase = (text: string): string =>
      word === word.toUpperCase() ? text.toUpperCase() : text.toLowerCase();
    const matches = [...names.map((name) => quoted(name, word.startsWith("`"))), ...words.map(inTypedCase)].flatMap(
      (candidate) => {
        // Readline replaces the word, which so gains the backtick that a name needs.
        const start = candidate.startsWith("`") && !word.startsWith("`") ? `\`${word}` : word;
        return candidate.toLowerCase().startsWith(start.toLowerCase()) ? start + candidate.slice(start.length) : [];
      },
    );
    return [[...new Set(matches)].sort(), word];
  }

  private async columns(tables: readonly string[], statement: string): Promise<string[]> {
    const named = tables.filter((table) => statement.toLowerCase().includes(table.toLowerCase()));
    const sources = named.length > 0 || tables.length > FEW_TABLES ? named : tables;
    return (await Promise.all(sources.map((table) => this.names(`DESCRIBE ${quoted(table, true)}`, 0)))).flat();
  }

  /** A column of a statement's answer, or nothing if that fails or takes too long. */
  private names(statement: string, column: number): Promise<string[]> {
    const names =
      this.lookups.get(statement) ??
      this.session.ask(statement, AbortSignal.timeout(LOOKUP_MS)).then(
        ({ rows }) => rows.map((row) => String(row[column])).filter((name) => printable(name) === name),
        () => [],
      );
    this.lookups.set(statement, names);
    return names;
  }
}

/** All that follows a backtick which is still open, or else the last letters and digits. */
function lastWord(text: string): string {
  const isQuoted = text.split("`").length % 2 === 0;
  return isQuoted ? text.slice(text.lastIndexOf("`")) : (LAST_WORD.exec(text)?.[0] ?? "");
}

function quoted(name: string, always: boolean): string {
  return always || !/^[a-z_]\w*$/i.test(name) ? backticked(name) : name;
}
