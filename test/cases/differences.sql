-- case: a whole DECIMAL meets a STRING as a DECIMAL, and any other as a DOUBLE
SELECT a = s, a <> s, b = s FROM VALUES (2BD, 2.0, '1.5'), (2BD, 2.0, 'NaN'), (2BD, 2.0, '99999999999999999999') AS t(a, b, s)
-- columns: [["(a = s)", "boolean"], ["(NOT (a = s))", "boolean"], ["(b = s)", "boolean"]]
-- row: [true, false, false]
-- row: [null, null, false]
-- row: [null, null, false]

-- case: a percentile between far or infinite values
SELECT g, median(x), percentile_cont(0.5) WITHIN GROUP (ORDER BY x DESC)
FROM VALUES (1, double('-inf')), (1, 1D), (2, -1.7e308), (2, 1.7e308), (3, 1D), (3, double('inf')) AS t(g, x) GROUP BY g
-- columns: [["g", "int"], ["median(x)", "double"], ["percentile_cont(0.5) WITHIN GROUP (ORDER BY x DESC)", "double"]]
-- row: [1, "NaN", "-Infinity"]
-- row: [2, "Infinity", "-Infinity"]
-- row: [3, "Infinity", "NaN"]

-- case: RESPECT NULLS renames first_value and last_value
SELECT first_value(x) RESPECT NULLS, last_value(x) RESPECT NULLS FROM VALUES (1) AS t(x)
-- columns: [["first(x)", "int"], ["last(x)", "int"]]
-- row: [1, 1]

-- case: the name of a bloom filter shows its default bits
SELECT bloom_filter_agg(x, 2L) FROM VALUES (1L) AS t(x)
-- columns: [["bloom_filter_agg(x, 2, (2 * 8))", "binary"]]
-- row: ["AAAAAgAAAAYAAAAAAAAAAQBBBAACCCAA"]

-- case: ANSI: boolean aggregates cast text
SET spark.sql.ansi.enabled=true;
SELECT every(x), some(x) FROM VALUES ('true'), ('no') AS t(x)
-- columns: [["every(x)", "boolean"], ["some(x)", "boolean"]]
-- row: [false, true]

-- case: a DISTINCT listagg cannot be ordered by a DOUBLE
SELECT listagg(DISTINCT x) WITHIN GROUP (ORDER BY x) FROM VALUES (1D) AS t(x)
-- error: INVALID_WITHIN_GROUP_EXPRESSION

-- case: a DISTINCT listagg cannot be ordered by a TIMESTAMP
SELECT listagg(DISTINCT x) WITHIN GROUP (ORDER BY x) FROM VALUES (TIMESTAMP '2020-01-01') AS t(x)
-- error: INVALID_WITHIN_GROUP_EXPRESSION

-- case: DIV wraps a quotient of up to 38 digits, and overflows past them
SELECT a DIV CAST(1e-37 AS DECIMAL(38, 38)) FROM VALUES (0), (5), (50) AS t(a)
-- columns: [["(a div CAST(1.0E-37 AS DECIMAL(38,38)))", "bigint"]]
-- row: [0]
-- row: ["343699775700336640"]
-- row: [null]

-- case: ANSI: DIV past 38 digits
SET spark.sql.ansi.enabled=true;
SELECT a DIV CAST(1e-37 AS DECIMAL(38, 38)) FROM VALUES (50) AS t(a)
-- error: NUMERIC_VALUE_OUT_OF_RANGE

-- case: ANSI: text over an integer must be an integer
SET spark.sql.ansi.enabled=true;
SELECT s / n FROM VALUES ('1.5', 2) AS t(s, n)
-- error: CAST_INVALID_INPUT

-- case: ANSI: so must text under an integer
SET spark.sql.ansi.enabled=true;
SELECT 2Y / s FROM VALUES ('NaN') AS t(s)
-- error: CAST_INVALID_INPUT

-- case: ANSI: text in a division
SET spark.sql.ansi.enabled=true;
SELECT s / 2, 3L / s, f / 2.0, f / 2D, try_divide(f, 2), try_divide(2, f), try_divide(s, 2) FROM VALUES (' 3', '1.5') AS t(s, f)
-- columns: [["(s / 2)", "double"], ["(3 / s)", "double"], ["(f / 2.0)", "double"], ["(f / 2.0)", "double"], ["try_divide(f, 2)", "double"], ["try_divide(2, f)", "double"], ["try_divide(s, 2)", "double"]]
-- row: [1.5, 1.0, 0.75, 0.75, null, null, 1.5]

-- case: text in a division
SELECT f / 2, 3L / f, try_divide(f, 2) FROM VALUES ('1.5') AS t(f)
-- columns: [["(f / 2)", "double"], ["(3 / f)", "double"], ["try_divide(f, 2)", "double"]]
-- row: [0.75, 2.0, 0.75]
