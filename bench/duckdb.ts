import { type DuckDBConnection, DuckDBInstance } from "@duckdb/node-api";

export async function openDuckDb(threads: number): Promise<DuckDBConnection> {
  const instance = await DuckDBInstance.create(":memory:", { threads: String(threads) });
  const db = await instance.connect();
  // Tributary keeps footers too.
  await db.run("SET parquet_metadata_cache = true");
  return db;
}

export function quoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}
