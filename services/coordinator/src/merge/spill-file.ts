import { randomUUID } from "node:crypto";
import { closeSync, mkdirSync, openSync, readSync, unlinkSync, write, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { QueryError } from "@tributary/agg-core";

/** Bytes in a spill file. All threads of the process can read them while the file is open. */
export interface Extent {
  readonly descriptor: number;
  readonly position: number;
  readonly size: number;
}

const writeAt = promisify(write);

/** A scratch file that is unlinked as soon as it is open, so that nothing is left behind however the process ends. */
export class SpillFile {
  size = 0;
  private readonly descriptor: number;
  private readonly writes = new Set<Promise<void>>();

  constructor(private readonly folder: string) {
    const path = join(folder, `tributary-${randomUUID()}.spill`);
    try {
      mkdirSync(folder, { recursive: true });
      this.descriptor = openSync(path, "wx+", 0o600);
      unlinkSync(path);
    } catch (error) {
      throw this.failure(error);
    }
  }

  async append(bytes: Uint8Array): Promise<Extent> {
    const extent = this.reserve(bytes.length);
    const writing = this.writeAll(bytes, extent.position);
    this.writes.add(writing);
    await writing.finally(() => this.writes.delete(writing));
    return extent;
  }

  /** For threads that may block. One file takes either this or `append`. */
  appendSync(bytes: Uint8Array): Extent {
    try {
      writeFileSync(this.descriptor, bytes);
    } catch (error) {
      throw this.failure(error);
    }
    return this.reserve(bytes.length);
  }

  /** A write under way keeps the descriptor, or it could land in whichever file gets that number next. */
  close(): void {
    if (this.writes.size === 0) closeSync(this.descriptor);
    else void Promise.allSettled(this.writes).then(() => closeSync(this.descriptor));
  }

  private reserve(size: number): Extent {
    this.size += size;
    return { descriptor: this.descriptor, position: this.size - size, size };
  }

  private async writeAll(bytes: Uint8Array, position: number): Promise<void> {
    try {
      for (let done = 0; done < bytes.length; ) {
        done += (await writeAt(this.descriptor, bytes, done, bytes.length - done, position + done)).bytesWritten;
      }
    } catch (error) {
      throw this.failure(error);
    }
  }

  private failure(error: unknown): QueryError {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === "ENOSPC" || code === "EDQUOT" ? "the disk is full" : message;
    return new QueryError("SPILL_FAILED", `Cannot spill to ${this.folder}: ${cause}. See --spill-dir and --memory.`, {
      status: 507,
    });
  }
}

export function readExtent({ descriptor, position, size }: Extent): Uint8Array {
  const bytes = new Uint8Array(size);
  for (let done = 0; done < size; ) {
    const read = readSync(descriptor, bytes, done, size - done, position + done);
    if (read === 0) throw new Error("A spill file is shorter than what was written to it.");
    done += read;
  }
  return bytes;
}

/** A chunk's bytes, in memory or spilled. */
export type Payload = Uint8Array | Extent;

export function loadPayload(payload: Payload): Uint8Array {
  return payload instanceof Uint8Array ? payload : readExtent(payload);
}
