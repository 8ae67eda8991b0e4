import { BIGINT, type DataType, type Field, type StructType } from "../types.js";
import type { Value } from "../vector/values.js";
import type { Expr, Options, SortKey } from "./expr.js";
import type { TableRef } from "./table.js";

/** One state to keep for each group. Aggregates of one family, such as variance and stddev, share it. */
export interface StateCall {
  readonly family: string;
  readonly type: StructType;
  /** With `states`, the one argument holds states of `type`, which are merged. NULL states are passed over. */
  readonly input: "rows" | "states";
  readonly args: readonly Expr[];
  readonly options: Options;
  /** The arguments are evaluated only for rows where this is true. */
  readonly filter?: Expr;
}

export interface Scan {
  readonly kind: "scan";
  readonly table: TableRef;
  /** The columns to read, with the table's names and types. There may be none, as for `count(*)`. */
  readonly columns: readonly Field[];
}

export interface Values {
  readonly kind: "values";
  readonly types: readonly DataType[];
  readonly rows: readonly (readonly Value[])[];
}

/** One BIGINT column, from `start` up to but without `end`. */
export interface Range {
  readonly kind: "range";
  readonly start: bigint;
  readonly end: bigint;
  readonly step: bigint;
}

export type Source = Scan | Values | Range;

/** Work on one batch at a time. `expand` gives each row once for each projection. */
export type Step =
  | { readonly kind: "filter"; readonly condition: Expr }
  | { readonly kind: "project"; readonly exprs: readonly Expr[] }
  | { readonly kind: "expand"; readonly projections: readonly (readonly Expr[])[] };

/** Gives the keys and then one struct column for each state. With no keys there is always exactly one row. */
export interface Aggregation {
  readonly kind: "aggregate";
  readonly keys: readonly Expr[];
  readonly states: readonly StateCall[];
}

/** Stable: rows that tie keep their order. */
export interface Sort {
  readonly kind: "sort";
  readonly keys: readonly SortKey[];
}

export interface Limit {
  readonly kind: "limit";
  readonly offset: number;
  /** `Infinity` for OFFSET alone. */
  readonly count: number;
}

/** The inputs, which have the same types, one after the other. */
export interface Union {
  readonly kind: "union";
  readonly inputs: readonly Plan[];
}

/** A resolved query: plain data, in which columns are known by place. */
export type Plan = Source | Union | ((Step | Aggregation | Sort | Limit) & { readonly input: Plan });

export function outputTypes(plan: Plan): readonly DataType[] {
  switch (plan.kind) {
    case "scan":
      return plan.columns.map((field) => field.type);
    case "values":
      return plan.types;
    case "range":
      return [BIGINT];
    case "union":
      return outputTypes(plan.inputs[0]);
    case "project":
    case "expand":
      return stepTypes([], plan);
    case "aggregate":
      return aggregationTypes(plan);
    default:
      return outputTypes(plan.input);
  }
}

export function aggregationTypes({ keys, states }: Aggregation): DataType[] {
  return [...keys, ...states].map((output) => output.type);
}

export function stepTypes(input: readonly DataType[], step: Step): readonly DataType[] {
  if (step.kind === "filter") return input;
  return (step.kind === "project" ? step.exprs : step.projections[0]).map((expr) => expr.type);
}
