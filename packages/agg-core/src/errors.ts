/** A place in the SQL text, counted from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A `QueryError` as plain data, for crossing threads and processes. */
export interface ErrorData {
  readonly code: string;
  readonly message: string;
  /** The HTTP status: 4xx when the request or its data is at fault. */
  readonly status: number;
  readonly position?: Position;
}

/** A failure with a name. `code` is Spark's error class, up to the first dot, where Spark has one. */
export class QueryError extends Error implements ErrorData {
  readonly code: string;
  readonly status: number;
  readonly position?: Position;

  constructor(code: string, message: string, details: { status?: number; position?: Position } = {}) {
    super(message);
    this.name = "QueryError";
    this.code = code;
    this.status = details.status ?? 400;
    this.position = details.position;
  }

  static from(data: ErrorData): QueryError {
    return new QueryError(data.code, data.message, data);
  }
}

/** Anything thrown that is not a `QueryError` is our own fault. */
export function errorData(error: unknown): ErrorData {
  if (error instanceof QueryError) {
    return { code: error.code, message: error.message, status: error.status, position: error.position };
  }
  return { code: "INTERNAL_ERROR", message: error instanceof Error ? error.message : String(error), status: 500 };
}

/** For valid Spark SQL or a valid file that the product cannot handle. */
export function unsupported(feature: string, position?: Position): QueryError {
  return new QueryError("UNSUPPORTED_FEATURE", `Not supported: ${feature}.`, { position });
}
