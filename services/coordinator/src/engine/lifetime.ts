import { setMaxListeners } from "node:events";
import { QueryError } from "@tributary/agg-core";

const MAX_TIMER_MS = 2 ** 31 - 1;

/** A query's span: its signal fires when the caller's does, when its time is up, and when it ends. */
export class Lifetime {
  private readonly controller = new AbortController();
  private readonly startedAt = performance.now();
  private endedAt?: number;
  private timer?: NodeJS.Timeout;
  private readonly follow = (): void => this.end(this.parent.reason);

  constructor(private readonly parent: AbortSignal) {
    parent.throwIfAborted();
    parent.addEventListener("abort", this.follow);
    setMaxListeners(0, this.signal);
  }

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  get elapsedMs(): number {
    return (this.endedAt ?? performance.now()) - this.startedAt;
  }

  /** Counted from the query's start. Anything but a positive number lifts the limit. */
  limit(timeoutMs: number | undefined): void {
    clearTimeout(this.timer);
    if (timeoutMs === undefined || !(timeoutMs > 0 && timeoutMs <= MAX_TIMER_MS) || this.signal.aborted) return;
    const message = `The query ran longer than timeout_ms (${timeoutMs} ms).`;
    // Not the status 408, on which browsers and proxies send the request again.
    const expire = (): void => this.end(new QueryError("QUERY_TIMEOUT", message));
    this.timer = setTimeout(expire, timeoutMs - this.elapsedMs);
  }

  end(reason: unknown = "The query has ended."): void {
    this.endedAt ??= performance.now();
    clearTimeout(this.timer);
    this.parent.removeEventListener("abort", this.follow);
    this.controller.abort(reason);
  }
}
