CREATE TEMPORARY VIEW t AS SELECT g, i, l, d, CAST(d AS FLOAT) f, CAST(a AS DECIMAL(12,2)) a, CAST(w AS DECIMAL(38,4)) w, s, b FROM VALUES
  (1, 3, 30L, 1.5D, '1.25', '1.0001', 'pear', true), (2, -2147483648, -9223372036854775808L, double('-Inf'), '-9999999999.99', '-9999999999999999999999999999999999.9999', '', false),
  (1, NULL, NULL, NULL, NULL, NULL, NULL, NULL), (3, NULL, NULL, NULL, NULL, NULL, NULL, NULL), (1, 1, 10L, -2.25D, '-7.5', '20', 'apple', false),
  (2, 2147483647, 9223372036854775807L, double('NaN'), '9999999999.99', '9999999999999999999999999999999999.9999', 'é', true),
  (1, 3, 30L, 1.5D, '1.25', '1.0001', 'pear', true), (4, 7, 7L, 7D, '7', '7', 'z', true), (1, 9, 95L, 8D, '100', '-3.5', 'fig', true),
  (2, 2147483647, 9223372036854775807L, double('Inf'), '9999999999.99', '0', 'é', false) AS t(g, i, l, d, a, w, s, b);

-- case: sums of every type
SELECT g, sum(i), sum(l), sum(d), sum(f), sum(a), sum(w), try_sum(i), try_sum(w), try_sum(d) FROM t GROUP BY g
-- columns: [["g", "int"], ["sum(i)", "bigint"], ["sum(l)", "bigint"], ["sum(d)", "double"], ["sum(f)", "double"], ["sum(a)", "decimal(22,2)"], ["sum(w)", "decimal(38,4)"], ["try_sum(i)", "bigint"], ["try_sum(w)", "decimal(38,4)"], ["try_sum(d)", "double"]]
-- row: [1, 16, 165, 8.75, 8.75, "95.00", "18.5002", 16, "18.5002", 8.75]
-- row: [2, 2147483646, "9223372036854775806", "NaN", "NaN", "9999999999.99", "0.0000", 2147483646, "0.0000", "NaN"]
-- row: [3, null, null, null, null, null, null, null, null, null]
-- row: [4, 7, 7, 7.0, 7.0, "7.00", "7.0000", 7, "7.0000", 7.0]

-- case: averages of every type
SELECT g, avg(i), mean(l), avg(d), avg(f), avg(a), avg(w), try_avg(i), try_avg(a) FROM t GROUP BY g
-- columns: [["g", "int"], ["avg(i)", "double"], ["mean(l)", "double"], ["avg(d)", "double"], ["avg(f)", "double"], ["avg(a)", "decimal(16,6)"], ["avg(w)", "decimal(38,8)"], ["try_avg(i)", "double"], ["try_avg(a)", "decimal(16,6)"]]
-- row: [1, 4.0, 41.25, 2.1875, 2.1875, "23.750000", "4.62505000", 4.0, "23.750000"]
-- row: [2, 715827882.0, 3.0744573456182584e+18, "NaN", "NaN", "3333333333.330000", "0.00000000", 715827882.0, "3333333333.330000"]
-- row: [3, null, null, null, null, null, null, null, null]
-- row: [4, 7.0, 7.0, 7.0, 7.0, "7.000000", "7.00000000", 7.0, "7.000000"]

-- case: sums of no rows
SET spark.sql.ansi.enabled=true;
SELECT sum(i), sum(d), sum(a), avg(i), avg(a), avg(w), try_sum(l), count(i) FROM t WHERE g > 9
-- columns: [["sum(i)", "bigint"], ["sum(d)", "double"], ["sum(a)", "decimal(22,2)"], ["avg(i)", "double"], ["avg(a)", "decimal(16,6)"], ["avg(w)", "decimal(38,8)"], ["try_sum(l)", "bigint"], ["count(i)", "bigint"]]
-- row: [null, null, null, null, null, null, null, 0]

-- case: sums of text and NULL
SELECT sum(x), avg(x), sum(NULL), avg(NULL), try_sum(x) FROM VALUES ('1'), ('x'), ('2.5') AS v(x)
-- columns: [["sum(x)", "double"], ["avg(x)", "double"], ["sum(NULL)", "double"], ["avg(NULL)", "double"], ["try_sum(x)", "double"]]
-- row: [3.5, 1.75, null, null, 3.5]

-- case: sum of bad text under ANSI
SET spark.sql.ansi.enabled=true;
SELECT sum(x) FROM VALUES ('1'), ('x') AS v(x)
-- error: CAST_INVALID_INPUT

-- case: sum of booleans
SELECT sum(b) FROM t
-- error: DATATYPE_MISMATCH

-- case: sum of timestamps
SELECT sum(TIMESTAMP'1970-01-01 00:00:01.5'), avg(TIMESTAMP'1970-01-01 00:00:02')
-- columns: [["sum(TIMESTAMP '1970-01-01 00:00:01.5')", "double"], ["avg(TIMESTAMP '1970-01-01 00:00:02')", "double"]]
-- row: [1.5, 2.0]

-- case: an integer sum wraps around
SELECT sum(x), try_sum(x), avg(x) FROM VALUES (9223372036854775807L), (1L), (5L) AS v(x)
-- columns: [["sum(x)", "bigint"], ["try_sum(x)", "bigint"], ["avg(x)", "double"]]
-- row: ["-9223372036854775803", null, 3.0744573456182584e+18]

-- case: an integer sum overflows under ANSI
SET spark.sql.ansi.enabled=true;
SELECT sum(x) FROM VALUES (9223372036854775807L), (1L) AS v(x)
-- error: ARITHMETIC_OVERFLOW

-- case: a decimal sum overflows
SELECT sum(x), try_sum(x), avg(x) FROM VALUES (99999999999999999999999999999999999999BD), (1BD) AS v(x)
-- columns: [["sum(x)", "decimal(38,0)"], ["try_sum(x)", "decimal(38,0)"], ["avg(x)", "decimal(38,4)"]]
-- row: [null, null, null]

-- case: a decimal sum overflows under ANSI
SET spark.sql.ansi.enabled=true;
SELECT sum(x) FROM VALUES (99999999999999999999999999999999999999BD), (1BD) AS v(x)
-- error: ARITHMETIC_OVERFLOW

-- case: a decimal average overflows under ANSI
SET spark.sql.ansi.enabled=true;
SELECT avg(x) FROM VALUES (99999999999999999999999999999999999999BD) AS v(x)
-- error: NUMERIC_VALUE_OUT_OF_RANGE

-- case: a decimal average rounds half away from zero
SELECT avg(x), avg(-x) FROM (SELECT CAST(IF(id = 0, 1, 0) AS DECIMAL(20,0)) x FROM range(32))
-- columns: [["avg(x)", "decimal(24,4)"], ["avg((- x))", "decimal(24,4)"]]
-- row: ["0.0313", "-0.0313"]

-- case: distinct sums
SELECT g, sum(DISTINCT i), avg(DISTINCT a), sum(i) FROM t GROUP BY g
-- columns: [["g", "int"], ["sum(DISTINCT i)", "bigint"], ["avg(DISTINCT a)", "decimal(16,6)"], ["sum(i)", "bigint"]]
-- row: [1, 13, "31.250000", 16]
-- row: [2, -1, "0.000000", 2147483646]
-- row: [3, null, null, null]
-- row: [4, 7, "7.000000", 7]

-- case: moments
SELECT g, var_pop(i), var_samp(d), variance(a), stddev(l), std(f), stddev_pop(w), stddev_samp(i), skewness(d), kurtosis(i) FROM t GROUP BY g
-- columns: [["g", "int"], ["var_pop(i)", "double"], ["var_samp(d)", "double"], ["variance(a)", "double"], ["stddev(l)", "double"], ["std(f)", "double"], ["stddev_pop(w)", "double"], ["stddev_samp(i)", "double"], ["skewness(d)", "double"], ["kurtosis(i)", "double"]]
-- row: [1, 8.999999999999998, 18.140625, 2601.041666666667, 37.05289012569285, 4.259181259350205, 9.064850385003604, 3.4641016151377544, 0.5397360635506159, -0.8148148148148149]
-- row: [2, 4.099276458915471e+18, "NaN", 1.3333333333306666e+20, 1.0650232656628345e+19, "NaN", 8.16496580927726e+33, 2479700523.928889, "NaN", -1.5000000000000002]
-- row: [3, null, null, null, null, null, null, null, null, null]
-- row: [4, 0.0, null, null, null, null, 0.0, null, null, null]

-- case: moments under ANSI
SET spark.sql.ansi.enabled=true;
SELECT var_samp(i), skewness(i), kurtosis(i), covar_samp(i, i), corr(i, i), regr_slope(i, i) FROM t WHERE g = 4
-- columns: [["var_samp(i)", "double"], ["skewness(i)", "double"], ["kurtosis(i)", "double"], ["covar_samp(i, i)", "double"], ["corr(i, i)", "double"], ["regr_slope(i, i)", "double"]]
-- row: [null, null, null, null, null, null]

-- case: covariances
SELECT g, covar_pop(i, d), covar_samp(i, a), corr(i, d), corr(l, a) FROM t GROUP BY g
-- columns: [["g", "int"], ["covar_pop(i, d)", "double"], ["covar_samp(i, a)", "double"], ["corr(i, d)", "double"], ["corr(l, a)", "double"]]
-- row: [1, 10.9375, 173.33333333333334, 0.9884166595631785, 0.9844971840074572]
-- row: [2, "NaN", 2.8633115299971367e+19, "NaN", 1.0]
-- row: [3, null, null, null, null]
-- row: [4, 0.0, null, null, null]

-- case: corr of a constant
SELECT corr(g, i), corr(i, g), regr_r2(g, i), regr_r2(i, g), regr_slope(g, i), regr_intercept(i, g) FROM t WHERE g = 1
-- columns: [["corr(g, i)", "double"], ["corr(i, g)", "double"], ["regr_r2(g, i)", "double"], ["regr_r2(i, g)", "double"], ["regr_slope(g, i)", "double"], ["regr_intercept(i, g)", "double"]]
-- row: [null, null, 1.0, null, 0.0, null]

-- case: corr of a constant under ANSI
SET spark.sql.ansi.enabled=true;
SELECT corr(g, i) FROM t WHERE g = 1
-- columns: [["corr(g, i)", "double"]]
-- row: [null]

-- case: regressions
SELECT g, regr_count(d, i), regr_avgx(d, i), regr_avgy(a, i), regr_sxx(d, i), regr_syy(d, i), regr_sxy(d, i), regr_slope(d, i), regr_intercept(d, i), regr_r2(d, i) FROM t GROUP BY g
-- columns: [["g", "int"], ["regr_count(d, i)", "bigint"], ["regr_avgx(d, i)", "double"], ["regr_avgy(a, i)", "decimal(16,6)"], ["regr_sxx(d, i)", "double"], ["regr_syy(d, i)", "double"], ["regr_sxy(d, i)", "double"], ["regr_slope(d, i)", "double"], ["regr_intercept(d, i)", "double"], ["regr_r2(d, i)", "double"]]
-- row: [1, 4, 4.0, "23.750000", 35.99999999999999, 54.421875, 43.75, 1.2152777777777781, -2.6736111111111125, 0.9769674929020322]
-- row: [2, 3, 715827882.0, "3333333333.330000", 1.2297829376746412e+19, "NaN", "NaN", "NaN", "NaN", "NaN"]
-- row: [3, 0, null, null, null, null, null, null, null, null]
-- row: [4, 1, 7.0, "7.000000", 0.0, 0.0, 0.0, null, null, null]

-- case: legacy statistics
SET spark.sql.legacy.statisticalAggregate=true; SELECT var_samp(i), stddev(i), skewness(i), kurtosis(i), covar_samp(i, i), corr(i, i) FROM t WHERE g = 4
-- columns: [["var_samp(i)", "double"], ["stddev(i)", "double"], ["skewness(i)", "double"], ["kurtosis(i)", "double"], ["covar_samp(i, i)", "double"], ["corr(i, i)", "double"]]
-- row: ["NaN", "NaN", "NaN", "NaN", "NaN", "NaN"]

-- case: one infinity
SELECT var_pop(x), covar_pop(x, x), covar_pop(x, 1), avg(x) FROM VALUES (double('Inf')) AS v(x)
-- columns: [["var_pop(x)", "double"], ["covar_pop(x, x)", "double"], ["covar_pop(x, 1)", "double"], ["avg(x)", "double"]]
-- row: ["NaN", "NaN", "NaN", "Infinity"]

-- case: a sum that stays finite in row order
-- source: exact arithmetic
SELECT sum(v), avg(v) FROM (SELECT if(id % 2 = 0, 1e308D, -1e308D) v FROM range(1024))
-- columns: [["sum(v)", "double"], ["avg(v)", "double"]]
-- row: [0.0, 0.0]
