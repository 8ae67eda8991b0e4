import type { DataType } from "../types.js";
import type { Value } from "../vector/values.js";

/** What a kernel needs beside its arguments, settled while the plan is made: `ansi`, `timeZone` and the like. */
export type Options = Readonly<Record<string, string | number | boolean>>;

export interface ColumnRef {
  readonly kind: "column";
  readonly type: DataType;
  /** The column's place in the input batch. */
  readonly index: number;
}

export interface Literal {
  readonly kind: "literal";
  readonly type: DataType;
  readonly value: Value;
}

/** A scalar function by name. Operators, casts, CASE and the finishing step of an aggregate are all calls. */
export interface Call {
  readonly kind: "call";
  readonly type: DataType;
  readonly name: string;
  readonly args: readonly Expr[];
  readonly options: Options;
}

/** A resolved expression: plain data, fully typed, with every implicit cast spelled out. */
export type Expr = ColumnRef | Literal | Call;

export interface SortKey {
  readonly expr: Expr;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export function column(index: number, type: DataType): ColumnRef {
  return { kind: "column", type, index };
}

export function literal(value: Value, type: DataType): Literal {
  return { kind: "literal", type, value };
}

export function call(name: string, args: readonly Expr[], type: DataType, options: Options = {}): Call {
  return { kind: "call", type, name, args, options };
}

/** Adds the places of the columns that the expression reads. */
export function collectColumns(expr: Expr, found: Set<number> = new Set()): Set<number> {
  if (expr.kind === "column") found.add(expr.index);
  if (expr.kind === "call") for (const arg of expr.args) collectColumns(arg, found);
  return found;
}

export function replaceColumns(expr: Expr, replace: (column: ColumnRef) => Expr): Expr {
  if (expr.kind === "column") return replace(expr);
  return expr.kind === "call" ? { ...expr, args: expr.args.map((arg) => replaceColumns(arg, replace)) } : expr;
}

/** A text that is equal for equal pieces of a plan. */
export function fingerprint(data: unknown): string {
  return JSON.stringify(data, (_key, value: unknown) => {
    if (value instanceof Uint8Array) return { bytes: Buffer.from(value).toString("base64") };
    if (typeof value === "bigint") return { bigint: String(value) };
    if (typeof value !== "number" || (Number.isFinite(value) && !Object.is(value, -0))) return value;
    return { number: value === 0 ? "-0" : String(value) };
  });
}
