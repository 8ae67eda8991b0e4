import type { Context } from "../plan/context.js";
import type { Declaration } from "../plan/declaration.js";
import type { Call, Expr } from "../plan/expr.js";
import type { Batch, Vector } from "../vector/vector.js";

/** Computes `length` rows from evaluated arguments. The result may share their buffers. */
export type Kernel = (args: readonly Vector[], length: number) => Vector;

/** A compiled expression. Its result is borrowed for as long as the batch is. */
export type Evaluator = (batch: Batch) => Vector;

export interface ScalarFunction extends Declaration {
  /**
   * Checks the arguments' types, adds implicit casts, and gives the expression to compute: a call of this function,
   * or a rewrite in terms of others. The number of arguments is already checked.
   */
  resolve(args: readonly Expr[], context: Context): Expr;
  /** Chooses the loop for a resolved call. Left out by a function that always resolves to others. */
  kernel?(call: Call): Kernel;
  /** In place of `kernel`, for a function that evaluates some arguments on some rows only, as CASE does. */
  evaluator?(call: Call, compile: (expr: Expr) => Evaluator): Evaluator;
  /** The generated column name, where it is not `name(arg, ...)`. `name` is the one that the query used. */
  display?(name: string, args: readonly string[]): string;
}
