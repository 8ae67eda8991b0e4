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
 * The body of a `ThreadPool`'s script. `buffersOf` names the buffers of an output that move to the reader
 * instead of being copied.
 */
export function serveJobs<Job, Output, Settings = unknown>(
  handle: (job: Job, context: JobContext<Settings>) => AsyncIterable<Output> | Iterable<Output>,
  buffersOf: (output: Output) => readonly ArrayBufferLike[] = () => [],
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
  const post = (message: ThreadMessage<Output>, buffers: readonly ArrayBufferLike[] = []): void =>
    port.postMessage(message, buffers as ArrayBuffer[]);

  port.on("message", async (job: Job) => {
    try {
      context.throwIfCancelled();
      control.begin();
      for await (const output of handle(job, context)) {
        const buffers = buffersOf(output);
        const bytes = buffers.reduce((sum, buffer) => sum + buffer.byteLength, OUTPUT_OVERHEAD_BYTES);
        post({ kind: "output", output, bytes }, buffers);
        control.sent(bytes);
        context.throwIfCancelled();
      }
      post({ kind: "end" });
    } catch (error) {
      post({ kind: "error", error: errorData(error), stack: error instanceof Error ? error.stack : undefined });
    }
  });
}
