import { expect, test } from "vitest";
import { failure, plan } from "./support.js";

// ^ marks the place that the error must name.
test.each([
  ["SELECT city,\n  sum(items)\nFROM sales GROUP ^city", "PARSE_SYNTAX_ERROR", "expected BY"],
  ["SELECT 1;\nSELECT ^'open", "PARSE_SYNTAX_ERROR", "never closed"],
  ["SELECT 1 ^/* open", "UNCLOSED_BRACKETED_COMMENT", "*/"],
  ["SELECT city, ^FROM sales", "PARSE_SYNTAX_ERROR", "expected an expression"],
  ["SELECT * FROM ^my-sales", "INVALID_IDENTIFIER", "backticks"],
  ["SELECT * FROM ^'sales.csv'", "PARSE_SYNTAX_ERROR", "csv.`"],
  ["SELECT * FROM ^./sales.csv", "PARSE_SYNTAX_ERROR", "csv.`"],
  ["SELECT * FROM ^sales.csv", "TABLE_OR_VIEW_NOT_FOUND", "has no ending"],
  ["^SELEC 1", "PARSE_SYNTAX_ERROR", "'SELEC'"],
  [" ;^", "PARSE_EMPTY_STATEMENT", "no statement"],
  ["SELECT sum(^itmes) FROM sales", "UNRESOLVED_COLUMN", "Did you mean one of `items`"],
  ["SELECT ^items", "UNRESOLVED_COLUMN", "There are no columns here"],
  ["SELECT ^summ(items) FROM sales", "UNRESOLVED_ROUTINE", "`sum`"],
  ["SELECT ^struct_field(city) FROM sales", "UNRESOLVED_ROUTINE", "`struct_field`"],
  ["SELECT 1 FROM\r\n ^sale", "TABLE_OR_VIEW_NOT_FOUND", "Did you mean one of `sales`"],
  ["SELECT 1 + ^sum(array(1)) FROM sales", "DATATYPE_MISMATCH", "sum"],
  ["SELECT shop ^+ array(1) FROM sales", "DATATYPE_MISMATCH", "ARRAY<INT>"],
  ["SELECT ^abs(1, 2)", "WRONG_NUM_ARGS", "abs"],
  ["SELECT shop, ^city FROM sales GROUP BY shop", "MISSING_AGGREGATION", "`city`"],
  ["SELECT 1 FROM sales WHERE ^max(shop) > 1", "INVALID_WHERE_CONDITION", "`max`"],
  ["SELECT shop FROM sales ORDER BY ^3", "ORDER_BY_POS_OUT_OF_RANGE", "1 to 1"],
  ["SELECT 1 UNION ALL ^SELECT 1, 2", "NUM_COLUMNS_MISMATCH", "this one has 2"],
  ["SELECT max(^span) FROM odd", "UNSUPPORTED_FEATURE", "`span` cannot be read: its type is an interval"],
  ["SELECT 1; ^SET shard_row=1", "SQL_CONF_NOT_FOUND", "Did you mean `shard_rows`"],
])("%j", async (marked, code, text) => {
  const lines = marked.slice(0, marked.indexOf("^")).split("\n");
  const error = await failure(marked.replace("^", ""));
  const position = { line: lines.length, column: lines[lines.length - 1].length + 1 };
  expect(error).toMatchObject({ code, status: 400, position });
  expect(error.message).toContain(text);
});

test.each([
  ["SELECT * FROM sales a JOIN sales b ON a.shop = b.shop", "joins"],
  ["SELECT * FROM sales LEFT JOIN odd USING (id)", "joins"],
  ["SELECT * FROM sales, odd", "joins"],
  ["SELECT sum(items) OVER (PARTITION BY city) FROM sales", "window functions"],
  ["SELECT rank() OVER w FROM sales WINDOW w AS (ORDER BY shop)", "window functions"],
  ["SELECT (SELECT 1)", "subqueries"],
  ["SELECT 1 WHERE 1 IN (SELECT 1)", "subqueries"],
  ["SELECT 1 WHERE EXISTS (SELECT 1)", "subqueries"],
  ["SELECT current_date + INTERVAL 1 DAY", "intervals"],
  ["SELECT histogram_numeric(price, 5) FROM sales", "histogram_numeric"],
  ["SELECT hll_sketch_agg(shop) FROM sales", "DataSketches"],
  ["SELECT approx_top_k(shop) FROM sales", "DataSketches"],
  ["SELECT explode(array(1))", "generator"],
  ["SELECT transform(array(1), x -> x + 1)", "lambda"],
  ["SELECT 1 EXCEPT SELECT 2", "EXCEPT"],
  ["SELECT * FROM sales PIVOT (sum(items) FOR shop IN (1))", "PIVOT"],
  ["SELECT * FROM orc.`a.orc`", "orc"],
  ["SELECT sum(grouping(city)) FROM sales GROUP BY ROLLUP(city)", "inside an aggregate"],
  ["INSERT INTO sales VALUES (1)", "INSERT"],
  ["CREATE TABLE t (a INT)", "CREATE TABLE"],
])("%s names the missing feature", async (sql, feature) => {
  const error = await failure(sql);
  expect(error).toMatchObject({ code: "UNSUPPORTED_FEATURE", position: { line: 1 } });
  expect(error.message).toContain(feature);
});

test("an unreadable column fails only the queries that use it", async () => {
  await plan("SELECT max(id), count(*) FROM (SELECT * FROM odd)");
  await plan("SELECT * EXCEPT (span) FROM odd");
  for (const sql of ["SELECT * FROM odd", "SELECT count(*) FROM (SELECT DISTINCT * FROM odd)"]) {
    expect((await failure(sql)).message).toContain("`span` cannot be read");
  }
});

test("text with tokens dropped, swapped or replaced is planned or refused, and never crashes", async () => {
  const tokens =
    `WITH w ( a ) AS ( VALUES 1 , 2 ) SELECT DISTINCT city , - shop AS s , count ( DISTINCT items ) FILTER (
    WHERE price BETWEEN 1 AND 2e0 ) , CASE WHEN grouping ( city ) IN ( 0 , NULL ) THEN array ( 'a' ) [ 0 ] END FROM
    sales t GROUP BY ROLLUP ( 1 , shop ) HAVING max ( t . price ) > CAST ( '1' AS DECIMAL ( 4 , 1 ) ) UNION ALL
    SELECT * , 1 , 2 , struct ( a ) . a FROM w ORDER BY 2 DESC LIMIT 3`.split(/\s+/);
  await plan(tokens.join(" "));
  let seed = 1;
  const place = (): number => {
    seed = (seed * 48271) % 2147483647;
    return seed % tokens.length;
  };
  for (let round = 0; round < 2000; round++) {
    const changed = [...tokens];
    changed.splice(place(), round % 3, ...(round % 2 === 0 ? [tokens[place()]] : []));
    const sql = changed.join(" ");
    await plan(sql).catch((error) => expect(error, sql).toMatchObject({ status: 400, position: { line: 1 } }));
  }
});

test.each([
  ['sum("PRICE")', ["Write the name in backticks: `PRICE`"]],
  ['count(DISTINCT "city")', ["Write the name in backticks: `city`"]],
  ['max_by(city, "price")', ["Write the name in backticks: `price`"]],
  ["regr_slope(price, city)", ["casts the STRING column `city`"]],
  ["max_by(city, length(city)), max_by(city, CAST(city AS INT))", []],
  ["avg(city)", ["casts the STRING column `city`"]],
  ["sum(price), max(city), count(city), count('x'), sum(CAST(city AS INT)), approx_count_distinct(city)", []],
])("what %s warns of", async (calls, texts) => {
  const { warnings } = await plan(`SELECT ${calls} FROM sales`);
  expect(warnings).toEqual(texts.map((text) => expect.stringContaining(text)));
});
