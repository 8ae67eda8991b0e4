// However a pipeline or a merge ends, all that it took from the arena is given back.
import { afterEach, expect, test } from "vitest";
import * as core from "../src/index.js";
import { CONTEXT, frontier, times } from "./batch-support.js";

const LIMITS = { memory: 2 ** 30 };
const text = core.column(0, core.STRING);
const texts = times(3000, String);
const batch = { length: texts.length, columns: [core.vectorOf(core.STRING, texts)] };

const first = frontier();
afterEach(() => expect(frontier()).toBe(first));

function* failingAfter(batches: core.Batch[]): Iterable<core.Batch> {
  yield* batches;
  throw new Error("stopped");
}

test.each(["count", "collect_set", "mode", "approx_count_distinct"])("%s", async (name) => {
  const { state } = core.resolveAggregate({ name, args: [text], distinct: false, withinGroup: [] }, CONTEXT);
  const sink: core.Aggregation = { kind: "aggregate", keys: [text], states: [state] };
  async function partial(batches: Iterable<core.Batch>): Promise<core.Batch[]> {
    const pipeline: core.Pipeline = { source: { kind: "exchange", types: [core.STRING] }, steps: [], sink };
    const states: core.Batch[] = [];
    for await (const { bytes } of core.runPipeline(pipeline, batches, LIMITS))
      states.push(core.decodeBatch(core.aggregationTypes(sink), bytes));
    return states;
  }
  const states = await partial([batch]);
  await expect(partial(failingAfter([batch]))).rejects.toThrow("stopped");
  const passes = [...core.mergeStates(sink, () => states, { ...LIMITS, tuning: { mergeBytes: 64 << 10 } })];
  expect(passes.length).toBeGreaterThan(1);
  expect(() => [...core.mergeStates(sink, () => failingAfter(states), LIMITS)]).toThrow("stopped");
  expect(() => [...core.partitionStates(sink, () => failingAfter(states))]).toThrow("stopped");
});
