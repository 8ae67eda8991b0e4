import { Readable } from "node:stream";
import { readArrowStream } from "@tributary/formats/arrow-stream";
import { writeResult } from "@tributary/formats/writers";
import { EXIT, UsageError } from "../exit.js";
import type { SqlFlags } from "../flags.js";
import { writeStdout } from "../output.js";
import { laterQueries } from "../states/later-queries.js";
import { streamStates } from "../states/run.js";
import { splitQuery } from "../states/split.js";
import { printQueryError, printWarning } from "../terminal/messages.js";

interface PartialFlags extends SqlFlags {
  readonly plan?: boolean;
}

export async function run(flags: PartialFlags, sql: string): Promise<void> {
  if (process.stdin.isTTY || (process.stdout.isTTY && !flags.plan)) {
    throw new UsageError("This command reads and writes Arrow IPC streams. Give it pipes or files, not a terminal.");
  }
  try {
    const input = await readArrowStream(process.stdin);
    const query = await splitQuery(sql, input.columns, { dialect: flags.dialect, settings: flags.set });
    for (const warning of query.warnings) printWarning(warning);
    if (flags.plan) {
      const reads = query.scan.columns.map((column) => column.name);
      await writeStdout(Readable.from([`${JSON.stringify({ reads, ...laterQueries(query) })}\n`]));
    } else {
      await writeStdout(writeResult("arrow", streamStates(query, input)));
    }
  } catch (error) {
    await printQueryError(error, sql);
    process.exitCode = EXIT.failure;
  }
}
