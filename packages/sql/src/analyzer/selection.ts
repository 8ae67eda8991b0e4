import type { ColumnRef, Expr, Position } from "@tributary/agg-core";
import { fail, quoted } from "../errors.js";
import type { Name, Select } from "../syntax/tree.js";
import { Aggregates } from "./aggregates.js";
import { type ExpressionAnalyzer, rowScope, type Scope } from "./expressions.js";
import { GroupByAnalyzer } from "./group-by.js";
import { Groups } from "./groups.js";
import { type Match, Names } from "./names.js";
import { type Output, resolveSelectList } from "./select-list.js";

/** A SELECT as far as its select list and its groups: what HAVING and ORDER BY refer to. */
export class Selection {
  readonly outputs: readonly Output[];
  readonly outputNames: Names;
  /** Set if the SELECT aggregates. */
  readonly groups?: Groups;
  private readonly aggregates: Aggregates;

  constructor(
    readonly select: Select,
    readonly input: Names,
    readonly analyzer: ExpressionAnalyzer,
  ) {
    const { items, groupBy, having } = select;
    this.aggregates = new Aggregates(analyzer, input);
    this.outputs = resolveSelectList(items, analyzer, this.aggregates);
    this.outputNames = new Names(this.outputs);
    if (!groupBy && !having && this.aggregates.calls.length === 0) return;
    const grouping = groupBy && new GroupByAnalyzer(analyzer, this.aggregates, this.outputs).resolve(groupBy);
    this.groups = new Groups(grouping ?? { keys: [] }, this.aggregates, analyzer.context);
  }

  /** The select list, over the groups if there are any and else over the input. */
  expressions(): Expr[] {
    return this.outputs.map(({ expr, position }) => this.bind(expr, (stray) => this.ungrouped(stray, position)));
  }

  bind(expr: Expr, stray: (column: ColumnRef) => Expr): Expr {
    return this.groups ? this.groups.bind(expr, stray) : expr;
  }

  /** The scope of HAVING and ORDER BY. Inside an aggregate, a column of the input comes before an alias. */
  scope(find: (name: Name) => Match | undefined): Scope {
    const { input, outputNames: outputs, aggregates, groups } = this;
    const inAggregate = (name: Name): Match | undefined => input.find(name) ?? outputs.find(name);
    const refusal = rowScope(input, "the ORDER BY of a query that does not aggregate", "UNSUPPORTED_EXPR_FOR_OPERATOR");
    return {
      input,
      outputs,
      find: (name) => find(name) ?? groups?.grouping.keyNames?.find(name),
      aggregate: groups ? (call) => aggregates.add(call, inAggregate) : refusal.aggregate,
    };
  }

  /** Refuses a column that `clause` cannot see. `visible` says what it can. */
  unavailable({ index }: ColumnRef, clause: string, visible: string, position: Position): never {
    const what = index < this.aggregates.start ? `The column ${this.nameOf(index)}` : "An aggregate";
    fail("UNRESOLVED_COLUMN", `${what} cannot be resolved in ${clause}, which sees only ${visible}.`, position);
  }

  private ungrouped({ index }: ColumnRef, position: Position): never {
    const name = this.nameOf(index);
    const { keys = [], sets, inferred } = this.groups?.grouping ?? {};
    const advice = `Add it to GROUP BY, or wrap it in an aggregate such as any_value(${name}).`;
    const message = `The column ${name} is neither grouped by nor aggregated. ${advice}`;
    if (keys.length > 0 || sets) fail("MISSING_AGGREGATION", message, position);
    if (!inferred) fail("MISSING_GROUP_BY", message, position);
    fail("UNRESOLVED_ALL_IN_GROUP_BY", `GROUP BY ALL finds no key that covers ${name}. List the keys.`, position);
  }

  private nameOf(index: number): string {
    return quoted(this.input.bindings[index].column.name);
  }
}
