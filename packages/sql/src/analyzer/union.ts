import { type Context, castTo, column, commonType, type DataType, type Expr, sameType } from "@tributary/agg-core";
import { fail } from "../errors.js";
import { project, union } from "../planner/nodes.js";
import type { Union } from "../syntax/tree.js";
import { typeText } from "./expressions.js";
import type { Relation } from "./relation.js";
import { distinctRows } from "./select.js";

/** A column's type from one input on. */
interface Widening {
  readonly type: DataType;
  readonly input: number;
}

/** `relations` are the union's inputs, resolved. Spark joins them two at a time, so 1, 2.5 and 'x' give '1.0'. */
export function resolveUnion(node: Union, relations: readonly Relation[], context: Context): Relation {
  const widenings = wideningsOf(node, relations, context);
  const plans = relations.map(({ plan, columns }, input) => {
    const exprs = columns.map(({ type }, index) =>
      widenings[index]
        .filter((_, step, all) => step === all.length - 1 || all[step + 1].input > input)
        .reduce<Expr>((expr, wider) => castTo(expr, wider.type, context), column(index, type)),
    );
    return project(plan, exprs);
  });
  const columns = relations[0].columns.map(({ name }, index) => ({ name, type: latest(widenings[index]) }));
  const all = { plan: union(plans), columns };
  return node.distinct ? { plan: distinctRows(all, node.position), columns } : all;
}

/** For each column, the types that it takes in turn. */
function wideningsOf({ inputs }: Union, relations: readonly Relation[], context: Context): Widening[][] {
  const widenings = relations[0].columns.map(({ type }) => [{ type, input: 0 }]);
  for (const [input, { columns }] of relations.entries()) {
    const { position } = inputs[input];
    if (columns.length !== widenings.length) {
      const message = `The first input of UNION has ${widenings.length} columns, but this one has ${columns.length}.`;
      fail("NUM_COLUMNS_MISMATCH", message, position);
    }
    for (const [index, { type: theirs }] of columns.entries()) {
      const ours = latest(widenings[index]);
      const type = commonType([ours, theirs], context);
      if (type === undefined) {
        const message = `Column ${index + 1} of UNION is ${typeText(theirs)} here, but ${typeText(ours)} before.`;
        fail("INCOMPATIBLE_COLUMN_TYPE", message, position);
      }
      if (!sameType(type, ours)) widenings[index].push({ type, input });
    }
  }
  return widenings;
}

function latest(widenings: readonly Widening[]): DataType {
  return widenings[widenings.length - 1].type;
}
