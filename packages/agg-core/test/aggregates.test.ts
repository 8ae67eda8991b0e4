// However the rows are split, each aggregate agrees with exact arithmetic or with its plain definition.
import fc from "fast-check";
import { expect, test } from "vitest";
import { BIGINT, BOOLEAN, DOUBLE, decimalType, INT, literal, STRING } from "../src/index.js";
import { type AggregateCall, aggregate, cut, doubles, oneGroup, type Row } from "./aggregate-support.js";

const RUNS = { seed: 7, numRuns: 40 };
const sum = (values: bigint[]) => values.reduce((total, value) => total + value, 0n);
const sometimesNull = <T>(values: fc.Arbitrary<T>) => fc.option(values, { freq: 8 });
const longs = fc.oneof(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.bigInt(-5n, 5n));
const smallInts = fc.integer({ min: -4, max: 4 });
const texts = fc.string({ unit: fc.constantFrom("a", "b", "c"), maxLength: 3 });
const anyDoubles = fc.oneof(fc.double(), smallInts, fc.constantFrom(Number.NaN, Infinity)).map((value) => value + 0);
const ascending = (a, b) => (a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b)));

/** One long group takes the SIMD loops, and several groups take the others. */
function splits(columns: fc.Arbitrary<unknown>[]) {
  return fc.constantFrom([1, 600], [1, 0], [3, 0], [3, 100]).chain(([count, minLength]) => {
    const row = fc.record({ group: fc.nat(count - 1), args: fc.tuple(...columns.map(sometimesNull)) });
    return fc
      .tuple(fc.array(row, { minLength, maxLength: minLength + 30 }), fc.array(fc.nat(), { maxLength: 4 }))
      .map(([rows, places]) => {
        const ends = [0, ...places.map((place) => place % (rows.length + 1)).sort(ascending), rows.length];
        return { count, shards: ends.slice(1).map((end, index) => rows.slice(ends[index], end)) as Row[][] };
      });
  });
}

/** `check` sees the arguments of one group's rows, and its answer under each call. */
function forAnySplit(calls: AggregateCall[], columns: fc.Arbitrary<unknown>[], check: (rows, answers) => void) {
  const property = fc.property(splits(columns), ({ count, shards }) => {
    const answers = calls.map((call) => aggregate(call, shards, count).answers);
    for (let group = 0; group < count; group++) {
      const rows = shards.flat().filter((row) => row.group === group);
      check(
        rows.map((row) => row.args),
        answers.map((column) => column[group]),
      );
    }
  });
  fc.assert(property, RUNS);
}

const over = (types, ...names: string[]) => names.map((name) => ({ name, types }));
const present = (rows) => rows.map(([x]) => x).filter((x) => x !== null);

test("sums, counts and bits of BIGINTs", () => {
  const calls = over([BIGINT], "count", "sum", "try_sum", "min", "max", "bit_and", "bit_or", "bit_xor");
  forAnySplit(calls, [longs], (rows, [count, ...answers]) => {
    const values = present(rows).sort(ascending);
    expect(count).toBe(BigInt(values.length));
    if (values.length === 0) return expect(new Set(answers)).toEqual(new Set([null]));
    const wrapped = BigInt.asIntN(64, sum(values));
    const bits = [(a, b) => a & b, (a, b) => a | b, (a, b) => a ^ b].map((combine) => values.reduce(combine));
    expect(answers).toEqual([wrapped, wrapped === sum(values) ? wrapped : null, values[0], values.at(-1), ...bits]);
  });
});

test.each([9, 18, 30, 38])("sum, avg and max of DECIMAL(%i,2)", (precision) => {
  const most = 10n ** BigInt(precision) - 1n;
  const fitting = (value: bigint, digits: number) =>
    String(value).replace("-", "").length <= Math.min(digits, 38) ? value : null;
  const values = fc.oneof(fc.bigInt(-most, most), fc.bigInt(-9n, 9n));
  forAnySplit(over([decimalType(precision, 2)], "sum", "avg", "max"), [values], (rows, answers) => {
    const xs = present(rows).sort(ascending);
    if (xs.length === 0) return expect(answers).toEqual([null, null, null]);
    const [total, n] = [sum(xs), BigInt(xs.length)];
    const mean = (2n * 10_000n * total + (total < 0n ? -n : n)) / (2n * n);
    const fitted = fitting(total, precision + 10);
    expect(answers).toEqual([fitted, fitted === null ? null : fitting(mean, precision + 4), xs.at(-1)]);
  });
});

function expectClose(actual: number | null, expected: number, scale = 1) {
  if (Number.isFinite(expected))
    expect(Math.abs((actual ?? Number.NaN) - expected)).toBeLessThanOrEqual(1e-9 * Math.max(Math.abs(expected), scale));
  else expect(actual).toBeNull();
}

/** Each value's distance from the mean, times n, which makes it whole. */
function distances(values: number[]): bigint[] {
  const total = sum(values.map(BigInt));
  return values.map((value) => BigInt(value) * BigInt(values.length) - total);
}

const farFromZero = fc.integer({ min: 0, max: 10_000 }).map((offset) => 1e6 + offset);

test("moments", () => {
  forAnySplit(over([DOUBLE], "var_pop", "var_samp", "skewness", "kurtosis"), [farFromZero], (rows, answers) => {
    const ds = distances(present(rows));
    const n = ds.length;
    const [m2, m3, m4] = [2, 3, 4].map((power) => Number(sum(ds.map((d) => d ** BigInt(power)))) / n ** power);
    const expected = [m2 / n, m2 / (n - 1), (Math.sqrt(n) * m3) / m2 ** 1.5, (n * m4) / m2 ** 2 - 3];
    for (const [index, answer] of answers.entries()) expectClose(answer, expected[index]);
  });
});

test("covariances", () => {
  const calls = over([DOUBLE, INT], "covar_samp", "corr", "regr_slope");
  forAnySplit(calls, [farFromZero, smallInts], (rows, answers) => {
    const pairs = rows.filter((pair) => !pair.includes(null));
    const [xs, ys] = [0, 1].map((side) => distances(pairs.map((pair) => pair[side])));
    const product = (a, b) => Number(sum(a.map((d, row) => d * b[row]))) / pairs.length ** 2;
    const c = product(xs, ys);
    const expected = [c / (pairs.length - 1), c / Math.sqrt(product(xs, xs) * product(ys, ys)), c / product(ys, ys)];
    for (const [index, answer] of answers.entries()) expectClose(answer, expected[index]);
  });
});

test("the variance of any constant is exactly 0", () => {
  const constants = fc.double({ noNaN: true, noDefaultInfinity: true });
  const property = fc.property(
    constants,
    fc.integer({ min: 1, max: 900 }),
    fc.integer({ min: 1, max: 5 }),
    (value, n, shards) => {
      const rows = oneGroup(Array(n).fill(value));
      expect(aggregate({ name: "var_pop", types: [DOUBLE] }, cut(rows, shards)).answers).toEqual([0]);
    },
  );
  fc.assert(property, RUNS);
});

test("percentiles, with and without frequencies", () => {
  const percentages = [0.5, 0, 1, 0.123, 0.75];
  const plain = { name: "percentile", types: [DOUBLE], constants: [doubles(percentages)] };
  const definition = (values: number[]) => {
    const sorted = values.sort(ascending);
    const at = (rank: number) =>
      sorted[Math.floor(rank)] + (rank % 1) * (sorted[Math.ceil(rank)] - sorted[Math.floor(rank)]);
    return sorted.length === 0 ? null : percentages.map((p) => at(p * (sorted.length - 1)));
  };
  const values = fc.oneof(smallInts, fc.integer()).map((value) => value / 4);
  const weighted = { ...plain, types: [DOUBLE, INT], order: [0, 2, 1] };
  forAnySplit([plain, weighted], [values, fc.nat(3)], (rows, answers) => {
    const repeated = rows.flatMap(([x, frequency]) => (x === null ? [] : Array(frequency ?? 0).fill(x)));
    expect(answers).toEqual([definition(present(rows)), definition(repeated)]);
  });
});

test.each([
  ["ascending", (i: number) => i],
  ["descending", (i: number) => -i],
  ["a peak", (i: number) => Math.min(i, 4096 - i)],
  ["two values", (i: number) => i % 2],
  ["some NaNs", (i: number) => (i % 3 === 0 ? Number.NaN : (i * 7919) % 4099)],
])("selection finds every rank of %s", (_name, valueAt) => {
  const values = Array.from({ length: 4097 }, (_, i) => valueAt(i) + 0);
  const ranks = values.map((_, i) => (i * 1021) % 4097);
  const call = { name: "percentile", types: [DOUBLE], constants: [doubles(ranks.map((rank) => rank / 4096))] };
  const sorted = values.toSorted(ascending);
  expect(aggregate(call, [oneGroup(values)]).answers).toEqual([ranks.map((rank) => sorted[rank])]);
});

const KEYS = [
  [DOUBLE, anyDoubles],
  [INT, smallInts],
  [BIGINT, longs],
  [STRING, texts],
] as const;

test.each(KEYS)("max_by and min_by, by %j", (key, keys) => {
  const one = over([STRING, key], "max_by", "min_by");
  const many = one.map((call) => ({ ...call, constants: [literal(3, INT)] }));
  forAnySplit([...one, ...many], [texts, keys], (rows, answers) => {
    const keyed = rows.filter(([, y]) => y !== null);
    const [down, up] = [-1, 1].map((sign) => keyed.toSorted((a, b) => sign * ascending(a[1], b[1])).map(([x]) => x));
    const expected = [up.at(-1) ?? null, down.at(-1) ?? null, down.slice(0, 3), up.slice(0, 3)];
    expect(answers).toEqual(keyed.length === 0 ? [null, null, null, null] : expected);
  });
});

test.each(KEYS)("lists, sets, mode, first and last of %j", (type, values) => {
  const ends = ["first", "last"].flatMap((name) =>
    [false, true].map((flag) => ({ name, types: [type], constants: [literal(flag, BOOLEAN)] })),
  );
  const calls = [...over([type], "collect_set", "collect_list", "mode"), ...ends];
  forAnySplit(calls, [values], (rows, [set, ...answers]) => {
    const xs = present(rows);
    const tally = new Map();
    for (const x of xs.toSorted(ascending)) tally.set(x, (tally.get(x) ?? 0) + 1);
    const mode = [...tally].sort((a, b) => b[1] - a[1])[0]?.[0];
    expect(set.sort(ascending)).toEqual([...tally.keys()]);
    expect(answers).toEqual([xs, mode, rows[0]?.[0], xs[0], rows.at(-1)?.[0], xs.at(-1)].map((value) => value ?? null));
  });
});

const distinctRows = Array.from({ length: 40_000 }, (_, i) => ({
  group: i % 2,
  args: [`text ${i}`, (i * 7919) % 40_009],
}));

test("max_by with k holds few rows, however many pass", () => {
  const { answers, largestBytes } = aggregate(
    { name: "max_by", types: [STRING, INT], constants: [literal(5, INT)] },
    [distinctRows],
    2,
  );
  const best = distinctRows.toSorted((a, b) => Number(b.args[1]) - Number(a.args[1]));
  expect(answers).toEqual(
    [0, 1].map((group) =>
      best
        .filter((row) => row.group === group)
        .slice(0, 5)
        .map((row) => row.args[0]),
    ),
  );
  expect(largestBytes).toBeLessThan(10_000);
});

test.each(["collect_list", "collect_set", "mode", "listagg"])("%s counts the memory of its values", (name) => {
  expect(aggregate({ name, types: [STRING] }, [distinctRows], 2).largestBytes).toBeGreaterThan(40_000 * 10);
});
