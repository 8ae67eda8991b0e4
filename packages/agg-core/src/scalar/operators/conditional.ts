import { QueryError } from "../../errors.js";
import type { Context } from "../../plan/context.js";
import { type Call, call, type Expr, type Literal, literal } from "../../plan/expr.js";
import { BOOLEAN, type DataType, DOUBLE, FLOAT, INT, STRING, VOID } from "../../types.js";
import { comparator } from "../../vector/compare.js";
import { allRows } from "../../vector/take.js";
import { vectorOf } from "../../vector/values.js";
import {
  type BytesVector,
  dictionaryVector,
  type Float64Vector,
  type Int32Vector,
  int32Vector,
  isValid,
  layoutOf,
} from "../../vector/vector.js";
import { expectCommonType, expectOrderable, expectType, expectTypes, simpleFunction } from "../arguments.js";
import { commonTypeWithoutStrings } from "../coercion.js";
import type { Compiler, Evaluator, Kernel, ScalarFunction } from "../function.js";
import { perNullableValue } from "../kernels.js";
import { quotedType, typeMismatch } from "../mismatch.js";
import { assemble, compileBranch, nullRows, type Piece, splitByTruth } from "./branches.js";
import { resolveComparison } from "./comparison.js";

/** In the arguments of CASE, conditions and results alternate, and the last result needs no condition. */
function isResult(index: number, count: number): boolean {
  return index % 2 === 1 || index === count - 1;
}

/** A resolved CASE always has an ELSE. */
function resolveCase(name: string, written: readonly Expr[], context: Context): Expr {
  const args = written.length % 2 === 0 ? [...written, literal(null, VOID)] : written;
  const results = expectCommonType(
    name,
    args.filter((_, index) => isResult(index, args.length)),
    context,
  );
  const resolved = args.map((arg, index) => {
    if (isResult(index, args.length)) return results[index >> 1];
    if (arg.type.kind === "boolean") return arg;
    throw typeMismatch(
      name,
      `a condition requires the "BOOLEAN" type, however it has the type ${quotedType(arg.type)}`,
    );
  });
  return call("case", resolved, results[0].type);
}

function resolveIf(name: string, [condition, ...results]: readonly Expr[], context: Context): Expr {
  return resolveCase(name, [condition.type.kind === "void" ? literal(null, BOOLEAN) : condition, ...results], context);
}

function caseEvaluator({ args, type }: Call, compiler: Compiler): Evaluator {
  const results = args.filter((_, index) => isResult(index, args.length));
  if (layoutOf(type) === "bytes" && results.every((result) => result.kind === "literal")) {
    return labelEvaluator(args, type, results, compiler);
  }
  const branches = args.map((arg) => compileBranch(arg, compiler));
  return (batch) => {
    const pieces: Piece[] = [];
    let open = allRows(batch.length);
    for (let index = 0; open.length > 0; index += 2) {
      if (index === branches.length - 1) {
        pieces.push(branches[index](batch, open));
        break;
      }
      const [hits, misses] = splitByTruth(branches[index](batch, open));
      if (hits.length > 0) pieces.push(branches[index + 1](batch, hits));
      open = misses;
    }
    return assemble(type, batch.length, pieces);
  };
}

/** A choice among constant strings picks codes into one dictionary, which is quick to group by. */
function labelEvaluator(args: readonly Expr[], type: DataType, labels: Literal[], compiler: Compiler): Evaluator {
  const dictionary = vectorOf(
    type,
    labels.map((label) => label.value ?? ""),
  ) as BytesVector;
  const coded = args.map((arg, index) =>
    isResult(index, args.length) ? literal(labels[index >> 1].value === null ? null : index >> 1, INT) : arg,
  );
  const evaluate = caseEvaluator(call("case", coded, INT), compiler);
  return (batch) => {
    const { values, validity } = evaluate(batch) as Int32Vector;
    return dictionaryVector(values, dictionary, validity);
  };
}

function displayCase(_name: string, args: readonly string[]): string {
  const keyword = (index: number): string =>
    index % 2 === 1 ? "THEN" : isResult(index, args.length) ? "ELSE" : "WHEN";
  return `CASE ${args.map((arg, index) => `${keyword(index)} ${arg}`).join(" ")} END`;
}

function resolveCoalesce(name: string, written: readonly Expr[], context: Context): Expr {
  const args = expectCommonType(name, written, context);
  return call("coalesce", args, args[0].type);
}

function coalesceEvaluator({ args, type }: Call, compiler: Compiler): Evaluator {
  const branches = args.map((arg) => compileBranch(arg, compiler));
  return (batch) => {
    const pieces: Piece[] = [];
    let open = allRows(batch.length);
    for (let index = 0; index < branches.length && open.length > 0; index++) {
      pieces.push(branches[index](batch, open));
      open = nullRows(pieces[index]);
    }
    return assemble(type, batch.length, pieces);
  };
}

function resolveNullIf(name: string, value: Expr, other: Expr, context: Context): Expr {
  return resolveCase(name, [resolveComparison("=", value, other, context), literal(null, VOID), value], context);
}

/** `sign` is 1 for the greatest argument and -1 for the least. The earlier one wins a tie. */
function extremeKernel(type: DataType, sign: number): Kernel {
  return (args, length) =>
    args.reduce((best, other) => {
      const compare = comparator(other, best);
      const wins = new Int32Array(length);
      for (let row = 0; row < length; row++) wins[row] = Number(!isValid(best, row) || compare(row, row) * sign > 0);
      const vector = int32Vector(wins, other.validity);
      const [won, lost] = splitByTruth({ rows: allRows(length), vector, aligned: true });
      return assemble(type, length, [
        { rows: won, vector: other, aligned: true },
        { rows: lost, vector: best, aligned: true },
      ]);
    });
}

function extreme(name: string, sign: number, json: string): ScalarFunction {
  return {
    name,
    arity: [2, Infinity],
    doc: {
      signature: `${name}(a, b, ...)`,
      summary: `The ${name} argument that is not NULL.`,
      example: [`SELECT ${name}(2, NULL, 5)`, json],
    },
    resolve(written, context) {
      const args = expectCommonType(name, written, context, commonTypeWithoutStrings);
      expectOrderable(name, args[0].type);
      return call(name, args, args[0].type);
    },
    kernel: ({ type }) => extremeKernel(type, sign),
  };
}

const ZERO = literal(0, INT);

export const CONDITIONAL_FUNCTIONS: readonly ScalarFunction[] = [
  {
    name: "case",
    aliases: ["when"],
    arity: [2, Infinity],
    doc: {
      signature: "CASE [x] WHEN a THEN b ... [ELSE c] END",
      summary: "The result of the first WHEN that is true, or that equals `x`. No other result is evaluated.",
      example: ["SELECT CASE WHEN 1 > 2 THEN 'a' ELSE 'b' END", '"b"'],
    },
    resolve: (args, context) => resolveCase("CASE", args, context),
    evaluator: caseEvaluator,
    display: displayCase,
  },
  {
    name: "if",
    arity: [3, 3],
    doc: {
      signature: "if(condition, a, b)",
      summary: "`a` where the condition is true, else `b`.",
      example: ["SELECT if(1 < 2, 'a', 'b')", '"a"'],
    },
    resolve: (args, context) => resolveIf("if", args, context),
    display: (_name, args) => `(IF(${args.join(", ")}))`,
  },
  {
    name: "coalesce",
    arity: [1, Infinity],
    doc: {
      signature: "coalesce(a, ...)",
      summary: "The first argument that is not NULL. Later ones are not evaluated.",
      example: ["SELECT coalesce(NULL, 2, 3)", "2"],
    },
    resolve: (args, context) => resolveCoalesce("coalesce", args, context),
    evaluator: coalesceEvaluator,
  },
  {
    name: "nvl",
    aliases: ["ifnull"],
    arity: [2, 2],
    doc: { signature: "nvl(a, b)", summary: "`a`, or `b` where `a` is NULL.", example: ["SELECT nvl(NULL, 2)", "2"] },
    resolve: (args, context) => resolveCoalesce("nvl", args, context),
  },
  {
    name: "nvl2",
    arity: [3, 3],
    doc: {
      signature: "nvl2(x, a, b)",
      summary: "`a` where `x` is not NULL, else `b`.",
      example: ["SELECT nvl2(NULL, 1, 2)", "2"],
    },
    resolve: ([value, ...results], context) =>
      resolveCase("nvl2", [call("isnotnull", [value], BOOLEAN), ...results], context),
  },
  {
    name: "nullif",
    arity: [2, 2],
    doc: {
      signature: "nullif(a, b)",
      summary: "`a`, or NULL where it equals `b`.",
      example: ["SELECT nullif(2, 2)", "null"],
    },
    resolve: ([value, other], context) => resolveNullIf("nullif", value, other, context),
  },
  {
    name: "nullifzero",
    arity: [1, 1],
    doc: {
      signature: "nullifzero(x)",
      summary: "`x`, or NULL where it is 0.",
      example: ["SELECT nullifzero(0)", "null"],
    },
    resolve: ([value], context) => resolveNullIf("nullifzero", value, ZERO, context),
  },
  {
    name: "zeroifnull",
    arity: [1, 1],
    doc: {
      signature: "zeroifnull(x)",
      summary: "`x`, or 0 where it is NULL.",
      example: ["SELECT zeroifnull(NULL)", "0"],
    },
    resolve: ([value], context) => resolveCoalesce("zeroifnull", [value, ZERO], context),
  },
  simpleFunction({
    name: "isnan",
    arity: [1, 1],
    doc: {
      signature: "isnan(x)",
      summary: "Whether `x` is NaN. NULL is not.",
      example: ["SELECT isnan(double('NaN'))", "true"],
    },
    parameters: [[DOUBLE, FLOAT]],
    returns: BOOLEAN,
    kernel: () => (args, length) => {
      const vector = args[0] as Float64Vector;
      const flags = new Int32Array(length);
      for (let row = 0; row < length; row++)
        flags[row] = Number(Number.isNaN(vector.values[row]) && isValid(vector, row));
      return int32Vector(flags);
    },
    isHarmless: () => true,
  }),
  {
    name: "nanvl",
    arity: [2, 2],
    doc: {
      signature: "nanvl(a, b)",
      summary: "`a`, or `b` where `a` is NaN.",
      example: ["SELECT nanvl(double('NaN'), 2)", "2"],
    },
    resolve(written, context) {
      const args = expectTypes("nanvl", written, [[DOUBLE, FLOAT]], context);
      const other = written[1].type.kind === "void" ? written[1] : args[1];
      return resolveCase("nanvl", [call("isnan", [args[0]], BOOLEAN), other, args[0]], context);
    },
  },
  extreme("greatest", 1, "5"),
  extreme("least", -1, "2"),
  {
    name: "raise_error",
    arity: [1, 1],
    doc: {
      signature: "raise_error(message)",
      summary: "Fails the query with the error USER_RAISED_EXCEPTION.",
      example: ["SELECT if(1 < 2, 1, raise_error('no'))", "1"],
    },
    resolve: (args, context) => call("raise_error", [expectType("raise_error", args, 0, STRING, context)], VOID),
    kernel: (resolved) =>
      perNullableValue(resolved, (message: string | null) => {
        throw new QueryError("USER_RAISED_EXCEPTION", String(message));
      }),
    display: (name, [message]) => `${name}(USER_RAISED_EXCEPTION, map(errorMessage, ${message}))`,
  },
  {
    name: "assert_true",
    arity: [1, 2],
    doc: {
      signature: "assert_true(condition[, message])",
      summary: "NULL where the condition is true. Any other row fails the query.",
      example: ["SELECT assert_true(1 < 2) IS NULL", "true"],
    },
    resolve([condition, message = literal("The condition of assert_true is not true.", STRING)], context) {
      const failure = call("raise_error", [expectType("assert_true", [condition, message], 1, STRING, context)], VOID);
      return resolveIf("assert_true", [condition, literal(null, VOID), failure], context);
    },
    display: (name, [condition, message = `'${condition}' is not true!`]) => `${name}(${condition}, ${message})`,
  },
];
