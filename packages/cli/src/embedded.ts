import { availableParallelism } from "node:os";
import type { DialectName } from "@tributary/agg-core";
import { Engine, localCluster, type QueryEngine } from "@tributary/coordinator";
import { LocalWorker } from "@tributary/worker";
import { builtScript, defaultMemory } from "./machine.js";

export interface EmbeddedOptions {
  /** Where the tables are. Queries may also name any other path that the user can read. */
  readonly data: string;
  readonly threads?: number;
  /** In bytes, for scanning and merging together. */
  readonly memory?: number;
  readonly spillDir?: string;
  /** States are cached only if this is given. */
  readonly cacheDir?: string;
  readonly dialect?: DialectName;
  readonly settings?: Readonly<Record<string, string>>;
  /** The build's folder, for a caller that is not part of the build. */
  readonly dist?: URL;
}

/** A coordinator and one worker inside this process. */
export function openEmbedded(options: EmbeddedOptions): QueryEngine {
  const { data, spillDir, cacheDir, dialect, settings, dist } = options;
  const threads = options.threads ?? availableParallelism();
  const memory = Math.floor((options.memory ?? defaultMemory()) / 2);
  const threadScript = builtScript("scan-thread", dist);
  const worker = new LocalWorker({ data, confined: false, threads, threadScript, memory });
  const cluster = localCluster([{ name: "embedded", api: worker, threads }]);
  const engine = new Engine({
    cluster,
    threads,
    threadScript: builtScript("merge-thread", dist),
    memory,
    spillDir,
    cache: cacheDir !== undefined,
    cacheDir,
    dialect,
    settings,
  });
  return {
    query: (request, control) => engine.query(request, control),
    async close() {
      await Promise.all([engine.close(), cluster.close(), worker.close()]);
    },
  };
}
