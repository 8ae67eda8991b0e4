import fc from "fast-check";
import { expect, test } from "vitest";
import { allRows, BIGINT, GroupTable, hashKeys, STRING, type Value } from "../src/index.js";
import { batchOf, keyOf, rowsOf, tables } from "./arbitraries.js";

function expectGroups(types, batches: Value[][][], encoded: (batch: number) => boolean) {
  const table = new GroupTable(types);
  const ids = batches.flatMap((rows, index) => [
    ...table.assign(batchOf(types, rows, encoded(index)).columns, rows.length).ids,
  ]);
  const keys = rowsOf(types, { length: table.count, columns: table.keys(allRows(table.count)) }).map(keyOf);
  const expected = batches.flat().map(keyOf);
  expect(ids.map((id) => keys[id])).toEqual(expected);
  expect(keys).toEqual([...new Set(expected)]);
  table.release();
}

test("rows share a group exactly when their keys are equal, whatever the encoding", () => {
  const property = fc.property(tables, fc.nat(), ({ types, batches }, encodings) =>
    expectGroups(types, batches, (batch) => ((encodings >> batch) & 1) === 1),
  );
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test.each([
  [BIGINT, (n: number) => BigInt(n) * 0x100000003n],
  [STRING, (n: number) => `key-${n * 7919}-of-many`],
])("keys with the same hash stay apart: %o", (type, make) => {
  const rows = Array.from({ length: 300_000 }, (_, n) => [make(n)]);
  const firsts = new Map<number, Value[]>();
  const colliding = [...hashKeys([type], batchOf([type], rows).columns, rows.length)].flatMap((hash, row) => {
    const first = firsts.get(hash);
    firsts.set(hash, rows[row]);
    return first ? [first, rows[row]] : [];
  });
  expect(colliding.length).toBeGreaterThan(0);
  expectGroups([type], [colliding.slice(0, 3), colliding, colliding.toReversed()], () => false);
});

test("a key's hash does not depend on its encoding", () => {
  const property = fc.property(tables, ({ types, batches }) => {
    const rows = batches.flat();
    const [plain, encoded] = [false, true].map((coded) =>
      hashKeys(types, batchOf(types, rows, coded).columns, rows.length),
    );
    expect(encoded).toEqual(plain);
  });
  fc.assert(property, { seed: 2, numRuns: 100 });
});
