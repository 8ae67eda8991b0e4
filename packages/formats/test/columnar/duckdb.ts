// DuckDB as an independent writer and reader of Parquet.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { scratchFolder } from "./support.js";

const settings = { threads: "1", autoinstall_known_extensions: "false" };
const connection = await (await DuckDBInstance.create(":memory:", settings)).connect();
export const folder = scratchFolder();

export async function duckWrite(query: string, options = "FORMAT parquet"): Promise<Buffer> {
  const path = join(folder, "duck.parquet");
  await connection.run(`COPY (${query}) TO '${path}' (${options})`);
  return readFileSync(path);
}

/** The names of the columns' types, and the values of each column as ours would be. */
export async function duckRead(query: string) {
  const result = await connection.runAndReadAll(query);
  return { types: result.columnTypes().map(String), values: result.getColumns().map((column) => column.map(ourValue)) };
}

function ourValue(value) {
  if (value === null || typeof value !== "object") return value;
  if (value.items) return value.items.map(ourValue);
  if (Array.isArray(value.entries)) return value.entries.map((entry) => [ourValue(entry.key), ourValue(entry.value)]);
  if (value.entries) return Object.values(value.entries).map(ourValue);
  return value.bytes ? new Uint8Array(value.bytes) : (value.days ?? value.micros ?? value.value);
}
