import { tmpdir } from "node:os";
import type { DialectName, Shard, Source, Tuning } from "@tributary/agg-core";
import { planScript } from "@tributary/sql";
import { ThreadPool } from "@tributary/wire";
import { StateCache } from "../cache/state-cache.js";
import type { Cluster } from "../cluster/contract.js";
import type { MergeSettings } from "../merge/job.js";
import { QueryCatalog } from "./catalog.js";
import type { QueryControl, QueryEngine, QueryRequest, QueryResult } from "./contract.js";
import { Lifetime } from "./lifetime.js";
import { type PreparedQuery, type Resources, RunningQuery } from "./running-query.js";
import { cutInline, sourcesOf } from "./sources.js";

/** How the memory budget is divided. The rest is for frames in flight and garbage that waits to be collected. */
const SHARES = { waitingChunks: 0.3, threads: 0.45, cache: 0.1 };

export interface EngineOptions {
  readonly cluster: Cluster;
  readonly threads: number;
  readonly threadScript: URL;
  /** In bytes. */
  readonly memory: number;
  readonly spillDir?: string;
  readonly cache: boolean;
  readonly cacheDir?: string;
  /** The defaults of every request. */
  readonly dialect?: DialectName;
  readonly settings?: Readonly<Record<string, string>>;
  /** For tests, to take the rare paths with a few rows. */
  readonly overrides?: {
    readonly tuning?: Partial<Tuning>;
    readonly spillAfterBytes?: number;
    readonly cutInline?: typeof cutInline;
  };
}

export class Engine implements QueryEngine {
  private readonly resources: Resources;

  constructor(private readonly options: EngineOptions) {
    const { cluster, threads, threadScript, memory, spillDir = tmpdir(), overrides = {} } = options;
    const threadMemory = (memory * SHARES.threads) / threads;
    // A sorted run is copied once as it is put in order, and once more as it is encoded.
    const sortBytes = overrides.spillAfterBytes ?? Math.min(threadMemory / 3, 1 << 30);
    const settings: MergeSettings = { memory: threadMemory, spillDir, sortBytes, tuning: overrides.tuning };
    this.resources = {
      cluster,
      threads,
      pool: new ThreadPool({ script: threadScript, threads, settings }),
      budget: { free: overrides.spillAfterBytes ?? memory * SHARES.waitingChunks, spillDir },
      cache: options.cache ? new StateCache(memory * SHARES.cache, options.cacheDir) : undefined,
    };
  }

  /** Starts the merge threads now, so that the first query does not wait for them. */
  warm(threads?: number): void {
    this.resources.pool.warm(threads);
  }

  async query(request: QueryRequest, caller: QueryControl): Promise<QueryResult> {
    const lifetime = new Lifetime(caller.signal);
    const control = { ...caller, signal: lifetime.signal };
    try {
      const settings = { ...this.options.settings, ...request.settings };
      // Planning asks the workers, so the limit holds from the start. A SET in the script may then change it.
      lifetime.limit(Number(settings.timeout_ms));
      const query = await this.prepare({ ...request, settings }, control);
      lifetime.limit(query.timeoutMs);
      return new RunningQuery(query, this.resources, control, lifetime);
    } catch (error) {
      lifetime.end();
      throw error;
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.resources.pool.close(), this.resources.cache?.close()]);
  }

  private async prepare(request: QueryRequest, control: QueryControl): Promise<PreparedQuery> {
    const { sql, dialect = this.options.dialect ?? "spark", params = {}, settings = {} } = request;
    const catalog = new QueryCatalog(this.resources.cluster, control);
    const planned = await planScript(sql, { dialect, params, settings, catalog });
    const cut = this.options.overrides?.cutInline ?? cutInline;
    const shards = new Map<Source, readonly Shard[]>();
    for (const source of sourcesOf(planned.plan)) {
      shards.set(
        source,
        source.kind === "scan" ? await catalog.shards(source.table, planned) : cut(source, planned.shardRows),
      );
    }
    return { ...planned, shards, warnings: [...new Set([...planned.warnings, ...catalog.warnings])] };
  }
}
