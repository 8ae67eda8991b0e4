import type { Batch, Expr, Field, Shard, TableColumn } from "@tributary/agg-core";

/** One version of one file, open for reading. A read fails rather than give bytes of another version. */
export interface OpenFile {
  /** Relative to the data root: the name to use in errors. */
  readonly path: string;
  readonly size: number;
  readonly version: string;
  /** Fills `target`, which may be a view of WebAssembly memory, with the bytes from `position`. */
  read(target: Uint8Array, position: number): Promise<void>;
}

export interface ReadOptions {
  /** Spark's option names, in lower case. */
  readonly options: Readonly<Record<string, string>>;
  /** The user's schema, which overrides detection. */
  readonly schema?: readonly Field[];
  readonly timeZone: string;
}

export type FilePiece = Omit<Shard, "path" | "version">;

export interface FileDescription {
  readonly columns: readonly TableColumn[];
  readonly pieces: readonly FilePiece[];
  readonly warnings: readonly string[];
}

export interface PieceRequest {
  readonly piece: FilePiece;
  /** The columns to give, with the table's names and types. A file may lack one, or have it narrower. */
  readonly columns: readonly Field[];
  /** A condition over `columns` that the caller applies afterwards. Rows that cannot pass it may be left out. */
  readonly filter?: Expr;
}

export interface PieceScan {
  /**
   * The type in which each requested column comes, or `undefined` where the file has no column of that name in any
   * letter case. The table widens the former and fills in the latter.
   */
  readonly types: readonly (Field["type"] | undefined)[];
  /** Whether the filter ruled out the whole piece. */
  readonly pruned: boolean;
  /** The requested columns that the file has, in the request's order, at most `BATCH_ROWS` rows at a time. */
  readonly batches: AsyncIterable<Batch>;
}

/** A file format. A thread scans one piece at a time, so a reader may keep its buffers from one scan to the next. */
export interface FormatReader {
  describe(file: OpenFile, shardRows: number, options: ReadOptions): Promise<FileDescription>;
  scan(file: OpenFile, request: PieceRequest): Promise<PieceScan>;
}
