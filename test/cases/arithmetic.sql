CREATE TEMPORARY VIEW ints AS VALUES (7Y, 300S, 100000, 10000000000L), (-128Y, -32768S, -2147483648, -9223372036854775808L),
  (127Y, 32767S, 2147483647, 9223372036854775807L), (0Y, -1S, -7, 3L), (NULL, NULL, NULL, NULL) AS t(t, s, i, l);
CREATE TEMPORARY VIEW reals AS VALUES (1.5F, 2.5D), (-0.1F, -1e-4D), (3e10F, 1e19D), (float('NaN'), double('NaN')),
  (float('-Inf'), double('Inf')), (-0.0F, -0.0D), (NULL, NULL) AS t(f, d);
CREATE TEMPORARY VIEW decs AS SELECT CAST(a AS DECIMAL(15,2)) a, CAST(b AS DECIMAL(5,4)) b, CAST(w AS DECIMAL(38,10)) w
  FROM VALUES ('1234.55', '0.0650', '1.0000000005'), ('-9999999999999.99', '-9.9999', '9999999999999999999999999999.9999999999'),
  ('0', '0.5', '-123456789012345678.5'), ('-2.50', '0', '0'), (NULL, NULL, NULL) AS t(a, b, w);

-- case: integers wrap
SELECT t + t, t * t, s - t, s * s, i + i, i - 1, i * i, l + i, l - 1, l * l, -t, -i, -l, +i, abs(t), abs(l),
  negative(s), positive(s) FROM ints
-- columns: [["(t + t)", "tinyint"], ["(t * t)", "tinyint"], ["(s - t)", "smallint"], ["(s * s)", "smallint"], ["(i + i)", "int"], ["(i - 1)", "int"], ["(i * i)", "int"], ["(l + i)", "bigint"], ["(l - 1)", "bigint"], ["(l * l)", "bigint"], ["(- t)", "tinyint"], ["(- i)", "int"], ["(- l)", "bigint"], ["(+ i)", "int"], ["abs(t)", "tinyint"], ["abs(l)", "bigint"], ["negative(s)", "smallint"], ["(+ s)", "smallint"]]
-- row: [14, 49, 293, 24464, 200000, 99999, 1410065408, 10000100000, 9999999999, "7766279631452241920", -7, -100000, -10000000000, 100000, 7, 10000000000, -300, 300]
-- row: [0, 0, -32640, 0, 0, 2147483647, 0, "9223372034707292160", "9223372036854775807", 0, -128, -2147483648, "-9223372036854775808", -2147483648, -128, "-9223372036854775808", -32768, -32768]
-- row: [-2, 1, 32640, 1, -2, 2147483646, 1, "-9223372034707292162", "9223372036854775806", 1, -127, -2147483647, "-9223372036854775807", 2147483647, 127, "9223372036854775807", -32767, 32767]
-- row: [0, 0, -1, 1, -14, -8, 49, -4, 2, 9, 0, 7, -3, -7, 0, 3, 1, -1]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null]

-- case: try_ functions give NULL
SELECT try_add(t, t), try_subtract(i, 1), try_multiply(s, s), try_multiply(i, i), try_add(l, 1), try_subtract(l, 1),
  try_multiply(l, -1), try_multiply(l, l), try_divide(i, t), try_mod(i, t), try_add('1', i) FROM ints
-- columns: [["try_add(t, t)", "tinyint"], ["try_subtract(i, 1)", "int"], ["try_multiply(s, s)", "smallint"], ["try_multiply(i, i)", "int"], ["try_add(l, 1)", "bigint"], ["try_subtract(l, 1)", "bigint"], ["try_multiply(l, -1)", "bigint"], ["try_multiply(l, l)", "bigint"], ["try_divide(i, t)", "double"], ["try_mod(i, t)", "int"], ["try_add(1, i)", "double"]]
-- row: [14, 99999, null, null, 10000000001, 9999999999, -10000000000, null, 14285.714285714286, 5, 100001.0]
-- row: [null, null, null, null, "-9223372036854775807", null, null, null, 16777216.0, 0, -2147483647.0]
-- row: [null, 2147483646, null, null, null, "9223372036854775806", "-9223372036854775807", null, 16909320.05511811, 7, 2147483648.0]
-- row: [0, -8, 1, 49, 4, 2, -3, 9, null, null, -6.0]
-- row: [null, null, null, null, null, null, null, null, null, null, null]

-- case: integer division
SELECT i / t, l / 2, i div t, l div -1, t div 2Y, i % t, l % i, l % -1, mod(s, 7), pmod(i, 3), pmod(i, -3),
  pmod(l, t), pmod(t, 100Y), pmod(-7, i) FROM ints
-- columns: [["(i / t)", "double"], ["(l / 2)", "double"], ["(i div t)", "bigint"], ["(l div -1)", "bigint"], ["(t div 2)", "bigint"], ["(i % t)", "int"], ["(l % i)", "bigint"], ["(l % -1)", "bigint"], ["mod(s, 7)", "int"], ["pmod(i, 3)", "int"], ["pmod(i, -3)", "int"], ["pmod(l, t)", "bigint"], ["pmod(t, 100)", "tinyint"], ["pmod(-7, i)", "int"]]
-- row: [14285.714285714286, 5000000000.0, 14285, -10000000000, 3, 5, 0, 0, 6, 1, 1, 4, 7, 99993]
-- row: [16777216.0, -4.611686018427388e+18, 16777216, "-9223372036854775808", -64, 0, 0, 0, -1, 1, -2, 0, 72, 2147483641]
-- row: [16909320.05511811, 4.611686018427388e+18, 16909320, "-9223372036854775807", 63, 7, 1, 0, 0, 1, 1, 0, 27, 2147483640]
-- row: [null, 1.5, null, -3, 0, null, 3, 0, -1, 2, -1, null, 0, 0]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null, null, null]

-- case: floating point
SELECT f + f, f * f, f - d, d * d, f / f, d / 0, d % 2, f % 1F, pmod(d, -2), pmod(f, 1F), d % 0, -d, -f, abs(d),
  f + 1, f * 1L, f + 1.5, try_add(d, 1) FROM reals
-- columns: [["(f + f)", "float"], ["(f * f)", "float"], ["(f - d)", "double"], ["(d * d)", "double"], ["(f / f)", "double"], ["(d / 0)", "double"], ["(d % 2)", "double"], ["(f % 1.0)", "float"], ["pmod(d, -2)", "double"], ["pmod(f, 1.0)", "float"], ["(d % 0)", "double"], ["(- d)", "double"], ["(- f)", "float"], ["abs(d)", "double"], ["(f + 1)", "float"], ["(f * 1)", "float"], ["(f + 1.5)", "double"], ["try_add(d, 1)", "double"]]
-- row: [3.0, 2.25, -1.0, 6.25, 1.0, null, 0.5, 0.5, 0.5, 0.5, null, -2.5, -1.5, 2.5, 2.5, 1.5, 3.0, 3.5]
-- row: [-0.2, 0.010000001, -0.09990000149011612, 1e-08, 1.0, null, -0.0001, -0.1, -0.00010000000000021103, 0.9, null, 0.0001, 0.1, 0.0001, 0.9, -0.1, 1.3999999985098839, 0.9999]
-- row: [60000000000.0, 9.0000005e+20, -9.99999997e+18, 1e+38, 1.0, null, 0.0, 0.0, 0.0, 0.0, null, -1e+19, -30000000000.0, 1e+19, 30000000000.0, 30000000000.0, 30000001025.5, 1e+19]
-- row: ["NaN", "NaN", "NaN", "NaN", "NaN", null, "NaN", "NaN", "NaN", "NaN", null, "NaN", "NaN", "NaN", "NaN", "NaN", "NaN", "NaN"]
-- row: ["-Infinity", "Infinity", "-Infinity", "Infinity", "NaN", null, "NaN", "NaN", "NaN", "NaN", null, "-Infinity", "Infinity", "Infinity", "-Infinity", "-Infinity", "-Infinity", "Infinity"]
-- row: [-0.0, 0.0, 0.0, 0.0, null, null, -0.0, -0.0, -0.0, -0.0, null, 0.0, 0.0, 0.0, 1.0, -0.0, 1.5, 1.0]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null]

-- case: DECIMAL sums
SELECT a + a, a - b, 1 - b, a + 100, a + w, w + w, w - b, -a, abs(a), a + 1Y, a + 1L, a + int(1),
  a + (1 + 1), a + 1D, try_add(w, w) FROM decs
-- columns: [["(a + a)", "decimal(16,2)"], ["(a - b)", "decimal(18,4)"], ["(1 - b)", "decimal(6,4)"], ["(a + 100)", "decimal(16,2)"], ["(a + w)", "decimal(38,9)"], ["(w + w)", "decimal(38,9)"], ["(w - b)", "decimal(38,9)"], ["(- a)", "decimal(15,2)"], ["abs(a)", "decimal(15,2)"], ["(a + 1)", "decimal(16,2)"], ["(a + 1)", "decimal(16,2)"], ["(a + 1)", "decimal(16,2)"], ["(a + (1 + 1))", "decimal(16,2)"], ["(a + 1.0)", "double"], ["try_add(w, w)", "decimal(38,9)"]]
-- row: ["2469.10", "1234.4850", "0.9350", "1334.55", "1235.550000001", "2.000000001", "0.935000001", "-1234.55", "1234.55", "1235.55", "1235.55", "1235.55", "1236.55", 1235.55, "2.000000001"]
-- row: ["-19999999999999.98", "-9999999999989.9901", "10.9999", "-9999999999899.99", "9999999999999990000000000000.010000000", "20000000000000000000000000000.000000000", "10000000000000000000000000009.999900000", "9999999999999.99", "9999999999999.99", "-9999999999998.99", "-9999999999998.99", "-9999999999998.99", "-9999999999997.99", -9999999999998.99, "20000000000000000000000000000.000000000"]
-- row: ["0.00", "-0.5000", "0.5000", "100.00", "-123456789012345678.500000000", "-246913578024691357.000000000", "-123456789012345679.000000000", "0.00", "0.00", "1.00", "1.00", "1.00", "2.00", 1.0, "-246913578024691357.000000000"]
-- row: ["-5.00", "-2.5000", "1.0000", "97.50", "-2.500000000", "0.000000000", "0.000000000", "2.50", "2.50", "-1.50", "-1.50", "-1.50", "-0.50", -1.5, "0.000000000"]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null, null, null, null]

-- case: DECIMAL products
SELECT b * b, a * b, a * a, a * (1 - b) * (1 + b), a * a * a, w * b, w * w, w * 2, a * -10, a * 0, try_multiply(w, w),
  try_multiply(a, 2) FROM decs
-- columns: [["(b * b)", "decimal(11,8)"], ["(a * b)", "decimal(21,6)"], ["(a * a)", "decimal(31,4)"], ["((a * (1 - b)) * (1 + b))", "decimal(29,10)"], ["((a * a) * a)", "decimal(38,6)"], ["(w * b)", "decimal(38,8)"], ["(w * w)", "decimal(38,6)"], ["(w * 2)", "decimal(38,8)"], ["(a * -10)", "decimal(18,2)"], ["(a * 0)", "decimal(17,2)"], ["try_multiply(w, w)", "decimal(38,6)"], ["try_multiply(a, 2)", "decimal(17,2)"]]
-- row: ["0.00422500", "80.245750", "1524113.7025", "1229.3340262500", "1881594571.421375", "0.06500000", "1.000000", "2.00000000", "-12345.50", "0.00", "1.000000", "2469.10"]
-- row: ["99.99800001", "99998999999999.900001", "99999999999999800000000000.0001", "989980000099999.0100199999", null, "-99999000000000000000000000000.00000000", null, "20000000000000000000000000000.00000000", "99999999999999.90", "0.00", null, "-19999999999999.98"]
-- row: ["0.25000000", "0.000000", "0.0000", "0.0000000000", "0.000000", "-61728394506172839.25000000", null, "-246913578024691357.00000000", "0.00", "0.00", null, "0.00"]
-- row: ["0.00000000", "0.000000", "6.2500", "-2.5000000000", "-15.625000", "0.00000000", "0.000000", "0.00000000", "25.00", "0.00", "0.000000", "-5.00"]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null]

-- case: DECIMAL quotients
SELECT a / b, b / a, a / 3, 1 / b, w / a, a / w, w / 0.1, a div b, w div a, a div 7, a % b, w % a, a % 7, pmod(a, b),
  pmod(w, -7), try_divide(a, b), try_mod(a, b) FROM decs
-- columns: [["(a / b)", "decimal(25,8)"], ["(b / a)", "decimal(23,20)"], ["(a / 3)", "decimal(19,6)"], ["(1 / b)", "decimal(11,6)"], ["(w / a)", "decimal(38,8)"], ["(a / w)", "decimal(38,15)"], ["(w / 0.1)", "decimal(38,9)"], ["(a div b)", "bigint"], ["(w div a)", "bigint"], ["(a div 7)", "bigint"], ["(a % b)", "decimal(5,4)"], ["(w % a)", "decimal(23,10)"], ["(a % 7)", "decimal(3,2)"], ["pmod(a, b)", "decimal(5,4)"], ["pmod(w, -7)", "decimal(11,10)"], ["try_divide(a, b)", "decimal(25,8)"], ["try_mod(a, b)", "decimal(5,4)"]]
-- row: ["18993.07692308", "0.00005265076343606982", "411.516667", "15.384615", "0.00081001", "1234.549999382725000", "10.000000005", 18993, 0, 176, "0.0050", "1.0000000005", "2.55", "0.0050", "1.0000000005", "18993.07692308", "0.0050"]
-- row: ["1000010000100.00000000", "0.00000000000099999000", "-3333333333333.330000", "-0.100001", "-1000000000000001.00000000", "-0.000000000000001", "99999999999999999999999999999.999999999", 1000010000100, -1000000000000001, -1428571428571, "0.0000", "0.0099999999", "-2.99", "0.0000", "3.9999999999", "1000010000100.00000000", "0.0000"]
-- row: ["0.00000000", null, "0.000000", "2.000000", null, "0.000000000000000", "-1234567890123456785.000000000", 0, null, 0, "0.0000", null, "0.00", "0.0000", "-1.5000000000", "0.00000000", "0.0000"]
-- row: [null, "0.00000000000000000000", "-0.833333", null, "0.00000000", null, "0.000000000", null, 0, 0, null, "0.0000000000", "-2.50", null, "0.0000000000", null, null]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null]

-- case: DECIMAL with integer columns
SELECT t * 1.5, s + 1.5, i / 1.5, l * 0.001, l % 2.5, l - 0.5 FROM ints
-- columns: [["(t * 1.5)", "decimal(6,1)"], ["(s + 1.5)", "decimal(7,1)"], ["(i / 1.5)", "decimal(17,6)"], ["(l * 0.001)", "decimal(24,3)"], ["(l % 2.5)", "decimal(2,1)"], ["(l - 0.5)", "decimal(22,1)"]]
-- row: ["10.5", "301.5", "66666.666667", "10000000.000", "0.0", "9999999999.5"]
-- row: ["-192.0", "-32766.5", "-1431655765.333333", "-9223372036854775.808", "-0.5", "-9223372036854775808.5"]
-- row: ["190.5", "32768.5", "1431655764.666667", "9223372036854775.807", "2.0", "9223372036854775806.5"]
-- row: ["0.0", "0.5", "-4.666667", "0.003", "0.5", "2.5"]
-- row: [null, null, null, null, null, null]

-- case: a sum of wide DECIMALs gives up digits of the fraction
SELECT x + y, x - y, y * y, y / x FROM VALUES (CAST(5 AS DECIMAL(38,0)), CAST(0.12345650 AS DECIMAL(38,37))),
  (CAST(-1 AS DECIMAL(38,0)), CAST(0.0000005 AS DECIMAL(38,37))) AS t(x, y)
-- columns: [["(x + y)", "decimal(38,6)"], ["(x - y)", "decimal(38,6)"], ["(y * y)", "decimal(38,35)"], ["(y / x)", "decimal(38,37)"]]
-- row: ["5.123457", "4.876544", "0.01524150739225000000000000000000000", "0.0246913000000000000000000000000000000"]
-- row: ["-1.000000", "-1.000001", "0.00000000000025000000000000000000000", "-0.0000005000000000000000000000000000000"]

-- case: dates and days
SELECT d + n, n + d, d - n, d + 1Y, try_add(d, n), try_subtract(d, n) FROM VALUES (DATE'2024-02-28', 2),
  (DATE'1970-01-01', -1), (NULL, 1) AS t(d, n)
-- columns: [["date_add(d, n)", "date"], ["date_add(d, n)", "date"], ["date_sub(d, n)", "date"], ["date_add(d, 1)", "date"], ["try_add(d, n)", "date"], ["try_subtract(d, n)", "date"]]
-- row: ["2024-03-01", "2024-03-01", "2024-02-26", "2024-02-29", "2024-03-01", "2024-02-26"]
-- row: ["1969-12-31", "1969-12-31", "1970-01-02", "1970-01-02", "1969-12-31", "1970-01-02"]
-- row: [null, null, null, null, null, null]

-- case: a date takes no BIGINT
SELECT DATE'2024-01-01' + 1L
-- error: DATATYPE_MISMATCH

-- case: bitwise operators
SELECT t & s, i | 8, l ^ i, ~t, ~l, bit_count(t), bit_count(i), bit_count(l), bit_count(true), bit_get(l, 63),
  getbit(t, 1) FROM ints
-- columns: [["(t & s)", "smallint"], ["(i | 8)", "int"], ["(l ^ i)", "bigint"], ["~t", "tinyint"], ["~l", "bigint"], ["bit_count(t)", "int"], ["bit_count(i)", "int"], ["bit_count(l)", "int"], ["bit_count(true)", "int"], ["bit_get(l, 63)", "tinyint"], ["getbit(t, 1)", "tinyint"]]
-- row: [4, 100008, 9999901344, -8, -10000000001, 3, 6, 11, 1, 0, 1]
-- row: [-32768, -2147483640, "9223372034707292160", 127, "9223372036854775807", 57, 33, 1, 1, 1, 0]
-- row: [127, 2147483647, "9223372034707292160", -128, "-9223372036854775808", 7, 31, 63, 1, 0, 1]
-- row: [0, -7, -6, -1, -4, 0, 62, 2, 1, 0, 0]
-- row: [null, null, null, null, null, null, null, null, 1, null, null]

-- case: shifts
SELECT t << 4, i << 33, l << 3, i >> 1, l >> 65, i >>> 1, l >>> 1, t >>> 1, shiftleft(i, -1), shiftright(l, 2),
  shiftrightunsigned(i, 0) FROM ints
-- columns: [["(t << 4)", "int"], ["(i << 33)", "int"], ["(l << 3)", "bigint"], ["(i >> 1)", "int"], ["(l >> 65)", "bigint"], ["(i >>> 1)", "int"], ["(l >>> 1)", "bigint"], ["(t >>> 1)", "int"], ["shiftleft(i, -1)", "int"], ["shiftright(l, 2)", "bigint"], ["shiftrightunsigned(i, 0)", "int"]]
-- row: [112, 200000, 80000000000, 50000, 5000000000, 50000, 5000000000, 3, 0, 2500000000, 100000]
-- row: [-2048, 0, 0, -1073741824, "-4611686018427387904", 1073741824, "4611686018427387904", 2147483584, 0, "-2305843009213693952", -2147483648]
-- row: [2032, -2, -8, 1073741823, "4611686018427387903", 1073741823, "4611686018427387903", 63, -2147483648, "2305843009213693951", 2147483647]
-- row: [0, -14, 24, -4, 1, 2147483644, 1, 0, -2147483648, 0, -7]
-- row: [null, null, null, null, null, null, null, null, null, null, null]

-- case: a bit that the type lacks
SELECT bit_get(1, 32)
-- error: INVALID_PARAMETER_VALUE

-- case: bitwise operators take integers
SELECT 1.5 & 1
-- error: DATATYPE_MISMATCH

-- case: div takes no doubles
SELECT 1D div 2
-- error: DATATYPE_MISMATCH

-- case: booleans are not numbers
SELECT true + true
-- error: DATATYPE_MISMATCH

-- case: ANSI: results in range
SET spark.sql.ansi.enabled=true;
SELECT t + s, i * 2L, l div 2, l % -1, i / 2, -bigint(i), try_add(l, l),
  try_divide(i, t) FROM ints WHERE s <> 32767 AND s <> -32768
-- columns: [["(t + s)", "smallint"], ["(i * 2)", "bigint"], ["(l div 2)", "bigint"], ["(l % -1)", "bigint"], ["(i / 2)", "double"], ["(- i)", "bigint"], ["try_add(l, l)", "bigint"], ["try_divide(i, t)", "double"]]
-- row: [307, 200000, 5000000000, 0, 50000.0, -100000, 20000000000, 14285.714285714286]
-- row: [-1, -14, 1, 0, -3.5, 7, 6, null]

-- case: ANSI: TINYINT overflow
SET spark.sql.ansi.enabled=true;
SELECT t + t FROM ints
-- error: BINARY_ARITHMETIC_OVERFLOW

-- case: ANSI: SMALLINT overflow
SET spark.sql.ansi.enabled=true;
SELECT s * s FROM ints
-- error: BINARY_ARITHMETIC_OVERFLOW

-- case: ANSI: INT overflow
SET spark.sql.ansi.enabled=true;
SELECT i - 1 FROM ints
-- error: ARITHMETIC_OVERFLOW

-- case: ANSI: BIGINT overflow
SET spark.sql.ansi.enabled=true;
SELECT l * 2 FROM ints
-- error: ARITHMETIC_OVERFLOW

-- case: ANSI: negation overflow
SET spark.sql.ansi.enabled=true;
SELECT -i FROM ints
-- error: ARITHMETIC_OVERFLOW

-- case: ANSI: TINYINT negation overflow
SET spark.sql.ansi.enabled=true;
SELECT -t FROM ints
-- error: ARITHMETIC_OVERFLOW

-- case: ANSI: abs overflow
SET spark.sql.ansi.enabled=true;
SELECT abs(l) FROM ints
-- error: ARITHMETIC_OVERFLOW

-- case: ANSI: div overflow
SET spark.sql.ansi.enabled=true;
SELECT l div -1 FROM ints
-- error: ARITHMETIC_OVERFLOW

-- case: ANSI: div of a DECIMAL past BIGINT
SET spark.sql.ansi.enabled=true;
SELECT w div 1 FROM decs
-- columns: [["(w div 1)", "bigint"]]
-- row: [1]
-- row: ["4477988020393345023"]
-- row: ["-123456789012345678"]
-- row: [0]
-- row: [null]

-- case: ANSI: DECIMAL overflow
SET spark.sql.ansi.enabled=true;
SELECT w * w FROM decs
-- error: NUMERIC_VALUE_OUT_OF_RANGE

-- case: ANSI: division by zero
SET spark.sql.ansi.enabled=true;
SELECT i / t FROM ints
-- error: DIVIDE_BY_ZERO

-- case: ANSI: DECIMAL division by zero
SET spark.sql.ansi.enabled=true;
SELECT a / b FROM decs
-- error: DIVIDE_BY_ZERO

-- case: ANSI: div by zero
SET spark.sql.ansi.enabled=true;
SELECT i div t FROM ints
-- error: DIVIDE_BY_ZERO

-- case: ANSI: remainder by zero
SET spark.sql.ansi.enabled=true;
SELECT i % t FROM ints
-- error: REMAINDER_BY_ZERO

-- case: ANSI: pmod by zero
SET spark.sql.ansi.enabled=true;
SELECT pmod(i, t) FROM ints
-- error: REMAINDER_BY_ZERO

-- case: ANSI: NULL is not divided by zero
SET spark.sql.ansi.enabled=true;
SELECT x / y, x % y, x div y, x + 2147483647 - y FROM VALUES (NULL, 0), (0, NULL), (-4, 2) AS t(x, y)
-- columns: [["(x / y)", "double"], ["(x % y)", "int"], ["(x div y)", "bigint"], ["((x + 2147483647) - y)", "int"]]
-- row: [null, null, null, null]
-- row: [null, null, null, null]
-- row: [-2.0, 0, -2, 2147483641]

-- case: ANSI: try_ arithmetic on text that is no number
SET spark.sql.ansi.enabled=true;
SELECT try_add(x, 1) FROM VALUES ('a') AS t(x)
-- columns: [["try_add(x, 1)", "bigint"]]
-- row: [null]
