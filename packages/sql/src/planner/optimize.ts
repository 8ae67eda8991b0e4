import { type Expr, type Plan, replaceColumns } from "@tributary/agg-core";
import { LIMITS } from "../limits.js";
import { filter, union } from "./nodes.js";
import { pruneColumns } from "./prune.js";
import { exprSize } from "./size.js";

/** Conditions are copied as they move down. Once that has made this many terms, the rest stay where they are. */
const MAX_COPIED_TERMS = 200_000;

/** The same `width` columns with less work: filters sit next to their scan, which reads only the columns in use. */
export function optimize(plan: Plan, width: number): Plan {
  return pruneColumns(new FilterMover().push(plan, []), width);
}

/** No filter passes an aggregate, so that queries which differ only above it share their cached states. */
class FilterMover {
  private copied = 0;

  /** `conditions` apply to the plan's output, first to last. */
  push(plan: Plan, conditions: readonly Expr[]): Plan {
    if (plan.kind === "filter") return this.push(plan.input, [plan.condition, ...conditions]);
    if (plan.kind === "sort") return { ...plan, input: this.push(plan.input, conditions) };
    if (plan.kind === "union") {
      const [moved, kept] = this.mayCopy(conditions, plan.inputs.length) ? [conditions, []] : [[], conditions];
      return kept.reduce(filter, union(plan.inputs.map((input) => this.push(input, moved))));
    }
    // Below a projection that finishes states, a condition would finish them a second time.
    if (plan.kind === "project" && plan.input.kind !== "aggregate" && this.mayCopy(conditions, 1)) {
      const moved = conditions.map((condition) => replaceColumns(condition, ({ index }) => plan.exprs[index]));
      if (this.mayCopy(moved, 1)) return { ...plan, input: this.push(plan.input, moved) };
    }
    return conditions.reduce(filter, "input" in plan ? { ...plan, input: this.push(plan.input, []) } : plan);
  }

  private mayCopy(conditions: readonly Expr[], times: number): boolean {
    const sizes = conditions.map(exprSize);
    for (const { terms } of sizes) this.copied += terms * times;
    return this.copied <= MAX_COPIED_TERMS && sizes.every(({ depth }) => depth <= LIMITS.expressionDepth.most);
  }
}
