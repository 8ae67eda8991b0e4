CREATE TEMPORARY VIEW t AS SELECT g, i, l, d, CAST(d AS FLOAT) f, CAST(a AS DECIMAL(12,2)) a, CAST(w AS DECIMAL(38,4)) w, s, b FROM VALUES
  (1, 3, 30L, 1.5D, '1.25', '1.0001', 'pear', true), (2, -2147483648, -9223372036854775808L, double('-Inf'), '-9999999999.99', '-9999999999999999999999999999999999.9999', '', false),
  (1, NULL, NULL, NULL, NULL, NULL, NULL, NULL), (3, NULL, NULL, NULL, NULL, NULL, NULL, NULL), (1, 1, 10L, -2.25D, '-7.5', '20', 'apple', false),
  (2, 2147483647, 9223372036854775807L, double('NaN'), '9999999999.99', '9999999999999999999999999999999999.9999', 'é', true),
  (1, 3, 30L, 1.5D, '1.25', '1.0001', 'pear', true), (4, 7, 7L, 7D, '7', '7', 'z', true), (1, 9, 95L, 8D, '100', '-3.5', 'fig', true),
  (2, 2147483647, 9223372036854775807L, double('Inf'), '9999999999.99', '0', 'é', false) AS t(g, i, l, d, a, w, s, b);

-- case: median of every type
SELECT g, median(i), median(l), median(d), median(f), median(a), median(w) FROM t GROUP BY g
-- columns: [["g", "int"], ["median(i)", "double"], ["median(l)", "double"], ["median(d)", "double"], ["median(f)", "double"], ["median(a)", "double"], ["median(w)", "double"]]
-- row: [1, 3.0, 30.0, 1.5, 1.5, 1.25, 1.0001]
-- row: [2, 2147483647.0, 9.223372036854776e+18, "Infinity", "Infinity", 9999999999.99, 0.0]
-- row: [3, null, null, null, null, null, null]
-- row: [4, 7.0, 7.0, 7.0, 7.0, 7.0, 7.0]

-- case: percentile between ranks
SELECT g, percentile(i, 0.3), percentile(d, 0), percentile(d, 1), percentile(d, 0.25), percentile(a, array(0.9, 0.1, 0.5)) FROM t GROUP BY g
-- columns: [["g", "int"], ["percentile(i, 0.3, 1)", "double"], ["percentile(d, 0, 1)", "double"], ["percentile(d, 1, 1)", "double"], ["percentile(d, 0.25, 1)", "double"], ["percentile(a, array(0.9, 0.1, 0.5), 1)", "array<double>"]]
-- row: [1, 2.8, -2.25, 8.0, 0.5625, [70.37500000000001, -4.875, 1.25]]
-- row: [2, 429496729.0, "-Infinity", "NaN", "NaN", [9999999999.99, -5999999999.9939995, 9999999999.99]]
-- row: [3, null, null, null, null, null]
-- row: [4, 7.0, 7.0, 7.0, 7.0, [7.0, 7.0, 7.0]]

-- case: percentile of no rows
SELECT median(i), percentile(i, array(0.5)), percentile_disc(0.5) WITHIN GROUP (ORDER BY i) FROM t WHERE g > 9
-- columns: [["median(i)", "double"], ["percentile(i, array(0.5), 1)", "array<double>"], ["percentile_disc(0.5) WITHIN GROUP (ORDER BY i)", "double"]]
-- row: [null, null, null]

-- case: percentile with an empty array
SELECT percentile(i, array()) FROM t
-- columns: [["percentile(i, array(), 1)", "array<double>"]]
-- row: [null]

-- case: percentile with a NULL in the array
SELECT percentile(i, array(0.5, NULL)) FROM t WHERE g = 1
-- error: DATATYPE_MISMATCH

-- case: percentile with frequencies
SELECT percentile(x, array(0, 0.2, 0.5, 0.75, 1), n) FROM VALUES (5, 2L), (1, 3L), (9, 0L), (7, NULL), (5, 1L), (8, 4L) AS v(x, n)
-- columns: [["percentile(x, array(0, 0.2, 0.5, 0.75, 1), n)", "array<double>"]]
-- row: [[1.0, 1.0, 5.0, 8.0, 8.0]]

-- case: percentile with huge frequencies
SELECT percentile(x, 0.5, n) FROM VALUES (1, 5000000000L), (3, 5000000000L) AS v(x, n)
-- columns: [["percentile(x, 0.5, n)", "double"]]
-- row: [2.0]

-- case: percentile with a constant frequency
SELECT percentile(i, 0.4, 2), percentile(i, 0.4, 0) FROM t WHERE g = 1
-- columns: [["percentile(i, 0.4, 2)", "double"], ["percentile(i, 0.4, 0)", "double"]]
-- row: [3.0, null]

-- case: percentile with a negative frequency
SELECT percentile(x, 0.5, n) FROM VALUES (1, -1) AS v(x, n)
-- error: NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION

-- case: percentile with a fractional frequency
SELECT percentile(i, 0.5, 1.5) FROM t
-- error: DATATYPE_MISMATCH

-- case: percentile out of range
SELECT percentile(i, 1.1) FROM t
-- error: DATATYPE_MISMATCH

-- case: percentile of NULL
SELECT percentile(i, NULL) FROM t
-- error: DATATYPE_MISMATCH

-- case: percentile that is not constant
SELECT percentile(i, d) FROM t
-- error: DATATYPE_MISMATCH

-- case: percentile of text
SELECT percentile(x, '0.5'), median(x), median(NULL) FROM VALUES ('1'), ('x'), ('4') AS v(x)
-- columns: [["percentile(x, 0.5, 1)", "double"], ["median(x)", "double"], ["median(NULL)", "double"]]
-- row: [2.5, 2.5, null]

-- case: percentile of a date
SELECT median(DATE'2020-01-01')
-- error: DATATYPE_MISMATCH

-- case: percentile of distinct values
SELECT median(DISTINCT i), percentile(DISTINCT i, 0.25) FROM t WHERE g = 1
-- columns: [["median(DISTINCT i)", "double"], ["percentile(DISTINCT i, 0.25, 1)", "double"]]
-- row: [3.0, 2.0]

-- case: percentile_cont and percentile_disc
SELECT g, percentile_cont(0.3) WITHIN GROUP (ORDER BY i), percentile_cont(0.3) WITHIN GROUP (ORDER BY i DESC), percentile_disc(0.25) WITHIN GROUP (ORDER BY d), percentile_disc(0.25) WITHIN GROUP (ORDER BY d DESC), percentile_disc(0) WITHIN GROUP (ORDER BY a), percentile_disc(1) WITHIN GROUP (ORDER BY a NULLS LAST) FROM t GROUP BY g
-- columns: [["g", "int"], ["percentile_cont(0.3) WITHIN GROUP (ORDER BY i)", "double"], ["percentile_cont(0.3) WITHIN GROUP (ORDER BY i DESC)", "double"], ["percentile_disc(0.25) WITHIN GROUP (ORDER BY d)", "double"], ["percentile_disc(0.25) WITHIN GROUP (ORDER BY d DESC)", "double"], ["percentile_disc(0) WITHIN GROUP (ORDER BY a)", "double"], ["percentile_disc(1) WITHIN GROUP (ORDER BY a)", "double"]]
-- row: [1, 2.8, 3.6000000000000005, -2.25, 8.0, -7.5, 100.0]
-- row: [2, 429496729.0, 2147483647.0, "-Infinity", "NaN", -9999999999.99, 9999999999.99]
-- row: [3, null, null, null, null, null, null]
-- row: [4, 7.0, 7.0, 7.0, 7.0, 7.0, 7.0]

-- case: percentile_cont with an array
SELECT percentile_cont(array(0.1, 0.6)) WITHIN GROUP (ORDER BY i), percentile_disc(array(0.1, 0.8)) WITHIN GROUP (ORDER BY i) FROM t WHERE g = 1
-- columns: [["percentile_cont(array(0.1, 0.6)) WITHIN GROUP (ORDER BY i)", "array<double>"], ["percentile_disc(array(0.1, 0.8)) WITHIN GROUP (ORDER BY i)", "array<double>"]]
-- row: [[1.6, 3.0], [1.0, 9.0]]

-- case: percentile_cont needs an order
SELECT percentile_cont(0.5) FROM t
-- error: INVALID_WITHIN_GROUP_EXPRESSION

-- case: percentile takes no order
SELECT percentile(i, 0.5) WITHIN GROUP (ORDER BY i) FROM t
-- error: INVALID_SQL_SYNTAX

-- case: percentile of many values
SELECT percentile(pmod(id * 7919, 1009), array(0.99, 0.5, 0.01)), median(id % 3), percentile_disc(0.1) WITHIN GROUP (ORDER BY id DESC) FROM range(500)
-- columns: [["percentile(pmod((id * 7919), 1009), array(0.99, 0.5, 0.01), 1)", "array<double>"], ["median((id % 3))", "double"], ["percentile_disc(0.1) WITHIN GROUP (ORDER BY id DESC)", "double"]]
-- row: [[997.01, 503.5, 8.97], 1.0, 450.0]

-- case: percentile next to an infinity
SELECT median(x) FROM VALUES (1D), (double('Inf')) AS v(x)
-- columns: [["median(x)", "double"]]
-- row: ["Infinity"]

-- case: percentile_approx of wide decimals
SELECT percentile_approx(CAST(x AS DECIMAL(38,18)), array(0, 1)) FROM VALUES (1.23456789), (-98765.4321) AS v(x)
-- columns: [["percentile_approx(CAST(x AS DECIMAL(38,18)), array(0, 1), 10000)", "array<decimal(38,18)>"]]
-- row: [["-98765.432100000000000000", "1.234567890000000000"]]

-- case: percentile_approx is exact for few values
SELECT g, percentile_approx(i, 0.5), approx_percentile(d, array(0, 0.25, 0.26, 1)), percentile_approx(f, 0.5, 100), percentile_approx(a, 0.75), percentile_approx(l, 0.5) FROM t GROUP BY g
-- columns: [["g", "int"], ["percentile_approx(i, 0.5, 10000)", "int"], ["approx_percentile(d, array(0, 0.25, 0.26, 1), 10000)", "array<double>"], ["percentile_approx(f, 0.5, 100)", "float"], ["percentile_approx(a, 0.75, 10000)", "decimal(12,2)"], ["percentile_approx(l, 0.5, 10000)", "bigint"]]
-- row: [1, 3, [-2.25, -2.25, 1.5, 8.0], 1.5, "1.25", 30]
-- row: [2, 2147483647, ["-Infinity", "-Infinity", "-Infinity", "NaN"], "Infinity", "9999999999.99", "9223372036854775807"]
-- row: [3, null, null, null, null, null]
-- row: [4, 7, [7.0, 7.0, 7.0, 7.0], 7.0, "7.00", 7]

-- case: percentile_approx of times
SELECT percentile_approx(x, 0.5), percentile_approx(CAST(x AS TIMESTAMP), 0.5), percentile_approx(CAST(x AS TIMESTAMP_NTZ), 1) FROM VALUES (DATE'2020-01-03'), (DATE'2020-01-01'), (DATE'2020-01-02') AS v(x)
-- columns: [["percentile_approx(x, 0.5, 10000)", "date"], ["percentile_approx(CAST(x AS TIMESTAMP), 0.5, 10000)", "timestamp"], ["percentile_approx(CAST(x AS TIMESTAMP_NTZ), 1, 10000)", "timestamp_ntz"]]
-- row: ["2020-01-02", "2020-01-02T00:00:00Z", "2020-01-03T00:00:00"]

-- case: percentile_approx of text
SELECT percentile_approx(x, 0.5), percentile_approx(NULL, 0.5) FROM VALUES ('1'), ('x'), ('4') AS v(x)
-- columns: [["percentile_approx(x, 0.5, 10000)", "double"], ["percentile_approx(NULL, 0.5, 10000)", "double"]]
-- row: [1.0, null]

-- case: percentile_approx with an empty array
SELECT percentile_approx(i, array()) FROM t
-- columns: [["percentile_approx(i, array(), 10000)", "array<int>"]]
-- row: [null]

-- case: percentile_approx needs an accuracy above 0
SELECT percentile_approx(i, 0.5, 0) FROM t
-- error: DATATYPE_MISMATCH
