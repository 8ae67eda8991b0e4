import { type ErrorData, QueryError } from "@tributary/agg-core/errors";

const UNAVAILABLE = "WORKER_UNAVAILABLE";
const SHUTTING_DOWN = "SHUTTING_DOWN";

export function unavailable(message: string): QueryError {
  return new QueryError(UNAVAILABLE, message, { status: 503 });
}

export function shuttingDown(): QueryError {
  return new QueryError(SHUTTING_DOWN, "The process is shutting down.", { status: 503 });
}

/** Whether the error says nothing about the work itself, which may well succeed elsewhere or later. */
export function isUnavailable({ code }: ErrorData): boolean {
  return code === UNAVAILABLE || code === SHUTTING_DOWN;
}
