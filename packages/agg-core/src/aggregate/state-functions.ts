import { QueryError } from "../errors.js";
import type { Context } from "../plan/context.js";
import { type Call, call, type Expr } from "../plan/expr.js";
import { castTo } from "../scalar/cast/resolve.js";
import type { Kernel, ScalarFunction } from "../scalar/function.js";
import { typeMismatch } from "../scalar/mismatch.js";
import {
  type DataType,
  isIntegral,
  isNumeric,
  type StructType,
  sameType,
  structType,
  typeName,
  VOID,
} from "../types.js";
import { flaggedRows } from "../vector/flags.js";
import { take } from "../vector/take.js";
import { expectKind, type StructVector, structVector, type Vector } from "../vector/vector.js";
import { takeOrNull } from "./accumulators/columns.js";
import { type Arguments, scalarArguments } from "./arguments.js";
import type { Aggregate, State } from "./definition.js";
import { AGGREGATE_FUNCTIONS, findFamily, HELPER_FUNCTIONS } from "./registry.js";
import { StoredStates } from "./stored.js";

// The scalar steps around a state: `load_state` and `store_state` convert between the layout that users keep and the
// one that travels, and `f_extract` is the last step of the aggregate f.

/** Checks that `stored` is a state of the aggregate, and gives it as it travels. `name` is the calling function. */
export function loadState(
  name: string,
  aggregate: Aggregate,
  stored: Expr,
  context: Context,
): { state: State; loaded: Expr } {
  const fields = stored.type.kind === "struct" ? stored.type.fields : [];
  const state = aggregate.recognize((field) => fieldType(structType(fields), field) ?? VOID, context);
  const expected = state.stored ?? state.type;
  const widened = structType(fields.map((field) => ({ ...field, type: fieldType(expected, field.name) ?? VOID })));
  const fits =
    fields.length === expected.fields.length &&
    expected.fields.every((field) => widens(fieldType(structType(fields), field.name), field.type));
  if (!fits) {
    const wanted = typeName(expected).replaceAll(/\bvoid\b/g, "T");
    throw typeMismatch(name, `a state of ${aggregate.name} is like ${wanted}, but this is ${typeName(stored.type)}`);
  }
  const conformed = castTo(stored, widened, { ...context, ansi: true });
  return { state, loaded: call("load_state", [conformed], state.type, { family: state.family.name }) };
}

export function storeState({ family, stored }: State, states: Expr): Expr {
  return stored === undefined ? states : call("store_state", [states], stored, { family: family.name });
}

/** Reads the last step's arguments at once, so that their errors come before the state is used. */
export function finishState(aggregate: Aggregate, state: State, args: Arguments): (states: Expr) => Expr {
  const step = aggregate.finish?.(state, args);
  return (states) => call(`${aggregate.name}_extract`, [states], step?.type ?? state.result, step?.options);
}

/** How few and how many arguments `f_extract` and `f_merge_extract` take. */
export function extractArity({ parameters: [least, most] = [0, 0] }: Aggregate): [number, number] {
  return [1 + least, 1 + most];
}

function fieldType({ fields }: StructType, name: string): DataType | undefined {
  return fields.find((field) => field.name.toLowerCase() === name.toLowerCase())?.type;
}

/** Other programs choose their own number types: a count may come as a BIGINT where Spark's buffer has a DOUBLE. */
function widens(from: DataType | undefined, to: DataType): boolean {
  if (from === undefined) return false;
  if (from.kind === "void" || sameType(from, to)) return true;
  if (from.kind === "array" && to.kind === "array") return widens(from.element, to.element);
  return to.kind === "double" ? isNumeric(from) : isIntegral(from) && isIntegral(to);
}

/** A kernel that gives NULL for a NULL state, without showing it to `compute`. */
function stateKernel({ type }: Call, compute: (states: StructVector) => Vector): Kernel {
  return ([states], length) => {
    if (!states.validity?.includes(0)) return compute(expectKind(states, "struct"));
    const rows = flaggedRows(states.validity);
    const results = compute(expectKind(take(states, rows), "struct"));
    const places = new Int32Array(length).fill(-1);
    for (let place = 0; place < rows.length; place++) places[rows[place]] = place;
    return takeOrNull(type, results, places);
  };
}

function conversion(name: string, convert: (call: Call, states: StructVector) => readonly Vector[]): ScalarFunction {
  return {
    name,
    arity: [1, 1],
    resolve() {
      throw new QueryError("UNRESOLVED_ROUTINE", `Cannot resolve routine \`${name}\`.`);
    },
    kernel: (call) => stateKernel(call, (states) => structVector(states.length, convert(call, states))),
  };
}

const load = conversion("load_state", ({ args, type, options }, states) => {
  const family = findFamily(String(options.family));
  const stored = new StoredStates(args[0].type as StructType, states);
  const target = type as StructType;
  family.check?.(stored);
  return family.load?.(stored, target) ?? target.fields.map((field) => stored.field(field.name));
});

const store = conversion(
  "store_state",
  ({ type, options }, states) =>
    findFamily(String(options.family)).store?.(states, type as StructType) ?? states.fields,
);

function extractFunction(aggregate: Aggregate): ScalarFunction {
  const name = `${aggregate.name}_extract`;
  return {
    name,
    aliases: aggregate.aliases?.map((alias) => `${alias}_extract`),
    arity: extractArity(aggregate),
    resolve(args, context) {
      const { state, loaded } = loadState(name, aggregate, args[0], context);
      return finishState(aggregate, state, scalarArguments(aggregate.name, args, context))(loaded);
    },
    kernel: (call) => stateKernel(call, aggregate.kernel(call)),
  };
}

/** The scalar functions that come with the aggregates. */
export const STATE_FUNCTIONS: readonly ScalarFunction[] = [
  load,
  store,
  ...AGGREGATE_FUNCTIONS.map(extractFunction),
  ...HELPER_FUNCTIONS,
];
