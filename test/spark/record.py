"""Writes real Spark's answers into case files: `record.py [--all] FILE.sql ...`. See test/cases/README.md."""

import argparse
import json
import re
from pathlib import Path

from oracle import Answer, ask, start_spark

EXPECTATION = re.compile(r"^-- (columns|row|error): .*\n?", re.M)


def expectation(answer: Answer) -> str:
    if "error" in answer:
        return f"-- error: {answer['error']}"
    lines = [("columns", answer["columns"]), *(("row", row) for row in answer["rows"])]
    return "\n".join(f"-- {key}: {json.dumps(value, ensure_ascii=False)}" for key, value in lines)


def statements(block: str) -> str:
    return re.sub(r"^--.*\n?", "", block, flags=re.M).strip()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--all", action="store_true", help="also record the cases that have an answer")
    parser.add_argument("files", nargs="+", type=Path)
    args = parser.parse_args()
    spark = start_spark()
    for file in args.files:
        preamble, *cases = (block.strip() for block in re.split(r"^(?=-- case: )", file.read_text(), flags=re.M))
        for index, case in enumerate(cases):
            if "\n-- source: " in case or (EXPECTATION.search(case) and not args.all):
                continue
            answer = ask(spark, f"{statements(preamble)};\n{statements(case)}")
            cases[index] = f"{EXPECTATION.sub('', case).strip()}\n{expectation(answer)}"
            print(cases[index], answer.get("message", ""), sep="\n")
        file.write_text("\n\n".join(filter(None, [preamble, *cases])) + "\n")


if __name__ == "__main__":
    main()
