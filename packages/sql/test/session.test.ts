import { typeName } from "@tributary/agg-core";
import { expect, test } from "vitest";
import { checkSettings, splitStatements } from "../src/index.js";
import { failure, plan } from "./support.js";

test.each([
  [null, "void", null],
  [7, "int", 7],
  [2 ** 40, "bigint", 2n ** 40n],
  [0.5, "double", 0.5],
  ["'; DROP VIEW v; --", "string", "'; DROP VIEW v; --"],
  [[1, 2.5, null], "array<double>", [1, 2.5, null]],
  [{ type: "binary", value: "AAE=" }, "binary", Uint8Array.of(0, 1)],
  [{ type: "bigint", value: "9223372036854775807" }, "bigint", 2n ** 63n - 1n],
  [{ type: "decimal(4,2)", value: "1.5" }, "decimal(4,2)", 150n],
  [{ type: "double", value: "NaN" }, "double", Number.NaN],
  [{ type: "boolean", value: true }, "boolean", true],
  [{ type: "date", value: "1970-01-03" }, "date", 2],
  [{ type: "timestamp", value: "1970-01-01T00:00:01Z" }, "timestamp", 1_000_000n],
  [
    { type: "struct<a:int,b:map<string,int>>", value: { b: [["k", 1]] } },
    "struct<a:int,b:map<string,int>>",
    [null, [["k", 1]]],
  ],
])("the parameter %j is a %s", async (p, type, value) => {
  const planned = await plan("VALUES (:p)", { params: { p } });
  expect(typeName(planned.columns[0].type)).toBe(type);
  expect(planned.plan).toMatchObject({ rows: [[value]] });
});

test.each([
  [{ a: 1 }],
  [[1, "a"]],
  [{ type: "nope", value: 1 }],
  [{ type: "int", value: 1.5 }],
  [{ type: "tinyint", value: 300 }],
  [{ type: "date", value: "soon" }],
  [{ type: "binary", value: "not base64" }],
  [{ type: "struct<a:int>", value: { b: 1 } }],
  [{ type: "map<int,int>", value: [[null, 1]] }],
])("the parameter %j is refused", async (p) => {
  expect(await failure("SELECT :p", { params: { p } })).toMatchObject({ code: "INVALID_SQL_ARG" });
});

test("a parameter is a value, never a position or an inherited property", async () => {
  expect((await failure("SELECT city FROM sales GROUP BY :p", { params: { p: 1 } })).code).toBe("MISSING_AGGREGATION");
  expect((await failure("SELECT :constructor")).code).toBe("UNBOUND_SQL_PARAMETER");
});

test("SET overrides the request's settings, and RESET goes back to them", async () => {
  const settings = { shard_rows: "5", timeout_ms: "100" };
  const set = "SET shard_rows=7; SET cache=FALSE; SET TIME ZONE 'Asia/Tokyo';";
  const changed = { shardRows: 7, cache: false, timeZone: "Asia/Tokyo", timeoutMs: 100 };
  expect(await plan(`${set} SELECT 1`, { settings })).toMatchObject(changed);
  expect(await plan(`${set} RESET; SELECT 1`, { settings })).toMatchObject({
    shardRows: 5,
    cache: true,
    timeZone: "UTC",
  });
});

test("another key of Spark's is a warning, and any other key or a bad value an error", async () => {
  const { warnings } = await plan("SET spark.sql.shuffle.partitions=8; SELECT 1");
  expect(warnings).toEqual([expect.stringContaining("spark.sql.shuffle.partitions")]);
  expect(() => checkSettings({ shards: "1" })).toThrow("no setting `shards`");
  expect(() => checkSettings({ shard_rows: "0" })).toThrow("1 or more");
});

test("dli numbers unnamed columns, and only velox reads ARRAY[...]", async () => {
  const { columns } = await plan("SELECT city, max(shop), 1 AS one, 2 FROM sales GROUP BY city", { dialect: "dli" });
  expect(columns.map(({ name }) => name)).toEqual(["city", "_c1", "one", "_c3"]);
  expect(typeName((await plan("SELECT ARRAY[1, 2]", { dialect: "velox" })).columns[0].type)).toBe("array<int>");
  expect((await failure("SELECT ARRAY[1, 2]")).code).toBe("PARSE_SYNTAX_ERROR");
});

test("a view may hide the table that it reads, also after other views change", async () => {
  const { columns } = await plan(`CREATE TEMP VIEW sales AS SELECT shop FROM sales;
    CREATE TEMP VIEW other AS SELECT 1; DROP VIEW other; SELECT * FROM sales`);
  expect(columns.map(({ name }) => name)).toEqual(["shop"]);
});

test("statements split at semicolons outside quotes and comments", () => {
  expect(splitStatements("SELECT ';' -- ;\n; ; SELECT `;` /* ; */; SELECT 'a;")).toEqual({
    complete: ["SELECT ';' -- ;\n", "SELECT `;` /* ; */"],
    rest: "SELECT 'a;",
  });
});
