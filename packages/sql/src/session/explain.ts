import { type Expr, type Plan, type Source, type StateCall, typeName } from "@tributary/agg-core";
import { literalText } from "../analyzer/literals.js";
import { abridged } from "../errors.js";
import type { Unary } from "../planner/nodes.js";

type Site = "workers" | "coordinator";

/** The steps that make a node's rows, first to last. */
interface Described {
  readonly lines: readonly string[];
  /** What its columns are called in later steps. */
  readonly names: readonly string[];
  readonly site: Site;
}

/** The plan as text: one step a line, in the order that rows pass them, each with the place where it runs. */
export function explain(plan: Plan, timeZone: string): string {
  return new Explainer(timeZone).describe(plan).lines.join("\n");
}

class Explainer {
  constructor(private readonly timeZone: string) {}

  describe(plan: Plan): Described {
    if ("input" in plan) return this.step(plan, this.describe(plan.input));
    if (plan.kind !== "union") return source(plan);
    const inputs = plan.inputs.map((input) => this.describe(input));
    const site = inputs.every((input) => input.site === "workers") ? "workers" : "coordinator";
    const branches = inputs.flatMap(({ lines }, index) => [`Input ${index + 1}`, ...lines.map((text) => `  ${text}`)]);
    const names = inputs[0].names.map(
      (name, index) => inputs.map((input) => input.names[index]).find((one) => one !== "NULL") ?? name,
    );
    return { lines: [...branches, line(site, "Union", `${inputs.length} inputs`)], names, site };
  }

  private step(plan: Unary, input: Described): Described {
    const { site } = input;
    const show = (expr: Expr): string => abridged(this.expression(expr, input.names));
    const followedBy = (lines: readonly string[], changes: Partial<Described> = {}): Described => ({
      ...input,
      lines: [...input.lines, ...lines],
      ...changes,
    });
    const exchange = (what: string): string[] => (site === "workers" ? [line("network", "Exchange", what)] : []);
    const gathered = (name: string, details: string): Described =>
      followedBy([...exchange("rows"), line("coordinator", name, details)], { site: "coordinator" });
    switch (plan.kind) {
      case "filter":
        return followedBy([line(site, "Filter", show(plan.condition))]);
      case "project": {
        const names = plan.exprs.map(show);
        return followedBy([line(site, "Project", names.join(", "))], { names });
      }
      case "expand": {
        const sets = plan.projections.map((exprs) => `(${exprs.map(show).join(", ")})`);
        const names = plan.projections[0].map((_, index) => {
          const source = plan.projections.find((exprs) => exprs[index].kind !== "literal");
          return source ? show(source[index]) : "grouping_set";
        });
        return followedBy([line(site, "Expand", sets.join(", "))], { names });
      }
      case "aggregate": {
        const keys = plan.keys.map(show);
        const states = plan.states.map((state) => abridged(stateText(state, show)));
        const by = keys.length > 0 ? `by ${keys.join(", ")}` : "of all rows";
        const lines = [
          line(site, "Partial aggregate", states.length > 0 ? `${states.join(", ")} ${by}` : by),
          ...exchange(keys.length > 0 ? "states, in hash partitions of the keys" : "states"),
          line("coordinator", "Final aggregate", "merges the states in shard order"),
        ];
        return followedBy(lines, { names: [...keys, ...states], site: "coordinator" });
      }
      case "sort": {
        const keys = plan.keys.map(
          ({ expr, descending, nullsFirst }) =>
            `${show(expr)} ${descending ? "DESC" : "ASC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`,
        );
        return gathered("Sort", keys.join(", "));
      }
      case "limit":
        return gathered("Limit", `${Number.isFinite(plan.count) ? plan.count : "ALL"} OFFSET ${plan.offset}`);
    }
  }

  private expression(expr: Expr, names: readonly string[]): string {
    if (expr.kind === "column") return names[expr.index];
    if (expr.kind === "literal") {
      const text = literalText(expr, this.timeZone);
      return expr.type.kind === "string" && expr.value !== null ? `'${text}'` : text;
    }
    const args = expr.args.map((arg) => this.expression(arg, names));
    if (expr.name === "cast") return `CAST(${args[0]} AS ${typeName(expr.type).toUpperCase()})`;
    const isInfix = args.length === 2 && /^(\W+|and|or|div)$/.test(expr.name);
    return isInfix ? `(${args.join(` ${expr.name.toUpperCase()} `)})` : `${expr.name}(${args.join(", ")})`;
  }
}

function source(plan: Source): Described {
  const described = (name: string, details: string, names: readonly string[]): Described => ({
    lines: [line("workers", name, details)],
    names,
    site: "workers",
  });
  if (plan.kind === "range") return described("Range", `${plan.start} to ${plan.end}, step ${plan.step}`, ["id"]);
  if (plan.kind === "values")
    return described(
      "Values",
      `${plan.rows.length} rows`,
      plan.types.map((_, index) => `col${index + 1}`),
    );
  const { table } = plan;
  const names = plan.columns.map(({ name }) => name);
  return described(
    "Scan",
    `${table.kind === "named" ? table.name : `${table.format}.\`${table.path}\``} [${names.join(", ")}]`,
    names,
  );
}

function stateText({ family, input, args, filter }: StateCall, show: (expr: Expr) => string): string {
  const call = `${input === "states" ? "merge" : `${family}_state`}(${args.map(show).join(", ")})`;
  return filter ? `${call} FILTER (WHERE ${show(filter)})` : call;
}

function line(site: Site | "network", name: string, details: string): string {
  return `${site.padEnd(13)}${name}: ${details}`;
}
