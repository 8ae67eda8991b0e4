"""Seeded tables. Each type has a tame column, of small values that repeat, and a wild one, of its extremes."""

import hashlib
import math
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from random import Random
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

Draw = Callable[[Random], Any]

ROW_COUNTS = (0, 1, 2, 5, 9, 14, 20, 30, 45, 70)
FILES = 3
DAY = 86_400_000_000


@dataclass(frozen=True)
class Kind:
    """A type, or a way to use one. `family` is the placeholder that it fills in a template."""

    name: str
    family: str
    arrow: Any
    tame: Draw
    wild: Draw


def among(*values: Any) -> Draw:
    return lambda rng: rng.choice(values)


def integers(name: str, arrow: Any) -> Kind:
    most = 2 ** (arrow.bit_width - 1) - 1

    def wild(rng: Random) -> int:
        return rng.choice([most, -most - 1, most - 1, most // 2 + 1, -1, 0, 1, rng.randint(-most, most)])

    return Kind(name, "integer", arrow, lambda rng: rng.randint(-4, 12), wild)


def floats(name: str, arrow: Any, most: float, least: float) -> Kind:
    def tame(rng: Random) -> float:
        return rng.choice([rng.randint(-8, 20) / 4, round(rng.gauss(10, 30), 2)])

    def wild(rng: Random) -> float:
        odd = [math.nan, math.inf, -math.inf, most, -most, least, 1e7, 1e-3, 2.0**63]
        return rng.choice(odd if rng.random() < 0.3 else [0.0, -0.0, 0.1, 2.5, rng.gauss(0, 1e9), tame(rng)])

    return Kind(name, "floating", arrow, tame, wild)


def decimals(precision: int, scale: int) -> Kind:
    most = 10**precision - 1

    def tame(rng: Random) -> Decimal:
        return Decimal(f"{rng.randint(-8, 19) * 5 * 10 ** max(0, min(scale - 1, precision - 2))}e-{scale}")

    def wild(rng: Random) -> Decimal:
        unscaled = rng.choice([most, most // 2 + 1, 1, 0, rng.randint(0, most), rng.randint(0, math.isqrt(most))])
        return Decimal(f"{rng.choice([1, 1, -1]) * unscaled}e-{scale}")

    return Kind(f"dec{precision}_{scale}", "decimal", pa.decimal128(precision, scale), tame, wild)


def instants(name: str, arrow: Any) -> Kind:
    def tame(rng: Random) -> int:
        return rng.randint(19_780, 19_795) * DAY + rng.choice([0, DAY // 24 * 10, rng.randrange(DAY)])

    def wild(rng: Random) -> int:
        changes_of_clock = [1_710_064_800_000_000, 1_710_037_800_000_000, 1_730_622_600_000_000]
        ends = [-719_160 * DAY, 2_932_895 * DAY - 1]
        return rng.choice([-1, 0, *changes_of_clock, *ends, rng.randint(-20_000 * DAY, 40_000 * DAY)])

    return Kind(name, "timestamp", arrow, tame, wild)


def nullable(draw: Draw, share: float = 0.2) -> Draw:
    return lambda rng: None if rng.random() < share else draw(rng)


def arrays(item: Kind) -> Kind:
    def several(draw: Draw) -> Draw:
        return lambda rng: [draw(rng) for _ in range(rng.randrange(4))]

    return Kind(f"{item.name}s", "array", pa.list_(item.arrow), several(item.tame), several(nullable(item.wild)))


def structs(**fields: Kind) -> Kind:
    return Kind(
        "struct",
        "struct",
        pa.struct({name: field.arrow for name, field in fields.items()}),
        lambda rng: {name: field.tame(rng) for name, field in fields.items()},
        lambda rng: {name: nullable(field.wild)(rng) for name, field in fields.items()},
    )


def maps(value: Kind) -> Kind:
    def entries(draw: Draw) -> Draw:
        return lambda rng: [(key, draw(rng)) for key in rng.sample("abc", rng.randrange(4))]

    return Kind("map", "map", pa.map_(pa.string(), value.arrow), entries(value.tame), entries(nullable(value.wild)))


INT = integers("int", pa.int32())
DOUBLE = floats("double", pa.float64(), 1.7976931348623157e308, 5e-324)
STRING = Kind(
    "string",
    "string",
    pa.string(),
    among("a", "b", "ab", "Oslo", "a,b,c", "new york"),
    among("", " ", " a b ", "A", "a%_", "Zürich", "straße", "日本語", "😀", "\uff5e", "it's", "x\ny", "a1b22" * 5),
)
KINDS = (
    Kind("boolean", "boolean", pa.bool_(), among(True, False), among(True, True, True, True, False)),
    integers("tinyint", pa.int8()),
    integers("smallint", pa.int16()),
    INT,
    integers("bigint", pa.int64()),
    floats("float", pa.float32(), 3.4028234663852886e38, 1.401298464324817e-45),
    DOUBLE,
    *(decimals(*shape) for shape in [(5, 2), (10, 0), (18, 4), (25, 6), (38, 0), (38, 10), (38, 38)]),
    STRING,
    Kind(
        "numeral",
        "numeral",
        pa.string(),
        among("1", "2", "-3", "10", "007"),
        among("1.5", " 2 ", "+3", "1e2", "-0", ".5", "1d", "NaN", "-inf", "x", "", "true", "2147483648", "9" * 20),
    ),
    Kind(
        "datetext",
        "datetext",
        pa.string(),
        among("2024-02-29", "2023-12-31", "2024-03-10 02:30:00", "1999-01-01 23:59:59.5"),
        among("2024", "2024-1-5", "2023-02-29", " 2024-01-31T10:00Z", "2024-06-01 12:00:00+05:30", "0001-01-03", "x"),
    ),
    Kind("binary", "binary", pa.binary(), among(b"a", b"b", b"ab"), among(b"", b"\0", b"\x7f", b"\xc3\xa9", b"a\0")),
    Kind(
        "date",
        "date",
        pa.date32(),
        lambda rng: rng.randint(19_770, 19_790),
        lambda rng: rng.choice([-719_160, 2_932_894, -141_430, -1, 0, 19_753, 18_628, rng.randint(-20_000, 40_000)]),
    ),
    instants("timestamp", pa.timestamp("us", "UTC")),
    instants("ntz", pa.timestamp("us")),
    arrays(INT),
    arrays(DOUBLE),
    arrays(STRING),
    structs(a=INT, b=STRING, c=DOUBLE),
    maps(INT),
)


@dataclass(frozen=True)
class Table:
    name: str
    rows: Any

    @cached_property
    def digest(self) -> str:
        sink = pa.BufferOutputStream()
        with pa.ipc.new_stream(sink, self.rows.schema) as writer:
            writer.write_table(self.rows)
        return hashlib.sha256(sink.getvalue()).hexdigest()

    def write(self, data: Path) -> None:
        """As several Parquet files of small row groups, so that a small `shard_rows` gives many shards."""
        (data / self.name).mkdir(parents=True)
        size = math.ceil(len(self.rows) / FILES)
        for part in range(FILES):
            pq.write_table(self.rows.slice(part * size, size), data / self.name / f"{part}.parquet", row_group_size=4)


def generate_tables(seed: int) -> list[Table]:
    return [generate_table(Random(f"{seed} table {count}"), count) for count in ROW_COUNTS]


def generate_table(rng: Random, count: int) -> Table:
    def column(draw: Draw, arrow: Any) -> Any:
        return pa.array([draw(rng) for _ in range(count)], arrow)

    columns = {
        "id": pa.array(rng.sample(range(count), count), pa.int32()),
        "k": column(among(0, 1, 1, 2, 3, None), pa.int32()),
        "g": column(among("x", "y", "y", "", None), pa.string()),
    }
    for kind in KINDS:
        for prefix, draw in (("t", kind.tame), ("w", kind.wild)):
            nulls = rng.choice([0, 0, 0, 0.1, 0.1, 0.2, 0.2, 0.3, 0.6, 0.95])
            columns[f"{prefix}_{kind.name}"] = column(nullable(draw, nulls), kind.arrow)
    return Table(f"rows{count}", pa.table(columns))
