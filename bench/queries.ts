export type SqlFlavour = "spark" | "duckdb" | "datafusion";

export interface Query {
  readonly name: string;
  readonly keys: readonly string[];
  /** In Spark SQL, and for the other engines where they spell it differently. `null` where an engine lacks it. */
  readonly values: { readonly spark: string; readonly duckdb?: string; readonly datafusion?: string | null };
  readonly where?: string;
}

function query(name: string, keys: string, values: string | Query["values"], where?: string): Query {
  return {
    name,
    keys: keys ? keys.split(", ") : [],
    values: typeof values === "string" ? { spark: values } : values,
    where,
  };
}

export function sqlOf({ keys, values, where }: Query, table: string, flavour: SqlFlavour): string | undefined {
  if (values[flavour] === null) return undefined;
  const clauses = [where && `WHERE ${where}`, keys.length > 0 && `GROUP BY ${keys.join(", ")}`].filter(Boolean);
  return [`SELECT ${[...keys, values[flavour] ?? values.spark].join(", ")} FROM ${table}`, ...clauses].join(" ");
}

export const Q1 = query("q1", "id1", "sum(v1)");
export const Q3 = query("q3", "id3", "sum(v1), avg(v3)");
export const Q4 = query("q4", "id4", "avg(v1), avg(v2), avg(v3)");
export const Q9 = query("q9", "id2, id4", "pow(corr(v1, v2), 2)");
export const Q10 = query("q10", "id1, id2, id3, id4, id5, id6", "sum(v3), count(*)");

export const GROUP_BY: readonly Query[] = [
  Q1,
  query("q2", "id1, id2", "sum(v1)"),
  Q3,
  Q4,
  query("q5", "id6", "sum(v1), sum(v2), sum(v3)"),
  query("q6", "id4, id5", "median(v3), stddev(v3)"),
  query("q7", "id3", "max(v1) - min(v2)"),
  Q9,
  Q10,
];

/** DuckDB's skewness is the sample's, and Spark's the population's. */
const DUCKDB_SKEWNESS = "skewness(v3) * (count(v3) - 2) / sqrt(count(v3) * (count(v3) - 1.0))";

const MOMENTS: Record<string, Query["values"]> = {
  variance: { spark: "var_samp(v3)" },
  corr: { spark: "corr(v2, v3)" },
  covar_samp: { spark: "covar_samp(v2, v3)" },
  skewness: { spark: "skewness(v3)", duckdb: DUCKDB_SKEWNESS, datafusion: null },
  kurtosis: { spark: "kurtosis(v3)", duckdb: "kurtosis_pop(v3)", datafusion: null },
};

export const STATISTICS: readonly Query[] = [
  ...Object.entries(MOMENTS).flatMap(([name, values]) => [
    query(name, "", values),
    query(`${name} by id4`, "id4", values),
  ]),
  query("percentile of BIGINT by id4", "id4", {
    spark: "percentile(CAST(id6 AS BIGINT), 0.9)",
    duckdb: "quantile_cont(CAST(id6 AS BIGINT), 0.9)",
    datafusion: "percentile_cont(CAST(id6 AS BIGINT), 0.9)",
  }),
  query("count(DISTINCT)", "", "count(DISTINCT id3)"),
  query("count(DISTINCT) by id4", "id4", "count(DISTINCT id6)"),
  query("max_by by id4", "id4", { spark: "max_by(id3, v3)", datafusion: "last_value(id3 ORDER BY v3)" }),
  query("mode by id4", "id4", { spark: "mode(v1 * v2)", datafusion: null }),
  query("collect_set by id6", "id6", {
    spark: "collect_set(v2)",
    duckdb: "list(DISTINCT v2)",
    datafusion: "array_agg(DISTINCT v2)",
  }),
];

export const TPCH_SHAPES: readonly Query[] = [
  query(
    "TPC-H Q1",
    "l_returnflag, l_linestatus",
    `sum(l_quantity), sum(l_extendedprice), sum(l_extendedprice * (1 - l_discount)),
     sum(l_extendedprice * (1 - l_discount) * (1 + l_tax)), avg(l_quantity), avg(l_extendedprice), avg(l_discount), count(*)`,
    "l_shipdate <= DATE '1998-09-02'",
  ),
  query(
    "TPC-H Q6",
    "",
    "sum(l_extendedprice * l_discount)",
    `l_shipdate >= DATE '1994-01-01' AND l_shipdate < DATE '1995-01-01'
     AND l_discount BETWEEN 0.05 AND 0.07 AND l_quantity < 24`,
  ),
];

const DELAYS =
  "count(*), avg(delay), var_pop(delay), corr(delay, distance), covar_samp(delay, distance), median(delay)";

export const FLIGHT_QUERIES: readonly Query[] = [
  query("delays by origin", "origin", DELAYS),
  query("late by route", "origin, destination", "count(*), avg(delay), max(distance)", "delay > 15"),
  query("by month", "month(date)", "count(*), avg(delay)"),
];

export const Q4_WITH_MOMENTS = query("q4, corr, variance", "id4", `${Q4.values.spark}, corr(v1, v2), var_samp(v3)`);
export const HUGE_PERCENTILE = query("percentile", "", {
  spark: "percentile(x, 0.37)",
  duckdb: "quantile_cont(x, 0.37)",
});
