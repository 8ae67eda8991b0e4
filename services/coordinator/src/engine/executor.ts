import {
  type Aggregation,
  type Fragment,
  outputTypes,
  PARTITIONS,
  type Plan,
  type RowSink,
  type Step,
  UNPARTITIONED,
} from "@tributary/agg-core";
import type { Arrangement, Downstream, Work } from "../merge/job.js";
import { type HeldChunk, total } from "./chunk-store.js";
import { groupsByWeight, inOrder } from "./sequences.js";

/** States that came unpartitioned are merged by one job, unless together they pass one of these sizes. */
const SINGLE_MERGE_ROWS = 1 << 19;
const SINGLE_MERGE_BYTES = 16 << 20;
const PARTITION_JOB_BYTES = 8 << 20;
/** Starting a job costs as much as merging a few hundred kilobytes, so partitions smaller than this share one. */
const MERGE_JOB_BYTES = 2 << 20;
/** Up to this LIMIT, each shard or partition keeps its own top rows before the final sort. */
const MAX_TOP_ROWS = 100_000;

const ALL_ROWS: RowSink = { kind: "rows", order: [], limit: Number.POSITIVE_INFINITY };

/** Runs a step's work on one of the coordinator's threads, and uses up the inputs. */
export type RunStep = (inputs: readonly HeldChunk[]) => Promise<HeldChunk[]>;

export interface ExecutionServices {
  /** The fragment's output on all shards of its source, in shard order. */
  scan(fragment: Fragment): AsyncIterable<HeldChunk>;
  step(work: Work): RunStep;
  /** How many jobs of a step to have under way. */
  readonly window: number;
}

/** Cuts a plan into fragments for the workers and jobs for the coordinator. Every choice follows from the data alone. */
export class Executor {
  constructor(private readonly services: ExecutionServices) {}

  rows(plan: Plan): AsyncIterable<HeldChunk> {
    return this.produce(plan, { steps: [], sink: ALL_ROWS });
  }

  private produce(plan: Plan, downstream: Downstream): AsyncIterable<HeldChunk> {
    switch (plan.kind) {
      case "scan":
      case "values":
      case "range":
        return this.services.scan({ source: plan, ...downstream });
      case "union":
        return this.union(plan.inputs, downstream);
      case "aggregate":
        return this.aggregate(plan.input, { kind: "aggregate", keys: plan.keys, states: plan.states }, downstream);
      case "sort":
        return this.arrange(plan, { order: [], start: 0, end: Number.POSITIVE_INFINITY }, downstream);
      case "limit":
        return this.arrange(plan.input, { order: [], start: plan.offset, end: plan.offset + plan.count }, downstream);
      default:
        return this.produce(plan.input, after(plan, downstream));
    }
  }

  private async *union(inputs: readonly Plan[], downstream: Downstream): AsyncIterable<HeldChunk> {
    for (const input of inputs) yield* this.produce(input, downstream);
  }

  private async *aggregate(input: Plan, aggregation: Aggregation, downstream: Downstream): AsyncIterable<HeldChunk> {
    const states = await collect(this.produce(input, { steps: [], sink: aggregation }));
    const partitions = aggregation.keys.length === 0 ? [states] : await this.partition(aggregation, states);
    yield* inOrder(partitions, this.services.window, this.services.step({ kind: "merge", aggregation, downstream }));
  }

  /** The inputs of each merge job, in shard order. */
  private async partition(aggregation: Aggregation, states: HeldChunk[]): Promise<HeldChunk[][]> {
    const whole = states.filter((chunk) => chunk.partition === UNPARTITIONED);
    const few = total(whole, rowsOf) <= SINGLE_MERGE_ROWS && total(whole, sizeOf) <= SINGLE_MERGE_BYTES;
    if (whole.length === states.length && few) return [states];
    const split = whole.length > 0 ? this.services.step({ kind: "partition", aggregation }) : undefined;
    const pieces = inOrder(stretches(states), this.services.window, async (stretch) =>
      split && stretch[0].partition === UNPARTITIONED ? split(stretch) : stretch,
    );
    const partitions = Array.from({ length: PARTITIONS }, (): HeldChunk[] => []);
    for await (const chunk of pieces) partitions[chunk.partition].push(chunk);
    return joinSmall(partitions.filter((chunks) => chunks.length > 0));
  }

  /** A limit looks through projections for a sort, so that the two become one step. */
  private async *arrange(input: Plan, arrangement: Arrangement, downstream: Downstream): AsyncIterable<HeldChunk> {
    if (arrangement.order.length === 0 && input.kind === "sort") {
      return yield* this.arrange(input.input, { ...arrangement, order: input.keys }, downstream);
    }
    if (arrangement.order.length === 0 && input.kind === "project" && isSorted(input.input)) {
      return yield* this.arrange(input.input, arrangement, after(input, downstream));
    }
    const { order, start, end } = arrangement;
    if (start >= end) return;
    const sink: RowSink = order.length === 0 || end <= MAX_TOP_ROWS ? { kind: "rows", order, limit: end } : ALL_ROWS;
    const rows = await collect(this.produce(input, { steps: [], sink }), order.length === 0 ? end : undefined);
    yield* await this.services.step({ kind: "arrange", types: outputTypes(input), ...arrangement, downstream })(rows);
  }
}

function rowsOf(chunk: HeldChunk): number {
  return chunk.rows;
}

function sizeOf(chunk: HeldChunk): number {
  return chunk.size;
}

/** A large partition may be merged in ranges of its hashes, so then each stays alone. */
function joinSmall(partitions: HeldChunk[][]): HeldChunk[][] {
  const bytesOf = (chunks: HeldChunk[]): number => total(chunks, sizeOf);
  if (partitions.some((chunks) => bytesOf(chunks) > SINGLE_MERGE_BYTES)) return partitions;
  return [...groupsByWeight(partitions, bytesOf, () => MERGE_JOB_BYTES)].map((group) => group.flat());
}

function isSorted(plan: Plan): boolean {
  return plan.kind === "sort" || (plan.kind === "project" && isSorted(plan.input));
}

function after({ input: _, ...step }: Step & { readonly input: Plan }, { steps, sink }: Downstream): Downstream {
  return { steps: [step, ...steps], sink };
}

/** Stops reading once it has `enoughRows`. */
async function collect(chunks: AsyncIterable<HeldChunk>, enoughRows = Number.POSITIVE_INFINITY): Promise<HeldChunk[]> {
  const collected: HeldChunk[] = [];
  let rows = 0;
  for await (const chunk of chunks) {
    collected.push(chunk);
    rows += chunk.rows;
    if (rows >= enoughRows) break;
  }
  return collected;
}

/** The chunks in order, in stretches that are all partitioned, or all unpartitioned and of a size for one job. */
function* stretches(chunks: readonly HeldChunk[]): Iterable<HeldChunk[]> {
  for (let start = 0, end = 0; start < chunks.length; start = end) {
    const whole = chunks[start].partition === UNPARTITIONED;
    while (end < chunks.length && (chunks[end].partition === UNPARTITIONED) === whole) end++;
    const stretch = chunks.slice(start, end);
    yield* whole ? groupsByWeight(stretch, sizeOf, () => PARTITION_JOB_BYTES) : [stretch];
  }
}
