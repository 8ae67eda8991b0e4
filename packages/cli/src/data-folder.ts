import { statSync } from "node:fs";
import { dirname } from "node:path";
import { UsageError } from "./exit.js";

/** `--data`, once it is known to be a folder or a bucket. */
export function checkedData(data: string | undefined): string {
  if (data === undefined) throw new UsageError("Say where the tables are with --data.");
  if (data.startsWith("s3://")) return data;
  const stats = statSync(data, { throwIfNoEntry: false });
  if (stats?.isDirectory()) return data;
  const fault = stats ? `is a file. Give its folder, '${dirname(data)}', where each file is a table` : "does not exist";
  throw new UsageError(`--data must be a folder or s3://bucket/prefix, but ${data} ${fault}.`);
}
