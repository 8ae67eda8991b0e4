"""Spark's answers, kept on disk by query, settings and data. The JVM starts only for an answer that is missing."""

import hashlib
import json
import sqlite3
from functools import cached_property
from pathlib import Path

import pyspark
from oracle import Answer, answer, start_spark, with_bloom_filters
from pyspark.sql import SparkSession
from pyspark.sql.pandas.types import from_arrow_schema

from .queries import Query

OPTIONS = {
    "spark.sql.codegen.wholeStage": "false",
    "spark.sql.codegen.factoryMode": "NO_CODEGEN",
    "spark.sql.constraintPropagation.enabled": "false",
    # The radix sort moves rows with NULL keys, and `first` and `last` would follow it.
    "spark.sql.sort.enableRadixSort": "false",
    "spark.buffer.pageSize": "64k",
}


class Reference:
    def __init__(self, file: Path) -> None:
        file.parent.mkdir(exist_ok=True)
        self.store = sqlite3.connect(file, timeout=60, isolation_level=None)
        self.store.execute("PRAGMA synchronous = OFF")
        self.store.execute("CREATE TABLE IF NOT EXISTS answers (key TEXT PRIMARY KEY, answer TEXT)")
        self.views: dict[str, str] = {}

    @cached_property
    def spark(self) -> SparkSession:
        return with_bloom_filters(start_spark(options=OPTIONS))

    def ask(self, query: Query) -> Answer:
        question = [pyspark.__version__, OPTIONS, query.table.digest, query.settings, query.sql]
        key = hashlib.sha256(json.dumps(question).encode()).hexdigest()
        kept = self.store.execute("SELECT answer FROM answers WHERE key = ?", [key]).fetchone()
        text = kept[0] if kept else json.dumps(self.compute(query))
        if not kept:
            self.store.execute("INSERT OR REPLACE INTO answers VALUES (?, ?)", [key, text])
        found: Answer = json.loads(text)
        return found

    def compute(self, query: Query) -> Answer:
        table = query.table
        if self.views.get(table.name) != table.digest:
            # PySpark takes a timestamp without a zone through the session's.
            self.spark.conf.set("spark.sql.session.timeZone", "UTC")
            schema = from_arrow_schema(table.rows.schema, prefer_timestamp_ntz=True)
            # One partition needs no shuffle, and keeps the rows in order.
            self.spark.createDataFrame(table.rows, schema).coalesce(1).createOrReplaceTempView(table.name)
            self.views[table.name] = table.digest
        for key, value in query.settings.items():
            self.spark.conf.set(key, value)
        found = answer(self.spark, [query.sql])
        # Raises if the error was the JVM's death, which must not be kept as an answer.
        self.spark.conf.get("spark.master")
        return found
