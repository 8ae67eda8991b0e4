import { statSync } from "node:fs";
import { UsageError } from "./exit.js";

/** `--data`, once it is known to be a folder or a bucket. */
export function checkedData(data: string | undefined): string {
  if (data === undefined) throw new UsageError("Say where the tables are with --data.");
  if (data.startsWith("s3://") || statSync(data, { throwIfNoEntry: false })?.isDirectory()) return data;
  throw new UsageError(`--data must be a folder or s3://bucket/prefix, and ${data} is neither.`);
}
