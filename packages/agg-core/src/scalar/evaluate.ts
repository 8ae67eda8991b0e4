import { QueryError } from "../errors.js";
import { type Call, type ColumnRef, type Expr, fingerprint, type Literal, literal } from "../plan/expr.js";
import { slice } from "../vector/take.js";
import { repeated, type Value, valueAt } from "../vector/values.js";
import { type Batch, layoutOf, type Vector } from "../vector/vector.js";
import { isQuick } from "./cost.js";
import { oncePerEntry } from "./dictionary.js";
import type { Compiler, Evaluator } from "./function.js";
import { findScalar } from "./registry.js";

export function compileExpr(expr: Expr): Evaluator {
  return withDictionaries.compile(foldAll(expr));
}

/**
 * A `compileExpr` for expressions that all run on the same batches. A part that they have in common is computed once a
 * batch, unless it lies under a function that evaluates its own arguments.
 */
export function sharingCompiler(): (expr: Expr) => Evaluator {
  const parts = new Map<string, { id: number; evaluate: Evaluator }>();
  function partFor(expr: Expr): { id: number; evaluate: Evaluator } {
    const isOpen = expr.kind === "call" && !readsOneText(expr) && findScalar(expr.name)?.evaluator === undefined;
    const args = isOpen ? expr.args.map(partFor) : [];
    const key = fingerprint(isOpen ? { ...expr, args: args.map(({ id }) => id) } : expr);
    let part = parts.get(key);
    if (part === undefined) {
      const evaluate = isOpen
        ? applyKernel(
            expr,
            args.map((arg) => arg.evaluate),
          )
        : withDictionaries.compile(expr);
      part = { id: parts.size, evaluate: expr.kind === "call" ? oncePerBatch(evaluate) : evaluate };
      parts.set(key, part);
    }
    return part;
  }
  return (expr) => partFor(foldAll(expr)).evaluate;
}

function oncePerBatch(evaluate: Evaluator): Evaluator {
  let last: { batch: Batch; vector: Vector } | undefined;
  return (batch) => {
    if (last?.batch !== batch) last = { batch, vector: evaluate(batch) };
    return last.vector;
  };
}

/** The value of an expression that reads no column. */
export function constantValue(expr: Expr): Value {
  if (expr.kind === "literal") return expr.value;
  return valueAt(expr.type, plain.compile(expr)({ length: 1, columns: [] }), 0);
}

/** For planning. It leaves what may take long to the thread that compiles the expression, which can be stopped. */
export const foldConstants = folder(isQuick);
const foldAll = folder(() => true);

/** Replaces constant parts by their values. One that fails stays, so that it fails only if a row needs it. */
function folder(mayRun: (call: Call) => boolean): (expr: Expr) => Expr {
  const folded = new WeakSet<Call>();
  return function fold(expr): Expr {
    if (expr.kind !== "call" || folded.has(expr)) return expr;
    const result = { ...expr, args: expr.args.map(fold) };
    folded.add(result);
    if (columnsOf(result).length > 0 || !mayRun(result)) return result;
    try {
      return literal(constantValue(result), expr.type);
    } catch (error) {
      if (error instanceof QueryError) return result;
      throw error;
    }
  };
}

const knownColumns = new WeakMap<Call, readonly ColumnRef[]>();

/** Up to two of the columns that the expression reads. They are remembered, as every enclosing call asks again. */
function columnsOf(expr: Expr): readonly ColumnRef[] {
  if (expr.kind !== "call") return expr.kind === "column" ? [expr] : [];
  let columns = knownColumns.get(expr);
  if (columns === undefined) {
    columns = [...new Map(expr.args.flatMap(columnsOf).map((column) => [column.index, column])).values()].slice(0, 2);
    knownColumns.set(expr, columns);
  }
  return columns;
}

function isHarmless(expr: Expr): boolean {
  return expr.kind !== "call" || (findScalar(expr.name)?.isHarmless?.(expr) === true && expr.args.every(isHarmless));
}

const plain: Compiler = {
  isHarmless,
  compile(expr) {
    if (expr.kind === "call") return compileCall(expr, plain);
    return expr.kind === "literal" ? broadcast(expr) : (batch) => batch.columns[expr.index];
  },
};

/** Runs each largest part that reads only one text column once for each entry of that column's dictionaries. */
const withDictionaries: Compiler = {
  isHarmless,
  compile(expr) {
    if (expr.kind !== "call") return plain.compile(expr);
    if (!readsOneText(expr)) return compileCall(expr, withDictionaries);
    return oncePerEntry(columnsOf(expr)[0], expr.type, plain.compile(expr));
  },
};

function readsOneText(call: Call): boolean {
  const columns = columnsOf(call);
  return columns.length === 1 && layoutOf(columns[0].type) === "bytes";
}

function compileCall(call: Call, compiler: Compiler): Evaluator {
  return (
    findScalar(call.name)?.evaluator?.(call, compiler) ??
    applyKernel(
      call,
      call.args.map((arg) => compiler.compile(arg)),
    )
  );
}

function applyKernel(call: Call, args: readonly Evaluator[]): Evaluator {
  const kernel = findScalar(call.name)?.kernel?.(call);
  if (kernel === undefined) throw new QueryError("UNRESOLVED_ROUTINE", `A plan cannot call \`${call.name}\`.`);
  return (batch) => {
    const vectors = args.map((evaluate) => evaluate(batch));
    return kernel(vectors, batch.length);
  };
}

function broadcast({ type, value }: Literal): Evaluator {
  let longest: Vector | undefined;
  return ({ length }) => {
    if (longest === undefined || longest.length < length) longest = repeated(type, value, length);
    return slice(longest, 0, length);
  };
}
