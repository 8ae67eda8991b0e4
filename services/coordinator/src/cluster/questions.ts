import { QueryError, type TableSnapshot } from "@tributary/agg-core";
import type { DescribeRequest } from "@tributary/wire";
import type { Question } from "./dispatcher.js";

export const LIST_TABLES: Question<readonly string[]> = {
  subject: "the list of tables",
  put: ({ api }, signal) => api.listTables(signal),
};

export function describing(request: DescribeRequest): Question<TableSnapshot> {
  const { queryId, table } = request;
  return {
    queryId,
    subject: `the table ${table.kind === "named" ? table.name : table.path}`,
    put: ({ api }, signal) => api.describe(request, signal),
  };
}

/** As `describing`, but a worker that lacks the table answers with that error instead of failing the query. */
export function lookingFor(request: DescribeRequest): Question<TableSnapshot | QueryError> {
  const question = describing(request);
  return { ...question, put: (member, signal) => question.put(member, signal).catch(ifMissing) };
}

function ifMissing(error: unknown): QueryError {
  if (error instanceof QueryError && ["TABLE_OR_VIEW_NOT_FOUND", "PATH_NOT_FOUND"].includes(error.code)) return error;
  throw error;
}
