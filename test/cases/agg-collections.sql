CREATE TEMPORARY VIEW t AS SELECT g, i, l, d, CAST(d AS FLOAT) f, CAST(a AS DECIMAL(12,2)) a, CAST(w AS DECIMAL(38,4)) w, s, b FROM VALUES
  (1, 3, 30L, 1.5D, '1.25', '1.0001', 'pear', true), (2, -2147483648, -9223372036854775808L, double('-Inf'), '-9999999999.99', '-9999999999999999999999999999999999.9999', '', false),
  (1, NULL, NULL, NULL, NULL, NULL, NULL, NULL), (3, NULL, NULL, NULL, NULL, NULL, NULL, NULL), (1, 1, 10L, -2.25D, '-7.5', '20', 'apple', false),
  (2, 2147483647, 9223372036854775807L, double('NaN'), '9999999999.99', '9999999999999999999999999999999999.9999', 'é', true),
  (1, 3, 30L, 1.5D, '1.25', '1.0001', 'pear', true), (4, 7, 7L, 7D, '7', '7', 'z', true), (1, 9, 95L, 8D, '100', '-3.5', 'fig', true),
  (2, 2147483647, 9223372036854775807L, double('Inf'), '9999999999.99', '0', 'é', false) AS t(g, i, l, d, a, w, s, b);

-- case: collect_list
SELECT g, collect_list(i), array_agg(s), collect_list(d), collect_list(w), collect_list(array(i)), collect_list(map(g, s)) FROM t GROUP BY g
-- columns: [["g", "int"], ["collect_list(i)", "array<int>"], ["collect_list(s)", "array<string>"], ["collect_list(d)", "array<double>"], ["collect_list(w)", "array<decimal(38,4)>"], ["collect_list(array(i))", "array<array<int>>"], ["collect_list(map(g, s))", "array<map<int,string>>"]]
-- row: [1, [3, 1, 3, 9], ["pear", "apple", "pear", "fig"], [1.5, -2.25, 1.5, 8.0], ["1.0001", "20.0000", "1.0001", "-3.5000"], [[3], [null], [1], [3], [9]], [[[1, "pear"]], [[1, null]], [[1, "apple"]], [[1, "pear"]], [[1, "fig"]]]]
-- row: [2, [-2147483648, 2147483647, 2147483647], ["", "é", "é"], ["-Infinity", "NaN", "Infinity"], ["-9999999999999999999999999999999999.9999", "9999999999999999999999999999999999.9999", "0.0000"], [[-2147483648], [2147483647], [2147483647]], [[[2, ""]], [[2, "é"]], [[2, "é"]]]]
-- row: [3, [], [], [], [], [[null]], [[[3, null]]]]
-- row: [4, [7], ["z"], [7.0], ["7.0000"], [[7]], [[[4, "z"]]]]

-- case: collect_set
SELECT g, sort_array(collect_set(i)), sort_array(collect_set(l)), sort_array(collect_set(s)), sort_array(collect_set(d)), sort_array(collect_set(w)), sort_array(collect_set(b)), sort_array(collect_set(struct(i, s))) FROM t GROUP BY g
-- columns: [["g", "int"], ["sort_array(collect_set(i), true)", "array<int>"], ["sort_array(collect_set(l), true)", "array<bigint>"], ["sort_array(collect_set(s), true)", "array<string>"], ["sort_array(collect_set(d), true)", "array<double>"], ["sort_array(collect_set(w), true)", "array<decimal(38,4)>"], ["sort_array(collect_set(b), true)", "array<boolean>"], ["sort_array(collect_set(struct(i, s)), true)", "array<struct<i:int,s:string>>"]]
-- row: [1, [1, 3, 9], [10, 30, 95], ["apple", "fig", "pear"], [-2.25, 1.5, 8.0], ["-3.5000", "1.0001", "20.0000"], [false, true], [{"i": null, "s": null}, {"i": 1, "s": "apple"}, {"i": 3, "s": "pear"}, {"i": 9, "s": "fig"}]]
-- row: [2, [-2147483648, 2147483647], ["-9223372036854775808", "9223372036854775807"], ["", "é"], ["-Infinity", "Infinity", "NaN"], ["-9999999999999999999999999999999999.9999", "0.0000", "9999999999999999999999999999999999.9999"], [false, true], [{"i": -2147483648, "s": ""}, {"i": 2147483647, "s": "é"}]]
-- row: [3, [], [], [], [], [], [], [{"i": null, "s": null}]]
-- row: [4, [7], [7], ["z"], [7.0], ["7.0000"], [true], [{"i": 7, "s": "z"}]]

-- case: collecting no rows
SELECT collect_list(i), collect_set(s), listagg(s) FROM t WHERE g > 9
-- columns: [["collect_list(i)", "array<int>"], ["collect_set(s)", "array<string>"], ["listagg(s, NULL)", "string"]]
-- row: [[], [], null]

-- case: collect_set in one group
SELECT sort_array(collect_set(id % 3)), size(collect_set(id)), size(collect_list(id)) FROM range(50)
-- columns: [["sort_array(collect_set((id % 3)), true)", "array<bigint>"], ["size(collect_set(id))", "int"], ["size(collect_list(id))", "int"]]
-- row: [[0, 1, 2], 50, 50]

-- case: listagg with a computed separator
SELECT listagg(s, repeat('-', 2)), listagg(s, concat('a', 'b')) FROM t WHERE g = 1
-- columns: [["listagg(s, repeat(-, 2))", "string"], ["listagg(s, concat(a, b))", "string"]]
-- row: ["pear--apple--pear--fig", "pearabappleabpearabfig"]

-- case: collecting NULLs
SELECT collect_list(i) RESPECT NULLS, collect_set(i) RESPECT NULLS, collect_list(i) IGNORE NULLS, array_agg(DISTINCT i), collect_set(DISTINCT i) FROM t WHERE g = 3
-- columns: [["collect_list(i) RESPECT NULLS", "array<int>"], ["collect_set(i) RESPECT NULLS", "array<int>"], ["collect_list(i)", "array<int>"], ["collect_list(DISTINCT i)", "array<int>"], ["collect_set(DISTINCT i)", "array<int>"]]
-- row: [[null], [null], [], [], []]

-- case: collect_set has one zero and one NaN
SELECT sort_array(collect_set(x)), size(collect_set(array(x))) FROM VALUES (-0.0D), (0D), (double('NaN')), (double('NaN')) AS v(x)
-- columns: [["sort_array(collect_set(x), true)", "array<double>"], ["size(collect_set(array(x)))", "int"]]
-- row: [[0.0, "NaN"], 2]

-- case: collect_set of maps
SELECT collect_set(map(1, 2))
-- error: DATATYPE_MISMATCH

-- case: listagg
SELECT g, listagg(s), string_agg(s, ', '), listagg(i, '|'), listagg(s, NULL), listagg(b, 0), listagg(CAST(s AS BINARY), X'00') FROM t GROUP BY g
-- columns: [["g", "int"], ["listagg(s, NULL)", "string"], ["string_agg(s, , )", "string"], ["listagg(i, |)", "string"], ["listagg(s, NULL)", "string"], ["listagg(b, 0)", "string"], ["listagg(CAST(s AS BINARY), X'00')", "binary"]]
-- row: [1, "pearapplepearfig", "pear, apple, pear, fig", "3|1|3|9", "pearapplepearfig", "true0false0true0true", "cGVhcgBhcHBsZQBwZWFyAGZpZw=="]
-- row: [2, "éé", ", é, é", "-2147483648|2147483647|2147483647", "éé", "false0true0false", "AMOpAMOp"]
-- row: [3, null, null, null, null, null, null]
-- row: [4, "z", "z", "7", "z", "true", "eg=="]

-- case: listagg in order
SELECT g, listagg(s, '-') WITHIN GROUP (ORDER BY d DESC), string_agg(i, ' ') WITHIN GROUP (ORDER BY b, l DESC), listagg(DISTINCT s) WITHIN GROUP (ORDER BY s) FROM t GROUP BY g
-- columns: [["g", "int"], ["listagg(s, -) WITHIN GROUP (ORDER BY d DESC NULLS LAST)", "string"], ["listagg(i,  ) WITHIN GROUP (ORDER BY b ASC NULLS FIRST, l DESC NULLS LAST)", "string"], ["listagg(DISTINCT s, NULL) WITHIN GROUP (ORDER BY s ASC NULLS FIRST)", "string"]]
-- row: [1, "fig-pear-pear-apple", "1 9 3 3", "applefigpear"]
-- row: [2, "é-é-", "2147483647 -2147483648 2147483647", "é"]
-- row: [3, null, null, null]
-- row: [4, "z", "7", "z"]

-- case: listagg with NULL keys
SELECT listagg(x) WITHIN GROUP (ORDER BY y), listagg(x) WITHIN GROUP (ORDER BY y NULLS LAST), listagg(x) WITHIN GROUP (ORDER BY y DESC NULLS FIRST) FROM VALUES ('a', 2), ('b', NULL), ('c', 1) AS v(x, y)
-- columns: [["listagg(x, NULL) WITHIN GROUP (ORDER BY y ASC NULLS FIRST)", "string"], ["listagg(x, NULL) WITHIN GROUP (ORDER BY y ASC NULLS LAST)", "string"], ["listagg(x, NULL) WITHIN GROUP (ORDER BY y DESC NULLS FIRST)", "string"]]
-- row: ["bca", "cab", "bac"]

-- case: listagg of distinct numbers in order
SELECT listagg(DISTINCT l, ',') WITHIN GROUP (ORDER BY l) FROM t
-- columns: [["listagg(DISTINCT l, ,) WITHIN GROUP (ORDER BY l ASC NULLS FIRST)", "string"]]
-- row: ["-9223372036854775808,7,10,30,95,9223372036854775807"]

-- case: listagg of NULL
SELECT listagg(NULL), listagg(NULL, ',')
-- columns: [["listagg(NULL, NULL)", "string"], ["listagg(NULL, ,)", "string"]]
-- row: [null, null]

-- case: listagg in the order of a map
SELECT listagg(s) WITHIN GROUP (ORDER BY map(1, 2)) FROM t
-- error: DATATYPE_MISMATCH

-- case: listagg with a binary separator
SELECT listagg(s, X'41') FROM t
-- error: DATATYPE_MISMATCH

-- case: boolean aggregates
SELECT g, bool_and(b), every(b), bool_or(b), any(b), some(b), count_if(b), count(*), count(i, s), count(DISTINCT i, b) FROM t GROUP BY g
-- columns: [["g", "int"], ["bool_and(b)", "boolean"], ["every(b)", "boolean"], ["bool_or(b)", "boolean"], ["any(b)", "boolean"], ["some(b)", "boolean"], ["count_if(b)", "bigint"], ["count(1)", "bigint"], ["count(i, s)", "bigint"], ["count(DISTINCT i, b)", "bigint"]]
-- row: [1, false, false, true, true, true, 3, 5, 4, 3]
-- row: [2, false, false, true, true, true, 1, 3, 3, 3]
-- row: [4, true, true, true, true, true, 1, 1, 1, 1]
-- row: [3, null, null, null, null, null, 0, 1, 0, 0]

-- case: bool_and of text
SELECT bool_and(x), bool_or(NULL) FROM VALUES ('true'), ('false') AS v(x)
-- error: DATATYPE_MISMATCH

-- case: bool_and of numbers
SELECT bool_and(i) FROM t
-- error: DATATYPE_MISMATCH

-- case: bit aggregates
SELECT g, bit_and(i), bit_or(i), bit_xor(i), bit_and(l), bit_or(l), bit_xor(l), bit_xor(CAST(g AS TINYINT)), bit_xor(DISTINCT i) FROM t GROUP BY g
-- columns: [["g", "int"], ["bit_and(i)", "int"], ["bit_or(i)", "int"], ["bit_xor(i)", "int"], ["bit_and(l)", "bigint"], ["bit_or(l)", "bigint"], ["bit_xor(l)", "bigint"], ["bit_xor(CAST(g AS TINYINT))", "tinyint"], ["bit_xor(DISTINCT i)", "int"]]
-- row: [1, 1, 11, 8, 10, 95, 85, 1, 11]
-- row: [2, 0, -1, -2147483648, 0, -1, "-9223372036854775808", 2, -1]
-- row: [4, 7, 7, 7, 7, 7, 7, 4, 7]
-- row: [3, null, null, null, null, null, null, 3, null]

-- case: bit_or of NULL
SELECT bit_or(NULL)
-- columns: [["bit_or(NULL)", "int"]]
-- row: [null]

-- case: bit_or of doubles
SELECT bit_or(d) FROM t
-- error: DATATYPE_MISMATCH

-- case: bit_or of text
SELECT bit_or('1')
-- error: DATATYPE_MISMATCH

-- case: boolean and bit aggregates, none of them distinct
SELECT g, bool_and(b), bool_or(b), bit_and(i), bit_or(i), bit_and(l), bit_or(l) FROM t GROUP BY g
-- columns: [["g", "int"], ["bool_and(b)", "boolean"], ["bool_or(b)", "boolean"], ["bit_and(i)", "int"], ["bit_or(i)", "int"], ["bit_and(l)", "bigint"], ["bit_or(l)", "bigint"]]
-- row: [1, false, true, 1, 11, 10, 95]
-- row: [2, false, true, 0, -1, 0, -1]
-- row: [3, null, null, null, null, null, null]
-- row: [4, true, true, 7, 7, 7, 7]
