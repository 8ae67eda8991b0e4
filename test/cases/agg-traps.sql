-- case: a sum of tenths
SELECT sum(x) FROM VALUES (0.1D), (0.2D), (0.3D) AS v(x)
-- columns: [["sum(x)", "double"]]
-- row: [0.6000000000000001]

-- case: variance far from zero
SELECT var_samp(x) FROM VALUES (1000000001), (1000000002), (1000000003) AS v(x)
-- columns: [["var_samp(x)", "double"]]
-- row: [1.0]

-- case: variance of a constant is exactly 0
SELECT var_pop(5.4D) = 0, var_pop(0.9D) = 0, corr(5.4D, id) FROM range(0, 6)
-- columns: [["(var_pop(5.4) = 0)", "boolean"], ["(var_pop(0.9) = 0)", "boolean"], ["corr(5.4, id)", "double"]]
-- row: [true, true, null]

-- case: zeros and NaNs group together
SELECT x, count(*) FROM VALUES (0D), (-0.0D), (double('NaN')), (double('NaN')) AS v(x) GROUP BY x
-- columns: [["x", "double"], ["count(1)", "bigint"]]
-- row: [0.0, 2]
-- row: ["NaN", 2]

-- case: zeros count once
SELECT approx_count_distinct(x), size(collect_set(x)), count(DISTINCT x) FROM VALUES (0D), (-0.0D) AS v(x)
-- columns: [["approx_count_distinct(x)", "bigint"], ["size(collect_set(x))", "int"], ["count(DISTINCT x)", "bigint"]]
-- row: [1, 1, 1]

-- case: a decimal sum that leaves its range and comes back
SELECT sum(CAST(x AS DECIMAL(38,38))) FROM VALUES (0.7), (0.7), (-0.7) AS v(x)
-- columns: [["sum(CAST(x AS DECIMAL(38,38)))", "decimal(38,38)"]]
-- row: ["0.70000000000000000000000000000000000000"]

-- case: a decimal sum that overflows in the merge
SELECT sum(x) FROM VALUES (99999999999999999999999999999999999999BD), (1BD) AS v(x)
-- columns: [["sum(x)", "decimal(38,0)"]]
-- row: [null]

-- case: a decimal sum that overflows in the merge under ANSI
SET spark.sql.ansi.enabled=true;
SELECT sum(x) FROM VALUES (99999999999999999999999999999999999999BD), (1BD) AS v(x)
-- error: ARITHMETIC_OVERFLOW

-- case: an overflowed try_sum is not an empty one
SELECT try_sum(x) FROM VALUES (9223372036854775807L), (1L), (5L) AS v(x)
-- columns: [["try_sum(x)", "bigint"]]
-- row: [null]

-- case: avg of no decimals under ANSI
SET spark.sql.ansi.enabled=true;
SELECT avg(x) FILTER (WHERE k = 0), avg(x) FILTER (WHERE k = 1), avg(x) FROM VALUES (1, NULL), (2, 2.0), (2, 4.0) AS v(k, x)
-- columns: [["avg(x) FILTER (WHERE (k = 0))", "decimal(6,5)"], ["avg(x) FILTER (WHERE (k = 1))", "decimal(6,5)"], ["avg(x)", "decimal(6,5)"]]
-- row: [null, null, "3.00000"]

-- case: a NULL filter rejects its row
SELECT sum(v) FILTER (WHERE NOT f) FROM VALUES (4, false), (9, NULL) AS t(v, f)
-- columns: [["sum(v) FILTER (WHERE (NOT f))", "bigint"]]
-- row: [4]

-- case: a group that the filter empties is listed
SELECT k, count(v) FILTER (WHERE v > 5), sum(v) FILTER (WHERE v > 5) FROM VALUES (1, 4), (2, 9) AS t(k, v) GROUP BY k
-- columns: [["k", "int"], ["count(v) FILTER (WHERE (v > 5))", "bigint"], ["sum(v) FILTER (WHERE (v > 5))", "bigint"]]
-- row: [1, 0, null]
-- row: [2, 1, 9]

-- case: rejected rows are not evaluated
SET spark.sql.ansi.enabled=true;
SELECT sum(6 / v) FILTER (WHERE v <> 0) FROM VALUES (0), (3) AS t(v)
-- columns: [["sum((6 / v)) FILTER (WHERE (NOT (v = 0)))", "double"]]
-- row: [2.0]

-- case: NaN is above every number
SELECT count(*) FROM VALUES (1D), (double('NaN')) AS v(x) WHERE x > 5
-- columns: [["count(1)", "bigint"]]
-- row: [1]
