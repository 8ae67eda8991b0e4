import fc from "fast-check";
import { expect, test } from "vitest";
import { column, INT, SortBuffer, type Value } from "../src/index.js";
import { batchOf, rowsOf, tables } from "./arbitraries.js";

/** Spark's ascending order, with NULL first. */
function compare(a: Value, b: Value): number {
  if (a === null || b === null) return Number(a !== null) - Number(b !== null);
  if (typeof a === "string") return Buffer.compare(Buffer.from(a), Buffer.from(b as string));
  if (Array.isArray(a) && Array.isArray(b)) {
    const orders = a.slice(0, b.length).map((item, index) => compare(item, b[index]));
    return orders.find((order) => order !== 0) ?? a.length - b.length;
  }
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

const directions = fc.array(fc.record({ descending: fc.boolean(), nullsFirst: fc.boolean() }), { minLength: 3 });
const limits = fc.constantFrom(0, 1, 7, Infinity);

test("sorting is stable, and a limit keeps the first rows", () => {
  const property = fc.property(tables, directions, limits, fc.constantFrom(1, 12), (table, ways, limit, copies) => {
    let number = 0;
    const repeated = Array.from({ length: copies }, () => table.batches).flat();
    const batches = repeated.map((rows) => rows.map((row) => [...row, number++]));
    const types = [...table.types, INT];
    const order = table.types.map((type, index) => ({ expr: column(index, type), ...ways[index] }));
    const buffer = new SortBuffer(types, order, limit);
    for (const rows of batches) buffer.add(batchOf(types, rows, rows.length % 2 === 0));
    const expected = batches.flat().sort((a, b) => {
      const orders = order.map(({ descending, nullsFirst }, key) => {
        const reversed = a[key] === null || b[key] === null ? !nullsFirst : descending;
        return compare(a[key], b[key]) * (reversed ? -1 : 1);
      });
      return orders.find((found) => found !== 0) ?? 0;
    });
    expect(rowsOf(types, buffer.withoutKeys(buffer.drain()))).toEqual(expected.slice(0, limit));
  });
  fc.assert(property, { seed: 4, numRuns: 150 });
});
