CREATE TEMPORARY VIEW t AS VALUES
  ('a', 1, 10), ('a', 2, 20), ('b', 1, 30), ('b', 1, 30), ('b', NULL, 5), (NULL, 3, NULL) AS t(k, x, y);

-- case: NULLs sort first, and last when descending
SELECT k, x FROM t ORDER BY k, x DESC
-- ordered
-- columns: [["k", "string"], ["x", "int"]]
-- row: [null, 3]
-- row: ["a", 2]
-- row: ["a", 1]
-- row: ["b", 1]
-- row: ["b", 1]
-- row: ["b", null]

-- case: NULLS FIRST and LAST
SELECT k, x FROM t ORDER BY k NULLS LAST, x DESC NULLS FIRST
-- ordered
-- columns: [["k", "string"], ["x", "int"]]
-- row: ["a", 2]
-- row: ["a", 1]
-- row: ["b", null]
-- row: ["b", 1]
-- row: ["b", 1]
-- row: [null, 3]

-- case: ORDER BY a position
SELECT y, k FROM t ORDER BY 2 DESC, 1
-- ordered
-- columns: [["y", "int"], ["k", "string"]]
-- row: [5, "b"]
-- row: [30, "b"]
-- row: [30, "b"]
-- row: [10, "a"]
-- row: [20, "a"]
-- row: [null, null]

-- case: ORDER BY a position out of range
SELECT y FROM t ORDER BY 2
-- error: ORDER_BY_POS_OUT_OF_RANGE

-- case: ORDER BY a constant
SELECT y FROM t ORDER BY 'a', 1 + 1, y
-- ordered
-- columns: [["y", "int"]]
-- row: [null]
-- row: [5]
-- row: [10]
-- row: [20]
-- row: [30]
-- row: [30]

-- case: ORDER BY a column that is not selected
SELECT k FROM t ORDER BY y DESC
-- ordered
-- columns: [["k", "string"]]
-- row: ["b"]
-- row: ["b"]
-- row: ["a"]
-- row: ["a"]
-- row: ["b"]
-- row: [null]

-- case: ORDER BY prefers an alias
SELECT -y AS y FROM t ORDER BY y
-- ordered
-- columns: [["y", "int"]]
-- row: [null]
-- row: [-30]
-- row: [-30]
-- row: [-20]
-- row: [-10]
-- row: [-5]

-- case: ORDER BY a qualified column passes the alias
SELECT -y AS y FROM t ORDER BY t.y
-- ordered
-- columns: [["y", "int"]]
-- row: [null]
-- row: [-5]
-- row: [-10]
-- row: [-20]
-- row: [-30]
-- row: [-30]

-- case: ORDER BY an alias and a column together
SELECT x AS a FROM t WHERE x > 0 AND y > 0 ORDER BY y - a * 15
-- ordered
-- columns: [["a", "int"]]
-- row: [2]
-- row: [1]
-- row: [1]
-- row: [1]

-- case: ORDER BY ALL
SELECT x, y FROM t ORDER BY ALL DESC
-- ordered
-- columns: [["x", "int"], ["y", "int"]]
-- row: [3, null]
-- row: [2, 20]
-- row: [1, 30]
-- row: [1, 30]
-- row: [1, 10]
-- row: [null, 5]

-- case: ORDER BY a column named all
SELECT x, -y AS all FROM t ORDER BY all
-- ordered
-- columns: [["x", "int"], ["all", "int"]]
-- row: [3, null]
-- row: [1, -30]
-- row: [1, -30]
-- row: [2, -20]
-- row: [1, -10]
-- row: [null, -5]

-- case: ORDER BY a hidden column named all
SELECT x FROM (SELECT x, -y AS all FROM t) ORDER BY all
-- ordered
-- columns: [["x", "int"]]
-- row: [3]
-- row: [1]
-- row: [1]
-- row: [2]
-- row: [1]
-- row: [null]

-- case: ORDER BY an ambiguous alias
SELECT x AS a, y AS a FROM t ORDER BY a
-- error: UNRESOLVED_COLUMN

-- case: ORDER BY a map
SELECT x FROM t ORDER BY map(1, x)
-- error: DATATYPE_MISMATCH

-- case: ORDER BY an aggregate without aggregation
SELECT x FROM t ORDER BY sum(x)
-- error: UNSUPPORTED_EXPR_FOR_OPERATOR

-- case: DISTINCT, ordered by an expression of its columns
SELECT DISTINCT x FROM t ORDER BY -x
-- ordered
-- columns: [["x", "int"]]
-- row: [null]
-- row: [3]
-- row: [2]
-- row: [1]

-- case: DISTINCT, ordered by a qualified column
SELECT DISTINCT x FROM t ORDER BY t.x
-- ordered
-- columns: [["x", "int"]]
-- row: [null]
-- row: [1]
-- row: [2]
-- row: [3]

-- case: DISTINCT, ordered by a column that it drops
SELECT DISTINCT x FROM t ORDER BY y
-- error: UNRESOLVED_COLUMN

-- case: LIMIT and OFFSET
SELECT id FROM range(10) ORDER BY id DESC LIMIT 1 + 2 OFFSET 2
-- ordered
-- columns: [["id", "bigint"]]
-- row: [7]
-- row: [6]
-- row: [5]

-- case: OFFSET alone
SELECT id FROM range(5) ORDER BY id LIMIT ALL OFFSET 3
-- ordered
-- columns: [["id", "bigint"]]
-- row: [3]
-- row: [4]

-- case: LIMIT 0
SELECT * FROM t LIMIT 0
-- columns: [["k", "string"], ["x", "int"], ["y", "int"]]

-- case: a filter stays above a limit
SELECT * FROM (SELECT id FROM range(10) ORDER BY id LIMIT 4) WHERE id % 2 = 1
-- columns: [["id", "bigint"]]
-- row: [1]
-- row: [3]

-- case: rows are counted above a limit
SELECT count(*) FROM (SELECT * FROM t LIMIT 4)
-- columns: [["count(1)", "bigint"]]
-- row: [4]

-- case: rows are counted above a sort
SELECT count(*) FROM (SELECT * FROM t ORDER BY y)
-- columns: [["count(1)", "bigint"]]
-- row: [6]

-- case: a negative LIMIT
SELECT * FROM t LIMIT -1
-- error: INVALID_LIMIT_LIKE_EXPRESSION

-- case: LIMIT NULL
SELECT * FROM t LIMIT CAST(NULL AS INT)
-- error: INVALID_LIMIT_LIKE_EXPRESSION

-- case: a fraction as LIMIT
SELECT * FROM t LIMIT 1.5
-- error: INVALID_LIMIT_LIKE_EXPRESSION

-- case: a column as LIMIT
SELECT * FROM t LIMIT x
-- error: INVALID_LIMIT_LIKE_EXPRESSION
