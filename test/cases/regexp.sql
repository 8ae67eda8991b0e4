CREATE TEMPORARY VIEW t AS VALUES ('Spark SQL', 'S%'), ('a_b%c', 'a\\_b\\%c'), ('é😀x', '__x'), ('line\nbreak', '%e_b%'), ('', '%'),
  ('abab', '%ab%ab%'), ('aba', 'ab%ba'), ('abc', NULL), (NULL, '%') AS t(s, p);

CREATE TEMPORARY VIEW r AS VALUES ('100-200, 3-4'), ('é😀 7-8'), ('none'), (''), (NULL) AS t(s);

-- case: like
SELECT s LIKE p, s NOT LIKE p, like(s, '%a%'), s LIKE 'ab%', s LIKE '%b', s LIKE 'abc', s LIKE '_%_', s LIKE '%_x', s LIKE '%a_a%', s LIKE 'a#_%' ESCAPE '#',
  s ILIKE 'spark%', ilike(s, 'É%'), s LIKE '', 12 LIKE '1_', like(s, 'a#_%', '#') FROM t
-- columns: [["s LIKE p", "boolean"], ["(NOT s LIKE p)", "boolean"], ["s LIKE %a%", "boolean"], ["s LIKE ab%", "boolean"], ["s LIKE %b", "boolean"], ["s LIKE abc", "boolean"], ["s LIKE _%_", "boolean"], ["s LIKE %_x", "boolean"], ["s LIKE %a_a%", "boolean"], ["s LIKE a#_% ESCAPE '#'", "boolean"], ["ilike(s, spark%)", "boolean"], ["ilike(s, É%)", "boolean"], ["s LIKE ", "boolean"], ["12 LIKE 1_", "boolean"], ["s LIKE a#_% ESCAPE '#'", "boolean"]]
-- row: [true, false, true, false, false, false, true, false, false, false, true, false, false, true, false]
-- row: [true, false, true, false, false, false, true, false, false, true, false, false, false, true, true]
-- row: [true, false, false, false, false, false, true, true, false, false, false, true, false, true, false]
-- row: [true, false, true, false, false, false, true, false, false, false, false, false, false, true, false]
-- row: [true, false, false, false, false, false, false, false, false, false, false, false, true, true, false]
-- row: [true, false, true, true, true, false, true, false, true, false, false, false, false, true, false]
-- row: [false, true, true, true, false, false, true, false, true, false, false, false, false, true, false]
-- row: [null, null, true, true, false, true, true, false, false, false, false, false, false, true, false]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null, null, true, null]

-- case: like with an escape at the end
SELECT s LIKE 'a\\' FROM t
-- error: INVALID_FORMAT

-- case: like with an escape before a letter
SELECT s LIKE '\\a' FROM t
-- error: INVALID_FORMAT

-- case: like with many wildcards stays quick
SELECT repeat('a', 30) LIKE '%a%a%a%a%a%a%b'
-- columns: [["repeat(a, 30) LIKE %a%a%a%a%a%a%b", "boolean"]]
-- row: [false]

-- case: rlike
SELECT s RLIKE '^\\d+', s REGEXP '-', regexp(s, 'n.n'), regexp_like(s, ''), rlike(s, s), s NOT RLIKE 'e$' FROM r
-- columns: [["RLIKE(s, ^\\d+)", "boolean"], ["RLIKE(s, -)", "boolean"], ["REGEXP(s, n.n)", "boolean"], ["REGEXP_LIKE(s, )", "boolean"], ["RLIKE(s, s)", "boolean"], ["(NOT RLIKE(s, e$))", "boolean"]]
-- row: [true, true, false, true, true, true]
-- row: [false, true, false, true, true, true]
-- row: [false, false, true, true, true, false]
-- row: [false, false, false, true, true, true]
-- row: [null, null, null, null, null, null]

-- case: extracting
SELECT regexp_extract(s, '(\\d+)-(\\d+)'), regexp_extract(s, '(\\d+)-(\\d+)', 2), regexp_extract(s, '(x)?\\d', 1), regexp_extract(s, '\\w+', 0),
  regexp_extract_all(s, '(\\d+)-(\\d+)'), regexp_extract_all(s, '(1)?\\d', 1), regexp_count(s, '\\d+'), regexp_count(right(s, 4), 'x*'), regexp_substr(s, '\\d+'),
  regexp_substr(s, 'x*'), regexp_instr(s, '-\\d'), regexp_instr(s, '(-)(\\d)', 2) FROM r
-- columns: [["regexp_extract(s, (\\d+)-(\\d+), 1)", "string"], ["regexp_extract(s, (\\d+)-(\\d+), 2)", "string"], ["regexp_extract(s, (x)?\\d, 1)", "string"], ["regexp_extract(s, \\w+, 0)", "string"], ["regexp_extract_all(s, (\\d+)-(\\d+), 1)", "array<string>"], ["regexp_extract_all(s, (1)?\\d, 1)", "array<string>"], ["regexp_count(s, \\d+)", "int"], ["regexp_count(right(s, 4), x*)", "int"], ["regexp_substr(s, \\d+)", "string"], ["regexp_substr(s, x*)", "string"], ["regexp_instr(s, -\\d, 0)", "int"], ["regexp_instr(s, (-)(\\d), 2)", "int"]]
-- row: ["100", "200", "", "100", ["100", "3"], ["1", "", "", "", "", "", ""], 4, 5, "100", null, 4, 4]
-- row: ["7", "8", "", "7", ["7"], ["", ""], 2, 5, "7", null, 5, 5]
-- row: ["", "", "", "none", [], [], 0, 5, null, null, 0, 0]
-- row: ["", "", "", "", [], [], 0, 1, null, null, 0, 0]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null]

-- case: replacing
SELECT regexp_replace(s, '\\d+', '#'), regexp_replace(s, '(\\d+)-(\\d+)', '$2-$1$0$12'), regexp_replace(s, '(?<n>\\d)', '$' || '{n}\\$&'), regexp_replace(s, '^\\d', '_', 2),
  regexp_replace(s, '\\d|n', '', 4), regexp_replace(s, 'z*$', '!'), regexp_replace(s, '(x)?n', '[$1]'), regexp_replace(s, 'n', NULL), regexp_replace(s, '$', '!', 5) FROM r
-- columns: [["regexp_replace(s, \\d+, #, 1)", "string"], ["regexp_replace(s, (\\d+)-(\\d+), $2-$1$0$12, 1)", "string"], ["regexp_replace(s, (?<n>\\d), concat($, {n}\\$&), 1)", "string"], ["regexp_replace(s, ^\\d, _, 2)", "string"], ["regexp_replace(s, \\d|n, , 4)", "string"], ["regexp_replace(s, z*$, !, 1)", "string"], ["regexp_replace(s, (x)?n, [$1], 1)", "string"], ["regexp_replace(s, n, NULL, 1)", "string"], ["regexp_replace(s, $, !, 5)", "string"]]
-- row: ["#-#, #-#", "200-100100-2001002, 4-33-432", "1$&0$&0$&-2$&0$&0$&, 3$&-4$&", "1_0-200, 3-4", "100-, -", "100-200, 3-4!", "100-200, 3-4", null, "100-200, 3-4!"]
-- row: ["é😀 #-#", "é😀 8-77-872", "é😀 7$&-8$&", "é😀 7-8", "é😀 -", "é😀 7-8!", "é😀 7-8", null, "é😀 7-8!"]
-- row: ["none", "none", "none", "none", "none", "none!", "[]o[]e", null, "none"]
-- row: ["", "", "", "", "", "!", "", null, ""]
-- row: [null, null, null, null, null, null, null, null, null]

-- case: splitting
SELECT split(s, '-'), split(s, '[-, ]', 2), split(s, ''), split(s, '', 2), split(s, '(0)', 0), split(s, '(?=\\d)'), split(s, 'n'), split(s, '\\d*'), split(s, NULL) FROM r WHERE s IS NULL OR s NOT LIKE 'é%'
-- columns: [["split(s, -, -1)", "array<string>"], ["split(s, [-, ], 2)", "array<string>"], ["split(s, , -1)", "array<string>"], ["split(s, , 2)", "array<string>"], ["split(s, (0), 0)", "array<string>"], ["split(s, (?=\\d), -1)", "array<string>"], ["split(s, n, -1)", "array<string>"], ["split(s, \\d*, -1)", "array<string>"], ["split(s, NULL, -1)", "array<string>"]]
-- row: [["100", "200, 3", "4"], ["100", "200, 3-4"], ["1", "0", "0", "-", "2", "0", "0", ",", " ", "3", "-", "4"], ["1", "00-200, 3-4"], ["1", "", "-2", "", ", 3-4"], ["1", "0", "0-", "2", "0", "0, ", "3-", "4"], ["100-200, 3-4"], ["", "", "-", "", ",", " ", "", "-", "", ""], null]
-- row: [["none"], ["none"], ["n", "o", "n", "e"], ["n", "one"], ["none"], ["none"], ["", "o", "e"], ["n", "o", "n", "e", ""], null]
-- row: [[""], [""], [""], [""], [""], [""], [""], [""], null]
-- row: [null, null, null, null, null, null, null, null, null]

-- case: splitting into characters
SELECT split('é😀x', ''), split('a.b', '.'), split('a|b', '\\|'), split('a|b', '|')
-- columns: [["split(é😀x, , -1)", "array<string>"], ["split(a.b, ., -1)", "array<string>"], ["split(a|b, \\|, -1)", "array<string>"], ["split(a|b, |, -1)", "array<string>"]]
-- row: [["é", "😀", "x"], ["", "", "", ""], ["a", "b"], ["a", "|", "b", ""]]

-- case: Java's syntax
SELECT p, regexp_extract_all(s, p, 0) FROM VALUES
  ('aB Ab éÉ', '(?i)ab|é'), ('aB éÉ', '(?iu)é'), ('aB AB Ab', 'a(?i)b|(?-i:A)b'), ('aB Ab', '(?i:a)b'), ('aZ_k', '(?i)[x-z]|[^a-z]'), ('a\nb', '(?s)a.b'), ('a\u0085b\rc', '.+'),
  ('ab\n', 'b$'), ('ab\r\n', 'b\\Z|\\Aa|\n\\z'), ('a\nb\r\nc\n', '(?m)^\\w$'), ('a b#', '(?x) a \\  b # note'), ('a\u00a0b\tc', '\\S+'), ('a\u00a0b\n', '\\h|\\v'), ('a\r\nb', '\\R'),
  ('a.b axb', '\\Qa.b\\E'), ('a]-^b', '[]^-]'), ('a-z', '[\\w-z]+'), ('abcdef', '[a-f&&[^bc]]'), ('ab1_', '[a[0-9]]'), ('ab1', '[^a[0-9]]'), ('a}]"/', '}]\\"\\/'),
  ('aé1!', '\\p{Alpha}|\\p{Punct}'), ('aéΩ1', '\\p{L}+'), ('aéΩ1', '\\p{IsGreek}|\\pN'), ('aB1', '[\\P{Lower}]'), ('aB', '(?i)\\p{Lower}'), ('AB😀\t', '\\x41\\u0042\\x{1F600}\\011'),
  ('aaab', 'a++b'), ('aaa', 'a*+a'), ('abc', '(?>ab|a)(c|bc)'), ('abab', '(?>a)(b)a\\1'), ('aa', '(?<x>a)\\k<x>'), ('aaaa', 'a{2}?'), ('ab cb', '(?<!a)b'), ('a b', '\\b\\w'), ('é a', '\\b.'),
  ('aa1', '(a)\\11'), ('a-b', 'a\\-b'), ('a b', '[\\s\\d]'), ('a b', '[^\\S]') AS t(s, p)
-- columns: [["p", "string"], ["regexp_extract_all(s, p, 0)", "array<string>"]]
-- row: ["(?i)ab|é", ["aB", "Ab", "é"]]
-- row: ["(?iu)é", ["é", "É"]]
-- row: ["a(?i)b|(?-i:A)b", ["aB", "AB", "Ab"]]
-- row: ["(?i:a)b", ["Ab"]]
-- row: ["(?i)[x-z]|[^a-z]", ["Z", "_"]]
-- row: ["(?s)a.b", ["a\nb"]]
-- row: [".+", ["a", "b", "c"]]
-- row: ["b$", ["b"]]
-- row: ["b\\Z|\\Aa|\n\\z", ["a", "b", "\n"]]
-- row: ["(?m)^\\w$", ["a", "b", "c"]]
-- row: ["(?x) a \\  b # note", ["a b"]]
-- row: ["\\S+", ["a b", "c"]]
-- row: ["\\h|\\v", [" ", "\n"]]
-- row: ["\\R", ["\r\n"]]
-- row: ["\\Qa.b\\E", ["a.b"]]
-- row: ["[]^-]", ["]", "-", "^"]]
-- row: ["[\\w-z]+", ["a-z"]]
-- row: ["[a-f&&[^bc]]", ["a", "d", "e", "f"]]
-- row: ["[a[0-9]]", ["a", "1"]]
-- row: ["[^a[0-9]]", ["b"]]
-- row: ["}]\\\"\\/", ["}]\"/"]]
-- row: ["\\p{Alpha}|\\p{Punct}", ["a", "!"]]
-- row: ["\\p{L}+", ["aéΩ"]]
-- row: ["\\p{IsGreek}|\\pN", ["Ω", "1"]]
-- row: ["[\\P{Lower}]", ["B", "1"]]
-- row: ["(?i)\\p{Lower}", ["a", "B"]]
-- row: ["\\x41\\u0042\\x{1F600}\\011", ["AB😀\t"]]
-- row: ["a++b", ["aaab"]]
-- row: ["a*+a", []]
-- row: ["(?>ab|a)(c|bc)", ["abc"]]
-- row: ["(?>a)(b)a\\1", ["abab"]]
-- row: ["(?<x>a)\\k<x>", ["aa"]]
-- row: ["a{2}?", ["aa", "aa"]]
-- row: ["(?<!a)b", ["b"]]
-- row: ["\\b\\w", ["a", "b"]]
-- row: ["\\b.", ["é", " ", "a"]]
-- row: ["(a)\\11", ["aa1"]]
-- row: ["a\\-b", ["a-b"]]
-- row: ["[\\s\\d]", [" "]]
-- row: ["[^\\S]", [" "]]

-- case: groups keep their numbers around atomic ones
SELECT regexp_extract('aab', '(?>a+)(b)', 1), regexp_replace('aab', '(a)++(b)', '$2$1')
-- columns: [["regexp_extract(aab, (?>a+)(b), 1)", "string"], ["regexp_replace(aab, (a)++(b), $2$1, 1)", "string"]]
-- row: ["b", "ba"]

-- case: a group that the pattern lacks
SELECT regexp_extract(s, '\\d', 1) FROM r
-- error: INVALID_PARAMETER_VALUE

-- case: a group that the pattern lacks is no fault without a match
SELECT regexp_extract('a', '\\d', 1)
-- columns: [["regexp_extract(a, \\d, 1)", "string"]]
-- row: [""]

-- case: an unclosed group
SELECT s RLIKE '(a' FROM r
-- error: INVALID_PARAMETER_VALUE

-- case: a quantifier without a subject
SELECT s RLIKE '*a' FROM r
-- error: INVALID_PARAMETER_VALUE

-- case: an unknown escape
SELECT regexp_replace(s, '\\y', '') FROM r
-- error: INVALID_PARAMETER_VALUE

-- case: a replacement with a missing group
SELECT regexp_replace(s, '\\d', '$3') FROM r
-- error: INVALID_REGEXP_REPLACE

-- case: a start before the first character
SELECT regexp_replace(s, 'a', 'b', 0) FROM r
-- error: DATATYPE_MISMATCH
