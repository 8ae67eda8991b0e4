CREATE TEMPORARY VIEW t AS SELECT CAST(s AS DATE) AS d, CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz, s, n FROM VALUES
  ('2024-02-29 13:45:56.789012', 12), ('2021-01-03 00:00:00', -1), ('1969-12-31 23:59:59.999999', 2), ('1582-10-10 01:02:03', 0),
  ('2021-03-14 03:30:00', 400), ('2021-11-07 01:30:00', NULL), (NULL, 1) AS t(s, n);

-- case: parts of a date
SELECT year(d), quarter(d), month(d), day(d), dayofmonth(ts), dayofweek(d), weekday(s), dayofyear(ntz), weekofyear(d), dayname(d), monthname(d) FROM t
-- columns: [["year(d)", "int"], ["quarter(d)", "int"], ["month(d)", "int"], ["day(d)", "int"], ["dayofmonth(ts)", "int"], ["dayofweek(d)", "int"], ["weekday(s)", "int"], ["dayofyear(ntz)", "int"], ["weekofyear(d)", "int"], ["dayname(d)", "string"], ["monthname(d)", "string"]]
-- row: [2024, 1, 2, 29, 29, 5, 3, 60, 9, "Thu", "Feb"]
-- row: [2021, 1, 1, 3, 3, 1, 6, 3, 53, "Sun", "Jan"]
-- row: [1969, 4, 12, 31, 31, 4, 2, 365, 1, "Wed", "Dec"]
-- row: [1582, 4, 10, 10, 10, 1, 6, 283, 40, "Sun", "Oct"]
-- row: [2021, 1, 3, 14, 14, 1, 6, 73, 10, "Sun", "Mar"]
-- row: [2021, 4, 11, 7, 7, 1, 6, 311, 44, "Sun", "Nov"]
-- row: [null, null, null, null, null, null, null, null, null, null, null]

-- case: parts of a time
SET spark.sql.session.timeZone=America/Los_Angeles;
SELECT hour(ts), minute(ts), second(ts), hour(ntz), hour(s), hour(d), year(ts), day(ts) FROM t
-- columns: [["hour(ts)", "int"], ["minute(ts)", "int"], ["second(ts)", "int"], ["hour(ntz)", "int"], ["hour(s)", "int"], ["hour(d)", "int"], ["year(ts)", "int"], ["day(ts)", "int"]]
-- row: [5, 45, 56, 13, 13, 0, 2024, 29]
-- row: [16, 0, 0, 0, 0, 0, 2021, 2]
-- row: [15, 59, 59, 23, 23, 0, 1969, 31]
-- row: [17, 9, 5, 1, 1, 0, 1582, 9]
-- row: [19, 30, 0, 3, 3, 0, 2021, 13]
-- row: [18, 30, 0, 1, 1, 0, 2021, 6]
-- row: [null, null, null, null, null, null, null, null]

-- case: extract
SET spark.sql.session.timeZone=America/Los_Angeles;
SELECT extract(YEAR FROM d), extract(yearofweek FROM d), extract(qtr FROM ts), extract(mon FROM s), extract(week FROM d), extract(d FROM ntz), extract(dow FROM d), extract(dow_iso FROM d),
  extract(doy FROM d), extract(hour FROM ts), extract(m FROM ntz), extract(second FROM ts), date_part('SECS', d), datepart('yr', ts), date_part(NULL, d) FROM t
-- columns: [["extract(YEAR FROM d)", "int"], ["extract(yearofweek FROM d)", "int"], ["extract(qtr FROM ts)", "int"], ["extract(mon FROM s)", "int"], ["extract(week FROM d)", "int"], ["extract(d FROM ntz)", "int"], ["extract(dow FROM d)", "int"], ["extract(dow_iso FROM d)", "int"], ["extract(doy FROM d)", "int"], ["extract(hour FROM ts)", "int"], ["extract(m FROM ntz)", "int"], ["extract(second FROM ts)", "decimal(8,6)"], ["date_part(SECS, d)", "decimal(8,6)"], ["datepart(yr FROM ts)", "int"], ["date_part(NULL, d)", "double"]]
-- row: [2024, 2024, 1, 2, 9, 29, 5, 4, 60, 5, 45, "56.789012", "0.000000", 2024, null]
-- row: [2021, 2020, 1, 1, 53, 3, 1, 7, 3, 16, 0, "0.000000", "0.000000", 2021, null]
-- row: [1969, 1970, 4, 12, 1, 31, 4, 3, 365, 15, 59, "59.999999", "0.000000", 1969, null]
-- row: [1582, 1582, 4, 10, 40, 10, 1, 7, 283, 17, 2, "5.000000", "0.000000", 1582, null]
-- row: [2021, 2021, 1, 3, 10, 14, 1, 7, 73, 19, 30, "0.000000", "0.000000", 2021, null]
-- row: [2021, 2021, 4, 11, 44, 7, 1, 7, 311, 18, 30, "0.000000", "0.000000", 2021, null]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null, null, null, null]

-- case: extract of an unknown field
SELECT extract(century FROM d) FROM t
-- error: INVALID_EXTRACT_FIELD

-- case: date_part of a field that varies
SELECT date_part(s, d) FROM t
-- error: NON_FOLDABLE_ARGUMENT

-- case: date_trunc
SET spark.sql.session.timeZone=America/Los_Angeles;
SELECT date_trunc('year', ts), date_trunc('QUARTER', ts), date_trunc('mm', d), date_trunc('week', ts), date_trunc('day', ntz), date_trunc('hour', ts), date_trunc('minute', ts),
  date_trunc('second', s), date_trunc('millisecond', ts), date_trunc('microsecond', ts), date_trunc('era', ts), date_trunc(if(n > 0, 'dd', NULL), ts) FROM t
-- columns: [["date_trunc(year, ts)", "timestamp"], ["date_trunc(QUARTER, ts)", "timestamp"], ["date_trunc(mm, d)", "timestamp"], ["date_trunc(week, ts)", "timestamp"], ["date_trunc(day, ntz)", "timestamp"], ["date_trunc(hour, ts)", "timestamp"], ["date_trunc(minute, ts)", "timestamp"], ["date_trunc(second, s)", "timestamp"], ["date_trunc(millisecond, ts)", "timestamp"], ["date_trunc(microsecond, ts)", "timestamp"], ["date_trunc(era, ts)", "timestamp"], ["date_trunc((IF((n > 0), dd, NULL)), ts)", "timestamp"]]
-- row: ["2024-01-01T08:00:00Z", "2024-01-01T08:00:00Z", "2024-02-01T08:00:00Z", "2024-02-26T08:00:00Z", "2024-02-29T08:00:00Z", "2024-02-29T13:00:00Z", "2024-02-29T13:45:00Z", "2024-02-29T21:45:56Z", "2024-02-29T13:45:56.789000Z", "2024-02-29T13:45:56.789012Z", null, "2024-02-29T08:00:00Z"]
-- row: ["2021-01-01T08:00:00Z", "2021-01-01T08:00:00Z", "2021-01-01T08:00:00Z", "2020-12-28T08:00:00Z", "2021-01-03T08:00:00Z", "2021-01-03T00:00:00Z", "2021-01-03T00:00:00Z", "2021-01-03T08:00:00Z", "2021-01-03T00:00:00Z", "2021-01-03T00:00:00Z", null, null]
-- row: ["1969-01-01T08:00:00Z", "1969-10-01T07:00:00Z", "1969-12-01T08:00:00Z", "1969-12-29T08:00:00Z", "1969-12-31T08:00:00Z", "1969-12-31T23:00:00Z", "1969-12-31T23:59:00Z", "1970-01-01T07:59:59Z", "1969-12-31T23:59:59.999000Z", "1969-12-31T23:59:59.999999Z", null, "1969-12-31T08:00:00Z"]
-- row: ["1582-01-01T07:52:58Z", "1582-10-01T07:52:58Z", "1582-10-01T07:52:58Z", "1582-10-04T07:52:58Z", "1582-10-10T07:52:58Z", "1582-10-10T00:52:58Z", "1582-10-10T01:01:58Z", "1582-10-10T08:55:01Z", "1582-10-10T01:02:03Z", "1582-10-10T01:02:03Z", null, null]
-- row: ["2021-01-01T08:00:00Z", "2021-01-01T08:00:00Z", "2021-03-01T08:00:00Z", "2021-03-08T08:00:00Z", "2021-03-14T08:00:00Z", "2021-03-14T03:00:00Z", "2021-03-14T03:30:00Z", "2021-03-14T10:30:00Z", "2021-03-14T03:30:00Z", "2021-03-14T03:30:00Z", null, "2021-03-13T08:00:00Z"]
-- row: ["2021-01-01T08:00:00Z", "2021-10-01T07:00:00Z", "2021-11-01T07:00:00Z", "2021-11-01T07:00:00Z", "2021-11-07T07:00:00Z", "2021-11-07T01:00:00Z", "2021-11-07T01:30:00Z", "2021-11-07T08:30:00Z", "2021-11-07T01:30:00Z", "2021-11-07T01:30:00Z", null, null]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null]

-- case: date_trunc in UTC
SELECT date_trunc('month', ts), date_trunc('day', ts), date_trunc('hour', ts), date_trunc('hour', ntz) FROM t
-- columns: [["date_trunc(month, ts)", "timestamp"], ["date_trunc(day, ts)", "timestamp"], ["date_trunc(hour, ts)", "timestamp"], ["date_trunc(hour, ntz)", "timestamp"]]
-- row: ["2024-02-01T00:00:00Z", "2024-02-29T00:00:00Z", "2024-02-29T13:00:00Z", "2024-02-29T13:00:00Z"]
-- row: ["2021-01-01T00:00:00Z", "2021-01-03T00:00:00Z", "2021-01-03T00:00:00Z", "2021-01-03T00:00:00Z"]
-- row: ["1969-12-01T00:00:00Z", "1969-12-31T00:00:00Z", "1969-12-31T23:00:00Z", "1969-12-31T23:00:00Z"]
-- row: ["1582-10-01T00:00:00Z", "1582-10-10T00:00:00Z", "1582-10-10T01:00:00Z", "1582-10-10T01:00:00Z"]
-- row: ["2021-03-01T00:00:00Z", "2021-03-14T00:00:00Z", "2021-03-14T03:00:00Z", "2021-03-14T03:00:00Z"]
-- row: ["2021-11-01T00:00:00Z", "2021-11-07T00:00:00Z", "2021-11-07T01:00:00Z", "2021-11-07T01:00:00Z"]
-- row: [null, null, null, null]

-- case: trunc
SELECT trunc(d, 'year'), trunc(ts, 'quarter'), trunc(s, 'MON'), trunc(d, 'week'), trunc(d, 'day'), trunc(d, if(n > 0, 'yy', 'mm')) FROM t
-- columns: [["trunc(d, year)", "date"], ["trunc(ts, quarter)", "date"], ["trunc(s, MON)", "date"], ["trunc(d, week)", "date"], ["trunc(d, day)", "date"], ["trunc(d, (IF((n > 0), yy, mm)))", "date"]]
-- row: ["2024-01-01", "2024-01-01", "2024-02-01", "2024-02-26", null, "2024-01-01"]
-- row: ["2021-01-01", "2021-01-01", "2021-01-01", "2020-12-28", null, "2021-01-01"]
-- row: ["1969-01-01", "1969-10-01", "1969-12-01", "1969-12-29", null, "1969-01-01"]
-- row: ["1582-01-01", "1582-10-01", "1582-10-01", "1582-10-04", null, "1582-10-01"]
-- row: ["2021-01-01", "2021-01-01", "2021-03-01", "2021-03-08", null, "2021-01-01"]
-- row: ["2021-01-01", "2021-10-01", "2021-11-01", "2021-11-01", null, "2021-11-01"]
-- row: [null, null, null, null, null, null]

-- case: adding days and months
SELECT date_add(d, n), dateadd(ts, 1Y), date_sub(s, n), date_add(d, '3'), datediff(d, '2000-01-01'), date_diff(ts, d), add_months(d, n), add_months(d, 1.5), last_day(d), next_day(d, 'tu'), next_day(d, 'Sunday'), next_day(d, 'x') FROM t
-- columns: [["date_add(d, n)", "date"], ["date_add(ts, 1)", "date"], ["date_sub(s, n)", "date"], ["date_add(d, 3)", "date"], ["datediff(d, 2000-01-01)", "int"], ["date_diff(ts, d)", "int"], ["add_months(d, n)", "date"], ["add_months(d, 1.5)", "date"], ["last_day(d)", "date"], ["next_day(d, tu)", "date"], ["next_day(d, Sunday)", "date"], ["next_day(d, x)", "date"]]
-- row: ["2024-03-12", "2024-03-01", "2024-02-17", "2024-03-03", 8825, 0, "2025-02-28", "2024-03-29", "2024-02-29", "2024-03-05", "2024-03-03", null]
-- row: ["2021-01-02", "2021-01-04", "2021-01-04", "2021-01-06", 7673, 0, "2020-12-03", "2021-02-03", "2021-01-31", "2021-01-05", "2021-01-10", null]
-- row: ["1970-01-02", "1970-01-01", "1969-12-29", "1970-01-03", -10958, 0, "1970-02-28", "1970-01-31", "1969-12-31", "1970-01-06", "1970-01-04", null]
-- row: ["1582-10-10", "1582-10-11", "1582-10-10", "1582-10-13", -152389, 0, "1582-10-10", "1582-11-10", "1582-10-31", "1582-10-12", "1582-10-17", null]
-- row: ["2022-04-18", "2021-03-15", "2020-02-08", "2021-03-17", 7743, 0, "2054-07-14", "2021-04-14", "2021-03-31", "2021-03-16", "2021-03-21", null]
-- row: [null, "2021-11-08", null, "2021-11-10", 7981, 0, null, "2021-12-07", "2021-11-30", "2021-11-09", "2021-11-14", null]
-- row: [null, null, null, null, null, null, null, null, null, null, null, null]

-- case: date_add of a BIGINT
SELECT date_add(d, 1L) FROM t
-- error: DATATYPE_MISMATCH

-- case: date_add of a text that is no integer
SELECT date_add(d, '1.5') FROM t
-- error: SECOND_FUNCTION_ARGUMENT_NOT_INTEGER

-- case: adding and counting units
SET spark.sql.session.timeZone=America/Los_Angeles;
SELECT timestampadd(MONTH, n, ts), timestampadd(DAY, -1, ts), timestampadd(HOUR, n, ts), dateadd(WEEK, n, d), date_add(MILLISECOND, n, ntz), timestampadd(YEAR, 1, ntz),
  timestampdiff(MONTH, ts, TIMESTAMP'2022-02-28 12:00:00'), datediff(DAY, d, DATE'2021-03-15'), date_diff(HOUR, ts, TIMESTAMP'2021-11-08 00:00:00'), timestampdiff(QUARTER, ntz, s), timestampdiff(SECOND, d, ts) FROM t
-- columns: [["timestampadd(MONTH, n, ts)", "timestamp"], ["timestampadd(DAY, -1, ts)", "timestamp"], ["timestampadd(HOUR, n, ts)", "timestamp"], ["timestampadd(WEEK, n, d)", "timestamp"], ["timestampadd(MILLISECOND, n, ntz)", "timestamp_ntz"], ["timestampadd(YEAR, 1, ntz)", "timestamp_ntz"], ["timestampdiff(MONTH, ts, TIMESTAMP '2022-02-28 12:00:00')", "bigint"], ["timestampdiff(DAY, d, DATE '2021-03-15')", "bigint"], ["timestampdiff(HOUR, ts, TIMESTAMP '2021-11-08 00:00:00')", "bigint"], ["timestampdiff(QUARTER, ntz, s)", "bigint"], ["timestampdiff(SECOND, d, ts)", "bigint"]]
-- row: ["2025-02-28T13:45:56.789012Z", "2024-02-28T13:45:56.789012Z", "2024-03-01T01:45:56.789012Z", "2024-05-23T07:00:00Z", "2024-02-29T13:45:56.801012", "2025-02-28T13:45:56.789012", -23, -1081, -20237, 0, 20756]
-- row: ["2020-12-03T00:00:00Z", "2021-01-02T00:00:00Z", "2021-01-02T23:00:00Z", "2020-12-27T08:00:00Z", "2021-01-02T23:59:59.999000", "2022-01-03T00:00:00", 13, 71, 7424, 0, -28800]
-- row: ["1970-02-28T23:59:59.999999Z", "1969-12-30T23:59:59.999999Z", "1970-01-01T01:59:59.999999Z", "1970-01-14T08:00:00Z", "1970-01-01T00:00:00.001999", "1970-12-31T23:59:59.999999", 625, 18702, 454544, 0, 57599]
-- row: ["1582-10-10T01:02:03Z", "1582-10-09T01:02:03Z", "1582-10-10T01:02:03Z", "1582-10-10T07:52:58Z", "1582-10-10T01:02:03", "1583-10-10T01:02:03", 5272, 160133, 3848910, 0, -24655]
-- row: ["2054-07-14T02:30:00Z", "2021-03-13T03:30:00Z", "2021-03-30T19:30:00Z", "2028-11-12T08:00:00Z", "2021-03-14T03:30:00.400000", "2022-03-14T03:30:00", 11, 1, 5740, 0, -16200]
-- row: [null, "2021-11-06T01:30:00Z", null, null, null, "2022-11-07T01:30:00", 3, -237, 29, 0, -19800]
-- row: [null, null, null, null, null, null, null, null, null, null, null]

-- case: months_between
SET spark.sql.session.timeZone=America/Los_Angeles;
SELECT months_between(ts, '2020-01-31 10:00:00'), months_between(d, DATE'2021-02-03'), months_between('2000-01-15', ts, false) FROM t
-- columns: [["months_between(ts, 2020-01-31 10:00:00, true)", "double"], ["months_between(d, DATE '2021-02-03', true)", "double"], ["months_between(2000-01-15, ts, false)", "double"]]
-- row: [49.0, 36.83870968, -289.45936230585426]
-- row: [11.07258065, -1.0, -251.6021505376344]
-- row: [-601.0, -613.09677419, 360.46236596475507]
-- row: [-5247.70006534, -5259.77419355, 5007.1704954450415]
-- row: [13.43212366, 1.35483871, -253.9616935483871]
-- row: [21.20497312, 9.12903226, -261.7345430107527]
-- row: [null, null, null]

-- case: making dates
SELECT make_date(2024, n, 29), make_date('2023', 2, 29), make_timestamp(2024, 2, n, 1, 2, 3.456789), make_timestamp(2024, 12, 31, 23, 59, 60), make_timestamp(2024, 1, 1, 0, 0, 60.5),
  make_timestamp(2024, 7, 1, n, 0, 0, 'Europe/Paris'), make_timestamp_ntz(2024, 7, 1, 0, n, 0), make_timestamp_ltz(2024, 7, 1, 0, 0, n), try_make_timestamp(2024, 13, 1, 0, 0, 0) FROM t
-- columns: [["make_date(2024, n, 29)", "date"], ["make_date(2023, 2, 29)", "date"], ["make_timestamp(2024, 2, n, 1, 2, 3.456789)", "timestamp"], ["make_timestamp(2024, 12, 31, 23, 59, 60)", "timestamp"], ["make_timestamp(2024, 1, 1, 0, 0, 60.5)", "timestamp"], ["make_timestamp(2024, 7, 1, n, 0, 0, Europe/Paris)", "timestamp"], ["make_timestamp_ntz(2024, 7, 1, 0, n, 0)", "timestamp_ntz"], ["make_timestamp_ltz(2024, 7, 1, 0, 0, n)", "timestamp"], ["try_make_timestamp(2024, 13, 1, 0, 0, 0)", "timestamp"]]
-- row: ["2024-12-29", null, "2024-02-12T01:02:03.456789Z", "2025-01-01T00:00:00Z", null, "2024-07-01T10:00:00Z", "2024-07-01T00:12:00", "2024-07-01T00:00:12Z", null]
-- row: [null, null, null, "2025-01-01T00:00:00Z", null, null, null, null, null]
-- row: ["2024-02-29", null, "2024-02-02T01:02:03.456789Z", "2025-01-01T00:00:00Z", null, "2024-07-01T00:00:00Z", "2024-07-01T00:02:00", "2024-07-01T00:00:02Z", null]
-- row: [null, null, null, "2025-01-01T00:00:00Z", null, "2024-06-30T22:00:00Z", "2024-07-01T00:00:00", "2024-07-01T00:00:00Z", null]
-- row: [null, null, null, "2025-01-01T00:00:00Z", null, null, null, null, null]
-- row: [null, null, null, "2025-01-01T00:00:00Z", null, null, null, null, null]
-- row: ["2024-01-29", null, "2024-02-01T01:02:03.456789Z", "2025-01-01T00:00:00Z", null, "2024-06-30T23:00:00Z", "2024-07-01T00:01:00", "2024-07-01T00:00:01Z", null]

-- case: counting from 1970
SET spark.sql.session.timeZone=America/Los_Angeles;
SELECT unix_date(d), date_from_unix_date(n), unix_seconds(ts), unix_millis(ts), unix_micros(ts), timestamp_seconds(n), timestamp_seconds(n / 7), timestamp_seconds(1.5), timestamp_seconds(double('NaN')),
  timestamp_millis(n), timestamp_micros(n), unix_timestamp(ts), unix_timestamp(d), unix_timestamp(ntz), unix_timestamp(s), to_unix_timestamp(left(s, 7), 'yyyy-MM'), from_unixtime(n), from_unixtime(n * 86400, 'yyyy/M/d') FROM t
-- columns: [["unix_date(d)", "int"], ["date_from_unix_date(n)", "date"], ["unix_seconds(ts)", "bigint"], ["unix_millis(ts)", "bigint"], ["unix_micros(ts)", "bigint"], ["timestamp_seconds(n)", "timestamp"], ["timestamp_seconds((n / 7))", "timestamp"], ["timestamp_seconds(1.5)", "timestamp"], ["timestamp_seconds(NaN)", "timestamp"], ["timestamp_millis(n)", "timestamp"], ["timestamp_micros(n)", "timestamp"], ["unix_timestamp(ts, yyyy-MM-dd HH:mm:ss)", "bigint"], ["unix_timestamp(d, yyyy-MM-dd HH:mm:ss)", "bigint"], ["unix_timestamp(ntz, yyyy-MM-dd HH:mm:ss)", "bigint"], ["unix_timestamp(s, yyyy-MM-dd HH:mm:ss)", "bigint"], ["to_unix_timestamp(left(s, 7), yyyy-MM)", "bigint"], ["from_unixtime(n, yyyy-MM-dd HH:mm:ss)", "string"], ["from_unixtime((n * 86400), yyyy/M/d)", "string"]]
-- row: [19782, "1970-01-13", 1709214356, 1709214356789, 1709214356789012, "1970-01-01T00:00:12Z", "1970-01-01T00:00:01.714285Z", "1970-01-01T00:00:01.500000Z", null, "1970-01-01T00:00:00.012000Z", "1970-01-01T00:00:00.000012Z", 1709214356, 1709193600, 1709214356, null, 1706774400, "1969-12-31 16:00:12", "1970/1/12"]
-- row: [18630, "1969-12-31", 1609632000, 1609632000000, 1609632000000000, "1969-12-31T23:59:59Z", "1969-12-31T23:59:59.857143Z", "1970-01-01T00:00:01.500000Z", null, "1969-12-31T23:59:59.999000Z", "1969-12-31T23:59:59.999999Z", 1609632000, 1609660800, 1609632000, 1609660800, 1609488000, "1969-12-31 15:59:59", "1969/12/30"]
-- row: [-1, "1970-01-03", -1, -1, -1, "1970-01-01T00:00:02Z", "1970-01-01T00:00:00.285714Z", "1970-01-01T00:00:01.500000Z", null, "1970-01-01T00:00:00.002000Z", "1970-01-01T00:00:00.000002Z", 0, -57600, 0, null, -2649600, "1969-12-31 16:00:02", "1970/1/2"]
-- row: [-141432, "1970-01-01", -12219721077, -12219721077000, "-12219721077000000", "1970-01-01T00:00:00Z", "1970-01-01T00:00:00Z", "1970-01-01T00:00:01.500000Z", null, "1970-01-01T00:00:00Z", "1970-01-01T00:00:00Z", -12219721077, -12219696422, -12219721077, -12219692699, -12220474022, "1969-12-31 16:00:00", "1969/12/31"]
-- row: [18700, "1971-02-05", 1615692600, 1615692600000, 1615692600000000, "1970-01-01T00:06:40Z", "1970-01-01T00:00:57.142857Z", "1970-01-01T00:00:01.500000Z", null, "1970-01-01T00:00:00.400000Z", "1970-01-01T00:00:00.000400Z", 1615692600, 1615708800, 1615692600, 1615717800, 1614585600, "1969-12-31 16:06:40", "1971/2/4"]
-- row: [18938, null, 1636248600, 1636248600000, 1636248600000000, null, null, "1970-01-01T00:00:01.500000Z", null, null, null, 1636248600, 1636268400, 1636248600, 1636273800, 1635750000, null, null]
-- row: [null, "1970-01-02", null, null, null, "1970-01-01T00:00:01Z", "1970-01-01T00:00:00.142857Z", "1970-01-01T00:00:01.500000Z", null, "1970-01-01T00:00:00.001000Z", "1970-01-01T00:00:00.000001Z", null, null, null, null, null, "1969-12-31 16:00:01", "1970/1/1"]

-- case: timestamp_seconds past the range
SELECT timestamp_seconds(9223372036854775807)
-- error: DATETIME_OVERFLOW

-- case: timestamp_seconds with lost digits
SELECT timestamp_seconds(0.1234567)
-- error: *

-- case: unix_seconds of a date
SELECT unix_seconds(d) FROM t
-- error: DATATYPE_MISMATCH

-- case: moving between zones
SELECT from_utc_timestamp(ts, 'Asia/Kolkata'), to_utc_timestamp(ts, 'PST'), from_utc_timestamp(s, if(n > 0, '+1:30', 'GMT-8')), to_utc_timestamp(d, 'Australia/Lord_Howe'),
  convert_timezone('Europe/Paris', 'America/Los_Angeles', ntz), convert_timezone('Asia/Tokyo', ntz) FROM t
-- columns: [["from_utc_timestamp(ts, Asia/Kolkata)", "timestamp"], ["to_utc_timestamp(ts, PST)", "timestamp"], ["from_utc_timestamp(s, (IF((n > 0), +1:30, GMT-8)))", "timestamp"], ["to_utc_timestamp(d, Australia/Lord_Howe)", "timestamp"], ["convert_timezone(Europe/Paris, America/Los_Angeles, ntz)", "timestamp_ntz"], ["convert_timezone(current_timezone(), Asia/Tokyo, ntz)", "timestamp_ntz"]]
-- row: ["2024-02-29T19:15:56.789012Z", "2024-02-29T21:45:56.789012Z", "2024-02-29T15:15:56.789012Z", "2024-02-28T13:00:00Z", "2024-02-29T04:45:56.789012", "2024-02-29T22:45:56.789012"]
-- row: ["2021-01-03T05:30:00Z", "2021-01-03T08:00:00Z", "2021-01-02T16:00:00Z", "2021-01-02T13:00:00Z", "2021-01-02T15:00:00", "2021-01-03T09:00:00"]
-- row: ["1970-01-01T05:29:59.999999Z", "1970-01-01T07:59:59.999999Z", "1970-01-01T01:29:59.999999Z", "1969-12-30T14:00:00Z", "1969-12-31T14:59:59.999999", "1970-01-01T08:59:59.999999"]
-- row: ["1582-10-10T06:55:31Z", "1582-10-10T08:55:01Z", "1582-10-09T17:02:03Z", "1582-10-09T13:23:40Z", "1582-10-09T16:59:44", "1582-10-10T10:21:02"]
-- row: ["2021-03-14T09:00:00Z", "2021-03-14T10:30:00Z", "2021-03-14T05:00:00Z", "2021-03-13T13:00:00Z", "2021-03-13T18:30:00", "2021-03-14T12:30:00"]
-- row: ["2021-11-07T07:00:00Z", "2021-11-07T08:30:00Z", "2021-11-06T17:30:00Z", "2021-11-06T13:00:00Z", "2021-11-06T17:30:00", "2021-11-07T10:30:00"]
-- row: [null, null, null, null, null, null]

-- case: an unknown zone
SELECT from_utc_timestamp(ts, 'Mars/Olympus') FROM t
-- error: INVALID_TIMEZONE

-- case: a zone in the wrong letter case
SELECT from_utc_timestamp(ts, 'europe/paris') FROM t
-- error: INVALID_TIMEZONE

-- case: the clock
SET spark.sql.session.timeZone=America/Los_Angeles;
SELECT current_timezone(), current_date() = to_date(now()), current_timestamp() = now(), curdate() = current_date, localtimestamp() = CAST(now() AS TIMESTAMP_NTZ), unix_timestamp() = unix_seconds(now())
-- columns: [["current_timezone()", "string"], ["(current_date() = to_date(now()))", "boolean"], ["(current_timestamp() = now())", "boolean"], ["(current_date() = current_date())", "boolean"], ["(localtimestamp() = CAST(now() AS TIMESTAMP_NTZ))", "boolean"], ["(unix_timestamp(current_timestamp(), yyyy-MM-dd HH:mm:ss) = unix_seconds(now()))", "boolean"]]
-- row: ["America/Los_Angeles", true, true, true, true, true]

-- case: date_format
SET spark.sql.session.timeZone=America/Los_Angeles;
SELECT date_format(ts, 'yyyy-MM-dd\'T\'HH:mm:ss.SSSXXX'), date_format(d, 'y yy M MMM MMMM d D DDD E EEEE F'), date_format(ts, 'G GGGG Q QQ QQQ QQQQ h K k a S SSSSSSSSS'),
  date_format(ts, 'VV O OOOO X XX XXXXX x Z ZZZZ ZZZZZ'), date_format(ntz, "[HH]'h''s' ''é"), date_format(s, if(n > 0, 'LLL', '')) FROM t
-- columns: [["date_format(ts, yyyy-MM-dd'T'HH:mm:ss.SSSXXX)", "string"], ["date_format(d, y yy M MMM MMMM d D DDD E EEEE F)", "string"], ["date_format(ts, G GGGG Q QQ QQQ QQQQ h K k a S SSSSSSSSS)", "string"], ["date_format(ts, VV O OOOO X XX XXXXX x Z ZZZZ ZZZZZ)", "string"], ["date_format(ntz, [HH]'h''s' ''é)", "string"], ["date_format(s, (IF((n > 0), LLL, )))", "string"]]
-- row: ["2024-02-29T05:45:56.789-08:00", "2024 24 2 Feb February 29 60 060 Thu Thursday 1", "AD Anno Domini 1 01 Q1 1st quarter 5 5 5 AM 7 789012000", "America/Los_Angeles GMT-8 GMT-08:00 -08 -0800 -08:00 -08 -0800 GMT-08:00 -08:00", "13h's 'é", "Feb"]
-- row: ["2021-01-02T16:00:00.000-08:00", "2021 21 1 Jan January 3 3 003 Sun Sunday 3", "AD Anno Domini 1 01 Q1 1st quarter 4 4 16 PM 0 000000000", "America/Los_Angeles GMT-8 GMT-08:00 -08 -0800 -08:00 -08 -0800 GMT-08:00 -08:00", "00h's 'é", ""]
-- row: ["1969-12-31T15:59:59.999-08:00", "1969 69 12 Dec December 31 365 365 Wed Wednesday 3", "AD Anno Domini 4 04 Q4 4th quarter 3 3 15 PM 9 999999000", "America/Los_Angeles GMT-8 GMT-08:00 -08 -0800 -08:00 -08 -0800 GMT-08:00 -08:00", "23h's 'é", "Dec"]
-- row: ["1582-10-09T17:09:05.000-07:52", "1582 82 10 Oct October 10 283 283 Sun Sunday 3", "AD Anno Domini 4 04 Q4 4th quarter 5 5 17 PM 0 000000000", "America/Los_Angeles GMT-7:52:58 GMT-07:52:58 -0752 -0752 -07:52:58 -0752 -0752 GMT-07:52:58 -07:52:58", "01h's 'é", ""]
-- row: ["2021-03-13T19:30:00.000-08:00", "2021 21 3 Mar March 14 73 073 Sun Sunday 7", "AD Anno Domini 1 01 Q1 1st quarter 7 7 19 PM 0 000000000", "America/Los_Angeles GMT-8 GMT-08:00 -08 -0800 -08:00 -08 -0800 GMT-08:00 -08:00", "03h's 'é", "Mar"]
-- row: ["2021-11-06T18:30:00.000-07:00", "2021 21 11 Nov November 7 311 311 Sun Sunday 7", "AD Anno Domini 4 04 Q4 4th quarter 6 6 18 PM 0 000000000", "America/Los_Angeles GMT-7 GMT-07:00 -07 -0700 -07:00 -07 -0700 GMT-07:00 -07:00", "01h's 'é", ""]
-- row: [null, null, null, null, null, null]

-- case: names of zones
SET spark.sql.session.timeZone=America/Los_Angeles;
SELECT date_format(ts, 'z zzzz') FROM t WHERE year(d) > 2000
-- columns: [["date_format(ts, z zzzz)", "string"]]
-- row: ["PST Pacific Standard Time"]
-- row: ["PST Pacific Standard Time"]
-- row: ["PST Pacific Standard Time"]
-- row: ["PDT Pacific Daylight Time"]

-- case: offsets in UTC
SELECT date_format(TIMESTAMP'2020-01-01', 'VV z zzzz O X x xxx Z ZZZZ')
-- columns: [["date_format(TIMESTAMP '2020-01-01 00:00:00', VV z zzzz O X x xxx Z ZZZZ)", "string"]]
-- row: ["UTC UTC Coordinated Universal Time GMT Z +00 +00:00 +0000 GMT"]

-- case: years far away
SELECT string(d), year(d), weekofyear(d), date_format(d, 'yyyy y yy'), date_format(d, 'yyyy G'), string(last_day(d)), string(date_trunc('month', d)) FROM VALUES (DATE'-0044-03-15'), (DATE'0000-02-01'), (DATE'+12345-06-07'), (DATE'-200000-12-31') AS t(d)
-- columns: [["d", "string"], ["year(d)", "int"], ["weekofyear(d)", "int"], ["date_format(d, yyyy y yy)", "string"], ["date_format(d, yyyy G)", "string"], ["last_day(d)", "string"], ["date_trunc(month, d)", "string"]]
-- row: ["-0044-03-15", -44, 11, "-0044 -44 44", "0045 BC", "-0044-03-31", "-0044-03-01 00:00:00"]
-- row: ["0000-02-01", 0, 5, "0000 0 00", "0001 BC", "0000-02-29", "0000-02-01 00:00:00"]
-- row: ["+12345-06-07", 12345, 23, "+12345 12345 45", "+12345 AD", "+12345-06-30", "+12345-06-01 00:00:00"]
-- row: ["-200000-12-31", -200000, 52, "-200000 -200000 00", "+200001 BC", "-200000-12-31", "-200000-12-01 00:00:00"]

-- case: the ends of the range
SELECT string(date_from_unix_date(n)), year(date_from_unix_date(n)), dayofweek(date_from_unix_date(n)), string(timestamp_micros(m)), second(timestamp_micros(m)), unix_seconds(timestamp_micros(m)), unix_millis(timestamp_micros(m))
  FROM VALUES (2147483647, 9223372036854775807), (-2147483648, -9223372036854775808) AS t(n, m)
-- columns: [["date_from_unix_date(n)", "string"], ["year(date_from_unix_date(n))", "int"], ["dayofweek(date_from_unix_date(n))", "int"], ["timestamp_micros(m)", "string"], ["second(timestamp_micros(m))", "int"], ["unix_seconds(timestamp_micros(m))", "bigint"], ["unix_millis(timestamp_micros(m))", "bigint"]]
-- row: ["+5881580-07-11", 5881580, 6, "+294247-01-10 04:00:54.775807", 54, 9223372036854, "9223372036854775"]
-- row: ["-5877641-06-23", -5877641, 3, "-290308-12-21 19:59:05.224192", 5, -9223372036855, "-9223372036854776"]

-- case: a week-based pattern
SELECT date_format(d, 'YYYY-ww') FROM t
-- error: INCONSISTENT_BEHAVIOR_CROSS_VERSION

-- case: an unknown pattern letter
SELECT date_format(d, 'yyyy-bb') FROM t
-- error: INVALID_DATETIME_PATTERN

-- case: a pattern letter repeated too often
SELECT date_format(d, 'MMMMM') FROM t
-- error: INCONSISTENT_BEHAVIOR_CROSS_VERSION

-- case: a weekday cannot be read
SELECT to_date('Mon', 'E')
-- error: INCONSISTENT_BEHAVIOR_CROSS_VERSION

-- case: reading without a pattern
SET spark.sql.session.timeZone=America/Los_Angeles;
SELECT s, string(to_date(s)), string(to_timestamp(s)), string(to_timestamp_ntz(s)), try_to_timestamp(s) IS NULL FROM VALUES ('2021'), ('2021-3'), (' 2021-3-4\t'), ('2021-03-04T'), ('2021-03-04 x'), ('2021-03-04 5'), ('2021-03-04T5:6'),
  ('2021-03-04 05:06:07.'), ('2021-03-04 05:06:07.1234567Z'), ('2021-03-04 05:06:07 +1:30'), ('2021-03-04 05:06:07-0800'), ('2021-03-04 05:06:07 Europe/Paris'), ('2021-03-04 05:06Z'), ('2021-03-04 05:06:07 Nowhere'),
  ('2021-03-14 02:30:00'), ('2021-02-29'), ('2021-03-04 24:00:00'), ('21-03-04'), ('20210304'), ('+12021-03-04'), ('-0001-03-04'), ('2021/03/04'), ('2021-03-'), ('2021-03-04 05:06:07+19:00'), ('') AS t(s)
-- columns: [["s", "string"], ["to_date(s)", "string"], ["to_timestamp(s)", "string"], ["to_timestamp_ntz(s)", "string"], ["(try_to_timestamp(s) IS NULL)", "boolean"]]
-- row: ["2021", "2021-01-01", "2021-01-01 00:00:00", "2021-01-01 00:00:00", false]
-- row: ["2021-3", "2021-03-01", "2021-03-01 00:00:00", "2021-03-01 00:00:00", false]
-- row: [" 2021-3-4\t", "2021-03-04", "2021-03-04 00:00:00", "2021-03-04 00:00:00", false]
-- row: ["2021-03-04T", "2021-03-04", null, null, true]
-- row: ["2021-03-04 x", "2021-03-04", null, null, true]
-- row: ["2021-03-04 5", "2021-03-04", "2021-03-04 05:00:00", "2021-03-04 05:00:00", false]
-- row: ["2021-03-04T5:6", "2021-03-04", "2021-03-04 05:06:00", "2021-03-04 05:06:00", false]
-- row: ["2021-03-04 05:06:07.", "2021-03-04", "2021-03-04 05:06:07", "2021-03-04 05:06:07", false]
-- row: ["2021-03-04 05:06:07.1234567Z", "2021-03-04", "2021-03-03 21:06:07.123456", "2021-03-04 05:06:07.123456", false]
-- row: ["2021-03-04 05:06:07 +1:30", "2021-03-04", "2021-03-03 19:36:07", "2021-03-04 05:06:07", false]
-- row: ["2021-03-04 05:06:07-0800", "2021-03-04", "2021-03-04 05:06:07", "2021-03-04 05:06:07", false]
-- row: ["2021-03-04 05:06:07 Europe/Paris", "2021-03-04", "2021-03-03 20:06:07", "2021-03-04 05:06:07", false]
-- row: ["2021-03-04 05:06Z", "2021-03-04", null, null, true]
-- row: ["2021-03-04 05:06:07 Nowhere", "2021-03-04", null, null, true]
-- row: ["2021-03-14 02:30:00", "2021-03-14", "2021-03-14 03:30:00", "2021-03-14 02:30:00", false]
-- row: ["2021-02-29", null, null, null, true]
-- row: ["2021-03-04 24:00:00", "2021-03-04", null, null, true]
-- row: ["21-03-04", null, null, null, true]
-- row: ["20210304", null, null, null, true]
-- row: ["+12021-03-04", "+12021-03-04", "+12021-03-04 00:00:00", "+12021-03-04 00:00:00", false]
-- row: ["-0001-03-04", "-0001-03-04", "-0001-03-04 00:00:00", "-0001-03-04 00:00:00", false]
-- row: ["2021/03/04", null, null, null, true]
-- row: ["2021-03-", null, null, null, true]
-- row: ["2021-03-04 05:06:07+19:00", "2021-03-04", null, null, true]
-- row: ["", null, null, null, true]

-- case: reading with a pattern
SET spark.sql.session.timeZone=America/Los_Angeles;
SELECT s, p, string(to_timestamp(s, p)), string(to_date(s, p)) FROM VALUES ('04/03/2021', 'dd/MM/yyyy'), ('4/3/2021', 'dd/MM/yyyy'), ('4/3/21', 'd/M/yy'), ('20210304', 'yyyyMMdd'), ('20210304050607', 'yyyyMMddHHmmss'),
  ('20210304050607123', 'yyyyMMddHHmmssSSS'), ('mar 4 2021', 'MMM d y'), ('March 4', 'MMMM d'), ('March', 'MMM'), ('12:30 am', 'hh:mm a'), ('01 PM', 'KK a'), ('13 AM', 'HH a'), ('24', 'kk'), ('24', 'HH'), ('PM', 'a'), ('12', 'hh'),
  ('2021-060', 'yyyy-DDD'), ('2021-366', 'yyyy-DDD'), ('2021-02-30', 'yyyy-MM-dd'), ('2021-03-04 x', 'yyyy-MM-dd'), ('07.12', 'ss.SSSS'), ('07.12345', 'ss.SSS'), ('2021', 'yyyy[-MM]'), ('2021-05', 'yyyy[-MM[-dd'),
  ('2021-03-04T01:00Z', "yyyy-MM-dd'T'HH:mmXXX"), ('2021 +0530', 'yyyy Z'), ('2021 -08', 'yyyy X'), ('2021 Asia/Tokyo', 'yyyy VV'), ('2021-07 EST', 'yyyy-MM z'), ('2021 UTC', 'yyyy z'), ('2021 GMT+8', 'yyyy O'),
  ('0044 BC', 'yyyy G'), ('+12021', 'yyyy'), ('12021', 'yyyy'), ('2021 2022', 'yyyy yyyy'), (NULL, 'y'), ('1', NULL) AS t(s, p)
-- columns: [["s", "string"], ["p", "string"], ["to_timestamp(s, p)", "string"], ["to_date(s, p)", "string"]]
-- row: ["04/03/2021", "dd/MM/yyyy", "2021-03-04 00:00:00", "2021-03-04"]
-- row: ["4/3/2021", "dd/MM/yyyy", null, null]
-- row: ["4/3/21", "d/M/yy", "2021-03-04 00:00:00", "2021-03-04"]
-- row: ["20210304", "yyyyMMdd", "2021-03-04 00:00:00", "2021-03-04"]
-- row: ["20210304050607", "yyyyMMddHHmmss", "2021-03-04 05:06:07", "2021-03-04"]
-- row: ["20210304050607123", "yyyyMMddHHmmssSSS", null, null]
-- row: ["mar 4 2021", "MMM d y", "2021-03-04 00:00:00", "2021-03-04"]
-- row: ["March 4", "MMMM d", "1970-03-04 00:00:00", "1970-03-04"]
-- row: ["March", "MMM", null, null]
-- row: ["12:30 am", "hh:mm a", "1970-01-01 00:30:00", "1970-01-01"]
-- row: ["01 PM", "KK a", "1970-01-01 13:00:00", "1970-01-01"]
-- row: ["13 AM", "HH a", null, null]
-- row: ["24", "kk", "1970-01-01 00:00:00", "1970-01-01"]
-- row: ["24", "HH", null, null]
-- row: ["PM", "a", "1970-01-01 12:00:00", "1970-01-01"]
-- row: ["12", "hh", "1970-01-01 00:00:00", "1970-01-01"]
-- row: ["2021-060", "yyyy-DDD", "2021-03-01 00:00:00", "2021-03-01"]
-- row: ["2021-366", "yyyy-DDD", null, null]
-- row: ["2021-02-30", "yyyy-MM-dd", null, null]
-- row: ["2021-03-04 x", "yyyy-MM-dd", null, null]
-- row: ["07.12", "ss.SSSS", "1970-01-01 00:00:07.12", "1970-01-01"]
-- row: ["07.12345", "ss.SSS", null, null]
-- row: ["2021", "yyyy[-MM]", "2021-01-01 00:00:00", "2021-01-01"]
-- row: ["2021-05", "yyyy[-MM[-dd", "2021-05-01 00:00:00", "2021-05-01"]
-- row: ["2021-03-04T01:00Z", "yyyy-MM-dd'T'HH:mmXXX", "2021-03-03 17:00:00", "2021-03-03"]
-- row: ["2021 +0530", "yyyy Z", "2020-12-31 10:30:00", "2020-12-31"]
-- row: ["2021 -08", "yyyy X", "2021-01-01 00:00:00", "2021-01-01"]
-- row: ["2021 Asia/Tokyo", "yyyy VV", "2020-12-31 07:00:00", "2020-12-31"]
-- row: ["2021-07 EST", "yyyy-MM z", "2021-06-30 21:00:00", "2021-06-30"]
-- row: ["2021 UTC", "yyyy z", "2020-12-31 16:00:00", "2020-12-31"]
-- row: ["2021 GMT+8", "yyyy O", "2020-12-31 08:00:00", "2020-12-31"]
-- row: ["0044 BC", "yyyy G", "-0043-01-01 00:00:00", "-0043-01-01"]
-- row: ["+12021", "yyyy", "+12021-01-01 00:00:00", "+12021-01-01"]
-- row: ["12021", "yyyy", null, null]
-- row: ["2021 2022", "yyyy yyyy", null, null]
-- row: [null, "y", null, null]
-- row: ["1", null, null, null]

-- case: conversions of other types
SET spark.sql.session.timeZone=America/Los_Angeles;
SELECT to_date(ts), to_date(ntz, 'yyyy'), to_timestamp(d), to_timestamp(n), to_timestamp(d, 'yyyy'), to_timestamp_ltz(ntz), to_timestamp_ntz(ts), to_timestamp_ntz(ts, 'yyyy'), to_timestamp_ntz(left(s, 13), 'yyyy-MM-dd HH'),
  to_timestamp(ntz, 'yyyy'), to_date(20210304, 'yyyyMMdd') FROM t
-- columns: [["to_date(ts)", "date"], ["to_date(ntz, yyyy)", "date"], ["to_timestamp(d)", "timestamp"], ["to_timestamp(n)", "timestamp"], ["to_timestamp(d, yyyy)", "timestamp"], ["to_timestamp_ltz(ntz)", "timestamp"], ["to_timestamp_ntz(ts)", "timestamp_ntz"], ["to_timestamp_ntz(ts, yyyy)", "timestamp_ntz"], ["to_timestamp_ntz(left(s, 13), yyyy-MM-dd HH)", "timestamp_ntz"], ["to_timestamp(ntz, yyyy)", "timestamp"], ["to_date(20210304, yyyyMMdd)", "date"]]
-- row: ["2024-02-29", "2024-02-29", "2024-02-29T08:00:00Z", "1970-01-01T00:00:12Z", "2024-02-29T08:00:00Z", "2024-02-29T21:45:56.789012Z", "2024-02-29T05:45:56.789012", "2024-02-29T13:45:56.789012", "2024-02-29T13:00:00", "2024-02-29T13:45:56.789012Z", "2021-03-04"]
-- row: ["2021-01-02", "2021-01-02", "2021-01-03T08:00:00Z", "1969-12-31T23:59:59Z", "2021-01-03T08:00:00Z", "2021-01-03T08:00:00Z", "2021-01-02T16:00:00", "2021-01-03T00:00:00", "2021-01-03T00:00:00", "2021-01-03T00:00:00Z", "2021-03-04"]
-- row: ["1969-12-31", "1969-12-31", "1969-12-31T08:00:00Z", "1970-01-01T00:00:02Z", "1969-12-31T08:00:00Z", "1970-01-01T07:59:59.999999Z", "1969-12-31T15:59:59.999999", "1969-12-31T23:59:59.999999", "1969-12-31T23:00:00", "1969-12-31T23:59:59.999999Z", "2021-03-04"]
-- row: ["1582-10-09", "1582-10-09", "1582-10-10T07:52:58Z", "1970-01-01T00:00:00Z", "1582-10-10T07:52:58Z", "1582-10-10T08:55:01Z", "1582-10-09T17:09:05", "1582-10-10T01:02:03", "1582-10-10T01:00:00", "1582-10-10T01:02:03Z", "2021-03-04"]
-- row: ["2021-03-13", "2021-03-13", "2021-03-14T08:00:00Z", "1970-01-01T00:06:40Z", "2021-03-14T08:00:00Z", "2021-03-14T10:30:00Z", "2021-03-13T19:30:00", "2021-03-14T03:30:00", "2021-03-14T03:00:00", "2021-03-14T03:30:00Z", "2021-03-04"]
-- row: ["2021-11-06", "2021-11-06", "2021-11-07T07:00:00Z", null, "2021-11-07T07:00:00Z", "2021-11-07T08:30:00Z", "2021-11-06T18:30:00", "2021-11-07T01:30:00", "2021-11-07T01:00:00", "2021-11-07T01:30:00Z", "2021-03-04"]
-- row: [null, null, null, "1970-01-01T00:00:01Z", null, null, null, null, null, null, "2021-03-04"]

-- case: a zone in a local timestamp
SELECT to_timestamp_ntz('2021 +01', 'yyyy X')
-- columns: [["to_timestamp_ntz(2021 +01, yyyy X)", "timestamp_ntz"]]
-- row: ["2021-01-01T00:00:00"]

-- case: try forms with ANSI on
SET spark.sql.ansi.enabled=true;
SELECT try_to_timestamp('x'), try_to_timestamp('x', 'yyyy'), try_to_date('x'), try_to_date('2021-02-30', 'yyyy-MM-dd'), try_make_timestamp(2021, 2, 30, 0, 0, 0), try_make_timestamp_ntz(2021, 2, 3, 0, 0, 61), year('2021-01-01'), date_add('2021-01-01', '1'), trunc(DATE'2021-01-01', 'x')
-- columns: [["try_to_timestamp(x)", "timestamp"], ["try_to_timestamp(x, yyyy)", "timestamp"], ["try_to_date(x)", "date"], ["try_to_date(2021-02-30, yyyy-MM-dd)", "date"], ["try_make_timestamp(2021, 2, 30, 0, 0, 0)", "timestamp"], ["try_make_timestamp_ntz(2021, 2, 3, 0, 0, 61)", "timestamp_ntz"], ["year(2021-01-01)", "int"], ["date_add(2021-01-01, 1)", "date"], ["trunc(DATE '2021-01-01', x)", "date"]]
-- row: [null, null, null, null, null, null, 2021, "2021-01-02", null]

-- case: to_date of bad text with ANSI on
SET spark.sql.ansi.enabled=true;
SELECT to_date('x')
-- error: CAST_INVALID_INPUT

-- case: to_timestamp of bad text with ANSI on
SET spark.sql.ansi.enabled=true;
SELECT to_timestamp('x', 'yyyy')
-- error: CANNOT_PARSE_TIMESTAMP

-- case: make_date of a missing day with ANSI on
SET spark.sql.ansi.enabled=true;
SELECT make_date(2023, 2, 29)
-- error: DATETIME_FIELD_OUT_OF_BOUNDS

-- case: make_timestamp of a leap second's fraction with ANSI on
SET spark.sql.ansi.enabled=true;
SELECT make_timestamp(2024, 1, 1, 0, 0, 60.5)
-- error: INVALID_FRACTION_OF_SECOND

-- case: next_day of no weekday with ANSI on
SET spark.sql.ansi.enabled=true;
SELECT next_day(DATE'2021-01-01', 'x')
-- error: ILLEGAL_DAY_OF_WEEK

-- case: year of a number
SELECT year(1)
-- error: DATATYPE_MISMATCH

-- case: add_months past the range
SELECT add_months(DATE'2021-01-01', 2147483647)
-- error: ARITHMETIC_OVERFLOW

-- case: timestampadd past the range
SELECT timestampadd(YEAR, 1000000, TIMESTAMP'2021-01-01')
-- error: DATETIME_OVERFLOW

-- case: date_add past the range
SELECT string(date_add(DATE'2021-01-01', 2147483647))
-- columns: [["date_add(DATE '2021-01-01', 2147483647)", "string"]]
-- row: ["-5877590-06-22"]
