import { tableFromIPC } from "apache-arrow";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as core from "../src/index.js";
import { batchOf, rowsOf, tables } from "./arbitraries.js";

test("any slice of a batch survives encoding", () => {
  const property = fc.property(tables, fc.nat(9), fc.boolean(), ({ types, batches }, skip, encoded) => {
    const rows = batches.flat();
    const start = Math.min(skip, rows.length);
    const bytes = core.encodeBatch(types, core.sliceBatch(batchOf(types, rows, encoded), start, rows.length));
    expect(rowsOf(types, core.decodeBatch(types, bytes))).toEqual(rows.slice(start));
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});

test("apache-arrow reads what we write", () => {
  const fields = [
    { name: "flag", type: core.BOOLEAN },
    { name: "big", type: core.BIGINT },
    { name: "text", type: core.STRING },
    { name: "list", type: core.arrayType(core.SMALLINT) },
    { name: "money", type: core.decimalType(10, 2) },
  ];
  const types = fields.map(({ type }) => type);
  const rows = [
    [true, -(2n ** 63n), "é", [1, null], -150n],
    [null, null, null, null, null],
  ];
  const messages = [core.encodeSchema(fields), core.encodeBatch(types, batchOf(types, rows, true)), core.END_OF_STREAM];
  const [first, second] = tableFromIPC(Buffer.concat(messages)).toArray();
  expect([first.flag, first.big, first.text, [...first.list], String(first.money)]).toEqual([
    ...rows[0].slice(0, 4),
    "-150",
  ]);
  expect(Object.values(second.toJSON())).toEqual(rows[1]);
});
