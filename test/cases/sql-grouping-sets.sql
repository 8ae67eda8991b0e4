CREATE TEMPORARY VIEW t AS VALUES
  ('a', 1, 10), ('a', 2, 20), ('b', 1, 30), ('b', 1, 30), ('b', NULL, 5), (NULL, 3, NULL) AS t(k, x, y);

-- case: ROLLUP
SELECT k, x, sum(y), grouping(k), grouping(x), grouping_id() FROM t GROUP BY ROLLUP(k, x)
-- columns: [["k", "string"], ["x", "int"], ["sum(y)", "bigint"], ["grouping(k)", "tinyint"], ["grouping(x)", "tinyint"], ["grouping_id()", "bigint"]]
-- row: ["a", 1, 10, 0, 0, 0]
-- row: ["a", 2, 20, 0, 0, 0]
-- row: ["b", 1, 60, 0, 0, 0]
-- row: ["a", null, 30, 0, 1, 1]
-- row: [null, null, 95, 1, 1, 3]
-- row: ["b", null, 65, 0, 1, 1]
-- row: ["b", null, 5, 0, 0, 0]
-- row: [null, 3, null, 0, 0, 0]
-- row: [null, null, null, 0, 1, 1]

-- case: CUBE
SELECT k, x, count(*), grouping_id(k, x), grouping__id FROM t GROUP BY CUBE(k, x)
-- columns: [["k", "string"], ["x", "int"], ["count(1)", "bigint"], ["grouping_id(k, x)", "bigint"], ["grouping__id", "bigint"]]
-- row: ["a", 1, 1, 0, 0]
-- row: ["a", 2, 1, 0, 0]
-- row: ["b", 1, 2, 0, 0]
-- row: ["a", null, 2, 1, 1]
-- row: [null, 1, 3, 2, 2]
-- row: [null, null, 6, 3, 3]
-- row: [null, 2, 1, 2, 2]
-- row: ["b", null, 3, 1, 1]
-- row: ["b", null, 1, 0, 0]
-- row: [null, null, 1, 2, 2]
-- row: [null, 3, 1, 0, 0]
-- row: [null, null, 1, 1, 1]
-- row: [null, 3, 1, 2, 2]

-- case: WITH ROLLUP and positions
SELECT k, x, count(*) FROM t GROUP BY 1, 2 WITH ROLLUP
-- columns: [["k", "string"], ["x", "int"], ["count(1)", "bigint"]]
-- row: ["a", 1, 1]
-- row: ["a", 2, 1]
-- row: ["b", 1, 2]
-- row: ["a", null, 2]
-- row: [null, null, 6]
-- row: ["b", null, 3]
-- row: ["b", null, 1]
-- row: [null, 3, 1]
-- row: [null, null, 1]

-- case: WITH CUBE and an alias
SELECT x % 2 AS odd, count(*) FROM t GROUP BY odd WITH CUBE
-- columns: [["odd", "int"], ["count(1)", "bigint"]]
-- row: [1, 4]
-- row: [0, 1]
-- row: [null, 6]
-- row: [null, 1]

-- case: GROUPING SETS
SELECT k, x, count(*) FROM t GROUP BY GROUPING SETS (k, (x), ())
-- columns: [["k", "string"], ["x", "int"], ["count(1)", "bigint"]]
-- row: ["a", null, 2]
-- row: [null, 1, 3]
-- row: [null, null, 6]
-- row: [null, 2, 1]
-- row: ["b", null, 3]
-- row: [null, null, 1]
-- row: [null, null, 1]
-- row: [null, 3, 1]

-- case: a list before the sets orders the bits
SELECT k, x, y, grouping_id() FROM t GROUP BY y, x, k GROUPING SETS ((k), (x))
-- columns: [["k", "string"], ["x", "int"], ["y", "int"], ["grouping_id()", "bigint"]]
-- row: ["a", null, null, 6]
-- row: [null, 1, null, 5]
-- row: [null, 2, null, 5]
-- row: ["b", null, null, 6]
-- row: [null, null, null, 5]
-- row: [null, null, null, 6]
-- row: [null, 3, null, 5]

-- case: a set outside that list
SELECT k, x, grouping_id() FROM t GROUP BY k GROUPING SETS ((k), (x))
-- columns: [["k", "string"], ["x", "int"], ["grouping_id()", "bigint"]]
-- row: ["a", null, 1]
-- row: [null, 1, 2]
-- row: [null, 2, 2]
-- row: ["b", null, 1]
-- row: [null, null, 2]
-- row: [null, null, 1]
-- row: [null, 3, 2]

-- case: a repeated set gives its rows twice
SELECT k, count(*), grouping_id() FROM t GROUP BY GROUPING SETS ((k), (k), ())
-- columns: [["k", "string"], ["count(1)", "bigint"], ["grouping_id()", "bigint"]]
-- row: ["a", 2, 0]
-- row: ["a", 2, 0]
-- row: ["b", 3, 0]
-- row: ["b", 3, 0]
-- row: [null, 6, 1]
-- row: [null, 1, 0]
-- row: [null, 1, 0]

-- case: a key beside a ROLLUP
SELECT k, x, count(*), grouping_id() FROM t GROUP BY k, ROLLUP(x)
-- columns: [["k", "string"], ["x", "int"], ["count(1)", "bigint"], ["grouping_id()", "bigint"]]
-- row: ["a", 1, 1, 0]
-- row: ["a", 2, 1, 0]
-- row: ["b", 1, 2, 0]
-- row: ["a", null, 2, 1]
-- row: ["b", null, 3, 1]
-- row: ["b", null, 1, 0]
-- row: [null, 3, 1, 0]
-- row: [null, null, 1, 1]

-- case: a key after a ROLLUP
SELECT k, x, count(*), grouping_id() FROM t GROUP BY ROLLUP(x), k
-- columns: [["k", "string"], ["x", "int"], ["count(1)", "bigint"], ["grouping_id()", "bigint"]]
-- row: ["a", 1, 1, 0]
-- row: ["a", 2, 1, 0]
-- row: ["b", 1, 2, 0]
-- row: ["a", null, 2, 2]
-- row: ["b", null, 3, 2]
-- row: ["b", null, 1, 0]
-- row: [null, 3, 1, 0]
-- row: [null, null, 1, 2]

-- case: nested and combined
SELECT k, x, count(*), grouping_id() FROM t WHERE y > 10 GROUP BY GROUPING SETS (ROLLUP(k), GROUPING SETS ((x))), CUBE(x)
-- columns: [["k", "string"], ["x", "int"], ["count(1)", "bigint"], ["grouping_id()", "bigint"]]
-- row: ["a", 2, 1, 0]
-- row: ["b", 1, 2, 0]
-- row: ["a", null, 1, 1]
-- row: [null, 2, 1, 2]
-- row: [null, null, 3, 3]
-- row: [null, 2, 1, 2]
-- row: [null, 2, 1, 2]
-- row: ["b", null, 2, 1]
-- row: [null, 1, 2, 2]
-- row: [null, 1, 2, 2]
-- row: [null, 1, 2, 2]

-- case: keys that go together
SELECT k, x, y, count(*) FROM t GROUP BY ROLLUP((k, x), y)
-- columns: [["k", "string"], ["x", "int"], ["y", "int"], ["count(1)", "bigint"]]
-- row: ["a", 1, 10, 1]
-- row: ["a", 2, 20, 1]
-- row: ["b", 1, 30, 2]
-- row: ["a", 1, null, 1]
-- row: [null, null, null, 6]
-- row: ["a", 2, null, 1]
-- row: ["b", 1, null, 2]
-- row: ["b", null, 5, 1]
-- row: ["b", null, null, 1]
-- row: [null, 3, null, 1]
-- row: [null, 3, null, 1]

-- case: an aggregate sees a key that its set leaves out
SELECT x, sum(x), x + 1 FROM t GROUP BY ROLLUP(x)
-- columns: [["x", "int"], ["sum(x)", "bigint"], ["(x + 1)", "int"]]
-- row: [1, 3, 2]
-- row: [2, 2, 3]
-- row: [3, 3, 4]
-- row: [null, 8, null]
-- row: [null, null, null]

-- case: a constant key
SELECT 'c' AS c, count(*) FROM t GROUP BY ROLLUP(c)
-- columns: [["c", "string"], ["count(1)", "bigint"]]
-- row: ["c", 6]
-- row: [null, 6]

-- case: over no rows
SELECT k, count(*) FROM t WHERE y > 100 GROUP BY ROLLUP(k)
-- columns: [["k", "string"], ["count(1)", "bigint"]]

-- case: only the empty set
SELECT count(*) FROM t GROUP BY GROUPING SETS (())
-- columns: [["count(1)", "bigint"]]
-- row: [6]

-- case: only the empty set, over no rows
SELECT count(*) FROM t WHERE y > 100 GROUP BY GROUPING SETS (())
-- columns: [["count(1)", "bigint"]]
-- row: [0]

-- case: a filter above does not reach the rows
SELECT * FROM (SELECT k, count(*) FROM t GROUP BY ROLLUP(k)) WHERE k IS NULL
-- columns: [["k", "string"], ["count(1)", "bigint"]]
-- row: [null, 6]
-- row: [null, 1]

-- case: first and last keep table order
SELECT x, first(y), last(y) FROM t GROUP BY ROLLUP(x)
-- columns: [["x", "int"], ["first(y)", "int"], ["last(y)", "int"]]
-- row: [1, 10, 30]
-- row: [2, 20, 20]
-- row: [3, null, null]
-- row: [null, 10, null]
-- row: [null, 5, 5]

-- case: grouping of what is no key
SELECT grouping(y) FROM t GROUP BY ROLLUP(k)
-- error: GROUPING_COLUMN_MISMATCH

-- case: grouping_id in another order
SELECT grouping_id(x, k) FROM t GROUP BY ROLLUP(k, x)
-- error: GROUPING_ID_COLUMN_MISMATCH

-- case: grouping without sets
SELECT grouping(k) FROM t GROUP BY k
-- error: UNSUPPORTED_GROUPING_EXPRESSION

-- case: grouping without GROUP BY
SELECT grouping_id() FROM t
-- error: UNSUPPORTED_GROUPING_EXPRESSION

-- case: grouping in WHERE
SELECT k FROM t WHERE grouping(k) = 0 GROUP BY ROLLUP(k)
-- error: UNSUPPORTED_GROUPING_EXPRESSION

-- case: grouping in HAVING
SELECT k, x, sum(y) FROM t GROUP BY CUBE(k, x) HAVING grouping(x) = 1
-- columns: [["k", "string"], ["x", "int"], ["sum(y)", "bigint"]]
-- row: ["a", null, 30]
-- row: [null, null, 95]
-- row: ["b", null, 65]
-- row: [null, null, null]

-- case: grouping in ORDER BY
SELECT k, sum(y) FROM t GROUP BY ROLLUP(k) ORDER BY grouping_id() DESC, k
-- ordered
-- columns: [["k", "string"], ["sum(y)", "bigint"]]
-- row: [null, 95]
-- row: [null, null]
-- row: ["a", 30]
-- row: ["b", 65]

-- case: ORDER BY the generated name of a key
SELECT count(*) FROM t WHERE x > 0 GROUP BY ROLLUP(x * 2) ORDER BY `(x * 2)`
-- ordered
-- columns: [["count(1)", "bigint"]]
-- row: [5]
-- row: [3]
-- row: [1]
-- row: [1]

-- case: grouping_id of the empty set
SELECT grouping_id() FROM t GROUP BY GROUPING SETS (())
-- columns: [["grouping_id()", "bigint"]]
-- row: [0]

-- case: the empty set twice, over no rows
SELECT count(*) FROM t WHERE y > 100 GROUP BY GROUPING SETS ((), ())
-- columns: [["count(1)", "bigint"]]
