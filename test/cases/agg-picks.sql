CREATE TEMPORARY VIEW t AS SELECT g, i, l, d, CAST(d AS FLOAT) f, CAST(a AS DECIMAL(12,2)) a, CAST(w AS DECIMAL(38,4)) w, s, b FROM VALUES
  (1, 3, 30L, 1.5D, '1.25', '1.0001', 'pear', true), (2, -2147483648, -9223372036854775808L, double('-Inf'), '-9999999999.99', '-9999999999999999999999999999999999.9999', '', false),
  (1, NULL, NULL, NULL, NULL, NULL, NULL, NULL), (3, NULL, NULL, NULL, NULL, NULL, NULL, NULL), (1, 1, 10L, -2.25D, '-7.5', '20', 'apple', false),
  (2, 2147483647, 9223372036854775807L, double('NaN'), '9999999999.99', '9999999999999999999999999999999999.9999', 'é', true),
  (1, 3, 30L, 1.5D, '1.25', '1.0001', 'pear', true), (4, 7, 7L, 7D, '7', '7', 'z', true), (1, 9, 95L, 8D, '100', '-3.5', 'fig', true),
  (2, 2147483647, 9223372036854775807L, double('Inf'), '9999999999.99', '0', 'é', false) AS t(g, i, l, d, a, w, s, b);

-- case: max_by and min_by
SELECT g, max_by(s, i), min_by(s, d), max_by(a, l), min_by(i, w), max_by(d, s), min_by(array(i), b), max_by(map(g, s), struct(b, i)) FROM t GROUP BY g
-- columns: [["g", "int"], ["max_by(s, i)", "string"], ["min_by(s, d)", "string"], ["max_by(a, l)", "decimal(12,2)"], ["min_by(i, w)", "int"], ["max_by(d, s)", "double"], ["min_by(array(i), b)", "array<int>"], ["max_by(map(g, s), struct(b, i))", "map<int,string>"]]
-- row: [1, "fig", "apple", "100.00", 9, 1.5, [1], [[1, "fig"]]]
-- row: [2, "é", "", "9999999999.99", -2147483648, "Infinity", [2147483647], [[2, "é"]]]
-- row: [3, null, null, null, null, null, null, [[3, null]]]
-- row: [4, "z", "z", "7.00", 7, 7.0, [7], [[4, "z"]]]

-- case: max_by may give NULL, and the later row wins
SELECT max_by(x, y), min_by(x, y) FROM VALUES ('a', 2), (NULL, 2), ('b', 1), ('c', 1), ('d', NULL) AS v(x, y)
-- columns: [["max_by(x, y)", "string"], ["min_by(x, y)", "string"]]
-- row: [null, "c"]

-- case: max_by needs an orderable key
SELECT max_by(i, map(1, 2)) FROM t
-- error: DATATYPE_MISMATCH

-- case: max_by with k
SELECT g, max_by(i, d, 2), min_by(s, w, 3), max_by(d, d, 100) FROM t GROUP BY g
-- columns: [["g", "int"], ["max_by(i, d, 2)", "array<int>"], ["min_by(s, w, 3)", "array<string>"], ["max_by(d, d, 100)", "array<double>"]]
-- row: [1, [9, 3], ["fig", "pear", "pear"], [8.0, 1.5, 1.5, -2.25]]
-- row: [2, [2147483647, 2147483647], ["", "é", "é"], ["NaN", "Infinity", "-Infinity"]]
-- row: [3, null, null, null]
-- row: [4, [7], ["z"], [7.0]]

-- case: max_by with k keeps NULL values
SELECT max_by(x, y, 3), min_by(x, y, 1L) FROM VALUES ('a', 2), (NULL, 3), ('b', 1), ('d', NULL) AS v(x, y)
-- columns: [["max_by(x, y, 3)", "array<string>"], ["min_by(x, y, 1)", "array<string>"]]
-- row: [[null, "a", "b"], ["b"]]

-- case: max_by with k and ties
SELECT max_by(x, y, 2), min_by(x, y, 2) FROM VALUES ('a', 1), ('b', 1), ('c', 1) AS v(x, y)
-- columns: [["max_by(x, y, 2)", "array<string>"], ["min_by(x, y, 2)", "array<string>"]]
-- row: [["a", "b"], ["a", "b"]]

-- case: max_by with k of 0
SELECT max_by(i, i, 0) FROM t
-- error: DATATYPE_MISMATCH

-- case: max_by with too great a k
SELECT max_by(i, i, 100001) FROM t
-- error: DATATYPE_MISMATCH

-- case: max_by with k that is not constant
SELECT max_by(i, i, g) FROM t
-- error: DATATYPE_MISMATCH

-- case: first and last
SELECT g, first(i), last(s), first_value(w), last_value(d), any_value(a), first(array(s)), last(map(g, b)) FROM t GROUP BY g
-- columns: [["g", "int"], ["first(i)", "int"], ["last(s)", "string"], ["first_value(w)", "decimal(38,4)"], ["last_value(d)", "double"], ["any_value(a)", "decimal(12,2)"], ["first(array(s))", "array<string>"], ["last(map(g, b))", "map<int,boolean>"]]
-- row: [1, 3, "fig", "1.0001", 8.0, "1.25", ["pear"], [[1, true]]]
-- row: [2, -2147483648, "é", "-9999999999999999999999999999999999.9999", "Infinity", "-9999999999.99", [""], [[2, false]]]
-- row: [3, null, null, null, null, null, [null], [[3, null]]]
-- row: [4, 7, "z", "7.0000", 7.0, "7.00", ["z"], [[4, true]]]

-- case: first and last with NULLs
SELECT first(x), first(x, true), first(x) IGNORE NULLS, last(x), last(x, true), last_value(x) IGNORE NULLS, any_value(x, true), any_value(x) IGNORE NULLS, first(x) RESPECT NULLS, first(x, false) FROM VALUES (NULL), (1), (2), (NULL) AS v(x)
-- columns: [["first(x)", "int"], ["first(x)", "int"], ["first(x)", "int"], ["last(x)", "int"], ["last(x)", "int"], ["last(x)", "int"], ["any_value(x)", "int"], ["any_value(x)", "int"], ["first(x)", "int"], ["first(x)", "int"]]
-- row: [null, 1, 1, null, 2, 2, 1, 1, null, null]

-- case: first of no rows
SELECT first(i), last(s), any_value(d), max_by(i, i), max_by(i, i, 2), mode(s) FROM t WHERE g > 9
-- columns: [["first(i)", "int"], ["last(s)", "string"], ["any_value(d)", "double"], ["max_by(i, i)", "int"], ["max_by(i, i, 2)", "array<int>"], ["mode(s)", "string"]]
-- row: [null, null, null, null, null, null]

-- case: first with a flag that is not constant
SELECT first(i, b) FROM t
-- error: *

-- case: first with a flag that is a number
SELECT first(i, 1) FROM t
-- error: *

-- case: first of distinct values
SELECT first(DISTINCT g), max_by(DISTINCT i, l) FROM t WHERE g = 4
-- columns: [["first(DISTINCT g)", "int"], ["max_by(DISTINCT i, l)", "int"]]
-- row: [4, 7]

-- case: RESPECT NULLS with a flag
SELECT first(x, true) RESPECT NULLS, first_value(x) IGNORE NULLS, last_value(x, true) FROM VALUES (NULL), (1) AS v(x)
-- columns: [["first(x)", "int"], ["first(x)", "int"], ["last_value(x)", "int"]]
-- row: [null, 1, 1]

-- case: IGNORE NULLS where it has no meaning
SELECT max(i) IGNORE NULLS FROM t
-- error: INVALID_SQL_SYNTAX

-- case: RESPECT NULLS where it has no meaning
SELECT max(i) RESPECT NULLS FROM t
-- columns: [["max(i)", "int"]]
-- row: [2147483647]

-- case: mode of every type
SELECT g, mode(i), mode(l), mode(a), mode(s), mode(b), mode(array(i)), mode(struct(s, i)) FROM t GROUP BY g
-- columns: [["g", "int"], ["mode(i)", "int"], ["mode(l)", "bigint"], ["mode(a)", "decimal(12,2)"], ["mode(s)", "string"], ["mode(b)", "boolean"], ["mode(array(i))", "array<int>"], ["mode(struct(s, i))", "struct<s:string,i:int>"]]
-- row: [1, 3, 30, "1.25", "pear", true, [3], {"s": "pear", "i": 3}]
-- row: [2, 2147483647, "9223372036854775807", "9999999999.99", "é", false, [2147483647], {"s": "é", "i": 2147483647}]
-- row: [3, null, null, null, null, null, [null], {"s": null, "i": null}]
-- row: [4, 7, 7, "7.00", "z", true, [7], {"s": "z", "i": 7}]

-- case: mode breaks ties on request
SELECT mode(x, true), mode() WITHIN GROUP (ORDER BY x), mode() WITHIN GROUP (ORDER BY x DESC) FROM VALUES (2D), (1D), (double('NaN')), (2D), (1D), (double('NaN')), (0D) AS v(x)
-- columns: [["mode() WITHIN GROUP (ORDER BY x DESC)", "double"], ["mode() WITHIN GROUP (ORDER BY x DESC)", "double"], ["mode() WITHIN GROUP (ORDER BY x)", "double"]]
-- row: [1.0, 1.0, "NaN"]

-- case: mode with false
SELECT mode(i, false) FROM t WHERE g = 1
-- columns: [["mode(i)", "int"]]
-- row: [3]

-- case: mode of distinct values
SELECT mode(DISTINCT g) FROM t
-- error: INVALID_WITHIN_GROUP_EXPRESSION

-- case: mode counts zeros together
SELECT mode(x) FROM VALUES (0D), (-0.0D), (0D), (-0.0D), (7D), (7D), (7D) AS v(x)
-- columns: [["mode(x)", "double"]]
-- row: [0.0]

-- case: mode needs an argument
SELECT mode() FROM t
-- error: INVALID_WITHIN_GROUP_EXPRESSION

-- case: mode takes an argument or an order
SELECT mode(i) WITHIN GROUP (ORDER BY i) FROM t
-- error: INVALID_WITHIN_GROUP_EXPRESSION

-- case: mode with a NULL flag
SELECT mode(i, NULL) FROM t
-- error: DATATYPE_MISMATCH

-- case: mode with a flag that is not constant
SELECT mode(i, b) FROM t
-- error: NON_FOLDABLE_ARGUMENT

-- case: mode of maps in order
SELECT mode(map(1, 2), true) FROM t
-- columns: [["mode() WITHIN GROUP (ORDER BY map(1, 2) DESC)", "map<int,int>"]]
-- row: [[[1, 2]]]

-- case: min and max of every type
SELECT g, min(i), max(l), min(d), max(d), max(f), min(a), max(w), min(s), max(s), min(b), max(array(i, g)), min(struct(s, i)), max(CAST(s AS BINARY)) FROM t GROUP BY g
-- columns: [["g", "int"], ["min(i)", "int"], ["max(l)", "bigint"], ["min(d)", "double"], ["max(d)", "double"], ["max(f)", "float"], ["min(a)", "decimal(12,2)"], ["max(w)", "decimal(38,4)"], ["min(s)", "string"], ["max(s)", "string"], ["min(b)", "boolean"], ["max(array(i, g))", "array<int>"], ["min(struct(s, i))", "struct<s:string,i:int>"], ["max(CAST(s AS BINARY))", "binary"]]
-- row: [1, 1, 95, -2.25, 8.0, 8.0, "-7.50", "20.0000", "apple", "pear", false, [9, 1], {"s": null, "i": null}, "cGVhcg=="]
-- row: [2, -2147483648, "9223372036854775807", "-Infinity", "NaN", "NaN", "-9999999999.99", "9999999999999999999999999999999999.9999", "", "é", false, [2147483647, 2], {"s": "", "i": -2147483648}, "w6k="]
-- row: [3, null, null, null, null, null, null, null, null, null, null, [null, 3], {"s": null, "i": null}, null]
-- row: [4, 7, 7, 7.0, 7.0, 7.0, "7.00", "7.0000", "z", "z", true, [7, 4], {"s": "z", "i": 7}, "eg=="]

-- case: min of a map
SELECT min(map(1, 2))
-- error: DATATYPE_MISMATCH
