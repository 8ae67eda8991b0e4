"""The differences that have an explanation. A rule's docstring is its reason, and its body checks that it applies."""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from oracle import Answer

from .aggregates import Trait
from .compare import TOLERANCE, Cell, Difference, Failure, canonical, rows_of
from .exact import exact
from .queries import Call, Item, Query

Ask = Callable[[Query], Answer]

CANCELLED = 1e-13
"""The rounding error allowed, as a share of the terms that cancel."""


@dataclass(frozen=True)
class Evidence:
    """Lets a rule ask either side more about a query."""

    query: Query
    ours: Ask
    spark: Ask

    def cell(self, ask: Ask, row: int, sql: str) -> Any:
        return rows_of(self.query, ask(self.query.selecting(sql)))[row][-1]

    def inputs(self, row: int, call: Call, expression: str) -> list[Any]:
        """The values of the expression in the rows that the call sees, by Spark."""
        sql = f"collect_list({'DISTINCT ' * call.distinct}{expression}){call.filter}"
        return list(self.cell(self.spark, row, sql))

    def numbers(self, row: int, call: Call) -> list[list[float]]:
        doubles = ", ".join(f"try_cast({argument} AS DOUBLE)" for argument in call.arguments)
        return [
            list(map(float, values)) for values in self.inputs(row, call, f"array({doubles})") if None not in values
        ]


def spark_finds(error: str, evidence: Evidence) -> bool:
    """Whether Spark fails so on some part of the query by itself."""
    query = evidence.query
    parts = [query.selecting(item.sql) for item in query.items[query.keys :]]
    parts += [replace(query, items=(Item(sql),), clauses=f"FROM {query.table.name}") for sql in query.scalars]
    return any(evidence.spark(part).get("error") == error for part in parts)


def several_faults(failure: Failure, evidence: Evidence) -> bool:
    """The query has several faults, and Spark meets another first. Given our fault alone, it names it as we do."""
    return "error" in failure.ours and "error" in failure.spark and spark_finds(failure.ours["error"], evidence)


def spark_crashes(failure: Failure, _: Evidence) -> bool:
    """Spark fails with a ClassCastException on listagg WITHIN GROUP beside a DISTINCT aggregate. We answer."""
    crash = "cannot be cast to class org.apache.spark.sql.catalyst.expressions.SortOrder"
    return "error" not in failure.ours and crash in failure.spark["message"]


def tie_in_mode(cell: Cell, call: Call, evidence: Evidence) -> bool:
    """Spark breaks a tie in mode(x) by the order of its hash table. Our answer is one of the most frequent."""
    if call.name != "mode" or Trait.LOOSE not in cell.item.traits:
        return False
    counts = Counter(canonical(value) for value in evidence.inputs(cell.row, call, call.arguments[0]))
    return counts[canonical(cell.ours)] == max(counts.values(), default=None)


def distinct_count_sketch(cell: Cell, call: Call, evidence: Evidence) -> bool:
    """approx_count_distinct is another sketch than Spark's. Ours is within three standard errors of the true count."""
    if call.name != "approx_count_distinct":
        return False
    count = evidence.cell(evidence.spark, cell.row, f"count(DISTINCT {call.arguments[0]}){call.filter}")
    error = float(call.arguments[1]) if len(call.arguments) > 1 else 0.05
    return bool(abs(cell.ours - count) <= math.ceil(3 * error * count))


def judge(cell: Cell, call: Call, evidence: Evidence) -> tuple[float, float, float] | None:
    """For a rounded statistic of finite numbers: our answer, the true one, and the size of the terms that cancel."""
    if Trait.ROUNDED not in cell.item.traits:
        return None
    rows = evidence.numbers(cell.row, call)
    ours = evidence.cell(evidence.ours, cell.row, call.sql)
    truth = exact(call.name, rows) if all(math.isfinite(value) for row in rows for value in row) else None
    return (float(ours), *truth) if truth and ours is not None else None


def spark_loses_digits(cell: Cell, call: Call, evidence: Evidence) -> bool:
    """Spark's answer is spoilt by rounding or overflow in its order of operations. Ours matches exact arithmetic."""
    judged = judge(cell, call, evidence)
    return judged is not None and math.isclose(judged[0], judged[1], rel_tol=TOLERANCE)


def cancellation(cell: Cell, call: Call, evidence: Evidence) -> bool:
    """Large terms cancel, so the rest follows the order of additions. Ours is off by under 1e-13 of those terms."""
    judged = judge(cell, call, evidence)
    return judged is not None and abs(judged[0] - judged[1]) <= CANCELLED * judged[2] < math.inf


FAILURE_RULES = [several_faults, spark_crashes]
CELL_RULES = [tie_in_mode, distinct_count_sketch, spark_loses_digits, cancellation]


def explain(difference: Difference, evidence: Evidence) -> Callable[..., bool] | None:
    if isinstance(difference, Failure) and difference.ours.get("status") != 500:
        return next((rule for rule in FAILURE_RULES if rule(difference, evidence)), None)
    if isinstance(difference, Cell) and (call := difference.item.call):
        return next((rule for rule in CELL_RULES if rule(difference, call, evidence)), None)
    return None
