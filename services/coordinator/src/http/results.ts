import { QueryError } from "@tributary/agg-core";
import type { WritableResult } from "@tributary/formats/writers";
import type { QueryResult } from "../engine/contract.js";

interface Kept {
  readonly result: WritableResult;
  readonly bytes: number;
}

/** The results of background queries, within a budget. The oldest make room for new ones. */
export class ResultStore {
  bytes = 0;
  private readonly kept = new Map<string, Kept>();

  constructor(private readonly budget: number) {}

  async collect(result: QueryResult): Promise<void> {
    const batches: Uint8Array[] = [];
    let bytes = 0;
    try {
      for await (const message of result.batches) {
        this.reserve(message.length);
        bytes += message.length;
        batches.push(message);
      }
    } catch (error) {
      this.bytes -= bytes;
      throw error;
    }
    this.kept.set(result.id, { result: detached(result, batches), bytes });
  }

  get(id: string): WritableResult | undefined {
    return this.kept.get(id)?.result;
  }

  delete(id: string): void {
    this.bytes -= this.kept.get(id)?.bytes ?? 0;
    this.kept.delete(id);
  }

  private reserve(bytes: number): void {
    for (const id of this.kept.keys()) {
      if (this.bytes + bytes <= this.budget) break;
      this.delete(id);
    }
    if (this.bytes + bytes > this.budget) {
      const limit = `the limit of ${this.budget} bytes for the results of background queries`;
      throw new QueryError("LIMIT_EXCEEDED", `The result passes ${limit}. POST /v1/query streams one of any size.`);
    }
    this.bytes += bytes;
  }
}

/** A copy that holds on to nothing of the engine's. */
function detached(result: QueryResult, batches: readonly Uint8Array[]): WritableResult {
  const { id, columns, warnings, settings } = result;
  const stats = { ...result.stats() };
  return { id, columns, warnings, settings, batches, stats: () => stats };
}
