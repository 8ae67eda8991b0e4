"""Parquet and Arrow files from pyarrow and Spark, and what pyarrow, DuckDB and Spark read from such files.

    columnar_files.py write FOLDER ROWS   Writes the files, and expected.json with the values that went into them.
    columnar_files.py read FILE...        Prints, as JSON, what each reads from these .parquet and .arrows files.

packages/formats/test/columnar/fixtures was written with 12 rows.
"""

import json
import random
import shutil
import sys
import tempfile
from collections.abc import Callable
from decimal import Decimal
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
from oracle import ask, encode, start_spark
from pyspark.sql.pandas.types import from_arrow_type

rng = random.Random(1)
Make = Callable[[], Any]


def maybe(make: Make) -> Make:
    return lambda: None if rng.random() < 0.2 else make()


def between(low: int, high: int, factor: int = 1) -> Make:
    return lambda: factor * rng.choice([low, high, rng.randint(low, high), rng.randint(low, high)])


def signed(bits: int) -> Make:
    return between(-(2 ** (bits - 1)), 2 ** (bits - 1) - 1)


def decimal(precision: int, scale: int) -> tuple[Any, Make]:
    unscaled = between(1 - 10**precision, 10**precision - 1)
    return pa.decimal128(precision, scale), lambda: Decimal(f"{unscaled()}e-{scale}")


def text() -> str:
    return rng.choice(["", "a", "Zürich", "a prefix that is shared ", "日本語"]) + "x" * rng.randrange(3)


def several(make: Make) -> Make:
    return lambda: [make() for _ in range(rng.randrange(4))]


def pairs() -> list[tuple[str, Any]]:
    return [(key, maybe(several(maybe(signed(8))))()) for key in rng.sample("abcd", rng.randrange(4))]


POINT = pa.struct([("x", pa.int32()), ("tags", pa.list_(pa.string()))])
# Whole seconds from 1906, as Spark's legacy calendar is refused for earlier instants.
SECONDS = between(-2 * 10**9, 4 * 10**9, 10**6)

COLUMNS: dict[str, tuple[Any, Make]] = {
    "flag": (pa.bool_(), lambda: rng.random() < 0.5),
    "tiny": (pa.int8(), signed(8)),
    "small": (pa.int16(), signed(16)),
    "int": (pa.int32(), signed(32)),
    "big": (pa.int64(), signed(64)),
    "float": (pa.float32(), lambda: rng.choice([float("nan"), rng.randrange(-999, 999) / 8])),
    "double": (pa.float64(), lambda: rng.choice([float("inf"), rng.gauss(0, 1e9)])),
    "cents": decimal(9, 2),
    "money": decimal(18, 4),
    "huge": decimal(38, 10),
    "text": (pa.string(), text),
    "bytes": (pa.binary(), lambda: rng.randbytes(3)),
    # The years 1 to 1582, and 1583 to 9999: the ten days between the calendars do not exist in the legacy one.
    "day": (pa.date32(), lambda: rng.choice([between(-719162, -141438), between(-141427, 2932896)])()),
    "instant": (pa.timestamp("us", "UTC"), SECONDS),
    "local": (pa.timestamp("us"), SECONDS),
    "lists": (pa.list_(pa.list_(pa.int64())), several(maybe(several(maybe(signed(64)))))),
    "points": (pa.list_(POINT), several(maybe(lambda: {"x": maybe(signed(8))(), "tags": maybe(several(text))()}))),
    "map": (pa.map_(pa.string(), pa.list_(pa.int32())), pairs),
}

UNSIGNED: dict[str, tuple[Any, Make]] = {
    "u8": (pa.int16(), between(0, 2**8 - 1)),
    "u16": (pa.int32(), between(0, 2**16 - 1)),
    "u32": (pa.int64(), between(0, 2**32 - 1)),
    "u64": (pa.decimal128(20, 0), between(0, 2**64 - 1)),
}

ENCODINGS = {
    "flag": "RLE",
    **dict.fromkeys(["tiny", "int", "big", "cents", "instant"], "DELTA_BINARY_PACKED"),
    **dict.fromkeys(["float", "double", "small", "money"], "BYTE_STREAM_SPLIT"),
    **dict.fromkeys(["text", "huge"], "DELTA_BYTE_ARRAY"),
    "bytes": "DELTA_LENGTH_BYTE_ARRAY",
}


def make_table(columns: dict[str, tuple[Any, Make]], rows: int) -> Any:
    return pa.table({name: pa.array([maybe(make)() for _ in range(rows)], t) for name, (t, make) in columns.items()})


def retyped(table: Any, **types: Any) -> Any:
    """The same values in other Arrow types."""
    for name, kind in types.items():
        column = table[name].combine_chunks()
        column = kind(column) if callable(kind) else column.cast(kind)
        table = table.set_column(table.schema.get_field_index(name), name, column)
    return table


def described(table: Any) -> dict[str, Any]:
    return {
        "columns": [[f.name, from_arrow_type(f.type, prefer_timestamp_ntz=True).simpleString()] for f in table.schema],
        "rows": [[encode(column[row]) for column in table.columns] for row in range(table.num_rows)],
    }


def write_parquet(folder: Path, table: Any) -> None:
    def write(name: str, data: Any = table, **options: Any) -> None:
        pq.write_table(data, folder / f"all.{name}.parquet", store_schema=False, write_statistics=False, **options)

    tiny_pages = {"data_page_size": 1, "write_batch_size": max(5, table.num_rows // 7)}
    other_units = retyped(table, instant=pa.timestamp("ms", "UTC"), local=pa.timestamp("ns"), bytes=pa.binary(3))
    write("pages", compression="zstd", dictionary_pagesize_limit=1, write_page_checksum=True, **tiny_pages)
    write("units", other_units, compression="lz4", data_page_version="2.0")
    options = {"use_dictionary": False, "column_encoding": ENCODINGS, "store_decimal_as_integer": True}
    write("encodings", compression="brotli", data_page_version="2.0", **options)


def write_ipc(path: Path, table: Any, batch: Callable[[Any], Any] = lambda part: part, **options: Any) -> None:
    """Writes the table in two halves, each passed through `batch`."""
    half = table.num_rows // 2
    parts = [batch(table.slice(0, half)), batch(table.slice(half))]
    new = pa.ipc.new_file if path.suffix == ".arrow" else pa.ipc.new_stream
    with new(path, parts[0].schema, options=pa.ipc.IpcWriteOptions(**options)) as writer:
        for part in parts:
            writer.write_table(part)


def write_arrow(folder: Path, table: Any) -> None:
    def encoded(part: Any) -> Any:
        return retyped(part, **dict.fromkeys(["text", "big"], lambda column: column.dictionary_encode()))

    def with_deltas(part: Any) -> Any:
        words = table["text"].combine_chunks().unique()
        codes = pc.index_in(part["text"], words).combine_chunks().cast(pa.uint8())
        used = words[: pc.max(codes).as_py() + 1]
        return retyped(part, text=lambda _: pa.DictionaryArray.from_arrays(codes, used))

    large = retyped(
        table,
        text=pa.large_string(),
        bytes=pa.binary(3),
        lists=pa.large_list(pa.list_(pa.int64())),
        cents=pa.decimal32(9, 2),
        money=pa.decimal64(18, 4),
        huge=pa.decimal256(38, 10),
        day=pa.date64(),
        instant=pa.timestamp("s", "Asia/Tokyo"),
        local=pa.timestamp("ns"),
    )
    views = retyped(
        table,
        text=pa.string_view(),
        bytes=pa.binary_view(),
        lists=lambda column: pa.array(column.to_pylist(), pa.list_view(pa.large_list_view(pa.int64()))),
        flag=pc.run_end_encode,
    )
    write_ipc(folder / "all.large.arrow", large, compression="lz4")
    write_ipc(folder / "all.views.arrow", views)
    write_ipc(folder / "all.replaced.arrows", table, encoded, compression="zstd")
    write_ipc(folder / "all.deltas.arrows", table, with_deltas, emit_dictionary_deltas=True, use_legacy_format=True)


def write_unsigned(folder: Path, table: Any) -> None:
    """With columns between them whose types Spark lacks."""
    data = retyped(table, u8=pa.uint8(), u16=pa.uint16(), u32=pa.uint32(), u64=pa.uint64())
    data = data.add_column(1, "lacked_time", pa.array([1] * len(data), pa.time32("ms")))
    data = data.add_column(3, "lacked_list", pa.array([[1.0]] * len(data)).cast(pa.list_(pa.float16())))
    pq.write_table(data, folder / "unsigned.parquet", store_schema=False)
    union = pa.UnionArray.from_sparse(pa.array([0] * len(data), pa.int8()), [data["u8"].combine_chunks()])
    write_ipc(folder / "unsigned.arrow", data.add_column(0, "lacked_union", union))


def write_spark(folder: Path, table: Any) -> None:
    spark = start_spark()
    scratch = Path(tempfile.mkdtemp())
    pq.write_table(table, scratch / "source.parquet")

    def write(name: str, frame: Any, **options: str) -> None:
        frame.coalesce(1).write.options(**options).parquet(str(scratch / name))
        shutil.copy(next((scratch / name).glob("*.parquet")), folder / name)

    source = spark.read.parquet(str(scratch / "source.parquet"))
    write("all.spark.parquet", source)
    write("all.spark-v2.parquet", source, **{"compression": "gzip", "parquet.writer.version": "v2"})
    spark.conf.set("spark.sql.parquet.writeLegacyFormat", "true")
    spark.conf.set("spark.sql.parquet.datetimeRebaseModeInWrite", "LEGACY")
    spark.conf.set("spark.sql.parquet.int96RebaseModeInWrite", "LEGACY")
    write("all.spark-legacy.parquet", source, compression="lz4")
    write("ancient.parquet", spark.sql("SELECT TIMESTAMP '1500-01-01 00:00:00' AS instant"))
    shutil.rmtree(scratch)


def write_all(folder: Path, rows: int) -> None:
    table, unsigned = make_table(COLUMNS, rows), make_table(UNSIGNED, rows)
    write_parquet(folder, table)
    write_arrow(folder, table)
    write_unsigned(folder, unsigned)
    write_spark(folder, table)
    (folder / "expected.json").write_text(json.dumps({"all": described(table), "unsigned": described(unsigned)}) + "\n")


def read_back(spark: Any, path: str) -> dict[str, Any]:
    """DuckDB and Spark take an Arrow stream through pyarrow."""
    duck = duckdb.connect(config={"autoinstall_known_extensions": False})
    if path.endswith(".parquet"):
        table = pq.read_table(path, page_checksum_verification=True)
        relation, frame = duck.read_parquet(path), spark.read.parquet(path)
    else:
        table = pa.ipc.open_stream(path).read_all()
        relation, frame = duck.from_arrow(pa.ipc.open_stream(path)), spark.createDataFrame(table)
    table.validate(full=True)
    frame.createOrReplaceGlobalTempView("result")
    by_spark = ask(spark, "SELECT * FROM global_temp.result")
    return {"pyarrow": described(table), "duckdb": described(relation.to_arrow_table()), "spark": by_spark}


if __name__ == "__main__":
    if sys.argv[1] == "write":
        write_all(Path(sys.argv[2]), int(sys.argv[3]))
    else:
        session = start_spark()
        session.conf.set("spark.sql.timestampType", "TIMESTAMP_NTZ")
        print(json.dumps([read_back(session, path) for path in sys.argv[2:]]))
