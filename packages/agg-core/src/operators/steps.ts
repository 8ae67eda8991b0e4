import { collectColumns, type Expr } from "../plan/expr.js";
import type { Pipeline } from "../plan/fragment.js";
import type { Aggregation, Step } from "../plan/plan.js";
import { compileExpr } from "../scalar/evaluate.js";
import { type Allocate, bufferMaker, reusedBuffer } from "../vector/buffers.js";
import { trueRows } from "../vector/flags.js";
import { take } from "../vector/take.js";
import { type Batch, expectKind, int32Vector } from "../vector/vector.js";

type Transform = (batch: Batch) => Iterable<Batch>;

/** Stands in for a column that nothing reads any more. */
const UNUSED = int32Vector(new Int32Array(0));

/** A pipeline's steps as one function. It gives no empty batch. */
export function compileSteps({ steps, sink }: Pipeline): Transform {
  let rest: Transform = (batch) => (batch.length > 0 ? [batch] : []);
  let needed = sink.kind === "rows" ? undefined : columnsOf(expressionsOfSink(sink));
  for (const step of steps.toReversed()) {
    rest = compileStep(step, needed, rest);
    needed = columnsOfStep(step, needed);
  }
  return rest;
}

/** The rows for which `condition` is true. They are borrowed until the next call. */
export function compileFilter(condition: Expr): (batch: Batch) => Int32Array {
  const evaluate = compileExpr(condition);
  const buffer = reusedBuffer();
  return (batch) => trueRows(expectKind(evaluate(batch), "int32"), buffer);
}

/** Picks rows, which are in order, of the `needed` columns alone, or of all if that is `undefined`. */
export function rowSelector(needed: ReadonlySet<number> | undefined): (batch: Batch, rows: Int32Array) => Batch {
  const newBuffer = bufferMaker();
  const buffers: Allocate[] = [];
  return (batch, rows) => {
    if (rows.length === batch.length) return batch;
    const columns = batch.columns.map((column, index) => {
      buffers[index] ??= newBuffer();
      return needed?.has(index) === false ? UNUSED : take(column, rows, buffers[index]);
    });
    return { length: rows.length, columns };
  };
}

export function columnsOf(exprs: readonly Expr[], found: Set<number> = new Set()): Set<number> {
  for (const expr of exprs) collectColumns(expr, found);
  return found;
}

function compileStep(step: Step, needed: ReadonlySet<number> | undefined, rest: Transform): Transform {
  if (step.kind === "filter") {
    const passing = compileFilter(step.condition);
    const select = rowSelector(needed);
    return (batch) => {
      const rows = passing(batch);
      return rows.length > 0 ? rest(select(batch, rows)) : [];
    };
  }
  const projections = projectionsOf(step).map((exprs) => exprs.map((expr) => compileExpr(expr)));
  return function* (batch) {
    for (const evaluators of projections) {
      yield* rest({ length: batch.length, columns: evaluators.map((evaluate) => evaluate(batch)) });
    }
  };
}

export function projectionsOf(step: Exclude<Step, { kind: "filter" }>): readonly (readonly Expr[])[] {
  return step.kind === "project" ? [step.exprs] : step.projections;
}

export function expressionsOfSink({ keys, states }: Aggregation): Expr[] {
  return [...keys, ...states.flatMap(({ args, filter }) => (filter ? [...args, filter] : args))];
}

function columnsOfStep(step: Step, after: ReadonlySet<number> | undefined): Set<number> | undefined {
  if (step.kind !== "filter") return columnsOf(projectionsOf(step).flat());
  return after && columnsOf([step.condition], new Set(after));
}
