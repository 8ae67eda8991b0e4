import { type Batch, errorData, type Fragment, inlineBatches, runPipeline, type Shard } from "@tributary/agg-core";
import type { Tables } from "@tributary/formats";
import type { JobContext, Task, TaskEvent } from "@tributary/wire";
import type { ThreadSettings } from "./jobs.js";

/** Events leave the thread in bundles, each sent once it has this many bytes or this age. */
const BUNDLE_BYTES = 512 << 10;
const BUNDLE_MS = 50;

interface Input {
  readonly batches: Iterable<Batch> | AsyncIterable<Batch>;
  readonly pruned: boolean;
  bytesRead(): number;
}

type Context = JobContext<ThreadSettings>;

/** Runs the task's fragment on each of its shards, until one fails. */
export async function* runShards(task: Task, tables: () => Tables, context: Context): AsyncGenerator<TaskEvent[]> {
  let bundle: TaskEvent[] = [];
  let bytes = 0;
  let sentAt = performance.now();
  let place = 0;
  try {
    for (; place < task.shards.length; place++) {
      for await (const event of runShard(task, place, tables, context)) {
        bundle.push(event);
        if (event.kind === "chunk") bytes += event.chunk.bytes.length;
        if (bytes < BUNDLE_BYTES && (event.kind === "chunk" || performance.now() - sentAt < BUNDLE_MS)) continue;
        yield bundle;
        [bundle, bytes, sentAt] = [[], 0, performance.now()];
      }
    }
  } catch (error) {
    bundle.push({ kind: "failed", shard: place, error: errorData(error) });
  }
  if (bundle.length > 0) yield bundle;
}

async function* runShard(task: Task, shard: number, tables: () => Tables, context: Context): AsyncGenerator<TaskEvent> {
  context.throwIfCancelled();
  const startedAt = performance.now();
  const input = await open(task.fragment, task.shards[shard], tables);
  let rowsRead = 0;
  async function* watched(): AsyncGenerator<Batch> {
    for await (const batch of input.batches) {
      context.throwIfCancelled();
      rowsRead += batch.length;
      yield batch;
    }
  }
  for await (const chunk of runPipeline(task.fragment, watched(), context.settings)) {
    yield { kind: "chunk", shard, chunk };
  }
  const elapsedMs = performance.now() - startedAt;
  yield { kind: "done", shard, stats: { rowsRead, bytesRead: input.bytesRead(), pruned: input.pruned, elapsedMs } };
}

async function open({ source, steps: [first] }: Fragment, shard: Shard, tables: () => Tables): Promise<Input> {
  if (source.kind !== "scan") return { batches: inlineBatches(source, shard), pruned: false, bytesRead: () => 0 };
  return tables().scan(source, shard, first?.kind === "filter" ? first.condition : undefined);
}
