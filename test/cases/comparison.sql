CREATE TEMPORARY VIEW ints AS VALUES (7Y, 300S, 100000, 10000000000L), (-128Y, -32768S, -2147483648, -9223372036854775808L),
  (127Y, 32767S, 2147483647, 9223372036854775807L), (0Y, -1S, -7, 3L), (NULL, NULL, NULL, NULL) AS t(t, s, i, l);
CREATE TEMPORARY VIEW reals AS VALUES (1.5F, 2.5D), (-0.1F, -1e-4D), (3e10F, 1e19D), (float('NaN'), double('NaN')),
  (float('-Inf'), double('Inf')), (-0.0F, -0.0D), (NULL, NULL) AS t(f, d);
CREATE TEMPORARY VIEW decs AS SELECT CAST(a AS DECIMAL(15,2)) a, CAST(b AS DECIMAL(5,4)) b, CAST(w AS DECIMAL(38,10)) w
  FROM VALUES ('1234.55', '0.0650', '1.0000000005'), ('-9999999999999.99', '-9.9999', '9999999999999999999999999999.9999999999'),
  ('0', '0.5', '-123456789012345678.5'), ('-2.50', '0', '0'), (NULL, NULL, NULL) AS t(a, b, w);

-- case: integers
SELECT t = 7, s != 300, i < 0, l <= 3, t > s, l >= i, i == 100000, t <> 0, i <=> NULL, l <=> 3, 3 < l, t < 1000,
  i = 10000000000, i > 2.5, i <= -7.0, i = 1e5, equal_null(i, s) FROM ints
-- columns: [["(t = 7)", "boolean"], ["(NOT (s = 300))", "boolean"], ["(i < 0)", "boolean"], ["(l <= 3)", "boolean"], ["(t > s)", "boolean"], ["(l >= i)", "boolean"], ["(i = 100000)", "boolean"], ["(NOT (t = 0))", "boolean"], ["(i <=> NULL)", "boolean"], ["(l <=> 3)", "boolean"], ["(3 < l)", "boolean"], ["(t < 1000)", "boolean"], ["(i = 10000000000)", "boolean"], ["(i > 2)", "boolean"], ["(i <= -7)", "boolean"], ["(i = 100000.0)", "boolean"], ["equal_null(i, s)", "boolean"]]
-- row: [true, false, false, false, false, true, true, true, false, false, true, true, false, true, false, true, false]
-- row: [false, true, true, true, true, false, false, true, false, false, false, true, false, false, true, false, false]
-- row: [false, true, false, false, false, true, false, true, false, false, true, true, false, true, false, false, false]
-- row: [false, true, true, true, true, true, false, false, false, true, false, true, false, false, true, false, false]
-- row: [null, null, null, null, null, null, null, null, true, false, null, null, null, null, null, null, true]

-- case: NaN is the largest double and the zeros are equal
SELECT d = d, d = 0, d > 1e300, d < double('NaN'), d >= double('NaN'), f < d, f >= d, f != d, f = -0.1, f = -0.1F,
  d <=> f, isnan(d), isnan(f), nanvl(d, 0), nanvl(f, f), nanvl(f, d), nanvl(d, NULL) FROM reals
-- columns: [["(d = d)", "boolean"], ["(d = 0)", "boolean"], ["(d > 1.0E300)", "boolean"], ["(d < NaN)", "boolean"], ["(d >= NaN)", "boolean"], ["(f < d)", "boolean"], ["(f >= d)", "boolean"], ["(NOT (f = d))", "boolean"], ["(f = -0.1)", "boolean"], ["(f = -0.1)", "boolean"], ["(d <=> f)", "boolean"], ["isnan(d)", "boolean"], ["isnan(f)", "boolean"], ["nanvl(d, 0)", "double"], ["nanvl(f, f)", "float"], ["nanvl(f, d)", "double"], ["nanvl(d, NULL)", "double"]]
-- row: [true, false, false, true, false, true, false, true, false, false, false, false, false, 2.5, 1.5, 1.5, 2.5]
-- row: [true, false, false, true, false, true, false, true, false, true, false, false, false, -0.0001, -0.1, -0.10000000149011612, -0.0001]
-- row: [true, false, false, true, false, true, false, true, false, false, false, false, false, 1e+19, 30000000000.0, 30000001024.0, 1e+19]
-- row: [true, false, true, false, true, false, true, false, false, false, true, true, true, 0.0, "NaN", "NaN", null]
-- row: [true, false, true, true, false, true, false, true, false, false, false, false, false, "Infinity", "-Infinity", "-Infinity", "Infinity"]
-- row: [true, true, false, true, false, false, true, false, false, false, true, false, false, -0.0, -0.0, -0.0, -0.0]
-- row: [null, null, null, null, null, null, null, null, null, null, true, false, false, null, null, null, null]

-- case: DECIMAL
SELECT a = 1234.55, a > 1234.549, a < 1234.551, a = 1234.551, a < 24, b >= 0.065, b < 100, a < b, w > a, w = 0,
  w <= 1.0000000005, w > -1e30BD, a = -2.5D, a <=> 0 FROM decs
-- columns: [["(a = 1234.55)", "boolean"], ["(a > 1234.549)", "boolean"], ["(a < 1234.551)", "boolean"], ["(a = 1234.551)", "boolean"], ["(a < 24)", "boolean"], ["(b >= 0.065)", "boolean"], ["(b < 100)", "boolean"], ["(a < b)", "boolean"], ["(w > a)", "boolean"], ["(w = 0)", "boolean"], ["(w <= 1.0000000005)", "boolean"], ["(w > -1000000000000000000000000000000)", "boolean"], ["(a = -2.5)", "boolean"], ["(a <=> 0)", "boolean"]]
-- row: [true, true, true, false, false, true, true, false, false, false, true, true, false, false]
-- row: [false, false, true, false, true, false, true, true, true, false, false, true, false, false]
-- row: [false, false, true, false, true, true, true, true, false, false, true, true, false, true]
-- row: [false, false, true, false, true, false, true, true, true, true, true, true, true, false]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null, null, false]

-- case: text by its bytes
SELECT x = 'a', x != 'ab', x < 'b', x >= y, x <=> y, 'é' > x, x = '', binary(x) < binary(y) FROM VALUES ('a', 'a'),
  ('ab', 'a'), ('', 'z'), ('😀', '～'), ('a', NULL), (NULL, NULL) AS t(x, y)
-- columns: [["(x = a)", "boolean"], ["(NOT (x = ab))", "boolean"], ["(x < b)", "boolean"], ["(x >= y)", "boolean"], ["(x <=> y)", "boolean"], ["(é > x)", "boolean"], ["(x = )", "boolean"], ["(x < y)", "boolean"]]
-- row: [true, true, true, true, true, true, false, false]
-- row: [false, false, true, true, false, true, false, false]
-- row: [false, true, true, false, false, true, true, true]
-- row: [false, true, false, true, false, false, false, false]
-- row: [true, true, true, null, false, true, false, null]
-- row: [null, null, null, null, true, null, null, null]

-- case: dates, times and booleans
SELECT d < DATE'2024-01-02', d = t, d <= '2024-01-01', t > '2024-01-01', d = 'x', b = true, b < true, b = 1, b = 0.0,
  b <=> 2, b = 'yes' FROM VALUES (DATE'2024-01-01', TIMESTAMP'2024-01-01 00:00:00', true),
  (DATE'2024-01-02', TIMESTAMP'2024-01-02 00:00:01', false), (NULL, NULL, NULL) AS t(d, t, b)
-- columns: [["(d < DATE '2024-01-02')", "boolean"], ["(d = t)", "boolean"], ["(d <= 2024-01-01)", "boolean"], ["(t > 2024-01-01)", "boolean"], ["(d = x)", "boolean"], ["(b = true)", "boolean"], ["(b < true)", "boolean"], ["b", "boolean"], ["(NOT b)", "boolean"], ["(b <=> 2)", "boolean"], ["(b = yes)", "boolean"]]
-- row: [true, true, true, false, null, true, false, true, false, false, true]
-- row: [false, false, false, true, null, false, true, false, true, false, false]
-- row: [null, null, null, null, null, null, null, null, null, false, null]

-- case: nested values
SELECT a = array(1, NULL), a < array(1, 2), a <=> array(1L), s = named_struct('x', 1, 'y', 'a'), s > struct(1, 'a'),
  a IN (array(1), array(2)), s IN (struct(1, 'a')) FROM VALUES (array(1, NULL), named_struct('x', 1, 'y', 'a')),
  (array(1), named_struct('x', 1, 'y', NULL)), (NULL, NULL) AS t(a, s)
-- columns: [["(a = array(1, NULL))", "boolean"], ["(a < array(1, 2))", "boolean"], ["(a <=> array(1))", "boolean"], ["(s = named_struct(x, 1, y, a))", "boolean"], ["(s > struct(1, a))", "boolean"], ["(a IN (array(1), array(2)))", "boolean"], ["(s IN (struct(1, a)))", "boolean"]]
-- row: [true, true, false, true, false, false, true]
-- row: [false, true, true, false, false, true, false]
-- row: [null, null, false, null, null, null, null]

-- case: maps have no order
SELECT map(1, 2) = map(1, 2)
-- error: DATATYPE_MISMATCH

-- case: a date is not a number
SELECT DATE'2024-01-01' > 1
-- error: DATATYPE_MISMATCH

-- case: IN
SELECT i IN (-7, 100000), i IN (-7, NULL), i NOT IN (1, 2), l IN (3, i), t IN (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12),
  l IN (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 9223372036854775807, NULL), i IN ('-7', 1), i IN (-7.0, 2.5),
  NULL IN (i) FROM ints
-- columns: [["(i IN (-7, 100000))", "boolean"], ["(i IN (-7, NULL))", "boolean"], ["(NOT (i IN (1, 2)))", "boolean"], ["(l IN (3, i))", "boolean"], ["(t IN (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12))", "boolean"], ["(l IN (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 9223372036854775807, NULL))", "boolean"], ["(i IN (-7, 1))", "boolean"], ["(i IN (-7.0, 2.5))", "boolean"], ["(NULL IN (i))", "boolean"]]
-- row: [true, null, true, false, true, null, false, false, null]
-- row: [false, null, true, false, false, null, false, false, null]
-- row: [false, null, true, false, false, true, false, false, null]
-- row: [true, true, true, true, false, true, true, true, null]
-- row: [null, null, null, null, null, null, null, null, null]

-- case: IN with doubles
SELECT d IN (0, double('NaN')),
  d IN (0, 1, 2, 2.5, 3, 4, 5, 6, 7, 8, 9, double('NaN')) FROM reals WHERE string(d) <> '-0.0'
-- columns: [["(d IN (0, NaN))", "boolean"], ["(d IN (0, 1, 2, 2.5, 3, 4, 5, 6, 7, 8, 9, NaN))", "boolean"]]
-- row: [false, true]
-- row: [false, false]
-- row: [false, false]
-- row: [true, true]
-- row: [false, false]

-- case: IN with text
SELECT x IN ('a', 'b'), x IN ('', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'i', 'j', 'k', 'é') FROM VALUES ('a'), (''),
  ('é'), (NULL) AS t(x)
-- columns: [["(x IN (a, b))", "boolean"], ["(x IN (, b, c, d, e, f, g, h, i, j, k, é))", "boolean"]]
-- row: [true, false]
-- row: [false, true]
-- row: [false, true]
-- row: [null, null]

-- case: IN needs a common type
SELECT 1 IN (DATE'2024-01-01')
-- error: DATATYPE_MISMATCH

-- case: BETWEEN
SELECT a BETWEEN -3 AND 0, b BETWEEN 0.06 - 0.01 AND 0.06 + 0.01, w NOT BETWEEN b AND a, a BETWEEN NULL AND 0,
  a BETWEEN '0' AND 1e4 FROM decs
-- columns: [["between(a, -3, 0)", "boolean"], ["between(b, (0.06 - 0.01), (0.06 + 0.01))", "boolean"], ["(NOT between(w, b, a))", "boolean"], ["between(a, NULL, 0)", "boolean"], ["between(a, 0, 10000.0)", "boolean"]]
-- row: [false, true, false, false, true]
-- row: [false, false, true, null, false]
-- row: [true, false, true, null, true]
-- row: [true, false, true, null, false]
-- row: [null, null, null, null, null]

-- case: three-valued logic
SELECT a AND b, a OR b, NOT a, !b, a IS NULL, b IS NOT NULL, isnull(a), isnotnull(a),
  a AND NULL FROM VALUES (true, true), (true, false), (true, NULL), (false, true), (false, false), (false, NULL),
  (NULL, true), (NULL, false), (NULL, NULL) AS t(a, b)
-- columns: [["(a AND b)", "boolean"], ["(a OR b)", "boolean"], ["(NOT a)", "boolean"], ["(NOT b)", "boolean"], ["(a IS NULL)", "boolean"], ["(b IS NOT NULL)", "boolean"], ["(a IS NULL)", "boolean"], ["(a IS NOT NULL)", "boolean"], ["(a AND NULL)", "boolean"]]
-- row: [true, true, false, false, false, true, false, true, null]
-- row: [false, true, false, true, false, true, false, true, null]
-- row: [null, true, false, null, false, false, false, true, null]
-- row: [false, true, true, false, false, true, false, true, false]
-- row: [false, false, true, true, false, true, false, true, false]
-- row: [false, null, true, null, false, false, false, true, false]
-- row: [null, true, null, false, true, true, true, false, null]
-- row: [false, null, null, true, true, true, true, false, null]
-- row: [null, null, null, null, true, false, true, false, null]

-- case: AND takes booleans
SELECT 1 AND true
-- error: DATATYPE_MISMATCH

-- case: AND takes no text
SELECT 'true' AND true, NOT 'false'
-- error: DATATYPE_MISMATCH

-- case: ANSI: AND reads text as a BOOLEAN
SET spark.sql.ansi.enabled=true;
SELECT 'true' AND true, NOT 'false'
-- columns: [["(true AND true)", "boolean"], ["(NOT false)", "boolean"]]
-- row: [true, true]

-- case: greatest and least skip NULL
SELECT greatest(t, s, i), least(l, 0, NULL), greatest(i, 0.5), least(i, 1F), greatest(string(i), '2'),
  least(array(i), array(1)) FROM ints
-- columns: [["greatest(t, s, i)", "int"], ["least(l, 0, NULL)", "bigint"], ["greatest(i, 0.5)", "decimal(11,1)"], ["least(i, 1.0)", "float"], ["greatest(i, 2)", "string"], ["least(array(i), array(1))", "array<int>"]]
-- row: [100000, 0, "100000.0", 1.0, "2", [1]]
-- row: [-128, "-9223372036854775808", "0.5", -2147483600.0, "2", [-2147483648]]
-- row: [2147483647, 0, "2147483647.0", 1.0, "2147483647", [1]]
-- row: [0, 0, "0.5", -7.0, "2", [-7]]
-- row: [null, 0, "0.5", 1.0, "2", [null]]

-- case: greatest and least with NaN
SELECT greatest(d, 1), least(d, f) FROM reals
-- columns: [["greatest(d, 1)", "double"], ["least(d, f)", "double"]]
-- row: [2.5, 1.5]
-- row: [1.0, -0.10000000149011612]
-- row: [1e+19, 30000001024.0]
-- row: ["NaN", "NaN"]
-- row: ["Infinity", "-Infinity"]
-- row: [1.0, -0.0]
-- row: [1.0, null]

-- case: greatest does not turn numbers to text
SELECT greatest(1, '2')
-- error: DATATYPE_MISMATCH

-- case: greatest needs two arguments
SELECT greatest(1)
-- error: WRONG_NUM_ARGS
