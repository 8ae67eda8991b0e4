import { BIGINT, DOUBLE, INT, type Plan, QueryError, STRING, type TableColumn, VOID } from "@tributary/agg-core";
import { type Catalog, type PlanOptions, planScript } from "../src/index.js";

const TABLES: Record<string, readonly TableColumn[]> = {
  sales: [
    { name: "city", type: STRING },
    { name: "shop", type: INT },
    { name: "items", type: BIGINT },
    { name: "price", type: DOUBLE },
  ],
  odd: [
    { name: "id", type: INT },
    { name: "span", type: VOID, unreadable: "its type is an interval" },
  ],
};

export const catalog: Catalog = {
  listTables: async () => Object.keys(TABLES),
  async describe(table) {
    const columns = TABLES[table.kind === "named" ? table.name.toLowerCase() : "sales"];
    if (columns === undefined) throw new QueryError("TABLE_OR_VIEW_NOT_FOUND", "No such table.");
    return columns;
  },
};

export function plan(sql: string, options: Partial<PlanOptions> = {}) {
  return planScript(sql, { dialect: "spark", params: {}, settings: {}, catalog, ...options });
}

/** The error of a script that must fail. */
export async function failure(sql: string, options: Partial<PlanOptions> = {}): Promise<QueryError> {
  const outcome = await plan(sql, options).catch((error) => error);
  if (outcome instanceof QueryError) return outcome;
  throw outcome instanceof Error ? outcome : new Error(`This did not fail: ${sql.slice(0, 200)}`);
}

/** The nodes of a plan, from its first source up. */
export function chain(node: Plan): Plan[] {
  if (node.kind === "union") return [...chain(node.inputs[0]), node];
  return "input" in node ? [...chain(node.input), node] : [node];
}

export function times(count: number, text: (index: number) => string, separator = ""): string {
  return Array.from({ length: count }, (_, index) => text(index)).join(separator);
}
