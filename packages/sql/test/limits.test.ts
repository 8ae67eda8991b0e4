import { expect, test } from "vitest";
import { LIMITS } from "../src/limits.js";
import { chain, failure, plan, times } from "./support.js";

function views(count: number, query: (previous: string) => string): string {
  const made = times(count, (index) => `CREATE TEMP VIEW v${index + 1} AS ${query(`v${index}`)};`);
  return `CREATE TEMP VIEW v0 AS SELECT shop AS a FROM sales; ${made} SELECT * FROM v${count}`;
}

const sum = (count: number): string => times(count, () => "shop", " + ");
const doubling = (count: number, first: string, join: string): string =>
  `SELECT ${first} AS a0, ${times(count, (i) => `a${i} ${join} a${i} AS a${i + 1}`, ", ")} FROM sales`;

test.each<[string, keyof typeof LIMITS, string]>([
  ["long text", "sqlLength", `SELECT 1${" ".repeat(4 << 20)}`],
  ["parentheses", "nesting", `SELECT ${"(".repeat(50_000)}1`],
  ["negations", "nesting", `SELECT ${"NOT ".repeat(50_000)}true`],
  ["subqueries", "nesting", "SELECT * FROM (".repeat(5000)],
  ["a written type", "nesting", `SELECT CAST(NULL AS ${"array<".repeat(5000)}`],
  ["a type that views deepen", "nesting", views(300, (v) => `SELECT array(a) AS a FROM ${v}`)],
  ["a type that views double", "typeFields", views(40, (v) => `SELECT struct(a AS x, a AS y) AS a FROM ${v}`)],
  ["a chain of operators", "expressionDepth", `SELECT ${sum(50_000)} FROM sales`],
  ["aliases that double an expression", "expressionTerms", doubling(60, "shop", "+")],
  ["aliases that double a string", "expressionTerms", doubling(60, "'text'", "||")],
  ["nested nullif", "expressionTerms", `SELECT ${"nullif(".repeat(60)}shop${", 1)".repeat(60)} FROM sales`],
  ["a cube", "groupingSets", `SELECT 1 FROM sales GROUP BY CUBE(${times(40, (i) => `shop + ${i}`, ",")})`],
  ["a product of rollups", "groupingSets", `SELECT 1 FROM sales GROUP BY ${times(13, () => "ROLLUP(shop)", ",")}`],
  ["a chain of views", "planDepth", views(1100, (v) => `SELECT * FROM ${v}`)],
  ["views that double", "planSteps", views(60, (v) => `SELECT * FROM ${v} UNION ALL SELECT * FROM ${v}`)],
  [
    "a long list, read often",
    "planTerms",
    `WITH w AS (VALUES ${times(5000, String, ",")}) ${times(500, () => "TABLE w", " UNION ALL ")}`,
  ],
  ["names that double", "requestTerms", views(60, (v) => `SELECT *, coalesce(*) FROM ${v}`)],
])("refuses %s", async (_name, limit, sql) => {
  const error = await failure(sql);
  expect(error).toMatchObject({ code: "LIMIT_EXCEEDED", status: 400 });
  expect(error.message).toContain(`${LIMITS[limit].most} ${LIMITS[limit].of}`);
});

test.each([
  ["a sum of 900 columns", `SELECT ${sum(900)} FROM sales`],
  ["190 parentheses", `SELECT ${"(".repeat(190)}1${")".repeat(190)}`],
  ["5,000 alternatives", `SELECT 1 FROM sales WHERE ${times(5000, (i) => `shop = ${i}`, " OR ")}`],
  ["a list of 50,000", `SELECT 1 FROM sales WHERE shop IN (${times(50_000, String, ",")})`],
  ["2,000 aggregates", `SELECT ${times(2000, (i) => `sum(shop + ${i})`, ",")} FROM sales`],
  ["a union of 1,000", times(1000, (i) => `SELECT ${i}`, " UNION ALL ")],
  ["a cube of 12", `SELECT count(*) FROM sales GROUP BY CUBE(${times(12, (i) => `shop + ${i}`, ",")})`],
  ["300 views that each square", views(300, (v) => `SELECT a * a AS a FROM ${v} WHERE a > 0`)],
])("plans %s", async (_name, sql) => {
  expect((await plan(sql)).columns.length).toBeGreaterThan(0);
});

test.each([
  `'${"a".repeat(60)}!' RLIKE '^(a+)+$'`,
  "length(repeat('abc', 500000000))",
  "size(sequence(1, 1000000000))",
  "length(lpad('a', 1000000000, 'b'))",
  `levenshtein('${"a".repeat(100_000)}', '${"b".repeat(100_000)}')`,
])("leaves a slow constant to the workers (%#)", async (expression) => {
  for (const sql of [`SELECT ${expression}`, `VALUES (${expression})`]) {
    const top = chain((await plan(sql)).plan).at(-1);
    expect(top).toMatchObject({ kind: "project", exprs: [{ kind: "call" }] });
  }
});
