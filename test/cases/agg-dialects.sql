CREATE TEMPORARY VIEW t AS VALUES (NULL, NULL), (1, 2D), (4, 2D), (NULL, NULL) AS t(x, c);

-- case: the functions that Spark has but does not name
-- source: the definitions
SELECT first_ignore_null(x), last_ignore_null(x), regr_replacement(x) FROM t
-- columns: [["first_ignore_null(x)", "int"], ["last_ignore_null(x)", "int"], ["regr_replacement(x)", "double"]]
-- row: [1, 4, 4.5]

-- case: velox has its own result types
-- dialect: velox
-- source: Velox's reference of Spark aggregates
SELECT sum(CAST(x AS FLOAT)) AS s, bit_xor(-x) AS b, corr(x, c) AS r FROM t
-- columns: [["s", "float"], ["b", "bigint"], ["r", "double"]]
-- row: [5.0, 3, "NaN"]

-- case: velox sums wrap around under ANSI
-- dialect: velox
-- source: Velox's reference of Spark aggregates
SET spark.sql.ansi.enabled=true;
SELECT sum(x) AS s FROM VALUES (9223372036854775807L), (1L) AS v(x)
-- columns: [["s", "bigint"]]
-- row: ["-9223372036854775808"]

-- case: velox does not read text as numbers
-- dialect: velox
-- source: Velox's reference of Spark aggregates
SELECT avg('1')
-- error: DATATYPE_MISMATCH

-- case: velox sets keep each NaN and the first zero
-- dialect: velox
-- source: Velox's reference of Spark aggregates
SELECT CAST(sort_array(collect_set(x)) AS STRING) AS s FROM VALUES (-0.0D), (double('NaN')), (0D), (double('NaN')), (NULL) AS v(x)
-- columns: [["s", "string"]]
-- row: ["[-0.0, NaN, NaN]"]

-- case: velox can collect NULLs
-- dialect: velox
-- source: Velox's reference of Spark aggregates
SET spark.collect_list.ignore_nulls=false;
SET spark.collect_set.ignore_nulls=false;
SELECT collect_list(x) AS l, sort_array(collect_set(c)) AS s FROM t
-- columns: [["l", "array<int>"], ["s", "array<double>"]]
-- row: [[null, 1, 4, null], [null, 2.0]]

-- case: velox has its own bloom filter
-- dialect: velox
-- source: Wang's hash in exact arithmetic, laid out as in Velox's BloomFilter.h
SELECT hex(bloom_filter_agg(id * 1000003 - 2000000, 10, 300)) AS f FROM range(5)
-- columns: [["f", "string"]]
-- row: ["010800000000000000000000000000000000000000000000000000000000000000000000000000000000000000100444818409400100000009080000100100100002000200"]

-- case: velox reads its own bloom filter
-- dialect: velox
-- source: a bloom filter has no false negatives
SELECT count_if(might_contain(X'010800000000000000000000000000000000000000000000000000000000000000000000000000000000000000100444818409400100000009080000100100100002000200', id * 1000003 - 2000000)) AS n FROM range(5)
-- columns: [["n", "bigint"]]
-- row: [5]

-- case: velox refuses NULL in a bloom filter
-- dialect: velox
-- source: Velox's reference of Spark aggregates
SELECT bloom_filter_agg(CAST(x AS BIGINT), 10) FROM t
-- error: NULL_VALUE_NOT_ALLOWED

-- case: dli is lenient, and its variance is of the population
-- dialect: dli
-- source: the DLI reference
SELECT variance(x), percentile(x, 1.5), percentile('2', 0.5), corr(true, x), percentile(x, 0.5) FROM t
-- columns: [["_c0", "double"], ["_c1", "double"], ["_c2", "double"], ["_c3", "double"], ["_c4", "double"]]
-- row: [2.25, null, null, null, 2.5]
