import { statSync } from "node:fs";
import { lazy } from "@tributary/agg-core";
import { openDuckDb, quoted } from "./duckdb.js";

const connection = lazy(() => openDuckDb(2));

/**
 * Throws unless two Parquet answers have the same rows. Their first `keys` columns identify a row. Lists are compared
 * as sets, and doubles to nine digits; a DECIMAL may differ from a double by its last place.
 */
export async function checkAnswer(actual: string, expected: string, keys: number, label: string): Promise<void> {
  const db = await connection();
  const [left, right] = await Promise.all([actual, expected].map(describe));
  if (left.types.length !== right.types.length) throw new Error(`${label}: the columns differ from DuckDB's.`);
  const tests = left.types.map((type, index) => agreement(`a.c${index}`, `b.c${index}`, type, right.types[index]));
  const sameKeys = left.types.slice(0, keys).map((_, index) => `a.c${index} IS NOT DISTINCT FROM b.c${index}`);
  const reader = await db.runAndReadAll(`
    SELECT (SELECT count(*) FROM ${left.from("a")}), (SELECT count(*) FROM ${right.from("b")}),
      count(*) FILTER (${tests.slice(keys).join(" AND ")})
    FROM ${left.from("a")} JOIN ${right.from("b")} ON ${sameKeys.join(" AND ") || "true"}`);
  const [rows, expectedRows, agreeing] = reader.getRows()[0];
  if (rows !== expectedRows || agreeing !== rows) {
    throw new Error(`${label}: ${agreeing} of its ${rows} rows agree with DuckDB's ${expectedRows}.`);
  }
}

async function describe(path: string): Promise<{ types: string[]; from(alias: string): string }> {
  const files = `read_parquet(${quoted(statSync(path).isDirectory() ? `${path}/*.parquet` : path)})`;
  const described = await (await connection()).runAndReadAll(`DESCRIBE FROM ${files}`);
  const types = described.getRows().map(([, type]) => String(type));
  return { types, from: (alias) => `${files} ${alias}(${types.map((_, index) => `c${index}`).join(", ")})` };
}

function agreement(a: string, b: string, type: string, expectedType: string): string {
  if (type.endsWith("[]")) return `list_sort(${a}) = list_sort(${b})`;
  if (type !== "DOUBLE" && expectedType !== "DOUBLE") return `${a} IS NOT DISTINCT FROM ${b}`;
  const scale = /^DECIMAL\(\d+,(\d+)\)/.exec(type)?.[1] ?? 9;
  // Where Spark has NULL for a statistic that is undefined, DuckDB has NaN.
  return `(abs(${a} - ${b}) <= 1e-9 * abs(${b}) + 1e-${scale} OR (${a} IS NULL AND (${b} IS NULL OR isnan(${b}))))`;
}
