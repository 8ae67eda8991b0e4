CREATE TEMPORARY VIEW ints AS VALUES (7Y, 300S, 100000, 10000000000L), (-128Y, -32768S, -2147483648, -9223372036854775808L),
  (127Y, 32767S, 2147483647, 9223372036854775807L), (0Y, -1S, -7, 3L), (NULL, NULL, NULL, NULL) AS t(t, s, i, l);

-- case: CASE
SELECT CASE WHEN i > 0 THEN 'up' WHEN i < -10 THEN 'down' END, CASE WHEN i > 0 THEN l ELSE t END,
  CASE t WHEN 7 THEN 1.5 WHEN 0 THEN i ELSE 0 END, CASE WHEN t > 0 THEN array(i) WHEN t = 0 THEN array(1L, 2L) END,
  CASE WHEN t > 0 THEN string(i) ELSE 'x' END FROM ints
-- columns: [["CASE WHEN (i > 0) THEN up WHEN (i < -10) THEN down END", "string"], ["CASE WHEN (i > 0) THEN l ELSE t END", "bigint"], ["CASE WHEN (t = 7) THEN 1.5 WHEN (t = 0) THEN i ELSE 0 END", "decimal(11,1)"], ["CASE WHEN (t > 0) THEN array(i) WHEN (t = 0) THEN array(1, 2) END", "array<bigint>"], ["CASE WHEN (t > 0) THEN i ELSE x END", "string"]]
-- row: ["up", 10000000000, "1.5", [100000], "100000"]
-- row: ["down", -128, "0.0", null, "x"]
-- row: ["up", "9223372036854775807", "0.0", [2147483647], "2147483647"]
-- row: [null, 0, "-7.0", [1, 2], "x"]
-- row: [null, null, "0.0", null, "x"]

-- case: if
SELECT if(i > 0, i, 0), if(i > 0, 1D, NULL), if(i > 0, l, 'no'),
  if(t = 0, named_struct('a', i), named_struct('a', 0.5)), if(true, i, l) FROM ints
-- columns: [["(IF((i > 0), i, 0))", "int"], ["(IF((i > 0), 1.0, NULL))", "double"], ["(IF((i > 0), l, no))", "string"], ["(IF((t = 0), named_struct(a, i), named_struct(a, 0.5)))", "struct<a:decimal(11,1)>"], ["(IF(true, i, l))", "bigint"]]
-- row: [100000, 1.0, "10000000000", {"a": "0.5"}, 100000]
-- row: [0, null, "no", {"a": "0.5"}, -2147483648]
-- row: [2147483647, 1.0, "9223372036854775807", {"a": "0.5"}, 2147483647]
-- row: [0, null, "no", {"a": "-7.0"}, -7]
-- row: [0, null, "no", {"a": "0.5"}, null]

-- case: coalesce and its relatives
SELECT coalesce(NULL, i, l, 0), coalesce(t), nvl(i, 0.5), ifnull(string(i), 'none'), nvl2(i, t, -1), nullif(t, 7),
  nullif(i, -7.0), nullifzero(t), zeroifnull(t), zeroifnull(l), coalesce(NULL, NULL) IS NULL FROM ints
-- columns: [["coalesce(NULL, i, l, 0)", "bigint"], ["coalesce(t)", "tinyint"], ["nvl(i, 0.5)", "decimal(11,1)"], ["ifnull(i, none)", "string"], ["nvl2(i, t, -1)", "int"], ["nullif(t, 7)", "tinyint"], ["nullif(i, -7.0)", "int"], ["nullifzero(t)", "tinyint"], ["zeroifnull(t)", "int"], ["zeroifnull(l)", "bigint"], ["(coalesce(NULL, NULL) IS NULL)", "boolean"]]
-- row: [100000, 7, "100000.0", "100000", 7, null, 100000, 7, 7, 10000000000, true]
-- row: [-2147483648, -128, "-2147483648.0", "-2147483648", -128, -128, -2147483648, -128, -128, "-9223372036854775808", true]
-- row: [2147483647, 127, "2147483647.0", "2147483647", 127, 127, 2147483647, 127, 127, "9223372036854775807", true]
-- row: [-7, 0, "-7.0", "-7", 0, 0, null, null, 0, 3, true]
-- row: [0, null, "0.5", "none", -1, null, null, null, 0, 0, true]

-- case: typeof
SELECT typeof(t), typeof(i / 2), typeof(NULL), typeof(array(1.50)), typeof(named_struct('a', l)) FROM ints LIMIT 1
-- columns: [["typeof(t)", "string"], ["typeof((i / 2))", "string"], ["typeof(NULL)", "string"], ["typeof(array(1.50))", "string"], ["typeof(named_struct(a, l))", "string"]]
-- row: ["tinyint", "double", "void", "array<decimal(3,2)>", "struct<a:bigint>"]

-- case: a condition is a BOOLEAN
SELECT if(1, 2, 3)
-- error: DATATYPE_MISMATCH

-- case: a WHEN is a BOOLEAN
SELECT CASE WHEN 'true' THEN 1 END
-- error: DATATYPE_MISMATCH

-- case: branches need a common type
SELECT CASE WHEN true THEN 1 ELSE array(1) END
-- error: DATATYPE_MISMATCH

-- case: ANSI: only the chosen branch runs
SET spark.sql.ansi.enabled=true;
SELECT CASE WHEN t = 0 THEN 0 WHEN 14 / t = 2 THEN 1 ELSE 10 div t END, if(t <> 0, 1 / t, NULL),
  coalesce(t, 1 div (t - t)), t <> 0 AND 7 % t = 0, t = 0 OR 7 % t = 0, if(t > 127, 1 / 0, 2),
  nvl2(t, 1, int(concat('x', t))) FROM ints
-- columns: [["CASE WHEN (t = 0) THEN 0 WHEN ((14 / t) = 2) THEN 1 ELSE (10 div t) END", "bigint"], ["(IF((NOT (t = 0)), (1 / t), NULL))", "double"], ["coalesce(t, (1 div (t - t)))", "bigint"], ["((NOT (t = 0)) AND ((7 % t) = 0))", "boolean"], ["((t = 0) OR ((7 % t) = 0))", "boolean"], ["(IF((t > 127), (1 / 0), 2))", "double"], ["nvl2(t, 1, concat(x, t))", "int"]]
-- row: [1, 0.14285714285714285, 7, true, true, 2.0, 1]
-- row: [0, -0.0078125, -128, false, false, 2.0, 1]
-- row: [0, 0.007874015748031496, 127, false, false, 2.0, 1]
-- row: [0, null, 0, false, true, 2.0, 1]
-- row: [null, null, null, null, null, 2.0, null]

-- case: ANSI: a failing constant fails when it is chosen
SET spark.sql.ansi.enabled=true;
SELECT if(t = 0, 1 / 0, 2) FROM ints
-- error: DIVIDE_BY_ZERO

-- case: ANSI: a NULL on the left of AND does not spare the right
SET spark.sql.ansi.enabled=true;
SELECT b AND 1 / x > 0 FROM VALUES (CAST(NULL AS BOOLEAN), 0), (true, 1) AS t(b, x)
-- error: DIVIDE_BY_ZERO

-- case: raise_error
SELECT if(t = 0, raise_error('zero'), t) FROM ints
-- error: USER_RAISED_EXCEPTION

-- case: assert_true
SELECT assert_true(t <> 1) IS NULL, if(t = 1, raise_error('one'), t) FROM ints WHERE t IS NOT NULL
-- columns: [["(assert_true((NOT (t = 1)), '(NOT (t = 1))' is not true!) IS NULL)", "boolean"], ["(IF((t = 1), raise_error(USER_RAISED_EXCEPTION, map(errorMessage, one)), t))", "tinyint"]]
-- row: [true, 7]
-- row: [true, -128]
-- row: [true, 127]
-- row: [true, 0]

-- case: assert_true fails on NULL
SELECT assert_true(t <> 1, 'no') FROM ints
-- error: USER_RAISED_EXCEPTION
