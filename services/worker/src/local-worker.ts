import type { TableSnapshot } from "@tributary/agg-core";
import { errorData } from "@tributary/agg-core/errors";
import { type DescribeRequest, type Task, type TaskEvent, ThreadPool, type WorkerApi } from "@tributary/wire";
import type { Job, Output, Outputs, ThreadSettings } from "./jobs.js";

export interface WorkerOptions extends ThreadSettings {
  /** The bytes for all threads together. */
  readonly memory: number;
  readonly threads: number;
  /** The bundle of `thread.ts`. */
  readonly threadScript: URL;
}

/** A worker in this process. All its reading and computing happens on its threads. */
export class LocalWorker implements WorkerApi {
  private readonly pool: ThreadPool<Job, Output>;

  constructor({ data, confined, memory, tuning, threads, threadScript }: WorkerOptions) {
    const settings: ThreadSettings = { data, confined, memory: Math.floor(memory / threads), tuning };
    this.pool = new ThreadPool({ script: threadScript, threads, settings });
  }

  /** Starts the threads now rather than with the first job. */
  warm(threads?: number): void {
    this.pool.warm(threads);
  }

  async listTables(signal: AbortSignal): Promise<readonly string[]> {
    return (await this.answer({ kind: "list" }, "", signal)).names;
  }

  describe(request: DescribeRequest, signal: AbortSignal): Promise<TableSnapshot> {
    return this.answer({ kind: "describe", request }, request.queryId, signal);
  }

  async *run(task: Task, signal: AbortSignal): AsyncGenerator<TaskEvent> {
    for await (const bundle of this.runBundled(task, signal)) yield* bundle;
  }

  /** The events of `run`, with those that were ready together kept together. */
  async *runBundled(task: Task, signal: AbortSignal): AsyncGenerator<readonly TaskEvent[]> {
    let shard = 0;
    try {
      for await (const bundle of this.outputs({ kind: "run", task }, task.queryId, signal)) {
        shard += bundle.filter(({ kind }) => kind === "done").length;
        yield bundle;
      }
    } catch (error) {
      signal.throwIfAborted();
      yield [{ kind: "failed", shard, error: errorData(error) }];
    }
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  private async answer<J extends Job>(job: J, owner: string, signal: AbortSignal): Promise<Outputs[J["kind"]]> {
    const answers: Outputs[J["kind"]][] = [];
    for await (const answer of this.outputs(job, owner, signal)) answers.push(answer);
    return answers[0];
  }

  private outputs<J extends Job>(job: J, owner: string, signal: AbortSignal): AsyncIterable<Outputs[J["kind"]]> {
    return this.pool.run(job, { owner, signal }) as AsyncIterable<Outputs[J["kind"]]>;
  }
}
