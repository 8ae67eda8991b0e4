import { type Expr, type Position, unsupported } from "@tributary/agg-core";
import { fail } from "../errors.js";
import { checkLimit } from "../limits.js";
import { Identities } from "../planner/identity.js";
import type { Expression, GroupBy, GroupItem, Name } from "../syntax/tree.js";
import type { Aggregates } from "./aggregates.js";
import { type ExpressionAnalyzer, rowScope } from "./expressions.js";
import { columnTerm, type Match, Names } from "./names.js";
import type { Term } from "./relation.js";
import { isAll, type Output, ordinalOf } from "./select-list.js";

export interface Grouping {
  /** Without repeats. */
  readonly keys: readonly Expr[];
  /** With ROLLUP, CUBE or GROUPING SETS: the places of the keys that each set groups by. */
  readonly sets?: readonly (readonly number[])[];
  /** With sets, a key can also be called by its generated name. */
  readonly keyNames?: Names;
  /** Whether GROUP BY ALL chose the keys. */
  readonly inferred?: boolean;
}

type Sets = readonly (readonly number[])[];

/** Each key has a bit of `grouping_id`. */
const MAX_KEYS_IN_SETS = 64;

export class GroupByAnalyzer {
  private readonly keys = new Identities().list();
  private readonly aliases: ReadonlyMap<string, Output>;
  private readonly hasStar: boolean;
  private readonly written = new Map<number, Term>();

  constructor(
    private readonly analyzer: ExpressionAnalyzer,
    private readonly aggregates: Aggregates,
    private readonly outputs: readonly Output[],
  ) {
    this.aliases = new Map(outputs.toReversed().map((output) => [output.column.name.toLowerCase(), output]));
    this.hasStar = outputs.some((output) => output.fromStar);
  }

  resolve({ items, declared, position }: GroupBy): Grouping {
    const keys = this.keys.items;
    const plain = items.flatMap((item) => (item.kind === "set" ? item.expressions : []));
    if (items.every((item) => item.kind === "set")) {
      const inferred = plain.length === 1 && isAll(plain[0]) && this.find(plain[0]) === undefined;
      if (!inferred) for (const node of plain) this.key(node);
      else
        for (const output of this.outputs)
          if (!this.aggregates.areIn(output.expr)) this.keys.add(keyOf(output, position));
      return { keys, inferred };
    }
    for (const node of declared) this.key(node);
    const sets = items.reduce<Sets>(
      (product, item) => {
        const factor = this.sets(item, position);
        checkLimit("groupingSets", product.length * factor.length, position);
        this.analyzer.environment.budget.spend(product.length * factor.length * (1 + keys.length), position);
        return product.flatMap((left) => factor.map((right) => [...new Set([...left, ...right])]));
      },
      [[]],
    );
    const keyNames = new Names(
      [...this.written.values()].map(({ expr, text }) => ({ column: { name: text(), type: expr.type }, expr })),
    );
    return { keys, sets, keyNames };
  }

  private sets(item: GroupItem, position: Position): Sets {
    const unit = (nodes: readonly Expression[]): number[] => {
      const places = [...new Set(nodes.map((node) => this.key(node)))];
      if (this.keys.items.length <= MAX_KEYS_IN_SETS) return places;
      return fail("GROUPING_SIZE_LIMIT_EXCEEDED", `Grouping sets take at most ${MAX_KEYS_IN_SETS} keys.`, position);
    };
    if (item.kind === "set") return [unit(item.expressions)];
    if (item.kind === "sets") {
      const all: (readonly number[])[] = [];
      for (const inner of item.items) checkLimit("groupingSets", all.push(...this.sets(inner, position)), position);
      return all;
    }
    const count = item.kind === "cube" ? 2 ** item.units.length : item.units.length + 1;
    checkLimit("groupingSets", count, position);
    const units = item.units.map(unit);
    const isIn = (set: number, index: number): boolean =>
      item.kind === "cube" ? ((set >> (units.length - 1 - index)) & 1) === 0 : index < units.length - set;
    return Array.from({ length: count }, (_, set) => units.filter((_unit, index) => isIn(set, index)).flat());
  }

  /** The place of the key among all keys. */
  private key(node: Expression): number {
    const { position } = node;
    const selected = ordinalOf(node, this.outputs, "GROUP");
    if (selected && this.hasStar) {
      fail("STAR_GROUP_BY_POS", "GROUP BY cannot use positions when the select list has a *.", position);
    }
    if (selected && this.aggregates.areIn(selected.expr)) {
      fail("GROUP_BY_POS_AGGREGATE", "This GROUP BY position refers to an expression with an aggregate.", position);
    }
    if (selected) return this.keys.add(keyOf(selected, position));
    const scope = rowScope(this.aggregates.input, "GROUP BY", "GROUP_BY_AGGREGATE");
    const term = this.analyzer.resolve(node, { ...scope, find: (name) => this.find(name) });
    const place = this.keys.add(term.expr);
    this.written.set(place, term);
    return place;
  }

  /** A column of the input comes before an alias, and the first of equal aliases wins. */
  private find(name: Name): Match | undefined {
    const match = this.aggregates.input.find(name);
    if (match) return match;
    const output = this.aliases.get(name.parts.join(".").toLowerCase());
    if (output === undefined) return undefined;
    if (this.aggregates.areIn(output.expr)) {
      fail(
        "GROUP_BY_AGGREGATE",
        `GROUP BY cannot use \`${output.column.name}\`, which has an aggregate.`,
        name.position,
      );
    }
    return { term: columnTerm({ column: output.column, expr: keyOf(output, name.position) }), fields: [] };
  }
}

function keyOf({ expr, usesLateralAlias }: Output, position: Position): Expr {
  if (usesLateralAlias) throw unsupported("grouping by an expression that uses a lateral column alias", position);
  return expr;
}
