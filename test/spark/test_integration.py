"""integrations/spark on two executor processes, against Spark's own aggregates."""

import os
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import product
import pytest
from oracle import answer, start_spark
from pyspark.errors import PythonException
from pyspark.sql import DataFrame, SparkSession
from tributary_spark import Tributary, TributaryError

TRIBUTARY = Tributary(command=product.COMMAND)
EVENTS = """
    SELECT id, CAST(id % 3 AS INT) AS day,
      element_at(array('Oslo', 'Zürich', NULL), CAST(id % 7 % 3 + 1 AS INT)) AS city,
      CASE WHEN id % 11 > 0 THEN hash(id) / 1e6 END AS x, sin(id) + id / 1e4 AS y,
      CAST(hash(id, 1) / 100 AS DECIMAL(12, 2)) AS price, timestamp_seconds(id * 60) AS at,
      CAST(timestamp_seconds(id) AS TIMESTAMP_NTZ) AS `local.time`, make_dt_interval(1) AS unread
    FROM range(0, 30000, 1, 4)"""


@pytest.fixture(scope="module")
def spark() -> Iterator[SparkSession]:
    options = {
        "spark.executor.memory": "512m",
        "spark.executor.extraJavaOptions": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
        "spark.executorEnv.PYTHONPATH": os.environ["PYTHONPATH"],
        "spark.scheduler.minRegisteredResourcesRatio": "1",
        "spark.scheduler.maxRegisteredResourcesWaitingTime": "120s",
        "spark.task.maxFailures": "1",
        "spark.sql.shuffle.partitions": "2",
        "spark.sql.session.timeZone": "Asia/Kolkata",
    }
    session = start_spark("local-cluster[2,1,512]", options)
    yield session
    session.stop()


@pytest.fixture
def events(spark: SparkSession) -> DataFrame:
    frame = spark.sql(EVENTS)
    frame.createOrReplaceTempView("input")
    return frame


def assert_same(actual: dict[str, Any], expected: dict[str, Any]) -> None:
    assert actual["columns"] == expected["columns"]
    assert len(expected["rows"]) > 0
    for ours, theirs in zip(sorted(actual["rows"], key=str), sorted(expected["rows"], key=str), strict=True):
        assert ours == [pytest.approx(cell, rel=1e-9) if isinstance(cell, float) else cell for cell in theirs]


def assert_as_spark(frame: DataFrame, sql: str) -> None:
    spark = frame.sparkSession
    TRIBUTARY.answers(frame, sql).createOrReplaceTempView("result")
    assert_same(answer(spark, ["TABLE result"]), answer(spark, [sql]))


def test_answers_are_sparks(events: DataFrame) -> None:
    assert_as_spark(
        events,
        """SELECT city, weekday(at) AS `week day`, count(*), sum(price), avg(price), stddev(x), corr(x, y), max(at),
             min(`local.time`), percentile(x, array(0.5, 0.99)), median(y), count_if(x > 0) FILTER (WHERE day = 1),
             percentile_disc(0.1) WITHIN GROUP (ORDER BY x DESC), min_by(id, y, 2), bit_xor(id)
           FROM input WHERE id % 10 <> 3 GROUP BY ALL""",
    )


def test_both_executors_work(events: DataFrame, tmp_path: Path) -> None:
    # Each start of the command leaves a file named after the executor's folder.
    noting = ["sh", "-c", 'touch "$0/$(basename "$PWD")"; exec "$@"', str(tmp_path), *product.COMMAND]
    counted = Tributary(command=noting).answers(events, "SELECT count(*) FROM input")
    assert counted.collect()[0][0] == 30000
    assert {"0", "1"} <= {file.name for file in tmp_path.iterdir()}


def test_order_follows_the_partitions(events: DataFrame) -> None:
    sql = "SELECT day, first(id), last(id), collect_list(id) FROM (SELECT day, id, x FROM input) GROUP BY day"
    rows = sorted(map(tuple, TRIBUTARY.answers(events, sql).collect()))
    assert rows == [(day, day, 29997 + day, list(range(day, 30000, 3))) for day in range(3)]


def test_no_rows(events: DataFrame) -> None:
    events.where("false").createOrReplaceTempView("input")
    assert_as_spark(events.where("false"), "SELECT count(*), avg(x), collect_set(city) FROM input")


def test_states_roll_up_in_the_service(spark: SparkSession, events: DataFrame, tmp_path: Path) -> None:
    sql = "SELECT day, city, corr(x, y) AS c, percentile_partial(x, 0.5) AS p, avg(price) AS a FROM input GROUP BY ALL"
    TRIBUTARY.states(events, sql).write.parquet(str(tmp_path / "daily"))
    roll_up = """SELECT city, count(*) AS days, corr_merge_extract(c) AS c, percentile_merge_extract(p, 0.99) AS p,
                   avg_merge_extract(a) AS a FROM daily GROUP BY city"""
    direct = """SELECT city, count(DISTINCT day) AS days, corr(x, y) AS c, percentile(x, 0.99) AS p, avg(price) AS a
                FROM input GROUP BY city"""
    with product.serve(tmp_path) as url:
        assert_same(product.ask(url, roll_up, {}), answer(spark, [direct]))


def test_a_wrong_query_fails_on_the_driver(events: DataFrame) -> None:
    with pytest.raises(TributaryError, match="pirce") as raised:
        TRIBUTARY.answers(events, "SELECT sum(pirce) FROM input")
    assert raised.value.code == "UNRESOLVED_COLUMN"


def test_wrong_data_fails_the_job(events: DataFrame) -> None:
    strict = replace(TRIBUTARY, settings={"spark.sql.ansi.enabled": "true"})
    with pytest.raises(PythonException, match="DIVIDE_BY_ZERO"):
        strict.answers(events, "SELECT sum(1 / (id - 100)) FROM input").collect()


def test_a_missing_command_is_named(events: DataFrame, tmp_path: Path) -> None:
    with pytest.raises(TributaryError, match="Install it on the driver and on every executor"):
        Tributary(command=[str(tmp_path / "tributary")]).answers(events, "SELECT count(*) FROM input")
