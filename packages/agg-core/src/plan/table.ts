import type { Field } from "../types.js";

export const FILE_FORMATS = ["parquet", "csv", "json", "arrow"] as const;
export type FileFormat = (typeof FILE_FORMATS)[number];

export type TableRef =
  /** A file or folder directly under the data root, without its ending, in any letter case. */
  | { readonly kind: "named"; readonly name: string }
  /** A file, folder or glob. `options` has Spark's option names in lower case; `schema` overrides detection. */
  | {
      readonly kind: "path";
      readonly format: FileFormat;
      readonly path: string;
      readonly options: Readonly<Record<string, string>>;
      readonly schema?: readonly Field[];
    };

export interface TableColumn extends Field {
  /** Set, with the type VOID, for a column that cannot be read: the reason that a query using it fails with. */
  readonly unreadable?: string;
}

/** A piece of a source. It depends only on the data and the settings, and never spans files. */
export interface Shard {
  /** The file, relative to the data root. Empty for `VALUES` and `range()`. */
  readonly path: string;
  /** Changes whenever the file's contents do. A scan that finds another version fails. */
  readonly version: string;
  /** The piece, in the format's own unit: rows, row groups, record batches or bytes. `end` is exclusive. */
  readonly start: number;
  readonly end: number;
  /** An estimate, for scheduling and progress. */
  readonly rows: number;
  /** Whatever else reading the piece depends on, such as a detected CSV dialect. Only the format looks inside. */
  readonly details: string;
}

/** A table at one moment: its columns, and its shards in the table's order. */
export interface TableSnapshot {
  readonly columns: readonly TableColumn[];
  readonly shards: readonly Shard[];
  readonly warnings: readonly string[];
}
