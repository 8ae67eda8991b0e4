"""Real Spark on loopback, answering in the JSON encoding of Tributary's HTTP interface."""

import base64
import logging
import math
import os
import re
import sys
import tempfile
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pyarrow as pa
from pyspark.sql import SparkSession

Answer = dict[str, Any]

DEFAULTS = {"spark.sql.ansi.enabled": "false", "spark.sql.session.timeZone": "UTC"}
EXPRESSIONS = "org.apache.spark.sql.catalyst.expressions"
BLOOM_FILTERS = {"bloom_filter_agg": "aggregate.BloomFilterAggregate", "might_contain": "BloomFilterMightContain"}
STATEMENT = re.compile(r"""(?:'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`[^`]*`|[^;])+""", re.S)


def start_spark(master: str = "local[1]", options: Mapping[str, str] | None = None) -> SparkSession:
    os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
    os.environ["PYSPARK_PYTHON"] = sys.executable
    logging.disable()
    base = {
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
    return SparkSession.builder.master(master).config(map={**base, **DEFAULTS, **(options or {})}).getOrCreate()


def with_bloom_filters(session: SparkSession) -> SparkSession:
    """Gives SQL names to Spark's own bloom filter expressions, which only its optimizer calls."""
    jvm: Any = session._jvm
    catalyst = jvm.org.apache.spark.sql.catalyst
    registry = session._jsparkSession.sessionState().functionRegistry()
    for name, expression in BLOOM_FILTERS.items():
        tag = jvm.scala.reflect.ClassTag.apply(jvm.java.lang.Class.forName(f"{EXPRESSIONS}.{expression}"))
        built = catalyst.analysis.FunctionRegistryBase.build(name, jvm.scala.Option.empty(), tag)
        registry.createOrReplaceTempFunction(name, built._2(), "scala_udf")
    return session


def ask(spark: SparkSession, script: str) -> Answer:
    """Runs a script in a session of its own."""
    return answer(with_bloom_filters(spark.newSession()), filter(str.strip, STATEMENT.findall(script)))


def answer(session: SparkSession, statements: Iterable[str]) -> Answer:
    """The last statement's `columns` and `rows`, or the `error` class and `message` of the first that fails."""
    try:
        for statement in statements:
            frame: Any = session.sql(statement)
        columns = [[field.name, field.dataType.simpleString()] for field in frame.schema]
        # `toArrow` would refuse a NULL struct with a field that is never NULL.
        batches = frame._collect_as_arrow()
    except Exception as error:
        named = re.search(r"\[([A-Z_][A-Z_0-9]+)[.\]]", str(error))
        message = str(error).strip().split("Caused by: ")[-1].split("\n")[0]
        return {"error": named.group(1) if named else "*", "message": message}
    rows = [[encode(cell) for cell in row] for batch in batches for row in zip(*batch.columns, strict=True)]
    return {"columns": columns, "rows": rows}


def signed_year(text: str) -> str:
    """ISO 8601, as Spark, puts a plus before a year of more than four digits."""
    return f"+{text}" if re.match(r"\d{5}", text) else text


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
        return signed_year(str(np.datetime64(scalar.value, "D")))
    if pa.types.is_timestamp(kind):
        return signed_year(str(np.datetime64(scalar.value, "us"))).removesuffix(".000000") + ("Z" if kind.tz else "")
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
