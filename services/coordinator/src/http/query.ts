import { type ErrorData, errorData, type QueryError } from "@tributary/agg-core";
import { type JsonColumn, jsonColumns, jsonRows } from "@tributary/formats/writers";
import type { QueryEngine, QueryRequest, QueryResult, QueryStats } from "../engine/contract.js";
import { type Progress, ShardTracker } from "../progress.js";
import type { Admission } from "./admission.js";
import { type ErrorBody, errorBody } from "./errors.js";

export const QUERY_STATES = ["queued", "running", "succeeded", "failed", "cancelled"] as const;
export type QueryState = (typeof QUERY_STATES)[number];

export interface QueryStatus {
  readonly id: string;
  readonly status: QueryState;
  readonly sql: string;
  readonly background: boolean;
  readonly created_at: string;
  readonly progress: Progress;
  readonly columns?: readonly JsonColumn[];
  readonly warnings: readonly string[];
  readonly stats?: QueryStats;
  readonly error?: ErrorBody;
}

export interface Preview {
  readonly provisional: true;
  readonly shards_done: number;
  readonly columns: readonly JsonColumn[];
  readonly rows: unknown[][];
}

/** Reads the whole result, and gives up when the signal aborts. */
export type Consumer = (result: QueryResult, signal: AbortSignal) => Promise<void>;

const SQL_EXCERPT = 4096;
export const CANCELLED = "QUERY_CANCELLED";

/** What a query holds only until it ends. */
interface Execution {
  readonly shards: ShardTracker;
  result?: QueryResult;
  preview?: { readonly shardsDone: number; readonly answer: Promise<Preview | undefined> };
}

/** One query's life: queued, running, and then succeeded, failed or cancelled. */
export class Query {
  state: QueryState = "queued";
  error?: ErrorData;
  /** Resolves once the query has ended, in whichever way. */
  finished: Promise<void> = Promise.resolve();
  private readonly controller = new AbortController();
  private readonly createdAt = new Date();
  private sql = "";
  private execution: Execution = { shards: new ShardTracker() };
  private outcome?: QueryStatus;

  constructor(
    readonly id: string,
    readonly background: boolean,
  ) {}

  get ended(): boolean {
    return this.outcome !== undefined;
  }

  async run(request: QueryRequest, engine: QueryEngine, admission: Admission, consume: Consumer): Promise<void> {
    // A copy, since a slice of a string keeps all of it in memory.
    this.sql = structuredClone(request.sql.slice(0, SQL_EXCERPT));
    const { signal } = this.controller;
    const { execution, id } = this;
    try {
      await admission.run(signal, async () => {
        this.state = "running";
        execution.result = await engine.query(request, { id, signal, onShard: (at) => execution.shards.record(at) });
        await consume(execution.result, signal);
      });
      this.state = "succeeded";
    } catch (error) {
      this.controller.abort(error);
      this.error = errorData(signal.reason);
      this.state = this.error.code === CANCELLED ? "cancelled" : "failed";
    }
    this.outcome = this.status();
    this.execution = { shards: new ShardTracker() };
  }

  stop(reason: QueryError): void {
    if (!this.ended) this.controller.abort(reason);
  }

  status(): QueryStatus {
    if (this.outcome) return this.outcome;
    const { result, shards } = this.execution;
    const stats = result && { ...result.stats() };
    return {
      id: this.id,
      status: this.state,
      sql: this.sql,
      background: this.background,
      created_at: this.createdAt.toISOString(),
      progress: shards.progress(stats?.shards ?? 0),
      columns: result && jsonColumns(result.columns),
      warnings: [...(result?.warnings ?? [])],
      stats,
      error: this.error && errorBody(this.error),
    };
  }

  /** The running answer. All watchers get the same object until another shard is done. */
  async preview(): Promise<Preview | undefined> {
    const { execution } = this;
    const shardsDone = execution.shards.done;
    if (execution.result === undefined || shardsDone === 0) return undefined;
    if (execution.preview?.shardsDone !== shardsDone) {
      // Part of the data may fail where the whole does not, such as by a division by zero.
      execution.preview = { shardsDone, answer: previewOf(execution.result, shardsDone).catch(() => undefined) };
    }
    return execution.preview.answer;
  }
}

async function previewOf(result: QueryResult, shardsDone: number): Promise<Preview | undefined> {
  const rows = await result.preview();
  if (rows === undefined) return undefined;
  return { provisional: true, shards_done: shardsDone, columns: jsonColumns(rows.columns), rows: await jsonRows(rows) };
}
