import type { Context } from "../plan/context.js";
import type { Declaration } from "../plan/declaration.js";
import type { Call, Expr, Options } from "../plan/expr.js";
import { type DataType, type StructType, structType } from "../types.js";
import type { StructVector, Vector } from "../vector/vector.js";
import type { Arguments } from "./arguments.js";
import type { AggregateRequest, CreateAccumulator } from "./contract.js";
import type { StoredStates } from "./stored.js";

/** A kind of state, which several aggregates may share. Its hooks never see a NULL state. */
export interface Family {
  readonly name: string;
  readonly create: CreateAccumulator;
  /** Refuses stored states that no rows could have given. */
  check?(stored: StoredStates): void;
  /** The fields of checked states as they travel, where that is not how they are stored. */
  load?(stored: StoredStates, type: StructType): Vector[];
  /** The reverse of `load`. */
  store?(states: StructVector, stored: StructType): Vector[];
  /**
   * For one group whose states may not fit in memory, and can be read many times: one small state from which these
   * last steps get the same answers.
   */
  condense?(read: () => Iterable<StructVector>, calls: readonly Call[]): StructVector;
}

/** The same states, of rows that first pass through `prepare`. */
export function withArguments(family: Family, prepare: (args: readonly Vector[]) => readonly Vector[]): Family {
  const create: Family["create"] = (type, options, memory) => {
    const inner = family.create(type, options, memory);
    return {
      update: (groups, args) => inner.update(groups, prepare(args)),
      merge: (groups, states) => inner.merge(groups, states),
      states: (count) => inner.states(count),
      get bytes() {
        return inner.bytes;
      },
    };
  };
  return { ...family, create };
}

/** A family, applied to the types and the settings of one call. */
export interface State {
  readonly family: Family;
  /** As it travels from the partial step to the last one. */
  readonly type: StructType;
  /** As users keep it (see docs/states.md), if that differs. */
  readonly stored?: StructType;
  readonly options?: Options;
  /** The type of the answer, unless the aggregate's `finish` gives another. */
  readonly result: DataType;
}

/** An aggregate function. Its state functions and its entry in the reference derive from this. */
export interface Aggregate extends Declaration {
  readonly families: readonly Family[];
  /** DISTINCT changes nothing. */
  readonly ignoresRepeats?: boolean;
  readonly takesIgnoreNulls?: boolean;
  /** Set if WITHIN GROUP is allowed. Gives the arguments that the other members see. */
  withinGroup?(request: AggregateRequest): readonly Expr[];
  /** Checks the arguments, and says which state to keep of which expressions. */
  start(args: Arguments): { readonly state: State; readonly inputs: readonly Expr[] };
  /** The state that a struct with such fields would be. The caller checks that the struct is that. */
  recognize(field: (name: string) => DataType, context: Context): State;
  /** How few and how many arguments, from the second on, belong to the last step. By default there are none. */
  readonly parameters?: readonly [number, number];
  /** Reads those arguments, and the session, for `kernel`. */
  finish?(state: State, args: Arguments): { readonly type?: DataType; readonly options: Options };
  /** The last step: states, none of them NULL, to answers. */
  kernel(call: Call): (states: StructVector) => Vector;
  /** The generated column name, where it is not the call as written. */
  display?(call: WrittenCall): string;
}

/** A call with its arguments as text. */
export interface WrittenCall extends AggregateRequest {
  readonly argNames: readonly string[];
  readonly orderNames: readonly string[];
}

export function displayCall({ name, distinct, argNames }: WrittenCall): string {
  return `${name}(${distinct ? "DISTINCT " : ""}${argNames.join(", ")})`;
}

/** A struct type with these fields, in this order. */
export function layout(fields: Readonly<Record<string, DataType>>): StructType {
  return structType(Object.entries(fields).map(([name, type]) => ({ name, type })));
}

/** The kernel of an aggregate whose answer is its state's first field. */
export function firstField(): (states: StructVector) => Vector {
  return (states) => states.fields[0];
}

/** The element type of an array. Any other type is left for the caller of `recognize` to refuse. */
export function elementOf(type: DataType): DataType {
  return type.kind === "array" ? type.element : type;
}

/** Small tables for the examples in the reference. */
const EXAMPLE_ROWS = {
  numbers: "VALUES (1), (2), (2), (7), (NULL) AS t(x)",
  pairs: "VALUES (1, 3), (2, 5), (3, 7), (4, NULL) AS t(x, y)",
  booleans: "VALUES (true), (false), (NULL) AS t(x)",
  words: "VALUES (NULL, 0), ('b', 2), ('c', 3), ('a', 1), (NULL, 0) AS t(x, y)",
} as const;

/** The `doc` of a declaration, whose example is `expression` over `rows`. */
export function documented(
  signature: string,
  summary: string,
  [expression, rows, json]: readonly [string, keyof typeof EXAMPLE_ROWS, string],
): Declaration["doc"] {
  return { signature, summary, example: [`SELECT ${expression} FROM ${EXAMPLE_ROWS[rows]}`, json] };
}
