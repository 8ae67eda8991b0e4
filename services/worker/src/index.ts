export * from "./local-worker.js";
