import { QueryError, unsupported } from "../errors.js";
import type { Context } from "../plan/context.js";
import type { Expr } from "../plan/expr.js";
import type { StateCall } from "../plan/plan.js";
import { foldConstants } from "../scalar/evaluate.js";
import { checkArity } from "../scalar/resolve.js";
import { Arguments } from "./arguments.js";
import type { AggregateRequest, ResolvedAggregate } from "./contract.js";
import { type Aggregate, displayCall, type State } from "./definition.js";
import { AGGREGATE_FUNCTIONS } from "./registry.js";
import { extractArity, finishState, loadState, storeState } from "./state-functions.js";

/** An aggregate under one of its names, as itself or as one of its state functions. */
interface Form {
  readonly aggregate: Aggregate;
  /** The name without the suffix. */
  readonly name: string;
  readonly takes: StateCall["input"];
  readonly gives: "answer" | "state";
}

const SUFFIXES = [
  ["", "rows", "answer"],
  ["_partial", "rows", "state"],
  ["_merge", "states", "state"],
  ["_merge_extract", "states", "answer"],
] as const;

const FORMS = new Map<string, Form>(
  AGGREGATE_FUNCTIONS.flatMap((aggregate) =>
    [aggregate.name, ...(aggregate.aliases ?? [])].flatMap((name) =>
      SUFFIXES.map(([suffix, takes, gives]) => [name + suffix, { aggregate, name, takes, gives }] as const),
    ),
  ),
);

/** `name` is in lower case. `f_partial`, `f_merge` and `f_merge_extract` are aggregates too. */
export function isAggregate(name: string): boolean {
  return FORMS.has(name);
}

/** `count(*)` comes as `count(1)`. Errors have no position. */
export function resolveAggregate(request: AggregateRequest, context: Context): ResolvedAggregate {
  const form = formOf(request.name);
  const { aggregate, takes, gives } = form;
  checkCall(form, request);
  const written = (takes === "rows" && aggregate.withinGroup?.(request)) || request.args;
  const args = new Arguments({ ...request, name: form.name, args: written.map(foldConstants) }, context);
  const { state, inputs } = takes === "rows" ? aggregate.start(args) : startMerge(request.name, aggregate, args);
  const store = (states: Expr): Expr => storeState(state, states);
  return {
    name: form.name,
    gives,
    state: { family: state.family.name, type: state.type, input: takes, args: inputs, options: state.options ?? {} },
    distinct: request.distinct && !aggregate.ignoresRepeats,
    parameters: args.all.slice(1, extractArity(aggregate)[1]),
    finish: gives === "answer" ? finishState(aggregate, state, args) : store,
    store,
  };
}

/** The generated column name, without FILTER. `orderNames` are the WITHIN GROUP keys, without their directions. */
export function aggregateDisplay(
  request: AggregateRequest,
  argNames: readonly string[],
  orderNames: readonly string[],
): string {
  const { aggregate, name } = formOf(request.name);
  const display = (name === request.name && aggregate.display) || displayCall;
  return display({ ...request, argNames, orderNames });
}

function formOf(name: string): Form {
  const form = FORMS.get(name);
  if (form === undefined) throw new QueryError("UNRESOLVED_ROUTINE", `Cannot resolve routine \`${name}\`.`);
  return form;
}

function checkCall({ aggregate, takes, gives }: Form, request: AggregateRequest): void {
  const { name, args, distinct, ignoreNulls, withinGroup } = request;
  const refuse = (clause: string): never => {
    throw new QueryError("INVALID_SQL_SYNTAX", `The function \`${name}\` does not support ${clause}.`);
  };
  if (takes === "states") checkArity(name, gives === "answer" ? extractArity(aggregate) : [1, 1], args.length);
  else checkArity(name, gives === "answer" ? aggregate.arity : partialArity(aggregate), args.length);
  if (ignoreNulls && !(takes === "rows" && aggregate.takesIgnoreNulls)) refuse("IGNORE NULLS");
  if (withinGroup.length > 0 && !(takes === "rows" && aggregate.withinGroup)) refuse("WITHIN GROUP (ORDER BY ...)");
  if (distinct && !aggregate.ignoresRepeats && (takes === "states" || gives === "state")) {
    throw unsupported(`DISTINCT in \`${name}\`, as merged states would count a value twice. Keep collect_set_partial`);
  }
}

/** `f_partial` takes f's arguments, but may leave out one that f needs only for its last step. */
function partialArity({ arity: [least, most], parameters }: Aggregate): [number, number] {
  return [least - (parameters?.[0] ?? 0), most];
}

function startMerge(name: string, aggregate: Aggregate, args: Arguments): { state: State; inputs: Expr[] } {
  const { state, loaded } = loadState(name, aggregate, args.all[0], args.context);
  return { state, inputs: [loaded] };
}
