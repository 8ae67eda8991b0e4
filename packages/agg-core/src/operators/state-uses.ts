import type { Call, Expr } from "../plan/expr.js";
import type { Pipeline } from "../plan/fragment.js";
import { expressionsOfSink, projectionsOf } from "./steps.js";

/** The last steps of aggregates that read this column of a pipeline's input. `undefined` if anything else reads it. */
export function lastStepsOf(place: number, { steps, sink }: Pick<Pipeline, "steps" | "sink">): Call[] | undefined {
  const calls: Call[] = [];
  let places = new Set([place]);
  const isState = (expr: Expr): boolean => expr.kind === "column" && places.has(expr.index);
  const onlyFinishes = (expr: Expr): boolean => {
    if (expr.kind !== "call") return !isState(expr);
    const finishes = expr.name.endsWith("_extract") && isState(expr.args[0]);
    if (finishes) calls.push(expr);
    return finishes || expr.args.every(onlyFinishes);
  };
  for (const step of steps) {
    const exprs = step.kind === "filter" ? [step.condition] : projectionsOf(step).flat();
    if (!exprs.every((expr) => isState(expr) || onlyFinishes(expr))) return undefined;
    if (step.kind === "filter") continue;
    places = new Set(projectionsOf(step).flatMap((row) => row.flatMap((expr, index) => (isState(expr) ? index : []))));
  }
  const isSafe = sink.kind === "rows" ? places.size === 0 : expressionsOfSink(sink).every(onlyFinishes);
  return isSafe ? calls : undefined;
}
