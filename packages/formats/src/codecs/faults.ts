import { QueryError } from "@tributary/agg-core";

/** What is wrong with a file, found by a decoder that does not know the file's name. */
export class Fault extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export function corrupt(detail: string): Fault {
  return new Fault("FAILED_READ_FILE", `it is corrupt (${detail})`);
}

export function truncated(detail: string): Fault {
  return new Fault("FAILED_READ_FILE", `it is truncated (${detail})`);
}

/** For a valid file that uses something the product lacks. */
export function lacking(detail: string): Fault {
  return new Fault("UNSUPPORTED_FEATURE", detail);
}

export function tooLarge(what: string, limit: string): Fault {
  return new Fault("LIMIT_EXCEEDED", `${what} passes the limit of ${limit}, or the file is corrupt`);
}

/** Turns a `Fault` into the error that users see. Any other error stays as it is. */
export function blame(error: unknown, subject: string): unknown {
  return error instanceof Fault ? new QueryError(error.code, `Cannot read ${subject}: ${error.message}.`) : error;
}

/** Runs `work`, naming `subject` in its faults. */
export async function blaming<T>(subject: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw blame(error, subject);
  }
}
