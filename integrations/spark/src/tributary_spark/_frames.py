"""Partial step in each partition, Spark's shuffle by key, merge in each partition."""

import json
import os
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass, field
from itertools import chain
from typing import IO, Literal

import pyarrow as pa
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.functions import lit, monotonically_increasing_id
from pyspark.sql.pandas.types import from_arrow_schema, to_arrow_schema

from ._command import TributaryError, run

Step = Callable[[Sequence[str], pa.Schema, Iterable[pa.RecordBatch]], AbstractContextManager[IO[bytes]]]

SESSION_SETTINGS = ("spark.sql.ansi.enabled", "spark.sql.session.timeZone", "spark.sql.legacy.statisticalAggregate")
PLACE = "__tributary_place"


@dataclass(frozen=True, kw_only=True)
class Tributary:
    """Aggregates DataFrames. In a query, the DataFrame is the table `input`."""

    command: Sequence[str] = ("tributary",)
    """How the driver and the executors start Tributary."""
    dialect: Literal["spark", "velox", "dli"] = "spark"
    settings: Mapping[str, str] = field(default_factory=dict)
    """They override the session's ANSI mode and time zone."""
    memory: str = "1GiB"
    """The budget of each task's merge, which spills past it."""

    def answers(self, frame: DataFrame, sql: str) -> DataFrame:
        """The query's result."""
        return self._aggregate(frame, sql, "finish")

    def states(self, frame: DataFrame, sql: str) -> DataFrame:
        """One row for each group, with each aggregate's state in place of its answer."""
        return self._aggregate(frame, sql, "merge")

    def _aggregate(self, frame: DataFrame, sql: str, last_step: str) -> DataFrame:
        spark = frame.sparkSession
        partial = self._arguments(spark, "partial", sql)
        with run([*partial, "--plan"], to_arrow_schema(frame.schema, timezone="UTC")) as output:
            printed = output.read()
        plan = json.loads(printed)
        rows, no_states = _narrow(frame, plan["reads"], partial)
        states = _map(rows, run, partial, no_states.schema)
        if len(no_states) > 0:
            # A query without GROUP BY has one row, even for a DataFrame without partitions.
            states = states.union(spark.createDataFrame(no_states, states.schema))
        # Sorting restores the order of the partitions, so that the same input gives the same bits.
        placed = states.withColumn(PLACE, monotonically_increasing_id())
        shuffled = placed.repartition(*map(_quoted, plan["keys"])) if plan["keys"] else placed.repartition(1)
        merge = self._arguments(spark, "query", plan[last_step])
        merge += ["--format=arrow", "--threads=1", f"--memory={self.memory}"]
        with _run_on_file(merge, no_states.schema, []) as output:
            result = pa.ipc.open_stream(output).schema
        return _map(shuffled.sortWithinPartitions(PLACE).drop(PLACE), _run_on_file, merge, result)

    def _arguments(self, spark: SparkSession, name: str, sql: str) -> list[str]:
        settings = {**{key: spark.conf.get(key) for key in SESSION_SETTINGS}, **self.settings}
        flags = [f"--dialect={self.dialect}", *(f"--set={key}={value}" for key, value in settings.items())]
        # The space keeps SQL that starts with a comment from being taken for a flag.
        return [*self.command, name, f" {sql}" if sql.startswith("-") else sql, *flags]


def _narrow(frame: DataFrame, columns: Sequence[str], partial: Sequence[str]) -> tuple[DataFrame, pa.Table]:
    """The frame without columns that the query can do without, and the query's states for no rows."""

    def attempt(rows: DataFrame) -> tuple[DataFrame, pa.Table]:
        with run(partial, to_arrow_schema(rows.schema, timezone="UTC")) as output:
            states = pa.ipc.open_stream(output).read_all()
        return rows, states

    # A subquery may name a column that it does not read.
    with suppress(TributaryError):
        return attempt(frame.select(*map(_quoted, columns)) if columns else frame.select(lit(True).alias(PLACE)))
    return attempt(frame)


def _map(frame: DataFrame, step: Step, arguments: Sequence[str], result: pa.Schema) -> DataFrame:
    names = frame.columns

    def in_partition(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
        rest = (batch.rename_columns(names) for batch in batches)
        first = next(rest, None)
        if first is not None:
            with step(arguments, first.schema, chain([first], rest)) as output:
                yield from pa.ipc.open_stream(output)

    # mapInArrow takes a dot in a column's name for the way into a struct.
    numbered = frame.toDF(*(f"c{place}" for place in range(len(names))))
    return numbered.mapInArrow(in_partition, from_arrow_schema(result, prefer_timestamp_ntz=True))


@contextmanager
def _run_on_file(arguments: Sequence[str], schema: pa.Schema, batches: Iterable[pa.RecordBatch]) -> Iterator[IO[bytes]]:
    """Like `run`, for `tributary query`, which reads the batches from a file on the executor's scratch disk."""
    scratch = os.environ.get("SPARK_LOCAL_DIRS", "").split(",")[0] or None
    with tempfile.TemporaryDirectory(prefix="tributary-", dir=scratch) as folder:
        with pa.ipc.new_file(os.path.join(folder, "input.arrow"), schema) as writer:
            for batch in batches:
                writer.write_batch(batch)
        with run([*arguments, f"--data={folder}", f"--spill-dir={folder}"]) as output:
            yield output


def _quoted(name: str) -> str:
    return "`" + name.replace("`", "``") + "`"
