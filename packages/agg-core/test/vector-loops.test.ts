// The loops that take several rows at a time, on every length of tail and at the limits of their shortcuts.
import { expect, test } from "vitest";
import { doublesOf } from "../src/aggregate/accumulators/columns.js";
import * as core from "../src/index.js";
import { arenaColumn, CONTEXT, inArena, seeded, times } from "./batch-support.js";

const { BIGINT, BOOLEAN, INT, column, decimalType, literal, valuesOf } = core;
const LENGTHS = [...times(19, (n) => n + 1), 31, 32, 33, 64, 65, 66, 67];

function evaluate(name: string, args: core.Expr[], columns: core.Vector[]): core.Value[] {
  const expr = core.resolveScalar(name, args, CONTEXT);
  return valuesOf(expr.type, core.compileExpr(expr)({ length: columns[0].length, columns }));
}

test.each(LENGTHS)("flags, filters and gathers of %i rows", (length) => {
  const random = seeded(length);
  const rows = times(length, (row) => row);
  const truths = times(length, () => [true, true, false, null][random(4)]);
  const set = rows.filter((row) => truths[row]);
  const flags = inArena(Uint8Array.from(truths, Number));
  expect([...core.flaggedRows(flags)]).toEqual(set);
  expect(core.countFlags(flags)).toBe(set.length);
  const bits = new Uint8Array(Math.ceil(length / 8));
  for (const row of set) bits[row >> 3] |= 1 << (row & 7);
  expect([...core.packBits(flags)]).toEqual([...bits]);
  expect([...core.trueRows(core.expectKind(arenaColumn(BOOLEAN, truths, true), "int32"))]).toEqual(set);

  const picks = times(length, () => random(length));
  const values = rows.map((row) => (truths[row] === null ? null : BigInt(row) * -1001n));
  for (const type of [BIGINT, decimalType(30, 0)]) {
    const taken = core.take(arenaColumn(type, values), inArena(Int32Array.from(picks)));
    expect(valuesOf(type, taken)).toEqual(picks.map((row) => values[row]));
  }
});

test.each(LENGTHS)("arithmetic and comparisons of %i INTs", (length) => {
  const random = seeded(length);
  const [xs, ys] = [0, 1].map(() => times(length, () => (random(3) === 0 ? 7 : random(2 ** 32) | 0)));
  const columns = [arenaColumn(INT, xs), arenaColumn(INT, ys)];
  const [x, y, seven] = [column(0, INT), column(1, INT), literal(7, INT)];
  const models: Record<string, (a: number, b: number) => core.Value> = {
    "+": (a, b) => (a + b) | 0,
    "-": (a, b) => (a - b) | 0,
    "*": Math.imul,
    "&": (a, b) => a & b,
    "|": (a, b) => a | b,
    "^": (a, b) => a ^ b,
    "<": (a, b) => a < b,
    "=": (a, b) => a === b,
    ">=": (a, b) => a >= b,
  };
  for (const [name, model] of Object.entries(models)) {
    expect(evaluate(name, [x, y], columns)).toEqual(xs.map((a, row) => model(a, ys[row])));
    expect(evaluate(name, [x, seven], columns)).toEqual(xs.map((a) => model(a, 7)));
    expect(evaluate(name, [seven, y], columns)).toEqual(ys.map((b) => model(7, b)));
  }
  expect([...doublesOf(columns[0])]).toEqual(xs);
});

test("BIGINTs become the nearest doubles on both sides of 2^51, in any row", () => {
  const edges = [51n, 52n, 53n, 62n].flatMap((bits) => [-1n, 0n, 1n].map((step) => 2n ** bits + step));
  for (const edge of [...edges, ...edges.map((value) => -value), 2n ** 63n - 1n, -(2n ** 63n)]) {
    for (let place = 0; place < 5; place++) {
      const values = times(5, (row) => (row === place ? edge : BigInt(row - 2)));
      expect([...doublesOf(core.vectorOf(BIGINT, values))]).toEqual(values.map(Number));
    }
  }
});

/** No result of these types is rounded, and none can overflow. */
test.each([
  ["+", 17, 2, 17, 2],
  ["+", 18, 0, 18, 0],
  ["-", 18, 0, 18, 3],
  ["-", 30, 4, 18, 0],
  ["+", 19, 0, 30, 18],
  ["*", 9, 2, 8, 2],
  ["*", 18, 2, 18, 2],
  ["*", 25, 0, 12, 1],
])("%s of DECIMAL(%i,%i) and DECIMAL(%i,%i) is exact when one row nears 64 bits", (name, p1, s1, p2, s2) => {
  const types = [decimalType(p1, s1), decimalType(p2, s2)];
  const [leftFactor, rightFactor] = [s1, s2].map((scale) => 10n ** BigInt(Math.max(s1, s2) - scale));
  const exact = (a: bigint, b: bigint) =>
    name === "*" ? a * b : a * leftFactor + (name === "+" ? b : -b) * rightFactor;
  const edgesOf = (precision: number) =>
    [0n, 3n, 26n, 31n, 32n, 52n, 53n, 59n, 61n, 62n, 63n, 64n]
      .flatMap((bits) => [2n ** bits - 1n, -(2n ** bits)])
      .filter((value) => value * value < 100n ** BigInt(precision))
      .concat(10n ** BigInt(precision) - 1n, 1n - 10n ** BigInt(precision));
  const expr = core.resolveScalar(name, [column(0, types[0]), column(1, types[1])], CONTEXT);
  const run = core.compileExpr(expr);
  const random = seeded(p1);
  for (const a of edgesOf(p1)) {
    for (const b of edgesOf(p2)) {
      const length = 2 + random(4);
      const place = random(length);
      const [xs, ys] = [a, b].map((edge) => times(length, (row) => (row === place ? edge : BigInt(random(3) - 1))));
      const result = run({ length, columns: [core.vectorOf(types[0], xs), core.vectorOf(types[1], ys)] });
      expect(valuesOf(expr.type, result)).toEqual(xs.map((x, row) => exact(x, ys[row])));
    }
  }
});
