CREATE TEMPORARY VIEW t AS VALUES
  ('a', 1, 10), ('a', 2, 20), ('b', 1, 30), ('b', 1, 30), ('b', NULL, 5), (NULL, 3, NULL) AS t(k, x, y);

-- case: a column
SELECT k, count(*), sum(y) FROM t GROUP BY k
-- columns: [["k", "string"], ["count(1)", "bigint"], ["sum(y)", "bigint"]]
-- row: ["a", 2, 30]
-- row: ["b", 3, 65]
-- row: [null, 1, null]

-- case: no aggregate
SELECT k FROM t GROUP BY k, x
-- columns: [["k", "string"]]
-- row: ["a"]
-- row: ["a"]
-- row: ["b"]
-- row: ["b"]
-- row: [null]

-- case: an expression, in either order
SELECT 1 + x, (x + 1) * 2, count(*) FROM t GROUP BY x + 1
-- columns: [["(1 + x)", "int"], ["((x + 1) * 2)", "int"], ["count(1)", "bigint"]]
-- row: [2, 4, 3]
-- row: [3, 6, 1]
-- row: [4, 8, 1]
-- row: [null, null, 1]

-- case: a part of a key
SELECT x FROM t GROUP BY x + 1
-- error: MISSING_AGGREGATION

-- case: a position and an alias
SELECT k, x % 2 AS odd, count(*) FROM t GROUP BY 1, odd
-- columns: [["k", "string"], ["odd", "int"], ["count(1)", "bigint"]]
-- row: ["a", 1, 1]
-- row: ["a", 0, 1]
-- row: ["b", 1, 2]
-- row: ["b", null, 1]
-- row: [null, 1, 1]

-- case: an alias inside an expression
SELECT x % 2 + 1 AS z, count(*) FROM t GROUP BY z, z + 1
-- columns: [["z", "int"], ["count(1)", "bigint"]]
-- row: [2, 4]
-- row: [1, 1]
-- row: [null, 1]

-- case: a column comes before an alias
SELECT x % 2 AS x, count(*) FROM t GROUP BY x
-- columns: [["x", "int"], ["count(1)", "bigint"]]
-- row: [1, 3]
-- row: [0, 1]
-- row: [1, 1]
-- row: [null, 1]

-- case: a constant
SELECT 'c' AS c, count(*) FROM t GROUP BY c
-- columns: [["c", "string"], ["count(1)", "bigint"]]
-- row: ["c", 6]

-- case: a constant over no rows
SELECT count(*) FROM t WHERE false GROUP BY 'c'
-- columns: [["count(1)", "bigint"]]

-- case: no key over no rows
SELECT count(*), sum(x), 7 FROM t WHERE false
-- columns: [["count(1)", "bigint"], ["sum(x)", "bigint"], ["7", "int"]]
-- row: [0, null, 7]

-- case: a position with a star
SELECT * FROM t GROUP BY 1, 2, 3
-- error: STAR_GROUP_BY_POS

-- case: a position out of range
SELECT k FROM t GROUP BY 2
-- error: GROUP_BY_POS_OUT_OF_RANGE

-- case: the position of an aggregate
SELECT sum(x) FROM t GROUP BY 1
-- error: GROUP_BY_POS_AGGREGATE

-- case: an aggregate as a key
SELECT 1 FROM t GROUP BY sum(x)
-- error: GROUP_BY_AGGREGATE

-- case: an aggregate inside another
SELECT sum(max(x)) FROM t
-- error: NESTED_AGGREGATE_FUNCTION

-- case: a column that is no key
SELECT k, x FROM t GROUP BY k
-- error: MISSING_AGGREGATION

-- case: a column without GROUP BY
SELECT k, sum(x) FROM t
-- error: MISSING_GROUP_BY

-- case: ALL
SELECT k, x + 1, sum(y) + 1 FROM t GROUP BY ALL
-- columns: [["k", "string"], ["(x + 1)", "int"], ["(sum(y) + 1)", "bigint"]]
-- row: ["a", 2, 11]
-- row: ["a", 3, 21]
-- row: ["b", 2, 61]
-- row: ["b", null, 6]
-- row: [null, 4, null]

-- case: ALL without a key
SELECT sum(y) FROM t WHERE false GROUP BY ALL
-- columns: [["sum(y)", "bigint"]]
-- row: [null]

-- case: ALL cannot infer
SELECT x + sum(y) FROM t GROUP BY ALL
-- error: UNRESOLVED_ALL_IN_GROUP_BY

-- case: ALL with a key beside an aggregate
SELECT x, x + sum(y) FROM t GROUP BY ALL
-- columns: [["x", "int"], ["(x + sum(y))", "bigint"]]
-- row: [1, 71]
-- row: [2, 22]
-- row: [3, null]
-- row: [null, null]

-- case: NaN and both zeros
SELECT v, count(*) FROM VALUES (0D), (-0D), (double('NaN')), (double('NaN')) AS d(v) GROUP BY v
-- columns: [["v", "double"], ["count(1)", "bigint"]]
-- row: [0.0, 2]
-- row: ["NaN", 2]

-- case: a struct, and its field
SELECT s.x, count(*) FROM (SELECT struct(k, x) AS s FROM t) GROUP BY s
-- columns: [["x", "int"], ["count(1)", "bigint"]]
-- row: [1, 1]
-- row: [2, 1]
-- row: [1, 2]
-- row: [null, 1]
-- row: [3, 1]

-- case: an array
SELECT array(x, 1), count(*) FROM t GROUP BY 1
-- columns: [["array(x, 1)", "array<int>"], ["count(1)", "bigint"]]
-- row: [[1, 1], 3]
-- row: [[2, 1], 1]
-- row: [[null, 1], 1]
-- row: [[3, 1], 1]

-- case: maps with the same entries in another order
SELECT count(*) FROM VALUES (map(1, 2, 3, 4)), (map(3, 4, 1, 2)), (map(1, 2)) AS v(m) GROUP BY m
-- columns: [["count(1)", "bigint"]]
-- row: [2]
-- row: [1]

-- case: maps inside other types
SELECT count(*) FROM VALUES (array(map(1, 2, 3, 4))), (array(map(3, 4, 1, 2))) AS v(m) GROUP BY m
-- columns: [["count(1)", "bigint"]]
-- row: [2]

-- case: a row of keys
SELECT k, x, count(*) FROM t GROUP BY (k, x)
-- error: MISSING_AGGREGATION

-- case: no keys in parentheses
SELECT count(*) FROM t GROUP BY ()
-- error: PARSE_SYNTAX_ERROR

-- case: HAVING an aggregate that is not selected
SELECT k FROM t GROUP BY k HAVING sum(y) > 30
-- columns: [["k", "string"]]
-- row: ["b"]

-- case: HAVING an alias
SELECT k, sum(y) AS total FROM t GROUP BY k HAVING total > 30
-- columns: [["k", "string"], ["total", "bigint"]]
-- row: ["b", 65]

-- case: HAVING an alias with a column's name
SELECT k, sum(y) AS y FROM t GROUP BY k HAVING y > 30 AND max(y) = 30
-- columns: [["k", "string"], ["y", "bigint"]]
-- row: ["b", 65]

-- case: HAVING prefers a key to an alias
SELECT sum(y) AS x FROM t GROUP BY x HAVING x = 1
-- columns: [["x", "bigint"]]
-- row: [70]

-- case: HAVING a key that is an expression
SELECT x + 1 AS x FROM t GROUP BY x + 1 HAVING x + 1 = 2
-- columns: [["x", "int"]]
-- row: [2]

-- case: HAVING the alias of such a key
SELECT x + 1 AS x FROM t GROUP BY x + 1 HAVING x = 2
-- columns: [["x", "int"]]
-- row: [2]

-- case: HAVING a column that is no key
SELECT k FROM t GROUP BY k HAVING y > 1
-- error: UNRESOLVED_COLUMN

-- case: HAVING without GROUP BY
SELECT 1 FROM t HAVING count(*) = 6
-- columns: [["1", "int"]]
-- row: [1]

-- case: HAVING alone makes one group
SELECT 1 FROM t HAVING true
-- columns: [["1", "int"]]
-- row: [1]

-- case: ANSI: HAVING guards the select list
SET spark.sql.ansi.enabled=true;
SELECT k, 6 / count(y) FROM t GROUP BY k HAVING count(y) > 0
-- columns: [["k", "string"], ["(6 / count(y))", "double"]]
-- row: ["a", 3.0]
-- row: ["b", 2.0]

-- case: ORDER BY an aggregate that is not selected
SELECT k FROM t GROUP BY k ORDER BY sum(y) DESC
-- ordered
-- columns: [["k", "string"]]
-- row: ["b"]
-- row: ["a"]
-- row: [null]

-- case: ORDER BY a key that is not selected
SELECT sum(y) FROM t GROUP BY k HAVING count(*) > 1 ORDER BY k DESC
-- ordered
-- columns: [["sum(y)", "bigint"]]
-- row: [65]
-- row: [30]

-- case: ORDER BY an alias and an aggregate
SELECT k, sum(y) AS total FROM t GROUP BY k ORDER BY total / count(*)
-- ordered
-- columns: [["k", "string"], ["total", "bigint"]]
-- row: [null, null]
-- row: ["a", 30]
-- row: ["b", 65]

-- case: ORDER BY a column that is no key
SELECT k FROM t GROUP BY k ORDER BY y
-- error: UNRESOLVED_COLUMN

-- case: an aggregate of aggregates
SELECT avg(total), count(*) FROM (SELECT k, sum(y) AS total FROM t GROUP BY k)
-- columns: [["avg(total)", "double"], ["count(1)", "bigint"]]
-- row: [47.5, 3]

-- case: the one row of an aggregate that nobody reads
SELECT count(*) FROM (SELECT sum(y) FROM t WHERE false)
-- columns: [["count(1)", "bigint"]]
-- row: [1]

-- case: FILTER keeps every group
SELECT k, count(*) FILTER (WHERE y > 20), sum(y) FILTER (WHERE NOT x = 1) FROM t GROUP BY k
-- columns: [["k", "string"], ["count(1) FILTER (WHERE (y > 20))", "bigint"], ["sum(y) FILTER (WHERE (NOT (x = 1)))", "bigint"]]
-- row: ["a", 0, 20]
-- row: ["b", 2, null]
-- row: [null, 0, null]

-- case: ANSI: FILTER guards the argument
SET spark.sql.ansi.enabled=true;
SELECT sum(6 / id) FILTER (WHERE id <> 0) FROM range(3)
-- columns: [["sum((6 / id)) FILTER (WHERE (NOT (id = 0)))", "double"]]
-- row: [9.0]

-- case: FILTER on a scalar function
SELECT abs(x) FILTER (WHERE true) FROM t
-- error: INVALID_SQL_SYNTAX

-- case: DISTINCT in a scalar function
SELECT abs(DISTINCT x) FROM t
-- error: INVALID_SQL_SYNTAX

-- case: count of a table's star
SELECT count(t.*) FROM t
-- error: INVALID_USAGE_OF_STAR_WITH_TABLE_IDENTIFIER_IN_COUNT

-- case: count of nothing
SELECT count() FROM t
-- error: WRONG_NUM_ARGS

-- case: HAVING a number
SELECT k FROM t GROUP BY k HAVING count(*) - 1
-- columns: [["k", "string"]]
-- row: ["a"]
-- row: ["b"]

-- case: HAVING a field that only the alias has
SELECT named_struct('n', count(*)) AS k FROM t GROUP BY k HAVING k.n > 2
-- columns: [["k", "struct<n:bigint>"]]
-- row: [{"n": 3}]

-- case: the select list is checked before HAVING
SELECT x FROM t HAVING x > 0
-- error: MISSING_GROUP_BY

-- case: ORDER BY an aggregate of a column with an alias's name
SELECT k, sum(y) AS y FROM t GROUP BY k ORDER BY sum(y)
-- ordered
-- source: exact arithmetic; Spark fails with MISSING_ATTRIBUTES
-- columns: [["k", "string"], ["y", "bigint"]]
-- row: [null, null]
-- row: ["a", 30]
-- row: ["b", 65]
