import { randomUUID } from "node:crypto";
import { AGGREGATE_FUNCTIONS, type Declaration, errorData, SCALAR_FUNCTIONS, typeName } from "@tributary/agg-core";
import { DEFAULT_SHARD_ROWS } from "@tributary/sql";
import type { FastifyInstance } from "fastify";
import type { Cluster } from "../cluster/contract.js";
import { errorBody } from "./errors.js";
import { about, arrayOf, BOOLEAN, COLUMN, ERROR, FAILURES, INTEGER, objectOf, STRING } from "./schemas.js";

const PARALLEL_DESCRIPTIONS = 4;

const TABLE = objectOf(
  { name: STRING, columns: arrayOf(objectOf(COLUMN, { unreadable: about("Why it cannot be used", STRING) })) },
  { error: about("Why the table cannot be read", ERROR) },
);

const FUNCTION = objectOf({
  name: STRING,
  kind: { ...STRING, enum: ["aggregate", "scalar"] },
  aliases: arrayOf(STRING),
  signature: STRING,
  summary: STRING,
  example: objectOf({ sql: STRING, result: about("The value, as JSON text", STRING) }),
});

const WORKER = objectOf({ address: STRING, healthy: BOOLEAN, threads: INTEGER, running_tasks: INTEGER });

/** The routes that say what there is. */
export function addCatalogRoutes(app: FastifyInstance, cluster: Cluster): void {
  const listing = (key: string, summary: string, item: object): { schema: object } => ({
    schema: { summary, response: { 200: about(summary, objectOf({ [key]: arrayOf(item) })), ...FAILURES } },
  });

  app.get("/v1/tables", listing("tables", "The tables and their columns", TABLE), async (_, reply) => {
    const interest = new AbortController();
    reply.raw.once("close", () => interest.abort());
    return { tables: await describeTables(cluster, interest.signal) };
  });

  app.get("/v1/functions", listing("functions", "The functions", FUNCTION), () => ({
    functions: [...documented("aggregate", AGGREGATE_FUNCTIONS), ...documented("scalar", SCALAR_FUNCTIONS)],
  }));

  app.get("/v1/workers", listing("workers", "The workers and their health", WORKER), () => ({
    workers: cluster.workers().map(({ address, healthy, threads, runningTasks }) => ({
      address,
      healthy,
      threads,
      running_tasks: runningTasks,
    })),
  }));
}

async function describeTables(cluster: Cluster, signal: AbortSignal): Promise<object[]> {
  const waiting = (await cluster.listTables(signal)).entries();
  const tables: object[] = [];
  const takeTurns = async (): Promise<void> => {
    for (const [index, name] of waiting) tables[index] = await describeTable(cluster, name, signal);
  };
  await Promise.all(Array.from({ length: PARALLEL_DESCRIPTIONS }, takeTurns));
  return tables;
}

async function describeTable(cluster: Cluster, name: string, signal: AbortSignal): Promise<object> {
  try {
    const { columns } = await cluster.describe(
      { queryId: randomUUID(), table: { kind: "named", name }, shardRows: DEFAULT_SHARD_ROWS, timeZone: "UTC" },
      signal,
    );
    return { name, columns: columns.map((column) => ({ ...column, type: typeName(column.type) })) };
  } catch (error) {
    signal.throwIfAborted();
    return { name, columns: [], error: errorBody(errorData(error)) };
  }
}

function documented(kind: string, declarations: readonly Declaration[]): object[] {
  return declarations.flatMap(({ name, aliases = [], doc }) => {
    if (doc === undefined) return [];
    const [sql, result] = doc.example;
    return { name, kind, aliases, signature: doc.signature, summary: doc.summary, example: { sql, result } };
  });
}
