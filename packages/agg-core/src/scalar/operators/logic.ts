import { type Call, call } from "../../plan/expr.js";
import { BOOLEAN } from "../../types.js";
import { allRows } from "../../vector/take.js";
import { type Int32Vector, int32Vector } from "../../vector/vector.js";
import { expectTypes, simpleFunction } from "../arguments.js";
import type { Compiler, Evaluator, Kernel, ScalarFunction } from "../function.js";
import { Operation, wordKernel } from "../words.js";
import { assemble, compileBranch, splitByTruth } from "./branches.js";
import { infix } from "./operands.js";

/** AND or OR. `decisive` is the value, 0 or 1, that settles the answer from either side. */
function connective(resolved: Call, compiler: Compiler, decisive: number): Evaluator {
  const [first, second] = resolved.args;
  const combine = combineKernel(resolved, decisive);
  const evaluateFirst = compiler.compile(first);
  if (compiler.isHarmless(second)) {
    const evaluateSecond = compiler.compile(second);
    return (batch) => combine([evaluateFirst(batch), evaluateSecond(batch)], batch.length);
  }
  const branch = compileBranch(second, compiler);
  return (batch) => {
    const left = evaluateFirst(batch) as Int32Vector;
    const [open, settled] = splitUndecided(left, decisive);
    if (open.length === 0) return left;
    const right = assemble(BOOLEAN, batch.length, [
      { rows: settled, vector: left, aligned: true },
      branch(batch, open),
    ]);
    return combine([left, right], batch.length);
  };
}

function splitUndecided(vector: Int32Vector, decisive: number): [open: Int32Array, settled: Int32Array] {
  const { values, validity, length } = vector;
  const flags = new Int32Array(length);
  for (let row = 0; row < length; row++) flags[row] = values[row] ^ decisive ^ 1;
  const [settled, open] = splitByTruth({ rows: allRows(length), vector: int32Vector(flags, validity), aligned: true });
  return [open, settled];
}

function combineKernel(resolved: Call, decisive: number): Kernel {
  const bitwise = wordKernel(resolved, (loops) => loops.bitwise(decisive === 0 ? Operation.And : Operation.Or));
  return (args, length) => {
    const result = bitwise(args, length) as Int32Vector;
    if (result.validity === null) return result;
    const known = new Uint8Array(result.validity);
    for (const { values, validity } of args as Int32Vector[]) {
      for (let row = 0; row < length; row++)
        known[row] |= (values[row] ^ decisive ^ 1) & (validity === null ? 1 : validity[row]);
    }
    return int32Vector(result.values, known);
  };
}

function logical(name: string, decisive: number, summary: string): ScalarFunction {
  const keyword = name.toUpperCase();
  const value = String(decisive === 1);
  return {
    name,
    arity: [2, 2],
    doc: { signature: `a ${keyword} b`, summary, example: [`SELECT NULL ${keyword} ${value}`, value] },
    resolve: (args, context) => call(name, expectTypes(name, args, [BOOLEAN], context), BOOLEAN),
    evaluator: (resolved, compiler) => connective(resolved, compiler, decisive),
    isHarmless: () => true,
    display: infix(keyword),
  };
}

function nullTest(name: string, phrase: string, ifValid: number): ScalarFunction {
  return simpleFunction({
    name,
    arity: [1, 1],
    doc: {
      signature: `${name}(x)`,
      summary: `The same as \`x ${phrase}\`.`,
      example: [`SELECT ${name}(1)`, String(ifValid === 1)],
    },
    parameters: ["any"],
    returns: BOOLEAN,
    kernel: () => (args, length) => {
      const { validity } = args[0];
      const values = new Int32Array(length);
      if (validity === null) return int32Vector(values.fill(ifValid));
      for (let row = 0; row < length; row++) values[row] = validity[row] ^ ifValid ^ 1;
      return int32Vector(values);
    },
    isHarmless: () => true,
    display: (_name, [value]) => `(${value} ${phrase})`,
  });
}

export const LOGIC_FUNCTIONS: readonly ScalarFunction[] = [
  logical("and", 0, "False if either side is, else NULL if either is. `b` is not evaluated where `a` is false."),
  logical("or", 1, "True if either side is, else NULL if either is. `b` is not evaluated where `a` is true."),
  simpleFunction({
    name: "not",
    aliases: ["!"],
    arity: [1, 1],
    doc: {
      signature: "NOT x",
      summary: "The opposite of a BOOLEAN. NULL stays NULL.",
      example: ["SELECT NOT true", "false"],
    },
    parameters: [BOOLEAN],
    returns: BOOLEAN,
    kernel: () => (args, length) => {
      const { values, validity } = args[0] as Int32Vector;
      const flipped = new Int32Array(length);
      for (let row = 0; row < length; row++) flipped[row] = values[row] ^ 1;
      return int32Vector(flipped, validity);
    },
    isHarmless: () => true,
    display: (_name, [value]) => `(NOT ${value})`,
  }),
  nullTest("isnull", "IS NULL", 0),
  nullTest("isnotnull", "IS NOT NULL", 1),
];
