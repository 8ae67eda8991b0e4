"""Writes the state files of one format version, and Spark's answers for them: `state_fixtures.py NEW_FOLDER`.

Files that are committed are never written again: later releases must read them as they are.
"""

import json
import subprocess
import sys
from pathlib import Path

import pyarrow.parquet as pq
from oracle import ask, start_spark

ROWS = """(SELECT k, part, i, l, d, s, b, CAST(m AS DECIMAL(12,2)) AS m, CAST(m AS DECIMAL(38,6)) AS w FROM VALUES
  (1, 1, 3, 30L, 1.5D, 'pear', true, 1.25), (1, 1, NULL, NULL, NULL, NULL, NULL, NULL),
  (1, 1, 1, 5000000000L, -2.25D, 'apple', false, -7.5), (1, 2, 3, 30L, 1.5D, 'pear', true, 1.25),
  (1, 2, 9, -95L, 8D, 'fig', true, 100), (1, 3, NULL, NULL, NULL, NULL, NULL, NULL),
  (2, 1, NULL, NULL, NULL, NULL, NULL, NULL), (3, 1, 7, 7L, 7D, 'é', true, 7)
  AS t(k, part, i, l, d, s, b, m))"""

MOMENTS = "var_pop var_samp variance stddev_pop stddev_samp skewness kurtosis"
PAIRS = "covar_pop covar_samp corr regr_count regr_avgx regr_avgy regr_sxx regr_syy regr_sxy regr_slope regr_intercept"

# The aggregates, their call, and what their last step takes after the state.
CALLS = [
    ("count sum try_sum avg try_avg min max bit_and bit_or bit_xor approx_count_distinct", "(l)", ""),
    (f"sum avg max median {MOMENTS}", "(d)", ""),
    ("sum try_sum avg min", "(m)", ""),
    ("sum avg", "(w)", ""),
    ("count_if bool_and bool_or", "(b)", ""),
    ("min first last mode collect_list collect_set approx_count_distinct", "(s)", ""),
    (f"{PAIRS} regr_r2", "(d, i)", ""),
    ("min_by max_by", "(s, d)", ""),
    ("min_by max_by", "(s, l, 2)", ""),
    ("percentile", "(d, 0.3)", ", 0.3"),
    ("percentile", "(d, 0.3, i)", ", 0.3"),
    ("percentile_approx", "(m, 0.7)", ", 0.7"),
    ("percentile_cont percentile_disc", "(0.3) WITHIN GROUP (ORDER BY i)", ", 0.3"),
    ("listagg", "(s, '-')", ", '-'"),
    ("listagg", "(s, '-') WITHIN GROUP (ORDER BY l DESC)", ", '-'"),
    ("bitmap_construct_agg", "(i)", ""),
    ("bitmap_or_agg bitmap_and_agg", "(CAST(s AS BINARY))", ""),
    ("bloom_filter_agg", "(l, 10L, 128L)", ""),
    ("count_min_sketch", "(s, 0.5D, 0.7D, 1)", ""),
    ("first_ignore_null last_ignore_null regr_replacement", "(d)", ""),
]
IN_SPARK = {
    "first_ignore_null(d)": "first(d, true)",
    "last_ignore_null(d)": "last(d, true)",
    "regr_replacement(d)": "regr_sxx(d, d)",
}
# Answers that are long, or in no set order.
AROUND = {"collect_set": "sort_array({})", **{f"bitmap_{name}_agg": "md5({})" for name in ("construct", "or", "and")}}

PLAIN_SQL_STATES = f"""SELECT k,
  named_struct('n', count(d), 'avg', avg(d), 'm2', var_pop(d) * count(d)) AS moments,
  named_struct('n', regr_count(i, d), 'xAvg', regr_avgx(i, d), 'yAvg', regr_avgy(i, d), 'ck', regr_sxy(i, d),
    'xMk', regr_sxx(i, d), 'yMk', regr_syy(i, d)) AS comoments
  FROM {ROWS} GROUP BY k, part"""


def main() -> None:
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True)
    calls = [(name, call, last) for names, call, last in CALLS for name in names.split()]
    partials = ", ".join(f"{name}_partial{call} AS `{name}{call}`" for name, call, _ in calls)
    query = f"SELECT k, {partials} FROM {ROWS} GROUP BY k, part ORDER BY k, part"
    subprocess.run(["node", "dist/cli.js", "query", query, "--output", folder / "tributary.parquet"], check=True)

    spark = start_spark()
    pq.write_table(spark.sql(PLAIN_SQL_STATES).toArrow(), folder / "spark-sql.parquet")
    direct = [AROUND.get(name, "{}").format(IN_SPARK.get(name + call, name + call)) for name, call, _ in calls]
    answer = ask(spark, f"SELECT {', '.join(direct)} FROM {ROWS} GROUP BY k ORDER BY k")
    lines = []
    for index, (name, call, last) in enumerate(calls):
        sql = AROUND.get(name, "{}").format(f"{name}_merge_extract(`{name}{call}`{last})")
        values = [row[index] for row in answer["rows"]]
        lines.append(json.dumps({"sql": sql, "type": answer["columns"][index][1], "values": values}) + "\n")
    (folder / "answers.jsonl").write_text("".join(lines))


if __name__ == "__main__":
    main()
