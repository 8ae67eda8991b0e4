CREATE TEMPORARY VIEW t AS VALUES
  ('a', 1, 10), ('a', 2, 20), ('b', 1, 30), ('b', 1, 30), ('b', NULL, 5), (NULL, 3, NULL) AS t(k, x, y);

-- case: one
SELECT count(DISTINCT x), sum(DISTINCT x), avg(DISTINCT x) FROM t
-- columns: [["count(DISTINCT x)", "bigint"], ["sum(DISTINCT x)", "bigint"], ["avg(DISTINCT x)", "double"]]
-- row: [3, 6, 2.0]

-- case: several, with plain aggregates beside them
SELECT k, count(DISTINCT x), sum(DISTINCT y), count(*), avg(y), max(x) FROM t GROUP BY k
-- columns: [["k", "string"], ["count(DISTINCT x)", "bigint"], ["sum(DISTINCT y)", "bigint"], ["count(1)", "bigint"], ["avg(y)", "double"], ["max(x)", "int"]]
-- row: ["a", 2, 30, 2, 15.0, 2]
-- row: ["b", 1, 35, 3, 21.666666666666668, 1]
-- row: [null, 1, null, 1, null, 3]

-- case: of several columns
SELECT count(DISTINCT k, x), count(DISTINCT x, k), count(DISTINCT *), corr(DISTINCT x, y) FROM t
-- columns: [["count(DISTINCT k, x)", "bigint"], ["count(DISTINCT x, k)", "bigint"], ["count(DISTINCT k, x, y)", "bigint"], ["corr(DISTINCT x, y)", "double"]]
-- row: [3, 3, 3, 0.0]

-- case: of a key
SELECT k, count(DISTINCT k) FROM t GROUP BY k
-- columns: [["k", "string"], ["count(DISTINCT k)", "bigint"]]
-- row: ["a", 1]
-- row: ["b", 1]
-- row: [null, 0]

-- case: of a constant
SELECT count(DISTINCT 1), sum(DISTINCT 2), count(DISTINCT NULL), count(DISTINCT x) FROM t
-- columns: [["count(DISTINCT 1)", "bigint"], ["sum(DISTINCT 2)", "bigint"], ["count(DISTINCT NULL)", "bigint"], ["count(DISTINCT x)", "bigint"]]
-- row: [1, 2, 0, 3]

-- case: over no rows
SELECT count(DISTINCT 1), count(DISTINCT x), sum(DISTINCT y), count(*) FROM t WHERE y > 100
-- columns: [["count(DISTINCT 1)", "bigint"], ["count(DISTINCT x)", "bigint"], ["sum(DISTINCT y)", "bigint"], ["count(1)", "bigint"]]
-- row: [0, 0, null, 0]

-- case: grouped, over no rows
SELECT k, count(DISTINCT x), count(*) FROM t WHERE y > 100 GROUP BY k
-- columns: [["k", "string"], ["count(DISTINCT x)", "bigint"], ["count(1)", "bigint"]]

-- case: with FILTER, every group stays
SELECT k, count(DISTINCT x) FILTER (WHERE y > 20) FROM t GROUP BY k
-- columns: [["k", "string"], ["count(DISTINCT x) FILTER (WHERE (y > 20))", "bigint"]]
-- row: ["a", 0]
-- row: ["b", 1]
-- row: [null, 0]

-- case: with several filters
SELECT k, sum(DISTINCT y) FILTER (WHERE x = 1), sum(DISTINCT y), count(*) FILTER (WHERE x > 1) FROM t GROUP BY k
-- columns: [["k", "string"], ["sum(DISTINCT y) FILTER (WHERE (x = 1))", "bigint"], ["sum(DISTINCT y)", "bigint"], ["count(1) FILTER (WHERE (x > 1))", "bigint"]]
-- row: ["a", 10, 30, 1]
-- row: ["b", 30, 35, 0]
-- row: [null, null, null, 1]

-- case: beside first and last, which keep table order
SELECT count(DISTINCT v), first(v), last(v), collect_list(v) FROM VALUES (2), (1), (2), (3), (1) AS o(v)
-- source: the order of the rows, which Spark does not keep
-- columns: [["count(DISTINCT v)", "bigint"], ["first(v)", "int"], ["last(v)", "int"], ["collect_list(v)", "array<int>"]]
-- row: [3, 2, 1, [2, 1, 2, 3, 1]]

-- case: in a percentile
SELECT percentile(DISTINCT y, 0.5), percentile(y, 0.5) FROM t
-- columns: [["percentile(DISTINCT y, 0.5, 1)", "double"], ["percentile(y, 0.5, 1)", "double"]]
-- row: [15.0, 20.0]

-- case: of NaN and both zeros
SELECT count(DISTINCT v) FROM VALUES (0D), (-0D), (double('NaN')), (double('NaN')) AS d(v)
-- columns: [["count(DISTINCT v)", "bigint"]]
-- row: [2]

-- case: of structs, where a NULL field counts
SELECT count(DISTINCT (k, x)) FROM t
-- columns: [["count(DISTINCT named_struct(k, k, x, x))", "bigint"]]
-- row: [5]

-- case: of maps
SELECT count(DISTINCT m) FROM VALUES (map(1, 2, 3, 4)), (map(3, 4, 1, 2)) AS v(m)
-- columns: [["count(DISTINCT m)", "bigint"]]
-- row: [1]

-- case: with ROLLUP
SELECT k, count(DISTINCT x), count(DISTINCT k), sum(y) FROM t GROUP BY ROLLUP(k)
-- columns: [["k", "string"], ["count(DISTINCT x)", "bigint"], ["count(DISTINCT k)", "bigint"], ["sum(y)", "bigint"]]
-- row: ["a", 2, 1, 30]
-- row: ["b", 1, 1, 65]
-- row: [null, 3, 2, 95]
-- row: [null, 1, 0, null]

-- case: one that nobody reads
SELECT k, n FROM (SELECT k, count(DISTINCT x) AS d, count(*) AS n FROM t GROUP BY k)
-- columns: [["k", "string"], ["n", "bigint"]]
-- row: ["a", 2]
-- row: ["b", 3]
-- row: [null, 1]

-- case: in HAVING
SELECT k FROM t GROUP BY k HAVING count(DISTINCT y) > 0
-- columns: [["k", "string"]]
-- row: ["a"]
-- row: ["b"]

-- case: in ORDER BY
SELECT k FROM t GROUP BY k ORDER BY count(DISTINCT x), k
-- ordered
-- columns: [["k", "string"]]
-- row: [null]
-- row: ["b"]
-- row: ["a"]
