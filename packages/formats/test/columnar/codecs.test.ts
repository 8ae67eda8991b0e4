import { Region } from "@tributary/agg-core";
import { compressSync } from "snappy";
import { expect, test } from "vitest";
import { decompress, LZ4_FRAME, LZ4_LEGACY, SNAPPY, ZSTANDARD } from "../../src/codecs/codecs.js";
import { DECODER_HEAPS } from "../../src/codecs/heap.js";
import { duckRead, duckWrite } from "./duckdb.js";
import { int32s } from "./handmade.js";
import { memoryFile, readTable, seededRandom } from "./support.js";

function expand(codec, input: ArrayLike<number>, size: number): string {
  const heap = DECODER_HEAPS.acquire();
  const start = heap.allocate(input.length);
  heap.bytes.set(input, start);
  const output = decompress(codec, heap, { start, end: start + input.length }, size, new Region(heap));
  const text = Buffer.from(heap.view(output.start, size)).toString("latin1");
  heap.release();
  return text;
}

const ascii = (text) => [...Buffer.from(text)];

test("Snappy with matches at every short distance, and long literals", () => {
  const random = seededRandom(1);
  for (let period = 1; period < 40; period++) {
    const noise = Array.from({ length: period ** 3 + period }, () => random(256));
    const input = Buffer.from([...noise, ...Array.from({ length: 200 }, (_, at) => noise[at % period])]);
    expect(expand(SNAPPY, compressSync(input), input.length)).toBe(input.toString("latin1"));
  }
});

test("Snappy refuses a match from before its output", () => {
  expect(expand(SNAPPY, [5, 0, 97, 0b000_000_01, 1], 5)).toBe("aaaaa");
  expect(() => expand(SNAPPY, [5, 0, 97, 0b000_000_01, 2], 5)).toThrow(/does not decompress/);
});

test("LZ4 as a block, in Hadoop's framing and in a frame of linked blocks", () => {
  const block = [0x22, ...ascii("ab"), 2, 0, 0x10, ...ascii("!")];
  const hadoop = [0, 0, 0, 18, ...[0, 1].flatMap(() => [0, 0, 0, block.length, ...block])];
  const blocks = [...int32s(2 ** 31 + 2), ...ascii("ab"), ...int32s(5), 0x02, 2, 0, 0x10, ...ascii("!")];
  expect(expand(LZ4_LEGACY, block, 9)).toBe("abababab!");
  expect(expand(LZ4_LEGACY, hadoop, 18)).toBe("abababab!abababab!");
  expect(expand(LZ4_FRAME, [...int32s(0x184d2204), 0x40, 0x40, 0xc0, ...blocks, ...int32s(0)], 9)).toBe("abababab!");
});

test("Zstandard with stored and repeated blocks, several frames and a skippable one", () => {
  const frame = [...int32s(0xfd2fb528), 0x20, 5, 2 << 3, 0, 0, ...ascii("ab"), (3 << 3) | 0b011, 0, 0, ...ascii("c")];
  expect(expand(ZSTANDARD, [...frame, ...int32s(0x184d2a53, 1), 0, ...frame], 10)).toBe("abcccabccc");
});

test.each([-5, 1, 7, 19])("Zstandard at level %i, on many kinds of data", async (level) => {
  const kinds = [
    "repeat('a', 300000)",
    "string_agg(md5(i::VARCHAR), '')",
    "string_agg(chr(1 + (hash(i) % 4)::INT), '')",
    "string_agg(repeat(chr(65 + (hash(i) % 9)::INT), (hash(-i) % 70)::INT), '')",
    "string_agg(printf('%d,%s;', i % 977, left(md5((i % 300)::VARCHAR), i % 31)), '')",
    "string_agg(chr(32 + (-ln(1 - hash(i) / 2e19) * 6)::INT), '')",
    "string_agg('x' || (i % 2), '') FILTER (i < 20)",
  ];
  const query = `SELECT ${kinds.map((sql, index) => `${sql} AS c${index}`)} FROM range(9000) t(i)`;
  const bytes = await duckWrite(query, `COMPRESSION zstd, COMPRESSION_LEVEL ${level}`);
  expect((await readTable(memoryFile(bytes))).values).toEqual((await duckRead(query)).values);
});
