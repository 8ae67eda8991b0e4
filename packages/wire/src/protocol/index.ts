export * from "./frames.js";
export { MALFORMED, type Received, type Sent } from "./messages.js";
export * from "./remote-worker.js";
export * from "./requests.js";
export * from "./service.js";
export { encodeSnapshot } from "./tables.js";
