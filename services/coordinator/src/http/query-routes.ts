import type { FastifyInstance, FastifyReply } from "fastify";
import { sendError } from "./errors.js";
import { sendEvents } from "./events.js";
import type { Query } from "./query.js";
import type { QueryRegistry } from "./registry.js";
import { negotiate, type QueryBody, queryRequest } from "./request.js";
import { cancellation, hungUp, sendResult } from "./respond.js";
import { about, arrayOf, content, FAILURES, objectOf, QUERY_ID, QUERY_REQUEST, RESULT, STATUS } from "./schemas.js";

interface Submission {
  Body: QueryBody | undefined;
  Headers: { "x-query-id"?: string };
}

interface ById {
  Params: { id: string };
}

const LISTED_QUERIES = 100;
const PROCESSING_MS = 30_000;

/** The routes that start queries. */
export function addSubmitRoutes(app: FastifyInstance, queries: QueryRegistry, stallMs: number): void {
  app.post<Submission>(
    "/v1/query",
    { schema: { summary: "Run a query", ...QUERY_REQUEST, response: { 200: RESULT, ...FAILURES } } },
    async ({ body, headers }, reply) => {
      const format = negotiate(headers.accept);
      const query = queries.start(queryRequest(body), headers["x-query-id"], (result, signal) =>
        sendResult(reply, result, { format, stallMs, signal }),
      );
      reply.header("x-query-id", query.id);
      reply.raw.once("close", () => reply.raw.writableFinished || query.stop(hungUp()));
      await keepWaiting(reply, query);
      if (query.error && !reply.sent) sendError(reply, query.error);
      return reply;
    },
  );

  const accepted = { 202: about("The query is queued or running", STATUS), ...FAILURES };
  app.post<Submission>(
    "/v1/queries",
    { schema: { summary: "Start a query in the background", ...QUERY_REQUEST, response: accepted } },
    async ({ body, headers }, reply) => {
      const query = queries.start(queryRequest(body), headers["x-query-id"]);
      reply.code(202).headers({ location: `/v1/queries/${query.id}`, "x-query-id": query.id });
      return query.status();
    },
  );
}

/** The routes about queries that have been started. */
export function addQueryRoutes(app: FastifyInstance, queries: QueryRegistry, stallMs: number): void {
  const byId = (summary: string, success: object): { schema: object } => ({
    schema: { summary, ...QUERY_ID, response: { 200: success, ...FAILURES } },
  });
  const listing = about("The newest first", objectOf({ queries: arrayOf(STATUS) }));

  app.get("/v1/queries", { schema: { summary: "Recent queries", response: { 200: listing, ...FAILURES } } }, () => ({
    queries: queries.list(LISTED_QUERIES).map(briefStatus),
  }));

  app.get<ById>("/v1/queries/:id", byId("A query's status and progress", about("The status", STATUS)), ({ params }) =>
    queries.find(params.id).status(),
  );

  app.get<ById>(
    "/v1/queries/:id/result",
    byId("A background query's result, once it has ended", RESULT),
    async ({ params, headers }, reply) => {
      const query = queries.find(params.id);
      reply.header("x-query-id", query.id);
      await keepWaiting(reply, query);
      await sendResult(reply, await queries.result(query), { format: negotiate(headers.accept), stallMs }).catch(
        (error) => reply.sent || Promise.reject(error),
      );
      return reply;
    },
  );

  app.get<ById>(
    "/v1/queries/:id/events",
    byId("Progress and running answers", content("The events `progress`, `preview` and `done`", "text/event-stream")),
    ({ params }, reply) => sendEvents(reply, queries.find(params.id)),
  );

  app.delete<ById>(
    "/v1/queries/:id",
    byId("Cancel a query", about("The status, once the query has stopped", STATUS)),
    async ({ params }) => {
      const query = queries.find(params.id);
      query.stop(cancellation("The query was cancelled."));
      await query.finished;
      return query.status();
    },
  );
}

function briefStatus(query: Query): object {
  const { progress, columns: _, ...status } = query.status();
  return { ...status, progress: { shards: progress.shards, shards_done: progress.shards_done } };
}

/** Waits for the query. A client that would time out meanwhile can ask for 102 responses; not all can take them. */
async function keepWaiting(reply: FastifyReply, query: Query): Promise<void> {
  if (reply.request.headers.prefer !== "processing") return query.finished;
  const timer = setInterval(() => reply.sent || reply.raw.writeProcessing(), PROCESSING_MS);
  await query.finished;
  clearInterval(timer);
}
