import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  BIGINT,
  type BytesVector,
  castTo,
  column,
  compileExpr,
  type DataType,
  DIALECTS,
  DOUBLE,
  decimalType,
  dictionaryVector,
  type Expr,
  FLOAT,
  INT,
  int32Vector,
  literal,
  resolveScalar,
  SMALLINT,
  STRING,
  TINYINT,
  type Value,
  type Vector,
  valuesOf,
  vectorOf,
} from "../src/index.js";

const legacy = { dialect: DIALECTS.spark, ansi: false, timeZone: "UTC", now: 0n, settings: new Map() };
const ansi = { ...legacy, ansi: true };
const RUNS = { seed: 7, numRuns: 400 };

interface Column {
  type: DataType;
  values: Value[];
}

function run(expr: Expr, ...columns: Vector[]) {
  return valuesOf(expr.type, compileExpr(expr)({ length: columns[0].length, columns }));
}

function apply(name: string, ...inputs: Column[]) {
  const expr = resolveScalar(
    name,
    inputs.map(({ type }, index) => column(index, type)),
    legacy,
  );
  return { type: expr.type, values: run(expr, ...inputs.map(({ type, values }) => vectorOf(type, values))) };
}

function cast({ type, values }: Column, to: DataType) {
  return run(castTo(column(0, type), to, legacy, "explicit"), vectorOf(type, values));
}

const ROWS = 23;

/** Values of every size up to `most`, many of them next to a power of two or ten, where carries and limits are. */
function around(least: bigint, most: bigint) {
  const power = fc.oneof(
    fc.nat(127).map((n) => 2n ** BigInt(n)),
    fc.nat(38).map((n) => 10n ** BigInt(n)),
  );
  const edge = fc.tuple(power, fc.constantFrom(1n, -1n, 5n, -5n), fc.bigInt(-1n, 1n)).map(([p, k, d]) => p * k + d);
  const sized = power.chain((p) => fc.bigInt(-p, p));
  return fc.oneof(edge, sized, fc.constantFrom(least, most, 0n)).map((x) => (x < least || x > most ? x % most : x));
}

const rowsOf = <T>(value: fc.Arbitrary<T>) =>
  fc.array(fc.option(value, { freq: 12 }), { minLength: ROWS, maxLength: ROWS });
const decimalTypes = fc.integer({ min: 1, max: 38 }).chain((p) => fc.nat(p).map((s) => decimalType(p, s)));
const decimals = decimalTypes.chain((type) => {
  const most = 10n ** BigInt(type.precision) - 1n;
  return rowsOf(around(-most, most)).map((values) => ({ type, values }));
});

type Fraction = [bigint, bigint];
const fraction = (unscaled: bigint, scale: number): Fraction => [unscaled, 10n ** BigInt(scale)];
const size = (x: bigint) => (x < 0n ? -x : x);

function nearest([top, bottom]: Fraction, type: DataType) {
  if (bottom === 0n || type.kind !== "decimal") return null;
  const rounded = (2n * size(top) * 10n ** BigInt(type.scale) + size(bottom)) / (2n * size(bottom));
  if (rounded >= 10n ** BigInt(type.precision)) return null;
  return top < 0n === bottom < 0n ? rounded : -rounded;
}

function zip<T, R>(a: (T | null)[], b: (T | null)[], f: (x: T, y: T) => R) {
  return a.map((x, row) => (x === null || b[row] === null ? null : f(x, b[row] as T)));
}

describe("word arithmetic agrees with BigInt", () => {
  const fractions: Record<string, (a: Fraction, b: Fraction) => Fraction> = {
    "+": ([a, b], [c, d]) => [a * d + c * b, b * d],
    "-": ([a, b], [c, d]) => [a * d - c * b, b * d],
    "*": ([a, b], [c, d]) => [a * c, b * d],
    "/": ([a, b], [c, d]) => [a * d, b * c],
  };

  test.each(Object.keys(fractions))("DECIMAL %s", (name) => {
    const property = fc.property(decimals, decimals, (a, b) => {
      const { type, values } = apply(name, a, b);
      const exact = (x: bigint, y: bigint) => fractions[name](fraction(x, a.type.scale), fraction(y, b.type.scale));
      expect(values).toEqual(zip(a.values, b.values, (x, y) => nearest(exact(x, y), type)));
    });
    fc.assert(property, RUNS);
  });

  test("DECIMAL casts and signs", () => {
    const property = fc.property(decimals, decimalTypes, (a, to) => {
      const each = <R>(f: (x: bigint) => R) => a.values.map((x) => (x === null ? null : f(x)));
      expect(cast(a, to)).toEqual(each((x) => nearest(fraction(x, a.type.scale), to)));
      expect(cast(a, DOUBLE)).toEqual(each((x) => Number(`${x}e-${a.type.scale}`)));
      expect(apply("negative", a).values).toEqual(each((x) => -x));
      expect(apply("abs", a).values).toEqual(each(size));
    });
    fc.assert(property, RUNS);
  });

  const comparisons: Record<string, (a: bigint, b: bigint) => boolean> = {
    "=": (a, b) => a === b,
    "!=": (a, b) => a !== b,
    "<": (a, b) => a < b,
    "<=": (a, b) => a <= b,
    ">": (a, b) => a > b,
    ">=": (a, b) => a >= b,
  };

  test("DECIMAL comparisons, with columns and with finer constants", () => {
    const names = fc.constantFrom(...Object.keys(comparisons));
    const property = fc.property(decimals, names, fc.bigInt(-11n, 11n), (a, name, nudge) => {
      const others = a.values.toSorted();
      expect(apply(name, a, { ...a, values: others }).values).toEqual(zip(a.values, others, comparisons[name]));
      if (a.type.precision > 36) return;
      const bound = (a.values[0] ?? 0n) * 10n + nudge;
      const constant = literal(bound, decimalType(a.type.precision + 2, a.type.scale + 1));
      expect(run(resolveScalar(name, [constant, column(0, a.type)], legacy), vectorOf(a.type, a.values))).toEqual(
        a.values.map((x) => (x === null ? null : comparisons[name](bound, x * 10n))),
      );
    });
    fc.assert(property, RUNS);
  });

  describe.each([
    [TINYINT, 8],
    [SMALLINT, 16],
    [INT, 32],
    [BIGINT, 64],
  ])("%j", (type, bits) => {
    const half = 2n ** BigInt(bits - 1);
    const rows = rowsOf(around(-half, half - 1n));
    const wrap = (x: bigint) => BigInt.asIntN(bits, x);
    const held = (values: (bigint | null)[]) => values.map((x) => (x === null || bits === 64 ? x : Number(x)));
    const operations: [string, string, (a: bigint, b: bigint) => bigint | null][] = [
      ["+", "try_add", (a, b) => a + b],
      ["-", "try_subtract", (a, b) => a - b],
      ["*", "try_multiply", (a, b) => a * b],
      ["%", "try_mod", (a, b) => (b === 0n ? null : a % b)],
    ];

    test.each(operations)("%s wraps and %s gives NULL", (name, attempt, exact) => {
      const property = fc.property(rows, rows, (a, b) => {
        const inputs = [a, b].map((values) => ({ type, values: held(values) }));
        const results = zip(a, b, exact);
        expect(apply(name, ...inputs).values).toEqual(held(results.map((x) => x && wrap(x))));
        expect(apply(attempt, ...inputs).values).toEqual(held(results.map((x) => (x && wrap(x) !== x ? null : x))));
      });
      fc.assert(property, { ...RUNS, numRuns: 60 });
    });

    test("comparisons", () => {
      const property = fc.property(rows, rows, fc.constantFrom(...Object.keys(comparisons)), (a, b, name) => {
        const inputs = [a, b].map((values) => ({ type, values: held(values) }));
        expect(apply(name, ...inputs).values).toEqual(zip(a, b, comparisons[name]));
      });
      fc.assert(property, { ...RUNS, numRuns: 60 });
    });
  });

  test("a BIGINT is rounded to FLOAT once", () => {
    const tie = 2n ** 60n + 2n ** 36n;
    expect(cast({ type: BIGINT, values: [tie - 1n, tie, tie + 1n] }, FLOAT)).toEqual([
      2 ** 60,
      2 ** 60,
      2 ** 60 + 2 ** 37,
    ]);
  });
});

describe("the evaluator", () => {
  const text = column(0, STRING);
  const entries = (...values: string[]) => vectorOf(STRING, values) as BytesVector;
  const codes = Int32Array.of(0, 1, 1, 0, 0, 1);
  const validity = Uint8Array.of(1, 1, 0, 1, 1, 1);

  test("a dictionary entry that no row uses cannot fail", () => {
    const vector = dictionaryVector(codes, entries("1", "2", "x"));
    expect(run(castTo(text, INT, ansi), vector)).toEqual([1, 2, 2, 1, 1, 2]);
  });

  test("a dictionary entry that a row uses fails", () => {
    expect(() => run(castTo(text, INT, ansi), dictionaryVector(codes, entries("1", "x")))).toThrow(/'x'.*malformed/);
  });

  test("answers are kept for each dictionary, NULL rows included", () => {
    const number = resolveScalar("+", [castTo(text, INT, legacy), literal(1, INT)], legacy);
    const filled = resolveScalar("coalesce", [text, literal("none", STRING)], legacy);
    const [first, second] = [entries("1", "x"), entries("5", "6")].map((d) => dictionaryVector(codes, d, validity));
    const evaluate = compileExpr(number);
    const answers = [first, second, first].map((vector) => valuesOf(INT, evaluate({ length: 6, columns: [vector] })));
    expect(answers).toEqual([
      [2, null, null, 2, 2, null],
      [6, 7, null, 6, 6, 7],
      [2, null, null, 2, 2, null],
    ]);
    expect(run(filled, first)).toEqual(["1", "x", "none", "1", "1", "x"]);
  });

  test("the slot under a NULL cannot fail", () => {
    const vector = int32Vector(Int32Array.of(0, 2 ** 31 - 1, 1), Uint8Array.of(0, 0, 1));
    const x = column(0, INT);
    expect(run(resolveScalar("+", [x, x], ansi), vector)).toEqual([null, null, 2]);
    expect(run(resolveScalar("/", [literal(1, INT), x], ansi), vector)).toEqual([null, null, 1]);
  });

  test("batches may grow, shrink and be empty", () => {
    const evaluate = compileExpr(resolveScalar("*", [column(0, INT), literal(3, INT)], legacy));
    for (const length of [2, 50_000, 0, 5]) {
      const values = Int32Array.from({ length }, (_, row) => row);
      const result = evaluate({ length, columns: [int32Vector(values)] });
      expect(valuesOf(INT, result)).toEqual(Array.from(values, (value) => value * 3));
    }
  });
});
