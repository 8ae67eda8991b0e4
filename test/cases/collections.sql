CREATE TEMPORARY VIEW t AS VALUES (array(3, 1, NULL, 3, 2), array(2, 5, NULL), map('a', 1, 'b', NULL), 2, 'a'), (array(7), array(7, 7), map('c', 3), -1, 'x'),
  (array(), array(1), map(), 1, 'b'), (array(NULL), NULL, map('a', 9), NULL, NULL), (NULL, array(), NULL, 3, 'a') AS t(a, b, m, n, k);

-- case: constructors
SELECT array(n, 1.5), array(k, n), array(), array(a, b), map(coalesce(k, '?'), n, 'z', 2.5), size(map()), named_struct('x', n, 'y', a), struct(n, k, 1) FROM t
-- columns: [["array(n, 1.5)", "array<decimal(11,1)>"], ["array(k, n)", "array<string>"], ["array()", "array<void>"], ["array(a, b)", "array<array<int>>"], ["map(coalesce(k, ?), n, z, 2.5)", "map<string,decimal(11,1)>"], ["size(map())", "int"], ["named_struct(x, n, y, a)", "struct<x:int,y:array<int>>"], ["struct(n, k, 1)", "struct<n:int,k:string,col3:int>"]]
-- row: [["2.0", "1.5"], ["a", "2"], [], [[3, 1, null, 3, 2], [2, 5, null]], [["a", "2.0"], ["z", "2.5"]], 0, {"x": 2, "y": [3, 1, null, 3, 2]}, {"n": 2, "k": "a", "col3": 1}]
-- row: [["-1.0", "1.5"], ["x", "-1"], [], [[7], [7, 7]], [["x", "-1.0"], ["z", "2.5"]], 0, {"x": -1, "y": [7]}, {"n": -1, "k": "x", "col3": 1}]
-- row: [["1.0", "1.5"], ["b", "1"], [], [[], [1]], [["b", "1.0"], ["z", "2.5"]], 0, {"x": 1, "y": []}, {"n": 1, "k": "b", "col3": 1}]
-- row: [[null, "1.5"], [null, null], [], [[null], null], [["?", null], ["z", "2.5"]], 0, {"x": null, "y": [null]}, {"n": null, "k": null, "col3": 1}]
-- row: [["3.0", "1.5"], ["a", "3"], [], [null, []], [["a", "3.0"], ["z", "2.5"]], 0, {"x": 3, "y": null}, {"n": 3, "k": "a", "col3": 1}]

-- case: array of types that do not meet
SELECT array(1, DATE'2020-01-01')
-- error: DATATYPE_MISMATCH

-- case: map with an odd number of arguments
SELECT map(1, 2, 3)
-- error: WRONG_NUM_ARGS

-- case: map with a NULL key
SELECT map(k, 1) FROM t
-- error: NULL_MAP_KEY

-- case: map with a repeated key
SELECT map(1, 'a', n, 'b') FROM t
-- error: DUPLICATED_MAP_KEY

-- case: map with a map as key
SELECT map(m, 1) FROM t
-- error: DATATYPE_MISMATCH

-- case: named_struct with a name that varies
SELECT named_struct(k, 1) FROM t
-- error: DATATYPE_MISMATCH

-- case: named_struct with an odd number of arguments
SELECT named_struct('a')
-- error: WRONG_NUM_ARGS

-- case: element access
SELECT a[0], a[n], a[1L], m['a'], m[k], m.b, element_at(a, n), element_at(a, -2), element_at(m, k), try_element_at(a, 9), get(a, n), array(a, b)[1][0], map(1, 'x')[1L], map(1L, 'x')[n], element_at(map(1, 'x'), 1.0D) FROM t
-- columns: [["a[0]", "int"], ["a[n]", "int"], ["a[1]", "int"], ["m[a]", "int"], ["m[k]", "int"], ["b", "int"], ["element_at(a, n)", "int"], ["element_at(a, -2)", "int"], ["element_at(m, k)", "int"], ["try_element_at(a, 9)", "int"], ["get(a, n)", "int"], ["array(a, b)[1][0]", "int"], ["map(1, x)[1]", "string"], ["map(1, x)[n]", "string"], ["element_at(map(1, x), 1.0)", "string"]]
-- row: [3, null, 1, 1, 1, null, 1, 3, 1, null, null, 2, "x", null, "x"]
-- row: [7, null, null, null, null, null, 7, null, null, null, null, 7, "x", null, "x"]
-- row: [null, null, null, null, null, null, null, null, null, null, null, 1, "x", "x", "x"]
-- row: [null, null, null, 9, null, null, null, null, null, null, null, null, "x", null, "x"]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null, "x", null, "x"]

-- case: fields
SELECT s.x, s.Y, s['x'], l.x, l[0].y FROM (SELECT if(n > 0, named_struct('x', n, 'y', k), NULL) AS s, array(named_struct('x', n, 'y', k), NULL) AS l FROM t)
-- columns: [["x", "int"], ["Y", "string"], ["s.x", "int"], ["x", "array<int>"], ["l[0].y", "string"]]
-- row: [2, "a", 2, [2, null], "a"]
-- row: [null, null, null, [-1, null], "x"]
-- row: [1, "b", 1, [1, null], "b"]
-- row: [null, null, null, [null, null], null]
-- row: [3, "a", 3, [3, null], "a"]

-- case: a missing field
SELECT named_struct('x', 1).z
-- error: FIELD_NOT_FOUND

-- case: an ambiguous field
SELECT named_struct('x', 1, 'X', 2).x
-- error: AMBIGUOUS_REFERENCE_TO_FIELDS

-- case: a field by number
SELECT named_struct('x', 1)[0]
-- error: INVALID_EXTRACT_FIELD_TYPE

-- case: a subscript of a number
SELECT n[0] FROM t
-- error: INVALID_EXTRACT_BASE_FIELD_TYPE

-- case: an array subscript that is text
SELECT a['1'] FROM t
-- error: DATATYPE_MISMATCH

-- case: element_at counts from 1
SELECT element_at(a, 0) FROM t
-- error: INVALID_INDEX_OF_ZERO

-- case: element_at with a BIGINT
SELECT element_at(a, 1L) FROM t
-- error: DATATYPE_MISMATCH

-- case: a subscript past the end with ANSI on
SET spark.sql.ansi.enabled=true;
SELECT a[n] FROM t
-- error: INVALID_ARRAY_INDEX

-- case: element_at past the end with ANSI on
SET spark.sql.ansi.enabled=true;
SELECT element_at(a, 9) FROM t
-- error: INVALID_ARRAY_INDEX_IN_ELEMENT_AT

-- case: lenient access with ANSI on
SET spark.sql.ansi.enabled=true;
SELECT get(a, 9), try_element_at(a, 9), m['q'], element_at(m, 'q'), size(a), cardinality(m) FROM t
-- columns: [["get(a, 9)", "int"], ["try_element_at(a, 9)", "int"], ["m[q]", "int"], ["element_at(m, q)", "int"], ["size(a)", "int"], ["cardinality(m)", "int"]]
-- row: [null, null, null, null, 5, 2]
-- row: [null, null, null, null, 1, 1]
-- row: [null, null, null, null, 0, 0]
-- row: [null, null, null, null, 1, 1]
-- row: [null, null, null, null, null, null]

-- case: sizes
SELECT size(a), size(m), cardinality(a), array_size(a) FROM t
-- columns: [["size(a)", "int"], ["size(m)", "int"], ["cardinality(a)", "int"], ["array_size(a)", "int"]]
-- row: [5, 2, 5, 5]
-- row: [1, 1, 1, 1]
-- row: [0, 0, 0, 0]
-- row: [1, 1, 1, 1]
-- row: [-1, -1, -1, null]

-- case: size of a string
SELECT size(k) FROM t
-- error: DATATYPE_MISMATCH

-- case: sorting
SELECT sort_array(a), sort_array(a, false), array_sort(a), reverse(a), sort_array(array(k, 'é', 'B')), sort_array(array(b, a)), array_min(a), array_max(a), array_max(array(k, 'b')) FROM t
-- columns: [["sort_array(a, true)", "array<int>"], ["sort_array(a, false)", "array<int>"], ["array_sort(a, lambdafunction((IF(((namedlambdavariable() IS NULL) AND (namedlambdavariable() IS NULL)), 0, (IF((namedlambdavariable() IS NULL), 1, (IF((namedlambdavariable() IS NULL), -1, (IF((namedlambdavariable() < namedlambdavariable()), -1, (IF((namedlambdavariable() > namedlambdavariable()), 1, 0)))))))))), namedlambdavariable(), namedlambdavariable()))", "array<int>"], ["reverse(a)", "array<int>"], ["sort_array(array(k, é, B), true)", "array<string>"], ["sort_array(array(b, a), true)", "array<array<int>>"], ["array_min(a)", "int"], ["array_max(a)", "int"], ["array_max(array(k, b))", "string"]]
-- row: [[null, 1, 2, 3, 3], [3, 3, 2, 1, null], [1, 2, 3, 3, null], [2, 3, null, 1, 3], ["B", "a", "é"], [[2, 5, null], [3, 1, null, 3, 2]], 1, 3, "b"]
-- row: [[7], [7], [7], [7], ["B", "x", "é"], [[7], [7, 7]], 7, 7, "x"]
-- row: [[], [], [], [], ["B", "b", "é"], [[], [1]], null, null, "b"]
-- row: [[null], [null], [null], [null], [null, "B", "é"], [null, [null]], null, null, "b"]
-- row: [null, null, null, null, ["B", "a", "é"], [null, []], null, null, "b"]

-- case: NaN and zeros
SELECT sort_array(a), array_distinct(a), array_max(a), array_contains(a, double('NaN')), array_position(a, 0D), array_remove(a, double('NaN')), array_union(a, a) FROM VALUES (array(double('NaN'), 1D, -0.0D, double('NaN'), double('inf'))) AS t(a)
-- columns: [["sort_array(a, true)", "array<double>"], ["array_distinct(a)", "array<double>"], ["array_max(a)", "double"], ["array_contains(a, NaN)", "boolean"], ["array_position(a, 0.0)", "bigint"], ["array_remove(a, NaN)", "array<double>"], ["array_union(a, a)", "array<double>"]]
-- row: [[-0.0, 1.0, "Infinity", "NaN", "NaN"], ["NaN", 1.0, 0.0, "Infinity"], "NaN", true, 3, [1.0, -0.0, "Infinity"], ["NaN", 1.0, 0.0, "Infinity"]]

-- case: sorting maps
SELECT sort_array(array(m)) FROM t
-- error: DATATYPE_MISMATCH

-- case: searching
SELECT array_contains(a, n), array_contains(a, 7.0D), array_contains(a, 3L), array_position(a, n), array_remove(a, 3), array_remove(a, n), array_compact(a), arrays_overlap(a, b), array_contains(array(a), b) FROM t
-- columns: [["array_contains(a, n)", "boolean"], ["array_contains(a, 7.0)", "boolean"], ["array_contains(a, 3)", "boolean"], ["array_position(a, n)", "bigint"], ["array_remove(a, 3)", "array<int>"], ["array_remove(a, n)", "array<int>"], ["array_compact(a)", "array<int>"], ["arrays_overlap(a, b)", "boolean"], ["array_contains(array(a), b)", "boolean"]]
-- row: [true, null, true, 5, [1, null, 2], [3, 1, null, 3], [3, 1, 3, 2], true, false]
-- row: [false, true, false, 0, [7], [7], [7], true, false]
-- row: [false, false, false, 0, [], [], [], false, false]
-- row: [null, null, null, null, [null], null, [], null, null]
-- row: [null, null, null, null, null, null, null, null, null]

-- case: array_contains of an untyped NULL
SELECT array_contains(a, NULL) FROM t
-- error: DATATYPE_MISMATCH

-- case: array_contains of another type
SELECT array_contains(a, 'x') FROM t
-- error: DATATYPE_MISMATCH

-- case: sets
SELECT array_distinct(a), array_union(a, b), array_intersect(a, b), array_except(a, b), array_union(a, array(1.5D)), array_distinct(array(k, 'a', k)), array_distinct(array(a, b, a)) FROM t
-- columns: [["array_distinct(a)", "array<int>"], ["array_union(a, b)", "array<int>"], ["array_intersect(a, b)", "array<int>"], ["array_except(a, b)", "array<int>"], ["array_union(a, array(1.5))", "array<double>"], ["array_distinct(array(k, a, k))", "array<string>"], ["array_distinct(array(a, b, a))", "array<array<int>>"]]
-- row: [[3, 1, null, 2], [3, 1, null, 2, 5], [null, 2], [3, 1], [3.0, 1.0, null, 2.0, 1.5], ["a"], [[3, 1, null, 3, 2], [2, 5, null]]]
-- row: [[7], [7], [7], [], [7.0, 1.5], ["x", "a"], [[7], [7, 7]]]
-- row: [[], [1], [], [], [1.5], ["b", "a"], [[], [1]]]
-- row: [[null], null, null, null, [null, 1.5], [null, "a"], [[null], null]]
-- row: [null, null, null, null, null, ["a"], [null, []]]

-- case: building
SELECT concat(a, b), a || array(1.5), flatten(array(a, b)), array_repeat(k, n), slice(a, n, 2), slice(a, -9, 9), slice(a, 2, 99), array_append(a, n), array_prepend(a, 0), array_join(a, '-'), array_join(array(k, 'z'), k, '?') FROM t
-- columns: [["concat(a, b)", "array<int>"], ["concat(a, array(1.5))", "array<decimal(11,1)>"], ["flatten(array(a, b))", "array<int>"], ["array_repeat(k, n)", "array<string>"], ["slice(a, n, 2)", "array<int>"], ["slice(a, -9, 9)", "array<int>"], ["slice(a, 2, 99)", "array<int>"], ["array_append(a, n)", "array<int>"], ["array_prepend(a, 0)", "array<int>"], ["array_join(a, -)", "string"], ["array_join(array(k, z), k, ?)", "string"]]
-- row: [[3, 1, null, 3, 2, 2, 5, null], ["3.0", "1.0", null, "3.0", "2.0", "1.5"], [3, 1, null, 3, 2, 2, 5, null], ["a", "a"], [1, null], [], [1, null, 3, 2], [3, 1, null, 3, 2, 2], [0, 3, 1, null, 3, 2], "3-1-3-2", "aaz"]
-- row: [[7, 7, 7], ["7.0", "1.5"], [7, 7, 7], [], [7], [], [], [7, -1], [0, 7], "7", "xxz"]
-- row: [[1], ["1.5"], [1], ["b"], [], [], [], [1], [0], "", "bbz"]
-- row: [null, [null, "1.5"], null, null, null, [], [], [null, null], [0, null], "", null]
-- row: [null, null, null, ["a", "a", "a"], null, null, null, null, null, null, "aaz"]

-- case: slice counts from 1
SELECT slice(a, 0, 1) FROM t
-- error: INVALID_PARAMETER_VALUE

-- case: slice of a negative length
SELECT slice(a, 1, -1) FROM t
-- error: INVALID_PARAMETER_VALUE

-- case: sequence
SELECT sequence(1, n), sequence(n, 10L, 4), sequence(3Y, 1Y), sequence(5, 5, 0) FROM t
-- columns: [["sequence(1, n)", "array<int>"], ["sequence(n, 10, 4)", "array<bigint>"], ["sequence(3, 1)", "array<tinyint>"], ["sequence(5, 5, 0)", "array<int>"]]
-- row: [[1, 2], [2, 6, 10], [3, 2, 1], [5]]
-- row: [[1, 0, -1], [-1, 3, 7], [3, 2, 1], [5]]
-- row: [[1], [1, 5, 9], [3, 2, 1], [5]]
-- row: [null, null, [3, 2, 1], [5]]
-- row: [[1, 2, 3], [3, 7], [3, 2, 1], [5]]

-- case: sequence that steps away
SELECT sequence(1, 5, -1)
-- error: *

-- case: maps
SELECT map_keys(m), map_values(m), map_entries(m), map_contains_key(m, k), map_from_arrays(map_keys(m), map_values(m)), map_from_entries(map_entries(m)), map_from_entries(array(struct(1, k), NULL)), map_concat(m, map('z', 1.5)) FROM t
-- columns: [["map_keys(m)", "array<string>"], ["map_values(m)", "array<int>"], ["map_entries(m)", "array<struct<key:string,value:int>>"], ["map_contains_key(m, k)", "boolean"], ["map_from_arrays(map_keys(m), map_values(m))", "map<string,int>"], ["map_from_entries(map_entries(m))", "map<string,int>"], ["map_from_entries(array(struct(1, k), NULL))", "map<int,string>"], ["map_concat(m, map(z, 1.5))", "map<string,decimal(11,1)>"]]
-- row: [["a", "b"], [1, null], [{"key": "a", "value": 1}, {"key": "b", "value": null}], true, [["a", 1], ["b", null]], [["a", 1], ["b", null]], null, [["a", "1.0"], ["b", null], ["z", "1.5"]]]
-- row: [["c"], [3], [{"key": "c", "value": 3}], false, [["c", 3]], [["c", 3]], null, [["c", "3.0"], ["z", "1.5"]]]
-- row: [[], [], [], false, [], [], null, [["z", "1.5"]]]
-- row: [["a"], [9], [{"key": "a", "value": 9}], null, [["a", 9]], [["a", 9]], null, [["a", "9.0"], ["z", "1.5"]]]
-- row: [null, null, null, null, null, null, null, null]

-- case: map_from_arrays of different lengths
SELECT map_from_arrays(array(1), array(1, 2))
-- error: *

-- case: map_from_entries with a repeated key
SELECT map_from_entries(array(struct(1, 2), struct(1, 3)))
-- error: DUPLICATED_MAP_KEY

-- case: untyped NULLs
SELECT size(NULL), concat(array(1), NULL)
-- error: DATATYPE_MISMATCH
