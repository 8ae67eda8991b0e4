import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import type { FunctionInfo, TableInfo } from "@tributary/client";
import { identifier, KEYWORDS, quoted } from "./sql-words.js";

export interface Vocabulary {
  readonly tables: readonly TableInfo[];
  readonly functions: readonly FunctionInfo[];
}

/** Tables after FROM. Elsewhere the columns of the tables that the text names, then functions and keywords. */
export function complete(context: CompletionContext, { tables, functions }: Vocabulary): CompletionResult | null {
  const { state, pos, explicit } = context;
  const node = syntaxTree(state).resolveInner(pos, -1);
  if (/String|Comment|Number/.test(node.name)) return null;
  const inQuotes = node.name === "QuotedIdentifier";
  const from = inQuotes ? node.from : (context.matchBefore(/[\p{L}\p{N}_]+/u)?.from ?? pos);
  const before = state.sliceDoc(Math.max(0, from - 100), from);
  const qualified = before.endsWith(".");
  if (from === pos && !explicit && !qualified) return null;
  if (/\bas\s+$/i.test(before) && !explicit) return null;

  const named = (name: string, rest: Partial<Completion>): Completion =>
    inQuotes ? { label: quoted(name), ...rest } : { label: name, apply: identifier(name), ...rest };
  const tableOptions = tables.map(({ name }) => named(name, { detail: "table" }));
  if (/\b(?:from|describe)\s+$/i.test(before)) return { from, options: tableOptions };

  const columnOptions = tablesIn(state.doc.toString(), tables).flatMap(({ columns }) =>
    columns.map(({ name, type }) => named(name, { detail: type, boost: 2 })),
  );
  if (qualified || inQuotes) return { from, options: columnOptions };
  const keywordOptions = KEYWORDS.map((word) => ({ label: word.toUpperCase(), boost: 1 }));
  return {
    from,
    options: [...columnOptions, ...tableOptions, ...functions.flatMap(functionOptions), ...keywordOptions],
  };
}

/** All tables while the text names none, since columns are typed before FROM. */
function tablesIn(sql: string, tables: readonly TableInfo[]): readonly TableInfo[] {
  const names = new Set(sql.toLowerCase().match(/`(?:[^`]|``)*`|\w+/g));
  const found = tables.filter(({ name }) => names.has(name.toLowerCase()) || names.has(quoted(name.toLowerCase())));
  return found.length > 0 ? found : tables;
}

function functionOptions({ name, aliases, kind, signature, summary }: FunctionInfo): Completion[] {
  return [name, ...aliases]
    .filter((label) => /^\w+$/.test(label) && !KEYWORDS.includes(label))
    .map((label) => ({ label, apply: `${label}(`, detail: kind, info: `${signature}\n${summary}` }));
}
