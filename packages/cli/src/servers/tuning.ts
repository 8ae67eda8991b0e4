import { setFlagsFromString } from "node:v8";

/** These flags reach the whole process, so the library does without them. */
export function tuneV8(): void {
  // Passing states count against the small heap of the thread that serves the network, which would be collected often.
  setFlagsFromString("--heap-growing-percent=300");
  // Node 20 has no middle tier, and optimizing each thread's lukewarm code would take a third of the early queries' time.
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=1000000");
}
