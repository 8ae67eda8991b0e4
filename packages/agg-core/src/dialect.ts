export type DialectName = "spark" | "velox" | "dli";

/** How a dialect differs from Spark. It is read while the plan is made; kernels know no dialect. */
export interface Dialect {
  readonly name: DialectName;
  /** An expression without an alias is named `_c` and its place in the select list. */
  readonly numbersColumns: boolean;
  /** `ARRAY[1, 2]` is an array. */
  readonly bracketArrays: boolean;
  /** `variance` is `var_pop`. */
  readonly populationVariance: boolean;
  /** The sum of FLOAT values is a FLOAT. */
  readonly floatSums: boolean;
  /** The sum of integers wraps around even in ANSI mode. */
  readonly wrappingSums: boolean;
  /** `bit_xor` gives a BIGINT, whatever it takes. */
  readonly bigintXor: boolean;
  /** `corr` of a constant column is NaN, not NULL. */
  readonly constantCorrelationIsNaN: boolean;
  /** `percentile` is NULL, not an error, for a p outside [0, 1]. */
  readonly badPercentageIsNull: boolean;
  /** `collect_set` keeps every NaN, and the sign of its first zero. */
  readonly setsKeepNaNs: boolean;
  /** `spark.collect_list.ignore_nulls` and `spark.collect_set.ignore_nulls` apply. */
  readonly collectSettings: boolean;
  /** The setting that makes a statistic NaN, not NULL, where it would divide by zero. */
  readonly legacyStatisticsSetting: string;
  readonly bloomFilters: "spark" | "velox";
  /** The aggregates that do not read a STRING as a number. */
  readonly refusingText: readonly string[];
  /** The aggregates that are NULL for an argument that is not a number. */
  readonly nullUnlessNumeric: readonly string[];
}

const spark: Dialect = {
  name: "spark",
  numbersColumns: false,
  bracketArrays: false,
  populationVariance: false,
  floatSums: false,
  wrappingSums: false,
  bigintXor: false,
  constantCorrelationIsNaN: false,
  badPercentageIsNull: false,
  setsKeepNaNs: false,
  collectSettings: false,
  legacyStatisticsSetting: "spark.sql.legacy.statisticalAggregate",
  bloomFilters: "spark",
  refusingText: [],
  nullUnlessNumeric: [],
};

const STATISTICS = ["corr", "covar_samp", "stddev_samp", "var_samp", "variance"];

const velox: Dialect = {
  ...spark,
  name: "velox",
  bracketArrays: true,
  floatSums: true,
  wrappingSums: true,
  bigintXor: true,
  constantCorrelationIsNaN: true,
  setsKeepNaNs: true,
  collectSettings: true,
  legacyStatisticsSetting: "spark.legacy_statistical_aggregate",
  bloomFilters: "velox",
  refusingText: [...STATISTICS, "avg", "kurtosis", "regr_replacement", "skewness", "stddev", "sum"],
};

const dli: Dialect = {
  ...spark,
  name: "dli",
  numbersColumns: true,
  populationVariance: true,
  badPercentageIsNull: true,
  nullUnlessNumeric: [...STATISTICS, "covar_pop", "percentile", "stddev_pop", "var_pop"],
};

export const DIALECTS: Readonly<Record<DialectName, Dialect>> = { spark, velox, dli };
