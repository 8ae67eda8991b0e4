import { expect, test } from "vitest";
import { readJsonAnswer } from "../src/streams.js";
import { rowsDecoder } from "../src/values.js";

const ANSWER = Buffer.from(
  '{"id":"q","columns":[{"name":"é","type":"string"}],"rows":[\n["]é"],\n["a\\nb"]\n],"warnings":["w"],"stats":{}}\n',
);

async function read(...chunks) {
  const answer = await readJsonAnswer(ReadableStream.from(chunks));
  const rows = [];
  for await (const batch of answer.batches) rows.push(...batch);
  return { id: answer.id, columns: answer.columns, rows, ...answer.summary() };
}

test("an answer may be cut anywhere, but not short", async () => {
  for (let cut = 0; cut < ANSWER.length; cut++) {
    expect(await read(ANSWER.subarray(0, cut), ANSWER.subarray(cut))).toEqual(JSON.parse(ANSWER));
    await expect(read(ANSWER.subarray(0, cut))).rejects.toMatchObject({ code: "BAD_RESPONSE" });
  }
});

test.each([
  ["bigint", 7, 7n],
  ["bigint", null, null],
  ["decimal(38,2)", "0.10", "0.10"],
  ["array<double>", ["NaN", "-Infinity", null, 1], [Number.NaN, -Infinity, null, 1]],
  ["map<bigint,array<binary>>", [["9007199254740993", ["AAE="]]], [[9007199254740993n, [Uint8Array.of(0, 1)]]]],
  [
    "struct<sum(a, b):bigint,x:y:struct<>,1:bigint>",
    { "sum(a, b)": 1, "x:y": {}, 1: 2 },
    { "sum(a, b)": 1n, "x:y": {}, 1: 2n },
  ],
  ["struct<d:decimal(3,1),n:bigint>", { d: "1.0", n: 1 }, { d: "1.0", n: 1n }],
  ["struct<__proto__:bigint>", JSON.parse('{"__proto__":1}'), Object.fromEntries([["__proto__", 1n]])],
])("%s is decoded", (type, json, value) => {
  expect(rowsDecoder([{ name: "v", type }])([[json]])).toEqual([[value]]);
});

test("another server's page is no answer", async () => {
  await expect(read(Buffer.from("<!doctype html>\n"))).rejects.toMatchObject({ code: "BAD_RESPONSE" });
});
