import type { ErrorData } from "@tributary/agg-core";
import type { Decision, Fault, Outcome, SchedulerEvent } from "./events.js";
import { ShardQueue } from "./shard-queue.js";

/** One task runs while the next waits at the worker, so that its thread never waits for the network. */
const TASKS_PER_THREAD = 2;
const FIRST_REST_MS = 50;
const LONGEST_REST_MS = 2000;
/** A shard that has crashed this many threads and workers fails its run. */
const MAX_STRIKES = 4;
/** So does one that has been tried this often, though its workers were only cut off. */
const MAX_ATTEMPTS = 20;
/** A straggler has taken this many times as long as its run's mean task, and at least `STRAGGLER_MS`. */
const STRAGGLER_FACTOR = 3;
const STRAGGLER_MS = 1000;
/** Or this long, while its run has no finished task to compare it with. */
const FIRST_STRAGGLER_MS = 3000;
/** How long a user's error waits for the shards before it, one of which may have the error to report. */
const ERROR_WAIT_MS = 2000;
/** Runs wait this long for an outage of all workers to end, and those that come late in it a little while. */
const OUTAGE_MS = 30_000;
const LATE_WAIT_MS = 3000;

interface Worker {
  readonly name: string;
  readonly threads: number;
  tasks: number;
  /** Faults since its last delivery. Each doubles the rest that follows. */
  faults: number;
  restsUntil: number;
}

interface Task {
  readonly id: number;
  readonly run: Run;
  readonly worker: Worker;
  readonly startedAt: number;
  /** Those not yet delivered. */
  readonly shards: number[];
  /** The straggler that this task repeats, or the other way round. */
  twin?: Task;
}

interface Run {
  readonly id: number;
  readonly only?: string;
  readonly submittedAt: number;
  readonly queue: ShardQueue;
  readonly tasks: Set<Task>;
  readonly tasksOn: Map<Worker, number>;
  readonly strikes: Map<number, { attempts: number; crashes: number; readonly lostOn: Set<string> }>;
  readonly finished: { tasks: number; ms: number };
  /** Whether the last search found no worker with room, so that only one that ends a task can have any. */
  saturated: boolean;
  rejection?: { readonly error: ErrorData; readonly dueAt: number };
}

/**
 * Decides which worker does which shard. It has no clock, socket or timer: events go in and decisions come out.
 * Each run has its own allowance of tasks on each worker, so no query waits here for another. A worker's threads
 * then serve the queries in turn.
 */
export class Scheduler {
  private readonly workers = new Map<string, Worker>();
  private readonly runs = new Map<number, Run>();
  private readonly tasks = new Map<number, Task>();
  private threads = 0;
  private workerSeenAt = 0;
  private nextTask = 0;
  private now = 0;
  private decisions: Decision[] = [];

  handle(event: SchedulerEvent, now: number): Decision[] {
    this.now = now;
    if (this.threads > 0) this.workerSeenAt = now;
    this.decisions = [];
    this.apply(event);
    return this.decisions;
  }

  tasksOn(worker: string): number {
    return this.workers.get(worker)?.tasks ?? 0;
  }

  private apply(event: SchedulerEvent): void {
    if (event.kind === "submitted") {
      this.submit(event.run, event.rows, event.only);
    } else if (event.kind === "cancelled") {
      const run = this.runs.get(event.run);
      if (run) this.drop(run);
    } else if (event.kind === "delivered" || event.kind === "faulted") {
      const task = this.tasks.get(event.task);
      if (task && event.kind === "faulted") this.fault(task, event.fault, event.error);
      else if (task) this.deliver(task);
    } else {
      if (event.kind !== "tick") this.setThreads(event.worker, event.kind === "joined" ? event.threads : 0);
      for (const run of this.runs.values()) this.advance(run);
      if (event.kind === "tick") this.speculate();
    }
  }

  private setThreads(name: string, threads: number): void {
    this.threads += threads - (this.workers.get(name)?.threads ?? 0);
    if (threads === 0) this.workers.delete(name);
    else this.workers.set(name, { name, threads, tasks: 0, faults: 0, restsUntil: 0 });
  }

  private submit(id: number, rows: readonly number[], only: string | undefined): void {
    const run: Run = {
      id,
      only,
      submittedAt: this.now,
      queue: new ShardQueue(rows),
      tasks: new Set(),
      tasksOn: new Map(),
      strikes: new Map(),
      finished: { tasks: 0, ms: 0 },
      saturated: false,
    };
    this.runs.set(id, run);
    this.advance(run);
  }

  private deliver(task: Task): void {
    const { run, worker, twin } = task;
    const shard = task.shards.shift() as number;
    worker.faults = 0;
    if (run.queue.needs(shard)) {
      run.queue.commit(shard);
      this.decisions.push({ kind: "commit", run: run.id, shard });
    }
    if (task.shards.length === 0) {
      run.finished.tasks++;
      run.finished.ms += this.now - task.startedAt;
      this.forget(task);
      if (twin) this.stop(twin);
    }
    this.advance(run, run.saturated ? [worker] : undefined);
  }

  private fault(task: Task, fault: Fault, error: ErrorData): void {
    const { run, worker, twin } = task;
    const [shard] = task.shards;
    this.forget(task);
    if (fault !== "user") {
      worker.restsUntil = this.now + Math.min(FIRST_REST_MS * 2 ** worker.faults++, LONGEST_REST_MS);
    }
    if (run.queue.needs(shard)) {
      if (fault === "user") this.reject(run, shard, error);
      else {
        const { attempts, harm } = this.strike(run, shard, fault, worker);
        if (harm >= MAX_STRIKES || attempts >= MAX_ATTEMPTS) {
          this.end(run, { kind: "poisoned", shard, attempts, error });
          return;
        }
      }
    }
    if (!twin) run.queue.giveBack(task.shards.filter((other) => run.queue.needs(other)));
    this.advance(run);
  }

  private reject(run: Run, shard: number, error: ErrorData): void {
    run.rejection = { error, dueAt: run.rejection?.dueAt ?? this.now + ERROR_WAIT_MS };
    run.queue.truncate(shard);
    for (const task of run.tasks) if (task.shards[0] >= shard) this.stop(task);
  }

  /** Counts the harm that the shard may have done. A worker that is still here was only cut off. */
  private strike(run: Run, shard: number, fault: Fault, worker: Worker): { attempts: number; harm: number } {
    const strikes = run.strikes.get(shard) ?? { attempts: 0, crashes: 0, lostOn: new Set() };
    run.strikes.set(shard, strikes);
    if (fault === "crash") strikes.crashes++;
    else strikes.lostOn.add(worker.name);
    const deaths = [...strikes.lostOn].filter((name) => !this.workers.has(name)).length;
    return { attempts: ++strikes.attempts, harm: strikes.crashes + deaths };
  }

  /** Ends the run if it is over, and otherwise starts all the tasks that it has room for. */
  private advance(run: Run, candidates?: readonly Worker[]): void {
    const { queue, rejection, only } = run;
    const threads = only === undefined ? this.threads : (this.workers.get(only)?.threads ?? 0);
    if (queue.complete || (rejection && this.now >= rejection.dueAt)) {
      this.end(run, rejection ? { kind: "rejected", error: rejection.error } : { kind: "complete" });
    } else if (threads > 0) {
      this.fill(run, threads, candidates);
    } else if (queue.hasWork(threads) && (only !== undefined || this.hasWaitedEnough(run))) {
      this.end(run, { kind: "unreachable" });
    }
  }

  private hasWaitedEnough({ submittedAt }: Run): boolean {
    return this.now >= Math.max(this.workerSeenAt + OUTAGE_MS, submittedAt + LATE_WAIT_MS);
  }

  private fill(run: Run, threads: number, candidates: readonly Worker[] | undefined): void {
    run.saturated = false;
    while (!run.saturated && run.queue.hasWork(threads)) {
      const worker = this.choose(run, candidates ?? this.workers.values());
      if (worker) this.start(run, worker, run.queue.take(threads));
      else run.saturated = true;
    }
  }

  /** The worker with the least of this run's work for its size, and among those the one with the least of all work. */
  private choose(run: Run, candidates: Iterable<Worker>): Worker | undefined {
    let best: Worker | undefined;
    let bestShare = TASKS_PER_THREAD;
    for (const worker of candidates) {
      const share = (run.tasksOn.get(worker) ?? 0) / worker.threads;
      const better = share < bestShare || (share === bestShare && best && load(worker) < load(best));
      if (!better || !this.canTake(worker, run)) continue;
      best = worker;
      bestShare = share;
    }
    return best;
  }

  private canTake(worker: Worker, { only = worker.name }: Run): boolean {
    return only === worker.name && worker.restsUntil <= this.now && this.workers.get(worker.name) === worker;
  }

  /** Repeats stragglers on threads that have nothing else to do. */
  private speculate(): void {
    const idle = [...this.workers.values()].filter((worker) => load(worker) < 1);
    for (const task of this.tasks.values()) {
      if (task.twin || !this.isStraggler(task)) continue;
      const worker = idle.find((other) => other !== task.worker && load(other) < 1 && this.canTake(other, task.run));
      if (!worker) continue;
      task.twin = this.start(task.run, worker, task.shards);
      task.twin.twin = task;
    }
  }

  private isStraggler({ run: { finished }, startedAt }: Task): boolean {
    if (finished.tasks === 0) return this.now - startedAt > FIRST_STRAGGLER_MS;
    return this.now - startedAt > Math.max(STRAGGLER_MS, (STRAGGLER_FACTOR * finished.ms) / finished.tasks);
  }

  private start(run: Run, worker: Worker, shards: readonly number[]): Task {
    const task: Task = { id: this.nextTask++, run, worker, startedAt: this.now, shards: [...shards] };
    this.tasks.set(task.id, task);
    run.tasks.add(task);
    count(task, 1);
    this.decisions.push({ kind: "start", run: run.id, task: task.id, worker: worker.name, shards: [...shards] });
    return task;
  }

  private forget(task: Task): void {
    this.tasks.delete(task.id);
    task.run.tasks.delete(task);
    count(task, -1);
    if (task.twin) task.twin.twin = undefined;
  }

  private stop(task: Task): void {
    this.forget(task);
    this.decisions.push({ kind: "stop", task: task.id });
  }

  private drop(run: Run): void {
    for (const task of run.tasks) this.stop(task);
    this.runs.delete(run.id);
  }

  private end(run: Run, outcome: Outcome): void {
    this.drop(run);
    this.decisions.push({ kind: "end", run: run.id, outcome });
  }
}

function load({ tasks, threads }: Worker): number {
  return tasks / threads;
}

function count({ run, worker }: Task, change: number): void {
  worker.tasks += change;
  run.tasksOn.set(worker, (run.tasksOn.get(worker) ?? 0) + change);
}
