import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import { QueryError } from "@tributary/agg-core/errors";
import { JobControl, type ThreadData, type ThreadMessage } from "./link.js";

/** How long a cancelled job has to stop by itself before its thread is terminated. */
const GRACE_MS = 500;
/** Expressions are walked by recursion. */
const STACK_MIB = 32;
/** Frequent small collections free a batch's buffers before they add up to a full one. */
const YOUNG_MIB = 6;
/**
 * V8 counts buffers against a thread's small heap, so it would collect in full, and discard compiled code, every few
 * megabytes. `resourceLimits` lacks this setting. It sizes the heaps of threads that start later. scripts/build-bundles.js
 * repeats it.
 */
const HEAP_FLAG = "--initial-old-space-size=80";
/** A thread inherits Node's flags, but cannot start from a file with the one that `node -e` takes. */
const NODE_FLAGS = process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined;

export interface JobListener<Output> {
  output(output: Output, bytes: number): void;
  /** Called once, when the thread is free again or dead. */
  settled(error?: unknown): void;
}

/** One thread, as its pool sees it. It runs one job at a time. */
export class Thread<Job, Output> {
  readonly control = new JobControl();
  alive = true;
  private readonly worker: Worker;
  private listener?: JobListener<Output>;
  private grace?: NodeJS.Timeout;

  constructor(script: URL, settings: unknown) {
    const workerData: ThreadData = { control: this.control.buffer, settings };
    setFlagsFromString(HEAP_FLAG);
    this.worker = new Worker(script, {
      workerData,
      execArgv: NODE_FLAGS,
      resourceLimits: { stackSizeMb: STACK_MIB, maxYoungGenerationSizeMb: YOUNG_MIB },
    });
    this.worker.on("message", (message: ThreadMessage<Output>) => this.receive(message));
    this.worker.on("messageerror", (error) => this.terminate(crash(error)));
    this.worker.on("error", (error) => this.terminate(crash(error)));
    this.worker.on("exit", (code) => this.terminate(crash(new Error(`it exited with code ${code}`))));
    this.worker.unref();
  }

  start(job: Job, transfer: readonly ArrayBufferLike[], listener: JobListener<Output>): void {
    this.listener = listener;
    this.control.reset();
    this.worker.ref();
    try {
      this.worker.postMessage(job, transfer as ArrayBuffer[]);
    } catch (error) {
      this.settle(error);
    }
  }

  cancel(reason: unknown): void {
    this.control.cancel();
    // A thread that is still loading will drop the job by itself, and another would be no quicker.
    this.grace ??= setTimeout(() => (this.control.begun ? this.terminate(reason) : this.grace?.refresh()), GRACE_MS);
  }

  async terminate(reason: unknown): Promise<void> {
    this.alive = false;
    const stopped = this.worker.terminate();
    this.settle(reason);
    await stopped;
  }

  private receive(message: ThreadMessage<Output>): void {
    if (message.kind === "output") this.listener?.output(message.output, message.bytes);
    else if (message.kind === "end") this.settle();
    else this.settle(Object.assign(QueryError.from(message.error), { stack: message.stack }));
  }

  private settle(error?: unknown): void {
    const { listener } = this;
    clearTimeout(this.grace);
    this.grace = undefined;
    this.listener = undefined;
    if (this.alive) this.worker.unref();
    listener?.settled(error);
  }
}

function crash(error: NodeJS.ErrnoException): QueryError {
  return error.code === "ERR_WORKER_OUT_OF_MEMORY"
    ? new QueryError("OUT_OF_MEMORY", "A thread ran out of memory.", { status: 500 })
    : new QueryError("THREAD_CRASHED", `A thread crashed: ${error.message}`, { status: 500 });
}
