export type * from "./cluster/contract.js";
export * from "./cluster/local-cluster.js";
