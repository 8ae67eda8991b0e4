import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { DATE, DOUBLE, QueryError, STRING, TIMESTAMP } from "@tributary/agg-core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { openTables } from "../src/index.js";
import { days, folderOf, micros, pathTable, readTable, readText } from "./table-support.js";

const SEED = { seed: 20_240_131 };

/** Reads each text as a file of one folder, so that the wait for fresh files' times is paid once. */
async function readAll(format, texts, check) {
  const root = folderOf({});
  for (const [index, text] of texts.entries()) writeFileSync(join(root, `${index}`), text);
  const tables = openTables({ root, confined: true });
  for (const index of texts.keys()) {
    await check(
      (options, schema) =>
        readTable(tables, pathTable(format, `${index}`, options, schema), { shardRows: 1 + (index % 4) }),
      index,
    );
  }
}

test("doubles are rounded as JavaScript rounds them", async () => {
  const digits = fc.bigInt(1n, 10n ** 19n);
  const ties = fc.tuple(fc.bigInt(2n ** 52n, 2n ** 53n), fc.bigInt(0n, 9n), fc.bigInt(-1n, 1n));
  const texts = fc.sample(
    fc.oneof(
      fc.double({ noNaN: true }).map(String),
      fc.nat().map((n) => String(n / 7919)),
      fc.tuple(digits, fc.integer({ min: -350, max: 310 })).map(([mantissa, exponent]) => `${mantissa}e${exponent}`),
      fc.tuple(digits, fc.nat(6)).map(([mantissa, zeros]) => `-0.${"0".repeat(zeros)}${mantissa}`),
      ties.map(([whole, shift, nudge]) => String(((2n * whole + 1n) << shift) + nudge)),
      ties.map(([whole]) => `${whole}.5`),
    ),
    { ...SEED, numRuns: 40_000 },
  );
  const { rows } = await readText("csv", `x\n${texts.join("\n")}`, { schema: { x: DOUBLE } });
  expect(texts.filter((text, index) => !Object.is(rows[index][0], Number(text)))).toEqual([]);
});

test("dates and times agree with JavaScript's", async () => {
  const range = { min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true };
  const instants = fc.sample(fc.date(range), { ...SEED, numRuns: 3000 }).map((date) => date.toISOString());
  const contents = instants.map((instant) => `${instant.slice(0, 10)},${instant.replace("Z", "-03:30")}\n`).join("");
  const { rows } = await readText("csv", contents, { schema: { d: DATE, t: TIMESTAMP } });
  expect(rows).toEqual(instants.map((instant) => [days(instant.slice(0, 10)), micros(instant.replace("Z", "-03:30"))]));
});

test("any table of strings comes back from CSV, however it is cut", async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab,;"\n\r é😀', "x".repeat(70)), minLength: 1 });
  const tables = fc.sample(fc.array(fc.tuple(cell, cell, cell)), { ...SEED, numRuns: 150 });
  const field = (text) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const texts = tables.map((rows, index) =>
    rows.map((row) => row.map(field).join()).join(["\n", "\r\n", "\r"][index % 3]),
  );
  const options = { sep: ",", header: "false", ignoreLeadingWhiteSpace: "false" };
  await readAll("csv", texts, async (read, index) => {
    expect((await read(options, { a: STRING, b: STRING, c: STRING })).rows).toEqual(tables[index]);
  });
});

test("any JSON value comes back, however it is cut", async () => {
  const value = fc.oneof(fc.string({ unit: "binary" }), fc.jsonValue({ maxDepth: 3, stringUnit: "binary" }));
  const tables = fc.sample(fc.array(fc.record({ other: value, x: value })), { ...SEED, numRuns: 100 });
  const texts = tables.map((rows, index) =>
    index % 2 ? JSON.stringify(rows) : rows.map((row) => JSON.stringify(row)).join("\n"),
  );
  await readAll("json", texts, async (read, index) => {
    const expected = tables[index].map(({ x }) => [x === null || typeof x === "string" ? x : JSON.stringify(x)]);
    expect((await read({}, { x: STRING })).rows).toEqual(expected);
  });
});

test.each([
  ["csv", 'Title\nid,when,text,x\n1,2024-01-31 10:00:00,"a ""b""\nc",1.5e3\n2,2024-02-01,é,"1,234.5"\n'],
  ["json", '{"a":1,"b":[1.5,{"c":"\\u00e9\\n"}],"d":true}\n{"a":-2e5,"b":null,"e":{"f":"é"}}\n'],
  ["json", '[{"a":1,"b":[[]]},\n {"a":12345678901234567890,"b":[["x"]]}]'],
])("damaged %s gives rows or a clean error", async (format, sample) => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('",;\t\r\n\\{}[]:-.e0')));
  const edits = fc.array(fc.tuple(fc.nat(sample.length), fc.nat(3), fc.array(byte, { maxLength: 3 })), {
    minLength: 1,
    maxLength: 4,
  });
  const texts = fc.sample(edits, { ...SEED, numRuns: 300 }).map((changes) => {
    const bytes = [...Buffer.from(sample)];
    for (const [at, removed, added] of changes) bytes.splice(at, removed, ...added);
    return Buffer.from(bytes);
  });
  let failures = 0;
  await readAll(format, texts, (read, index) =>
    read({ mode: ["FAILFAST", "PERMISSIVE", "DROPMALFORMED"][index % 3] }).catch((error) => {
      failures++;
      expect(error, texts[index].toString()).toBeInstanceOf(QueryError);
    }),
  );
  expect(failures).toBeGreaterThan(0);
  expect(failures).toBeLessThan(texts.length);
});
