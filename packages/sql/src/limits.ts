import { type Position, QueryError } from "@tributary/agg-core";

/** Each limit's size, and what it counts. They keep planning quick and every recursion shallow. */
export const LIMITS = {
  sqlLength: { most: 4 * 1024 * 1024, of: "characters of SQL" },
  nesting: { most: 200, of: "levels of nested parentheses, calls, types or subqueries" },
  expressionDepth: { most: 1000, of: "levels in one expression" },
  expressionTerms: { most: 500_000, of: "terms in one expression, with lateral aliases written out" },
  typeFields: { most: 100_000, of: "fields and elements in one type" },
  groupingSets: { most: 4096, of: "grouping sets" },
  planDepth: { most: 1000, of: "steps on top of each other, with views and WITH queries written out" },
  planSteps: { most: 20_000, of: "steps in a query, with views and WITH queries written out" },
  planTerms: { most: 2_000_000, of: "terms in a query, with views, WITH queries and grouping sets written out" },
  requestTerms: { most: 4_000_000, of: "terms in all the statements of a request" },
} as const;

export function checkLimit(limit: keyof typeof LIMITS, count: number, position?: Position): void {
  const { most, of } = LIMITS[limit];
  if (count > most) throw new QueryError("LIMIT_EXCEEDED", `The limit of ${most} ${of} is exceeded.`, { position });
}

/** Counts the work of one request, which many statements that each keep the other limits could still make long. */
export class Budget {
  private spent = 0;

  spend(terms: number, position: Position): void {
    this.spent += terms;
    checkLimit("requestTerms", this.spent, position);
  }
}
