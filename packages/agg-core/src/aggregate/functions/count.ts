import type { Expr } from "../../plan/expr.js";
import { allValid } from "../../scalar/kernels.js";
import { BIGINT, BOOLEAN } from "../../types.js";
import { grown } from "../../vector/grow.js";
import { expectKind, type StructVector, structVector, type Validity, type Vector } from "../../vector/vector.js";
import { bigintVector, doublesReader } from "../accumulators/columns.js";
import type { Arguments } from "../arguments.js";
import type { Accumulator, Groups } from "../contract.js";
import { type Aggregate, documented, type Family, firstField, layout, type State } from "../definition.js";

const readCounts = doublesReader();

/** Counts the rows where no argument is NULL and, with `onlyTrue`, the first is true. */
class Count implements Accumulator {
  private counts = new Float64Array(0);

  constructor(private readonly onlyTrue: boolean) {}

  get bytes(): number {
    return this.counts.byteLength;
  }

  update({ ids, count }: Groups, args: readonly Vector[]): void {
    this.counts = grown(this.counts, count);
    const { counts } = this;
    const counted = this.onlyTrue ? trueFlags(args[0]) : allValid(args);
    if (count === 1) counts[0] += counted === null ? ids.length : countFlags(counted);
    else if (counted === null) for (let row = 0; row < ids.length; row++) counts[ids[row]]++;
    else for (let row = 0; row < ids.length; row++) counts[ids[row]] += counted[row];
  }

  merge({ ids, count }: Groups, states: StructVector): void {
    this.counts = grown(this.counts, count);
    const { counts } = this;
    const added = readCounts(states.fields[0]);
    for (let row = 0; row < ids.length; row++) counts[ids[row]] += added[row];
  }

  states(count: number): StructVector {
    return structVector(count, [bigintVector(grown(this.counts, count).subarray(0, count))]);
  }
}

function trueFlags(vector: Vector): Validity {
  const flags = new Uint8Array(expectKind(vector, "int32").values);
  const { validity } = vector;
  if (validity !== null) for (let row = 0; row < flags.length; row++) flags[row] &= validity[row];
  return flags;
}

function countFlags(flags: Uint8Array): number {
  let count = 0;
  for (let row = 0; row < flags.length; row++) count += flags[row];
  return count;
}

const family: Family = {
  name: "count",
  create: (_type, options) => new Count(options.onlyTrue === true),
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
