CREATE TEMPORARY VIEW t AS VALUES
  ('a', 1, 10), ('a', 2, 20), ('b', 1, 30), ('b', 1, 30), ('b', NULL, 5), (NULL, 3, NULL) AS t(k, x, y);
CREATE TEMPORARY VIEW n AS SELECT named_struct('p', 1, 'q', named_struct('r', 'z')) AS s, array(4, 5) AS l, map('m', 6) AS m;

-- case: literals
SELECT 1, -1, 1L, 1S, 1Y, 1.50, 1e3, 1.5F, 2D, 3BD, 0.00000001, 'it''s', "dq", NULL, true, X'0aff'
-- columns: [["1", "int"], ["-1", "int"], ["1", "bigint"], ["1", "smallint"], ["1", "tinyint"], ["1.50", "decimal(3,2)"], ["1000.0", "double"], ["1.5", "float"], ["2.0", "double"], ["3", "decimal(1,0)"], ["1E-8", "decimal(8,8)"], ["it's", "string"], ["dq", "string"], ["NULL", "void"], ["true", "boolean"], ["X'0AFF'", "binary"]]
-- row: [1, -1, 1, 1, 1, "1.50", 1000.0, 1.5, 2.0, "3", "0.00000001", "it's", "dq", null, true, "Cv8="]

-- case: literals of dates and times
SELECT DATE '2024-2-9', TIMESTAMP '2024-02-09 10:00:00.5', TIMESTAMP_NTZ '2024-02-09 10:00', DATE 'epoch'
-- columns: [["DATE '2024-02-09'", "date"], ["TIMESTAMP '2024-02-09 10:00:00.5'", "timestamp"], ["TIMESTAMP_NTZ '2024-02-09 10:00:00'", "timestamp_ntz"], ["DATE '1970-01-01'", "date"]]
-- row: ["2024-02-09", "2024-02-09T10:00:00.500000Z", "2024-02-09T10:00:00", "1970-01-01"]

-- case: whole numbers take the narrowest of three types
SELECT 2147483647, 2147483648, -2147483648, 9223372036854775808, -9223372036854775808
-- columns: [["2147483647", "int"], ["2147483648", "bigint"], ["-2147483648", "int"], ["9223372036854775808", "decimal(19,0)"], ["-9223372036854775808", "bigint"]]
-- row: [2147483647, 2147483648, -2147483648, "9223372036854775808", "-9223372036854775808"]

-- case: escapes and adjacent strings
SELECT 'a\tb' AS a, 'a' 'b' AS b, r'\n' AS c, '\u0041\101' AS d, '\%' AS e
-- columns: [["a", "string"], ["b", "string"], ["c", "string"], ["d", "string"], ["e", "string"]]
-- row: ["a\tb", "ab", "\\n", "AA", "\\%"]

-- case: a column keeps the spelling of the query
SELECT K, t.X, `y` FROM t WHERE y = 10
-- columns: [["K", "string"], ["X", "int"], ["y", "int"]]
-- row: ["a", 1, 10]

-- case: the cast of a column is named after it
SELECT CAST(x AS STRING), try_cast(y AS DOUBLE), x::bigint, double(x), CAST(x + 1 AS DECIMAL(5,1)) FROM t WHERE y = 10
-- columns: [["x", "string"], ["y", "double"], ["x", "bigint"], ["x", "double"], ["CAST((x + 1) AS DECIMAL(5,1))", "decimal(5,1)"]]
-- row: ["1", 10.0, 1, 1.0, "2.0"]

-- case: casts inside other expressions
SELECT sum(CAST(x AS BIGINT)), sum(double(x)), max(try_cast(k AS INT)), CAST(sum(x) AS INT) FROM t
-- columns: [["sum(CAST(x AS BIGINT))", "bigint"], ["sum(x)", "double"], ["max(TRY_CAST(k AS INT))", "int"], ["CAST(sum(x) AS INT)", "int"]]
-- row: [8, 8.0, null, 8]

-- case: a cast of a cast
SELECT CAST(CAST(x AS STRING) AS INT), CAST(s.p AS STRING) FROM (SELECT 1 AS x, s FROM n)
-- columns: [["CAST(CAST(x AS STRING) AS INT)", "int"], ["CAST(s.p AS STRING)", "string"]]
-- row: [1, "1"]

-- case: names of nested types
SELECT CAST(NULL AS ARRAY<INT>), CAST(NULL AS MAP<STRING, DECIMAL(4,1)>), CAST(NULL AS STRUCT<a: INT, `b c`: DATE>)
-- columns: [["NULL", "array<int>"], ["NULL", "map<string,decimal(4,1)>"], ["NULL", "struct<a:int,b c:date>"]]
-- row: [null, null, null]

-- case: operators
SELECT x + 1, -x, +x, x % 2, x DIV 2, x <> 1, x != 1, x == 1, x <=> 1, NOT x = 1, ~x, x & 1, k || 'z' FROM t WHERE y = 10
-- columns: [["(x + 1)", "int"], ["(- x)", "int"], ["(+ x)", "int"], ["(x % 2)", "int"], ["(x div 2)", "bigint"], ["(NOT (x = 1))", "boolean"], ["(NOT (x = 1))", "boolean"], ["(x = 1)", "boolean"], ["(x <=> 1)", "boolean"], ["(NOT (x = 1))", "boolean"], ["~x", "int"], ["(x & 1)", "int"], ["concat(k, z)", "string"]]
-- row: [2, -1, 1, 1, 0, false, false, true, true, false, -2, 1, "az"]

-- case: predicates
SELECT x IN (1, 2), x NOT IN (1), x BETWEEN 1 AND 2, x NOT BETWEEN 1 AND 2, x IS NULL, x IS NOT NULL, x IS DISTINCT FROM 1, x > 0 IS TRUE, x > 0 IS NOT FALSE FROM t WHERE y = 10
-- columns: [["(x IN (1, 2))", "boolean"], ["(NOT (x IN (1)))", "boolean"], ["between(x, 1, 2)", "boolean"], ["(NOT between(x, 1, 2))", "boolean"], ["(x IS NULL)", "boolean"], ["(x IS NOT NULL)", "boolean"], ["(NOT (x <=> 1))", "boolean"], ["((x > 0) <=> true)", "boolean"], ["(NOT ((x > 0) <=> false))", "boolean"]]
-- row: [true, false, true, false, false, true, false, true, true]

-- case: truth tests
SELECT b IS TRUE, b IS NOT FALSE, b IS UNKNOWN, b IS NOT DISTINCT FROM NULL FROM VALUES (true), (NULL) AS v(b)
-- columns: [["(b <=> true)", "boolean"], ["(NOT (b <=> false))", "boolean"], ["(b IS NULL)", "boolean"], ["(b <=> NULL)", "boolean"]]
-- row: [true, true, false, false]
-- row: [false, true, true, true]

-- case: CASE
SELECT CASE WHEN x = 1 THEN 'one' END, CASE x WHEN 1 THEN 'one' ELSE 'more' END FROM t WHERE y = 10
-- columns: [["CASE WHEN (x = 1) THEN one END", "string"], ["CASE WHEN (x = 1) THEN one ELSE more END", "string"]]
-- row: ["one", "one"]

-- case: LIKE
SELECT k LIKE 'a%', k NOT LIKE 'a%', k ILIKE 'A', k RLIKE 'a', k LIKE 'a' ESCAPE '#' FROM t WHERE y = 10
-- columns: [["k LIKE a%", "boolean"], ["(NOT k LIKE a%)", "boolean"], ["ilike(k, A)", "boolean"], ["RLIKE(k, a)", "boolean"], ["k LIKE a ESCAPE '#'", "boolean"]]
-- row: [true, false, true, true, true]

-- case: LIKE with a list
SELECT k LIKE ANY ('a', 'b'), k LIKE ALL ('a', '%'), k NOT LIKE ANY ('a', 'b'), k NOT LIKE ALL ('a', 'b'), k ILIKE ANY ('A'), k LIKE ANY (k, 'z') FROM t WHERE y = 10
-- columns: [["likeany(k)", "boolean"], ["likeall(k)", "boolean"], ["notlikeany(k)", "boolean"], ["notlikeall(k)", "boolean"], ["likeany(lower(k))", "boolean"], ["(k LIKE k OR k LIKE z)", "boolean"]]
-- row: [true, true, true, false, true, true]

-- case: aggregates
SELECT count(*), COUNT(1), count(x, y), count(DISTINCT x), sum(x) FILTER (WHERE y > 10), max(x) - min(x), mean(x) FROM t
-- columns: [["count(1)", "bigint"], ["count(1)", "bigint"], ["count(x, y)", "bigint"], ["count(DISTINCT x)", "bigint"], ["sum(x) FILTER (WHERE (y > 10))", "bigint"], ["(max(x) - min(x))", "int"], ["mean(x)", "double"]]
-- row: [6, 6, 4, 3, 4, 2, 1.6]

-- case: fields and items
SELECT s.p, n.s.q.r, s['p'], (s).p, l[0], m['m'], m.m, s.p + 1, S.P FROM n
-- columns: [["p", "int"], ["r", "string"], ["s.p", "int"], ["p", "int"], ["l[0]", "int"], ["m[m]", "int"], ["m", "int"], ["(s.p + 1)", "int"], ["P", "int"]]
-- row: [1, "z", 1, 1, 4, 6, 6, 2, 1]

-- case: a field of an array of structs
SELECT a.f, a[0].f, a.f[0] FROM (SELECT array(named_struct('f', 1)) AS a)
-- columns: [["f", "array<int>"], ["a[0].f", "int"], ["a.f[0]", "int"]]
-- row: [[1], 1, 1]

-- case: structs take the names of their fields
SELECT struct(x, y + 1, k AS key), (x, y + 1), struct(t.*) FROM t WHERE y = 10
-- columns: [["struct(x, (y + 1), k AS key)", "struct<x:int,col2:int,key:string>"], ["named_struct(x, x, col2, (y + 1))", "struct<x:int,col2:int>"], ["struct(k, x, y)", "struct<k:string,x:int,y:int>"]]
-- row: [{"x": 1, "col2": 11, "key": "a"}, {"x": 1, "col2": 11}, {"k": "a", "x": 1, "y": 10}]

-- case: a star in a call
SELECT array(*), coalesce(*) FROM VALUES (NULL, 2)
-- columns: [["array(col1, col2)", "array<int>"], ["coalesce(col1, col2)", "int"]]
-- row: [[null, 2], 2]

-- case: the star of a struct
SELECT s.*, n.s.q.* FROM n
-- columns: [["p", "int"], ["q", "struct<r:string>"], ["r", "string"]]
-- row: [1, {"r": "z"}, "z"]

-- case: the star of what is no struct
SELECT l.* FROM n
-- error: *

-- case: the star of an unknown table
SELECT u.* FROM t
-- error: CANNOT_RESOLVE_STAR_EXPAND

-- case: a star with exceptions
SELECT * EXCEPT (x, k) FROM t WHERE y = 10
-- columns: [["y", "int"]]
-- row: [10]

-- case: an unknown exception
SELECT * EXCEPT (z) FROM t
-- error: UNRESOLVED_COLUMN

-- case: a repeated exception
SELECT * EXCEPT (x, x) FROM t
-- error: EXCEPT_OVERLAPPING_COLUMNS

-- case: a star in an operator
SELECT * + 1 FROM range(1)
-- error: INVALID_USAGE_OF_STAR_OR_REGEX

-- case: lateral aliases
SELECT x + 1 AS a, a * 2 AS b, a + b, a FROM t WHERE y = 10
-- columns: [["a", "int"], ["b", "int"], ["(lateralAliasReference(a) + lateralAliasReference(b))", "int"], ["a", "int"]]
-- row: [2, 4, 6, 2]

-- case: a column comes before a lateral alias
SELECT x + 5 AS x, x + 1 AS z FROM t WHERE y = 10
-- columns: [["x", "int"], ["z", "int"]]
-- row: [6, 2]

-- case: lateral aliases of aggregates
SELECT k, sum(y) AS total, count(*) AS n, total / n FROM t GROUP BY k
-- columns: [["k", "string"], ["total", "bigint"], ["n", "bigint"], ["(lateralAliasReference(total) / lateralAliasReference(n))", "double"]]
-- row: ["a", 30, 2, 15.0]
-- row: ["b", 65, 3, 21.666666666666668]
-- row: [null, null, 1, null]

-- case: a field of a lateral alias
SELECT named_struct('f', 1) AS a, a.f, a.f + 1
-- columns: [["a", "struct<f:int>"], ["f", "int"], ["(lateralAliasReference(f) + 1)", "int"]]
-- row: [{"f": 1}, 1, 2]

-- case: two lateral aliases of one name
SELECT 1 AS a, 2 AS a, a
-- error: AMBIGUOUS_LATERAL_COLUMN_ALIAS

-- case: a lateral alias inside an aggregate
SELECT k AS a, max(a) FROM t GROUP BY k
-- error: UNSUPPORTED_FEATURE

-- case: an alias is not seen in WHERE
SELECT x AS a FROM t WHERE a = 1
-- error: UNRESOLVED_COLUMN

-- case: one column selected twice is not ambiguous
SELECT x FROM (SELECT x, x FROM t WHERE y = 10)
-- columns: [["x", "int"]]
-- row: [1]

-- case: two columns of one name are
SELECT x FROM (SELECT x, y AS x FROM t)
-- error: AMBIGUOUS_REFERENCE

-- case: an alias hides the table's name
SELECT t.x FROM t AS u
-- error: UNRESOLVED_COLUMN

-- case: a field of a number
SELECT x.f FROM t
-- error: INVALID_EXTRACT_BASE_FIELD_TYPE

-- case: an unknown field
SELECT s.f FROM n
-- error: FIELD_NOT_FOUND

-- case: keywords as names
SELECT first, `from`, end, all, order FROM VALUES (1, 2, 3, 4, 5) AS v(first, `from`, end, all, order)
-- columns: [["first", "int"], ["from", "int"], ["end", "int"], ["all", "int"], ["order", "int"]]
-- row: [1, 2, 3, 4, 5]

-- case: a column comes before a function without parentheses
SELECT current_date FROM VALUES (1) AS v(current_date)
-- columns: [["current_date", "int"]]
-- row: [1]

-- case: functions without parentheses
SELECT current_date = current_date(), current_timestamp IS NULL
-- columns: [["(current_date() = current_date())", "boolean"], ["(current_timestamp() IS NULL)", "boolean"]]
-- row: [true, false]

-- case: special syntax
SELECT trim(BOTH 'x' FROM 'xax'), trim(LEADING FROM ' a'), substring('abc' FROM 2 FOR 1), position('b' IN 'abc'), extract(year FROM DATE '2024-01-01'), overlay('abc' PLACING 'x' FROM 2)
-- columns: [["TRIM(BOTH x FROM xax)", "string"], ["ltrim( a)", "string"], ["substring(abc, 2, 1)", "string"], ["locate(b, abc, 1)", "int"], ["extract(year FROM DATE '2024-01-01')", "int"], ["overlay(abc, x, 2, -1)", "string"]]
-- row: ["a", "a", "b", 2, 2024, "axc"]

-- case: a struct of fields
SELECT struct(s.q.r, l[0], m.m, s['p']) AS v FROM n
-- columns: [["v", "struct<r:string,col2:int,m:int,p:int>"]]
-- row: [{"r": "z", "col2": 4, "m": 6, "p": 1}]

-- case: a lateral alias of a literal has the type of a column
SELECT 2 AS a, 1.5 * a AS b, CAST(a AS STRING)
-- columns: [["a", "int"], ["b", "decimal(13,1)"], ["a", "string"]]
-- row: [2, "3.0", "2"]

-- case: negation, written two ways
SELECT -x, negative(x), - -x, -(1), - 1.5 FROM t WHERE y = 10
-- columns: [["(- x)", "int"], ["negative(x)", "int"], ["(- (- x))", "int"], ["(- 1)", "int"], ["-1.5", "decimal(2,1)"]]
-- row: [-1, -1, 1, -1, "-1.5"]
