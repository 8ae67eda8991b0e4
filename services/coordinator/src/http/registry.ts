import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { QueryError } from "@tributary/agg-core";
import type { WritableResult } from "@tributary/formats/writers";
import { shuttingDown } from "@tributary/wire";
import type { QueryEngine, QueryRequest } from "../engine/contract.js";
import { Admission } from "./admission.js";
import { invalidRequest } from "./errors.js";
import type { HttpLimits } from "./limits.js";
import { type Consumer, Query } from "./query.js";
import { ResultStore } from "./results.js";

/** The server's queries: those that wait, those that run, and the recent ones. */
export class QueryRegistry {
  readonly admission: Admission;
  readonly results: ResultStore;
  draining = false;
  /** In the order they came. */
  private readonly queries = new Map<string, Query>();
  /** Apart, so that a stream of synchronous queries does not push out a result that someone will come for. */
  private readonly endedBackground: string[] = [];
  private readonly endedSynchronous: string[] = [];

  constructor(
    private readonly engine: QueryEngine,
    private readonly limits: HttpLimits,
    private readonly onEnd: (query: Query) => void,
  ) {
    this.admission = new Admission(limits.running);
    this.results = new ResultStore(limits.resultBytes);
  }

  /** Starts a query or refuses it. Without a consumer it is a background query, whose result is kept. */
  start(request: QueryRequest, id: string = randomUUID(), consume?: Consumer): Query {
    if (this.draining) throw shuttingDown();
    if (this.queries.has(id)) throw invalidRequest(`There already is a query with the id ${id}.`, 409);
    if (this.admission.running + this.admission.waiting >= this.limits.running + this.limits.queued) {
      const message = `The queue is at its limit of ${this.limits.queued} waiting queries. Try again later.`;
      throw new QueryError("TOO_MANY_QUERIES", message, { status: 429 });
    }
    const query = new Query(id, consume === undefined);
    this.queries.set(id, query);
    query.finished = query
      .run(request, this.engine, this.admission, consume ?? ((result) => this.results.collect(result)))
      .then(() => this.retire(query));
    return query;
  }

  find(id: string): Query {
    const query = this.queries.get(id);
    if (query !== undefined) return query;
    throw new QueryError("QUERY_NOT_FOUND", `No recent query has the id ${JSON.stringify(id)}.`, { status: 404 });
  }

  /** The newest first: all that have not ended, and up to `ended` others. */
  list(ended: number): Query[] {
    let seen = 0;
    return [...this.queries.values()].reverse().filter((query) => !query.ended || seen++ < ended);
  }

  /** Waits for the query to end, and gives its result or throws its error. */
  async result(query: Query): Promise<WritableResult> {
    await query.finished;
    if (query.error) throw QueryError.from(query.error);
    const result = this.results.get(query.id);
    if (result !== undefined) return result;
    const reason = query.background ? "has made room for newer ones" : "went to the client that ran the query";
    throw new QueryError("RESULT_GONE", `The result ${reason}.`, { status: 410 });
  }

  /** Refuses new queries, and resolves once the others have finished or been stopped for taking too long. */
  async drain(): Promise<void> {
    this.draining = true;
    const active = this.list(0);
    const finished = Promise.all(active.map((query) => query.finished));
    await Promise.race([finished, sleep(this.limits.drainMs, undefined, { ref: false })]);
    for (const query of active) query.stop(shuttingDown());
    await finished;
  }

  private retire(query: Query): void {
    const ended = query.background ? this.endedBackground : this.endedSynchronous;
    ended.push(query.id);
    for (const id of ended.splice(0, ended.length - this.limits.recent)) {
      this.queries.delete(id);
      this.results.delete(id);
    }
    this.onEnd(query);
  }
}
