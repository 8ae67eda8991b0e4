import { availableParallelism } from "node:os";
import { startWorkerServer } from "@tributary/worker/server";
import { checkedData } from "../data-folder.js";
import { UsageError } from "../exit.js";
import type { ServerFlags } from "../flags.js";
import { builtScript, defaultMemory } from "../machine.js";
import { nodeContext, serveUntilSignal } from "../servers/node.js";

export async function run(flags: ServerFlags & { readonly data?: string }): Promise<void> {
  followParent();
  const data = checkedData(flags.data);
  const node = nodeContext("worker", flags);
  if (node.tls && !node.tls.cert) throw new UsageError("A worker with --tls-ca also needs --tls-cert and --tls-key.");
  const { threads = availableParallelism(), memory = defaultMemory() } = flags;
  const server = await startWorkerServer({ ...node, data, threads, memory, threadScript: builtScript("scan-thread") });
  await serveUntilSignal("grpc", node, server.port);
  await server.close();
}

/** A worker that `serve` started has a channel to it, which closes when `serve` ends. */
function followParent(): void {
  if (process.send === undefined) return;
  if (!process.connected) process.exit();
  process.once("disconnect", () => process.exit());
}
