import type { Chunk } from "@tributary/agg-core";
import { type Payload, SpillFile } from "../merge/spill-file.js";

/** A chunk that waits for its next step. */
export interface HeldChunk {
  readonly partition: number;
  readonly rows: number;
  readonly size: number;
  readonly payload: Payload;
}

/** The memory that the waiting chunks of all queries share. */
export interface ChunkBudget {
  free: number;
  readonly spillDir: string;
}

/** One query's waiting chunks: in memory while the budget lasts, then on disk. Their bytes are the same either way. */
export class ChunkStore {
  private readonly inMemory = new Set<HeldChunk>();
  private file?: SpillFile;
  private closed = false;

  constructor(private readonly budget: ChunkBudget) {}

  get spilledBytes(): number {
    return this.file?.size ?? 0;
  }

  async hold({ partition, rows, bytes }: Chunk): Promise<HeldChunk> {
    if (this.closed) throw new Error("The query has ended.");
    const held = { partition, rows, size: bytes.length, payload: bytes };
    if (held.size > this.budget.free) {
      this.file ??= new SpillFile(this.budget.spillDir);
      return { ...held, payload: await this.file.append(bytes) };
    }
    this.budget.free -= held.size;
    this.inMemory.add(held);
    return held;
  }

  release(chunks: Iterable<HeldChunk>): void {
    for (const chunk of chunks) if (this.inMemory.delete(chunk)) this.budget.free += chunk.size;
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.release(this.inMemory);
    this.file?.close();
  }
}

export function total<T>(items: readonly T[], measure: (item: T) => number): number {
  return items.reduce((sum, item) => sum + measure(item), 0);
}

/** Copies of the chunks, or `undefined` if one is spilled. */
export function copyChunks(chunks: readonly HeldChunk[]): Chunk[] | undefined {
  if (!chunks.every(({ payload }) => payload instanceof Uint8Array)) return undefined;
  return chunks.map(({ partition, rows, payload }) => ({
    partition,
    rows,
    bytes: new Uint8Array(payload as Uint8Array),
  }));
}
