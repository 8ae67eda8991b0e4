import { QueryError } from "@tributary/agg-core";
import { shuttingDown } from "@tributary/wire";
import type { FastifyInstance } from "fastify";
import type { Cluster } from "../cluster/contract.js";
import type { Metrics } from "./metrics.js";
import type { QueryRegistry } from "./registry.js";
import { about, content, FAILURES, objectOf, STRING } from "./schemas.js";

const OK = about("All is well", objectOf({ status: STRING }));

/** Probes, Prometheus and the API's description. */
export function addOperationRoutes(
  app: FastifyInstance,
  queries: QueryRegistry,
  cluster: Cluster,
  metrics: Metrics,
): void {
  const open = (summary: string, success: object): object => ({
    config: { public: true },
    schema: { summary, security: [], response: { 200: success, ...FAILURES } },
  });

  app.get("/healthz", open("Whether the process is alive", OK), () => ({ status: "ok" }));

  app.get("/readyz", open("Whether queries can be answered", OK), () => {
    if (queries.draining) throw shuttingDown();
    if (cluster.workers().some((worker) => worker.healthy)) return { status: "ok" };
    throw new QueryError("NO_WORKERS", "No worker is healthy.", { status: 503 });
  });

  app.get("/openapi.json", open("This description", about("OpenAPI 3.1", { type: "object" })), () => app.swagger());

  const exposition = { 200: content("Prometheus's text format", "text/plain"), ...FAILURES };
  app.get("/metrics", { schema: { summary: "Metrics", response: exposition } }, (_, reply) => {
    reply.type(metrics.registry.contentType);
    return metrics.registry.metrics();
  });
}
