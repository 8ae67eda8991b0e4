/** What scalar and aggregate functions both declare. The function reference is generated from it. */
export interface Declaration {
  /** In lower case. An operator is named by its symbol. */
  readonly name: string;
  readonly aliases?: readonly string[];
  /** The least and the most arguments; the most may be `Infinity`. */
  readonly arity: readonly [number, number];
  /** Left out for a function that only plans can call. */
  readonly doc?: {
    /** Such as `substring(text, start[, length])`. */
    readonly signature: string;
    readonly summary: string;
    /** A query that gives one value, and that value in the JSON encoding of the HTTP interface. Run as a test. */
    readonly example: readonly [sql: string, json: string];
  };
}
