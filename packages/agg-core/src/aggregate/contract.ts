import type { Expr, Options, SortKey } from "../plan/expr.js";
import type { StateCall } from "../plan/plan.js";
import type { StructType } from "../types.js";
import type { StructVector, Vector } from "../vector/vector.js";
import type { StateMemory } from "./accumulators/memory.js";

/** The group of each row of a batch. */
export interface Groups {
  /** Dense ids, one for each row. */
  readonly ids: Int32Array;
  /** How many groups there are so far; it never falls. When it is 1, every id is 0 and a dense loop can run. */
  readonly count: number;
}

/**
 * The states of all groups, in arrays indexed by group id. Rows and states arrive in table order, and are borrowed.
 * Merging a state into a group that is still empty copies it bit for bit.
 */
export interface Accumulator {
  update(groups: Groups, args: readonly Vector[]): void;
  /** No state is NULL. */
  merge(groups: Groups, states: StructVector): void;
  /**
   * The states of groups 0 to `count` - 1, empty for a group that saw nothing. It is the accumulator's last call, and
   * they last until its `StateMemory` is released.
   */
  states(count: number): StructVector;
  /** The memory held. It follows from the input alone, since it decides when states are flushed. */
  readonly bytes: number;
}

/** Accumulators that keep their states in WebAssembly use `memory`. */
export type CreateAccumulator = (type: StructType, options: Options, memory: StateMemory) => Accumulator;

/** An aggregate call as the query wrote it, with its expressions resolved. */
export interface AggregateRequest {
  /** In lower case. */
  readonly name: string;
  readonly args: readonly Expr[];
  readonly distinct: boolean;
  /** IGNORE NULLS or RESPECT NULLS, if either was written. */
  readonly ignoreNulls?: boolean;
  readonly withinGroup: readonly SortKey[];
}

export interface ResolvedAggregate {
  /** The function's name, without the suffix of a state function. */
  readonly name: string;
  readonly gives: "answer" | "state";
  /** Without a filter: the planner adds it. */
  readonly state: StateCall;
  /** Whether the planner must remove repeats of the state's arguments first. False where repeats change nothing. */
  readonly distinct: boolean;
  /** The arguments that only the last step needs: what `f_merge_extract` takes after the state. */
  readonly parameters: readonly Expr[];
  /** The scalar expression that turns the merged state into the answer. */
  finish(state: Expr): Expr;
  /** The one that turns it into the state that users keep. */
  store(state: Expr): Expr;
}
