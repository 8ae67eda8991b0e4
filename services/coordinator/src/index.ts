export type * from "./cluster/contract.js";
export * from "./cluster/local-cluster.js";
export type * from "./engine/contract.js";
export { Engine, type EngineOptions } from "./engine/engine.js";
export { ShardTracker } from "./progress.js";
