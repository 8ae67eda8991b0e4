import type { Context, Expr, Literal, Plan, Position, ResolvedAggregate, TableColumn } from "@tributary/agg-core";
import type { Budget } from "../limits.js";

export interface Column extends TableColumn {
  /** The table or alias that may stand before the name. */
  readonly qualifier?: string;
  /** The column that this one only passes on. Two columns of one name are not ambiguous if they share it. */
  readonly origin?: Column;
}

/** A resolved query, and the names of its columns. */
export interface Relation {
  readonly plan: Plan;
  readonly columns: readonly Column[];
}

/** A resolved expression, and what Spark calls it. */
export interface Term {
  readonly expr: Expr;
  /** How it reads inside a generated column name. */
  text(): string;
  /** The name that it has of its own, as a column, a field or an alias. */
  readonly name?: string;
  /** The field that it takes from a struct, which is also its name in a new struct. */
  readonly field?: string;
  /** Set if it is nothing but a column. */
  readonly column?: Column;
}

/** What resolving expressions needs of the request. */
export interface Environment {
  readonly context: Context;
  readonly budget: Budget;
  readonly onAggregate?: (aggregate: ResolvedAggregate) => void;
  warn(message: string): void;
  parameter(name: string, position: Position): Literal;
}
