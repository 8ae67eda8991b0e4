import type { AddressInfo } from "node:net";
import swagger from "@fastify/swagger";
import { type ErrorData, QueryError } from "@tributary/agg-core";
import type { TlsOptions } from "@tributary/wire";
import fastify, { type FastifyError, type FastifyInstance } from "fastify";
import type { Logger } from "pino";
import type { Cluster } from "../cluster/contract.js";
import type { QueryEngine } from "../engine/contract.js";
import { sameSiteCheck, tokenCheck } from "./access.js";
import { addCatalogRoutes } from "./catalog-routes.js";
import { addConsoleRoutes } from "./console-routes.js";
import { requestError, sendError } from "./errors.js";
import { DEFAULT_LIMITS, type HttpLimits } from "./limits.js";
import { Metrics } from "./metrics.js";
import { addOperationRoutes } from "./operation-routes.js";
import type { Query } from "./query.js";
import { addQueryRoutes, addSubmitRoutes } from "./query-routes.js";
import { QueryRegistry } from "./registry.js";
import { parseJson, parseText } from "./request.js";

export interface HttpOptions {
  readonly engine: QueryEngine;
  readonly cluster: Cluster;
  readonly host: string;
  /** 0 for any free port. */
  readonly port: number;
  readonly token?: string;
  /** With a certificate, the server speaks HTTPS. */
  readonly tls?: TlsOptions;
  readonly log: Logger;
  /** The product's, for the API's description. */
  readonly version: string;
  readonly limits?: Partial<HttpLimits>;
}

export interface HttpServer {
  readonly port: number;
  /** Lets running queries finish, then stops listening. The engine and the cluster are the caller's to close. */
  close(): Promise<void>;
}

const LINGER_MS = 1000;

export async function startHttpServer(options: HttpOptions): Promise<HttpServer> {
  const { engine, cluster, host, port, log } = options;
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const queries = new QueryRegistry(engine, limits, (query) => {
    metrics.recordQuery(query.status());
    logQuery(log, query);
  });
  const metrics = new Metrics(queries, cluster);
  const app = await createApp(options, limits);
  addSubmitRoutes(app, queries, limits.stallMs);
  addQueryRoutes(app, queries, limits.stallMs);
  addCatalogRoutes(app, cluster);
  addConsoleRoutes(app);
  addOperationRoutes(app, queries, cluster, metrics);
  await app.listen({ host, port });
  return {
    port: (app.server.address() as AddressInfo).port,
    async close() {
      await queries.drain();
      const timer = setTimeout(() => app.server.closeAllConnections(), LINGER_MS);
      await app.close();
      clearTimeout(timer);
    },
  };
}

/** A server without routes: how requests are let in and read, and how errors are told. */
async function createApp(
  { host, token, tls, log, version }: HttpOptions,
  limits: HttpLimits,
): Promise<FastifyInstance> {
  const refusal = (error: FastifyError): ErrorData => requestError(error, limits.requestBytes);
  const app = fastify({
    https: tls?.cert ? { cert: tls.cert, key: tls.key } : null,
    bodyLimit: limits.requestBytes,
    requestTimeout: limits.stallMs,
    return503OnClosing: false,
    ajv: { customOptions: { coerceTypes: false, removeAdditional: false, allowUnionTypes: true } },
    frameworkErrors: (error, _, reply) => sendError(reply, refusal(error)),
  }) as unknown as FastifyInstance;

  const check = token === undefined ? sameSiteCheck(host) : tokenCheck(token);
  app.addHook("onRequest", (request, reply, done) => {
    reply.header("x-content-type-options", "nosniff").header("cache-control", "no-store");
    done(check(request));
  });

  app.removeAllContentTypeParsers();
  app.addContentTypeParser("application/json", { parseAs: "buffer" }, async (_: unknown, body: Buffer) =>
    parseJson(body),
  );
  app.addContentTypeParser("application/sql", { parseAs: "buffer" }, async (_: unknown, body: Buffer) =>
    parseText(body),
  );
  // The responses' schemas only describe them: compiling serializers would slow the start for no gain.
  app.setSerializerCompiler(() => JSON.stringify);

  app.setErrorHandler((error: FastifyError, request, reply) => {
    const failure = refusal(error);
    if (failure.status === 500) log.error({ err: error, url: request.url }, "request failed");
    sendError(reply, failure);
  });
  app.setNotFoundHandler(({ method, url }) => {
    throw new QueryError("NOT_FOUND", `There is no ${method} ${url}. /openapi.json lists the routes.`, { status: 404 });
  });

  await app.register(swagger, {
    openapi: {
      openapi: "3.1.0",
      info: { title: "Tributary", description: "Spark SQL aggregation over HTTP", version },
      components: { securitySchemes: { token: { type: "http", scheme: "bearer" } } },
      security: token === undefined ? [] : [{ token: [] }],
    },
  });
  return app;
}

function logQuery(log: Logger, query: Query): void {
  const { id, status, stats, error } = query.status();
  const level = (query.error?.status ?? 0) >= 500 ? "error" : "info";
  log[level]({ queryId: id, status, stats, error }, "query ended");
}
