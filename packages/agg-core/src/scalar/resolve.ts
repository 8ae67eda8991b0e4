import { QueryError } from "../errors.js";
import type { Context } from "../plan/context.js";
import type { Declaration } from "../plan/declaration.js";
import type { Expr } from "../plan/expr.js";
import { foldConstants } from "./evaluate.js";
import { findScalar } from "./registry.js";

/** The typed expression for a call of a function or an operator. Its constant arguments are literals. */
export function resolveScalar(name: string, args: readonly Expr[], context: Context): Expr {
  const fn = findScalar(name);
  if (fn === undefined || fn.isInternal)
    throw new QueryError("UNRESOLVED_ROUTINE", `Cannot resolve routine \`${name}\`.`);
  checkArity(name, fn.arity, args.length);
  const resolved = fn.resolve(fn.seesWrittenLiterals ? args : args.map(foldConstants), context);
  return resolved.kind === "call" ? { ...resolved, args: resolved.args.map(foldConstants) } : resolved;
}

export function checkArity(name: string, [least, most]: Declaration["arity"], count: number): void {
  if (count >= least && count <= most) return;
  const wanted = least === most ? `${least}` : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  throw new QueryError(
    "WRONG_NUM_ARGS",
    `\`${name}\` requires ${wanted} parameters but the actual number is ${count}.`,
  );
}
