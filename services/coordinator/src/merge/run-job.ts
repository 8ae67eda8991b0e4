import {
  aggregationTypes,
  type Batch,
  type DataType,
  decodeBatch,
  mergeStates,
  partitionStates,
  runPipeline,
  SortBuffer,
  sliceBatch,
} from "@tributary/agg-core";
import type { JobContext } from "@tributary/wire";
import { ExternalSort } from "./external-sort.js";
import type { MergeJob, MergeOutput, MergeSettings } from "./job.js";
import { loadPayload } from "./spill-file.js";

export async function* runJob(
  { work, inputs }: MergeJob,
  context: JobContext<MergeSettings>,
): AsyncIterable<MergeOutput> {
  const { settings } = context;
  const types: readonly DataType[] = work.kind === "arrange" ? work.types : aggregationTypes(work.aggregation);
  const source = { kind: "exchange", types } as const;
  function* read(): Iterable<Batch> {
    for (const input of inputs) {
      context.throwIfCancelled();
      yield decodeBatch(types, loadPayload(input));
    }
  }

  switch (work.kind) {
    case "partition":
      yield* partitionStates(work.aggregation, read);
      break;
    case "merge": {
      const merged = mergeStates(work.aggregation, read, settings, work.downstream);
      yield* runPipeline({ source, ...work.downstream }, merged, settings);
      break;
    }
    case "arrange": {
      const sorter = new ExternalSort(new SortBuffer(types, work.order, work.end), settings);
      const rows = rowsBetween(work.order.length > 0 ? sorter.sort(read()) : read(), work.start, work.end);
      yield* runPipeline({ source, ...work.downstream }, rows, settings);
      if (sorter.spilledBytes > 0) yield { spilledBytes: sorter.spilledBytes };
    }
  }
}

function* rowsBetween(batches: Iterable<Batch>, start: number, end: number): Iterable<Batch> {
  let seen = 0;
  for (const batch of batches) {
    if (seen >= end) return;
    if (seen + batch.length > start) yield sliceBatch(batch, Math.max(start - seen, 0), end - seen);
    seen += batch.length;
  }
}
