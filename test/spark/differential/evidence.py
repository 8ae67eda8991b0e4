"""What a rule may ask about a query."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from oracle import Answer

from .compare import rows_of
from .queries import Call, Item, Query

Ask = Callable[[Query], Answer]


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

    @property
    def calls(self) -> list[Call]:
        return [item.call for item in self.query.items if item.call]

    def spark_finds(self, error: str) -> bool:
        """Whether Spark fails so on some part of the query by itself."""
        query = self.query
        casts = [f"CAST({argument} AS DOUBLE)" for call in self.calls for argument in call.arguments]
        source = f"FROM {query.table.name}"
        parts = [query.selecting(item.sql) for item in query.items[query.keys :]]
        parts += [replace(query, items=(Item(sql),), clauses=source) for sql in [*query.scalars, *casts]]
        return any(self.spark(part).get("error") == error for part in parts)

    def rewritten(self, old: str, new: str) -> Query:
        items = tuple(replace(item, sql=item.sql.replace(old, new)) for item in self.query.items)
        return replace(self.query, items=items, clauses=self.query.clauses.replace(old, new))
