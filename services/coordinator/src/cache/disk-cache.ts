import { createHash, randomUUID } from "node:crypto";
import { accessSync, constants, mkdirSync } from "node:fs";
import { readdir, readFile, rename, rm, stat, utimes, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { type Chunk, QueryError } from "@tributary/agg-core";

const MAX_BYTES = 4 * 2 ** 30;
/** The folder is trimmed at the first write, and again after each this many bytes. */
const TRIM_EVERY_BYTES = MAX_BYTES / 16;
/** Past this backlog, entries are not written, so that a slow disk cannot fill the memory. */
const MAX_BACKLOG_BYTES = 64 << 20;
const DIGEST_BYTES = 32;
/** Only files of ours are ever removed. */
const ENTRY_NAME = /^[0-9a-f]{64}\.states/;

/** One file for each entry: a digest of the key and the contents, then the contents. Whatever fails is a miss. */
export class DiskCache {
  private writing = Promise.resolve();
  private backlog = 0;
  private sinceTrim = TRIM_EVERY_BYTES;

  constructor(private readonly folder: string) {
    try {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      accessSync(folder, constants.W_OK);
    } catch (error) {
      throw new QueryError("INVALID_CACHE_DIR", `Cannot keep states in ${folder}: ${(error as Error).message}`);
    }
  }

  async read(key: string): Promise<Chunk[] | undefined> {
    try {
      const file = await readFile(this.pathOf(key));
      const contents = file.subarray(DIGEST_BYTES);
      if (!digest(key, contents).equals(file.subarray(0, DIGEST_BYTES))) return undefined;
      await utimes(this.pathOf(key), new Date(), new Date());
      return deserialize(contents);
    } catch {
      return undefined;
    }
  }

  /** Writes in the background, one entry at a time. */
  write(key: string, chunks: readonly Chunk[]): void {
    if (this.backlog > MAX_BACKLOG_BYTES) return;
    const contents = serialize(chunks);
    this.backlog += contents.length;
    this.writing = this.writing.then(async () => {
      await this.store(key, contents).catch(() => {});
      this.backlog -= contents.length;
    });
  }

  close(): Promise<void> {
    return this.writing;
  }

  private async store(key: string, contents: Buffer): Promise<void> {
    const draft = `${this.pathOf(key)}.${randomUUID()}`;
    try {
      await writeFile(draft, [digest(key, contents), contents]);
      await rename(draft, this.pathOf(key));
    } finally {
      await rm(draft, { force: true });
    }
    this.sinceTrim += contents.length;
    if (this.sinceTrim >= TRIM_EVERY_BYTES) await this.trim();
  }

  /** Removes the entries that were used longest ago. */
  private async trim(): Promise<void> {
    this.sinceTrim = 0;
    const paths = (await readdir(this.folder))
      .filter((name) => ENTRY_NAME.test(name))
      .map((name) => join(this.folder, name));
    const files = await Promise.all(paths.map(async (path) => ({ path, ...(await stat(path)) })));
    let kept = 0;
    for (const { path, size, blksize } of files.sort((a, b) => b.mtimeMs - a.mtimeMs)) {
      kept += Math.max(size, blksize);
      if (kept > MAX_BYTES) await rm(path, { force: true });
    }
  }

  private pathOf(key: string): string {
    return join(this.folder, `${key}.states`);
  }
}

function digest(key: string, contents: Uint8Array): Buffer {
  return createHash("sha256").update(key).update(contents).digest();
}
