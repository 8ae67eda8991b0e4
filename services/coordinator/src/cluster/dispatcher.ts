import { type ErrorData, errorData, QueryError } from "@tributary/agg-core";
import { isUnavailable, type Log, onAbort, shuttingDown, unavailable, type WorkerApi } from "@tributary/wire";
import type { Decision, Fault, Outcome, SchedulerEvent, Start } from "./scheduler/events.js";
import { Scheduler } from "./scheduler/scheduler.js";

const TICK_MS = 50;

export interface Member {
  /** Differs between the lives of a worker that restarts. */
  readonly id: string;
  readonly address: string;
  readonly api: WorkerApi;
  readonly threads: number;
}

/** Something to be done once for each of some shards. */
export interface Work {
  readonly queryId?: string;
  /** Each shard's size. */
  readonly rows: readonly number[];
  /** The one worker that can do it. */
  readonly only?: Member;
  /** What to call a shard in an error. */
  nameOf(shard: number): string;
  /** Tries the shards in order. It calls `deliver` after each, which says whether this try is the one that counts. */
  perform(member: Member, shards: readonly number[], deliver: () => boolean, signal: AbortSignal): Promise<void>;
}

export interface Question<Answer> {
  readonly queryId?: string;
  /** What to call it in an error. */
  readonly subject: string;
  put(member: Member, signal: AbortSignal): Promise<Answer>;
}

export interface DispatcherOptions {
  readonly log?: Log;
  /** Says why there is no worker. */
  readonly explainOutage?: () => string;
}

interface ActiveRun {
  readonly work: Work;
  readonly tasks: Set<Promise<void>>;
  readonly resolve: () => void;
  readonly reject: (error: unknown) => void;
}

/** Carries out the scheduler's decisions, and tells it what came of them. */
export class Dispatcher {
  private readonly scheduler = new Scheduler();
  private readonly present = new Map<string, Member>();
  private readonly runs = new Map<number, ActiveRun>();
  private readonly tasks = new Map<number, AbortController>();
  private nextRun = 0;
  private ticker?: NodeJS.Timeout;
  private closed = false;

  constructor(private readonly options: DispatcherOptions = {}) {}

  members(): Member[] {
    return [...this.present.values()];
  }

  tasksOn({ id }: Member): number {
    return this.scheduler.tasksOn(id);
  }

  join(member: Member): void {
    if (this.present.has(member.id)) return;
    this.present.set(member.id, member);
    this.tell({ kind: "joined", worker: member.id, threads: member.threads });
  }

  leave(member: Member): void {
    if (this.present.get(member.id) !== member) return;
    this.present.delete(member.id);
    this.tell({ kind: "left", worker: member.id });
  }

  /** Settles only after every call of `work.perform` has. */
  async run(work: Work, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    if (this.closed) throw shuttingDown();
    const run = this.nextRun++;
    const tasks = new Set<Promise<void>>();
    const ended = new Promise<void>((resolve, reject) => this.runs.set(run, { work, tasks, resolve, reject }));
    const stopListening = onAbort(signal, () => this.runs.get(run)?.reject(signal.reason));
    this.ticker ??= setInterval(() => this.tell({ kind: "tick" }), TICK_MS);
    try {
      this.tell({ kind: "submitted", run, rows: work.rows, only: work.only?.id });
      await ended;
    } finally {
      stopListening();
      this.retire(run);
      await Promise.all(tasks);
    }
  }

  /** Has some worker answer one question, with the same retries as a shard gets. */
  async ask<Answer>(question: Question<Answer>, signal: AbortSignal, only?: Member): Promise<Answer> {
    const answers: Answer[] = [];
    const perform: Work["perform"] = async (member, _shards, deliver, taskSignal) => {
      const answer = await question.put(member, taskSignal);
      if (deliver()) answers.push(answer);
    };
    await this.run({ queryId: question.queryId, only, rows: [0], nameOf: () => question.subject, perform }, signal);
    return answers[0];
  }

  close(): void {
    this.closed = true;
    for (const run of this.runs.values()) run.reject(shuttingDown());
  }

  private retire(run: number): void {
    this.tell({ kind: "cancelled", run });
    this.runs.delete(run);
    if (this.runs.size > 0) return;
    clearInterval(this.ticker);
    this.ticker = undefined;
  }

  private tell(event: SchedulerEvent): Decision[] {
    const decisions = this.scheduler.handle(event, performance.now());
    for (const decision of decisions) {
      if (decision.kind === "start") this.start(decision);
      else if (decision.kind === "stop") this.tasks.get(decision.task)?.abort();
      else if (decision.kind === "end") this.end(this.runs.get(decision.run) as ActiveRun, decision.outcome);
    }
    return decisions;
  }

  private start({ run, task, worker, shards }: Start): void {
    const { work, tasks } = this.runs.get(run) as ActiveRun;
    const member = this.present.get(worker) as Member;
    const controller = new AbortController();
    const deliver = (): boolean => this.tell({ kind: "delivered", task }).some(({ kind }) => kind === "commit");
    // It starts in a later microtask, so that the scheduler hears nothing while its decisions are carried out.
    const performed = Promise.resolve()
      .then(() => work.perform(member, shards, deliver, controller.signal))
      .catch((thrown: unknown) => {
        if (!controller.signal.aborted) this.report(task, errorData(thrown), work, member);
      })
      .finally(() => {
        this.tasks.delete(task);
        tasks.delete(performed);
      });
    this.tasks.set(task, controller);
    tasks.add(performed);
  }

  private report(task: number, error: ErrorData, { queryId }: Work, { address }: Member): void {
    const fault = faultOf(error);
    if (fault !== "user") this.options.log?.warn({ queryId, worker: address, error }, "task failed");
    this.tell({ kind: "faulted", task, fault, error });
  }

  private end({ work, resolve, reject }: ActiveRun, outcome: Outcome): void {
    if (outcome.kind === "complete") resolve();
    else reject(this.errorOf(outcome, work));
  }

  private errorOf(outcome: Exclude<Outcome, { kind: "complete" }>, work: Work): QueryError {
    switch (outcome.kind) {
      case "rejected":
        return QueryError.from(outcome.error);
      case "poisoned": {
        const { error, attempts, shard } = outcome;
        const message = `Gave up on ${work.nameOf(shard)} after ${attempts} attempts. The last one: ${error.message}`;
        return new QueryError(isUnavailable(error) ? "WORKER_CRASHED" : error.code, message, { status: 500 });
      }
      case "unreachable":
        return work.only
          ? unavailable(`Worker ${work.only.address} is gone, and no other has its files.`)
          : unavailable(`No worker can be reached. ${this.options.explainOutage?.() ?? ""}`.trim());
    }
  }
}

function faultOf(error: ErrorData): Fault {
  if (isUnavailable(error)) return "lost";
  return error.status < 500 ? "user" : "crash";
}
