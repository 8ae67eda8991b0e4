CREATE TEMPORARY VIEW ints AS VALUES (7Y, 300S, 100000, 10000000000L), (-128Y, -32768S, -2147483648, -9223372036854775808L),
  (127Y, 32767S, 2147483647, 9223372036854775807L), (0Y, -1S, -7, 3L), (NULL, NULL, NULL, NULL) AS t(t, s, i, l);
CREATE TEMPORARY VIEW reals AS VALUES (1.5F, 2.5D), (-0.1F, -1e-4D), (3e10F, 1e19D), (float('NaN'), double('NaN')),
  (float('-Inf'), double('Inf')), (-0.0F, -0.0D), (NULL, NULL) AS t(f, d);
CREATE TEMPORARY VIEW decs AS SELECT CAST(a AS DECIMAL(15,2)) a, CAST(b AS DECIMAL(5,4)) b, CAST(w AS DECIMAL(38,10)) w
  FROM VALUES ('1234.55', '0.0650', '1.0000000005'), ('-9999999999999.99', '-9.9999', '9999999999999999999999999999.9999999999'),
  ('0', '0.5', '-123456789012345678.5'), ('-2.50', '0', '0'), (NULL, NULL, NULL) AS t(a, b, w);
CREATE TEMPORARY VIEW xs AS VALUES (0.5D), (-1D), (0D), (8D), (NULL) AS t(x);

-- case: rounding integers
SELECT round(t), round(i, 2), round(t, -1), round(s, -2), bround(i, -1), round(l, -10), round(l, -30), ceil(i),
  floor(l), ceil(i, -2), floor(t, -1), floor(l, 1), sign(i) FROM ints
-- columns: [["round(t, 0)", "tinyint"], ["round(i, 2)", "int"], ["round(t, -1)", "tinyint"], ["round(s, -2)", "smallint"], ["bround(i, -1)", "int"], ["round(l, -10)", "bigint"], ["round(l, -30)", "bigint"], ["CEIL(i)", "bigint"], ["FLOOR(l)", "bigint"], ["ceil(i, -2)", "decimal(11,0)"], ["floor(t, -1)", "decimal(4,0)"], ["floor(l, 1)", "decimal(21,0)"], ["sign(i)", "double"]]
-- row: [7, 100000, 10, 300, 100000, 10000000000, 0, 100000, 10000000000, "100000", "0", "10000000000", 1.0]
-- row: [-128, -2147483648, 126, 32736, 2147483646, "9223372033709551616", 0, -2147483648, "-9223372036854775808", "-2147483600", "-130", "-9223372036854775808", -1.0]
-- row: [127, 2147483647, -126, -32736, -2147483646, "-9223372033709551616", 0, 2147483647, "9223372036854775807", "2147483700", "120", "9223372036854775807", 1.0]
-- row: [0, -7, 0, 0, -10, 0, 0, -7, 3, "0", "0", "3", -1.0]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null, null]

-- case: rounding floating point
SELECT round(d), bround(d), round(f), round(d, 4), round(f, 1), round(d, -19), ceil(d), floor(d), ceiling(f), rint(d),
  signum(d), round(d, NULL), floor(d, 1), ceil(f, 0) FROM reals
-- columns: [["round(d, 0)", "double"], ["bround(d, 0)", "double"], ["round(f, 0)", "float"], ["round(d, 4)", "double"], ["round(f, 1)", "float"], ["round(d, -19)", "double"], ["CEIL(d)", "bigint"], ["FLOOR(d)", "bigint"], ["ceiling(f)", "bigint"], ["rint(d)", "double"], ["SIGNUM(d)", "double"], ["round(d, NULL)", "double"], ["floor(d, 1)", "decimal(17,1)"], ["ceil(f, 0)", "decimal(8,0)"]]
-- row: [3.0, 2.0, 2.0, 2.5, 1.5, 0.0, 3, 2, 2, 2.0, 1.0, null, "2.5", "2"]
-- row: [0.0, 0.0, 0.0, -0.0001, -0.1, 0.0, 0, -1, 0, -0.0, -1.0, null, "-0.1", "0"]
-- row: [1e+19, 1e+19, 30000000000.0, 1e+19, 30000000000.0, 1e+19, "9223372036854775807", "9223372036854775807", 30000001024, 1e+19, 1.0, null, null, null]
-- row: ["NaN", "NaN", "NaN", "NaN", "NaN", "NaN", 0, 0, 0, "NaN", "NaN", null, null, null]
-- row: ["Infinity", "Infinity", "-Infinity", "Infinity", "-Infinity", "Infinity", "9223372036854775807", "9223372036854775807", "-9223372036854775808", "Infinity", 1.0, null, null, null]
-- row: [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0, 0, 0, -0.0, -0.0, null, "0.0", "0"]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null, null, null]

-- case: a double is rounded as it is written
SELECT round(x, 2), bround(x, 2), round(float(x), 2), round(x, 400), round(x, -400) FROM VALUES (1.005D), (2.675D),
  (-0.125D), (0.285D), (1e15D + 0.125D), (-0.001D), (1.2345e-300D) AS t(x)
-- columns: [["round(x, 2)", "double"], ["bround(x, 2)", "double"], ["round(x, 2)", "float"], ["round(x, 400)", "double"], ["round(x, -400)", "double"]]
-- row: [1.01, 1.0, 1.0, 1.005, 0.0]
-- row: [2.68, 2.68, 2.67, 2.675, 0.0]
-- row: [-0.13, -0.12, -0.13, -0.125, 0.0]
-- row: [0.29, 0.28, 0.28, 0.285, 0.0]
-- row: [1000000000000000.1, 1000000000000000.1, 1000000000000000.0, 1000000000000000.1, 0.0]
-- row: [0.0, 0.0, 0.0, -0.001, 0.0]
-- row: [0.0, 0.0, 0.0, 1.2345e-300, 0.0]

-- case: rounding DECIMAL
SELECT round(a), round(a, 1), bround(a), bround(b, 2), round(a, 5), round(a, -2), round(b, -3), round(w, 9),
  bround(w, 9), round(w, -1), ceil(a), floor(a), ceil(w), floor(b), ceil(a, 1), floor(a, -2), ceil(b, -1),
  floor(w, 20), sign(a) FROM decs
-- columns: [["round(a, 0)", "decimal(14,0)"], ["round(a, 1)", "decimal(15,1)"], ["bround(a, 0)", "decimal(14,0)"], ["bround(b, 2)", "decimal(4,2)"], ["round(a, 5)", "decimal(16,2)"], ["round(a, -2)", "decimal(14,0)"], ["round(b, -3)", "decimal(4,0)"], ["round(w, 9)", "decimal(38,9)"], ["bround(w, 9)", "decimal(38,9)"], ["round(w, -1)", "decimal(29,0)"], ["CEIL(a)", "decimal(14,0)"], ["FLOOR(a)", "decimal(14,0)"], ["CEIL(w)", "decimal(29,0)"], ["FLOOR(b)", "decimal(2,0)"], ["ceil(a, 1)", "decimal(15,1)"], ["floor(a, -2)", "decimal(14,0)"], ["ceil(b, -1)", "decimal(2,0)"], ["floor(w, 20)", "decimal(38,10)"], ["sign(a)", "double"]]
-- row: ["1235", "1234.6", "1235", "0.06", "1234.55", "1200", "0", "1.000000001", "1.000000000", "0", "1235", "1234", "2", "0", "1234.6", "1200", "10", "1.0000000005", 1.0]
-- row: ["-10000000000000", "-10000000000000.0", "-10000000000000", "-10.00", "-9999999999999.99", "-10000000000000", "0", "10000000000000000000000000000.000000000", "10000000000000000000000000000.000000000", "10000000000000000000000000000", "-9999999999999", "-10000000000000", "10000000000000000000000000000", "-10", "-9999999999999.9", "-10000000000000", "0", "9999999999999999999999999999.9999999999", -1.0]
-- row: ["0", "0.0", "0", "0.50", "0.00", "0", "0", "-123456789012345678.500000000", "-123456789012345678.500000000", "-123456789012345680", "0", "0", "-123456789012345678", "0", "0.0", "0", "10", "-123456789012345678.5000000000", 0.0]
-- row: ["-3", "-2.5", "-2", "0.00", "-2.50", "0", "0", "0.000000000", "0.000000000", "0", "-2", "-3", "0", "0", "-2.5", "-100", "0", "0.0000000000", -1.0]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null]

-- case: rounding past 38 digits
SELECT round(99999999999999999999999999999999999999BD, -1)
-- error: NUMERIC_VALUE_OUT_OF_RANGE

-- case: the scale is a constant
SELECT round(1.5, i) FROM ints
-- error: DATATYPE_MISMATCH

-- case: the scale of ceil is an INT
SELECT ceil(1.5, 1L)
-- error: NON_FOLDABLE_ARGUMENT

-- case: the scale of ceil is not NULL
SELECT ceil(1.5, NULL)
-- error: NON_FOLDABLE_ARGUMENT

-- case: ANSI: rounding overflow
SET spark.sql.ansi.enabled=true;
SELECT round(t, -1) FROM ints
-- error: ARITHMETIC_OVERFLOW

-- case: ANSI: ceil of a large double
SET spark.sql.ansi.enabled=true;
SELECT ceil(d) FROM reals
-- error: ARITHMETIC_OVERFLOW

-- case: powers and logarithms
SELECT pow(x, 2), power(2, x), pow(x, double('Inf')), sqrt(x), cbrt(x), exp(x), expm1(x), ln(x), log(x), log(2, x),
  log(x, 8), log2(x), log10(x), log1p(x), hypot(x, 3), e(), pi() FROM xs
-- columns: [["pow(x, 2)", "double"], ["POWER(2, x)", "double"], ["pow(x, Inf)", "double"], ["SQRT(x)", "double"], ["CBRT(x)", "double"], ["EXP(x)", "double"], ["EXPM1(x)", "double"], ["ln(x)", "double"], ["LOG(E(), x)", "double"], ["LOG(2, x)", "double"], ["LOG(x, 8)", "double"], ["LOG2(x)", "double"], ["LOG10(x)", "double"], ["LOG1P(x)", "double"], ["HYPOT(x, 3)", "double"], ["E()", "double"], ["PI()", "double"]]
-- row: [0.25, 1.4142135623730951, 0.0, 0.7071067811865476, 0.7937005259840998, 1.6487212707001282, 0.6487212707001282, -0.6931471805599453, -0.6931471805599453, -1.0, -3.0, -1.0, -0.3010299956639812, 0.4054651081081644, 3.0413812651491097, 2.718281828459045, 3.141592653589793]
-- row: [1.0, 0.5, "NaN", "NaN", -1.0, 0.36787944117144233, -0.6321205588285577, null, null, null, null, null, null, null, 3.1622776601683795, 2.718281828459045, 3.141592653589793]
-- row: [0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, null, null, null, null, null, null, 0.0, 3.0, 2.718281828459045, 3.141592653589793]
-- row: [64.0, 256.0, "Infinity", 2.8284271247461903, 2.0, 2980.9579870417283, 2979.9579870417283, 2.0794415416798357, 2.0794415416798357, 3.0, 1.0, 3.0, 0.9030899869919435, 2.1972245773362196, 8.54400374531753, 2.718281828459045, 3.141592653589793]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, 2.718281828459045, 3.141592653589793]

-- case: trigonometry
SELECT sin(x), cos(x), tan(x), cot(x), sec(x), csc(x), asin(x), acos(x), atan(x), atan2(x, -1), atan2(-x, -1),
  sinh(x), cosh(x), tanh(x), asinh(x), acosh(x), atanh(x), degrees(x), radians(x) FROM xs
-- columns: [["SIN(x)", "double"], ["COS(x)", "double"], ["TAN(x)", "double"], ["COT(x)", "double"], ["SEC(x)", "double"], ["CSC(x)", "double"], ["ASIN(x)", "double"], ["ACOS(x)", "double"], ["ATAN(x)", "double"], ["ATAN2(x, -1)", "double"], ["ATAN2((- x), -1)", "double"], ["SINH(x)", "double"], ["COSH(x)", "double"], ["TANH(x)", "double"], ["ASINH(x)", "double"], ["ACOSH(x)", "double"], ["ATANH(x)", "double"], ["DEGREES(x)", "double"], ["RADIANS(x)", "double"]]
-- row: [0.479425538604203, 0.8775825618903728, 0.5463024898437905, 1.830487721712452, 1.139493927324549, 2.085829642933488, 0.5235987755982989, 1.0471975511965979, 0.4636476090008061, 2.677945044588987, -2.677945044588987, 0.5210953054937474, 1.1276259652063807, 0.46211715726000974, 0.48121182505960347, "NaN", 0.5493061443340548, 28.64788975654116, 0.008726646259971648]
-- row: [-0.8414709848078965, 0.5403023058681398, -1.5574077246549023, -0.6420926159343306, 1.8508157176809255, -1.1883951057781212, -1.5707963267948966, 3.141592653589793, -0.7853981633974483, -2.356194490192345, 2.356194490192345, -1.1752011936438014, 1.543080634815244, -0.7615941559557649, -0.881373587019543, "NaN", "-Infinity", -57.29577951308232, -0.017453292519943295]
-- row: [0.0, 1.0, 0.0, "Infinity", 1.0, "Infinity", 0.0, 1.5707963267948966, 0.0, 3.141592653589793, 3.141592653589793, 0.0, 1.0, 0.0, 0.0, "NaN", 0.0, 0.0, 0.0]
-- row: [0.9893582466233818, -0.14550003380861354, -6.799711455220379, -0.1470650639494805, -6.87285063669037, 1.010756218400097, "NaN", "NaN", 1.446441332248135, 1.6951513213416582, -1.6951513213416582, 1490.4788257895502, 1490.479161252178, 0.9999997749296758, 2.7764722807237177, 2.7686593833135738, "NaN", 458.3662361046586, 0.13962634015954636]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null]

-- case: factorial
SELECT factorial(n) FROM VALUES (0), (5), (20), (21), (-1), (NULL) AS t(n)
-- columns: [["factorial(n)", "bigint"]]
-- row: [1]
-- row: [120]
-- row: ["2432902008176640000"]
-- row: [null]
-- row: [null]
-- row: [null]

-- case: width_bucket
SELECT width_bucket(x, 0, 8, 4), width_bucket(x, 8, 0, 4), width_bucket(x, 1, 1, 4), width_bucket(x, 0, 1, 0),
  width_bucket(x, 0, double('Inf'), 2) FROM xs
-- columns: [["width_bucket(x, 0, 8, 4)", "bigint"], ["width_bucket(x, 8, 0, 4)", "bigint"], ["width_bucket(x, 1, 1, 4)", "bigint"], ["width_bucket(x, 0, 1, 0)", "bigint"], ["width_bucket(x, 0, Inf, 2)", "bigint"]]
-- row: [1, 4, null, null, null]
-- row: [0, 5, null, null, null]
-- row: [1, 5, null, null, null]
-- row: [5, 1, null, null, null]
-- row: [null, null, null, null, null]

-- case: other bases
SELECT bin(i), conv(i, 10, 16), conv(l, 10, -36), conv('zz!1', 36, 10), conv(t, 10, 1),
  conv('ffffffffffffffffff', 16, 10), conv('', 2, 10), conv('x', 2, 10) FROM ints
-- columns: [["bin(i)", "string"], ["conv(i, 10, 16)", "string"], ["conv(l, 10, -36)", "string"], ["conv(zz!1, 36, 10)", "string"], ["conv(t, 10, 1)", "string"], ["conv(ffffffffffffffffff, 16, 10)", "string"], ["conv(, 2, 10)", "string"], ["conv(x, 2, 10)", "string"]]
-- row: ["11000011010100000", "186A0", "4LDQPDS", "1295", null, "18446744073709551615", null, "0"]
-- row: ["1111111111111111111111111111111110000000000000000000000000000000", "FFFFFFFF80000000", "-1Y2P0IJ32E8E8", "1295", null, "18446744073709551615", null, "0"]
-- row: ["1111111111111111111111111111111", "7FFFFFFF", "1Y2P0IJ32E8E7", "1295", null, "18446744073709551615", null, "0"]
-- row: ["1111111111111111111111111111111111111111111111111111111111111001", "FFFFFFFFFFFFFFF9", "3", "1295", null, "18446744073709551615", null, "0"]
-- row: [null, null, null, "1295", null, "18446744073709551615", null, "0"]

-- case: ANSI: conv overflow
SET spark.sql.ansi.enabled=true;
SELECT conv('ffffffffffffffffff', 16, 10)
-- error: ARITHMETIC_OVERFLOW

-- case: a date has no square root
SELECT sqrt(DATE'2024-01-01')
-- error: DATATYPE_MISMATCH
