import { QueryError } from "../../errors.js";
import { type Call, type Expr, literal } from "../../plan/expr.js";
import { arrayType, BIGINT, BOOLEAN, type DataType } from "../../types.js";
import { comparator } from "../../vector/compare.js";
import { grown } from "../../vector/grow.js";
import { listVector, type StructVector, structVector, type Vector } from "../../vector/vector.js";
import { bigintVector, doublesOf, pickDoubles, takeOrNull } from "../accumulators/columns.js";
import { DistinctValues } from "../accumulators/distinct.js";
import { flatLists, itemGroups, keepRows } from "../accumulators/lists.js";
import type { StateMemory } from "../accumulators/memory.js";
import { invalidOrdering, soleOrdering } from "../arguments.js";
import type { Accumulator, AggregateRequest, Groups } from "../contract.js";
import { type Aggregate, displayCall, documented, elementOf, type Family, layout, type State } from "../definition.js";
import { isCount } from "../stored.js";

class Tally implements Accumulator {
  private readonly values: DistinctValues;
  /** For each entry of `values`. */
  private counts = new Float64Array(0);

  constructor(type: DataType, memory: StateMemory) {
    this.values = new DistinctValues([type], memory);
  }

  get bytes(): number {
    return this.values.bytes + this.counts.byteLength;
  }

  update(groups: Groups, [vector]: readonly Vector[]): void {
    const [kept, values] = keepRows(groups, vector, vector.validity);
    this.values.add(kept, [values], (entries) => {
      const counts = this.reserve();
      for (let row = 0; row < entries.length; row++) counts[entries[row]]++;
    });
  }

  merge(groups: Groups, { fields }: StructVector): void {
    const [candidates, countLists] = fields.map(flatLists);
    const added = doublesOf(countLists.items);
    this.values.add(itemGroups(groups, candidates), [candidates.items], (entries, start) => {
      const counts = this.reserve();
      for (let row = 0; row < entries.length; row++) counts[entries[row]] += added[start + row];
    });
  }

  states(count: number): StructVector {
    const { lists, entries } = this.values.lists(count);
    return structVector(count, [lists, listVector(lists.offsets, bigintVector(pickDoubles(this.counts, entries)))]);
  }

  private reserve(): Float64Array {
    this.counts = grown(this.counts, this.values.count);
    return this.counts;
  }
}

const family: Family = {
  name: "mode",
  create: ({ fields }, _options, memory) => new Tally(elementOf(fields[0].type), memory),
  load(stored, type) {
    stored.checkItems("candidates");
    stored.checkItems("counts", isCount);
    const fields = [stored.required("candidates"), stored.required("counts")];
    stored.checkPaired("candidates", "counts");
    // Another program may list a value twice.
    return stored.mergedAlone(family.create, type, fields);
  },
};

function stateOf(type: DataType): State {
  return { family, type: layout({ candidates: arrayType(type), counts: arrayType(BIGINT) }), result: type };
}

/** A tie always goes to the lowest value, or on request to the highest, so no split of the rows can change it. */
function kernel({ type, options }: Call): (states: StructVector) => Vector {
  const sign = options.highest ? 1 : -1;
  return ({ length, fields }) => {
    const [{ offsets, items }, countLists] = fields.map(flatLists);
    const counts = doublesOf(countLists.items);
    const compare = comparator(items, items);
    const winners = new Int32Array(length);
    for (let row = 0; row < length; row++) {
      let best = offsets[row] < offsets[row + 1] ? offsets[row] : -1;
      for (let item = offsets[row] + 1; item < offsets[row + 1]; item++) {
        if (counts[item] > counts[best] || (counts[item] === counts[best] && sign * compare(item, best) > 0))
          best = item;
      }
      winners[row] = best;
    }
    return takeOrNull(type, items, winners);
  };
}

/** Gives the values, whether ties are settled by their order, and whether the highest wins. */
function withinGroup(request: AggregateRequest): readonly Expr[] {
  const { args } = request;
  if (args.length === 0) {
    const { expr, descending } = soleOrdering(request);
    return [expr, literal(true, BOOLEAN), literal(descending, BOOLEAN)];
  }
  if (request.withinGroup.length > 0) throw invalidOrdering(request, "it takes an argument or an order, not both");
  if (request.distinct) throw invalidOrdering(request, "it does not support DISTINCT");
  return args;
}

export const MODE: Aggregate = {
  name: "mode",
  arity: [0, 2],
  parameters: [0, 2],
  doc: documented(
    "mode(x[, deterministic])",
    "The most frequent value; the lowest of them in a tie. `mode() WITHIN GROUP (ORDER BY x DESC)` gives the highest.",
    ["mode(x)", "numbers", "2"],
  ),
  families: [family],
  withinGroup,
  start: ({ all: [x] }) => ({ state: stateOf(x.type), inputs: [x] }),
  recognize: (field) => stateOf(elementOf(field("candidates"))),
  finish(_state, args) {
    const flag = args.all[1];
    const refusal = "The second argument of `mode` must be a constant BOOLEAN.";
    if (flag && flag.kind !== "literal") throw new QueryError("NON_FOLDABLE_ARGUMENT", refusal);
    if (flag && flag.value !== null && flag.type.kind !== "boolean")
      throw new QueryError("UNEXPECTED_INPUT_TYPE", refusal);
    return { options: { highest: args.flag(1, "flag `deterministic`") && args.flag(2, "direction") } };
  },
  kernel,
  // Spark's name shows the opposite of the written direction.
  display(call) {
    const { args, argNames, orderNames, withinGroup } = call;
    const ordered = (name: string, lowest: boolean) => `mode() WITHIN GROUP (ORDER BY ${name}${lowest ? " DESC" : ""})`;
    if (withinGroup.length > 0) return ordered(orderNames[0], !withinGroup[0].descending);
    const isOrdered = args[1]?.kind === "literal" && args[1].value === true;
    return isOrdered ? ordered(argNames[0], true) : displayCall({ ...call, argNames: argNames.slice(0, 1) });
  },
};
