import { readJsonAnswer } from "@tributary/client/streams";
import type { Backend } from "./backends/contract.js";
import { type Chunks, writeStdout, writeWholeFile } from "./output.js";
import type { OutputFormat } from "./output-formats.js";
import { ProgressBar } from "./terminal/progress-bar.js";
import { renderTable } from "./terminal/table.js";
import { printableStream } from "./terminal/text.js";

export interface Execution {
  readonly format: OutputFormat;
  /** The file to write, if not standard output. */
  readonly output?: string;
  readonly signal: AbortSignal;
}

/** Runs SQL and writes its result, with a progress bar on a terminal. Gives the query's warnings. */
export async function execute(backend: Backend, sql: string, execution: Execution): Promise<readonly string[]> {
  const { format, output, signal } = execution;
  const bar = process.stderr.isTTY ? new ProgressBar() : undefined;
  const toTerminal = output === undefined && process.stdout.isTTY;
  try {
    const onProgress = bar && ((done: number, total: number) => bar.update(done, total));
    const { bytes, warnings } = await backend.run(sql, format === "table" ? "json" : format, { signal, onProgress });
    const table = format === "table" ? renderTable(await readJsonAnswer(bytes)) : undefined;
    const chunks = guarded(table ?? (toTerminal ? printableStream(bytes) : bytes), () => {
      signal.throwIfAborted();
      // What goes down a pipe may reach the terminal too.
      if (output === undefined) bar?.clear();
    });
    await (output === undefined ? writeStdout(chunks) : writeWholeFile(output, chunks));
    return await warnings();
  } finally {
    bar?.clear();
  }
}

async function* guarded(chunks: Chunks, beforeEach: () => void): Chunks {
  for await (const chunk of chunks) {
    beforeEach();
    yield chunk;
  }
}
