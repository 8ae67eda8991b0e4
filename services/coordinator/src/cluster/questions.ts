import type { TableSnapshot } from "@tributary/agg-core";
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
