export type DialectName = "spark" | "velox" | "dli";

/** How a dialect differs from Spark. It is read while the plan is made; kernels know no dialect. */
export interface Dialect {
  readonly name: DialectName;
  /** An expression without an alias is named `_c` and its place in the select list. */
  readonly numbersColumns: boolean;
  /** `ARRAY[1, 2]` is an array. */
  readonly bracketArrays: boolean;
}

const spark: Dialect = { name: "spark", numbersColumns: false, bracketArrays: false };

export const DIALECTS: Readonly<Record<DialectName, Dialect>> = {
  spark,
  velox: { ...spark, name: "velox", bracketArrays: true },
  dli: { ...spark, name: "dli", numbersColumns: true },
};
