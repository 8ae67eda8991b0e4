import type { Expr } from "../../plan/expr.js";
import { allValid } from "../../scalar/kernels.js";
import { BIGINT, BOOLEAN } from "../../types.js";
import { countFlags } from "../../vector/flags.js";
import {
  expectKind,
  int64Vector,
  type StructVector,
  structVector,
  type Validity,
  type Vector,
} from "../../vector/vector.js";
import { CellAccumulator } from "../accumulators/cells.js";
import type { StateMemory } from "../accumulators/memory.js";
import type { Arguments } from "../arguments.js";
import type { Accumulator, Groups } from "../contract.js";
import { type Aggregate, documented, type Family, firstField, layout, type State } from "../definition.js";

/** Counts the rows where no argument is NULL and, with `onlyTrue`, the first is true. */
class Count extends CellAccumulator implements Accumulator {
  constructor(
    memory: StateMemory,
    private readonly onlyTrue: boolean,
  ) {
    super(memory, 8);
  }

  update(groups: Groups, args: readonly Vector[]): void {
    const counted = this.onlyTrue ? trueFlags(args[0]) : allValid(args);
    const { memory } = this;
    const { length } = groups.ids;
    const group = memory.denseGroup(groups);
    if (group === undefined) {
      memory.kernels.addCounts(this.cells(groups.count), memory.stageIds(groups, counted), 0, length);
      return;
    }
    const count = int64Vector(BigInt64Array.of(BigInt(counted === null ? length : countFlags(counted))));
    this.merge({ ids: Int32Array.of(group), count: groups.count }, structVector(1, [count]));
  }

  merge(groups: Groups, { fields }: StructVector): void {
    const { ids, columns, rows } = this.memory.stage(groups, fields);
    this.memory.kernels.addCounts(this.cells(groups.count), ids, columns[0], rows);
  }

  states(count: number): StructVector {
    return structVector(count, [this.column("int64", 0, count)]);
  }
}

function trueFlags(vector: Vector): Validity {
  const flags = new Uint8Array(expectKind(vector, "int32").values);
  const { validity } = vector;
  if (validity !== null) for (let row = 0; row < flags.length; row++) flags[row] &= validity[row];
  return flags;
}

const family: Family = {
  name: "count",
  create: (_type, options, memory) => new Count(memory, options.onlyTrue === true),
  check: (stored) => void stored.counts("count"),
};

const state: State = { family, type: layout({ count: BIGINT }), result: BIGINT };
const shared = { families: [family], recognize: () => state, kernel: firstField };

/** A constant other than NULL does not change the count, so `count(1)` reads nothing. */
function countedInputs({ all, request }: Arguments): readonly Expr[] {
  return request.distinct ? all : all.filter((arg) => arg.kind !== "literal" || arg.value === null);
}

export const COUNTS: readonly Aggregate[] = [
  {
    ...shared,
    name: "count",
    arity: [1, Infinity],
    doc: documented("count(x, ...)", "The number of rows where no argument is NULL. `count(*)` counts all rows.", [
      "count(x)",
      "numbers",
      "4",
    ]),
    start: (args) => ({ state, inputs: countedInputs(args) }),
  },
  {
    ...shared,
    name: "count_if",
    arity: [1, 1],
    doc: documented("count_if(condition)", "The number of rows where the condition is true.", [
      "count_if(x > 1)",
      "numbers",
      "3",
    ]),
    start: (args) => ({ state: { ...state, options: { onlyTrue: true } }, inputs: [args.typed(0, BOOLEAN)] }),
  },
  {
    ...shared,
    name: "regr_count",
    arity: [2, 2],
    doc: documented("regr_count(y, x)", "The number of pairs without a NULL.", ["regr_count(y, x)", "pairs", "3"]),
    start: (args) => ({ state, inputs: [args.numeric(0), args.numeric(1)] }),
  },
];
