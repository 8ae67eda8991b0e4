import { extname } from "node:path";
import type { ResultFormat } from "@tributary/formats/writers";

export type OutputFormat = ResultFormat | "table";

export const FORMATS_BY_ENDING: Readonly<Record<string, OutputFormat>> = {
  ".txt": "table",
  ".json": "json",
  ".ndjson": "ndjson",
  ".jsonl": "ndjson",
  ".csv": "csv",
  ".arrow": "arrow",
  ".arrows": "arrow",
  ".parquet": "parquet",
};

export const OUTPUT_FORMATS: readonly OutputFormat[] = [...new Set(Object.values(FORMATS_BY_ENDING))];

export function formatByEnding(file: string): OutputFormat | undefined {
  return FORMATS_BY_ENDING[extname(file).toLowerCase()];
}
