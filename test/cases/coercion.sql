CREATE TEMPORARY VIEW t AS VALUES ('2', 3, 1.25, 0.5F, DATE'2024-01-01', true), (NULL, NULL, NULL, NULL, NULL, NULL)
  AS t(s, i, d, f, day, b);

-- case: text in arithmetic
SELECT s + i, s * d, s - f, s / i, s % i, -s, +s, abs(s), sqrt(s), round(s), ceil(s), pmod(s, i), s << 1 FROM t
-- columns: [["(s + i)", "double"], ["(s * d)", "double"], ["(s - f)", "double"], ["(s / i)", "double"], ["(s % i)", "double"], ["(- s)", "double"], ["(+ s)", "double"], ["abs(s)", "double"], ["SQRT(s)", "double"], ["round(s, 0)", "double"], ["CEIL(s)", "bigint"], ["pmod(s, i)", "double"], ["(s << 1)", "int"]]
-- row: [5.0, 2.5, 1.5, 0.6666666666666666, 2.0, -2.0, 2.0, 2.0, 1.4142135623730951, 2.0, 2, 2.0, 4]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null, null]

-- case: ANSI: text in arithmetic
SET spark.sql.ansi.enabled=true;
SELECT s + i, s * d, s - f, s / i, s % i, -s, +s, abs(s), sqrt(s), round(s), ceil(s), pmod(s, i), s << 1 FROM t
-- columns: [["(s + i)", "bigint"], ["(s * d)", "double"], ["(s - f)", "double"], ["(s / i)", "double"], ["(s % i)", "bigint"], ["(- s)", "double"], ["(+ s)", "double"], ["abs(s)", "double"], ["SQRT(s)", "double"], ["round(s, 0)", "double"], ["CEIL(s)", "bigint"], ["pmod(s, i)", "bigint"], ["(s << 1)", "int"]]
-- row: [5, 2.5, 1.5, 0.6666666666666666, 2, -2.0, 2.0, 2.0, 1.4142135623730951, 2.0, 2, 2, 4]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null, null]

-- case: text on both sides of +
SELECT s + s FROM t
-- columns: [["(s + s)", "double"]]
-- row: [4.0]
-- row: [null]

-- case: ANSI: text on both sides of +
SET spark.sql.ansi.enabled=true;
SELECT s + s FROM t
-- error: DATATYPE_MISMATCH

-- case: text on both sides of /
SELECT s / s FROM t
-- columns: [["(s / s)", "double"]]
-- row: [1.0]
-- row: [null]

-- case: ANSI: text on both sides of /
SET spark.sql.ansi.enabled=true;
SELECT s / s FROM t
-- error: DATATYPE_MISMATCH

-- case: text with div
SELECT s div i FROM t
-- error: DATATYPE_MISMATCH

-- case: ANSI: text with div
SET spark.sql.ansi.enabled=true;
SELECT s div i FROM t
-- columns: [["(s div i)", "bigint"]]
-- row: [0]
-- row: [null]

-- case: text with a bitwise operator
SELECT s & i FROM t
-- error: DATATYPE_MISMATCH

-- case: ANSI: text with a bitwise operator
SET spark.sql.ansi.enabled=true;
SELECT s & i FROM t
-- columns: [["(s & i)", "bigint"]]
-- row: [2]
-- row: [null]

-- case: text with NULL
SELECT s + NULL FROM t
-- columns: [["(s + NULL)", "double"]]
-- row: [null]
-- row: [null]

-- case: ANSI: text with NULL
SET spark.sql.ansi.enabled=true;
SELECT s + NULL FROM t
-- error: DATATYPE_MISMATCH

-- case: NULL in arithmetic
SELECT NULL + NULL, NULL + i, d * NULL, NULL / NULL, i / NULL, d / NULL, -NULL, abs(NULL), day + NULL IS NULL,
  NULL = NULL, NULL div i, NULL & i FROM t
-- columns: [["(NULL + NULL)", "double"], ["(NULL + i)", "int"], ["(d * NULL)", "decimal(7,4)"], ["(NULL / NULL)", "double"], ["(i / NULL)", "double"], ["(d / NULL)", "decimal(9,6)"], ["(- NULL)", "double"], ["abs(NULL)", "double"], ["(day + NULL IS NULL)", "boolean"], ["(NULL = NULL)", "boolean"], ["(NULL div i)", "bigint"], ["(NULL & i)", "int"]]
-- row: [null, null, null, null, null, null, null, null, true, null, null, null]
-- row: [null, null, null, null, null, null, null, null, true, null, null, null]

-- case: ANSI: NULL in arithmetic
SET spark.sql.ansi.enabled=true;
SELECT NULL + NULL, NULL + i, d * NULL, NULL / NULL, i / NULL, d / NULL, -NULL, abs(NULL), day + NULL IS NULL,
  NULL = NULL, NULL div i, NULL & i FROM t
-- columns: [["(NULL + NULL)", "double"], ["(NULL + i)", "int"], ["(d * NULL)", "decimal(7,4)"], ["(NULL / NULL)", "double"], ["(i / NULL)", "double"], ["(d / NULL)", "decimal(9,6)"], ["(- NULL)", "double"], ["abs(NULL)", "double"], ["(day + NULL IS NULL)", "boolean"], ["(NULL = NULL)", "boolean"], ["(NULL div i)", "bigint"], ["(NULL & i)", "int"]]
-- row: [null, null, null, null, null, null, null, null, true, null, null, null]
-- row: [null, null, null, null, null, null, null, null, true, null, null, null]

-- case: NULL on both sides of div
SELECT NULL div NULL
-- columns: [["(NULL div NULL)", "bigint"]]
-- row: [null]

-- case: ANSI: NULL on both sides of div
SET spark.sql.ansi.enabled=true;
SELECT NULL div NULL
-- columns: [["(NULL div NULL)", "bigint"]]
-- row: [null]

-- case: NULL on both sides of &
SELECT NULL & NULL
-- columns: [["(NULL & NULL)", "int"]]
-- row: [null]

-- case: ANSI: NULL on both sides of &
SET spark.sql.ansi.enabled=true;
SELECT NULL & NULL
-- columns: [["(NULL & NULL)", "int"]]
-- row: [null]

-- case: text in comparisons
SELECT s = 2, s < i, s > d, s > f, s = 2.0, day = '2024-1-1', b = 'true', s IN (2, 3), day IN ('2024-01-01'),
  s = binary(s) FROM t
-- columns: [["(s = 2)", "boolean"], ["(s < i)", "boolean"], ["(s > d)", "boolean"], ["(s > f)", "boolean"], ["(s = 2.0)", "boolean"], ["(day = 2024-1-1)", "boolean"], ["(b = true)", "boolean"], ["(s IN (2, 3))", "boolean"], ["(day IN (2024-01-01))", "boolean"], ["(s = s)", "boolean"]]
-- row: [true, true, true, true, true, true, true, true, true, true]
-- row: [null, null, null, null, null, null, null, null, null, null]

-- case: ANSI: text in comparisons
SET spark.sql.ansi.enabled=true;
SELECT s = 2, s < i, s > d, s > f, s = 2.0, day = '2024-1-1', b = 'true', s IN (2, 3), day IN ('2024-01-01'),
  s = binary(s) FROM t
-- columns: [["(s = 2)", "boolean"], ["(s < i)", "boolean"], ["(s > d)", "boolean"], ["(s > f)", "boolean"], ["(s = 2.0)", "boolean"], ["(day = 2024-1-1)", "boolean"], ["(b = true)", "boolean"], ["(s IN (2, 3))", "boolean"], ["(day IN (2024-01-01))", "boolean"], ["(s = s)", "boolean"]]
-- row: [true, true, true, true, true, true, true, true, true, true]
-- row: [null, null, null, null, null, null, null, null, null, null]

-- case: text with a fraction against an integer
SELECT '1.5' = 1, '1.5' > 1, '300' > 1Y
-- columns: [["(1.5 = 1)", "boolean"], ["(1.5 > 1)", "boolean"], ["(300 > 1)", "boolean"]]
-- row: [true, false, null]

-- case: ANSI: text with a fraction against an integer
SET spark.sql.ansi.enabled=true;
SELECT '1.5' = 1, '1.5' > 1, '300' > 1Y
-- error: CAST_INVALID_INPUT

-- case: a BOOLEAN against a number
SELECT b = 1, b = i FROM t
-- columns: [["b", "boolean"], ["(b = i)", "boolean"]]
-- row: [true, false]
-- row: [null, null]

-- case: ANSI: a BOOLEAN against a number
SET spark.sql.ansi.enabled=true;
SELECT b = 1, b = i FROM t
-- error: DATATYPE_MISMATCH

-- case: a BOOLEAN has no order with a number
SELECT b < 1 FROM t
-- error: DATATYPE_MISMATCH

-- case: FLOAT with integers
SELECT f + i, f * 1L, coalesce(f, i), f + d, 16777217 = 16777216F, f / f, f % i FROM t
-- columns: [["(f + i)", "float"], ["(f * 1)", "float"], ["coalesce(f, i)", "float"], ["(f + d)", "double"], ["(16777217 = 1.6777216E7)", "boolean"], ["(f / f)", "double"], ["(f % i)", "float"]]
-- row: [3.5, 0.5, 0.5, 1.75, true, 1.0, 0.5]
-- row: [null, null, null, null, true, null, null]

-- case: ANSI: FLOAT with integers
SET spark.sql.ansi.enabled=true;
SELECT f + i, f * 1L, coalesce(f, i), f + d, 16777217 = 16777216F, f / f, f % i FROM t
-- columns: [["(f + i)", "double"], ["(f * 1)", "double"], ["coalesce(f, i)", "double"], ["(f + d)", "double"], ["(16777217 = 1.6777216E7)", "boolean"], ["(f / f)", "double"], ["(f % i)", "double"]]
-- row: [3.5, 0.5, 0.5, 1.75, false, 1.0, 0.5]
-- row: [null, null, null, null, false, null, null]

-- case: common types
SELECT coalesce(s, i), coalesce(d, s), coalesce(f, s), coalesce(i, d), coalesce(d, 1), coalesce(d, 1L),
  coalesce(d, f), coalesce(day, TIMESTAMP'2020-01-01'), coalesce(day, TIMESTAMP_NTZ'2020-01-01'),
  coalesce(day, '2020-01-01'), coalesce(array(i), array(d)), coalesce(map(1, i), map(1L, f)),
  coalesce(named_struct('a', i), named_struct('A', s)) FROM t
-- columns: [["coalesce(s, i)", "string"], ["coalesce(d, s)", "string"], ["coalesce(f, s)", "string"], ["coalesce(i, d)", "decimal(12,2)"], ["coalesce(d, 1)", "decimal(12,2)"], ["coalesce(d, 1)", "decimal(22,2)"], ["coalesce(d, f)", "double"], ["coalesce(day, TIMESTAMP '2020-01-01 00:00:00')", "timestamp"], ["coalesce(day, TIMESTAMP_NTZ '2020-01-01 00:00:00')", "timestamp_ntz"], ["coalesce(day, 2020-01-01)", "string"], ["coalesce(array(i), array(d))", "array<decimal(12,2)>"], ["coalesce(map(1, i), map(1, f))", "map<bigint,float>"], ["coalesce(named_struct(a, i), named_struct(A, s))", "struct<a:string>"]]
-- row: ["2", "1.25", "0.5", "3.00", "1.25", "1.25", 1.25, "2024-01-01T00:00:00Z", "2024-01-01T00:00:00", "2024-01-01", ["3.00"], [[1, 3.0]], {"a": "3"}]
-- row: [null, null, null, null, "1.00", "1.00", null, "2020-01-01T00:00:00Z", "2020-01-01T00:00:00", "2020-01-01", [null], [[1, null]], {"a": null}]

-- case: ANSI: common types
SET spark.sql.ansi.enabled=true;
SELECT coalesce(s, i), coalesce(d, s), coalesce(f, s), coalesce(i, d), coalesce(d, 1), coalesce(d, 1L),
  coalesce(d, f), coalesce(day, TIMESTAMP'2020-01-01'), coalesce(day, TIMESTAMP_NTZ'2020-01-01'),
  coalesce(day, '2020-01-01'), coalesce(array(i), array(d)), coalesce(map(1, i), map(1L, f)),
  coalesce(named_struct('a', i), named_struct('A', s)) FROM t
-- columns: [["coalesce(s, i)", "bigint"], ["coalesce(d, s)", "double"], ["coalesce(f, s)", "double"], ["coalesce(i, d)", "decimal(12,2)"], ["coalesce(d, 1)", "decimal(12,2)"], ["coalesce(d, 1)", "decimal(22,2)"], ["coalesce(d, f)", "double"], ["coalesce(day, TIMESTAMP '2020-01-01 00:00:00')", "timestamp"], ["coalesce(day, TIMESTAMP_NTZ '2020-01-01 00:00:00')", "timestamp_ntz"], ["coalesce(day, 2020-01-01)", "date"], ["coalesce(array(i), array(d))", "array<decimal(12,2)>"], ["coalesce(map(1, i), map(1, f))", "map<bigint,double>"], ["coalesce(named_struct(a, i), named_struct(A, s))", "struct<a:bigint>"]]
-- row: [2, 1.25, 0.5, "3.00", "1.25", "1.25", 1.25, "2024-01-01T00:00:00Z", "2024-01-01T00:00:00", "2024-01-01", ["3.00"], [[1, 3.0]], {"a": 3}]
-- row: [null, null, null, null, "1.00", "1.00", null, "2020-01-01T00:00:00Z", "2020-01-01T00:00:00", "2020-01-01", [null], [[1, null]], {"a": null}]

-- case: the integer digits of a DECIMAL are kept
SELECT coalesce(CAST(d AS DECIMAL(38,30)), CAST(i AS DECIMAL(38,1))),
  CAST(d AS DECIMAL(38,30)) = CAST(1.3 AS DECIMAL(38,1)), CAST(d AS DECIMAL(38,37)) > 1,
  CAST(d AS DECIMAL(38,37)) = bigint(i - 2) FROM t
-- columns: [["coalesce(CAST(d AS DECIMAL(38,30)), CAST(i AS DECIMAL(38,1)))", "decimal(38,1)"], ["(CAST(d AS DECIMAL(38,30)) = CAST(1.3 AS DECIMAL(38,1)))", "boolean"], ["(CAST(d AS DECIMAL(38,37)) > 1)", "boolean"], ["(CAST(d AS DECIMAL(38,37)) = (i - 2))", "boolean"]]
-- row: ["1.3", true, true, false]
-- row: [null, null, null, null]

-- case: ANSI: the integer digits of a DECIMAL are kept
SET spark.sql.ansi.enabled=true;
SELECT coalesce(CAST(d AS DECIMAL(38,30)), CAST(i AS DECIMAL(38,1))),
  CAST(d AS DECIMAL(38,30)) = CAST(1.3 AS DECIMAL(38,1)), CAST(d AS DECIMAL(38,37)) > 1,
  CAST(d AS DECIMAL(38,37)) = bigint(i - 2) FROM t
-- columns: [["coalesce(CAST(d AS DECIMAL(38,30)), CAST(i AS DECIMAL(38,1)))", "decimal(38,1)"], ["(CAST(d AS DECIMAL(38,30)) = CAST(1.3 AS DECIMAL(38,1)))", "boolean"], ["(CAST(d AS DECIMAL(38,37)) > 1)", "boolean"], ["(CAST(d AS DECIMAL(38,37)) = (i - 2))", "boolean"]]
-- row: ["1.3", true, true, false]
-- row: [null, null, null, null]

-- case: text joins types that have nothing else in common
SELECT coalesce(i, day, s) FROM t
-- columns: [["coalesce(i, day, s)", "string"]]
-- row: ["3"]
-- row: [null]

-- case: ANSI: text joins types that have nothing else in common
SET spark.sql.ansi.enabled=true;
SELECT coalesce(i, day, s) FROM t
-- error: DATATYPE_MISMATCH

-- case: text and BOOLEAN
SELECT coalesce(b, 'true') FROM t
-- error: DATATYPE_MISMATCH

-- case: ANSI: text and BOOLEAN
SET spark.sql.ansi.enabled=true;
SELECT coalesce(b, 'true') FROM t
-- columns: [["coalesce(b, true)", "boolean"]]
-- row: [true]
-- row: [true]

-- case: structs with other names
SELECT coalesce(named_struct('a', 1), named_struct('b', 1))
-- error: DATATYPE_MISMATCH

-- case: structs with other names and types compared
SELECT named_struct('a', 1) = named_struct('b', 1L)
-- error: DATATYPE_MISMATCH

-- case: arrays of text and numbers compared
SELECT array(1) = array('1')
-- error: DATATYPE_MISMATCH

-- case: arrays of different DECIMALs compared
SELECT array(1.5) = array(1.50)
-- error: DATATYPE_MISMATCH

-- case: a date plus text
SELECT day + '1' FROM t
-- error: DATATYPE_MISMATCH

-- case: ANSI: a date plus text
SET spark.sql.ansi.enabled=true;
SELECT day + '1' FROM t
-- error: DATATYPE_MISMATCH
