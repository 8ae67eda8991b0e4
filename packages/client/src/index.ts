export { Client, type ClientOptions } from "./client.js";
export { TributaryError } from "./error.js";
export type * from "./types.js";
