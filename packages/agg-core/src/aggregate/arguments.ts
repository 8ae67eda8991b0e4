import { QueryError } from "../errors.js";
import type { Context } from "../plan/context.js";
import { type Expr, literal, type SortKey } from "../plan/expr.js";
import { expectConstant, expectType } from "../scalar/arguments.js";
import { castTo } from "../scalar/cast/resolve.js";
import type { Expected } from "../scalar/coercion.js";
import { quotedType, typeMismatch } from "../scalar/mismatch.js";
import { BOOLEAN, type DataType, DOUBLE, isIntegral, isNumeric } from "../types.js";
import type { Value } from "../vector/values.js";
import type { AggregateRequest } from "./contract.js";

/** A call's arguments, and the checks and implicit casts that aggregates apply to them. Constants are literals. */
export class Arguments {
  constructor(
    readonly request: AggregateRequest,
    readonly context: Context,
  ) {}

  get all(): readonly Expr[] {
    return this.request.args;
  }

  has(index: number): boolean {
    return index < this.all.length;
  }

  typed(index: number, expected: Expected): Expr {
    return expectType(this.request.name, this.all, index, expected, this.context);
  }

  /** The argument, which no implicit cast may change, unless it is an untyped NULL. */
  exactly(index: number, expected: Expected): Expr {
    const { type } = this.all[index];
    const arg = this.typed(index, expected);
    if (type.kind === "void" || arg.type.kind === type.kind) return arg;
    throw this.mismatch(`parameter ${index + 1} cannot have the type ${quotedType(type)}`);
  }

  /** A number of any type. What else counts as one depends on the dialect. */
  numeric(index: number): Expr {
    const { nullUnlessNumeric, refusingText } = this.context.dialect;
    const { name, args } = this.request;
    if (nullUnlessNumeric.includes(name) && !isNumeric(args[index].type)) return literal(null, DOUBLE);
    return refusingText.includes(name) ? this.exactly(index, "numeric") : this.typed(index, "numeric");
  }

  /** A number to be read as a DOUBLE. Integers need no cast, unless DISTINCT must compare them as doubles. */
  double(index: number): Expr {
    const arg = this.numeric(index);
    return isIntegral(arg.type) && !this.request.distinct ? arg : this.cast(arg, DOUBLE);
  }

  cast(expr: Expr, type: DataType): Expr {
    return castTo(expr, type, this.context);
  }

  /** The value of an argument that must be a constant other than NULL. `role` names it in errors. */
  constant(arg: Expr, role: string): NonNullable<Value> {
    const value = expectConstant(this.request.name, arg, role);
    if (value === null) throw this.mismatch(`the ${role} must not be NULL`);
    return value;
  }

  /** A constant BOOLEAN, false if it is left out. */
  flag(index: number, role: string): boolean {
    return this.has(index) && this.constant(this.exactly(index, BOOLEAN), role) === true;
  }

  /** A constant from 1 to `most`. */
  positive(arg: Expr, role: string, most: number): number {
    const value = Number(this.constant(arg, role));
    if (value < 1 || value > most) throw this.mismatch(`the ${role} must be between 1 and ${most}, but is ${value}`);
    return value;
  }

  /** Whether the session sets `key` to true; `fallback` if it does not set it. */
  setting(key: string, fallback: boolean): boolean {
    const text = this.context.settings.get(key);
    return text === undefined ? fallback : text.trim().toLowerCase() === "true";
  }

  mismatch(reason: string): QueryError {
    return typeMismatch(this.request.name, reason);
  }
}

/** The same checks for a scalar function that comes with the aggregates. */
export function scalarArguments(name: string, args: readonly Expr[], context: Context): Arguments {
  return new Arguments({ name, args, distinct: false, withinGroup: [] }, context);
}

export function invalidOrdering({ name }: AggregateRequest, reason: string): QueryError {
  return new QueryError("INVALID_WITHIN_GROUP_EXPRESSION", `Invalid use of \`${name}\` with WITHIN GROUP: ${reason}.`);
}

/** The WITHIN GROUP key of a function that aggregates that key itself. */
export function soleOrdering(request: AggregateRequest): SortKey {
  if (request.distinct) throw invalidOrdering(request, "it does not support DISTINCT");
  if (request.withinGroup.length !== 1)
    throw invalidOrdering(request, "it needs WITHIN GROUP (ORDER BY x), with one x");
  return request.withinGroup[0];
}
