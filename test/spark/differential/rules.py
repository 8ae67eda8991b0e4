"""The differences that have an explanation. A rule's docstring is its reason, and its body checks that it applies."""

import math
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate
from typing import Any

from .aggregates import Trait
from .compare import TOLERANCE, Cell, Difference, Failure, canonical, differences, rows_of
from .evidence import Evidence
from .exact import exact
from .queries import Call, Query

HUGE_LITERAL = "12345678901234567890.12"
DECIMAL_TOTALS = ("sum", "try_sum", "avg", "mean", "try_avg", "regr_avgx", "regr_avgy")
OVERFLOWS = {"ARITHMETIC_OVERFLOW", "NUMERIC_VALUE_OUT_OF_RANGE"}

CANCELLED = 1e-13
"""The rounding error allowed, as a share of the terms that cancel."""


def several_faults(failure: Failure, evidence: Evidence) -> bool:
    """The query has several faults, and Spark meets another first. Given our fault alone, it names it as we do."""
    return "error" in failure.ours and "error" in failure.spark and evidence.spark_finds(failure.ours["error"])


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


def spark_skips_an_operand(failure: Failure, evidence: Evidence) -> bool:
    """An operand fails under ANSI in a row where Spark does not need it. Asked for that operand, Spark fails too."""
    return "error" in failure.ours and "error" not in failure.spark and evidence.spark_finds(failure.ours["error"])


def spark_reads_filtered_rows(failure: Failure, evidence: Evidence) -> bool:
    """With DISTINCT, Spark casts an argument before its FILTER, and fails there. Without DISTINCT it answers."""
    applies = "error" not in failure.ours and any(call.distinct and call.filter for call in evidence.calls)
    return applies and "error" not in evidence.spark(evidence.rewritten("(DISTINCT ", "("))


def spark_tries_time(failure: Failure, _: Evidence) -> bool:
    """Both refuse a percentile of dates. Under ANSI, Spark blames the type TIME, which it tries to cast them to."""
    return (failure.ours.get("error"), failure.spark.get("error")) == ("DATATYPE_MISMATCH", "UNSUPPORTED_TIME_TYPE")


def exact_order_statistic(cell: Cell, call: Call, evidence: Evidence) -> bool:
    """percentile_approx keeps doubles, and Spark's misplaces NaN. As a double, ours is the value at the exact rank."""
    if call.name not in ("percentile_approx", "approx_percentile"):
        return False
    argument, percentages = call.arguments
    number = f"CAST({argument} AS DOUBLE)" if argument.endswith("_numeral") else argument
    sql = f"sort_array(collect_list({'DISTINCT ' * call.distinct}{number}){call.filter})"
    values = evidence.cell(evidence.spark, cell.row, sql)
    picks = [values[max(math.ceil(float(p) * len(values)), 1) - 1] for p in re.findall(r"[\d.]+", percentages)]
    ours = cell.ours if percentages.startswith("array") else [cell.ours]
    return all(map(same_double, ours, picks))


def same_double(ours: Any, truth: Any) -> bool:
    """A DECIMAL may be off in a double's last bit."""
    is_decimal = all(isinstance(value, str) and re.fullmatch(r"-?[\d.]+", value) for value in (ours, truth))
    return (
        math.isclose(float(ours), float(truth), rel_tol=2**-51) if is_decimal else canonical(ours) == canonical(truth)
    )


def infinite_pair(cell: Cell, call: Call, evidence: Evidence) -> bool:
    """A covariance of values that are infinite, or all but, overflows: to NaN here, and to an infinity in Spark."""
    if call.name not in ("covar_pop", "covar_samp", "regr_sxy") or cell.ours != "NaN":
        return False
    rows = evidence.numbers(cell.row, call)
    return cell.spark in ("Infinity", "-Infinity") and any(abs(value) > 1e300 for row in rows for value in row)


def running_totals(call: Call, evidence: Evidence) -> list[tuple[list[Fraction], Fraction]]:
    """For each group of a sum or mean of 38-digit decimals: its running totals, and their limit."""
    if call.name not in DECIMAL_TOTALS:
        return []
    argument = call.arguments[call.name == "regr_avgx"]
    sql = f"collect_list({'DISTINCT ' * call.distinct}{argument}){call.filter}"
    query = evidence.query.selecting(sql)
    answer = evidence.spark(query)
    scale = "error" not in answer and re.fullmatch(r"array<decimal\(38,(\d+)\)>", answer["columns"][-1][1])
    if not scale:
        return []
    limit = Fraction(10) ** (38 - int(scale[1]))
    return [(list(accumulate(map(Fraction, row[-1]))), limit) for row in rows_of(query, answer)]


def decimal_total_overflows(failure: Failure, evidence: Evidence) -> bool:
    """A running total of decimals leaves its range. Whether Spark notices, and what it says, depends on its plan."""
    errors = {side["error"] for side in (failure.ours, failure.spark) if "error" in side}
    every_group = replace(evidence.query, clauses=evidence.query.clauses.partition(" HAVING ")[0])
    groups = [group for call in evidence.calls for group in running_totals(call, replace(evidence, query=every_group))]
    return errors <= OVERFLOWS and any(abs(total) >= limit for totals, limit in groups for total in totals)


def decimal_total_decides(cell: Cell, call: Call, evidence: Evidence) -> bool:
    """The same, without an error. Ours is exact if the final total is in range, and NULL if it is not."""
    groups = running_totals(call, evidence)
    if not groups or all(abs(total) < groups[cell.row][1] for total in groups[cell.row][0]):
        return False
    totals, limit = groups[cell.row]
    ours = evidence.cell(evidence.ours, cell.row, call.sql)
    if abs(totals[-1]) >= limit or ours is None:
        return abs(totals[-1]) >= limit and ours is None
    truth = totals[-1] if call.name.endswith("sum") else totals[-1] / len(totals)
    return abs(Fraction(ours) - truth) <= Fraction(1, 2 * 10 ** len(ours.partition(".")[2]))


def agrees(query: Query, evidence: Evidence) -> bool:
    """Whether this other form of the query has no unexplained difference."""
    found = differences(query, evidence.ours(query), evidence.spark(query))
    return query != evidence.query and all(explain(one, replace(evidence, query=query)) for one in found)


def spark_rounds_signs(evidence: Evidence) -> bool:
    """Spark's `-x` and `abs(x)` round a decimal to 34 digits. Without the rows that have more, the answers agree."""
    query = evidence.query
    signed = " ".join(sql for sql in query.scalars if sql.startswith(("- (", "abs(")))
    columns = sorted(set(re.findall(r"w_dec38_\d+", signed)))
    digits = "coalesce(length(regexp_replace(replace(CAST({} AS STRING), '.'), '^[-0]+|0+$', '')), 0) <= 34"
    short = " AND ".join(digits.format(column) for column in columns)
    source = f"FROM {query.table.name}"
    if not columns or short in query.clauses:
        return False
    return agrees(evidence.rewritten(source, f"FROM (SELECT * {source} WHERE {short})"), evidence)


def spark_folds_a_bound(evidence: Evidence) -> bool:
    """Spark takes even a NULL integer to be below a literal past BIGINT. With the literal in a cast, it agrees."""
    cast = f"CAST({HUGE_LITERAL} AS DECIMAL(22, 2))"
    if cast in evidence.query.sql:
        return False
    query = evidence.rewritten(HUGE_LITERAL, cast)
    return evidence.ours(query).get("rows") == evidence.ours(evidence.query).get("rows") and agrees(query, evidence)


FAILURE_RULES = [
    several_faults,
    spark_crashes,
    spark_skips_an_operand,
    spark_reads_filtered_rows,
    spark_tries_time,
    decimal_total_overflows,
]
CELL_RULES = [
    tie_in_mode,
    distinct_count_sketch,
    spark_loses_digits,
    cancellation,
    exact_order_statistic,
    infinite_pair,
    decimal_total_decides,
]
QUERY_RULES = [spark_rounds_signs, spark_folds_a_bound]


def explain(difference: Difference, evidence: Evidence) -> Callable[..., bool] | None:
    found: Callable[..., bool] | None = None
    if difference.what == "column" or (isinstance(difference, Failure) and difference.ours.get("status") == 500):
        return None
    if isinstance(difference, Failure):
        found = next((rule for rule in FAILURE_RULES if rule(difference, evidence)), None)
    if isinstance(difference, Cell) and (call := difference.item.call):
        found = next((rule for rule in CELL_RULES if rule(difference, call, evidence)), None)
    return found or next((rule for rule in QUERY_RULES if rule(evidence)), None)
