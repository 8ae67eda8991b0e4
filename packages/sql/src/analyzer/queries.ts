import type { TableRef } from "@tributary/agg-core";
import { fail, placed, quoted } from "../errors.js";
import { repeatedName } from "../lists.js";
import { ONE_ROW } from "../planner/nodes.js";
import { checkPlanSize } from "../planner/size.js";
import {
  type Limit,
  type Named,
  type Query,
  type Select,
  type SortItem,
  selectAll,
  type Union,
  type With,
} from "../syntax/tree.js";
import { ExpressionAnalyzer } from "./expressions.js";
import { resolveTableFunction, resolveValues, rowCount } from "./inline.js";
import type { Environment, Relation } from "./relation.js";
import { resolveSelect } from "./select.js";
import { resolveUnion } from "./union.js";

/** Finds a table or a view. */
export type Tables = (table: TableRef) => Promise<Relation> | Relation;

/** Turns an unresolved query, from any front end, into a plan. */
export class QueryAnalyzer {
  private readonly expressions: ExpressionAnalyzer;

  constructor(
    private readonly environment: Environment,
    private readonly tables: Tables,
  ) {
    this.expressions = new ExpressionAnalyzer(environment);
  }

  async resolve(query: Query): Promise<Relation> {
    try {
      const relation = await this.dispatch(query);
      checkPlanSize(relation.plan, query.position);
      this.environment.budget.spend(relation.columns.length, query.position);
      return relation;
    } catch (error) {
      throw placed(error, query.position);
    }
  }

  private dispatch(query: Query): Promise<Relation> | Relation {
    switch (query.kind) {
      case "select":
        return this.select(query, []);
      case "sort":
        return this.select(query.input.kind === "select" ? query.input : selectAll(query.input), query.order);
      case "limit":
        return this.limit(query);
      case "table":
        return this.tables(query.table);
      case "tableFunction":
        return resolveTableFunction(query, this.expressions);
      case "values":
        return resolveValues(query, this.expressions);
      case "named":
        return this.named(query);
      case "union":
        return this.union(query);
      case "with":
        return this.with(query);
    }
  }

  private async select(select: Select, order: readonly SortItem[]): Promise<Relation> {
    const source = select.from ? await this.resolve(select.from) : { plan: ONE_ROW, columns: [] };
    return resolveSelect(select, order, source, this.expressions);
  }

  private async limit(limit: Limit): Promise<Relation> {
    const { plan: input, columns } = await this.resolve(limit.input);
    const count = limit.count ? rowCount(limit.count, "LIMIT", columns, this.expressions) : Number.POSITIVE_INFINITY;
    const offset = limit.offset ? rowCount(limit.offset, "OFFSET", columns, this.expressions) : 0;
    return { plan: { kind: "limit", input, offset, count }, columns };
  }

  private async named({ input, name: qualifier, columns: names, position, isView }: Named): Promise<Relation> {
    const { plan, columns } = await this.resolve(input);
    if (names === undefined) return { plan, columns: columns.map((one) => ({ ...one, qualifier })) };
    if (names.length !== columns.length) {
      const message = `${quoted(qualifier)} has ${columns.length} columns, but ${names.length} names are given.`;
      const code = isView ? "CREATE_VIEW_COLUMN_ARITY_MISMATCH" : ALIAS_COUNT_ERRORS[input.kind];
      fail(code ?? "ASSIGNMENT_ARITY_MISMATCH", message, position);
    }
    return {
      plan,
      columns: columns.map(({ type, unreadable }, index) => ({ name: names[index], type, qualifier, unreadable })),
    };
  }

  private async union(node: Union): Promise<Relation> {
    const relations: Relation[] = [];
    for (const input of node.inputs) relations.push(await this.resolve(input));
    return resolveUnion(node, relations, this.environment.context);
  }

  private async with({ definitions, input, position }: With): Promise<Relation> {
    const repeated = repeatedName(definitions.map(({ name }) => name));
    if (repeated !== undefined) fail("DUPLICATED_CTE_NAMES", `WITH defines ${quoted(repeated)} twice.`, position);
    const defined = new Map<string, Relation>();
    const inner = new QueryAnalyzer(
      this.environment,
      (table) => (table.kind === "named" && defined.get(table.name.toLowerCase())) || this.tables(table),
    );
    for (const definition of definitions) defined.set(definition.name.toLowerCase(), await inner.resolve(definition));
    return inner.resolve(input);
  }
}

const ALIAS_COUNT_ERRORS: Partial<Record<Query["kind"], string>> = {
  values: "INVALID_INLINE_TABLE",
  tableFunction: "NUM_TABLE_VALUE_ALIASES_MISMATCH",
};
