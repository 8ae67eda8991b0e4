import { availableParallelism } from "node:os";
import { type Cluster, Engine } from "@tributary/coordinator";
import { startHttpServer } from "@tributary/coordinator/http";
import { checkSettings } from "@tributary/sql";
import { UsageError } from "../exit.js";
import type { ServerFlags, SqlFlags } from "../flags.js";
import { builtScript, defaultMemory } from "../machine.js";
import { VERSION } from "../version.js";
import { type NodeContext, serveUntilSignal } from "./node.js";

/** The part of `--memory` that the results of background queries may take besides. */
const RESULT_SHARE = 1 / 4;

export function checkDefaults({ set = {} }: SqlFlags): void {
  try {
    checkSettings(set);
  } catch (error) {
    throw new UsageError(`--set: ${(error as Error).message}`);
  }
}

/** Answers HTTP over a cluster until the process is told to stop, and then closes the cluster. */
export async function runCoordinator(
  flags: ServerFlags & SqlFlags,
  node: NodeContext,
  cluster: Cluster,
): Promise<void> {
  const { threads = availableParallelism(), memory = defaultMemory(), spillDir, cacheDir, dialect } = flags;
  const engine = new Engine({
    cluster,
    threads,
    threadScript: builtScript("merge-thread"),
    memory,
    spillDir,
    cache: true,
    cacheDir,
    dialect,
    settings: flags.set,
  });
  engine.warm();
  try {
    const limits = { resultBytes: Math.floor(memory * RESULT_SHARE) };
    const server = await startHttpServer({ ...node, engine, cluster, limits, version: VERSION });
    await serveUntilSignal(node.tls?.cert ? "https" : "http", node, server.port);
    await server.close();
  } finally {
    await engine.close();
    await cluster.close();
  }
}
