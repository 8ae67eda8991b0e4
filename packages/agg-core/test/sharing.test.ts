// Expressions that are compiled together compute their common parts once, and nothing else changes.
import { expect, test } from "vitest";
import * as core from "../src/index.js";
import { CONTEXT } from "./batch-support.js";

const { BIGINT, DOUBLE, INT, STRING, column, literal, valuesOf, vectorOf } = core;
const ANSI = { ...CONTEXT, ansi: true };
const [a, b] = [column(0, INT), column(1, INT)];
const int = (value: number) => literal(value, INT);
const apply = (name: string, ...args: core.Expr[]) => core.resolveScalar(name, args, CONTEXT);

function batchOf(...columns: (number | null)[][]): core.Batch {
  return { length: columns[0].length, columns: columns.map((values) => vectorOf(INT, values)) };
}

/** All are evaluated before any is read, as an aggregate's arguments are. */
function together(exprs: core.Expr[]): (batch: core.Batch) => core.Value[][] {
  const evaluators = exprs.map(core.sharingCompiler());
  return (batch) =>
    evaluators.map((evaluate) => evaluate(batch)).map((vector, index) => valuesOf(exprs[index].type, vector));
}

test("a common part is computed once for each batch", () => {
  const run = together([apply("*", a, b), apply("+", apply("*", a, b), int(1)), apply("*", a, b)]);
  for (const factor of [2, 3]) {
    const [first, second] = batchOf([1, null, 5], [factor, factor, factor]).columns;
    let reads = 0;
    const columns = Object.defineProperty([first, second], 1, { get: () => ++reads && second });
    const products = [factor, null, 5 * factor];
    expect(run({ length: 3, columns })).toEqual([products, [factor + 1, null, 5 * factor + 1], products]);
    expect(reads).toBe(1);
  }
});

test("parts that differ in order, type or a constant stay apart", () => {
  const widened = core.castTo(a, BIGINT, CONTEXT, "explicit");
  const run = together([
    apply("-", a, b),
    apply("-", b, a),
    apply("*", a, int(2)),
    apply("*", widened, literal(2n, BIGINT)),
    ...[0, -0, Number.NaN, Infinity, null].map((value) => apply("*", a, literal(value, DOUBLE))),
  ]);
  const expected = [2 ** 30 - 1, 1 - 2 ** 30, -(2 ** 31), 2n ** 31n, 0, -0, Number.NaN, Infinity, null];
  expect(run(batchOf([2 ** 30], [1])).flat()).toEqual(expected);
});

test("a sum that must fail is not taken from one that may wrap", () => {
  const run = together([apply("+", a, b), core.resolveScalar("+", [a, b], ANSI)]);
  expect(() => run(batchOf([2 ** 31 - 1], [1]))).toThrow(/overflow/i);
  expect(run(batchOf([2], [1]))).toEqual([[3], [3]]);
});

test("a part under a condition sees only the rows that reach it", () => {
  const remainder = core.resolveScalar("%", [a, b], ANSI);
  const run = together([
    apply("if", apply("=", b, int(0)), int(-1), remainder),
    apply("if", apply(">", b, int(2)), remainder, int(-2)),
  ]);
  expect(run(batchOf([7, 7, 7], [0, 2, 4]))).toEqual([
    [-1, 1, 3],
    [-2, -2, 3],
  ]);
});

test("a part that is both under a condition and outside it keeps all its rows", () => {
  const remainder = core.resolveScalar("%", [a, b], ANSI);
  const run = together([remainder, apply("if", apply(">", b, int(2)), remainder, int(-2)), remainder]);
  expect(run(batchOf([7, 7], [2, 4]))).toEqual([
    [1, 3],
    [-2, 3],
    [1, 3],
  ]);
});

test("parts over a dictionary follow it from batch to batch", () => {
  const size = apply("length", column(0, STRING));
  const run = together([size, apply("+", size, b)]);
  for (const entries of [
    ["x", "yyy"],
    ["", "zz"],
  ]) {
    const codes = Int32Array.of(1, 0, 1, 1);
    const texts = core.dictionaryVector(codes, core.plainBytes(vectorOf(STRING, entries)));
    const sizes = Array.from(codes, (code) => entries[code].length);
    const columns = [texts, vectorOf(INT, [0, 1, 2, 3])];
    expect(run({ length: 4, columns })).toEqual([sizes, sizes.map((value, row) => value + row)]);
  }
});
