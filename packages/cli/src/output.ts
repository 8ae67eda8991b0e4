import { mkdir, open, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { UsageError } from "./exit.js";
import { FORMATS_BY_ENDING, formatByEnding, type OutputFormat } from "./output-formats.js";

export type Chunks = AsyncIterable<Uint8Array | string>;

export function chooseFormat(format: OutputFormat | undefined, file?: string): OutputFormat {
  const chosen = format ?? (file === undefined ? "table" : formatByEnding(file));
  if (chosen === undefined) {
    throw new UsageError(`Give --format, or end the name ${file} in ${Object.keys(FORMATS_BY_ENDING).join(", ")}.`);
  }
  if (file === undefined && process.stdout.isTTY && (chosen === "arrow" || chosen === "parquet")) {
    throw new UsageError(`The format ${chosen} is binary. Use --output or a pipe.`);
  }
  return chosen;
}

/** Stops quietly when the reader has had enough, as `head` does. */
export async function writeStdout(chunks: Chunks): Promise<void> {
  for await (const chunk of chunks) {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) =>
      process.stdout.write(chunk, resolve),
    );
    if (error?.code === "EPIPE" || error?.code === "ECONNRESET") return;
    if (error) throw error;
  }
}

/** The file has its old contents or all of the new ones. A device or a pipe is just written to. */
export async function writeWholeFile(file: string, chunks: Chunks): Promise<void> {
  try {
    await replaceFile(file, chunks);
  } catch (error) {
    const { syscall, message } = error as NodeJS.ErrnoException;
    // The system's message ends in the temporary name.
    throw syscall === undefined ? error : new Error(`Cannot write ${file}: ${message.split(",")[0]}.`);
  }
}

async function replaceFile(file: string, chunks: Chunks): Promise<void> {
  const existing = await stat(file).catch(() => undefined);
  if (existing && !existing.isFile()) return writeFile(file, chunks);
  const target = existing ? await realpath(file) : file;
  await mkdir(dirname(target), { recursive: true });
  // Hidden, so that a query over the folder passes over it.
  const temporary = join(dirname(target), `.${basename(target).slice(0, 50)}.${crypto.randomUUID()}.tmp`);
  const handle = await open(temporary, "wx", existing?.mode);
  try {
    await writeFile(handle, chunks)
      .then(() => handle.datasync())
      .finally(() => handle.close());
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}
