// Decides from the bounds of a row group's columns whether any of its rows can pass a filter.
import {
  type Call,
  type ColumnRef,
  compareDoubles,
  type DataType,
  type Expr,
  isFloating,
  isIntegral,
  powerOfTen,
  sameType,
  type Value,
  wholeDigits,
} from "@tributary/agg-core";
import type { Bounds } from "./bounds.js";

export type BoundsOf = (column: ColumnRef) => Bounds | undefined;

/** Whether the condition can be true, and whether it can be false. Being NULL is neither. */
type Outcomes = readonly [canBeTrue: boolean, canBeFalse: boolean];

const UNKNOWN: Outcomes = [true, true];
const NULL: Outcomes = [false, false];

export function mayPass(filter: Expr, boundsOf: BoundsOf): boolean {
  return outcomes(filter, boundsOf)[0];
}

function outcomes(expr: Expr, boundsOf: BoundsOf): Outcomes {
  if (expr.kind === "literal") return [expr.value === true, expr.value === false];
  if (expr.kind === "column") return UNKNOWN;
  if (expr.name === "not") return not(outcomes(expr.args[0], boundsOf));
  if (expr.name === "and") return all(expr.args.map((arg) => outcomes(arg, boundsOf)));
  if (expr.name === "or") return any(expr.args.map((arg) => outcomes(arg, boundsOf)));
  return test(expr, boundsOf);
}

function test({ name, args }: Call, boundsOf: BoundsOf): Outcomes {
  const [value, ...others] = args.map((arg) => bounds(arg, boundsOf));
  switch (name) {
    case "isnull":
    case "isnotnull": {
      const isNull: Outcomes = value === undefined ? UNKNOWN : [value.mayHaveNull, value.mayHaveValue];
      return name === "isnull" ? isNull : not(isNull);
    }
    case "=":
      return equal(value, others[0]);
    case "!=":
      return not(equal(value, others[0]));
    case "<":
      return less(value, others[0]);
    case ">":
      return less(others[0], value);
    case "<=":
      return not(less(others[0], value));
    case ">=":
      return not(less(value, others[0]));
    case "between":
      return not(any([less(value, others[0]), less(others[1], value)]));
    case "in":
      return any(others.map((item) => equal(value, item)));
    default:
      return UNKNOWN;
  }
}

function not([canBeTrue, canBeFalse]: Outcomes): Outcomes {
  return [canBeFalse, canBeTrue];
}

function all(parts: readonly Outcomes[]): Outcomes {
  return [parts.every(([canBeTrue]) => canBeTrue), parts.some(([, canBeFalse]) => canBeFalse)];
}

function any(parts: readonly Outcomes[]): Outcomes {
  return not(all(parts.map(not)));
}

function less(a: Bounds | undefined, b: Bounds | undefined): Outcomes {
  if (a?.mayHaveValue === false || b?.mayHaveValue === false) return NULL;
  if (a?.range === undefined || b?.range === undefined || a.type.kind !== b.type.kind) return UNKNOWN;
  const scale = Math.max(scaleOf(a.type), scaleOf(b.type));
  const [aMin, aMax] = a.range.map((value) => scaled(value, a.type, scale));
  const [bMin, bMax] = b.range.map((value) => scaled(value, b.type, scale));
  return [isBelow(aMin, bMax), !isBelow(aMax, bMin)];
}

function equal(a: Bounds | undefined, b: Bounds | undefined): Outcomes {
  return not(any([less(a, b), less(b, a)]));
}

function isBelow(a: Value, b: Value): boolean {
  if (a instanceof Uint8Array) return Buffer.compare(a, b as Uint8Array) < 0;
  return typeof a === "bigint" ? a < (b as bigint) : compareDoubles(Number(a), Number(b)) < 0;
}

function bounds(expr: Expr, boundsOf: BoundsOf): Bounds | undefined {
  const { type } = expr;
  if (expr.kind === "literal") {
    const value = typeof expr.value === "string" ? Buffer.from(expr.value) : expr.value;
    const isNull = value === null;
    const range = isNull || Array.isArray(value) ? undefined : ([value, value] as const);
    return { type, mayHaveNull: isNull, mayHaveValue: !isNull, range };
  }
  if (expr.kind === "call" && expr.name !== "cast") return undefined;
  // A file may have a column narrower than its table does.
  const narrow = expr.kind === "column" ? boundsOf(expr) : bounds(expr.args[0], boundsOf);
  const widen = narrow && widening(narrow.type, type);
  if (narrow === undefined || widen === undefined) return undefined;
  return { ...narrow, type, range: narrow.range && [widen(narrow.range[0]), widen(narrow.range[1])] };
}

/** The cast, if it keeps the order of values and can neither fail nor give NULL. */
function widening(from: DataType, to: DataType): ((value: Value) => Value) | undefined {
  if (sameType(from, to) || (isFloating(from) && to.kind === "double")) return (value) => value;
  if (isIntegral(from) && to.kind === "double") return Number;
  if (!(wholeDigits(from) <= wholeDigits(to) && scaleOf(from) <= scaleOf(to))) return undefined;
  if (to.kind === "decimal") return (value) => scaled(BigInt(value as bigint), from, to.scale);
  if (from.kind === "decimal") return undefined;
  return to.kind === "bigint" ? (value) => BigInt(value as number) : (value) => value;
}

function scaleOf(type: DataType): number {
  return type.kind === "decimal" ? type.scale : 0;
}

function scaled(value: Value, type: DataType, scale: number): Value {
  return typeof value === "bigint" ? value * powerOfTen(scale - scaleOf(type)) : value;
}
