import { isDeepStrictEqual } from "node:util";
import { QueryError, valuesOf } from "@tributary/agg-core";
import { expect, test } from "vitest";
import { DECODER_HEAPS } from "../../src/codecs/heap.js";
import { duckWrite } from "./duckdb.js";
import { describeFile, FIXTURES, memoryFile, peerFiles, scanFile, seededRandom } from "./support.js";

const ROUNDS = Number(process.env.TRIBUTARY_FUZZ_ROUNDS ?? 100);

const query = `SELECT nullif(i % 9, 0) AS a, i * i AS b, 'row ' || hash(i) % 500 AS c, 'k' || i % 3 AS d, i % 3 = 0 AS e,
  [i % 5, NULL][:i % 3] AS f, {x: (i / 3)::DECIMAL(20,2), y: i::FLOAT} AS g FROM range(400) t(i)`;
const files = peerFiles(FIXTURES);
for (const codec of ["uncompressed", "uncompressed, PARQUET_VERSION v2", "snappy", "zstd", "lz4_raw"]) {
  files.push({ name: `${codec}.parquet`, bytes: await duckWrite(query, `COMPRESSION ${codec}`) });
}

function damaged(bytes: Buffer, random): Buffer {
  const copy = Buffer.from(bytes);
  for (let edits = 1 + random(3); edits > 0; edits--) {
    const at = random(copy.length);
    const kind = random(4);
    if (kind === 0) copy[at] ^= 1 << random(8);
    else if (kind === 1) copy[at] = random(256);
    else if (kind === 2) copy.fill([0, 0x7f, 0xff][random(3)], at, Math.min(at + 1 + random(8), copy.length));
    else copy.copyWithin(at, at + 1 + random(4), at + 16);
  }
  return copy;
}

/** Every value, or the error's message. The decoders' memory starts out full of `filler`. */
async function outcome(bytes: Buffer, name: string, filler: number) {
  const heap = DECODER_HEAPS.acquire();
  const start = heap.allocate(0);
  heap.bytes.fill(filler, start, start + 2 ** 19);
  heap.release();
  try {
    const file = memoryFile(bytes, name);
    const columns = (await describeFile(file)).columns.filter((column) => column.unreadable === undefined);
    const values = [];
    for await (const batch of scanFile(file, columns)) {
      values.push(columns.map(({ type }, index) => valuesOf(type, batch.columns[index])));
    }
    return values;
  } catch (error) {
    if (error instanceof QueryError) return error.message;
    throw error;
  }
}

test.each(files)("damage to $name gives values or a clean error, and never stale memory", async ({ name, bytes }) => {
  const random = seededRandom(bytes.length);
  let errors = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const copy = damaged(bytes, random);
    const first = await outcome(copy, name, 0);
    if (typeof first === "string") errors++;
    else expect(isDeepStrictEqual(await outcome(copy, name, 0xa5), first), `round ${round}`).toBe(true);
  }
  expect(errors).toBeGreaterThan(ROUNDS / 10);
});
