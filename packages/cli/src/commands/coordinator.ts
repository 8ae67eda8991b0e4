import { connectCluster } from "@tributary/coordinator/remote";
import { UsageError } from "../exit.js";
import type { ServerFlags, SqlFlags } from "../flags.js";
import { checkDefaults, runCoordinator } from "../servers/coordinator.js";
import { nodeContext } from "../servers/node.js";

interface CoordinatorFlags extends ServerFlags, SqlFlags {
  readonly worker?: string[];
  readonly placement: "shared" | "local";
}

export async function run(flags: CoordinatorFlags): Promise<void> {
  const { worker: addresses, placement } = flags;
  if (addresses === undefined) throw new UsageError("Name the workers with --worker HOST:PORT.");
  checkDefaults(flags);
  const node = nodeContext("coordinator", flags);
  const { token, log } = node;
  // A certificate alone is for HTTPS. It takes an authority to trust the workers by.
  const tls = node.tls?.ca ? node.tls : undefined;
  await runCoordinator(flags, node, connectCluster({ addresses, placement, token, tls, log }));
}
