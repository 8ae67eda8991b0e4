/** A shard costs at least as much as this many rows, however few it has. */
const SHARD_OVERHEAD_ROWS = 4096;
/** Smaller tasks are not worth a call of their own, and larger ones keep other queries waiting. */
const MIN_TASK_ROWS = 1 << 17;
const MAX_TASK_ROWS = 1 << 22;
/** How many full tasks for each thread may be handed out past the first shard that is still missing. */
const WINDOW_TASKS = 4;

/**
 * One run's shards, handed out in order. Tasks are cut in rounds of one for each thread, and a round takes half of
 * what is left, so that threads finish together (Hummel, Schonberg and Flynn, "Factoring", 1992).
 */
export class ShardQueue {
  /** The cost of all shards before each place. */
  private readonly costBefore: Float64Array;
  private readonly committed: Uint8Array;
  private returned: number[] = [];
  private next = 0;
  private firstMissing = 0;
  private end: number;
  private round = { tasks: 0, cost: 0 };

  constructor(rows: readonly number[]) {
    this.end = rows.length;
    this.committed = new Uint8Array(rows.length);
    this.costBefore = new Float64Array(rows.length + 1);
    rows.forEach((count, shard) => {
      this.costBefore[shard + 1] = this.costBefore[shard] + Math.min(count + SHARD_OVERHEAD_ROWS, MAX_TASK_ROWS);
    });
  }

  get complete(): boolean {
    return this.firstMissing >= this.end;
  }

  needs(shard: number): boolean {
    return shard < this.end && this.committed[shard] === 0;
  }

  commit(shard: number): void {
    this.committed[shard] = 1;
    while (this.committed[this.firstMissing] === 1) this.firstMissing++;
  }

  /** Gives up on the shards from this one on. */
  truncate(shard: number): void {
    this.end = Math.min(this.end, shard);
    this.returned = this.returned.filter((other) => other < shard);
  }

  giveBack(shards: readonly number[]): void {
    this.returned = [...this.returned, ...shards].sort((a, b) => a - b);
  }

  hasWork(threads: number): boolean {
    if (this.returned.length > 0) return true;
    const window = WINDOW_TASKS * MAX_TASK_ROWS * Math.max(threads, 1);
    return this.next < this.end && this.cost(this.firstMissing, this.next) < window;
  }

  /** The next task's shards. One that was given back runs alone, so that a second failure is known to be its own. */
  take(threads: number): number[] {
    if (this.returned.length > 0) return this.returned.splice(0, 1);
    if (this.round.tasks === 0) {
      const share = this.cost(this.next, this.end) / threads;
      this.round = { tasks: threads, cost: share < 2 * MIN_TASK_ROWS ? share : Math.min(share / 2, MAX_TASK_ROWS) };
    }
    this.round.tasks--;
    const first = this.next;
    const shards = [this.next++];
    while (this.next < this.end - this.round.tasks && this.fits(first, this.next)) shards.push(this.next++);
    return shards;
  }

  /** Whether the task is nearer to the round's size with this shard than without it. */
  private fits(first: number, shard: number): boolean {
    return this.cost(first, shard) + this.cost(shard, shard + 1) / 2 <= this.round.cost;
  }

  private cost(from: number, to: number): number {
    return this.costBefore[to] - this.costBefore[from];
  }
}
