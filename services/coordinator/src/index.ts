export type * from "./cluster/contract.js";
export * from "./cluster/local-cluster.js";
export type * from "./engine/contract.js";
export { ShardTracker } from "./progress.js";
