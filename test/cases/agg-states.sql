CREATE TEMPORARY VIEW t AS VALUES (1, 1), (1, 2), (2, 6), (3, NULL) AS t(g, x);

-- case: the state of avg
-- source: docs/states.md
SELECT g, avg_partial(x) AS a, avg_partial(CAST(x AS DECIMAL(5,1))) AS d FROM t GROUP BY g
-- columns: [["g", "int"], ["a", "struct<sum:double,count:bigint>"], ["d", "struct<sum:decimal(15,1),count:bigint>"]]
-- row: [1, {"sum": 3.0, "count": 2}, {"sum": "3.0", "count": 2}]
-- row: [2, {"sum": 6.0, "count": 1}, {"sum": "6.0", "count": 1}]
-- row: [3, {"sum": 0.0, "count": 0}, {"sum": "0.0", "count": 0}]

-- case: one moments state serves a family
-- source: docs/states.md
SELECT var_samp_merge_extract(s) AS v, stddev_pop_extract(variance_merge(s)) AS d, regr_replacement_merge_extract(s) AS m FROM (SELECT variance_partial(x) AS s FROM t GROUP BY g)
-- columns: [["v", "double"], ["d", "double"], ["m", "double"]]
-- row: [7.0, 2.160246899469287, 14.0]

-- case: one percentile state serves every p
-- source: docs/states.md
SELECT percentile_merge_extract(s, array(0, 0.75)) AS p, median_merge_extract(s) AS m, percentile_disc_merge_extract(s, 0.3, true) AS d FROM (SELECT percentile_partial(x) AS s FROM t GROUP BY g)
-- columns: [["p", "array<double>"], ["m", "double"], ["d", "double"]]
-- row: [[1.0, 4.0], 2.0, 6.0]

-- case: percentile states with and without counts merge
-- source: docs/states.md
SELECT percentile_merge_extract(s, array(0.2, 0.5, 1)) AS p FROM VALUES (named_struct('values', array(9D, 1D), 'counts', NULL)),
  (named_struct('values', array(5D), 'counts', array(3L))), (NULL), (named_struct('values', array(2D), 'counts', NULL)) AS v(s)
-- columns: [["p", "array<double>"]]
-- row: [[2.0, 5.0, 9.0]]

-- case: fields may come in any order, case and number type
-- source: docs/states.md
SELECT var_pop_extract(named_struct('M2', 8, 'N', 2L, 'avg', 1.5)) AS v
-- columns: [["v", "double"]]
-- row: [4.0]

-- case: a NULL state has a NULL answer, and merges as nothing
-- source: docs/states.md
SELECT count_merge_extract(s) AS n, count(count_extract(s)) AS e FROM VALUES (named_struct('count', 2L)), (NULL) AS v(s)
-- columns: [["n", "bigint"], ["e", "bigint"]]
-- row: [2, 1]

-- case: repeats in a stored set or tally are joined
-- source: docs/states.md
SELECT size(collect_set_extract(named_struct('members', array(1, 2, 1)))) AS n,
  mode_extract(named_struct('candidates', array('a', 'b', 'a'), 'counts', array(2, 3, 2))) AS m
-- columns: [["n", "int"], ["m", "string"]]
-- row: [2, "a"]

-- case: no stored states
-- source: docs/states.md
SELECT max_by_merge_extract(b) AS b, approx_count_distinct_merge_extract(h) AS h, percentile_approx_merge_extract(p, 0.5) AS p, count_min_sketch_merge_extract(c) AS c
  FROM (SELECT g, max_by_partial(x, x, 2) b, approx_count_distinct_partial(x) h, percentile_approx_partial(x) p, count_min_sketch_partial(x, 0.5D, 0.5D, 1) c FROM t GROUP BY g) WHERE g > 9
-- columns: [["b", "array<int>"], ["h", "bigint"], ["p", "int"], ["c", "binary"]]
-- row: [null, 0, null, null]

-- case: a stored decimal overflow survives
-- source: docs/states.md
SELECT sum_merge_extract(s) AS s FROM VALUES (named_struct('sum', CAST(NULL AS DECIMAL(20,0)), 'isEmpty', false)), (named_struct('sum', CAST(1 AS DECIMAL(20,0)), 'isEmpty', false)) AS v(s)
-- columns: [["s", "decimal(20,0)"]]
-- row: [null]

-- case: a state of min is not one of max
-- source: docs/states.md
SELECT max_extract(min_partial(x)) FROM t
-- error: DATATYPE_MISMATCH

-- case: a state of first is not one of last
-- source: docs/states.md
SELECT last_extract(first_partial(x)) FROM t
-- error: DATATYPE_MISMATCH

-- case: a state of min_by is not one of max_by
-- source: docs/states.md
SELECT max_by_extract(min_by_partial(x, x)) FROM t
-- error: DATATYPE_MISMATCH

-- case: a state of bit_and is not one of bit_or
-- source: docs/states.md
SELECT bit_or_extract(bit_and_partial(x)) FROM t
-- error: DATATYPE_MISMATCH

-- case: a state of collect_list is not one of collect_set
-- source: docs/states.md
SELECT collect_set_extract(collect_list_partial(x)) FROM t
-- error: DATATYPE_MISMATCH

-- case: a state of avg is not one of sum
-- source: docs/states.md
SELECT sum_extract(avg_partial(x)) FROM t
-- error: DATATYPE_MISMATCH

-- case: a state of variance is not one of kurtosis
-- source: docs/states.md
SELECT kurtosis_extract(variance_partial(x)) FROM t
-- error: DATATYPE_MISMATCH

-- case: a state of covar_pop is not one of corr
-- source: docs/states.md
SELECT corr_extract(covar_pop_partial(x, x)) FROM t
-- error: DATATYPE_MISMATCH

-- case: a state of mode is not one of median
-- source: docs/states.md
SELECT median_extract(mode_partial(x)) FROM t
-- error: DATATYPE_MISMATCH

-- case: a state of bitmap_or_agg is not one of bitmap_and_agg
-- source: docs/states.md
SELECT bitmap_and_agg_extract(bitmap_or_agg_partial(X'01')) FROM t
-- error: DATATYPE_MISMATCH

-- case: a number is not a state
-- source: docs/states.md
SELECT sum_merge(x) FROM t
-- error: DATATYPE_MISMATCH

-- case: a field of the wrong type
-- source: docs/states.md
SELECT avg_extract(named_struct('sum', '1', 'count', 1L))
-- error: DATATYPE_MISMATCH

-- case: DISTINCT states would count a value twice
-- source: docs/states.md
SELECT count_partial(DISTINCT x) FROM t
-- error: UNSUPPORTED_FEATURE

-- case: max_by states of another k
-- source: docs/states.md
SELECT max_by_merge(s) FROM (SELECT max_by_partial(x, x, 2) AS s FROM t UNION ALL SELECT max_by_partial(x, x, 3) FROM t)
-- error: INVALID_AGGREGATE_STATE

-- case: percentile_approx states of another accuracy
-- source: docs/states.md
SELECT percentile_approx_merge(s) FROM (SELECT percentile_approx_partial(x, 0.5, 10) AS s FROM t UNION ALL SELECT percentile_approx_partial(x, 0.5, 20) FROM t)
-- error: INVALID_AGGREGATE_STATE

-- case: approx_count_distinct states of another precision
-- source: docs/states.md
SELECT approx_count_distinct_merge(s) FROM (SELECT approx_count_distinct_partial(x, 0.1) AS s FROM t UNION ALL SELECT approx_count_distinct_partial(x, 0.01) FROM t)
-- error: INVALID_AGGREGATE_STATE

-- case: bloom_filter_agg states of another size
-- source: docs/states.md
SELECT bloom_filter_agg_merge(s) FROM (SELECT bloom_filter_agg_partial(x, 10, 64) AS s FROM t UNION ALL SELECT bloom_filter_agg_partial(x, 20, 128) FROM t)
-- error: INVALID_AGGREGATE_STATE

-- case: bloom_filter_agg states of another number of hashes
-- source: docs/states.md
SELECT bloom_filter_agg_merge(s) FROM (SELECT bloom_filter_agg_partial(x, 10, 64) AS s FROM t UNION ALL SELECT bloom_filter_agg_partial(x, 20, 64) FROM t)
-- error: INVALID_AGGREGATE_STATE

-- case: count_min_sketch states of another seed
-- source: docs/states.md
SELECT count_min_sketch_merge(s) FROM (SELECT count_min_sketch_partial(x, 0.5D, 0.5D, 1) AS s FROM t UNION ALL SELECT count_min_sketch_partial(x, 0.5D, 0.5D, 2) FROM t)
-- error: INVALID_AGGREGATE_STATE

-- case: a negative count
-- source: docs/states.md
SELECT count_merge_extract(named_struct('count', -1L))
-- error: INVALID_AGGREGATE_STATE

-- case: a sum of no rows
-- source: docs/states.md
SELECT avg_merge_extract(named_struct('sum', 1D, 'count', 0L))
-- error: INVALID_AGGREGATE_STATE

-- case: a negative m2
-- source: docs/states.md
SELECT variance_merge_extract(named_struct('n', 2, 'avg', 0, 'm2', -1))
-- error: INVALID_AGGREGATE_STATE

-- case: a fraction of a row
-- source: docs/states.md
SELECT variance_merge_extract(named_struct('n', 1.5, 'avg', 0, 'm2', 0))
-- error: INVALID_AGGREGATE_STATE

-- case: fewer counts than values
-- source: docs/states.md
SELECT median_merge_extract(named_struct('values', array(1D, 2D), 'counts', array(1L)))
-- error: INVALID_AGGREGATE_STATE

-- case: a NULL among the values
-- source: docs/states.md
SELECT median_merge_extract(named_struct('values', array(1D, NULL), 'counts', NULL))
-- error: INVALID_AGGREGATE_STATE

-- case: a count of 0
-- source: docs/states.md
SELECT mode_merge_extract(named_struct('candidates', array(1), 'counts', array(0L)))
-- error: INVALID_AGGREGATE_STATE

-- case: a value that is not set
-- source: docs/states.md
SELECT first_merge_extract(named_struct('first', 1, 'valueSet', false))
-- error: INVALID_AGGREGATE_STATE

-- case: a value without a key
-- source: docs/states.md
SELECT max_by_merge_extract(named_struct('value', 1, 'maxKey', CAST(NULL AS INT)))
-- error: INVALID_AGGREGATE_STATE

-- case: leaders without k
-- source: docs/states.md
SELECT max_by_merge_extract(named_struct('values', array(1), 'maxKeys', array(1), 'k', NULL))
-- error: INVALID_AGGREGATE_STATE

-- case: a NULL list
-- source: docs/states.md
SELECT collect_list_merge_extract(named_struct('items', CAST(NULL AS ARRAY<INT>)))
-- error: INVALID_AGGREGATE_STATE

-- case: a NULL text
-- source: docs/states.md
SELECT listagg_merge_extract(named_struct('parts', array(named_struct('text', CAST(NULL AS STRING)))))
-- error: INVALID_AGGREGATE_STATE

-- case: a short bitmap
-- source: docs/states.md
SELECT bitmap_or_agg_merge_extract(named_struct('bitmapOr', X'01'))
-- error: INVALID_AGGREGATE_STATE

-- case: a later version of HyperLogLog
-- source: docs/states.md
SELECT approx_count_distinct_merge_extract(named_struct('hyperLogLog', X'020900'))
-- error: INVALID_AGGREGATE_STATE

-- case: an impossible coupon
-- source: docs/states.md
SELECT approx_count_distinct_merge_extract(named_struct('hyperLogLog', X'0109003F000000'))
-- error: INVALID_AGGREGATE_STATE

-- case: a later version of bloom filter
-- source: docs/states.md
SELECT bloom_filter_agg_merge_extract(named_struct('bloomFilter', X'0000000300000001000000010000000000000000'))
-- error: INVALID_AGGREGATE_STATE

-- case: a cut bloom filter
-- source: docs/states.md
SELECT bloom_filter_agg_merge_extract(named_struct('veloxBloomFilter', X'01040000000000000000000000'))
-- error: INVALID_AGGREGATE_STATE

-- case: a cut count-min sketch
-- source: docs/states.md
SELECT count_min_sketch_merge_extract(named_struct('countMinSketch', X'00000001'))
-- error: INVALID_AGGREGATE_STATE

-- case: points out of order
-- source: docs/states.md
SELECT percentile_approx_extract(named_struct('points', array(2, 1), 'minRanks', array(1, 2), 'maxRanks', array(1, 2), 'accuracy', 100), 0.5)
-- error: INVALID_AGGREGATE_STATE

-- case: a summary that is coarser than it says
-- source: docs/states.md
SELECT percentile_approx_extract(named_struct('points', array(1, 2), 'minRanks', array(1, 900), 'maxRanks', array(1, 900), 'accuracy', 100), 0.5)
-- error: INVALID_AGGREGATE_STATE

-- case: too large a sketch
-- source: docs/states.md
SELECT count_min_sketch(x, 1e-9, 0.9D, 1) FROM t
-- error: LIMIT_EXCEEDED

-- case: too large a filter
-- source: docs/states.md
SET spark.sql.optimizer.runtime.bloomFilter.maxNumBits=9000000000;
SELECT bloom_filter_agg(x, 4000000, 9000000000) FROM t
-- error: LIMIT_EXCEEDED

-- case: too large a frequency
-- source: docs/states.md
SELECT percentile(x, 0.5, 9223372036854775807) FROM t
-- error: LIMIT_EXCEEDED
