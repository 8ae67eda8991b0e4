import { StateMemory } from "../aggregate/accumulators/memory.js";
import type { Accumulator, Groups } from "../aggregate/contract.js";
import { createAccumulator } from "../aggregate/registry.js";
import { GroupTable } from "../group/group-table.js";
import type { Expr } from "../plan/expr.js";
import type { Aggregation, StateCall } from "../plan/plan.js";
import { compileExpr, sharingCompiler } from "../scalar/evaluate.js";
import type { Evaluator } from "../scalar/function.js";
import { flaggedRows } from "../vector/flags.js";
import { grown } from "../vector/grow.js";
import { allRows, slice, take, takeWords } from "../vector/take.js";
import { type Batch, expectKind, type Vector } from "../vector/vector.js";
import { partitionRows } from "./partition.js";
import { columnsOf, compileFilter, rowSelector } from "./steps.js";

type Feed = (accumulator: Accumulator, groups: Groups, batch: Batch) => void;

let zeros = new Int32Array(0);

/** An aggregation at work: its groups and their states. The partial step and the merge both run on it. */
export class GroupedStates {
  private readonly keys: readonly Evaluator[];
  private readonly feeds: readonly Feed[];
  /** Made for the first row, and never without keys. */
  private table?: GroupTable;
  private readonly memory = new StateMemory();
  private started?: readonly Accumulator[];

  constructor(private readonly aggregation: Aggregation) {
    const compile = sharingCompiler();
    this.keys = aggregation.keys.map(compile);
    this.feeds = aggregation.states.map((state) => compileFeed(state, state.filter ? compileExpr : compile));
  }

  /** Without keys there is one group, even before any row. */
  get count(): number {
    return this.keys.length === 0 ? 1 : (this.table?.count ?? 0);
  }

  get bytes(): number {
    return this.accumulators.reduce((sum, accumulator) => sum + accumulator.bytes, this.table?.bytes ?? 0);
  }

  add(batch: Batch): void {
    if (this.keys.length > 0) this.feed(this.openTable().assign(this.evaluateKeys(batch), batch.length), batch);
    else {
      zeros = grown(zeros, batch.length);
      this.feed({ ids: zeros.subarray(0, batch.length), count: 1 }, batch);
    }
  }

  /** Makes each row a group of its own. `add` cannot be used again until the groups are drained. */
  addApart(batch: Batch): void {
    this.feed(this.openTable().append(this.evaluateKeys(batch), batch.length), batch);
  }

  /** Hands over the keys and states of all groups, in batches of at most `rows`, and starts again. */
  *drain(rows: number): Iterable<Batch> {
    const { count, table } = this;
    try {
      const states = this.states();
      for (let start = 0; start < count; start += rows) {
        const length = Math.min(rows, count - start);
        const keys = table?.keys(allRows(length, start)) ?? [];
        yield { length, columns: [...keys, ...states.map((state) => slice(state, start, start + length))] };
      }
    } finally {
      this.clear();
    }
  }

  /** As `drain`, with one batch for each hash partition that has groups. They keep their order. */
  *drainPartitions(): Iterable<[partition: number, states: Batch]> {
    const table = this.openTable();
    const { rows, ends } = partitionRows(table.hashes());
    try {
      const states = this.states();
      for (const [partition, end] of ends.entries()) {
        const start = partition === 0 ? 0 : ends[partition - 1];
        if (start === end) continue;
        const groups = rows.subarray(start, end);
        const columns = [...table.keys(groups), ...states.map((state) => take(state, groups))];
        yield [partition, { length: end - start, columns }];
      }
    } finally {
      this.clear();
    }
  }

  clear(): void {
    this.table?.release();
    this.table = undefined;
    this.memory.release();
    this.started = undefined;
  }

  private states(): Vector[] {
    return this.accumulators.map((accumulator) => accumulator.states(this.count));
  }

  private evaluateKeys(batch: Batch): Vector[] {
    return this.keys.map((evaluate) => evaluate(batch));
  }

  private feed(groups: Groups, batch: Batch): void {
    for (const [index, feed] of this.feeds.entries()) feed(this.accumulators[index], groups, batch);
  }

  private openTable(): GroupTable {
    this.table ??= new GroupTable(this.aggregation.keys.map((key) => key.type));
    return this.table;
  }

  /** Made when first needed, so that nothing is held after `clear`. */
  private get accumulators(): readonly Accumulator[] {
    this.started ??= this.aggregation.states.map((state) => createAccumulator(state, this.memory));
    return this.started;
  }
}

function compileFeed(call: StateCall, compile: (expr: Expr) => Evaluator): Feed {
  const args = call.args.map(compile);
  const feed: Feed = (accumulator, groups, batch) => {
    const vectors = args.map((evaluate) => evaluate(batch));
    if (call.input === "rows") accumulator.update(groups, vectors);
    else mergeStates(accumulator, groups, vectors[0]);
  };
  if (call.filter === undefined) return feed;
  const passing = compileFilter(call.filter);
  const select = rowSelector(columnsOf(call.args));
  return (accumulator, groups, batch) => {
    const rows = passing(batch);
    if (rows.length > 0) feed(accumulator, groupsOf(groups, rows), select(batch, rows));
  };
}

function mergeStates(accumulator: Accumulator, groups: Groups, states: Vector): void {
  const rows = states.validity && flaggedRows(states.validity);
  if (rows === null) accumulator.merge(groups, expectKind(states, "struct"));
  else if (rows.length > 0) accumulator.merge(groupsOf(groups, rows), expectKind(take(states, rows), "struct"));
}

function groupsOf({ ids, count }: Groups, rows: Int32Array): Groups {
  return { ids: takeWords(ids, 1, rows), count };
}
