import { type Chunk, fragmentTypes, type Pipeline } from "../plan/fragment.js";
import { withBuffersIn } from "../vector/buffers.js";
import { SCRATCH_HEAPS } from "../vector/loops.js";
import type { Batch } from "../vector/vector.js";
import { PartialOperator } from "./partial.js";
import { RowsOperator, TopRowsOperator } from "./rows.js";
import type { SinkOperator } from "./sink.js";
import { compileSteps } from "./steps.js";
import type { Limits } from "./tuning.js";

/** Runs batches through a pipeline's steps into its sink. No input gives no chunk. */
export async function* runPipeline(
  pipeline: Pipeline,
  batches: Iterable<Batch> | AsyncIterable<Batch>,
  limits: Limits,
): AsyncIterable<Chunk> {
  const heap = SCRATCH_HEAPS.acquire();
  let sink: SinkOperator | undefined;
  try {
    const transform = withBuffersIn(heap, () => compileSteps(pipeline));
    sink = withBuffersIn(heap, () => createSink(pipeline, limits));
    for await (const input of batches) {
      for (const batch of transform(input)) for (const chunk of sink.push(batch)) yield chunk;
      if (sink.full) break;
    }
    yield* sink.finish();
  } finally {
    sink?.close?.();
    heap.release();
  }
}

function createSink(pipeline: Pipeline, limits: Limits): SinkOperator {
  const { sink } = pipeline;
  if (sink.kind === "aggregate") return new PartialOperator(sink, limits);
  if (sink.order.length > 0) return new TopRowsOperator(fragmentTypes(pipeline), sink, limits.memory);
  return new RowsOperator(fragmentTypes(pipeline), sink.limit);
}
