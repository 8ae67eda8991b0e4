import { QueryError } from "../errors.js";

/**
 * Thresholds that shape an answer's last digits and row order. So they are constants and never follow free memory;
 * only tests change them, to take the rare paths with a few rows.
 */
export interface Tuning {
  /** A shard's states are sent, and started afresh, once they hold this much. */
  readonly flushBytes: number;
  /** The partial step gives up once it has seen `skipRows` rows and has `skipRatio` groups for each. */
  readonly skipRows: number;
  readonly skipRatio: number;
  /** States are split into hash partitions from this many groups, or this many bytes. */
  readonly partitionGroups: number;
  readonly partitionBytes: number;
  /** A partition whose merged states pass this size is merged in several passes, each over a part of its keys. */
  readonly mergeBytes: number;
}

export const DEFAULT_TUNING: Tuning = {
  flushBytes: 32 << 20,
  skipRows: 100_000,
  skipRatio: 0.8,
  partitionGroups: 16_384,
  partitionBytes: 4 << 20,
  mergeBytes: 48 << 20,
};

export interface Limits {
  /** The bytes that one thread may hold. */
  readonly memory: number;
  readonly tuning?: Partial<Tuning>;
}

export function memoryExceeded(what: string, memory: number): QueryError {
  const share = `${Math.round(memory / 2 ** 20)} MiB`;
  return new QueryError(
    "MEMORY_LIMIT_EXCEEDED",
    `${what} does not fit in a thread's share of the memory budget (${share}) and cannot be spilled. Raise --memory, or lower --threads.`,
  );
}
