import { onAbort } from "@tributary/wire";
import type { Cluster } from "../contract.js";
import { Fleet, type FleetOptions } from "./fleet.js";
import { ownData } from "./own-data.js";
import { sharedData } from "./shared-data.js";

export interface ClusterOptions extends FleetOptions {
  readonly placement: "shared" | "local";
}

/** Workers behind gRPC. It returns at once: they are found in the background, and may come and go. */
export function connectCluster(options: ClusterOptions): Cluster {
  const fleet = new Fleet(options);
  const placement = options.placement === "local" ? ownData(fleet) : sharedData(fleet);

  async function ready(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    await new Promise<unknown>((resolve) => {
      const stopListening = onAbort(signal, () => resolve(signal.reason));
      fleet.started.then(resolve).finally(stopListening);
    });
    await placement.ready(signal);
    signal.throwIfAborted();
  }

  return {
    listTables: (signal) => ready(signal).then(() => placement.listTables(signal)),
    describe: (request, signal) => ready(signal).then(() => placement.describe(request, signal)),
    run: (task, begin, signal) => ready(signal).then(() => placement.run(task, begin, signal)),
    workers: () => fleet.statuses(),
    close: async () => fleet.close(),
  };
}
