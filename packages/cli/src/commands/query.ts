import { readFile } from "node:fs/promises";
import { openBackend } from "../backends/open.js";
import { execute } from "../execute.js";
import { EXIT, UsageError } from "../exit.js";
import type { SessionFlags } from "../flags.js";
import { chooseFormat } from "../output.js";
import { printQueryError, printWarning } from "../terminal/messages.js";

interface QueryFlags extends SessionFlags {
  readonly file?: string;
  readonly output?: string;
}

/** How long an interrupted query gets to clean up, since its reader may have stalled. */
const STOP_MS = 2000;

export async function run(flags: QueryFlags, argument?: string): Promise<void> {
  const output = flags.output === "-" ? undefined : flags.output;
  const format = chooseFormat(flags.format, output);
  const sql = await readSql(argument, flags.file);
  const backend = await openBackend(flags);
  const signal = interruption();
  try {
    for (const warning of await execute(backend, sql, { format, output, signal })) printWarning(warning);
  } catch (error) {
    if (!signal.aborted) await printQueryError(error, sql);
    process.exitCode = signal.aborted ? EXIT.interrupted : EXIT.failure;
  } finally {
    await backend.close();
  }
}

async function readSql(argument: string | undefined, file: string | undefined): Promise<string> {
  const source = argument ?? file;
  if (source === undefined || (argument !== undefined && file !== undefined)) {
    throw new UsageError("Give the SQL in one way: as the argument, with -f FILE, or as - for standard input.");
  }
  if (source === "-") return decode(Buffer.concat(await process.stdin.toArray()));
  if (argument === undefined) return decode(await readFile(source).catch((error) => refuseFile(source, error)));
  if (/^\S+\.sql$/i.test(argument)) throw new UsageError(`To run a file, give -f ${argument}`);
  return argument;
}

function refuseFile(file: string, { message }: Error): never {
  throw new UsageError(`Cannot read ${file}: ${message.split(",")[0]}.`);
}

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new UsageError("The SQL is not UTF-8.");
  }
}

function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.once(name, () => {
      controller.abort();
      setTimeout(() => process.exit(EXIT.interrupted), STOP_MS);
    });
  }
  return controller.signal;
}
