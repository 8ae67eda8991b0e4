// A query, cut at its states.
import {
  type Aggregation,
  aggregationTypes,
  collectColumns,
  column,
  type DialectName,
  type Expr,
  type Field,
  fingerprint,
  type Plan,
  QueryError,
  type ResolvedAggregate,
  replaceColumns,
  type Scan,
  type Step,
  type TableColumn,
  unsupported,
} from "@tributary/agg-core";
import { backticked, type Catalog, planScript } from "@tributary/sql";

export interface SplitOptions {
  readonly dialect?: DialectName;
  readonly settings?: Readonly<Record<string, string>>;
}

export interface Output {
  readonly name: string;
  /** Of the aggregation's keys and states. */
  readonly answer: Expr;
  /** The state as users keep it. A key is kept as it is. */
  readonly kept: Expr;
  /** Not set for a key. */
  readonly aggregate?: ResolvedAggregate;
}

export type Form = "kept" | "answer";

export interface SplitQuery {
  readonly scan: Scan;
  readonly steps: readonly Step[];
  readonly aggregation: Aggregation;
  readonly outputs: readonly Output[];
  readonly warnings: readonly string[];
}

export const INPUT = "input";
const SHAPE = `SELECT keys, aggregates FROM ${INPUT} [WHERE ...] [GROUP BY keys]`;

/** Plans one aggregation over the table `input`, which has these columns. */
export async function splitQuery(
  sql: string,
  columns: readonly TableColumn[],
  { dialect = "spark", settings = {} }: SplitOptions,
): Promise<SplitQuery> {
  const aggregates: ResolvedAggregate[] = [];
  const onAggregate = (aggregate: ResolvedAggregate): void => void aggregates.push(aggregate);
  const planned = await planScript(sql, { dialect, settings, params: {}, catalog: catalogOf(columns), onAggregate });
  if (aggregates.some((aggregate) => aggregate.distinct)) {
    throw unsupported("states of a DISTINCT aggregate, as merging them would count a value twice. Keep collect_set");
  }
  const { exprs, aggregation } = selection(planned.plan);
  const outputs = planned.columns.map(({ name }, index) => outputOf(name, exprs[index], aggregation, aggregates));
  checkOutputs(outputs, aggregation);
  const { input, ...sink } = aggregation;
  return { ...rowSteps(input), aggregation: sink, outputs, warnings: planned.warnings };
}

export function fieldsOf({ outputs }: SplitQuery, form: Form): Field[] {
  return outputs.map((output) => ({ name: output.name, type: output[form].type }));
}

function catalogOf(columns: readonly TableColumn[]): Catalog {
  return {
    listTables: async () => [INPUT],
    async describe(table) {
      if (table.kind === "named" && table.name.toLowerCase() === INPUT) return columns;
      const name = backticked(table.kind === "named" ? table.name : table.path);
      throw new QueryError("TABLE_OR_VIEW_NOT_FOUND", `There is no table ${name}: the rows are in \`${INPUT}\`.`);
    },
  };
}

function notSplittable(reason: string): QueryError {
  return unsupported(`states of this query, as ${reason}. Its form must be ${SHAPE}`);
}

/** The plan's aggregation, and the plan's columns in terms of it. */
function selection(plan: Plan): { exprs: readonly Expr[]; aggregation: Aggregation & { readonly input: Plan } } {
  if (plan.kind === "aggregate") {
    return { exprs: aggregationTypes(plan).map((type, index) => column(index, type)), aggregation: plan };
  }
  if (plan.kind !== "project")
    throw notSplittable("it does not end in an aggregation, with no HAVING, ORDER BY or LIMIT");
  const { exprs, aggregation } = selection(plan.input);
  return { exprs: plan.exprs.map((expr) => replaceColumns(expr, ({ index }) => exprs[index])), aggregation };
}

function rowSteps(plan: Plan, steps: readonly Step[] = []): { scan: Scan; steps: readonly Step[] } {
  if (plan.kind === "scan") return { scan: plan, steps };
  if (plan.kind !== "filter" && plan.kind !== "project" && plan.kind !== "expand") {
    throw notSplittable(`its rows do not come one by one from \`${INPUT}\``);
  }
  const { input, ...step } = plan;
  return rowSteps(input, [step, ...steps]);
}

function outputOf(name: string, answer: Expr, { keys, states }: Aggregation, calls: ResolvedAggregate[]): Output {
  const place = [...collectColumns(answer)].find((index) => index >= keys.length);
  if (place === undefined) return { name, answer, kept: answer };
  const { family, type, options } = states[place - keys.length];
  const state = column(place, type);
  const wanted = fingerprint([family, type, options, answer]);
  const aggregate = calls.find(
    (call) => fingerprint([call.state.family, call.state.type, call.state.options, call.finish(state)]) === wanted,
  );
  if (aggregate === undefined) throw notSplittable(`${backticked(name)} is an expression around an aggregate`);
  return { name, answer, kept: aggregate.store(state), aggregate };
}

function checkOutputs(outputs: readonly Output[], { keys }: Aggregation): void {
  const isSelected = (key: number): boolean => outputs.some(({ kept }) => kept.kind === "column" && kept.index === key);
  if (!keys.every((_, key) => isSelected(key))) {
    throw notSplittable("it does not select every key, and grouping_id() if it has grouping sets");
  }
  const names = outputs.map(({ name }) => name.toLowerCase());
  const repeated = outputs.find((_, index) => names.indexOf(names[index]) < index);
  if (repeated) throw new QueryError("COLUMN_ALREADY_EXISTS", `Two columns are named ${backticked(repeated.name)}.`);
}
