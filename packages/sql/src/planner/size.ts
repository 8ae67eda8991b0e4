import {
  type Call,
  childTypes,
  type DataType,
  type Expr,
  type Plan,
  type Position,
  type Value,
} from "@tributary/agg-core";
import { checkLimit } from "../limits.js";
import { expressionsOf, inputsOf } from "./nodes.js";

// Aliases and views share their trees, so a short text can stand for a huge plan. These are the written-out sizes.

interface ExprSize {
  readonly terms: number;
  readonly depth: number;
}

interface PlanSize extends ExprSize {
  readonly steps: number;
}

const CHARACTERS_PER_TERM = 32;
const LEAF: ExprSize = { terms: 1, depth: 1 };
const exprSizes = new WeakMap<Call, ExprSize>();
const typeSizes = new WeakMap<DataType, ExprSize>();
const planSizes = new WeakMap<Plan, PlanSize>();

export function exprSize(expr: Expr): ExprSize {
  if (expr.kind !== "call") return { terms: expr.kind === "literal" ? valueTerms(expr.value) : 1, depth: 1 };
  let size = exprSizes.get(expr);
  if (size === undefined) {
    size = parentOf(expr.args.map(exprSize));
    exprSizes.set(expr, size);
  }
  return size;
}

export function checkExprSize(expr: Expr, position: Position): void {
  const { terms, depth } = exprSize(expr);
  checkLimit("expressionDepth", depth, position);
  checkLimit("expressionTerms", terms, position);
  const type = typeSize(expr.type);
  checkLimit("nesting", type.depth, position);
  checkLimit("typeFields", type.terms, position);
}

function typeSize(type: DataType): ExprSize {
  const children = childTypes(type);
  if (children.length === 0) return LEAF;
  const size = typeSizes.get(type) ?? parentOf(children.map(typeSize));
  typeSizes.set(type, size);
  return size;
}

function parentOf(children: readonly ExprSize[]): ExprSize {
  return { terms: 1 + sum(children, (child) => child.terms), depth: 1 + deepest(children) };
}

export function checkPlanSize(plan: Plan, position: Position): void {
  const { terms, depth, steps } = planSize(plan);
  checkLimit("planDepth", depth, position);
  checkLimit("planSteps", steps, position);
  checkLimit("planTerms", terms, position);
}

export function planSize(plan: Plan): PlanSize {
  let size = planSizes.get(plan);
  if (size === undefined) {
    const inputs = inputsOf(plan).map(planSize);
    const terms = ownTerms(plan) + sum(inputs, (input) => input.terms);
    size = { terms, depth: 1 + deepest(inputs), steps: 1 + sum(inputs, (input) => input.steps) };
    planSizes.set(plan, size);
  }
  return size;
}

function ownTerms(plan: Plan): number {
  if (plan.kind === "values") return sum(plan.rows, (row) => sum(row, valueTerms));
  return plan.kind === "scan" ? plan.columns.length : sum(expressionsOf(plan), (expr) => exprSize(expr).terms);
}

export function valueTerms(value: Value): number {
  if (typeof value === "string" || value instanceof Uint8Array)
    return 1 + Math.floor(value.length / CHARACTERS_PER_TERM);
  return Array.isArray(value) ? 1 + sum(value, valueTerms) : 1;
}

function sum<T>(items: readonly T[], amount: (item: T) => number): number {
  return items.reduce((total, item) => total + amount(item), 0);
}

function deepest(sizes: readonly ExprSize[]): number {
  return sizes.reduce((most, { depth }) => Math.max(most, depth), 0);
}
