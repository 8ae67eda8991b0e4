export type * from "./worker-api.js";
