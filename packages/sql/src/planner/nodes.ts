import { column, type DataType, type Expr, type Plan, type StateCall, type Value } from "@tributary/agg-core";

/** A node with one input. */
export type Unary = Extract<Plan, { readonly input: Plan }>;

/** What a SELECT without FROM reads. */
export const ONE_ROW: Plan = values([], [[]]);

export function values(types: readonly DataType[], rows: readonly (readonly Value[])[]): Plan {
  return { kind: "values", types, rows };
}

export function project(input: Plan, exprs: readonly Expr[]): Plan {
  return { kind: "project", input, exprs };
}

export function filter(input: Plan, condition: Expr | undefined): Plan {
  return condition === undefined ? input : { kind: "filter", input, condition };
}

export function aggregate(input: Plan, keys: readonly Expr[], states: readonly StateCall[]): Plan {
  return { kind: "aggregate", input, keys, states };
}

export function union(inputs: readonly Plan[]): Plan {
  return inputs.length === 1 ? inputs[0] : { kind: "union", inputs };
}

/** References to adjacent columns with the types of `outputs`, from the place `start` on. */
export function columnsFor(outputs: readonly { readonly type: DataType }[], start = 0): Expr[] {
  return outputs.map(({ type }, index) => column(start + index, type));
}

export function inputsOf(plan: Plan): readonly Plan[] {
  if (plan.kind === "union") return plan.inputs;
  return "input" in plan ? [plan.input] : [];
}

export function expressionsOf(plan: Plan): readonly Expr[] {
  switch (plan.kind) {
    case "filter":
      return [plan.condition];
    case "project":
      return plan.exprs;
    case "expand":
      return plan.projections.flat();
    case "aggregate":
      return [...plan.keys, ...plan.states.flatMap(stateExpressions)];
    case "sort":
      return plan.keys.map((key) => key.expr);
    default:
      return [];
  }
}

export function stateExpressions({ args, filter }: StateCall): readonly Expr[] {
  return filter ? [...args, filter] : args;
}

/** The same node on another input, with each expression rewritten to suit it. */
export function rebased(plan: Unary, input: Plan, rewrite: (expr: Expr) => Expr): Unary {
  switch (plan.kind) {
    case "filter":
      return { ...plan, input, condition: rewrite(plan.condition) };
    case "project":
      return { ...plan, input, exprs: plan.exprs.map(rewrite) };
    case "expand":
      return { ...plan, input, projections: plan.projections.map((exprs) => exprs.map(rewrite)) };
    case "aggregate":
      return { ...plan, input, keys: plan.keys.map(rewrite), states: plan.states.map((s) => mapState(s, rewrite)) };
    case "sort":
      return { ...plan, input, keys: plan.keys.map((key) => ({ ...key, expr: rewrite(key.expr) })) };
    case "limit":
      return { ...plan, input };
  }
}

export function mapState(state: StateCall, rewrite: (expr: Expr) => Expr): StateCall {
  return { ...state, args: state.args.map(rewrite), ...(state.filter && { filter: rewrite(state.filter) }) };
}
