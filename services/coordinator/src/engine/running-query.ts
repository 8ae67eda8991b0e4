import { Readable } from "node:stream";
import type { Field, Shard, Source } from "@tributary/agg-core";
import type { PlannedQuery } from "@tributary/sql";
import type { ThreadPool } from "@tributary/wire";
import type { StateCache } from "../cache/state-cache.js";
import type { Cluster } from "../cluster/contract.js";
import type { MergeJob, MergeOutput, Work } from "../merge/job.js";
import { loadPayload } from "../merge/spill-file.js";
import { type ChunkBudget, ChunkStore, type HeldChunk, total } from "./chunk-store.js";
import type { QueryControl, QueryResult, QueryStats, ResultRows } from "./contract.js";
import { type ExecutionServices, Executor, type RunStep } from "./executor.js";
import type { Lifetime } from "./lifetime.js";
import { PROFILE_COLUMNS, Profile } from "./profile.js";
import { Scanner } from "./scanner.js";
import { sourcesOf } from "./sources.js";

/** What all queries share. */
export interface Resources {
  readonly cluster: Cluster;
  readonly pool: ThreadPool<MergeJob, MergeOutput>;
  readonly threads: number;
  readonly budget: ChunkBudget;
  readonly cache?: StateCache;
}

export interface PreparedQuery extends PlannedQuery {
  readonly shards: ReadonlyMap<Source, readonly Shard[]>;
}

/** A planned query from its first shard to its last row. */
export class RunningQuery implements QueryResult {
  readonly id: string;
  readonly columns: readonly Field[];
  readonly warnings: readonly string[];
  readonly settings: ReadonlyMap<string, string>;
  readonly batches: AsyncIterable<Uint8Array> = this.run();
  private readonly profile = new Profile();
  private readonly store: ChunkStore;
  private readonly scanner: Scanner;
  private readonly figures: QueryStats;

  constructor(
    private readonly query: PreparedQuery,
    private readonly resources: Resources,
    control: QueryControl,
    private readonly lifetime: Lifetime,
  ) {
    const shardsOf = (source: Source): readonly Shard[] => query.shards.get(source) as readonly Shard[];
    this.id = control.id;
    this.columns = query.analyze ? PROFILE_COLUMNS : query.columns;
    this.warnings = query.warnings;
    this.settings = query.settings;
    this.figures = initialStats(total(sourcesOf(query.plan), (source) => shardsOf(source).length));
    this.store = new ChunkStore(resources.budget);
    lifetime.signal.addEventListener("abort", () => this.store.close());
    this.scanner = new Scanner({
      cluster: resources.cluster,
      cache: query.cache ? resources.cache : undefined,
      store: this.store,
      profile: this.profile,
      stats: this.figures,
      control,
      shardsOf,
    });
  }

  stats(): QueryStats {
    const spilled = this.figures.spilled_bytes + this.store.spilledBytes;
    return { ...this.figures, elapsed_ms: Math.round(this.lifetime.elapsedMs), spilled_bytes: spilled };
  }

  async preview(): Promise<ResultRows | undefined> {
    const { plan, columns, analyze } = this.query;
    const states = !analyze && sourcesOf(plan).length === 1 ? this.scanner.statesSoFar() : undefined;
    if (states === undefined) return undefined;
    const { store } = this;
    const arrived = async function* (): AsyncIterable<HeldChunk> {
      for (const chunk of states) yield store.hold(chunk);
    };
    try {
      const batches: Uint8Array[] = [];
      for await (const batch of this.execute(arrived, new Profile())) batches.push(batch);
      return { columns, batches: Readable.from(batches) };
    } catch {
      // Some of the shards can fail where all of them do not, as when a count is still zero.
      return undefined;
    }
  }

  private async *run(): AsyncIterable<Uint8Array> {
    const { signal } = this.lifetime;
    try {
      for await (const batch of this.execute((fragment) => this.scanner.scan(fragment), this.profile)) {
        if (!this.query.analyze) yield batch;
      }
      if (this.query.analyze) yield this.profile.encode();
    } catch (error) {
      throw signal.aborted ? signal.reason : error;
    } finally {
      this.lifetime.end();
    }
  }

  private async *execute(scan: ExecutionServices["scan"], profile: Profile): AsyncIterable<Uint8Array> {
    const step = (work: Work): RunStep => this.step(work, profile);
    for await (const chunk of new Executor({ scan, step, window: 2 * this.resources.threads }).rows(this.query.plan)) {
      this.lifetime.signal.throwIfAborted();
      this.store.release([chunk]);
      yield loadPayload(chunk.payload);
    }
  }

  private step(work: Work, profile: Profile): RunStep {
    const record = profile.step(stepName(work));
    return async (inputs) => {
      const startedAt = performance.now();
      const payloads = inputs.map((chunk) => chunk.payload);
      const transfer = payloads.filter((payload) => payload instanceof Uint8Array).map((bytes) => bytes.buffer);
      const options = { signal: this.lifetime.signal, owner: this.id, transfer };
      const chunks: HeldChunk[] = [];
      for await (const output of this.resources.pool.run({ work, inputs: payloads }, options)) {
        if ("spilledBytes" in output) this.figures.spilled_bytes += output.spilledBytes;
        else chunks.push(await this.store.hold(output));
      }
      this.store.release(inputs);
      record(
        "coordinator",
        total(inputs, (chunk) => chunk.rows),
        chunks,
        performance.now() - startedAt,
      );
      return chunks;
    };
  }
}

function stepName(work: Work): string {
  if (work.kind === "partition") return "partition";
  const name = work.kind === "merge" ? "merge, final" : work.order.length > 0 ? "sort" : "limit";
  return work.downstream.sink.kind === "aggregate" ? `${name}, partial` : name;
}

function initialStats(shards: number): QueryStats {
  return {
    elapsed_ms: 0,
    rows_read: 0,
    bytes_read: 0,
    shards,
    shards_cached: 0,
    shards_pruned: 0,
    workers: 0,
    retries: 0,
    state_bytes: 0,
    spilled_bytes: 0,
  };
}
