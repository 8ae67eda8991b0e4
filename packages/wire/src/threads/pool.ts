import { onAbort } from "../abort.js";
import { shuttingDown } from "../faults.js";
import { Mailbox } from "../mailbox.js";
import { Thread } from "./thread.js";

/** Once every running job is this old, an owner that has none running gets a spare thread. */
const PATIENCE_MS = 250;
const SPARE_THREADS = 4;

export interface PoolOptions {
  /** A module that calls `serveJobs`. */
  readonly script: URL;
  readonly threads: number;
  /** Copied to every thread. */
  readonly settings?: unknown;
}

export interface JobOptions {
  readonly signal?: AbortSignal;
  /** Whose job it is: a query's id. Owners take turns, and one owner's jobs start in order. */
  readonly owner?: string;
  /** The job's buffers that move to the thread instead of being copied. */
  readonly transfer?: readonly ArrayBufferLike[];
}

interface Ticket<Job, Output> {
  readonly job: Job;
  readonly owner: string;
  readonly transfer: readonly ArrayBufferLike[];
  readonly outputs: Mailbox<{ readonly output: Output; readonly bytes: number }>;
}

/** Runs jobs on threads, which start when first needed and do not keep the process alive while idle. */
export class ThreadPool<Job, Output> {
  /** The owners, in the order of their turns. */
  private readonly waiting = new Map<string, Set<Ticket<Job, Output>>>();
  private readonly running = new Map<Ticket<Job, Output>, Thread<Job, Output>>();
  private readonly idle: Thread<Job, Output>[] = [];
  private lastStart = 0;
  private patience?: NodeJS.Timeout;
  private closed?: Error;

  constructor(private readonly options: PoolOptions) {}

  /** Starts threads now, so that the first job does not wait for one. */
  warm(threads = this.options.threads): void {
    while (!this.closed && this.idle.length + this.running.size < threads) this.idle.unshift(this.spawn());
  }

  /** The job is queued when its first output is asked for. Leaving the loop cancels it, as the signal does. */
  async *run(job: Job, { signal, owner = "", transfer = [] }: JobOptions = {}): AsyncGenerator<Output> {
    signal?.throwIfAborted();
    if (this.closed) throw this.closed;
    const ticket: Ticket<Job, Output> = { job, owner, transfer, outputs: new Mailbox() };
    const cancel = (): void => this.cancel(ticket, signal?.reason);
    const stopListening = onAbort(signal, cancel);
    this.waiting.set(owner, (this.waiting.get(owner) ?? new Set()).add(ticket));
    try {
      this.dispatch();
      for await (const { output, bytes } of ticket.outputs) {
        signal?.throwIfAborted();
        this.running.get(ticket)?.control.read(bytes);
        yield output;
      }
    } finally {
      stopListening();
      cancel();
    }
  }

  /** Fails all jobs and stops all threads. */
  async close(): Promise<void> {
    this.closed ??= shuttingDown();
    clearTimeout(this.patience);
    for (const tickets of this.waiting.values()) for (const ticket of tickets) this.cancel(ticket, this.closed);
    const threads = [...this.idle.splice(0), ...this.running.values()];
    await Promise.all(threads.map((thread) => thread.terminate(this.closed)));
  }

  private cancel(ticket: Ticket<Job, Output>, reason: unknown): void {
    ticket.outputs.fail(reason);
    this.running.get(ticket)?.cancel(reason);
    const tickets = this.waiting.get(ticket.owner);
    if (tickets?.delete(ticket) && tickets.size === 0) this.waiting.delete(ticket.owner);
  }

  private dispatch(): void {
    clearTimeout(this.patience);
    while (this.waiting.size > 0) {
      const { owner, jobs } = this.neediest();
      if (this.running.size >= this.options.threads) {
        if (jobs > 0 || this.running.size >= this.options.threads + SPARE_THREADS) return;
        const wait = this.lastStart + PATIENCE_MS - performance.now();
        if (wait > 0) {
          this.patience = setTimeout(() => this.dispatch(), wait).unref();
          return;
        }
      }
      this.start(this.takeTurn(owner));
    }
  }

  /** The first of the waiting owners that have the fewest jobs running. */
  private neediest(): { owner: string; jobs: number } {
    const running = [...this.running.keys()];
    let best = { owner: "", jobs: Infinity };
    for (const owner of this.waiting.keys()) {
      const jobs = running.filter((ticket) => ticket.owner === owner).length;
      if (jobs < best.jobs) best = { owner, jobs };
      if (jobs === 0) break;
    }
    return best;
  }

  private takeTurn(owner: string): Ticket<Job, Output> {
    const tickets = this.waiting.get(owner) as Set<Ticket<Job, Output>>;
    const [ticket] = tickets;
    tickets.delete(ticket);
    this.waiting.delete(owner);
    if (tickets.size > 0) this.waiting.set(owner, tickets);
    return ticket;
  }

  private start(ticket: Ticket<Job, Output>): void {
    const thread = this.freeThread();
    this.running.set(ticket, thread);
    this.lastStart = performance.now();
    thread.start(ticket.job, ticket.transfer, {
      output: (output, bytes) => ticket.outputs.push({ output, bytes }),
      settled: (error) => {
        if (error === undefined) ticket.outputs.end();
        else ticket.outputs.fail(error);
        this.running.delete(ticket);
        if (thread.alive) this.idle.push(thread);
        else if (!this.closed) this.idle.unshift(this.spawn());
        this.dispatch();
      },
    });
  }

  /** The thread used last has the warmest code and caches. */
  private freeThread(): Thread<Job, Output> {
    for (let thread = this.idle.pop(); thread; thread = this.idle.pop()) if (thread.alive) return thread;
    return this.spawn();
  }

  private spawn(): Thread<Job, Output> {
    return new Thread(this.options.script, this.options.settings);
  }
}
