-- case: a view with names for its columns
CREATE TEMP VIEW v(a, b COMMENT 'second') AS SELECT 1, 2;
SELECT v.b FROM V
-- columns: [["b", "int"]]
-- row: [2]

-- case: a view with too many names
CREATE TEMP VIEW v(a, b) AS SELECT 1
-- error: CREATE_VIEW_COLUMN_ARITY_MISMATCH

-- case: a view with too few names
CREATE TEMP VIEW v(a) AS SELECT 1, 2
-- error: CREATE_VIEW_COLUMN_ARITY_MISMATCH

-- case: a view with a name twice
CREATE TEMP VIEW v AS SELECT 1 AS a, 2 AS A;
SELECT 1
-- error: COLUMN_ALREADY_EXISTS

-- case: a view that exists
CREATE TEMP VIEW v AS SELECT 1;
CREATE TEMP VIEW v AS SELECT 2
-- error: TEMP_TABLE_OR_VIEW_ALREADY_EXISTS

-- case: a view sees a replaced view
CREATE TEMP VIEW a AS SELECT 1 AS n;
CREATE TEMP VIEW b AS SELECT n FROM a;
CREATE OR REPLACE TEMP VIEW a AS SELECT 2 AS n;
SELECT * FROM b
-- columns: [["n", "int"]]
-- row: [2]

-- case: a view that reads itself
CREATE TEMP VIEW a AS SELECT 1 AS n;
CREATE TEMP VIEW b AS SELECT n FROM a;
CREATE OR REPLACE TEMP VIEW a AS SELECT n FROM b
-- error: RECURSIVE_VIEW

-- case: a view keeps the settings it was made under
CREATE TEMP VIEW v AS SELECT 1 / id AS r FROM range(1);
SET spark.sql.ansi.enabled=true;
SELECT * FROM v
-- columns: [["r", "double"]]
-- row: [null]

-- case: a view and the time zone
CREATE TEMP VIEW v AS SELECT CAST(CAST(id AS TIMESTAMP) AS STRING) AS s FROM range(1);
SET TIME ZONE 'Asia/Tokyo';
SELECT * FROM v
-- columns: [["s", "string"]]
-- row: ["1970-01-01 00:00:00"]

-- case: a dropped view
CREATE TEMP VIEW v AS SELECT 1;
DROP VIEW v;
SELECT * FROM v
-- error: TABLE_OR_VIEW_NOT_FOUND

-- case: dropping a view that is not there
DROP VIEW v
-- error: TABLE_OR_VIEW_NOT_FOUND

-- case: DROP VIEW IF EXISTS
DROP VIEW IF EXISTS v;
SELECT 1
-- columns: [["1", "int"]]
-- row: [1]

-- case: SET answers with the setting
SET spark.sql.ansi.enabled = true
-- columns: [["key", "string"], ["value", "string"]]
-- row: ["spark.sql.ansi.enabled", "true"]

-- case: SET without a value shows it
SET spark.sql.session.timeZone=Asia/Tokyo;
SET spark.sql.session.timeZone
-- columns: [["key", "string"], ["value", "string"]]
-- row: ["spark.sql.session.timeZone", "Asia/Tokyo"]

-- case: SET TIME ZONE
SET TIME ZONE '+02:00';
SELECT TIMESTAMP '2024-01-01 02:00:00' AS t
-- columns: [["t", "timestamp"]]
-- row: ["2024-01-01T00:00:00Z"]

-- case: an invalid flag
SET spark.sql.ansi.enabled=maybe
-- error: INVALID_CONF_VALUE

-- case: an invalid time zone
SET TIME ZONE 'Mars/Olympus'
-- error: INVALID_CONF_VALUE

-- case: DESCRIBE a view
CREATE TEMP VIEW v AS SELECT 1 AS a, 1.5 AS b;
DESCRIBE v
-- ordered
-- columns: [["col_name", "string"], ["data_type", "string"], ["comment", "string"]]
-- row: ["a", "int", null]
-- row: ["b", "decimal(2,1)", null]

-- case: DESCRIBE a query
DESCRIBE QUERY SELECT count(*), 'a' AS b
-- ordered
-- columns: [["col_name", "string"], ["data_type", "string"], ["comment", "string"]]
-- row: ["count(1)", "bigint", null]
-- row: ["b", "string", null]

-- case: SHOW TABLES with a pattern
CREATE TEMP VIEW view_one AS SELECT 1;
CREATE TEMP VIEW other AS SELECT 1;
SHOW TABLES LIKE 'VIEW*e|none'
-- columns: [["namespace", "string"], ["tableName", "string"], ["isTemporary", "boolean"]]
-- row: ["", "view_one", true]

-- case: a parameter without a value
SELECT :missing
-- error: UNBOUND_SQL_PARAMETER

-- case: an unknown type
SELECT CAST(1 AS number)
-- error: UNSUPPORTED_DATATYPE

-- case: an invalid date
SELECT DATE '2024-02-30'
-- error: INVALID_TYPED_LITERAL

-- case: a number too large for its type
SELECT 128Y
-- error: INVALID_NUMERIC_LITERAL_RANGE

-- case: a missing expression
SELECT 1 +
-- error: PARSE_SYNTAX_ERROR
