"""Real Spark on loopback, answering in the JSON encoding of Tributary's HTTP interface."""

import base64
import logging
import math
import os
import re
import sys
import tempfile
from typing import Any

import numpy as np
import pyarrow as pa
from pyspark.sql import SparkSession

Answer = dict[str, Any]

DEFAULTS = {"spark.sql.ansi.enabled": "false", "spark.sql.session.timeZone": "UTC"}
STATEMENT = re.compile(r"""(?:'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`[^`]*`|[^;])+""", re.S)


def start_spark(master: str = "local[1]") -> SparkSession:
    os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
    os.environ["PYSPARK_PYTHON"] = sys.executable
    logging.disable()
    options = {
        "spark.driver.host": "127.0.0.1",
        "spark.driver.bindAddress": "127.0.0.1",
        "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.log.level": "OFF",
        "spark.sql.shuffle.partitions": "1",
        "spark.sql.adaptive.enabled": "false",
        "spark.sql.catalogImplementation": "in-memory",
        "spark.sql.warehouse.dir": tempfile.mkdtemp(),
    }
    return SparkSession.builder.master(master).config(map={**options, **DEFAULTS}).getOrCreate()


def ask(spark: SparkSession, script: str) -> Answer:
    """The last statement's `columns` and `rows`, or the `error` class and `message` of the first that fails."""
    session = spark.newSession()
    try:
        for statement in filter(str.strip, STATEMENT.findall(script)):
            frame = session.sql(statement)
        columns = [[field.name, field.dataType.simpleString()] for field in frame.schema]
        table = frame.toDF(*(f"c{i}" for i in range(len(columns)))).toArrow()
    except Exception as error:
        named = re.search(r"\[([A-Z_][A-Z_0-9]+)[.\]]", str(error))
        return {"error": named.group(1) if named else "*", "message": str(error).strip().split("\n")[0]}
    rows = [[encode(column[row]) for column in table.columns] for row in range(table.num_rows)]
    return {"columns": columns, "rows": rows}


def encode(scalar: Any) -> Any:
    kind = scalar.type
    if not scalar.is_valid:
        return None
    if pa.types.is_map(kind):
        return [[encode(entry[0]), encode(entry[1])] for entry in scalar.values]
    if pa.types.is_list(kind):
        return [encode(item) for item in scalar.values]
    if pa.types.is_struct(kind):
        return {field.name: encode(scalar[i]) for i, field in enumerate(kind)}
    if pa.types.is_date(kind):
        return str(np.datetime64(scalar.value, "D"))
    if pa.types.is_timestamp(kind):
        return str(np.datetime64(scalar.value, "us")).removesuffix(".000000") + ("Z" if kind.tz else "")
    if pa.types.is_string(kind):
        return scalar.as_buffer().to_pybytes().decode(errors="replace")
    value = scalar.as_py()
    if pa.types.is_binary(kind):
        return base64.b64encode(value).decode()
    if pa.types.is_decimal(kind):
        return f"{value:f}"
    if pa.types.is_integer(kind) and abs(value) >= 2**53:
        return str(value)
    if pa.types.is_floating(kind) and not math.isfinite(value):
        return "NaN" if math.isnan(value) else "Infinity" if value > 0 else "-Infinity"
    return float(str(np.float32(value))) if pa.types.is_float32(kind) else value
