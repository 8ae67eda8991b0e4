"""Compares a two-worker cluster with Spark on generated queries. Fails if a difference has no rule in rules.py."""

import argparse
import json
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import product
from oracle import Answer

from .compare import Difference, differences
from .evidence import Evidence
from .queries import Query, generate_query
from .reference import Reference
from .rules import explain
from .tables import generate_tables

CLIENTS = 4
SHOWN_CHARACTERS = 400


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="npm run test:differential --", description=__doc__)
    parser.add_argument("--seed", type=int, default=1, help="decides the tables and the queries")
    parser.add_argument("--count", type=int, default=300, help="how many queries")
    parser.add_argument("--only", type=int, nargs="+", metavar="NUMBER", help="run just these queries")
    parser.add_argument("--data", type=Path, help="write the tables to this new folder, and keep them")
    return parser.parse_args()


def show(query: Query, unexplained: list[Difference]) -> None:
    print(f"\n#{query.number} {json.dumps({**query.settings, 'shard_rows': query.shard_rows})}\n{query.sql}")
    for difference in unexplained[:2]:
        print(f"  {difference.what}")
        for side, value in (("ours: ", difference.ours), ("Spark:", difference.spark)):
            print(f"    {side} {json.dumps(value, ensure_ascii=False)[:SHOWN_CHARACTERS]}", flush=True)


def main() -> int:
    options = parse_options()
    tables = generate_tables(options.seed)
    queries = [generate_query(options.seed, number, tables) for number in options.only or range(options.count)]
    reference = Reference(product.ROOT / ".cache/spark-answers.sqlite")
    outcomes: Counter[str] = Counter()
    rules: Counter[Callable[..., bool]] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        data = options.data or Path(scratch)
        for table in tables:
            table.write(data)
        with product.serve(data) as url, ThreadPoolExecutor(CLIENTS) as clients:

            def ours(query: Query) -> Answer:
                return product.ask(url, query.sql, {**query.settings, "shard_rows": str(query.shard_rows)})

            for query, actual in zip(queries, clients.map(ours, queries), strict=True):
                evidence, expected = Evidence(query, ours, reference.ask), reference.ask(query)
                found = [(one, explain(one, evidence)) for one in differences(query, actual, expected)]
                if unexplained := [one for one, rule in found if rule is None]:
                    show(query, unexplained)
                    outcomes["unexplained"] += 1
                else:
                    rules.update({rule for _, rule in found if rule})
                    outcomes[
                        "explained" if found else "the same error" if "error" in expected else "the same rows"
                    ] += 1
    print(f"\nSeed {options.seed}, {outcomes.total()} queries:")
    for outcome in ("the same rows", "the same error", "explained", "unexplained"):
        print(f"{outcomes[outcome]:7} {outcome}")
    for rule, count in rules.most_common():
        print(f"{count:7} {rule.__name__}: {rule.__doc__}")
    return 1 if outcomes["unexplained"] else 0


sys.exit(main())
