import { type Chunk, type Fragment, type Shard, type Source, UNPARTITIONED } from "@tributary/agg-core";
import type { FragmentCache, StateCache } from "../cache/state-cache.js";
import type { Attempt, Cluster } from "../cluster/contract.js";
import { type ChunkStore, copyChunks, type HeldChunk, total } from "./chunk-store.js";
import type { QueryControl, QueryStats, ShardProgress } from "./contract.js";
import type { Profile, StepRecorder } from "./profile.js";
import { groupsByWeight, inOrder } from "./sequences.js";

/** Rows that stream to the client are fetched a wave of shards at a time, so that a slow reader holds the scan back. */
const WAVE_ROWS = 8 << 20;
/** Under a LIMIT, each wave is this many times the one before, as few rows may pass the filter. */
const WAVE_GROWTH = 8;
const PREVIEW_GROUPS = 10_000;
const PREVIEW_BYTES = 8 << 20;

export interface ScanServices {
  readonly cluster: Cluster;
  readonly cache?: StateCache;
  readonly store: ChunkStore;
  readonly profile: Profile;
  readonly control: QueryControl;
  readonly stats: QueryStats;
  shardsOf(source: Source): readonly Shard[];
}

/** A shard of a running fragment. */
interface Slot {
  readonly shard: Shard;
  /** The shard's number within the query. */
  readonly number: number;
  /** Set once, by the cache or by the first whole attempt. */
  output?: readonly HeldChunk[];
}

interface Stage {
  readonly fragment: Fragment;
  readonly cache?: FragmentCache;
  readonly record: StepRecorder;
}

/** Gets one query's fragments run: from the cache where it can, else on the cluster. */
export class Scanner {
  private readonly workers = new Set<string>();
  private shardsSeen = 0;
  private aggregating: readonly Slot[] = [];

  constructor(private readonly services: ScanServices) {}

  async *scan(fragment: Fragment): AsyncIterable<HeldChunk> {
    const { source, sink } = fragment;
    const slots = this.services.shardsOf(source).map((shard): Slot => ({ shard, number: this.shardsSeen++ }));
    const record = this.services.profile.step(sink.kind === "aggregate" ? `${source.kind}, partial` : source.kind);
    if (sink.kind === "aggregate") {
      this.aggregating = slots;
      const states = await this.run({ fragment, record, cache: this.services.cache?.of(fragment) }, slots);
      this.aggregating = [];
      return yield* states;
    }
    const stopsEarly = sink.order.length === 0 && Number.isFinite(sink.limit);
    const waveRows = (wave: number): number =>
      Math.min(stopsEarly ? Math.max(sink.limit, 1) * WAVE_GROWTH ** wave : WAVE_ROWS, WAVE_ROWS);
    const waves = groupsByWeight(slots, (slot) => slot.shard.rows, waveRows);
    yield* inOrder(waves, stopsEarly ? 1 : 2, (wave) => this.run({ fragment, record }, wave));
  }

  /** Copies of the states that have arrived, while shards are being aggregated into few groups. */
  statesSoFar(): Chunk[] | undefined {
    const chunks = this.aggregating.flatMap((slot) => slot.output ?? []);
    const few = chunks.every((chunk) => chunk.partition === UNPARTITIONED && chunk.rows <= PREVIEW_GROUPS);
    const small = total(chunks, (chunk) => chunk.size) <= PREVIEW_BYTES;
    return chunks.length > 0 && few && small ? copyChunks(chunks) : undefined;
  }

  private async run(stage: Stage, slots: readonly Slot[]): Promise<HeldChunk[]> {
    const { cluster, control } = this.services;
    if (stage.cache) for (const slot of slots) await this.recall(stage, slot);
    const missing = slots.filter((slot) => slot.output === undefined);
    if (missing.length > 0) {
      const task = { queryId: control.id, fragment: stage.fragment, shards: missing.map((slot) => slot.shard) };
      await cluster.run(task, (index, worker) => this.attempt(stage, missing[index], worker), control.signal);
    }
    return slots.flatMap(({ output, number }) => {
      if (output === undefined) throw new Error(`Shard ${number} was never delivered.`);
      return output;
    });
  }

  private async recall({ cache, record }: Stage, slot: Slot): Promise<void> {
    const { store, stats, control } = this.services;
    const chunks = await cache?.get(slot.shard);
    if (chunks === undefined) return;
    slot.output = await Promise.all(chunks.map((chunk) => store.hold(chunk)));
    stats.shards_cached++;
    record("cache", 0, slot.output, 0);
    control.onShard?.({ shard: slot.number, state: "cached" });
  }

  private attempt({ cache, record }: Stage, slot: Slot, worker: string): Attempt {
    const { store, stats, control } = this.services;
    const chunks: HeldChunk[] = [];
    const report = (state: ShardProgress["state"]): void => control.onShard?.({ shard: slot.number, state, worker });
    report("running");
    return {
      add: async (chunk) => {
        chunks.push(await store.hold(chunk));
      },
      commit: ({ rowsRead, bytesRead, pruned, elapsedMs }) => {
        slot.output = chunks;
        const bytes = total(chunks, (chunk) => chunk.size);
        const copies = cache?.wants(slot.shard, bytes, bytesRead) ? copyChunks(chunks) : undefined;
        if (copies) cache?.set(slot.shard, copies);
        if (!pruned) this.workers.add(worker);
        stats.workers = this.workers.size;
        stats.rows_read += rowsRead;
        stats.bytes_read += bytesRead;
        stats.state_bytes += bytes;
        stats.shards_pruned += Number(pruned);
        record(worker, rowsRead, chunks, elapsedMs);
        report(pruned ? "pruned" : "done");
      },
      discard: () => {
        store.release(chunks);
        if (control.signal.aborted) return;
        stats.retries++;
        if (slot.output === undefined) report("retried");
      },
    };
  }
}
