CREATE TEMPORARY VIEW t AS VALUES
  ('a', 1, 10), ('a', 2, 20), ('b', 1, 30), ('b', 1, 30), ('b', NULL, 5), (NULL, 3, NULL) AS t(k, x, y);

-- case: without FROM
SELECT 1 + 1 AS a WHERE true
-- columns: [["a", "int"]]
-- row: [2]

-- case: WHERE needs a boolean
SELECT * FROM t WHERE x
-- error: DATATYPE_MISMATCH

-- case: WHERE NULL
SELECT * FROM t WHERE NULL
-- error: DATATYPE_MISMATCH

-- case: WHERE with text
SELECT * FROM t WHERE 'true'
-- error: DATATYPE_MISMATCH

-- case: HAVING NULL
SELECT count(*) FROM t HAVING NULL
-- columns: [["count(1)", "bigint"]]

-- case: an aggregate in WHERE
SELECT * FROM t WHERE sum(x) > 1
-- error: INVALID_WHERE_CONDITION

-- case: DISTINCT
SELECT DISTINCT k, x FROM t
-- columns: [["k", "string"], ["x", "int"]]
-- row: ["a", 1]
-- row: ["a", 2]
-- row: ["b", 1]
-- row: ["b", null]
-- row: [null, 3]

-- case: DISTINCT over aggregates
SELECT DISTINCT count(x) FROM t GROUP BY k
-- columns: [["count(x)", "bigint"]]
-- row: [2]
-- row: [1]

-- case: DISTINCT over a map
SELECT DISTINCT map(1, 2)
-- error: UNSUPPORTED_FEATURE

-- case: ANSI: a filter outside guards an expression inside
SET spark.sql.ansi.enabled=true;
SELECT r FROM (SELECT 6 / id AS r, id FROM range(3)) WHERE id > 0
-- columns: [["r", "double"]]
-- row: [6.0]
-- row: [3.0]

-- case: ANSI: a column that nobody reads is not computed
SET spark.sql.ansi.enabled=true;
SELECT id FROM (SELECT 6 / id AS r, id FROM range(2))
-- columns: [["id", "bigint"]]
-- row: [0]
-- row: [1]

-- case: VALUES alone
VALUES (1, 'a'), (2L, NULL)
-- ordered
-- columns: [["col1", "bigint"], ["col2", "string"]]
-- row: [1, "a"]
-- row: [2, null]

-- case: VALUES of single values
SELECT * FROM VALUES 1, 2.5 AS v(a)
-- columns: [["a", "decimal(11,1)"]]
-- row: ["1.0"]
-- row: ["2.5"]

-- case: VALUES with rows of two lengths
VALUES (1, 2), (3)
-- error: INVALID_INLINE_TABLE

-- case: VALUES with text and a number
VALUES (1), ('a')
-- error: INVALID_INLINE_TABLE

-- case: ANSI: VALUES with text and a number
SET spark.sql.ansi.enabled=true;
VALUES (1), ('2')
-- error: INVALID_INLINE_TABLE

-- case: VALUES with a column
VALUES (x)
-- error: UNRESOLVED_COLUMN

-- case: ANSI: VALUES that fail
SET spark.sql.ansi.enabled=true;
VALUES (1), (1 / 0)
-- error: INVALID_INLINE_TABLE

-- case: VALUES with too few names
SELECT * FROM VALUES (1, 2) AS v(a)
-- error: INVALID_INLINE_TABLE

-- case: VALUES with too many names
SELECT * FROM VALUES (1, 2) AS v(a, b, c)
-- error: INVALID_INLINE_TABLE

-- case: a subquery with too few names
SELECT * FROM (SELECT 1, 2) AS v(a)
-- error: ASSIGNMENT_ARITY_MISMATCH

-- case: range
SELECT * FROM range(10, 0, -4) AS r(n)
-- ordered
-- columns: [["n", "bigint"]]
-- row: [10]
-- row: [6]
-- row: [2]

-- case: an empty range
SELECT count(*) FROM range(5, 1)
-- columns: [["count(1)", "bigint"]]
-- row: [0]

-- case: range with partitions and text
SELECT id FROM range('1', 3.9, 1, 7)
-- ordered
-- columns: [["id", "bigint"]]
-- row: [1]
-- row: [2]

-- case: range with too many names
SELECT * FROM range(1) AS r(a, b)
-- error: NUM_TABLE_VALUE_ALIASES_MISMATCH

-- case: range with step 0
SELECT * FROM range(1, 2, 0)
-- error: FAILED_FUNCTION_CALL

-- case: range of NULL
SELECT * FROM range(NULL)
-- error: UNEXPECTED_INPUT_TYPE

-- case: range without arguments
SELECT * FROM range()
-- error: WRONG_NUM_ARGS

-- case: an unknown table function
SELECT * FROM rang(1)
-- error: UNRESOLVABLE_TABLE_VALUED_FUNCTION

-- case: UNION ALL widens types
SELECT 1 AS a, 'x' AS b UNION ALL SELECT 2.5, 3 UNION ALL SELECT NULL, NULL
-- ordered
-- columns: [["a", "decimal(11,1)"], ["b", "string"]]
-- row: ["1.0", "x"]
-- row: ["2.5", "3"]
-- row: [null, null]

-- case: UNION removes repeats
SELECT x FROM t UNION SELECT 3 UNION ALL SELECT 3
-- columns: [["x", "int"]]
-- row: [1]
-- row: [2]
-- row: [3]
-- row: [null]
-- row: [3]

-- case: UNION widens step by step
SELECT 1 AS a UNION ALL SELECT 2.5 UNION ALL SELECT 'x'
-- columns: [["a", "string"]]
-- row: ["1.0"]
-- row: ["2.5"]
-- row: ["x"]

-- case: ORDER BY and LIMIT follow a whole UNION
SELECT x FROM t UNION ALL (SELECT y FROM t ORDER BY y DESC LIMIT 1) ORDER BY x DESC LIMIT 2
-- ordered
-- columns: [["x", "int"]]
-- row: [30]
-- row: [3]

-- case: a filter over a UNION of aggregates and rows
SELECT * FROM (SELECT k, sum(y) AS v FROM t GROUP BY k UNION ALL SELECT k, x FROM t) WHERE v > 2
-- columns: [["k", "string"], ["v", "bigint"]]
-- row: ["a", 30]
-- row: ["b", 65]
-- row: [null, 3]

-- case: UNION of two widths
SELECT 1 UNION ALL SELECT 1, 2
-- error: NUM_COLUMNS_MISMATCH

-- case: UNION without a common type
SELECT 1 UNION ALL SELECT array(1)
-- error: INCOMPATIBLE_COLUMN_TYPE

-- case: WITH, read twice
WITH a(n) AS (SELECT sum(x) FROM t), b AS (SELECT n + 1 AS n FROM a) SELECT * FROM a UNION ALL SELECT * FROM b
-- columns: [["n", "bigint"]]
-- row: [8]
-- row: [9]

-- case: WITH hides a view, but not from itself
WITH t AS (SELECT max(y) AS top FROM t) SELECT t.top FROM t
-- columns: [["top", "int"]]
-- row: [30]

-- case: an inner WITH comes first
WITH a AS (SELECT 1 AS v) SELECT * FROM (WITH a AS (SELECT 2 AS v) SELECT * FROM a) UNION ALL SELECT * FROM a
-- columns: [["v", "int"]]
-- row: [2]
-- row: [1]

-- case: WITH defines a name twice
WITH a AS (SELECT 1), A AS (SELECT 2) SELECT 1
-- error: DUPLICATED_CTE_NAMES

-- case: TABLE and a leading FROM
SELECT count(*) FROM (TABLE t UNION ALL FROM t SELECT *)
-- columns: [["count(1)", "bigint"]]
-- row: [12]

-- case: comments
SELECT /* a /* nested */ one */ 1 AS a
-- columns: [["a", "int"]]
-- row: [1]

-- case: VALUES ignores aliases
SELECT * FROM VALUES (1 AS a, 2), (3, 4 AS b)
-- columns: [["col1", "int"], ["col2", "int"]]
-- row: [1, 2]
-- row: [3, 4]

-- case: VALUES with a regular expression
VALUES ('a'), (regexp_replace('b', 'b+', 'c')), (repeat('d', 2)), ('e')
-- ordered
-- columns: [["col1", "string"]]
-- row: ["a"]
-- row: ["c"]
-- row: ["dd"]
-- row: ["e"]

-- case: ORDER BY a field that only the column has
SELECT 'z' AS s, s.x FROM (SELECT struct(x) AS s FROM t WHERE x > 1) ORDER BY s.x DESC
-- ordered
-- columns: [["s", "string"], ["x", "int"]]
-- row: ["z", 3]
-- row: ["z", 2]
