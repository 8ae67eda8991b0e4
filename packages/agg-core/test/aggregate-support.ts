// Runs one aggregate over shards, on its accumulators alone.
import * as core from "../src/index.js";

/** That of the last aggregation. */
let memory = new core.StateMemory();

export interface Row {
  readonly group: number;
  readonly args: readonly core.Value[];
}

export interface AggregateCall {
  readonly name: string;
  readonly types: readonly core.DataType[];
  readonly constants?: readonly core.Expr[];
  /** The order of the arguments, if the columns do not all come before the constants. */
  readonly order?: readonly number[];
}

/** The answer of each group, and the merged states. Each shard has states of its own, which merge in order. */
export function aggregate({ name, types, constants = [], order }: AggregateCall, shards: Row[][], count = 1) {
  const context = { dialect: core.DIALECTS.spark, ansi: false, timeZone: "UTC", now: 0n, settings: new Map() };
  const listed = [...types.map((type, index) => core.column(index, type)), ...constants];
  const args = order?.map((index) => listed[index]) ?? listed;
  const { state, finish } = core.resolveAggregate({ name, args, distinct: false, withinGroup: [] }, context);
  const inputs = state.args.map((arg) => core.compileExpr(arg));
  memory.release();
  memory = new core.StateMemory();
  const merged = core.createAccumulator(state, memory);
  let largestBytes = 0;
  for (const shard of shards) {
    const partial = core.createAccumulator(state, memory);
    for (let start = 0; start < shard.length; start += core.BATCH_ROWS) {
      const rows = shard.slice(start, start + core.BATCH_ROWS);
      const columns = types.map((type, index) =>
        core.vectorOf(
          type,
          rows.map((row) => row.args[index]),
        ),
      );
      const ids = Int32Array.from(rows, (row) => row.group);
      partial.update(
        { ids, count },
        inputs.map((evaluate) => evaluate({ length: rows.length, columns })),
      );
      largestBytes = Math.max(largestBytes, partial.bytes);
    }
    merged.merge({ ids: core.allRows(count), count }, partial.states(count));
  }
  const states = merged.states(count);
  const last = finish(core.column(0, state.type));
  const answers = core.valuesOf(last.type, core.compileExpr(last)({ length: count, columns: [states] }));
  return { answers, largestBytes, states: () => core.valuesOf(state.type, states) };
}

/** The items in `count` runs of about equal length. */
export function cut<T>(items: T[], count: number): T[][] {
  const end = (index: number) => Math.floor((index * items.length) / count);
  return Array.from({ length: count }, (_, index) => items.slice(end(index), end(index + 1)));
}

export function oneGroup(values: readonly core.Value[]): Row[] {
  return values.map((value) => ({ group: 0, args: [value] }));
}

export function doubles(values: readonly number[]): core.Expr {
  return core.literal(values, core.arrayType(core.DOUBLE));
}
