import type { Context } from "../plan/context.js";
import type { Declaration } from "../plan/declaration.js";
import type { Call, Expr } from "../plan/expr.js";
import type { Batch, Vector } from "../vector/vector.js";

/**
 * Computes `length` rows from evaluated arguments. The result may share their buffers, and the kernel's next call may
 * reuse its own. No kernel fails because of the slot under a NULL.
 */
export type Kernel = (args: readonly Vector[], length: number) => Vector;

/** A compiled expression. Its result is borrowed for as long as the batch is, and at most until the next call. */
export type Evaluator = (batch: Batch) => Vector;

/** What a function that evaluates its own arguments may ask about them. */
export interface Compiler {
  compile(expr: Expr): Evaluator;
  /** Whether the expression is cheap and cannot fail, so that it may also run on rows that do not need it. */
  isHarmless(expr: Expr): boolean;
}

export interface ScalarFunction extends Declaration {
  /**
   * Checks the arguments' types, adds implicit casts, and gives the expression to compute: a call of this function,
   * or a rewrite in terms of others. The number of arguments is already checked, and constant ones are literals.
   */
  resolve(args: readonly Expr[], context: Context): Expr;
  /** Only a step that other functions resolve to: a query cannot name it. */
  readonly isInternal?: boolean;
  /** Keeps constant arguments unfolded for `resolve`: Spark types `d * 2` and `d * (1 + 1)` differently. */
  readonly seesWrittenLiterals?: boolean;
  /** Whether the call is cheap and cannot fail on any row. By default it is not. */
  isHarmless?(call: Call): boolean;
  /** Chooses the loop for a resolved call. Left out by a function that always resolves to others. */
  kernel?(call: Call): Kernel;
  /** In place of `kernel`, for a function that evaluates some arguments on some rows only, as CASE does. */
  evaluator?(call: Call, compiler: Compiler): Evaluator;
  /**
   * The generated column name, where it is not `name(arg, ...)`. `name` is the one that the query used, `args` are the
   * arguments' own names, and `written` are the arguments as `resolveScalar` got them.
   */
  display?(name: string, args: readonly string[], written: readonly Expr[]): string;
}
