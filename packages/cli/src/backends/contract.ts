import type { QueryRequest } from "@tributary/coordinator";
import type { ResultFormat } from "@tributary/formats/writers";

/** What every request of a session has in common. */
export type RequestDefaults = Omit<QueryRequest, "sql">;

export interface RunControl {
  readonly signal: AbortSignal;
  readonly onProgress?: (shardsDone: number, shards: number) => void;
}

export interface Answer {
  readonly bytes: AsyncIterable<Uint8Array>;
  /** To be called once the bytes have been read. */
  warnings(): Promise<readonly string[]>;
}

/** Where `query` and `shell` run their SQL, with the dialect, settings and parameters of their flags. */
export interface Backend {
  run(sql: string, format: ResultFormat, control: RunControl): Promise<Answer>;
  close(): Promise<void>;
}
