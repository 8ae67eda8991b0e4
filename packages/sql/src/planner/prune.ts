import {
  collectColumns,
  column,
  type Expr,
  outputTypes,
  type Plan,
  QueryError,
  replaceColumns,
  type Scan,
  type TableColumn,
} from "@tributary/agg-core";
import { quoted } from "../errors.js";
import { LIMITS } from "../limits.js";
import { expressionsOf, project, rebased, type Unary, union, values } from "./nodes.js";
import { exprSize } from "./size.js";

/** A plan that gives only some of the columns it gave. `kept` has their old places, which rise. */
interface Pruned {
  readonly plan: Plan;
  readonly kept: readonly number[];
}

/** Drops every column that the plan's own `width` columns do not depend on, and every projection that it can. */
export function pruneColumns(plan: Plan, width: number): Plan {
  return exactly(
    plan,
    Array.from({ length: width }, (_, index) => index),
  );
}

export function unreadableColumn(name: string, reason: string): QueryError {
  return new QueryError("UNSUPPORTED_FEATURE", `The column ${quoted(name)} cannot be read: ${reason}`);
}

/** Gives the needed columns and no others. */
function exactly(original: Plan, needed: readonly number[]): Plan {
  const { plan, kept } = prune(original, needed);
  if (kept.length === needed.length) return plan;
  const types = outputTypes(plan);
  const places = placesOf(kept);
  return merged({ kind: "project", input: plan, exprs: needed.map((old) => column(places[old], types[places[old]])) });
}

/** `needed` rises. */
function prune(plan: Plan, needed: readonly number[]): Pruned {
  const pick = <T>(items: readonly T[]): T[] => needed.map((index) => items[index]);
  switch (plan.kind) {
    case "scan":
      return { plan: readable({ ...plan, columns: pick(plan.columns) }), kept: needed };
    case "values":
      return { plan: values(pick(plan.types), plan.rows.map(pick)), kept: needed };
    case "range":
      return { plan: { ...plan }, kept: [0] };
    case "union":
      return { plan: union(plan.inputs.map((input) => exactly(input, needed))), kept: needed };
    case "project":
      return { plan: merged(pruneInput({ ...plan, exprs: pick(plan.exprs) }).plan), kept: needed };
    case "expand": {
      return { plan: merged(pruneInput({ ...plan, projections: plan.projections.map(pick) }).plan), kept: needed };
    }
    case "aggregate": {
      const { keys } = plan;
      const places = needed.filter((index) => index >= keys.length);
      const states = places.map((index) => plan.states[index - keys.length]);
      if (keys.length + states.length === 0) return { plan: values([], [[]]), kept: [] };
      return { plan: merged(pruneInput({ ...plan, states }).plan), kept: [...keys.keys(), ...places] };
    }
    default:
      return pruneInput(plan, needed);
  }
}

/** Prunes the input to what the node reads or passes on. `kept` tells of the input's columns. */
function pruneInput(node: Unary, passed: readonly number[] = []): Pruned & { readonly plan: Unary } {
  const used = new Set(passed);
  for (const expr of expressionsOf(node)) collectColumns(expr, used);
  const needed = [...used].sort((a, b) => a - b);
  // The input of these two crosses the network.
  const isSent = node.kind === "sort" || node.kind === "limit";
  const { plan, kept } = isSent ? { plan: exactly(node.input, needed), kept: needed } : prune(node.input, needed);
  const places = placesOf(kept);
  const renumber = (expr: Expr): Expr => replaceColumns(expr, ({ index, type }) => column(places[index], type));
  return { plan: rebased(node, plan, renumber), kept };
}

function placesOf(kept: readonly number[]): number[] {
  const places: number[] = [];
  for (const [place, old] of kept.entries()) places[old] = place;
  return places;
}

function readable(scan: Scan): Scan {
  const columns: readonly TableColumn[] = scan.columns;
  for (const { name, unreadable } of columns) if (unreadable !== undefined) throw unreadableColumn(name, unreadable);
  return scan;
}

/** A node that makes all of its own columns, with the projection below it taken in if that repeats no work. */
function merged(node: Unary): Plan {
  const { input } = node;
  if (input.kind === "project" && canInline(expressionsOf(node), input.exprs)) {
    return merged(rebased(node, input.input, (expr) => replaceColumns(expr, ({ index }) => input.exprs[index])));
  }
  if (node.kind !== "project") return node;
  const inPlace = node.exprs.every((expr, place) => expr.kind === "column" && expr.index === place);
  return inPlace && node.exprs.length === outputTypes(input).length ? input : project(input, node.exprs);
}

function canInline(exprs: readonly Expr[], below: readonly Expr[]): boolean {
  const used = new Set<number>();
  const fits = (expr: Expr, depth: number): boolean => {
    if (expr.kind !== "column") return expr.kind === "literal" || expr.args.every((arg) => fits(arg, depth + 1));
    const size = exprSize(below[expr.index]);
    if (size.terms === 1) return true;
    if (used.has(expr.index)) return false;
    used.add(expr.index);
    return depth + size.depth <= LIMITS.expressionDepth.most;
  };
  return exprs.every((expr) => fits(expr, 0));
}
