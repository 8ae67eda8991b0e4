import { type ErrorData, errorData, QueryError } from "@tributary/agg-core";
import type { FastifyError, FastifyReply } from "fastify";

export interface ErrorBody {
  readonly code: string;
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

export function errorBody({ code, message, position }: ErrorData): ErrorBody {
  return { code, message, line: position?.line, column: position?.column };
}

export function sendError(reply: FastifyReply, error: ErrorData): void {
  if (error.status === 401) reply.header("www-authenticate", "Bearer");
  if (error.status === 429 || error.status === 503) reply.header("retry-after", "1");
  reply.code(error.status).send({ error: errorBody(error) });
}

export function invalidRequest(message: string, status = 400): QueryError {
  return new QueryError("INVALID_REQUEST", message, { status });
}

/** Puts Fastify's own refusals in the same terms as ours. */
export function requestError(error: FastifyError, requestBytes: number): ErrorData {
  const { statusCode = 500, validation } = error;
  const unknownKey = validation?.[0]?.params.additionalProperty;
  if (unknownKey !== undefined) return invalidRequest(`The request has an unknown key ${JSON.stringify(unknownKey)}.`);
  if (statusCode === 413) {
    return new QueryError("LIMIT_EXCEEDED", `The request passes the limit of ${requestBytes} bytes.`, { status: 413 });
  }
  if (statusCode === 415) return invalidRequest("Send `Content-Type: application/json` or `application/sql`.", 415);
  const allowed = validation?.[0]?.params.allowedValues;
  const hint = Array.isArray(allowed) ? `: ${allowed.join(", ")}` : "";
  return statusCode < 500
    ? invalidRequest(`The request is not valid: ${error.message}${hint}.`, statusCode)
    : errorData(error);
}
