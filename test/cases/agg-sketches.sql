CREATE TEMPORARY VIEW t AS SELECT g, i, l, d, CAST(d AS FLOAT) f, CAST(a AS DECIMAL(12,2)) a, CAST(w AS DECIMAL(38,4)) w, s, b FROM VALUES
  (1, 3, 30L, 1.5D, '1.25', '1.0001', 'pear', true), (2, -2147483648, -9223372036854775808L, double('-Inf'), '-9999999999.99', '-9999999999999999999999999999999999.9999', '', false),
  (1, NULL, NULL, NULL, NULL, NULL, NULL, NULL), (3, NULL, NULL, NULL, NULL, NULL, NULL, NULL), (1, 1, 10L, -2.25D, '-7.5', '20', 'apple', false),
  (2, 2147483647, 9223372036854775807L, double('NaN'), '9999999999.99', '9999999999999999999999999999999999.9999', 'é', true),
  (1, 3, 30L, 1.5D, '1.25', '1.0001', 'pear', true), (4, 7, 7L, 7D, '7', '7', 'z', true), (1, 9, 95L, 8D, '100', '-3.5', 'fig', true),
  (2, 2147483647, 9223372036854775807L, double('Inf'), '9999999999.99', '0', 'é', false) AS t(g, i, l, d, a, w, s, b);

-- case: approx_count_distinct is exact for few values
SELECT g, approx_count_distinct(i), approx_count_distinct(s), approx_count_distinct(d, 0.01), approx_count_distinct(w), approx_count_distinct(array(b)) FROM t GROUP BY g
-- columns: [["g", "int"], ["approx_count_distinct(i)", "bigint"], ["approx_count_distinct(s)", "bigint"], ["approx_count_distinct(d)", "bigint"], ["approx_count_distinct(w)", "bigint"], ["approx_count_distinct(array(b))", "bigint"]]
-- row: [1, 3, 3, 3, 3, 3]
-- row: [2, 2, 2, 3, 3, 2]
-- row: [3, 0, 0, 0, 0, 1]
-- row: [4, 1, 1, 1, 1, 1]

-- case: approx_count_distinct has one zero
SELECT approx_count_distinct(x) FROM VALUES (0D), (-0.0D) AS v(x)
-- columns: [["approx_count_distinct(x)", "bigint"]]
-- row: [1]

-- case: approx_count_distinct with too great an error
SELECT approx_count_distinct(i, 0.5) FROM t
-- error: FAILED_FUNCTION_CALL

-- case: approx_count_distinct with an error that is not constant
SELECT approx_count_distinct(i, d) FROM t
-- error: *

-- case: approx_count_distinct of a map
SELECT approx_count_distinct(map(1, 2))
-- columns: [["approx_count_distinct(map(1, 2))", "bigint"]]
-- row: [1]

-- case: count_min_sketch
SELECT g, count_min_sketch(i, 0.5D, 0.8D, 1), count_min_sketch(l, 0.3D, 0.9D, -7), count_min_sketch(s, 0.4D, 0.8D, 5000000000L), count_min_sketch(CAST(s AS BINARY), 0.5D, 0.5D, 0) FROM t GROUP BY g
-- columns: [["g", "int"], ["count_min_sketch(i, 0.5, 0.8, 1)", "binary"], ["count_min_sketch(l, 0.3, 0.9, -7)", "binary"], ["count_min_sketch(s, 0.4, 0.8, 5000000000)", "binary"], ["count_min_sketch(CAST(s AS BINARY), 0.5, 0.5, 0)", "binary"]]
-- row: [1, "AAAAAQAAAAAAAAAEAAAAAwAAAAQAAAAAXY1quQAAAAAM3E5sAAAAADR9hzcAAAAAAAAAAwAAAAAAAAABAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAEAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAEAAAAAAAAAAgAAAAAAAAAAAAAAAAAAAAE=", "AAAAAQAAAAAAAAAEAAAABAAAAAcAAAAAInKVRgAAAABzZEXBAAAAAFYqzRYAAAAAeRF2+wAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAQAAAAAAAAACAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAABAAAAAAAAAAEAAAAAAAAAAgAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAABAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAQAAAAAAAAAAAAAAAAAAAAEAAAAAAAAAAgAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAQAAAAAAAAAAAAAAAAAAAAEAAAAAAAAAAAAAAAAAAAAC", "AAAAAQAAAAAAAAAEAAAAAwAAAAUAAAAAVKSFCQAAAAASU7e5AAAAAFQkGv8AAAAAAAAAAQAAAAAAAAACAAAAAAAAAAEAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAEAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAwAAAAAAAAAAAAAAAAAAAAE=", "AAAAAQAAAAAAAAAEAAAAAQAAAAQAAAAAXZBaMAAAAAAAAAABAAAAAAAAAAEAAAAAAAAAAAAAAAAAAAAC"]
-- row: [2, "AAAAAQAAAAAAAAADAAAAAwAAAAQAAAAAXY1quQAAAAAM3E5sAAAAADR9hzcAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAwAAAAAAAAAAAAAAAAAAAAIAAAAAAAAAAQAAAAAAAAAAAAAAAAAAAAMAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=", "AAAAAQAAAAAAAAADAAAABAAAAAcAAAAAInKVRgAAAABzZEXBAAAAAFYqzRYAAAAAeRF2+wAAAAAAAAABAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAIAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAEAAAAAAAAAAgAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAQAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAACAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAABAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAgAAAAAAAAAA", "AAAAAQAAAAAAAAADAAAAAwAAAAUAAAAAVKSFCQAAAAASU7e5AAAAAFQkGv8AAAAAAAAAAQAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAACAAAAAAAAAAMAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAABAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAI=", "AAAAAQAAAAAAAAADAAAAAQAAAAQAAAAAXZBaMAAAAAAAAAABAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAC"]
-- row: [3, "AAAAAQAAAAAAAAAAAAAAAwAAAAQAAAAAXY1quQAAAAAM3E5sAAAAADR9hzcAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=", "AAAAAQAAAAAAAAAAAAAABAAAAAcAAAAAInKVRgAAAABzZEXBAAAAAFYqzRYAAAAAeRF2+wAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA", "AAAAAQAAAAAAAAAAAAAAAwAAAAUAAAAAVKSFCQAAAAASU7e5AAAAAFQkGv8AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=", "AAAAAQAAAAAAAAAAAAAAAQAAAAQAAAAAXZBaMAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"]
-- row: [4, "AAAAAQAAAAAAAAABAAAAAwAAAAQAAAAAXY1quQAAAAAM3E5sAAAAADR9hzcAAAAAAAAAAAAAAAAAAAABAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAABAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAABAAAAAAAAAAA=", "AAAAAQAAAAAAAAABAAAABAAAAAcAAAAAInKVRgAAAABzZEXBAAAAAFYqzRYAAAAAeRF2+wAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAQAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAABAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAABAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAQAAAAAAAAAA", "AAAAAQAAAAAAAAABAAAAAwAAAAUAAAAAVKSFCQAAAAASU7e5AAAAAFQkGv8AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAEAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAQAAAAAAAAAAAAAAAAAAAAEAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=", "AAAAAQAAAAAAAAABAAAAAQAAAAQAAAAAXZBaMAAAAAAAAAAAAAAAAAAAAAEAAAAAAAAAAAAAAAAAAAAA"]

-- case: count_min_sketch of no rows
SELECT count_min_sketch(i, 0.5D, 0.5D, 1) FROM t WHERE g > 9
-- columns: [["count_min_sketch(i, 0.5, 0.5, 1)", "binary"]]
-- row: ["AAAAAQAAAAAAAAAAAAAAAQAAAAQAAAAAXY1quQAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"]

-- case: count_min_sketch with decimal parameters
SELECT count_min_sketch(i, 0.5, 0.5, 1) FROM t
-- error: DATATYPE_MISMATCH

-- case: count_min_sketch of doubles
SELECT count_min_sketch(d, 0.5D, 0.5D, 1) FROM t
-- error: DATATYPE_MISMATCH

-- case: count_min_sketch with a confidence of 1
SELECT count_min_sketch(i, 0.5D, 1D, 1) FROM t
-- error: DATATYPE_MISMATCH

-- case: bitmap positions
SELECT x, bitmap_bit_position(x), bitmap_bucket_number(x) FROM VALUES (0L), (1L), (32768L), (32769L), (-1L), (-32768L), (-32769L), (9223372036854775807L), (-9223372036854775808L), (NULL) AS v(x)
-- columns: [["x", "bigint"], ["bitmap_bit_position(x)", "bigint"], ["bitmap_bucket_number(x)", "bigint"]]
-- row: [0, 0, 0]
-- row: [1, 0, 1]
-- row: [32768, 32767, 1]
-- row: [32769, 0, 2]
-- row: [-1, 1, 0]
-- row: [-32768, 0, -1]
-- row: [-32769, 1, -1]
-- row: ["9223372036854775807", 32766, 281474976710656]
-- row: ["-9223372036854775808", 0, -281474976710656]
-- row: [null, null, null]

-- case: bitmap_construct_agg
SELECT g, bitmap_count(bitmap_construct_agg(bitmap_bit_position(i))), length(bitmap_construct_agg(g)), substring(bitmap_construct_agg(g * 5), 1, 3) FROM t GROUP BY g
-- columns: [["g", "int"], ["bitmap_count(bitmap_construct_agg(bitmap_bit_position(i)))", "bigint"], ["length(bitmap_construct_agg(g))", "int"], ["substring(bitmap_construct_agg((g * 5)), 1, 3)", "binary"]]
-- row: [1, 3, 4096, "IAAA"]
-- row: [2, 2, 4096, "AAQA"]
-- row: [3, 0, 4096, "AIAA"]
-- row: [4, 1, 4096, "AAAQ"]

-- case: bitmap_construct_agg out of range
SELECT bitmap_construct_agg(32768)
-- error: INVALID_BITMAP_POSITION

-- case: bitmap_construct_agg of a negative position
SELECT bitmap_construct_agg(-1)
-- error: INVALID_BITMAP_POSITION

-- case: bitmap_or_agg and bitmap_and_agg
SELECT k, substring(bitmap_or_agg(x), 1, 3), substring(bitmap_and_agg(x), 1, 3), bitmap_count(bitmap_or_agg(x)), bitmap_count(bitmap_and_agg(x)) FROM VALUES (1, X'F00F'), (1, X'31'), (1, NULL), (2, NULL) AS v(k, x) GROUP BY k
-- columns: [["k", "int"], ["substring(bitmap_or_agg(x), 1, 3)", "binary"], ["substring(bitmap_and_agg(x), 1, 3)", "binary"], ["bitmap_count(bitmap_or_agg(x))", "bigint"], ["bitmap_count(bitmap_and_agg(x))", "bigint"]]
-- row: [1, "8Q8A", "MAAA", 9, 2]
-- row: [2, "AAAA", "////", 0, 32768]

-- case: bitmaps of no rows
SELECT bitmap_count(bitmap_construct_agg(i)), bitmap_count(bitmap_or_agg(X'01')), bitmap_count(bitmap_and_agg(X'01')) FROM t WHERE g > 9
-- columns: [["bitmap_count(bitmap_construct_agg(i))", "bigint"], ["bitmap_count(bitmap_or_agg(X'01'))", "bigint"], ["bitmap_count(bitmap_and_agg(X'01'))", "bigint"]]
-- row: [0, 0, 32768]

-- case: bitmap_or_agg of a long value
SELECT bitmap_count(bitmap_or_agg(CAST(repeat('a', 5000) AS BINARY)))
-- columns: [["bitmap_count(bitmap_or_agg(CAST(repeat(a, 5000) AS BINARY)))", "bigint"]]
-- row: [12288]

-- case: bitmap_or_agg of text
SELECT bitmap_or_agg('a')
-- error: DATATYPE_MISMATCH

-- case: bitmap_count of text
SELECT bitmap_count('a')
-- error: DATATYPE_MISMATCH

-- case: bloom_filter_agg
SELECT g, bloom_filter_agg(l, 10L, 100L) AS a, bloom_filter_agg(i, 5L) AS b, bloom_filter_agg(s, 3L, 200L), bloom_filter_agg(xxhash64(w), 7L, 333L) FROM t GROUP BY g
-- columns: [["g", "int"], ["a", "binary"], ["b", "binary"], ["bloom_filter_agg(s, 3, 200)", "binary"], ["bloom_filter_agg(xxhash64(w), 7, 333)", "binary"]]
-- row: [1, "AAAAAgAAAAcAAAAAAAAAAoBCEIQpIoIAAIAgCAEEEgA=", "AAAAAgAAAAYAAAAAAAAAAYBlDBAGDSAA", "AAAAAgAAAC4AAAAAAAAABEQNFQxETBUcBR0ETEQdFAwVDERNFRxETARMBR0ETEQd", "AAAAAgAAACEAAAAAAAAABkAMQMRygQDlTMwSA1SgRiQNRgAahEBkGOFEwcCgVskACABcMBA8ZAJCIZZMBwZNRA=="]
-- row: [2, "AAAAAgAAAAcAAAAAAAAAAgAIABAkAACBAGIQAIAEAwA=", "AAAAAgAAAAYAAAAAAAAAAQAEBA6uBAQA", "AAAAAgAAAC4AAAAAAAAABAgQIkSJEiRJBAgQIECBAgQCBAgQIECBApEiRAgQIECB", "AAAAAgAAACEAAAAAAAAABioAAqSCAAqaOggoAMiACAmBLIgIpJCggICCSAoIS4CAAKikKAgIkIoAgILoAKgJIA=="]
-- row: [3, null, null, null, "AAAAAgAAACEAAAAAAAAABgAAAAQCAQCACAQCAQCAQCAAAAAAgEAgEAEAgEAgEAgAAAAAIBAIBAJAIBAIBAIBAA=="]
-- row: [4, "AAAAAgAAAAcAAAAAAAAAAgACAAEAAIAAQAAgABAACAA=", "AAAAAgAAAAYAAAAAAAAAAUACIAEQAIAA", "AAAAAgAAAC4AAAAAAAAABCBQKBAIFAoFBQKBAIFAoEBQIBAoFAoEAgIBAoFAgECg", "AAAAAgAAACEAAAAAAAAABgAEAAQABABEQABABEAEQAREAEAAQABAAAQABAAEAEQAAEAEQARABAAARABAAEAAQA=="]

-- case: bloom_filter_agg at its full size
SELECT md5(bloom_filter_agg(xxhash64(id))) AS a, md5(bloom_filter_agg(id, 3999999L, 60000001L)) FROM range(4)
-- columns: [["a", "string"], ["md5(bloom_filter_agg(id, 3999999, 60000001))", "string"]]
-- row: ["741ab3764079bceb580e9a3522ddff3a", "f20ad0a9c860e4e1a98d24b2289c9436"]

-- case: bloom_filter_agg with a size of 0
SELECT bloom_filter_agg(l, 0L) FROM t
-- error: DATATYPE_MISMATCH

-- case: bloom_filter_agg of doubles
SELECT bloom_filter_agg(d) FROM t
-- error: DATATYPE_MISMATCH

-- case: might_contain
SELECT l, might_contain(X'00000002000000070000000000000002000500420204200021440400001C8480', l), might_contain(NULL, l) FROM VALUES (1L), (3L), (4L), (-1L), (NULL) AS v(l)
-- columns: [["l", "bigint"], ["might_contain(X'00000002000000070000000000000002000500420204200021440400001C8480', l)", "boolean"], ["might_contain(NULL, l)", "boolean"]]
-- row: [1, true, null]
-- row: [3, true, null]
-- row: [4, false, null]
-- row: [-1, false, null]
-- row: [null, null, null]

-- case: might_contain with a filter that is not constant
SELECT might_contain(CAST(s AS BINARY), l) FROM t
-- error: DATATYPE_MISMATCH

-- case: might_contain with bytes that are no filter
SELECT might_contain(X'0000000900000001000000010000000000000000', l) FROM t
-- error: *
