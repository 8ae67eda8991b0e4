"""Seeded queries. Each depends only on the seed and its number, so one can be run again alone."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from random import Random

from .aggregates import AGGREGATES, Aggregate, Trait
from .scalars import CONTINUOUS, LITERALS, TEMPLATES, TRANSCENDENTAL, UNIONS
from .tables import KINDS, Kind, Table

CHOICE = re.compile(r"\[([^\[\]]*)\]")
PLACEHOLDER = re.compile(r"\{(\w+)\}")
ZONES = ("UTC", "UTC", "UTC", "America/Los_Angeles", "Asia/Kolkata")


@dataclass(frozen=True)
class Call:
    """An aggregate call, in the pieces that a rule needs to ask Spark about it."""

    name: str
    sql: str
    arguments: tuple[str, ...]
    distinct: bool
    filter: str


@dataclass(frozen=True)
class Item:
    sql: str
    traits: Trait = Trait.NONE
    call: Call | None = None


@dataclass(frozen=True)
class Query:
    number: int
    table: Table
    settings: dict[str, str]
    shard_rows: int
    items: tuple[Item, ...]
    clauses: str
    ordered: bool
    keys: int
    """How many of the first items tell the rows apart."""
    scalars: tuple[str, ...]
    """Every expression over rows, at any depth."""

    @property
    def sql(self) -> str:
        return f"SELECT {', '.join(item.sql for item in self.items)} {self.clauses}"

    def selecting(self, sql: str) -> "Query":
        """The same rows, with this as the one column after the keys."""
        return replace(self, items=(*self.items[: self.keys], Item(sql)))


@cache
def sweep(seed: int) -> list[tuple[Aggregate, Kind]]:
    """Every aggregate with every type that it takes, and with a sample of those that it does not."""
    rng = Random(f"{seed} sweep")
    pairs = [(call, kind) for call in AGGREGATES for kind in KINDS if kind.family in call.takes or rng.random() < 0.15]
    return rng.sample(pairs, len(pairs))


def generate_query(seed: int, number: int, tables: Sequence[Table]) -> Query:
    """Even numbers walk through the sweep. Odd ones are free, with deeper expressions."""
    rng = Random(f"{seed} query {number}")
    table = rng.choice([*tables, *tables[3:], *tables[3:]])
    writer = Writer(rng, table.name)
    if number % 2 == 0:
        items, clauses = writer.aggregation(sweep(seed)[number // 2 % len(sweep(seed))])
    else:
        items, clauses = writer.projection() if rng.random() < 0.35 else writer.aggregation(None)
    settings = {
        "spark.sql.ansi.enabled": rng.choice(["false", "true"]),
        "spark.sql.session.timeZone": rng.choice(ZONES),
    }
    shard_rows = rng.choice([1, 8, 1_000_000])
    keys = next((place for place, item in enumerate(items) if item.call), 1)
    return Query(
        number, table, settings, shard_rows, tuple(items), clauses, writer.ordered, keys, tuple(writer.scalars)
    )


class Writer:
    """Writes one query."""

    def __init__(self, rng: Random, table: str) -> None:
        self.rng = rng
        self.table = table
        self.wildness = rng.choice([0.1, 0.5, 0.9])
        self.scalars: list[str] = []
        self.ordered = False

    def chance(self, share: float) -> bool:
        return self.rng.random() < share

    def choose(self, template: str) -> str:
        while CHOICE.search(template):
            template = CHOICE.sub(lambda found: self.rng.choice(found[1].split("|")), template)
        return template

    def fill(self, template: str, make: Callable[[str], str]) -> str:
        def expression(found: re.Match[str]) -> str:
            return make(self.rng.choice(UNIONS.get(found[1], (found[1],))))

        return PLACEHOLDER.sub(expression, self.choose(template))

    def column(self, kind: Kind) -> str:
        return f"{'w' if self.chance(self.wildness) else 't'}_{kind.name}"

    def literal(self, family: str) -> str:
        return self.choose(LITERALS[family])

    def scalar(self, family: str, depth: int) -> str:
        if depth <= 0 or family not in TEMPLATES:
            return self.column(self.rng.choice([kind for kind in KINDS if kind.family == family]))
        return self.apply(self.rng.choice(TEMPLATES[family]), depth)

    def apply(self, template: str, depth: int) -> str:
        """The first operand reads a column, so that Spark folds nothing away."""
        operands: list[str] = []

        def operand(family: str) -> str:
            constant = operands and self.chance(0.35)
            operands.append(self.literal(family) if constant else self.scalar(family, self.rng.randrange(depth)))
            return operands[-1]

        self.scalars.append(sql := self.fill(template, operand))
        return sql

    def condition(self) -> str:
        simple = "[k > 0|k = 1|g <> 'x'|id % 3 > 0|id > 3|id < 0|t_boolean|NOT w_boolean]"
        return self.choose(simple) if self.chance(0.6) else self.scalar("boolean", 2)

    def source(self) -> str:
        rows = self.table
        if self.chance(0.04):
            rows = f"(SELECT * FROM {rows} WHERE id % 2 = 0 UNION ALL SELECT * FROM {rows} WHERE id % 2 = 1)"
        return f"FROM {rows}" + (f" WHERE {self.condition()}" if self.chance(0.2) else "")

    def projection(self) -> tuple[list[Item], str]:
        items = [Item("id")]
        for _ in range(self.rng.randint(1, 3)):
            if self.chance(0.05):
                items.append(Item(self.apply(self.rng.choice(TRANSCENDENTAL), 1), Trait.ROUNDED))
            else:
                family = self.rng.choices(list(TEMPLATES), [len(templates) for templates in TEMPLATES.values()])[0]
                items.append(Item(self.scalar(family, self.rng.randint(1, 3))))
        return items, self.source()

    def aggregation(self, swept: tuple[Aggregate, Kind] | None) -> tuple[list[Item], str]:
        keys = list(dict.fromkeys(self.key(swept is None) for _ in range(self.rng.choice([0, 0, 1, 1, 1, 2, 2, 3]))))
        # Spark takes DISTINCT through a grouping of its own, which loses the order of the rows.
        distinct = self.chance(0.25) and not (swept and Trait.POSITIONAL in swept[0].traits)
        calls = [self.call(swept[0], swept[1].family, self.column(swept[1]), distinct)] if swept else []
        for _ in range(self.rng.randint(0, 1) if swept else self.rng.randint(1, 3)):
            aggregate = self.rng.choice([a for a in AGGREGATES if not (distinct and Trait.POSITIONAL in a.traits)])
            family = self.rng.choice(aggregate.takes)
            calls.append(self.call(aggregate, family, self.scalar(family, self.rng.randint(0, 2)), distinct))
        marks, grouping = self.grouping(keys)
        items = [Item(sql) for sql in [*keys, *marks]]
        having = self.choose(" HAVING [count(*) > 1|max(id) % 2 = 0|sum(t_int) > 5]") if self.chance(0.1) else ""
        return [*items, *calls], f"{self.source()}{grouping}{having}{self.order(len(items))}"

    def key(self, free: bool) -> str:
        if self.chance(0.6):
            return self.rng.choice("kg")
        family = self.rng.choice([kind.family for kind in KINDS if kind.family != "map"])
        return self.scalar(family, self.rng.randint(0, 1) if free else 0)

    def grouping(self, keys: list[str]) -> tuple[list[str], str]:
        """The select items that tell grouping sets apart, and the GROUP BY clause."""
        if not keys:
            return [], ""
        listed = ", ".join(keys)
        if self.chance(0.75):
            ordinals = ", ".join(str(place + 1) for place in range(len(keys)))
            return [], f" GROUP BY {self.rng.choice([listed, listed, ordinals, 'ALL'])}"
        some = ", ".join(f"({', '.join(self.rng.sample(keys, self.rng.randint(0, len(keys))))})" for _ in range(2))
        forms = [f"ROLLUP({listed})", f"CUBE({listed})", f"{listed} WITH ROLLUP", f"GROUPING SETS (({listed}), {some})"]
        forms += [f"{keys[0]}, CUBE({', '.join(keys[1:])})"] if len(keys) > 1 else []
        marks = ["grouping_id()", *([f"grouping({self.rng.choice(keys)})"] if self.chance(0.3) else [])]
        return marks, f" GROUP BY {self.rng.choice(forms)}"

    def order(self, keys: int) -> str:
        self.ordered = keys > 0 and self.chance(0.25)
        if not self.ordered:
            return ""
        order = ", ".join(f"{place + 1}[| DESC][|| NULLS FIRST| NULLS LAST]" for place in range(keys))
        return self.choose(f" ORDER BY {order}[|| LIMIT 3| LIMIT 4 OFFSET 1]")

    def call(self, aggregate: Aggregate, family: str, argument: str, may_be_distinct: bool) -> Item:
        written = self.fill(aggregate.template, lambda other: self.scalar(other, 0))
        name, _, rest = written.partition("(")
        arguments = tuple(text.replace("{}", argument) for text in rest.removesuffix(")").split(", ", 1))
        sql = written.replace("{}", argument)
        distinct = (
            may_be_distinct and Trait.NO_DISTINCT not in aggregate.traits and "(*)" not in sql and self.chance(0.7)
        )
        if distinct:
            sql = sql.replace("(", "(DISTINCT ", 1)
        where = f" FILTER (WHERE {self.condition()})" if self.chance(0.2) else ""
        sql = re.sub(r"( (IGNORE|RESPECT) NULLS)?$", lambda nulls: where + nulls[0], sql, count=1)
        call = Call(name, sql, arguments, distinct, where)
        gives, traits = result_of(aggregate, family)
        around = self.around(call.sql, gives, traits) if self.chance(0.25) else call.sql
        return Item(around + (f" AS a{self.rng.randrange(1000)}" if self.chance(0.15) else ""), traits, call)

    def around(self, call: str, family: str, traits: Trait) -> str:
        if Trait.LOOSE in traits:
            return call
        if Trait.UNORDERED in traits:
            return f"{self.rng.choice(['size', 'sort_array'])}({call})"
        if Trait.ROUNDED in traits:
            return self.rng.choice(CONTINUOUS).format(call)
        names = "|".join([family, *(union for union, families in UNIONS.items() if family in families)])
        slot = re.compile(rf"\{{({names})\}}")
        templates = [self.choose(template) for templates in TEMPLATES.values() for template in templates]
        fitting = [
            template for template in templates if slot.search(template) and not re.search(r"\b(k|[tw]_\w+)\b", template)
        ]
        if not fitting:
            return call
        return self.fill(slot.sub("{}", self.rng.choice(fitting), 1), self.literal).replace("{}", call)


def result_of(aggregate: Aggregate, family: str) -> tuple[str, Trait]:
    if aggregate.gives not in ("total", "mean"):
        return family if aggregate.gives == "same" else aggregate.gives, aggregate.traits
    exact = family == "decimal" or (family == "integer" and aggregate.gives == "total")
    return (family, Trait.NONE) if exact else ("floating", Trait.ROUNDED)
