import {
  type Context,
  castTo,
  constantValue,
  DIALECTS,
  type Expr,
  literal,
  STRING,
  typeName,
  type Value,
} from "@tributary/agg-core";
import { backticked } from "@tributary/sql";
import { INPUT, type SplitQuery } from "./split.js";

const PLAIN: Context = { dialect: DIALECTS.spark, ansi: false, timeZone: "UTC", now: 0n, settings: new Map() };

/** The queries over a table `input` of the query's states: to one row of states for each group, and to its answer. */
export function laterQueries({ outputs }: SplitQuery): { keys: string[]; merge: string; finish: string } {
  const keys = outputs.filter((output) => !output.aggregate).map((output) => output.name);
  const query = (finishes: boolean): string => {
    const items = outputs.map(({ name, aggregate }) => {
      if (aggregate === undefined) return backticked(name);
      const extracts = finishes && aggregate.gives === "answer";
      const args = [backticked(name), ...(extracts ? aggregate.parameters.map(constantSql) : [])];
      return `${aggregate.name}_merge${extracts ? "_extract" : ""}(${args.join(", ")}) AS ${backticked(name)}`;
    });
    const grouping = keys.length > 0 ? ` GROUP BY ${keys.map(backticked).join(", ")}` : "";
    return `SELECT ${items.join(", ")} FROM ${INPUT}${grouping}`;
  };
  return { keys, merge: query(false), finish: query(true) };
}

function constantSql(expr: Expr): string {
  const { type } = expr;
  const value = constantValue(expr);
  if (value === null) return `CAST(NULL AS ${typeName(type)})`;
  if (value instanceof Uint8Array) return `X'${Buffer.from(value).toString("hex")}'`;
  if (type.kind === "array") {
    return `array(${(value as readonly Value[]).map((item) => constantSql(literal(item, type.element))).join(", ")})`;
  }
  const text = String(constantValue(castTo(expr, STRING, PLAIN, "explicit")));
  return `CAST('${text.replaceAll(/['\\]/g, "\\$&")}' AS ${typeName(type)})`;
}
