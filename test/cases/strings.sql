CREATE TEMPORARY VIEW t AS VALUES ('Spark SQL', 'a', 2), ('  héllo wörld ', 'l', -3), ('a😀b,c,,😀', '😀', 3),
  ('', '', 0), ('aaa', 'aa', 1), ('abc', NULL, NULL), (NULL, 'x', 20) AS t(s, p, n);

-- case: lengths
SELECT length(s), len(s), char_length(s), character_length(n), octet_length(s), bit_length(s), length(CAST(s AS BINARY)), length(NULL) FROM t
-- columns: [["length(s)", "int"], ["len(s)", "int"], ["char_length(s)", "int"], ["character_length(n)", "int"], ["octet_length(s)", "int"], ["bit_length(s)", "int"], ["length(CAST(s AS BINARY))", "int"], ["length(NULL)", "int"]]
-- row: [9, 9, 9, 1, 9, 72, 9, null]
-- row: [14, 14, 14, 2, 16, 128, 16, null]
-- row: [8, 8, 8, 1, 14, 112, 14, null]
-- row: [0, 0, 0, 1, 0, 0, 0, null]
-- row: [3, 3, 3, 1, 3, 24, 3, null]
-- row: [3, 3, 3, null, 3, 24, 3, null]
-- row: [null, null, null, 2, null, null, null, null]

-- case: letter case
SELECT lower(s), upper(s), lcase(p), ucase(n), initcap(s) FROM t
-- columns: [["lower(s)", "string"], ["upper(s)", "string"], ["lcase(p)", "string"], ["ucase(n)", "string"], ["initcap(s)", "string"]]
-- row: ["spark sql", "SPARK SQL", "a", "2", "Spark Sql"]
-- row: ["  héllo wörld ", "  HÉLLO WÖRLD ", "l", "-3", "  Héllo Wörld "]
-- row: ["a😀b,c,,😀", "A😀B,C,,😀", "😀", "3", "A😀b,c,,😀"]
-- row: ["", "", "", "0", ""]
-- row: ["aaa", "AAA", "aa", "1", "Aaa"]
-- row: ["abc", "ABC", null, null, "Abc"]
-- row: [null, null, "x", "20", null]

-- case: letter case beyond ASCII
SELECT upper(s), lower(s), initcap(s) FROM VALUES ('straße ßa'), ('ΟΔΥΣΣΕΥΣ ΑΣ'), ('İstanbul ıi'), ('ǆa ﬁn'), ('a-b c.d\te o\'neil 1st'), ('ŉ ᾳ აბ') AS t(s)
-- columns: [["upper(s)", "string"], ["lower(s)", "string"], ["initcap(s)", "string"]]
-- row: ["STRASSE SSA", "straße ßa", "Straße Ssa"]
-- row: ["ΟΔΥΣΣΕΥΣ ΑΣ", "οδυσσευς ας", "Οδυσσευς Ας"]
-- row: ["İSTANBUL II", "i̇stanbul ıi", "İstanbul Ii"]
-- row: ["ǄA FIN", "ǆa ﬁn", "ǅa Fin"]
-- row: ["A-B C.D\tE O'NEIL 1ST", "a-b c.d\te o'neil 1st", "A-b C.d\te O'neil 1st"]
-- row: ["ʼN ΑΙ ᲐᲑ", "ŉ ᾳ აბ", "ʼN ᾼ აბ"]

-- case: substring
SELECT substring(s, n), substr(s, n, 2), substring(s, 0, n), substring(s, -20, 14), substring(s, 2, 2147483647), substring(s, -2147483648, -1),
  substring(CAST(s AS BINARY), n, 2), substring(s FROM 2 FOR 3), substr(12345, '2', 2.9), left(s, n), right(s, n), left(CAST(s AS BINARY), 2) FROM t
-- columns: [["substring(s, n, 2147483647)", "string"], ["substr(s, n, 2)", "string"], ["substring(s, 0, n)", "string"], ["substring(s, -20, 14)", "string"], ["substring(s, 2, 2147483647)", "string"], ["substring(s, -2147483648, -1)", "string"], ["substring(CAST(s AS BINARY), n, 2)", "binary"], ["substring(s, 2, 3)", "string"], ["substr(12345, 2, 2.9)", "string"], ["left(s, n)", "string"], ["right(s, n)", "string"], ["left(CAST(s AS BINARY), 2)", "binary"]]
-- row: ["park SQL", "pa", "Sp", "Spa", "park SQL", "", "cGE=", "par", "23", "Sp", "QL", "U3A="]
-- row: ["ld ", "ld", "", "  héllo ", " héllo wörld ", "", "bGQ=", " hé", "23", "", "", "ICA="]
-- row: ["b,c,,😀", "b,", "a😀b", "a😀", "😀b,c,,😀", "", "n5g=", "😀b,", "23", "a😀b", ",,😀", "YfA="]
-- row: ["", "", "", "", "", "", "", "", "23", "", "", ""]
-- row: ["aaa", "aa", "a", "", "aa", "", "YWE=", "aa", "23", "a", "a", "YWE="]
-- row: [null, null, null, "", "bc", "", null, "bc", "23", null, null, "YWI="]
-- row: [null, null, null, null, null, null, null, null, "23", null, null, null]

-- case: concat
SELECT concat(s, p), s || n || 'x', concat(), concat(n), concat(CAST(s AS BINARY), X'00'), concat(X'41', p), concat(NULL, NULL),
  concat_ws('-', s, p, n), concat_ws(p, 'x', array(s, NULL, 'y'), NULL), concat_ws(','), concat_ws('+', array(n, 1)) FROM t
-- columns: [["concat(s, p)", "string"], ["concat(concat(s, n), x)", "string"], ["concat()", "string"], ["concat(n)", "string"], ["concat(CAST(s AS BINARY), X'00')", "binary"], ["concat(X'41', p)", "string"], ["concat(NULL, NULL)", "string"], ["concat_ws(-, s, p, n)", "string"], ["concat_ws(p, x, array(s, NULL, y), NULL)", "string"], ["concat_ws(,)", "string"], ["concat_ws(+, array(n, 1))", "string"]]
-- row: ["Spark SQLa", "Spark SQL2x", "", "2", "U3BhcmsgU1FMAA==", "Aa", null, "Spark SQL-a-2", "xaSpark SQLay", "", "2+1"]
-- row: ["  héllo wörld l", "  héllo wörld -3x", "", "-3", "ICBow6lsbG8gd8O2cmxkIAA=", "Al", null, "  héllo wörld -l--3", "xl  héllo wörld ly", "", "-3+1"]
-- row: ["a😀b,c,,😀😀", "a😀b,c,,😀3x", "", "3", "YfCfmIBiLGMsLPCfmIAA", "A😀", null, "a😀b,c,,😀-😀-3", "x😀a😀b,c,,😀😀y", "", "3+1"]
-- row: ["", "0x", "", "0", "AA==", "A", null, "--0", "xy", "", "0+1"]
-- row: ["aaaaa", "aaa1x", "", "1", "YWFhAA==", "Aaa", null, "aaa-aa-1", "xaaaaaaay", "", "1+1"]
-- row: [null, null, "", null, "YWJjAA==", null, null, "abc", null, "", "1"]
-- row: [null, null, "", "20", null, "Ax", null, "x-20", "xxy", "", "20+1"]

-- case: trim
SELECT trim(s), ltrim(s), rtrim(s), btrim(s), btrim(s, 'a😀'), trim(BOTH p FROM s), trim(LEADING ' h' FROM s), trim(TRAILING p FROM s),
  trim('a', s), ltrim('aS', s), rtrim('c', s), trim('\ta ') FROM t
-- columns: [["trim(s)", "string"], ["ltrim(s)", "string"], ["rtrim(s)", "string"], ["btrim(s)", "string"], ["btrim(s, a😀)", "string"], ["TRIM(BOTH p FROM s)", "string"], ["TRIM(LEADING  h FROM s)", "string"], ["TRIM(TRAILING p FROM s)", "string"], ["TRIM(BOTH a FROM s)", "string"], ["TRIM(LEADING aS FROM s)", "string"], ["TRIM(TRAILING c FROM s)", "string"], ["trim(\ta )", "string"]]
-- row: ["Spark SQL", "Spark SQL", "Spark SQL", "Spark SQL", "Spark SQL", "Spark SQL", "Spark SQL", "Spark SQL", "Spark SQL", "park SQL", "Spark SQL", "\ta"]
-- row: ["héllo wörld", "héllo wörld ", "  héllo wörld", "héllo wörld", "  héllo wörld ", "  héllo wörld ", "éllo wörld ", "  héllo wörld ", "  héllo wörld ", "  héllo wörld ", "  héllo wörld ", "\ta"]
-- row: ["a😀b,c,,😀", "a😀b,c,,😀", "a😀b,c,,😀", "a😀b,c,,😀", "b,c,,", "a😀b,c,,", "a😀b,c,,😀", "a😀b,c,,", "😀b,c,,😀", "😀b,c,,😀", "a😀b,c,,😀", "\ta"]
-- row: ["", "", "", "", "", "", "", "", "", "", "", "\ta"]
-- row: ["aaa", "aaa", "aaa", "aaa", "", "", "aaa", "", "", "", "aaa", "\ta"]
-- row: ["abc", "abc", "abc", "abc", "bc", null, "abc", null, "bc", "bc", "ab", "\ta"]
-- row: [null, null, null, null, null, null, null, null, null, null, null, "\ta"]

-- case: padding
SELECT lpad(s, 12), rpad(s, 12), lpad(s, n, p), rpad(s, 11, p), lpad(n, 5, '0'), lpad(s, 12, 'é😀'), lpad(X'0102', n), rpad(X'01', 4, X'0A0B'), lpad(X'41', 3, 'é') FROM t
-- columns: [["lpad(s, 12,  )", "string"], ["rpad(s, 12,  )", "string"], ["lpad(s, n, p)", "string"], ["rpad(s, 11, p)", "string"], ["lpad(n, 5, 0)", "string"], ["lpad(s, 12, é😀)", "string"], ["lpad(X'0102', n, X'00')", "binary"], ["rpad(X'01', 4, X'0A0B')", "binary"], ["lpad(X'41', 3, é)", "string"]]
-- row: ["   Spark SQL", "Spark SQL   ", "Sp", "Spark SQLaa", "00002", "é😀éSpark SQL", "AQI=", "AQoLCg==", "ééA"]
-- row: ["  héllo wörl", "  héllo wörl", "", "  héllo wör", "000-3", "  héllo wörl", "", "AQoLCg==", "ééA"]
-- row: ["    a😀b,c,,😀", "a😀b,c,,😀    ", "a😀b", "a😀b,c,,😀😀😀😀", "00003", "é😀é😀a😀b,c,,😀", "AAEC", "AQoLCg==", "ééA"]
-- row: ["            ", "            ", "", "", "00000", "é😀é😀é😀é😀é😀é😀", "", "AQoLCg==", "ééA"]
-- row: ["         aaa", "aaa         ", "a", "aaaaaaaaaaa", "00001", "é😀é😀é😀é😀éaaa", "AQ==", "AQoLCg==", "ééA"]
-- row: ["         abc", "abc         ", null, null, null, "é😀é😀é😀é😀éabc", null, "AQoLCg==", "ééA"]
-- row: [null, null, null, null, "00020", null, "AAAAAAAAAAAAAAAAAAAAAAAAAQI=", "AQoLCg==", "ééA"]

-- case: replace and translate
SELECT replace(s, p), replace(s, p, '<>'), replace(s, 'a', p), translate(s, 'al😀a', '1é'), translate(s, p, 'xyz'), repeat(p, n), reverse(s), reverse(n), space(n) FROM t
-- columns: [["replace(s, p, )", "string"], ["replace(s, p, <>)", "string"], ["replace(s, a, p)", "string"], ["translate(s, al😀a, 1é)", "string"], ["translate(s, p, xyz)", "string"], ["repeat(p, n)", "string"], ["reverse(s)", "string"], ["reverse(n)", "string"], ["space(n)", "string"]]
-- row: ["Sprk SQL", "Sp<>rk SQL", "Spark SQL", "Sp1rk SQL", "Spxrk SQL", "aa", "LQS krapS", "2", "  "]
-- row: ["  héo wörd ", "  hé<><>o wör<>d ", "  héllo wörld ", "  héééo wöréd ", "  héxxo wörxd ", "", " dlröw olléh  ", "3-", ""]
-- row: ["ab,c,,", "a<>b,c,,<>", "😀😀b,c,,😀", "1b,c,,", "axb,c,,x", "😀😀😀", "😀,,c,b😀a", "3", "   "]
-- row: ["", "", "", "", "", "", "", "0", ""]
-- row: ["a", "<>a", "aaaaaa", "111", "xxx", "aa", "aaa", "1", " "]
-- row: [null, null, null, "1bc", null, null, "cba", null, null]
-- row: [null, null, null, null, null, "xxxxxxxxxxxxxxxxxxxx", null, "02", "                    "]

-- case: searching
SELECT instr(s, p), locate(p, s), locate(p, s, n), position(p, s), position(p IN s), position('', s, 3), contains(s, p), startswith(s, p), endswith(s, p),
  contains(X'0102', X'02'), startswith(n, 2), find_in_set(p, 'x,a,,l') FROM t
-- columns: [["instr(s, p)", "int"], ["locate(p, s, 1)", "int"], ["locate(p, s, n)", "int"], ["position(p, s, 1)", "int"], ["locate(p, s, 1)", "int"], ["position(, s, 3)", "int"], ["contains(s, p)", "boolean"], ["startswith(s, p)", "boolean"], ["endswith(s, p)", "boolean"], ["contains(X'0102', X'02')", "boolean"], ["startswith(n, 2)", "boolean"], ["find_in_set(p, x,a,,l)", "int"]]
-- row: [3, 3, 3, 3, 3, 1, true, false, false, true, true, 2]
-- row: [5, 5, 0, 5, 5, 1, true, false, false, true, false, 4]
-- row: [2, 2, 8, 2, 2, 1, true, false, true, true, false, 0]
-- row: [1, 1, 0, 1, 1, 1, true, true, true, true, false, 3]
-- row: [1, 1, 1, 1, 1, 1, true, true, true, true, false, 0]
-- row: [null, null, 0, null, null, 1, null, null, null, true, null, null]
-- row: [null, null, null, null, null, null, null, null, null, true, true, 1]

-- case: parts
SELECT split_part(s, p, 2), split_part(s, ',', -1), split_part(s, p, 1), split_part(s, 'l', -9), substring_index(s, p, n), substring_index(s, p, -1), substring_index(s, p, 2), substring_index(s, p, -2) FROM t
-- columns: [["split_part(s, p, 2)", "string"], ["split_part(s, ,, -1)", "string"], ["split_part(s, p, 1)", "string"], ["split_part(s, l, -9)", "string"], ["substring_index(s, p, n)", "string"], ["substring_index(s, p, -1)", "string"], ["substring_index(s, p, 2)", "string"], ["substring_index(s, p, -2)", "string"]]
-- row: ["rk SQL", "Spark SQL", "Sp", "", "Spark SQL", "rk SQL", "Spark SQL", "Spark SQL"]
-- row: ["", "  héllo wörld ", "  hé", "", "lo wörld ", "d ", "  hél", "o wörld "]
-- row: ["b,c,,", "😀", "a", "", "a😀b,c,,😀", "", "a😀b,c,,", "b,c,,😀"]
-- row: ["", "", "", "", "", "", "", ""]
-- row: ["a", "aaa", "", "", "", "", "a", "a"]
-- row: [null, "abc", null, "", null, null, null, null]
-- row: [null, null, null, null, null, null, null, null]

-- case: split_part counts from 1
SELECT split_part(s, p, n) FROM t
-- error: INVALID_INDEX_OF_ZERO

-- case: overlay
SELECT overlay(s, p, 2), overlay(s PLACING '_' FROM n FOR 2), overlay(s, 'xy', 3, n), overlay(X'010203', X'FF', 2) FROM t
-- columns: [["overlay(s, p, 2, -1)", "string"], ["overlay(s, _, n, 2)", "string"], ["overlay(s, xy, 3, n)", "string"], ["overlay(X'010203', X'FF', 2, -1)", "binary"]]
-- row: ["Saark SQL", "S_rk SQL", "Spxyk SQL", "Af8D"]
-- row: [" lhéllo wörld ", "_ ", "  xyllo wörld ", "Af8D"]
-- row: ["a😀b,c,,😀", "a😀_c,,😀", "a😀xy,,😀", "Af8D"]
-- row: ["", "_", "xy", "Af8D"]
-- row: ["aaa", "_a", "aaxy", "Af8D"]
-- row: [null, null, null, "Af8D"]
-- row: [null, null, null, "Af8D"]

-- case: character codes
SELECT ascii(s), ascii(p), chr(n + 64), char(n), chr(233), chr(321), chr(256) FROM t
-- columns: [["ascii(s)", "int"], ["ascii(p)", "int"], ["chr((n + 64))", "string"], ["char(n)", "string"], ["chr(233)", "string"], ["chr(321)", "string"], ["chr(256)", "string"]]
-- row: [83, 97, "B", "\u0002", "é", "A", "\u0000"]
-- row: [32, 108, "=", "", "é", "A", "\u0000"]
-- row: [97, 128512, "C", "\u0003", "é", "A", "\u0000"]
-- row: [0, 0, "@", "\u0000", "é", "A", "\u0000"]
-- row: [97, 97, "A", "\u0001", "é", "A", "\u0000"]
-- row: [97, null, null, null, "é", "A", "\u0000"]
-- row: [null, 120, "T", "\u0014", "é", "A", "\u0000"]

-- case: hexadecimal
SELECT hex(s), hex(n), hex(CAST(p AS BINARY)), hex(1.9), hex(true), unhex(hex(s)), unhex('aBc'), unhex(p), unhex('') FROM t
-- columns: [["hex(s)", "string"], ["hex(n)", "string"], ["hex(CAST(p AS BINARY))", "string"], ["hex(1.9)", "string"], ["hex(true)", "string"], ["unhex(hex(s))", "binary"], ["unhex(aBc)", "binary"], ["unhex(p)", "binary"], ["unhex()", "binary"]]
-- row: ["537061726B2053514C", "2", "61", "1", "74727565", "U3BhcmsgU1FM", "Crw=", "Cg==", ""]
-- row: ["202068C3A96C6C6F2077C3B6726C6420", "FFFFFFFFFFFFFFFD", "6C", "1", "74727565", "ICBow6lsbG8gd8O2cmxkIA==", "Crw=", null, ""]
-- row: ["61F09F9880622C632C2CF09F9880", "3", "F09F9880", "1", "74727565", "YfCfmIBiLGMsLPCfmIA=", "Crw=", null, ""]
-- row: ["", "0", "", "1", "74727565", "", "Crw=", "", ""]
-- row: ["616161", "1", "6161", "1", "74727565", "YWFh", "Crw=", "qg==", ""]
-- row: ["616263", null, null, "1", "74727565", "YWJj", "Crw=", null, ""]
-- row: [null, "14", "78", "1", "74727565", null, "Crw=", null, ""]

-- case: base64
SELECT base64(s), unbase64(base64(s)), base64(repeat('x', 58)), base64(repeat('x', 57)), unbase64('QU JD\nRA'), unbase64('QQ==') FROM t
-- columns: [["base64(s)", "string"], ["unbase64(base64(s))", "binary"], ["base64(repeat(x, 58))", "string"], ["base64(repeat(x, 57))", "string"], ["unbase64(QU JD\nRA)", "binary"], ["unbase64(QQ==)", "binary"]]
-- row: ["U3BhcmsgU1FM", "U3BhcmsgU1FM", "eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4\r\neA==", "eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4", "QUJDRA==", "QQ=="]
-- row: ["ICBow6lsbG8gd8O2cmxkIA==", "ICBow6lsbG8gd8O2cmxkIA==", "eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4\r\neA==", "eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4", "QUJDRA==", "QQ=="]
-- row: ["YfCfmIBiLGMsLPCfmIA=", "YfCfmIBiLGMsLPCfmIA=", "eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4\r\neA==", "eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4", "QUJDRA==", "QQ=="]
-- row: ["", "", "eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4\r\neA==", "eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4", "QUJDRA==", "QQ=="]
-- row: ["YWFh", "YWFh", "eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4\r\neA==", "eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4", "QUJDRA==", "QQ=="]
-- row: ["YWJj", "YWJj", "eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4\r\neA==", "eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4", "QUJDRA==", "QQ=="]
-- row: [null, null, "eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4\r\neA==", "eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4eHh4", "QUJDRA==", "QQ=="]

-- case: unbase64 of a lone last character
SELECT unbase64('QUJDR')
-- error: *

-- case: unbase64 with text after the padding
SELECT unbase64('QQ==QQ')
-- error: *

-- case: character sets
SELECT encode(s, 'utf-8'), encode(s, 'UTF-16'), encode(s, 'UTF-16LE'), encode(s, 'UTF-32'), decode(encode(s, 'UTF-16BE'), 'UTF-16BE'),
  decode(encode(s, 'UTF-32'), 'UTF-32'), decode(X'FFFE4100', 'UTF-16'), decode(X'E980', 'ISO-8859-1'), encode('é', 'iso-8859-1'), encode('a', 'US-ASCII') FROM t
-- columns: [["encode(s, utf-8)", "binary"], ["encode(s, UTF-16)", "binary"], ["encode(s, UTF-16LE)", "binary"], ["encode(s, UTF-32)", "binary"], ["decode(encode(s, UTF-16BE), UTF-16BE)", "string"], ["decode(encode(s, UTF-32), UTF-32)", "string"], ["decode(X'FFFE4100', UTF-16)", "string"], ["decode(X'E980', ISO-8859-1)", "string"], ["encode(é, iso-8859-1)", "binary"], ["encode(a, US-ASCII)", "binary"]]
-- row: ["U3BhcmsgU1FM", "/v8AUwBwAGEAcgBrACAAUwBRAEw=", "UwBwAGEAcgBrACAAUwBRAEwA", "AAAAUwAAAHAAAABhAAAAcgAAAGsAAAAgAAAAUwAAAFEAAABM", "Spark SQL", "Spark SQL", "A", "é", "6Q==", "YQ=="]
-- row: ["ICBow6lsbG8gd8O2cmxkIA==", "/v8AIAAgAGgA6QBsAGwAbwAgAHcA9gByAGwAZAAg", "IAAgAGgA6QBsAGwAbwAgAHcA9gByAGwAZAAgAA==", "AAAAIAAAACAAAABoAAAA6QAAAGwAAABsAAAAbwAAACAAAAB3AAAA9gAAAHIAAABsAAAAZAAAACA=", "  héllo wörld ", "  héllo wörld ", "A", "é", "6Q==", "YQ=="]
-- row: ["YfCfmIBiLGMsLPCfmIA=", "/v8AYdg93gAAYgAsAGMALAAs2D3eAA==", "YQA92ADeYgAsAGMALAAsAD3YAN4=", "AAAAYQAB9gAAAABiAAAALAAAAGMAAAAsAAAALAAB9gA=", "a😀b,c,,😀", "a😀b,c,,😀", "A", "é", "6Q==", "YQ=="]
-- row: ["", "", "", "", "", "", "A", "é", "6Q==", "YQ=="]
-- row: ["YWFh", "/v8AYQBhAGE=", "YQBhAGEA", "AAAAYQAAAGEAAABh", "aaa", "aaa", "A", "é", "6Q==", "YQ=="]
-- row: ["YWJj", "/v8AYQBiAGM=", "YQBiAGMA", "AAAAYQAAAGIAAABj", "abc", "abc", "A", "é", "6Q==", "YQ=="]
-- row: [null, null, null, null, null, null, "A", "é", "6Q==", "YQ=="]

-- case: an unknown character set
SELECT encode('a', 'latin9')
-- error: INVALID_PARAMETER_VALUE

-- case: a character that the set lacks
SELECT encode('é', 'US-ASCII')
-- error: MALFORMED_CHARACTER_CODING

-- case: bytes that the set lacks
SELECT decode(X'FF', 'UTF-8')
-- error: MALFORMED_CHARACTER_CODING

-- case: decode as a search
SELECT decode(n, 2, 'two', NULL, 'none', 'other'), decode(p, 'a', 1, 'l', 2) FROM t
-- columns: [["decode(n, 2, two, NULL, none, other)", "string"], ["decode(p, a, 1, l, 2)", "string"]]
-- row: ["two", "1"]
-- row: ["other", "2"]
-- row: ["other", null]
-- row: ["other", null]
-- row: ["other", null]
-- row: ["none", null]
-- row: ["other", null]

-- case: format_number
SELECT format_number(x, 2), format_number(x, 0), format_number(CAST(x AS DECIMAL(30, 3)), 2), format_number(CAST(x AS INT), 1), format_number(CAST(x AS FLOAT), 3), format_number(x, -1)
  FROM VALUES (1234567.891D), (-0.001D), (0.125D), (2.5D), (1.005D), (1e21), (0.15D), (double('NaN')), (double('-inf')), (NULL) AS t(x)
-- columns: [["format_number(x, 2)", "string"], ["format_number(x, 0)", "string"], ["format_number(CAST(x AS DECIMAL(30,3)), 2)", "string"], ["format_number(CAST(x AS INT), 1)", "string"], ["format_number(CAST(x AS FLOAT), 3)", "string"], ["format_number(x, -1)", "string"]]
-- row: ["1,234,567.89", "1,234,568", "1,234,567.89", "1,234,567.0", "1,234,567.875", null]
-- row: ["-0.00", "-0", "-0.00", "0.0", "-0.001", null]
-- row: ["0.12", "0", "0.12", "0.0", "0.125", null]
-- row: ["2.50", "2", "2.50", "2.0", "2.500", null]
-- row: ["1.00", "1", "1.00", "1.0", "1.005", null]
-- row: ["1,000,000,000,000,000,000,000.00", "1,000,000,000,000,000,000,000", "1,000,000,000,000,000,000,000.00", "2,147,483,647.0", "1,000,000,020,040,877,300,000.000", null]
-- row: ["0.15", "0", "0.15", "0.0", "0.150", null]
-- row: ["NaN", "NaN", null, "0.0", "NaN", null]
-- row: ["-∞", "-∞", null, "-2,147,483,648.0", "-∞", null]
-- row: [null, null, null, null, null, null]

-- case: levenshtein
SELECT levenshtein(s, p), levenshtein('kitten', 'sitting'), levenshtein(s, 'abc', 2) FROM t
-- columns: [["levenshtein(s, p)", "int"], ["levenshtein(kitten, sitting)", "int"], ["levenshtein(s, abc, 2)", "int"]]
-- row: [8, 3, -1]
-- row: [13, 3, -1]
-- row: [7, 3, -1]
-- row: [0, 3, -1]
-- row: [1, 3, 2]
-- row: [null, 3, 0]
-- row: [null, 3, null]

-- case: an array is not a string
SELECT upper(array('a'))
-- error: DATATYPE_MISMATCH

-- case: concat of an array and a string
SELECT concat(array('a'), 'b')
-- error: DATATYPE_MISMATCH

-- case: implicit casts with ANSI on
SET spark.sql.ansi.enabled=true;
SELECT length(n), concat(s, n), substring(s, '2'), concat_ws(',', n, true), hex(n), reverse(n) FROM t
-- columns: [["length(n)", "int"], ["concat(s, n)", "string"], ["substring(s, 2, 2147483647)", "string"], ["concat_ws(,, n, true)", "string"], ["hex(n)", "string"], ["reverse(n)", "string"]]
-- row: [1, "Spark SQL2", "park SQL", "2,true", "2", "2"]
-- row: [2, "  héllo wörld -3", " héllo wörld ", "-3,true", "FFFFFFFFFFFFFFFD", "3-"]
-- row: [1, "a😀b,c,,😀3", "😀b,c,,😀", "3,true", "3", "3"]
-- row: [1, "0", "", "0,true", "0", "0"]
-- row: [1, "aaa1", "aa", "1,true", "1", "1"]
-- row: [null, null, "bc", "true", null, null]
-- row: [2, null, null, "20,true", "14", "02"]
