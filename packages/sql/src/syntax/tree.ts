import type { DataType, Literal, Position, TableRef } from "@tributary/agg-core";

// The unresolved tree: plain data in which names are still text. The parser is one way to make it.

interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly position: Position;
}

export interface Constant extends Node<"constant"> {
  readonly literal: Literal;
}

/** `DATE '...'` and its like, whose value can depend on the session's time zone. */
export interface DatetimeText extends Node<"datetime"> {
  readonly type: "date" | "timestamp" | "timestamp_ltz" | "timestamp_ntz";
  readonly text: string;
}

export interface Parameter extends Node<"parameter"> {
  readonly name: string;
}

/** A column, perhaps with its table before it and struct fields after it. */
export interface Name extends Node<"name"> {
  readonly parts: readonly string[];
}

export interface Star extends Node<"star"> {
  /** A table or a struct; empty for a bare `*`. */
  readonly target: readonly string[];
  readonly except: readonly Name[];
}

export interface Alias extends Node<"alias"> {
  readonly operand: Expression;
  readonly name: string;
}

/** A function, or an operator by the name that the function registry gives it. */
export interface Call extends Node<"call"> {
  /** In lower case. */
  readonly name: string;
  readonly args: readonly Expression[];
  readonly distinct?: boolean;
  readonly ignoreNulls?: boolean;
  readonly withinGroup?: readonly SortItem[];
  readonly filter?: Expression;
}

export interface Cast extends Node<"cast"> {
  readonly operand: Expression;
  readonly type: DataType;
  readonly mode: "explicit" | "try";
}

/** `(a, b)`. */
export interface Row extends Node<"row"> {
  readonly items: readonly Expression[];
}

export interface Case extends Node<"case"> {
  /** What each `when` is compared with, in `CASE operand WHEN ...`. */
  readonly operand?: Expression;
  readonly branches: readonly { readonly when: Expression; readonly result: Expression }[];
  readonly otherwise?: Expression;
}

/** `operand [NOT] LIKE ANY (...)` or `ALL (...)`. */
export interface LikeList extends Node<"likeList"> {
  readonly operator: "like" | "ilike";
  readonly negated: boolean;
  readonly quantifier: "any" | "all";
  readonly operand: Expression;
  readonly patterns: readonly Expression[];
}

export type Expression =
  Constant | DatetimeText | Parameter | Name | Star | Alias | Call | Cast | Row | Case | LikeList;

export interface SortItem {
  readonly expression: Expression;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** One item of GROUP BY. A `set` is expressions that are grouped by together; `sets` lists alternatives. */
export type GroupItem =
  | { readonly kind: "set"; readonly expressions: readonly Expression[] }
  | { readonly kind: "rollup" | "cube"; readonly units: readonly (readonly Expression[])[] }
  | { readonly kind: "sets"; readonly items: readonly GroupItem[] };

export interface GroupBy {
  readonly position: Position;
  readonly items: readonly GroupItem[];
  /** In `GROUP BY a, b GROUPING SETS (...)`, the list before the sets. It orders the bits of `grouping_id`. */
  readonly declared: readonly Expression[];
}

export interface Select extends Node<"select"> {
  readonly distinct: boolean;
  readonly items: readonly Expression[];
  readonly from?: Query;
  readonly where?: Expression;
  readonly groupBy?: GroupBy;
  readonly having?: Expression;
}

export interface Table extends Node<"table"> {
  readonly table: TableRef;
}

export interface TableFunction extends Node<"tableFunction"> {
  readonly name: string;
  readonly args: readonly Expression[];
}

export interface Values extends Node<"values"> {
  readonly rows: readonly (readonly Expression[])[];
}

/** A query under a name, and perhaps with new names for its columns. */
export interface Named extends Node<"named"> {
  readonly input: Query;
  readonly name: string;
  readonly columns?: readonly string[];
  readonly isView?: boolean;
}

export interface Union extends Node<"union"> {
  readonly inputs: readonly Query[];
  readonly distinct: boolean;
}

export interface Sort extends Node<"sort"> {
  readonly input: Query;
  readonly order: readonly SortItem[];
}

export interface Limit extends Node<"limit"> {
  readonly input: Query;
  readonly count?: Expression;
  readonly offset?: Expression;
}

export interface With extends Node<"with"> {
  readonly definitions: readonly Named[];
  readonly input: Query;
}

export type Query = Select | Table | TableFunction | Values | Named | Union | Sort | Limit | With;

export interface CreateView extends Node<"createView"> {
  readonly view: Named;
  readonly replace: boolean;
}

export interface DropView extends Node<"dropView"> {
  readonly name: string;
  readonly ifExists: boolean;
}

/** Without a value it shows the setting, and without a key all of them. */
export interface SetSetting extends Node<"set"> {
  readonly key?: string;
  readonly value?: string;
}

export interface Reset extends Node<"reset"> {
  readonly key?: string;
}

export interface ShowTables extends Node<"showTables"> {
  readonly pattern?: string;
}

export interface Describe extends Node<"describe"> {
  readonly query: Query;
}

export interface Explain extends Node<"explain"> {
  readonly query: Query;
  readonly analyze: boolean;
}

export type Statement = Query | CreateView | DropView | SetSetting | Reset | ShowTables | Describe | Explain;

export function callNode(name: string, args: readonly Expression[], position: Position): Call {
  return { kind: "call", position, name, args };
}

export function constantNode(literal: Literal, position: Position): Constant {
  return { kind: "constant", position, literal };
}

/** `SELECT * FROM query`. */
export function selectAll(from: Query): Select {
  const { position } = from;
  const star: Star = { kind: "star", position, target: [], except: [] };
  return { kind: "select", position, distinct: false, items: [star], from };
}
