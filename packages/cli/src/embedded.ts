import { availableParallelism } from "node:os";
import type { DialectName } from "@tributary/agg-core";
import type { Cluster, QueryEngine } from "@tributary/coordinator";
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
  const { data, dist, threads = availableParallelism() } = options;
  const memory = Math.floor((options.memory ?? defaultMemory()) / 2);
  const threadScript = builtScript("scan-thread", dist);
  const worker = new LocalWorker({ data, confined: false, threads, threadScript, memory });
  // A thread takes as long to start as the coordinator's code takes to load, so the two overlap.
  worker.warm(1);
  let coordinator: Promise<QueryEngine> | undefined;
  const opened = (): Promise<QueryEngine> => (coordinator ??= coordinate(worker, { ...options, threads, memory }));
  return {
    query: async (request, control) => (await opened()).query(request, control),
    async close() {
      await Promise.allSettled([coordinator?.then((engine) => engine.close()), worker.close()]);
    },
  };
}

async function coordinate(
  worker: LocalWorker,
  options: EmbeddedOptions & { readonly threads: number; readonly memory: number },
): Promise<QueryEngine> {
  const { Engine, localCluster } = await import("@tributary/coordinator");
  const local = localCluster([{ name: "embedded", api: worker, threads: options.threads }]);
  const cluster: Cluster = {
    ...local,
    describe(request, signal) {
      // There will be states to merge, and a thread for them can start during the scan.
      engine.warm(1);
      return local.describe(request, signal);
    },
  };
  const threadScript = builtScript("merge-thread", options.dist);
  const engine = new Engine({ ...options, cluster, threadScript, cache: options.cacheDir !== undefined });
  return {
    query: (request, control) => engine.query(request, control),
    async close() {
      await Promise.all([engine.close(), local.close()]);
    },
  };
}
