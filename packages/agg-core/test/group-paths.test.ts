// A group table numbers keys as a Map would, on each of its paths and as it changes between them.
import { expect, test } from "vitest";
import * as core from "../src/index.js";
import { batchOf, keyOf, rowsOf } from "./arbitraries.js";
import { arenaColumn, seeded, times } from "./batch-support.js";

const { BIGINT, INT, STRING } = core;

function expectNumbering(types: core.DataType[], batches: core.Value[][][]): void {
  const table = new core.GroupTable(types);
  const model = new Map<string, number>();
  for (const rows of batches) {
    const columns = batchOf(types, rows).columns.map((vector, index) =>
      vector.kind === "bytes" ? vector : arenaColumn(types[index], core.valuesOf(types[index], vector)),
    );
    const expected = rows.map(keyOf).map((key) => model.get(key) ?? model.set(key, model.size).size - 1);
    const { ids, count } = table.assign(columns, rows.length);
    expect([ids.length, count]).toEqual([rows.length, model.size]);
    expect(expected.findIndex((id, row) => ids[row] !== id)).toBe(-1);
  }
  const keys = rowsOf(types, { length: table.count, columns: table.keys(core.allRows(table.count)) });
  expect(keys.findIndex((key, id) => model.get(keyOf(key)) !== id)).toBe(-1);
  table.release();
}

test.each<[string, core.DataType[], (n: number) => core.Value[]]>([
  ["a sparse BIGINT", [BIGINT], (n) => [n === 5 ? null : BigInt(n) * 0x100000003n]],
  ["short and long texts", [STRING], (n) => [n === 5 ? null : `${n}`.padEnd(n % 24, "-")]],
  ["a wide row that differs at its end", [STRING, BIGINT, BIGINT], (n) => ["same", 1n << 40n, BigInt(n) << 20n]],
])("a large table finds known, new and repeated keys: %s", (_, types, make) => {
  const random = seeded(1);
  // The table grows past 4,096 keys one at a time.
  const opening = [times(4095, make), [make(4095)], [make(4096), make(0), make(4096)]];
  const mixed = [4001, 1, 8190, 3, 4003].map((length) => times(length, () => make(random(14_000))));
  expectNumbering(types, [...opening, ...mixed, times(5001, make)]);
});

test("keys with the same hash stay apart in a large table", () => {
  const values = BigInt64Array.from({ length: 300_000 }, (_, n) => BigInt(n) * 0x100000003n);
  const firsts = new Map<number, number>();
  const pairs: bigint[][] = [];
  for (const [row, hash] of core.hashKeys([BIGINT], [core.int64Vector(values)], values.length).entries()) {
    const first = firsts.get(hash);
    if (first === undefined) firsts.set(hash, row);
    else pairs.push([values[first], values[row]]);
  }
  expect(pairs.length).toBeGreaterThan(0);
  const filler = times(5000, (n) => [BigInt(-1 - n) << 33n]);
  const both = pairs.flat().map((value) => [value]);
  expectNumbering([BIGINT], [filler, pairs.map(([first]) => [first]), both, both.toReversed()]);
});

const run = (first: number, length: number) => times(length, (n) => first + n);

test.each<[string, (number | null)[][]]>([
  ["rises", times(12, (n) => run(90 * n, 101))],
  ["falls", times(12, (n) => run(-90 * n, 101))],
  ["meets NULL late", [run(0, 9), [3, null, 4], run(0, 99), [null, 200, null]]],
  ["starts with only NULL", [[null, null], [0, null], run(-5, 11)]],
  ["is too wide at first", [[0, 5000, null], run(0, 401), [5000, 4999, null, 7], run(4990, 21)]],
  ["becomes too wide for a while", [run(0, 50), [3, 9000, 51], run(0, 700), [9000, 51, 8999], run(8990, 21)]],
  ["becomes too wide for good", [run(0, 50), [3, 2 ** 31 - 1, 51], run(0, 99), [2 ** 31 - 1, 98, 99]]],
  ["reaches the least INT", [run(-(2 ** 31) + 3, 99), run(-(2 ** 31), 9), [2 ** 31 - 1, -(2 ** 31)], [2 ** 31 - 1]]],
  ["reaches the greatest INT", [run(2 ** 31 - 99, 90), run(2 ** 31 - 12, 12), [-(2 ** 31), 2 ** 31 - 1]]],
  ["is left only by a batch's last row", times(9, (n) => [...Array(n).fill(0), 2 * n])],
])("no key of a direct index is opened twice when its range %s", (_, batches) => {
  const rows = (make: (key: number | null) => core.Value[]) => batches.map((keys) => keys.map(make));
  expectNumbering(
    [INT],
    rows((key) => [key]),
  );
  expectNumbering(
    [INT, BIGINT],
    rows((key) => [(key ?? 0) & 1, key === null ? null : BigInt(key)]),
  );
});

test("a BIGINT is not taken for the one with its low 32 bits", () => {
  const batches = [[1n, 2n, 3n], [2n, 2n ** 32n + 2n, 4n], [4n, 5n, 2n], [2n ** 32n + 2n]];
  expectNumbering(
    [BIGINT],
    batches.map((keys) => keys.map((key) => [key])),
  );
});

test("keys that a direct index appended are found by a large table's probe", () => {
  const batches = [run(0, 3001), run(3000, 3001), [2 ** 30, ...run(0, 7002)]];
  expectNumbering(
    [INT],
    batches.map((keys) => keys.map((key) => [key])),
  );
});
