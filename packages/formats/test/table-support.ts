import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { typeName, valuesOf } from "@tributary/agg-core";
import { onTestFinished } from "vitest";
import { openTables } from "../src/index.js";

export const SESSION = { shardRows: 1_000_000, timeZone: "UTC" };

/** A folder with these files, which is removed after the test. */
export function folderOf(files) {
  const root = mkdtempSync(join(tmpdir(), "tributary-"));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), contents);
  }
  return root;
}

export const tablesOf = (files) => openTables({ root: folderOf(files), confined: true });
export const named = (name) => ({ kind: "named", name });

export function pathTable(format, path, options = {}, schema = undefined) {
  const lowered = Object.fromEntries(Object.entries(options).map(([key, value]) => [key.toLowerCase(), value]));
  const fields = schema && Object.entries(schema).map(([name, type]) => ({ name, type }));
  return { kind: "path", format, path, options: lowered, schema: fields };
}

export async function scanRows(tables, columns, shards, filter = undefined) {
  const rows = [];
  for (const shard of shards) {
    const { batches } = await tables.scan({ kind: "scan", table: named(""), columns }, shard, filter);
    for await (const batch of batches) {
      const values = columns.map(({ type }, index) => valuesOf(type, batch.columns[index]));
      for (let row = 0; row < batch.length; row++) rows.push(values.map((column) => column[row]));
    }
  }
  return rows;
}

/** The whole table, or the columns named in `only`. */
export async function readTable(tables, table, { only = undefined, ...session } = {}) {
  const snapshot = await tables.describe(table, { ...SESSION, ...session });
  const columns = only?.map((name) => snapshot.columns.find((column) => column.name === name)) ?? snapshot.columns;
  const schema = columns.map(({ name, type }) => `${name} ${typeName(type)}`).join(", ");
  return { ...snapshot, schema, rows: await scanRows(tables, columns, snapshot.shards) };
}

export function readText(format, contents, { options = {}, schema = undefined, ...rest } = {}) {
  const path = `t.${format}`;
  return readTable(tablesOf({ [path]: contents }), pathTable(format, path, options, schema), rest);
}

export const days = (date) => Date.parse(date) / 86_400_000;
export const micros = (instant) => BigInt(Date.parse(instant)) * 1000n;
export const lines = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");
