import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { encodeBatch, typeName, valuesOf, vectorOf } from "@tributary/agg-core";
import { afterAll, expect } from "vitest";
import { arrowReader } from "../../src/arrow/reader.js";
import { parquetReader } from "../../src/parquet/reader.js";
import { jsonRows } from "../../src/writers/index.js";

/** Written by test/spark/columnar_files.py. */
export const FIXTURES = fileURLToPath(new URL("fixtures", import.meta.url));

export function fixture(name: string): Buffer {
  return readFileSync(join(FIXTURES, name));
}

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "tributary-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

let versions = 0;

/** A file that records the size of each read, and refuses one outside itself. */
export function memoryFile(bytes: Uint8Array, path = "t.parquet") {
  const reads: number[] = [];
  const read = async (target: Uint8Array, position: number) => {
    if (position < 0 || position + target.length > bytes.length) throw new Error("A read outside the file");
    reads.push(target.length);
    target.set(bytes.subarray(position, position + target.length));
  };
  return { path, size: bytes.length, version: String(versions++), read, reads };
}

function readerOf({ path }) {
  return path.endsWith(".parquet") ? parquetReader : arrowReader;
}

export function describeFile(file, shardRows = 1) {
  return readerOf(file).describe(file, shardRows, { options: {}, timeZone: "UTC" });
}

/** The batches of every piece in turn. */
export async function* scanFile(file, columns, filter?) {
  for (const piece of (await describeFile(file)).pieces) {
    yield* (await readerOf(file).scan(file, { piece, columns, filter })).batches;
  }
}

export async function collect(columns, batches) {
  const values = columns.map(() => []);
  for await (const batch of batches) {
    for (const [index, { type }] of columns.entries()) {
      expect(batch.columns[index].length).toBe(batch.length);
      values[index].push(...valuesOf(type, batch.columns[index]));
    }
  }
  return { columns, values };
}

/** The readable columns, and the values of each. */
export async function readTable(file) {
  const columns = (await describeFile(file)).columns.filter((column) => column.unreadable === undefined);
  return collect(columns, scanFile(file, columns));
}

export function batchOf({ columns, values }) {
  return { length: values[0].length, columns: columns.map(({ type }, index) => vectorOf(type, values[index])) };
}

export async function* streamOf(items) {
  yield* items;
}

export async function bytesOf(chunks): Promise<Buffer> {
  const parts = [];
  for await (const chunk of chunks) parts.push(chunk);
  return Buffer.concat(parts);
}

/** A table as columnar_files.py describes one. */
export async function asJson(table) {
  const { columns } = table;
  const types = columns.map(({ type }) => type);
  return {
    columns: columns.map(({ name, type }) => [name, typeName(type)]),
    rows: await jsonRows({ columns, batches: [encodeBatch(types, batchOf(table))] }),
  };
}

/** The files that columnar_files.py wrote, each with the table that went into it. */
export function peerFiles(folder: string) {
  const tables = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));
  return readdirSync(folder)
    .map((name) => ({ name, bytes: readFileSync(join(folder, name)), expected: tables[name.split(".")[0]] }))
    .filter(({ expected }) => expected !== undefined);
}

/** The same numbers in 0 .. limit - 1 on every run. */
export function seededRandom(seed: number) {
  let state = seed;
  return (limit: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}
