import { totalmem } from "node:os";

/** Half of the machine's or the container's memory, shared by this many processes. */
export function defaultMemory(processes = 1): number {
  return Math.floor(Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 / processes);
}

/** The build puts the entry points of threads and processes beside every other module. */
export function builtScript(name: "cli" | "scan-thread" | "merge-thread", folder: URL | string = import.meta.url): URL {
  return new URL(`${name}.js`, folder);
}
