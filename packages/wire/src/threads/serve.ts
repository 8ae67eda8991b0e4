import { parentPort, workerData } from "node:worker_threads";
import { errorData } from "@tributary/agg-core/errors";
import { JobControl, type ThreadData, type ThreadMessage } from "./link.js";

/** What an output counts for beside its buffers, so that small ones meet back-pressure too. */
const OUTPUT_OVERHEAD_BYTES = 1024;

export interface JobContext<Settings = unknown> {
  /** The pool's `settings`. */
  readonly settings: Settings;
  /** Cheap. A job that calls it between batches stops by itself when cancelled, and so keeps its thread alive. */
  throwIfCancelled(): void;
}

/**
 * The body of a `ThreadPool`'s script. `sizeOf` gives an output's bytes, for back-pressure. Outputs are copied to the
 * reader: moving a buffer would detach it, after which V8 runs all of the thread's typed-array loops at half speed.
 */
export function serveJobs<Job, Output, Settings = unknown>(
  handle: (job: Job, context: JobContext<Settings>) => AsyncIterable<Output> | Iterable<Output>,
  sizeOf: (output: Output) => number,
): void {
  const port = parentPort;
  if (!port) throw new Error("This script runs only on a thread of a ThreadPool.");
  const data = workerData as ThreadData;
  const control = new JobControl(data.control);
  const context: JobContext<Settings> = {
    settings: data.settings as Settings,
    throwIfCancelled() {
      if (control.cancelled) throw new Error("The job was cancelled.");
    },
  };
  const post = (message: ThreadMessage<Output>): void => port.postMessage(message);

  port.on("message", async (job: Job) => {
    try {
      context.throwIfCancelled();
      control.begin();
      for await (const output of handle(job, context)) {
        const bytes = sizeOf(output) + OUTPUT_OVERHEAD_BYTES;
        post({ kind: "output", output, bytes });
        control.sent(bytes);
        context.throwIfCancelled();
      }
      post({ kind: "end" });
    } catch (error) {
      post({ kind: "error", error: errorData(error), stack: error instanceof Error ? error.stack : undefined });
    }
  });
}
