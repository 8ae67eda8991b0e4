CREATE TEMPORARY VIEW ints AS VALUES (7Y, 300S, 100000, 10000000000L), (-128Y, -32768S, -2147483648, -9223372036854775808L),
  (127Y, 32767S, 2147483647, 9223372036854775807L), (0Y, -1S, -7, 3L), (NULL, NULL, NULL, NULL) AS t(t, s, i, l);
CREATE TEMPORARY VIEW reals AS VALUES (1.5F, 2.5D), (-0.1F, -1e-4D), (3e10F, 1e19D), (float('NaN'), double('NaN')),
  (float('-Inf'), double('Inf')), (-0.0F, -0.0D), (NULL, NULL) AS t(f, d);
CREATE TEMPORARY VIEW decs AS SELECT CAST(a AS DECIMAL(15,2)) a, CAST(b AS DECIMAL(5,4)) b, CAST(w AS DECIMAL(38,10)) w
  FROM VALUES ('1234.55', '0.0650', '1.0000000005'), ('-9999999999999.99', '-9.9999', '9999999999999999999999999999.9999999999'),
  ('0', '0.5', '-123456789012345678.5'), ('-2.50', '0', '0'), (NULL, NULL, NULL) AS t(a, b, w);

-- case: integers wrap when narrowed
SELECT tinyint(s), smallint(i), int(l), tinyint(l), bigint(i), float(l), double(l), float(i), boolean(l), boolean(t),
  string(l), string(t), binary(t), binary(s), binary(i), binary(l) FROM ints
-- columns: [["s", "tinyint"], ["i", "smallint"], ["l", "int"], ["l", "tinyint"], ["i", "bigint"], ["l", "float"], ["l", "double"], ["i", "float"], ["l", "boolean"], ["t", "boolean"], ["l", "string"], ["t", "string"], ["t", "binary"], ["s", "binary"], ["i", "binary"], ["l", "binary"]]
-- row: [44, -31072, 1410065408, 0, 100000, 10000000000.0, 10000000000.0, 100000.0, true, true, "10000000000", "7", "Bw==", "ASw=", "AAGGoA==", "AAAAAlQL5AA="]
-- row: [0, 0, 0, 0, -2147483648, -9.223372e+18, -9.223372036854776e+18, -2147483600.0, true, true, "-9223372036854775808", "-128", "gA==", "gAA=", "gAAAAA==", "gAAAAAAAAAA="]
-- row: [-1, -1, -1, -1, 2147483647, 9.223372e+18, 9.223372036854776e+18, 2147483600.0, true, true, "9223372036854775807", "127", "fw==", "f/8=", "f////w==", "f/////////8="]
-- row: [-1, -7, 3, 3, -7, 3.0, 3.0, -7.0, true, false, "3", "0", "AA==", "//8=", "////+Q==", "AAAAAAAAAAM="]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null]

-- case: try_cast of integers
SELECT try_cast(s AS TINYINT), try_cast(i AS SMALLINT), try_cast(l AS INT), try_cast(l AS DECIMAL(12,1)),
  try_cast(l AS TIMESTAMP) IS NULL FROM ints
-- columns: [["s", "tinyint"], ["i", "smallint"], ["l", "int"], ["l", "decimal(12,1)"], ["(TRY_CAST(l AS TIMESTAMP) IS NULL)", "boolean"]]
-- row: [null, null, null, "10000000000.0", false]
-- row: [null, null, null, null, false]
-- row: [null, null, null, null, false]
-- row: [-1, -7, 3, "3.0", false]
-- row: [null, null, null, null, true]

-- case: integers to DECIMAL
SELECT CAST(t AS DECIMAL(4,2)), CAST(i AS DECIMAL), CAST(i AS DECIMAL(38,30)), CAST(l AS DECIMAL(18,0)),
  CAST(l AS DECIMAL(38,19)), decimal(s) FROM ints
-- columns: [["t", "decimal(4,2)"], ["i", "decimal(10,0)"], ["i", "decimal(38,30)"], ["l", "decimal(18,0)"], ["l", "decimal(38,19)"], ["s", "decimal(10,0)"]]
-- row: ["7.00", "100000", "100000.000000000000000000000000000000", "10000000000", "10000000000.0000000000000000000", "300"]
-- row: [null, "-2147483648", null, null, "-9223372036854775808.0000000000000000000", "-32768"]
-- row: [null, "2147483647", null, null, "9223372036854775807.0000000000000000000", "32767"]
-- row: ["0.00", "-7", "-7.000000000000000000000000000000", "3", "3.0000000000000000000", "-1"]
-- row: [null, null, null, null, null, null]

-- case: floating point to others
SELECT tinyint(d), smallint(f), int(d), int(f), bigint(d), bigint(f), float(d), double(f), boolean(d), string(d),
  string(f), CAST(d AS DECIMAL(30,4)), CAST(f AS DECIMAL(30,12)), CAST(d AS DECIMAL(3,0)),
  bigint(timestamp(d)) FROM reals
-- columns: [["d", "tinyint"], ["f", "smallint"], ["d", "int"], ["f", "int"], ["d", "bigint"], ["f", "bigint"], ["d", "float"], ["f", "double"], ["d", "boolean"], ["d", "string"], ["f", "string"], ["d", "decimal(30,4)"], ["f", "decimal(30,12)"], ["d", "decimal(3,0)"], ["d", "bigint"]]
-- row: [2, 1, 2, 1, 2, 1, 2.5, 1.5, true, "2.5", "1.5", "2.5000", "1.500000000000", "3", 2]
-- row: [0, 0, 0, 0, 0, 0, -0.0001, -0.10000000149011612, true, "-1.0E-4", "-0.1", "-0.0001", "-0.100000001490", "0", -1]
-- row: [-1, -1, 2147483647, 2147483647, "9223372036854775807", 30000001024, 1e+19, 30000001024.0, true, "1.0E19", "3.0000001E10", "10000000000000000000.0000", "30000001024.000000000000", null, 9223372036854]
-- row: [0, 0, 0, 0, 0, 0, "NaN", "NaN", true, "NaN", "NaN", null, null, null, null]
-- row: [-1, 0, 2147483647, -2147483648, "9223372036854775807", "-9223372036854775808", "Infinity", "-Infinity", true, "Infinity", "-Infinity", null, null, null, null]
-- row: [0, 0, 0, 0, 0, 0, -0.0, -0.0, false, "-0.0", "-0.0", "0.0000", "0.000000000000", "0", 0]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null, null, null, null]

-- case: try_cast of floating point
SELECT try_cast(d AS TINYINT), try_cast(d AS INT), try_cast(d AS BIGINT), try_cast(f AS BIGINT),
  try_cast(d AS DECIMAL(5,1)), try_cast(2147483647.9D AS INT), try_cast(-128.9D AS TINYINT),
  try_cast(9223372036854775807D AS BIGINT) FROM reals
-- columns: [["d", "tinyint"], ["d", "int"], ["d", "bigint"], ["f", "bigint"], ["d", "decimal(5,1)"], ["TRY_CAST(2.1474836479E9 AS INT)", "int"], ["TRY_CAST(-128.9 AS TINYINT)", "tinyint"], ["TRY_CAST(9.223372036854776E18 AS BIGINT)", "bigint"]]
-- row: [2, 2, 2, 1, "2.5", 2147483647, -128, "9223372036854775807"]
-- row: [0, 0, 0, 0, "0.0", 2147483647, -128, "9223372036854775807"]
-- row: [null, null, null, 30000001024, null, 2147483647, -128, "9223372036854775807"]
-- row: [null, null, null, null, null, 2147483647, -128, "9223372036854775807"]
-- row: [null, null, null, null, null, 2147483647, -128, "9223372036854775807"]
-- row: [0, 0, 0, 0, "0.0", 2147483647, -128, "9223372036854775807"]
-- row: [null, null, null, null, null, 2147483647, -128, "9223372036854775807"]

-- case: doubles are written as Java writes them
SELECT string(d), string(float(d)) FROM VALUES (1e7D), (9999999D), (0.001D), (0.00099D), (123456789.125D),
  (4.9e-324D), (1.7976931348623157e308D), (100D), (2147483648D), (1234567890123456789D), (1e21D), (0.3D) AS t(d)
-- columns: [["d", "string"], ["d", "string"]]
-- row: ["1.0E7", "1.0E7"]
-- row: ["9999999.0", "9999999.0"]
-- row: ["0.001", "0.001"]
-- row: ["9.9E-4", "9.9E-4"]
-- row: ["1.23456789125E8", "1.23456792E8"]
-- row: ["4.9E-324", "0.0"]
-- row: ["1.7976931348623157E308", "Infinity"]
-- row: ["100.0", "100.0"]
-- row: ["2.147483648E9", "2.14748365E9"]
-- row: ["1.23456789012345677E18", "1.23456794E18"]
-- row: ["1.0E21", "1.0E21"]
-- row: ["0.3", "0.3"]

-- case: DECIMAL to others
SELECT int(a), bigint(w), tinyint(a), int(w), double(a), double(w), float(a), float(w), boolean(b), string(a),
  string(b), string(w), try_cast(a AS INT), try_cast(w AS BIGINT), timestamp(b) FROM decs
-- columns: [["a", "int"], ["w", "bigint"], ["a", "tinyint"], ["w", "int"], ["a", "double"], ["w", "double"], ["a", "float"], ["w", "float"], ["b", "boolean"], ["a", "string"], ["b", "string"], ["w", "string"], ["a", "int"], ["w", "bigint"], ["b", "timestamp"]]
-- row: [1234, 1, -46, 1, 1234.55, 1.0000000005, 1234.55, 1.0, true, "1234.55", "0.0650", "1.0000000005", 1234, 1, "1970-01-01T00:00:00.065000Z"]
-- row: [-1316134911, "4477988020393345023", 1, 268435455, -9999999999999.99, 1e+28, -10000000000000.0, 1e+28, true, "-9999999999999.99", "-9.9999", "9999999999999999999999999999.9999999999", null, null, "1969-12-31T23:59:50.000100Z"]
-- row: [0, "-123456789012345678", 0, 1506741426, 0.0, -1.2345678901234568e+17, 0.0, -1.2345679e+17, true, "0.00", "0.5000", "-123456789012345678.5000000000", 0, "-123456789012345678", "1970-01-01T00:00:00.500000Z"]
-- row: [-2, 0, -2, 0, -2.5, 0.0, -2.5, 0.0, false, "-2.50", "0.0000", "0E-10", -2, 0, "1970-01-01T00:00:00Z"]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null, null, null, null]

-- case: DECIMAL is rounded half up
SELECT CAST(a AS DECIMAL(15,1)), CAST(a AS DECIMAL(5,0)), CAST(a AS DECIMAL(38,25)), CAST(a AS DECIMAL(38,26)),
  CAST(b AS DECIMAL(3,2)), CAST(w AS DECIMAL(38,9)), CAST(w AS DECIMAL(18,0)), CAST(w AS DECIMAL(38,20)) FROM decs
-- columns: [["a", "decimal(15,1)"], ["a", "decimal(5,0)"], ["a", "decimal(38,25)"], ["a", "decimal(38,26)"], ["b", "decimal(3,2)"], ["w", "decimal(38,9)"], ["w", "decimal(18,0)"], ["w", "decimal(38,20)"]]
-- row: ["1234.6", "1235", "1234.5500000000000000000000000", "1234.55000000000000000000000000", "0.07", "1.000000001", "1", "1.00000000050000000000"]
-- row: ["-10000000000000.0", null, "-9999999999999.9900000000000000000000000", null, null, "10000000000000000000000000000.000000000", null, null]
-- row: ["0.0", "0", "0.0000000000000000000000000", "0.00000000000000000000000000", "0.50", "-123456789012345678.500000000", "-123456789012345679", "-123456789012345678.50000000000000000000"]
-- row: ["-2.5", "-3", "-2.5000000000000000000000000", "-2.50000000000000000000000000", "0.00", "0.000000000", "0", "0.00000000000000000000"]
-- row: [null, null, null, null, null, null, null, null]

-- case: a tiny DECIMAL as text
SELECT string(x), string(CAST(x AS DECIMAL(9,6))) FROM VALUES (0.00000001), (0.0), (-0.00000123), (0.00000012) AS t(x)
-- columns: [["x", "string"], ["CAST(x AS DECIMAL(9,6))", "string"]]
-- row: ["1E-8", "0.000000"]
-- row: ["0E-8", "0.000000"]
-- row: ["-0.00000123", "-0.000001"]
-- row: ["1.2E-7", "0.000000"]

-- case: ANSI: a tiny DECIMAL as text
SET spark.sql.ansi.enabled=true;
SELECT string(x), string(CAST(x AS DECIMAL(9,6))) FROM VALUES (0.00000001), (0.0), (-0.00000123), (0.00000012) AS t(x)
-- columns: [["x", "string"], ["CAST(x AS DECIMAL(9,6))", "string"]]
-- row: ["0.00000001", "0.000000"]
-- row: ["0.00000000", "0.000000"]
-- row: ["-0.00000123", "-0.000001"]
-- row: ["0.00000012", "0.000000"]

-- case: text to numbers
SELECT x, tinyint(x), int(x), bigint(x), double(x), float(x), CAST(x AS DECIMAL(6,1)), try_cast(x AS INT),
  try_cast(x AS BIGINT) FROM VALUES ('12'), (' +7\t'), ('-128'), ('128'), ('1.99'), ('.5'), ('5.'), ('.'), ('-'),
  (''), ('1e2'), ('1d'), ('2.5F'), ('0x10'), ('0x1.8p1'), ('1 2'), ('nan'), ('-NaN'), ('+inf'), ('-Infinity'),
  ('9223372036854775807'), ('-9223372036854775808'), ('9223372036854775808'), ('1e-999999'), ('1e999999'), ('1.2.3'),
  ('000000000000000000000012'), (NULL) AS t(x)
-- columns: [["x", "string"], ["x", "tinyint"], ["x", "int"], ["x", "bigint"], ["x", "double"], ["x", "float"], ["x", "decimal(6,1)"], ["x", "int"], ["x", "bigint"]]
-- row: ["12", 12, 12, 12, 12.0, 12.0, "12.0", 12, 12]
-- row: [" +7\t", 7, 7, 7, 7.0, 7.0, "7.0", 7, 7]
-- row: ["-128", -128, -128, -128, -128.0, -128.0, "-128.0", -128, -128]
-- row: ["128", null, 128, 128, 128.0, 128.0, "128.0", 128, 128]
-- row: ["1.99", 1, 1, 1, 1.99, 1.99, "2.0", null, null]
-- row: [".5", 0, 0, 0, 0.5, 0.5, "0.5", null, null]
-- row: ["5.", 5, 5, 5, 5.0, 5.0, "5.0", null, null]
-- row: [".", 0, 0, 0, null, null, null, null, null]
-- row: ["-", null, null, null, null, null, null, null, null]
-- row: ["", null, null, null, null, null, null, null, null]
-- row: ["1e2", null, null, null, 100.0, 100.0, "100.0", null, null]
-- row: ["1d", null, null, null, 1.0, 1.0, null, null, null]
-- row: ["2.5F", null, null, null, 2.5, 2.5, null, null, null]
-- row: ["0x10", null, null, null, null, null, null, null, null]
-- row: ["0x1.8p1", null, null, null, 3.0, 3.0, null, null, null]
-- row: ["1 2", null, null, null, null, null, null, null, null]
-- row: ["nan", null, null, null, "NaN", "NaN", null, null, null]
-- row: ["-NaN", null, null, null, "NaN", "NaN", null, null, null]
-- row: ["+inf", null, null, null, "Infinity", "Infinity", null, null, null]
-- row: ["-Infinity", null, null, null, "-Infinity", "-Infinity", null, null, null]
-- row: ["9223372036854775807", null, null, "9223372036854775807", 9.223372036854776e+18, 9.223372e+18, null, null, "9223372036854775807"]
-- row: ["-9223372036854775808", null, null, "-9223372036854775808", -9.223372036854776e+18, -9.223372e+18, null, null, "-9223372036854775808"]
-- row: ["9223372036854775808", null, null, null, 9.223372036854776e+18, 9.223372e+18, null, null, null]
-- row: ["1e-999999", null, null, null, 0.0, 0.0, "0.0", null, null]
-- row: ["1e999999", null, null, null, "Infinity", "Infinity", null, null, null]
-- row: ["1.2.3", null, null, null, null, null, null, null, null]
-- row: ["000000000000000000000012", 12, 12, 12, 12.0, 12.0, "12.0", 12, 12]
-- row: [null, null, null, null, null, null, null, null, null]

-- case: text to BOOLEAN
SELECT boolean(x) FROM VALUES ('t'), (' TRUE '), ('y'), ('Yes'), ('1'), ('f'), ('false'), ('N'), ('no'), ('0'),
  ('on'), ('2'), (''), (NULL) AS t(x)
-- columns: [["x", "boolean"]]
-- row: [true]
-- row: [true]
-- row: [true]
-- row: [true]
-- row: [true]
-- row: [false]
-- row: [false]
-- row: [false]
-- row: [false]
-- row: [false]
-- row: [null]
-- row: [null]
-- row: [null]
-- row: [null]

-- case: BOOLEAN to others
SELECT int(b), bigint(b), double(b), CAST(b AS DECIMAL(3,1)), CAST(b AS DECIMAL(1,1)), string(b),
  timestamp(b) FROM VALUES (true), (false), (NULL) AS t(b)
-- columns: [["b", "int"], ["b", "bigint"], ["b", "double"], ["b", "decimal(3,1)"], ["b", "decimal(1,1)"], ["b", "string"], ["b", "timestamp"]]
-- row: [1, 1, 1.0, "1.0", null, "true", "1970-01-01T00:00:00.000001Z"]
-- row: [0, 0, 0.0, "0.0", "0.0", "false", "1970-01-01T00:00:00Z"]
-- row: [null, null, null, null, null, null, null]

-- case: text to dates and times
SET spark.sql.session.timeZone=America/New_York;
SELECT date(x), timestamp(x),
  CAST(x AS TIMESTAMP_NTZ) FROM VALUES ('2024-03-10'), ('2024-3-10 02:30:00.5'), ('2024-01-01T00:00:00Z'), ('2024'),
  ('2024-02-30'), ('x'), (NULL) AS t(x)
-- columns: [["x", "date"], ["x", "timestamp"], ["x", "timestamp_ntz"]]
-- row: ["2024-03-10", "2024-03-10T05:00:00Z", "2024-03-10T00:00:00"]
-- row: ["2024-03-10", "2024-03-10T07:30:00.500000Z", "2024-03-10T02:30:00.500000"]
-- row: ["2024-01-01", "2024-01-01T00:00:00Z", "2024-01-01T00:00:00"]
-- row: ["2024-01-01", "2024-01-01T05:00:00Z", "2024-01-01T00:00:00"]
-- row: [null, null, null]
-- row: [null, null, null]
-- row: [null, null, null]

-- case: dates and times to others
SET spark.sql.session.timeZone=Asia/Tokyo;
SELECT date(t), CAST(t AS TIMESTAMP_NTZ), string(t), bigint(t), int(t),
  tinyint(t), double(t), CAST(t AS DECIMAL(20,3)), boolean(t), timestamp(d), CAST(d AS TIMESTAMP_NTZ), string(d),
  int(d), boolean(d), date(n), timestamp(n),
  string(n) FROM VALUES (TIMESTAMP'2024-01-01 20:00:00.25Z', DATE'2024-02-29', TIMESTAMP_NTZ'2024-01-01 23:00:00.000001'),
  (TIMESTAMP'1969-12-31 23:59:58.5Z', DATE'1969-12-31', TIMESTAMP_NTZ'1969-12-31 00:00:01'),
  (NULL, NULL, NULL) AS t(t, d, n)
-- columns: [["t", "date"], ["t", "timestamp_ntz"], ["t", "string"], ["t", "bigint"], ["t", "int"], ["t", "tinyint"], ["t", "double"], ["t", "decimal(20,3)"], ["t", "boolean"], ["d", "timestamp"], ["d", "timestamp_ntz"], ["d", "string"], ["d", "int"], ["d", "boolean"], ["n", "date"], ["n", "timestamp"], ["n", "string"]]
-- row: ["2024-01-02", "2024-01-02T05:00:00.250000", "2024-01-02 05:00:00.25", 1704139200, 1704139200, null, 1704139200.25, "1704139200.250", true, "2024-02-28T15:00:00Z", "2024-02-29T00:00:00", "2024-02-29", null, null, "2024-01-01", "2024-01-01T14:00:00.000001Z", "2024-01-01 23:00:00.000001"]
-- row: ["1970-01-01", "1970-01-01T08:59:58.500000", "1970-01-01 08:59:58.5", -2, -2, -2, -1.5, "-1.500", true, "1969-12-30T15:00:00Z", "1969-12-31T00:00:00", "1969-12-31", null, null, "1969-12-31", "1969-12-30T15:00:01Z", "1969-12-31 00:00:01"]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null]

-- case: numbers to TIMESTAMP
SELECT timestamp(i), timestamp(i / 8), bigint(timestamp(l)) FROM ints
-- columns: [["i", "timestamp"], ["(i / 8)", "timestamp"], ["l", "bigint"]]
-- row: ["1970-01-02T03:46:40Z", "1970-01-01T03:28:20Z", 10000000000]
-- row: ["1901-12-13T20:45:52Z", "1961-06-30T02:35:44Z", -9223372036855]
-- row: ["2038-01-19T03:14:07Z", "1978-07-04T21:24:15.875000Z", 9223372036854]
-- row: ["1969-12-31T23:59:53Z", "1969-12-31T23:59:59.125000Z", 3]
-- row: [null, null, null]

-- case: text and BINARY
SELECT binary(x), string(binary(x)) FROM VALUES ('é'), (''), (NULL) AS t(x)
-- columns: [["x", "binary"], ["x", "string"]]
-- row: ["w6k=", "é"]
-- row: ["", ""]
-- row: [null, null]

-- case: nested values as text
SELECT string(array(x, NULL)), string(map('k', x, 'l', 2)),
  string(named_struct('a', x, 'b', array('p', 'q'), 'c', 1.50)),
  string(array(array(DATE'2020-01-01'), array())) FROM VALUES (1), (NULL) AS t(x)
-- columns: [["array(x, NULL)", "string"], ["map(k, x, l, 2)", "string"], ["named_struct(a, x, b, array(p, q), c, 1.50)", "string"], ["array(array(DATE '2020-01-01'), array())", "string"]]
-- row: ["[1, null]", "{k -> 1, l -> 2}", "{1, [p, q], 1.50}", "[[2020-01-01], []]"]
-- row: ["[null, null]", "{k -> null, l -> 2}", "{null, [p, q], 1.50}", "[[2020-01-01], []]"]

-- case: ANSI: nested values as text
SET spark.sql.ansi.enabled=true;
SELECT string(array(x, NULL)), string(map('k', x, 'l', 2)),
  string(named_struct('a', x, 'b', array('p', 'q'), 'c', 1.50)),
  string(array(array(DATE'2020-01-01'), array())) FROM VALUES (1), (NULL) AS t(x)
-- columns: [["array(x, NULL)", "string"], ["map(k, x, l, 2)", "string"], ["named_struct(a, x, b, array(p, q), c, 1.50)", "string"], ["array(array(DATE '2020-01-01'), array())", "string"]]
-- row: ["[1, null]", "{k -> 1, l -> 2}", "{1, [p, q], 1.50}", "[[2020-01-01], []]"]
-- row: ["[null, null]", "{k -> null, l -> 2}", "{null, [p, q], 1.50}", "[[2020-01-01], []]"]

-- case: nested values item by item
SELECT CAST(array(x, '2') AS ARRAY<INT>), CAST(map(1, x) AS MAP<STRING, DOUBLE>),
  CAST(struct(x, 1) AS STRUCT<p: INT, q: STRING>), try_cast(array(x, '2') AS ARRAY<INT>),
  try_cast(struct(x) AS STRUCT<p: INT>) FROM VALUES ('1'), ('x') AS t(x)
-- columns: [["array(x, 2)", "array<int>"], ["map(1, x)", "map<string,double>"], ["struct(x, 1)", "struct<p:int,q:string>"], ["array(x, 2)", "array<int>"], ["struct(x)", "struct<p:int>"]]
-- row: [[1, 2], [["1", 1.0]], {"p": 1, "q": "1"}, [1, 2], {"p": 1}]
-- row: [[null, 2], [["1", null]], {"p": null, "q": "1"}, [null, 2], {"p": null}]

-- case: ANSI: what lies under a NULL is not cast
SET spark.sql.ansi.enabled=true;
SELECT CAST(if(x = 'x', NULL, struct(x)) AS STRUCT<p: INT>) a, CAST(if(x = 'x', NULL, array(x)) AS ARRAY<INT>) b,
  int(nullif(x, 'x')) c FROM VALUES ('1'), ('x') AS t(x)
-- columns: [["a", "struct<p:int>"], ["b", "array<int>"], ["c", "int"]]
-- row: [{"p": 1}, [1], 1]
-- row: [null, null, null]

-- case: NULL takes any type
SELECT CAST(x AS DECIMAL(30,2)), CAST(x AS ARRAY<INT>), string(x),
  CAST(array(x) AS ARRAY<DATE>) FROM VALUES (NULL) AS t(x)
-- columns: [["x", "decimal(30,2)"], ["x", "array<int>"], ["x", "string"], ["array(x)", "array<date>"]]
-- row: [null, null, null, [null]]

-- case: a map's keys cannot become NULL
SELECT CAST(map('a', 1) AS MAP<INT, INT>)
-- error: DATATYPE_MISMATCH

-- case: an array is not a number
SELECT CAST(array(1) AS INT)
-- error: DATATYPE_MISMATCH

-- case: a number is not a date
SELECT CAST(1 AS DATE)
-- error: DATATYPE_MISMATCH

-- case: TIMESTAMP_NTZ is not a number
SELECT CAST(TIMESTAMP_NTZ'2020-01-01 00:00:00' AS BIGINT)
-- error: DATATYPE_MISMATCH

-- case: ANSI: a date is not a number
SET spark.sql.ansi.enabled=true;
SELECT CAST(DATE'2020-01-01' AS INT)
-- error: DATATYPE_MISMATCH

-- case: ANSI: an integer is not BINARY
SET spark.sql.ansi.enabled=true;
SELECT CAST(1 AS BINARY)
-- error: DATATYPE_MISMATCH

-- case: ANSI: integer overflow
SET spark.sql.ansi.enabled=true;
SELECT int(l) FROM ints
-- error: CAST_OVERFLOW

-- case: ANSI: double overflow
SET spark.sql.ansi.enabled=true;
SELECT bigint(d) FROM reals
-- error: CAST_OVERFLOW

-- case: ANSI: DECIMAL to integer overflow
SET spark.sql.ansi.enabled=true;
SELECT int(a) FROM decs
-- error: CAST_OVERFLOW

-- case: ANSI: DECIMAL overflow
SET spark.sql.ansi.enabled=true;
SELECT CAST(a AS DECIMAL(5,2)) FROM decs
-- error: NUMERIC_VALUE_OUT_OF_RANGE

-- case: ANSI: NaN to DECIMAL
SET spark.sql.ansi.enabled=true;
SELECT CAST(d AS DECIMAL(30,2)) FROM reals
-- columns: [["d", "decimal(30,2)"]]
-- row: ["2.50"]
-- row: ["0.00"]
-- row: ["10000000000000000000.00"]
-- row: [null]
-- row: [null]
-- row: ["0.00"]
-- row: [null]

-- case: ANSI: NaN to TIMESTAMP
SET spark.sql.ansi.enabled=true;
SELECT timestamp(double('NaN'))
-- error: CAST_INVALID_INPUT

-- case: ANSI: a fraction in text is no integer
SET spark.sql.ansi.enabled=true;
SELECT int('1.5')
-- error: CAST_INVALID_INPUT

-- case: ANSI: text out of range
SET spark.sql.ansi.enabled=true;
SELECT tinyint('300')
-- error: CAST_INVALID_INPUT

-- case: ANSI: text that is no DECIMAL
SET spark.sql.ansi.enabled=true;
SELECT decimal('x')
-- error: CAST_INVALID_INPUT

-- case: ANSI: text too large for the DECIMAL
SET spark.sql.ansi.enabled=true;
SELECT CAST('1234' AS DECIMAL(3,0))
-- error: NUMERIC_VALUE_OUT_OF_RANGE

-- case: ANSI: text too large for any DECIMAL
SET spark.sql.ansi.enabled=true;
SELECT CAST('1e40' AS DECIMAL(3,0))
-- error: NUMERIC_OUT_OF_SUPPORTED_RANGE

-- case: ANSI: text that is no BOOLEAN
SET spark.sql.ansi.enabled=true;
SELECT boolean('x')
-- error: CAST_INVALID_INPUT

-- case: ANSI: text that is no date
SET spark.sql.ansi.enabled=true;
SELECT date('x')
-- error: CAST_INVALID_INPUT

-- case: ANSI: a bad item fails the array
SET spark.sql.ansi.enabled=true;
SELECT CAST(array('x') AS ARRAY<DOUBLE>)
-- error: CAST_INVALID_INPUT
