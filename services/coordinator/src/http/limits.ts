export interface HttpLimits {
  /** Queries that run at once. They share the workers, so a small one passes the big ones. */
  readonly running: number;
  /** Queries that wait for a place. */
  readonly queued: number;
  /** Finished queries whose status is kept: this many synchronous ones, and as many background ones. */
  readonly recent: number;
  /** The rows of all background queries together. */
  readonly resultBytes: number;
  readonly requestBytes: number;
  /** How long a client may leave its answer unread. */
  readonly stallMs: number;
  /** How long running queries get to finish when the server stops. */
  readonly drainMs: number;
}

export const DEFAULT_LIMITS: HttpLimits = {
  running: 32,
  queued: 256,
  recent: 500,
  resultBytes: 256 * 2 ** 20,
  requestBytes: 16 * 2 ** 20,
  stallMs: 300_000,
  drainMs: 25_000,
};
