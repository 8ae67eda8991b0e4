import type { Dialect } from "../dialect.js";

/** The session's settings, as a function sees them while its call is resolved. */
export interface Context {
  readonly dialect: Dialect;
  readonly ansi: boolean;
  readonly timeZone: string;
  /** The start of the request, in microseconds since 1970. Functions of the clock resolve to literals. */
  readonly now: bigint;
  /** Spark's and Velox's own keys, as the user set them. */
  readonly settings: ReadonlyMap<string, string>;
}
