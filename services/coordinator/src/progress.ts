import type { ShardProgress } from "./engine/contract.js";

/** From least to most worth showing: a cell of several shards takes the last of their states in this order. */
export const SHARD_STATES = ["pruned", "cached", "done", "pending", "retried", "running"] as const;
export type ShardState = (typeof SHARD_STATES)[number];

/** One shard, or a run of neighbouring shards. */
export interface ProgressCell {
  readonly state: ShardState;
  readonly worker?: string;
  readonly retries: number;
}

export interface Progress {
  readonly shards: number;
  /** Cached and pruned shards included. */
  readonly shards_done: number;
  readonly shards_per_cell: number;
  readonly cells: readonly ProgressCell[];
}

const MAX_CELLS = 400;
const PENDING: ProgressCell = { state: "pending", retries: 0 };

/** Follows a query's shards, and pictures them in a size that does not depend on how many there are. */
export class ShardTracker {
  done = 0;
  private readonly shards: ProgressCell[] = [];

  record({ shard, state, worker }: ShardProgress): void {
    while (this.shards.length <= shard) this.shards.push(PENDING);
    const before = this.shards[shard];
    // A straggler's other attempt may report after the shard is complete.
    if (isComplete(before.state)) return;
    this.shards[shard] = { state, worker, retries: before.retries + Number(state === "retried") };
    if (isComplete(state)) this.done++;
  }

  progress(total: number): Progress {
    const size = Math.max(1, Math.ceil(total / MAX_CELLS));
    const cells: ProgressCell[] = [];
    for (let start = 0; start < total; start += size) cells.push(this.cell(start, Math.min(start + size, total)));
    return { shards: total, shards_done: this.done, shards_per_cell: size, cells };
  }

  private cell(start: number, end: number): ProgressCell {
    let shown = this.shards[start] ?? PENDING;
    let retries = 0;
    for (let shard = start; shard < end; shard++) {
      const next = this.shards[shard] ?? PENDING;
      if (next.state !== shown.state && rank(next.state) > rank(shown.state)) shown = next;
      retries += next.retries;
    }
    return { ...shown, retries };
  }
}

function rank(state: ShardState): number {
  return SHARD_STATES.indexOf(state);
}

function isComplete(state: ShardState): boolean {
  return rank(state) < rank("pending");
}
