// The jobs of pool.test.ts.
import { threadId, workerData } from "node:worker_threads";
import { serveJobs } from "../src/threads/serve.js";

export interface Job {
  readonly kind: "identify" | "exit" | "loop" | "hang" | "flood";
  /** `loop`, `hang` and `flood` count their rounds in it. */
  readonly rounds?: Int32Array;
}

// A gate in the settings stands for a slow start.
if (workerData.settings) Atomics.wait(workerData.settings, 0, 0);

serveJobs<Job, number | ArrayBuffer>(
  function* ({ kind, rounds }, context) {
    if (kind === "exit") process.exit(3);
    yield threadId;
    while (rounds) {
      Atomics.add(rounds, 0, 1);
      if (kind === "loop") context.throwIfCancelled();
      if (kind === "flood") yield new ArrayBuffer(1 << 20);
    }
  },
  (output) => (typeof output === "number" ? 0 : output.byteLength),
);
