import { measureFor, printable } from "./text.js";

/** What our own errors and the client's have between them. */
interface Failure {
  readonly message: string;
  readonly code?: string;
  readonly syscall?: string;
  readonly position?: Place;
  readonly line?: number;
  readonly column?: number;
}

interface Place {
  readonly line?: number;
  readonly column?: number;
}

/** How much of a long line is shown on each side of the fault. */
const CONTEXT = 60;

export function printWarning(message: string): void {
  process.stderr.write(`warning: ${printable(message)}\n`);
}

export function printError(error: unknown): void {
  const { message, code, syscall }: Failure = error instanceof Error ? error : { message: String(error) };
  const label = typeof code === "string" && syscall === undefined ? `[${code}] ` : "";
  process.stderr.write(`error: ${label}${printable(message, "\n")}\n`);
}

/** The error, and its line of the SQL with a caret. The first `hiddenLines` lines are not numbered. */
export async function printQueryError(error: unknown, sql: string, hiddenLines = 0): Promise<void> {
  printError(error);
  const { line, column } = (error as Failure).position ?? (error as Failure);
  const text = line === undefined ? undefined : sql.split(/\r?\n/)[line - 1]?.replaceAll("\t", " ");
  if (line === undefined || text === undefined || column === undefined) return;
  const at = column - 1;
  const before = (at > CONTEXT ? "..." : "") + printable(text.slice(Math.max(0, at - CONTEXT), at));
  const after = printable(text.slice(at, at + CONTEXT)) + (text.length > at + CONTEXT ? "..." : "");
  const gutter = line > hiddenLines ? `  ${line - hiddenLines}` : "  ";
  const indent = (await measureFor([before]))(before);
  process.stderr.write(`${gutter} | ${before}${after}\n${" ".repeat(gutter.length)} | ${" ".repeat(indent)}^\n`);
}
