import { type Position, QueryError } from "@tributary/agg-core";

export function fail(code: string, message: string, position: Position | undefined): never {
  throw new QueryError(code, message, { position });
}

/** The same error at `position`, unless it has a place already. */
export function placed(error: unknown, position: Position | undefined): unknown {
  if (!(error instanceof QueryError) || error.position !== undefined) return error;
  return new QueryError(error.code, error.message, { status: error.status, position });
}

/** Runs `work`, and gives its errors a place in the SQL. */
export function at<T>(position: Position | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw placed(error, position);
  }
}

export function quoted(...parts: readonly string[]): string {
  return parts.map((part) => backticked(abridged(part))).join(".");
}

export function backticked(name: string): string {
  return `\`${name.replaceAll("`", "``")}\``;
}

/** Keeps a message short whatever the query holds. */
export function abridged(text: string): string {
  return text.length > 200 ? `${text.slice(0, 200)}...` : text;
}
