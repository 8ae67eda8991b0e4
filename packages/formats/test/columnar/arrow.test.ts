import { END_OF_STREAM, encodeBatch, encodeSchema, INT, VOID } from "@tributary/agg-core";
import { Field, FixedSizeList, Int32, Table, tableToIPC, vectorFromArray } from "apache-arrow";
import { expect, test } from "vitest";
import { readArrowStream } from "../../src/arrow/stream.js";
import {
  asJson,
  batchOf,
  collect,
  describeFile,
  FIXTURES,
  fixture,
  memoryFile,
  peerFiles,
  readTable,
  scanFile,
  streamOf,
} from "./support.js";

const stream = fixture("all.replaced.arrows");
const read = (bytes) => readTable(memoryFile(bytes, "t.arrow"));

async function readPiped(bytes: Uint8Array) {
  const chunks = Array.from({ length: Math.ceil(bytes.length / 7) }, (_, at) => bytes.subarray(at * 7, at * 7 + 7));
  const { columns, batches } = await readArrowStream(streamOf(chunks));
  return collect(columns, batches);
}

test.each(peerFiles(FIXTURES).filter(({ name }) => name.endsWith("arrows")))("piped: $name", async (file) => {
  expect(await asJson(await readPiped(file.bytes))).toEqual(file.expected);
});

test("we read what we write", async () => {
  const table = await read(stream);
  table.columns.push({ name: "nothing", type: VOID });
  table.values.push(table.values[0].map(() => null));
  const types = table.columns.map(({ type }) => type);
  const bytes = Buffer.concat([encodeSchema(table.columns), encodeBatch(types, batchOf(table)), END_OF_STREAM]);
  expect(await read(bytes)).toEqual(table);
});

test("a long record batch comes in slices, and other columns are not read", async () => {
  const numbers = Array.from({ length: 20_000 }, (_, row) => (row % 7 === 0 ? null : row));
  const pairs = numbers.map((number) => [number, 1]);
  const table = new Table({
    n: vectorFromArray(numbers, new Int32()),
    pair: vectorFromArray(pairs, new FixedSizeList(2, new Field("item", new Int32(), true))),
  });
  const bytes = tableToIPC(table, "file");
  expect((await read(bytes)).values).toEqual([numbers, pairs]);
  const file = memoryFile(bytes, "t.arrow");
  const lengths = [];
  for await (const batch of scanFile(file, [{ name: "n", type: INT }])) lengths.push(batch.length);
  expect(lengths).toEqual([16_384, 3616]);
  expect(file.reads.reduce((a, b) => a + b)).toBeLessThan(file.size / 2);
});

test("a stream without its end marker warns as a file, and fails in a pipe", async () => {
  const open = stream.subarray(0, -8);
  expect((await describeFile(memoryFile(open, "t.arrow"))).warnings).toEqual([expect.stringMatching(/no end marker/)]);
  await expect(readPiped(open)).rejects.toThrow(/truncated/);
});

test.each([
  [/truncated/, stream.subarray(0, -30)],
  [/truncated/, fixture("all.views.arrow").subarray(0, -30)],
  [/not Arrow/, Buffer.from("name,city\nAda,London\n")],
  [/Feather 1/, Buffer.from("FEA1....FEA1")],
  [/data follows the end/, Buffer.concat([stream, stream])],
  [/limit of 64 MiB/, Uint8Array.of(255, 255, 255, 255, 0, 0, 0, 127)],
])("a bad file: %s", async (cause, bytes) => {
  await expect(read(bytes)).rejects.toThrow(new RegExp(`t\\.arrow.*${cause.source}`));
});

test("a pipe with two streams in it fails rather than drop the second", async () => {
  await expect(readPiped(Buffer.concat([stream, stream]))).rejects.toThrow(/data follows the end/);
});
