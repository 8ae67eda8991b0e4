import { randomBytes } from "node:crypto";
import { availableParallelism } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import type { Cluster } from "@tributary/coordinator";
import { checkedData } from "../data-folder.js";
import type { ServerFlags, SqlFlags } from "../flags.js";
import { defaultMemory } from "../machine.js";
import { nodeContext } from "../servers/node.js";
import { WorkerProcess } from "../servers/worker-process.js";

interface ServeFlags extends ServerFlags, SqlFlags {
  readonly data?: string;
  readonly workers: number;
}

const CONNECT_MS = 10_000;

export async function run(flags: ServeFlags): Promise<void> {
  const data = checkedData(flags.data);
  const node = nodeContext("coordinator", flags);
  const memory = flags.memory ?? defaultMemory(flags.workers + 1);
  const threads = flags.threads ?? Math.ceil(availableParallelism() / flags.workers);
  const args = [`--data=${data}`, `--threads=${threads}`, `--memory=${memory}`, `--log-level=${flags.logLevel}`];
  // Only this coordinator has any business with these workers.
  const token = randomBytes(32).toString("hex");
  const workers = Array.from({ length: flags.workers }, () => new WorkerProcess(args, token, node.log));
  try {
    // The coordinator's code loads while the workers start.
    const [, { checkDefaults, runCoordinator }, { connectCluster }] = await Promise.all([
      Promise.all(workers.map((worker) => worker.start())),
      import("../servers/coordinator.js"),
      import("@tributary/coordinator/remote"),
    ]);
    checkDefaults(flags);
    const addresses = workers.map((worker) => worker.address);
    const cluster = connectCluster({ addresses, placement: "shared", token, log: node.log });
    await connected(cluster, workers.length);
    await runCoordinator({ ...flags, memory }, node, cluster);
  } finally {
    await Promise.all(workers.map((worker) => worker.stop()));
  }
}

/** So that the very first query has all the workers. */
async function connected(cluster: Cluster, count: number): Promise<void> {
  const deadline = Date.now() + CONNECT_MS;
  while (cluster.workers().filter((worker) => worker.healthy).length < count && Date.now() < deadline) await sleep(10);
}
