import { setTimeout as sleep } from "node:timers/promises";
import { type ErrorData, errorData } from "@tributary/agg-core";
import { type Log, onAbort, type Security, unavailable } from "@tributary/wire";
import { type Endpoint, RemoteWorker } from "@tributary/wire/protocol";
import type { Dispatcher, Member } from "../dispatcher.js";

const CONNECT_MS = 5000;
const FIRST_RETRY_MS = 50;
const LONGEST_RETRY_MS = 1000;

export interface LinkOptions extends Security {
  readonly log: Log;
}

/** Keeps in touch with one address. Whoever is healthy there is a member of the dispatcher. */
export class Link {
  member?: Member;
  /** Why there is no member. */
  problem: ErrorData;
  /** Resolves once the first try to connect has had its outcome. */
  readonly tried: Promise<void>;
  private readonly closing = new AbortController();
  private retryMs = FIRST_RETRY_MS;

  constructor(
    readonly endpoint: Endpoint,
    private readonly dispatcher: Dispatcher,
    private readonly options: LinkOptions,
  ) {
    this.problem = unavailable(`Worker ${endpoint.address} has not answered yet.`);
    this.tried = new Promise((resolve) => this.maintain(resolve));
  }

  /** Tasks in progress go on. */
  close(): void {
    this.closing.abort();
  }

  private async maintain(onOutcome: () => void): Promise<void> {
    const { signal } = this.closing;
    for (let first = true; !signal.aborted; first = false) {
      const problem = await this.attend(onOutcome);
      const isNews = first || this.retryMs === FIRST_RETRY_MS || problem.code !== this.problem.code;
      if (isNews && !signal.aborted) {
        this.options.log.warn({ worker: this.endpoint.address, error: problem }, "worker is away");
      }
      this.problem = problem;
      onOutcome();
      await sleep(this.retryMs, undefined, { ref: false });
      this.retryMs = Math.min(2 * this.retryMs, LONGEST_RETRY_MS);
    }
  }

  /** Lasts as long as one connection is healthy, and gives the reason for its end. */
  private async attend(onJoined: () => void): Promise<ErrorData> {
    const { address } = this.endpoint;
    const connection = new AbortController();
    const stopListening = onAbort(this.closing.signal, () => connection.abort());
    const silence = unavailable(`Worker ${address} does not answer.`);
    const timeout = setTimeout(() => connection.abort(silence), CONNECT_MS);
    let api: RemoteWorker | undefined;
    try {
      api = new RemoteWorker(this.endpoint, this.options);
      // Asking only once the watch has begun ensures that both are about the same process.
      for await (const _serving of api.whileServing(connection.signal)) {
        const { id, threads } = await api.identify(connection.signal);
        clearTimeout(timeout);
        this.join({ id, address, api, threads: Math.max(threads, 1) });
        onJoined();
      }
      return errorData(unavailable(`Worker ${address} is shutting down.`));
    } catch (error) {
      return errorData(error);
    } finally {
      clearTimeout(timeout);
      stopListening();
      if (this.member) this.dispatcher.leave(this.member);
      this.member = undefined;
      api?.release();
    }
  }

  private join(member: Member): void {
    if (this.member) return;
    this.member = member;
    this.retryMs = FIRST_RETRY_MS;
    this.options.log.info({ worker: member.address, threads: member.threads }, "worker joined");
    this.dispatcher.join(member);
  }
}
