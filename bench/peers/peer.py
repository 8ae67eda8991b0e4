"""The peers from PyPI: `peer.py ENGINE OPTIONS` (see protocol.ts), or `peer.py rewrite FROM TO` for Spark's layout."""

import json
import os
import sys
import tempfile
import time
from collections.abc import Callable
from typing import Any

Options = dict[str, Any]
Produce = Callable[[str], object]
Save = Callable[[str, str], object]


def open_duckdb(options: Options) -> tuple[Produce, Save]:
    import duckdb

    db = duckdb.connect(config={"threads": options["threads"]})
    db.execute("SET parquet_metadata_cache = true; SET enable_progress_bar = false")
    getattr(db, f"read_{options['format']}")(options["files"]).create_view(options["table"])
    return (
        lambda sql: db.execute(f"CREATE OR REPLACE TEMPORARY TABLE answer AS {sql}"),
        lambda sql, path: db.sql(sql).write_parquet(path),
    )


def open_datafusion(options: Options) -> tuple[Produce, Save]:
    import pyarrow.parquet
    from datafusion import SessionConfig, SessionContext

    context = SessionContext(SessionConfig().with_target_partitions(options["threads"]))
    getattr(context, f"register_{options['format']}")(options["table"], os.path.dirname(options["files"]))
    return (
        lambda sql: context.sql(sql).collect(),
        lambda sql, path: pyarrow.parquet.write_table(context.sql(sql).to_arrow_table(), path),
    )


def start_spark(threads: int) -> Any:
    from pyspark.sql import SparkSession

    os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
    settings: Options = {
        "spark.driver.host": "127.0.0.1",
        "spark.driver.memory": "6g",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.log.level": "ERROR",
        "spark.sql.ansi.enabled": "false",
        "spark.sql.shuffle.partitions": str(threads),
        "spark.sql.warehouse.dir": tempfile.mkdtemp(),
    }
    return SparkSession.builder.master(f"local[{threads}]").config(map=settings).getOrCreate()


def open_spark(options: Options) -> tuple[Produce, Save]:
    spark = start_spark(options["threads"])
    frame = spark.read.load(options["files"], options["format"], header=True, inferSchema=True)
    frame.createOrReplaceTempView(options["table"])

    def save(sql: str, path: str) -> None:
        answer = spark.sql(sql)
        answer.toDF(*(f"c{index}" for index in range(len(answer.columns)))).write.parquet(path)

    return lambda sql: spark.sql(sql).write.format("noop").mode("overwrite").save(), save


def serve(produce: Produce, save: Save) -> None:
    for line in sys.stdin:
        request = json.loads(line)
        started = time.perf_counter()
        if "save" in request:
            save(request["sql"], request["save"])
        else:
            produce(request["sql"])
        print(json.dumps({"ms": (time.perf_counter() - started) * 1000}), flush=True)


if __name__ == "__main__":
    if sys.argv[1] == "rewrite":
        start_spark(2).read.parquet(sys.argv[2]).write.mode("overwrite").parquet(sys.argv[3])
    else:
        engines = {"duckdb": open_duckdb, "datafusion": open_datafusion, "spark": open_spark}
        serve(*engines[sys.argv[1]](json.loads(sys.argv[2])))
