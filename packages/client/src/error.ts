import type { ErrorDetails } from "./types.js";

/** The server's error, or `CONNECTION_FAILED` or `BAD_RESPONSE` when there was none to be had. */
export class TributaryError extends Error implements ErrorDetails {
  override readonly name = "TributaryError";
  readonly code: string;
  readonly line?: number;
  readonly column?: number;
  /** The HTTP status, if the error came as one. */
  readonly status?: number;

  constructor({ code, message, line, column }: ErrorDetails, options: { status?: number; cause?: unknown } = {}) {
    super(message, options);
    this.code = code;
    this.line = line;
    this.column = column;
    this.status = options.status;
  }
}
