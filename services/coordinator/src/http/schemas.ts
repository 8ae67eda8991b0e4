// The JSON Schemas that requests are checked against, and that /openapi.json is made from.
import { DIALECTS } from "@tributary/agg-core";
import { WRITERS } from "@tributary/formats/writers";
import { SHARD_STATES } from "../progress.js";
import { QUERY_STATES } from "./query.js";

type Properties = Readonly<Record<string, object>>;

export const STRING = { type: "string" };
export const INTEGER = { type: "integer" };
export const BOOLEAN = { type: "boolean" };

export function arrayOf(items: object): object {
  return { type: "array", items };
}

export function objectOf(required: Properties, optional: Properties = {}): object {
  const properties = { ...required, ...optional };
  return { type: "object", properties, required: Object.keys(required), additionalProperties: false };
}

export function about(description: string, schema: object): object {
  return { description, ...schema };
}

export function content(description: string, mediaType: string): object {
  return { description, content: { [mediaType]: { schema: STRING } } };
}

export const COLUMN = { name: STRING, type: about("Spark's simple string, such as `decimal(13,4)`", STRING) };

export const ERROR = objectOf(
  { code: about("Spark's error class, where Spark has one", STRING), message: STRING },
  { line: INTEGER, column: INTEGER },
);

export const FAILURES = {
  "4xx": about("The request or its data is at fault", objectOf({ error: ERROR })),
  "5xx": about("The service is at fault", objectOf({ error: ERROR })),
};

const STATS = objectOf({
  elapsed_ms: { type: "number" },
  rows_read: INTEGER,
  bytes_read: INTEGER,
  shards: INTEGER,
  shards_cached: INTEGER,
  shards_pruned: INTEGER,
  workers: about("The workers whose states were merged", INTEGER),
  retries: INTEGER,
  state_bytes: INTEGER,
  spilled_bytes: INTEGER,
});

const JSON_QUERY = objectOf(
  { sql: about("Statements split by `;`. The answer is that of the last.", STRING) },
  {
    dialect: { type: "string", enum: Object.keys(DIALECTS) },
    params: about('Values for `:name` markers: plain JSON, or `{"type": "binary", "value": "AAE="}`', {
      type: "object",
      additionalProperties: true,
    }),
    settings: { type: "object", additionalProperties: { type: ["string", "number", "boolean"] } },
  },
);

export const QUERY_REQUEST = {
  headers: {
    type: "object",
    properties: { "x-query-id": about("An id of the client's choosing", { ...STRING, pattern: "^[\\w-]{8,64}$" }) },
  },
  body: { content: { "application/json": { schema: JSON_QUERY }, "application/sql": { schema: STRING } } },
};

export const QUERY_ID = { params: objectOf({ id: STRING }) };

const COLUMNS = arrayOf(objectOf(COLUMN));
const WARNINGS = arrayOf(STRING);

export const RESULT = {
  description: "The result, in the format that `Accept` asks for",
  headers: { "x-query-id": STRING },
  content: {
    ...Object.fromEntries(Object.values(WRITERS).map(({ mediaType }) => [mediaType, { schema: STRING }])),
    "application/json": {
      schema: objectOf({ id: STRING, columns: COLUMNS, rows: arrayOf(arrayOf({})), warnings: WARNINGS, stats: STATS }),
    },
  },
};

const CELL = objectOf({ state: { ...STRING, enum: SHARD_STATES }, retries: INTEGER }, { worker: STRING });

export const STATUS = objectOf(
  {
    id: STRING,
    status: { ...STRING, enum: QUERY_STATES },
    sql: about("The start of the SQL", STRING),
    background: BOOLEAN,
    created_at: STRING,
    progress: objectOf({ shards: INTEGER, shards_done: INTEGER }, { shards_per_cell: INTEGER, cells: arrayOf(CELL) }),
    warnings: WARNINGS,
  },
  { columns: COLUMNS, stats: STATS, error: ERROR },
);
