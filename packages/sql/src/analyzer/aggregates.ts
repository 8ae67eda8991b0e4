import {
  type AggregateRequest,
  aggregateDisplay,
  BIGINT,
  checkArity,
  collectColumns,
  column,
  type Expr,
  foldConstants,
  INT,
  literal,
  type Position,
  type ResolvedAggregate,
  resolveAggregate,
  TINYINT,
  unsupported,
} from "@tributary/agg-core";
import { at, fail, quoted } from "../errors.js";
import type { WantedState } from "../planner/distinct.js";
import { exprSize } from "../planner/size.js";
import { type Call, constantNode, type Expression } from "../syntax/tree.js";
import { type ExpressionAnalyzer, isGroupingCall, rowScope, type Scope, typeText } from "./expressions.js";
import type { Names } from "./names.js";
import { quotedColumnWarnings, textCastWarnings } from "./pitfalls.js";
import type { Term } from "./relation.js";

export interface AggregateCall extends WantedState, Pick<ResolvedAggregate, "finish"> {
  readonly kind: "aggregate";
}

export interface GroupingCall {
  readonly kind: "grouping" | "grouping_id";
  readonly args: readonly Expr[];
  readonly position: Position;
}

/**
 * The aggregate calls of one SELECT. Until the groups are known, each stands in its expression as a column past the
 * end of the input.
 */
export class Aggregates {
  readonly calls: (AggregateCall | GroupingCall)[] = [];
  /** The place of the column that stands for the first call. */
  readonly start: number;

  constructor(
    private readonly analyzer: ExpressionAnalyzer,
    readonly input: Names,
  ) {
    this.start = input.bindings.length;
  }

  /** `find` resolves the names in the arguments. */
  add(node: Call, find: Scope["find"]): Term {
    const { aggregate: refuse } = rowScope(this.input, "another aggregate", "NESTED_AGGREGATE_FUNCTION");
    const aggregate = (inner: Call): Term => {
      if (isGroupingCall(inner)) throw unsupported(`${inner.name}() inside an aggregate`, inner.position);
      return refuse(inner);
    };
    const scope = { input: this.input, find, aggregate };
    const args = this.analyzer.operands(writtenArguments(node), scope);
    for (const { expr } of args) this.analyzer.environment.budget.spend(exprSize(expr).terms, node.position);
    return isGroupingCall(node) ? this.grouping(node, args) : this.aggregate(node, args, scope);
  }

  areIn(expr: Expr): boolean {
    return [...collectColumns(expr)].some((index) => index >= this.start);
  }

  private aggregate(node: Call, args: readonly Term[], scope: Scope): Term {
    const { analyzer } = this;
    const { name, position, distinct = false, ignoreNulls, withinGroup = [] } = node;
    const order = withinGroup.map(({ expression }) => analyzer.resolve(expression, scope));
    const condition = node.filter && this.condition(node.filter, scope);
    if ([...args, ...order, ...(condition ? [condition] : [])].some(({ expr }) => this.areIn(expr)))
      scope.aggregate(node);
    const request: AggregateRequest = {
      name,
      args: args.map((arg) => arg.expr),
      distinct,
      ignoreNulls,
      withinGroup: withinGroup.map(({ descending, nullsFirst }, index) => ({
        expr: order[index].expr,
        descending,
        nullsFirst,
      })),
    };
    const resolved = at(position, () => resolveAggregate(request, analyzer.context));
    analyzer.environment.onAggregate?.(resolved);
    const { warn, context } = analyzer.environment;
    quotedColumnWarnings(name, [...args, ...order], scope.input).forEach(warn);
    if (!context.ansi) textCastWarnings(name, [...args, ...order], resolved.state.args).forEach(warn);
    const state = condition ? { ...resolved.state, filter: condition.expr } : resolved.state;
    const { type } = resolved.finish(column(0, state.type));
    const expr = column(this.start + this.calls.length, type);
    this.calls.push({ kind: "aggregate", state, distinct: resolved.distinct, finish: resolved.finish });
    const text = (): string => {
      const shown = aggregateDisplay(
        request,
        args.map((arg) => arg.text()),
        order.map((key) => key.text()),
      );
      return condition ? `${shown} FILTER (WHERE ${condition.text()})` : shown;
    };
    return { expr, text };
  }

  private condition(node: Expression, { input, find }: Scope): Term {
    const term = this.analyzer.resolve(node, { ...rowScope(input, "FILTER", "INVALID_AGGREGATE_FILTER"), find });
    if (term.expr.type.kind === "boolean") return term;
    return fail("INVALID_AGGREGATE_FILTER", `FILTER needs a BOOLEAN, not ${typeText(term.expr.type)}.`, node.position);
  }

  private grouping({ name, position }: Call, args: readonly Term[]): Term {
    const kind = name === "grouping" ? name : "grouping_id";
    if (kind === "grouping") at(position, () => checkArity(kind, [1, 1], args.length));
    const expr = column(this.start + this.calls.length, kind === "grouping" ? TINYINT : BIGINT);
    this.calls.push({ kind, args: args.map((arg) => foldConstants(arg.expr)), position });
    return { expr, text: () => `${name}(${args.map((arg) => arg.text()).join(", ")})` };
  }
}

/** `count(*)` counts rows. Anywhere else a `*` is all the columns. */
function writtenArguments({ name, args, distinct, position }: Call): readonly Expression[] {
  const [star] = args;
  if (args.length !== 1 || star.kind !== "star" || distinct || !/^count(_partial)?$/.test(name)) return args;
  if (star.target.length === 0) return star.except.length === 0 ? [constantNode(literal(1, INT), position)] : args;
  const message = `count(${quoted(...star.target)}.*) is not allowed: write count(*), or list the columns.`;
  return fail("INVALID_USAGE_OF_STAR_WITH_TABLE_IDENTIFIER_IN_COUNT", message, position);
}
