import { BIGINT, column, fingerprint, INT, literal } from "@tributary/agg-core";
import { expect, test } from "vitest";
import { planStatements, type Tree } from "../src/index.js";
import { catalog, chain, plan } from "./support.js";

async function steps(sql: string) {
  return chain((await plan(sql)).plan);
}

async function kinds(sql: string): Promise<string> {
  return (await steps(sql)).map(({ kind }) => kind).join(" ");
}

test.each([
  ["SELECT * FROM sales", "scan"],
  ["SELECT city FROM sales GROUP BY city", "scan aggregate"],
  ["SELECT sum(v) FROM (SELECT items * price AS v, city FROM sales) WHERE city = 'a'", "scan filter aggregate project"],
  ["SELECT sum(v), max(v) FROM (SELECT items * price AS v FROM sales)", "scan project aggregate project"],
  ["SELECT city FROM sales GROUP BY city HAVING city > 'a'", "scan aggregate filter"],
  ["SELECT * FROM (SELECT median(price) AS m FROM sales) WHERE m > 1", "scan aggregate project filter"],
  ["SELECT city, median(price) FROM sales GROUP BY 1 ORDER BY 2 LIMIT 1", "scan aggregate project sort limit"],
  ["SELECT * FROM (TABLE sales UNION ALL TABLE sales) WHERE shop = 1", "scan filter union"],
  ["SELECT * FROM (SELECT * FROM sales LIMIT 5) WHERE shop = 1", "scan limit filter"],
  ["SELECT city, count(DISTINCT shop) FROM sales GROUP BY city", "scan aggregate aggregate project"],
  ["SELECT city, sum(items) FROM sales GROUP BY ROLLUP(city)", "scan expand aggregate project"],
])("%s is %s", async (sql, expected) => {
  expect(await kinds(sql)).toBe(expected);
});

test.each([
  ["SELECT count(*) FROM sales", []],
  ["SELECT max(price) FROM (SELECT * FROM sales ORDER BY shop)", ["shop", "price"]],
  ["SELECT n FROM (SELECT city, count(*) AS n, sum(price) FROM sales WHERE shop > 1 GROUP BY city)", ["city", "shop"]],
])("%s reads %j", async (sql, names) => {
  expect((await steps(sql))[0]).toMatchObject({ kind: "scan", columns: names.map((name) => ({ name })) });
});

test("a filter reaches the scan in the scan's terms, with its constant folded", async () => {
  const [, filter] = await steps("SELECT n FROM (SELECT items AS n, shop AS s FROM sales) WHERE s > 2 * 3");
  expect(filter).toMatchObject({ condition: { name: ">", args: [column(0, INT), literal(6, INT)] } });
});

test("aggregates of one family share a state", async () => {
  const [, aggregate] = await steps(`SELECT variance(price), stddev(price), percentile(price, 0.1), median(price),
    sum(shop + 1), sum(1 + shop), sum(shop + 1) FILTER (WHERE price > 0) FROM sales HAVING var_pop(price) > 0`);
  expect(aggregate).toMatchObject({ states: { length: 4 } });
});

test("queries that differ only after the aggregate have the same partial step", async () => {
  const partial = async (sql: string) => fingerprint((await steps(sql)).find(({ kind }) => kind === "aggregate"));
  expect(await partial("SELECT stddev(price) + 1 FROM sales GROUP BY city HAVING city > 'a' ORDER BY 1 LIMIT 2")).toBe(
    await partial("SELECT city, variance(price) FROM sales GROUP BY city"),
  );
});

test("EXPLAIN shows the partial, exchange and final steps", async () => {
  const [values] = await steps("EXPLAIN SELECT city, sum(items) FROM sales WHERE shop = 1 GROUP BY city");
  const text = values.kind === "values" ? String(values.rows[0][0]) : "";
  expect(text.split("\n").map((line) => line.replace(/ +/, " "))).toEqual([
    "workers Scan: sales [city, shop, items]",
    "workers Filter: (shop = 1)",
    "workers Partial aggregate: wrapping_sum_state(items) by city",
    "network Exchange: states, in hash partitions of the keys",
    "coordinator Final aggregate: merges the states in shard order",
    "coordinator Project: city, sum_extract(wrapping_sum_state(items))",
  ]);
  expect(await plan("EXPLAIN ANALYZE SELECT * FROM sales")).toMatchObject({ analyze: true, plan: { kind: "scan" } });
});

test("another front end can hand over a tree", async () => {
  const position = { line: 1, column: 1 };
  const query: Tree.Query = {
    kind: "select",
    position,
    distinct: false,
    items: [{ kind: "call", position, name: "sum", args: [{ kind: "name", position, parts: ["shop"] }] }],
    from: { kind: "table", position, table: { kind: "named", name: "sales" } },
  };
  const planned = await planStatements([query], { dialect: "spark", params: {}, settings: {}, catalog });
  expect(planned.columns).toEqual([{ name: "sum(shop)", type: BIGINT }]);
  expect(planned.plan).toEqual((await plan("SELECT sum(shop) FROM sales")).plan);
});

test("a view over a file hands its options and schema to the scan", async () => {
  const [scan] = await steps(
    "CREATE TEMP VIEW v (a INT) USING csv OPTIONS (path 'a.txt', SEP ';', header true); TABLE v",
  );
  const options = { sep: ";", header: "true" };
  expect(scan).toMatchObject({ table: { format: "csv", path: "a.txt", options, schema: [{ name: "a", type: INT }] } });
});
