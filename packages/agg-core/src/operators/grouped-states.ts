import type { Accumulator, Groups } from "../aggregate/contract.js";
import { createAccumulator } from "../aggregate/registry.js";
import { GroupTable } from "../group/group-table.js";
import type { Aggregation, StateCall } from "../plan/plan.js";
import { compileExpr } from "../scalar/evaluate.js";
import type { Evaluator } from "../scalar/function.js";
import { allRows, take, takeWords, trueRows } from "../vector/take.js";
import { type Batch, expectKind, int32Vector, type Vector } from "../vector/vector.js";
import { columnsOf, compileFilter, selectRows } from "./steps.js";

type Feed = (accumulator: Accumulator, groups: Groups, batch: Batch) => void;

/** An aggregation at work: its groups and their states. The partial step and the merge both run on it. */
export class GroupedStates {
  private readonly keys: readonly Evaluator[];
  private readonly feeds: readonly Feed[];
  private table: GroupTable;
  private accumulators: readonly Accumulator[];

  constructor(private readonly aggregation: Aggregation) {
    this.keys = aggregation.keys.map((key) => compileExpr(key));
    this.feeds = aggregation.states.map(compileFeed);
    this.table = this.newTable();
    this.accumulators = this.newAccumulators();
  }

  get count(): number {
    return this.table.count;
  }

  get bytes(): number {
    return this.accumulators.reduce((sum, accumulator) => sum + accumulator.bytes, this.table.bytes);
  }

  add(batch: Batch): void {
    this.feed(this.accumulators, this.table.assign(this.evaluateKeys(batch), batch.length), batch);
  }

  /** Hands over the keys and states of all groups, and starts again. */
  drain(): Batch {
    const { table, accumulators } = this;
    this.table = this.newTable();
    this.accumulators = this.newAccumulators();
    return statesBatch(table.keys(), accumulators, table.count);
  }

  /** Each row as a group of its own, borrowed as the batch is. The groups held here stay as they are. */
  rowStates(batch: Batch): Batch {
    const accumulators = this.newAccumulators();
    this.feed(accumulators, { ids: allRows(batch.length), count: batch.length }, batch);
    return statesBatch(this.evaluateKeys(batch), accumulators, batch.length);
  }

  private evaluateKeys(batch: Batch): Vector[] {
    return this.keys.map((evaluate) => evaluate(batch));
  }

  private feed(accumulators: readonly Accumulator[], groups: Groups, batch: Batch): void {
    for (const [index, feed] of this.feeds.entries()) feed(accumulators[index], groups, batch);
  }

  private newTable(): GroupTable {
    return new GroupTable(this.aggregation.keys.map((key) => key.type));
  }

  private newAccumulators(): Accumulator[] {
    return this.aggregation.states.map((state) => createAccumulator(state));
  }
}

function statesBatch(keys: readonly Vector[], accumulators: readonly Accumulator[], length: number): Batch {
  return { length, columns: [...keys, ...accumulators.map((accumulator) => accumulator.states(length))] };
}

function compileFeed(call: StateCall): Feed {
  const args = call.args.map((arg) => compileExpr(arg));
  const feed: Feed = (accumulator, groups, batch) => {
    const vectors = args.map((evaluate) => evaluate(batch));
    if (call.input === "rows") accumulator.update(groups, vectors);
    else mergeStates(accumulator, groups, vectors[0]);
  };
  if (call.filter === undefined) return feed;
  const passing = compileFilter(call.filter);
  const needed = columnsOf(call.args);
  return (accumulator, groups, batch) => {
    const rows = passing(batch);
    if (rows.length > 0) feed(accumulator, groupsOf(groups, rows), selectRows(batch, rows, needed));
  };
}

function mergeStates(accumulator: Accumulator, groups: Groups, states: Vector): void {
  const rows = states.validity && trueRows(int32Vector(new Int32Array(states.validity)));
  if (rows === null) accumulator.merge(groups, expectKind(states, "struct"));
  else if (rows.length > 0) accumulator.merge(groupsOf(groups, rows), expectKind(take(states, rows), "struct"));
}

function groupsOf({ ids, count }: Groups, rows: Int32Array): Groups {
  return { ids: takeWords(ids, 1, rows), count };
}
