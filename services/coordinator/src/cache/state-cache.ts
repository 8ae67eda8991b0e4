import { createHash } from "node:crypto";
import { type Chunk, type Fragment, fingerprint, lazy, type Shard } from "@tributary/agg-core";
import { RELEASE } from "../generated/release.js";
import { DiskCache } from "./disk-cache.js";

/** States below this size are kept whatever the size of their input. */
const ALWAYS_KEEP_BYTES = 64 << 10;
const ENTRY_OVERHEAD_BYTES = 512;

/** The cached states of one fragment. */
export interface FragmentCache {
  /** The caller owns what it gets. */
  get(shard: Shard): Promise<Chunk[] | undefined>;
  /** States about as large as their input save too little to be worth keeping. */
  wants(shard: Shard, stateBytes: number, inputBytes: number): boolean;
  /** Takes over the chunks. */
  set(shard: Shard, chunks: readonly Chunk[]): void;
}

/**
 * Each shard's partial states, by release, fragment and shard. Settings reach a worker only through the last two, and
 * a shard names its file's version, so an entry is never stale: it only stops being asked for.
 */
export class StateCache {
  /** From the least to the most recently used. */
  private readonly entries = new Map<string, readonly Chunk[]>();
  private readonly disk?: DiskCache;
  private bytes = 0;

  constructor(
    private readonly capacity: number,
    folder?: string,
  ) {
    this.disk = folder === undefined ? undefined : new DiskCache(folder);
  }

  of(fragment: Fragment): FragmentCache {
    const plan = lazy(() => createHash("sha256").update(RELEASE).update(fingerprint(fragment)));
    const keyOf = (shard: Shard): string => plan().copy().update(JSON.stringify(shard)).digest("hex");
    return {
      get: async (shard) => (shard.version === "" ? undefined : this.get(keyOf(shard))),
      wants: (shard, stateBytes, inputBytes) =>
        shard.version !== "" && stateBytes <= Math.max(ALWAYS_KEEP_BYTES, inputBytes / 2),
      set: (shard, chunks) => {
        const key = keyOf(shard);
        this.remember(key, chunks);
        this.disk?.write(key, chunks);
      },
    };
  }

  /** Waits for the entries that are still being written. */
  async close(): Promise<void> {
    await this.disk?.close();
  }

  private async get(key: string): Promise<Chunk[] | undefined> {
    const chunks = this.entries.get(key) ?? (await this.disk?.read(key));
    if (chunks !== undefined) this.remember(key, chunks);
    return chunks?.map((chunk) => ({ ...chunk, bytes: new Uint8Array(chunk.bytes) }));
  }

  private remember(key: string, chunks: readonly Chunk[]): void {
    this.forget(key);
    if (sizeOf(chunks) > this.capacity) return;
    this.entries.set(key, chunks);
    this.bytes += sizeOf(chunks);
    for (const oldest of this.entries.keys()) {
      if (this.bytes <= this.capacity) break;
      this.forget(oldest);
    }
  }

  private forget(key: string): void {
    const chunks = this.entries.get(key);
    if (chunks !== undefined) this.bytes -= sizeOf(chunks);
    this.entries.delete(key);
  }
}

function sizeOf(chunks: readonly Chunk[]): number {
  return chunks.reduce((sum, chunk) => sum + chunk.bytes.length + ENTRY_OVERHEAD_BYTES, ENTRY_OVERHEAD_BYTES);
}
