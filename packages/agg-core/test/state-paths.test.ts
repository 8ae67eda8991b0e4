// Accumulators choose a loop for each batch. Every mix of those loops gives the answers of exact arithmetic.
import { expect, test } from "vitest";
import * as core from "../src/index.js";
import { arenaColumn, CONTEXT, inArena, seeded, times } from "./batch-support.js";

const { BIGINT, DOUBLE, INT, decimalType } = core;

type Row = [group: number, value: bigint | null];

const total = (values: bigint[]) => values.reduce((sum, value) => sum + value, 0n);

/** The batches go into one accumulator, which learns of each group when its first row comes. */
function answers(name: string, type: core.DataType, batches: Row[][], arity = 1): core.Value[] {
  const args = times(arity, () => core.column(0, type));
  const { state, finish } = core.resolveAggregate({ name, args, distinct: false, withinGroup: [] }, CONTEXT);
  const inputs = state.args.map((arg) => core.compileExpr(arg));
  const memory = new core.StateMemory();
  const accumulator = core.createAccumulator(state, memory);
  const typed = (value: bigint | null) => (value !== null && (type === INT || type === DOUBLE) ? Number(value) : value);
  let count = 0;
  for (const rows of batches) {
    count = rows.reduce((most, [group]) => Math.max(most, group + 1), count);
    const values = rows.map(([, value]) => typed(value));
    const batch = { length: rows.length, columns: [arenaColumn(type, values, typed(999_999n))] };
    const ids = inArena(Int32Array.from(rows, ([group]) => group));
    accumulator.update(
      { ids, count },
      inputs.map((evaluate) => evaluate(batch)),
    );
  }
  const last = finish(core.column(0, state.type));
  const result = core.compileExpr(last)({ length: count, columns: [accumulator.states(count)] });
  const values = core.valuesOf(last.type, result);
  memory.release();
  return values;
}

function valuesByGroup(batches: Row[][]): bigint[][] {
  const groups: bigint[][] = [];
  for (const [group, value] of batches.flat()) {
    groups[group] ??= [];
    if (value !== null) groups[group].push(value);
  }
  return groups;
}

/** Batches of one group, on both sides of the 256 rows that make one dense, among others. Group 4 has only NULLs. */
function mixedBatches(nullOneIn: number): Row[][] {
  const random = seeded(3);
  const value = () => (nullOneIn > 0 && random(nullOneIn) === 0 ? null : BigInt(random(2001) - 1000));
  const batch = (length: number, group: (row: number) => number) =>
    times(length, (row): Row => [group(row), group(row) === 4 ? null : value()]);
  return [
    batch(257, () => 0),
    batch(259, () => 1),
    ...[5, 6, 7, 301].map((length) => batch(length, (row) => row % 4)),
    batch(300, () => 4),
    ...[255, 256, 258].map((length) => batch(length, () => 2)),
    // These start and end alike, but one row is another group's.
    ...[1, 4, 130, 254, 255, 256, 257].map((stray) => batch(259, (row) => (row === stray ? 1 : 3))),
    batch(1001, () => random(6)),
    batch(261, () => 0),
  ];
}

test.each([0, 3].flatMap((nulls) => [INT, BIGINT, DOUBLE].map((type) => [type, nulls] as const)))(
  "batches of one group among mixed ones: %o, with a NULL in %i",
  (type, nulls) => {
    const batches = mixedBatches(nulls);
    const groups = valuesByGroup(batches);
    const numbers = (name: string, arity = 1) =>
      answers(name, type, batches, arity).map((value) => (value === null ? null : Number(value)));
    const each = (model: (values: bigint[]) => unknown) => groups.map((all) => (all.length > 0 ? model(all) : null));
    expect(numbers("count")).toEqual(groups.map((values) => values.length));
    expect(numbers("sum")).toEqual(each((values) => Number(total(values))));
    expect(numbers("try_sum")).toEqual(each((values) => Number(total(values))));
    expect(numbers("avg")).toEqual(each((values) => Number(total(values)) / values.length));
    expect(numbers("min")).toEqual(each((values) => Math.min(...values.map(Number))));
    expect(numbers("max")).toEqual(each((values) => Math.max(...values.map(Number))));
    const variances = each((values) => {
      const n = BigInt(values.length);
      return expect.closeTo(Number(n * total(values.map((x) => x * x)) - total(values) ** 2n) / Number(n * n), 6);
    });
    expect(numbers("var_pop")).toEqual(variances);
    expect(numbers("covar_pop", 2)).toEqual(variances);
  },
);

test.each([18, 28])("DECIMAL(%i) sums of batches of one group among mixed ones", (precision) => {
  for (const batches of [mixedBatches(0), mixedBatches(3)]) {
    const sums = valuesByGroup(batches).map((values) => (values.length > 0 ? total(values) : null));
    expect(answers("sum", decimalType(precision, 2), batches)).toEqual(sums);
  }
});

test.each([18, 28])("a DECIMAL(%i) sum is exact on both sides of the values that add up in 64 bits", (precision) => {
  const type = decimalType(precision, 0);
  const edges = [46n, 47n, 50n, 59n, 63n, 64n]
    .flatMap((bits) => [2n ** bits - 1n, 2n ** bits, -(2n ** bits), -(2n ** bits) - 1n])
    .filter((value) => value * value < 100n ** BigInt(precision));
  for (const edge of edges) {
    const alone = [0, 15, 16, 18].map((place) => times(19, (row): Row => [row & 1, row === place ? edge : -1n]));
    const batches = [...alone, times(67, (row): Row => [row & 1, edge]), ...alone];
    expect(answers("sum", type, batches)).toEqual(valuesByGroup(batches).map(total));
  }
});

test.each([2n ** 46n - 1n, -(2n ** 46n), 2n ** 50n])("a full batch of %i does not wrap a DECIMAL sum", (value) => {
  const batch = times(core.BATCH_ROWS, (row): Row => [row === 9 ? 1 : 0, value]);
  expect(answers("sum", decimalType(18, 0), [batch])).toEqual([value * BigInt(core.BATCH_ROWS - 1), value]);
});

test("the extremes of BIGINT win an empty group, and keep it", () => {
  const values = [-(2n ** 63n), 2n ** 63n - 1n, 0n, -1n, null];
  const pairs = values.flatMap((first) => values.map((second) => [first, second]));
  const batches = [0, 1].map((turn) => pairs.map((pair, group): Row => [group, pair[turn]]));
  const sorted = valuesByGroup(batches).map((all) => all.toSorted((a, b) => (a < b ? -1 : 1)));
  expect(answers("min", BIGINT, batches)).toEqual(sorted.map((all) => all[0] ?? null));
  expect(answers("max", BIGINT, batches)).toEqual(sorted.map((all) => all.at(-1) ?? null));
});
