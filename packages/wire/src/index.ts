export * from "./abort.js";
export * from "./faults.js";
export type * from "./log.js";
export * from "./mailbox.js";
export * from "./security.js";
export * from "./threads/pool.js";
export * from "./threads/serve.js";
export type * from "./worker-api.js";
