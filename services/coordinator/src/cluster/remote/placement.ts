import type { Cluster } from "../contract.js";

/** How a cluster's work is done, given where its data is. */
export interface Placement extends Pick<Cluster, "listTables" | "describe" | "run"> {
  /** Comes before each call. It rejects if the workers that are there cannot serve one. */
  ready(signal: AbortSignal): Promise<void>;
}
