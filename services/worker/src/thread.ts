import { openTables, type Tables } from "@tributary/formats";
import { type JobContext, serveJobs, type TaskEvent } from "@tributary/wire";
import type { Job, Output, ThreadSettings } from "./jobs.js";
import { runShards } from "./run-shards.js";

let opened: Tables | undefined;

async function* handle(job: Job, context: JobContext<ThreadSettings>): AsyncGenerator<Output> {
  const { data, confined } = context.settings;
  const tables = (): Tables => (opened ??= openTables({ root: data, confined }));
  if (job.kind === "list") yield { names: await tables().list() };
  else if (job.kind === "describe") yield await tables().describe(job.request.table, job.request);
  else yield* runShards(job.task, tables, context);
}

function sizeOf(output: Output): number {
  const events: readonly TaskEvent[] = Array.isArray(output) ? output : [];
  return events.reduce((sum, event) => sum + (event.kind === "chunk" ? event.chunk.bytes.length : 0), 0);
}

serveJobs(handle, sizeOf);
