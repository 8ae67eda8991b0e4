// The approximate aggregates against the bounds that docs/states.md states.
import { expect, test } from "vitest";
import { BIGINT, DOUBLE, INT, literal, STRING } from "../src/index.js";
import { aggregate, cut, doubles, oneGroup } from "./aggregate-support.js";

const range = (length: number) => Array.from({ length }, (_, i) => i);
const distinctCount = (error: number) => ({
  name: "approx_count_distinct",
  types: [INT],
  constants: [literal(error, DOUBLE)],
});

test.each([
  [0.39, 100],
  [0.15, 30],
  [0.15, 200],
  [0.15, 2000],
  [0.05, 200],
  [0.05, 1300],
  [0.05, 4000],
])("approx_count_distinct with an error of %d keeps to it over sets of %i", (error, size) => {
  const groups = 60;
  const rows = range(groups * size).map((i) => ({ group: i % groups, args: [i] }));
  const errors = aggregate(distinctCount(error), cut(rows, 3), groups).answers.map((count) => Number(count) / size - 1);
  const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / groups;
  // So few groups measure the standard error to about a tenth.
  expect(Math.sqrt(mean(errors.map((value) => value ** 2)))).toBeLessThan(1.15 * error);
  expect(Math.abs(mean(errors))).toBeLessThan(error / 3);
});

test.each([1, 128, 129, 50_000])("the sketch of %i values is small, and depends on the set alone", (size) => {
  const rows = oneGroup(range(size));
  const whole = aggregate(distinctCount(0.05), [rows]);
  expect(aggregate(distinctCount(0.05), cut([...rows.toReversed(), ...rows], 37)).states()).toEqual(whole.states());
  expect(whole.states()[0][0].length).toBeLessThanOrEqual(3 + 512);
  if (size <= 128) expect(whole.answers).toEqual([BigInt(size)]);
});

const ROWS = 100_003;
const ORDERS = {
  ascending: (i: number) => i,
  descending: (i: number) => ROWS - 1 - i,
  scattered: (i: number) => (i * 61_813) % ROWS,
};

test.each(Object.keys(ORDERS).flatMap((order) => [1, 7, 400].map((shards) => [order, shards] as const)))(
  "percentile_approx keeps to its rank error and stays small: %s values in %i shards",
  (order, shards) => {
    const accuracy = 100;
    const percentages = range(201).map((i) => i / 200);
    const call = { name: "percentile_approx", types: [INT], constants: [doubles(percentages), literal(accuracy, INT)] };
    const { answers, states, largestBytes } = aggregate(call, cut(oneGroup(range(ROWS).map(ORDERS[order])), shards));
    const errors = percentages.map((p, index) => Math.abs(answers[0][index] + 1 - Math.max(Math.ceil(p * ROWS), 1)));
    expect(Math.max(...errors)).toBeLessThanOrEqual(ROWS / accuracy);
    expect([errors[0], errors[200]]).toEqual([0, 0]);
    expect(states()[0][0].length).toBeLessThan(20 * accuracy);
    expect(largestBytes).toBeLessThan(200_000);
  },
);

test("too many large filters fail before they are all made", () => {
  const call = {
    name: "bloom_filter_agg",
    types: [STRING],
    constants: [4_000_000n, 67_108_864n].map((size) => literal(size, BIGINT)),
  };
  const rows = range(8000).map((group) => ({ group, args: ["x"] }));
  expect(() => aggregate(call, [rows], rows.length)).toThrow(/pass 512 MiB/);
});
