"""Where two answers differ."""

import json
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from oracle import Answer

from .aggregates import Trait
from .queries import Item, Query

TOLERANCE = 1e-9
"""Relative, and only for results of floating-point arithmetic over many rows. All else must have the same bits."""


@dataclass(frozen=True)
class Difference:
    what: str
    ours: Any
    spark: Any


@dataclass(frozen=True)
class Failure(Difference):
    """One side fails, or they fail differently. `ours` and `spark` are whole answers."""


@dataclass(frozen=True)
class Cell(Difference):
    row: int
    item: Item


def differences(query: Query, ours: Answer, spark: Answer) -> Iterator[Difference]:
    if "error" in ours or "error" in spark:
        if ours.get("error") != spark.get("error") or ours.get("status") == 500:
            yield Failure("outcome", ours, spark)
        return
    for mine, theirs in zip(ours["columns"], spark["columns"], strict=True):
        if mine != theirs:
            yield Difference("column", mine, theirs)
    our_rows, spark_rows = rows_of(query, ours), rows_of(query, spark)
    our_keys, spark_keys = ([row[: query.keys] for row in rows] for rows in (our_rows, spark_rows))
    if canonical(our_keys) != canonical(spark_keys):
        yield Difference("keys", our_keys, spark_keys)
        return
    for row, cells in enumerate(zip(our_rows, spark_rows, strict=True)):
        for item, mine, theirs in zip(query.items, *cells, strict=True):
            if not agree(mine, theirs, item.traits):
                yield Cell(f"{item.sql} at {canonical(our_keys[row])}", mine, theirs, row, item)


def rows_of(query: Query, answer: Answer) -> list[list[Any]]:
    kinds = [kind for _, kind in answer["columns"]]
    rows = [list(map(as_type, kinds, row)) for row in answer["rows"]]
    return rows if query.ordered else sorted(rows, key=lambda row: canonical(row[: query.keys]))


def as_type(kind: str, value: Any) -> Any:
    """A FLOAT has several spellings, such as 1e-45 and 1.4e-45."""
    if "float" not in kind or "double" in kind:
        return value
    return json.loads(json.dumps(value), parse_float=lambda text: float(str(np.float32(text))))


def agree(ours: Any, spark: Any, traits: Trait) -> bool:
    if Trait.ROUNDED in traits and is_number(ours) and is_number(spark):
        return math.isclose(ours, spark, rel_tol=TOLERANCE)
    if Trait.UNORDERED in traits and isinstance(ours, list) and isinstance(spark, list):
        return sorted(map(canonical, ours)) == sorted(map(canonical, spark))
    return canonical(ours) == canonical(spark)


def is_number(value: Any) -> bool:
    return type(value) in (int, float)


def canonical(value: Any) -> str:
    """JSON in which 2 and 2.0 are the same, and 0.0 and -0.0 are not. Integers past 2^53 come as strings."""
    return json.dumps(json.loads(json.dumps(value), parse_int=float), ensure_ascii=False)
