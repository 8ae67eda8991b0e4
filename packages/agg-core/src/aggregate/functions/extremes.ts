import { expectOrderable } from "../../scalar/arguments.js";
import { BOOLEAN, type DataType } from "../../types.js";
import type { Vector } from "../../vector/vector.js";
import { type Contest, createContest } from "../accumulators/contest.js";
import { ValueAccumulator } from "../accumulators/value.js";
import type { Groups } from "../contract.js";
import { type Aggregate, documented, type Family, firstField, layout, type State } from "../definition.js";

class Extreme extends ValueAccumulator {
  constructor(private readonly contest: Contest) {
    super();
  }

  get bytes(): number {
    return this.contest.bytes;
  }

  update(groups: Groups, [values]: readonly Vector[]): void {
    this.contest.observe(groups, values);
  }

  protected values(count: number): Vector {
    return this.contest.best(count);
  }
}

/** With `only`, it takes that type alone. */
function extreme(name: "min" | "max", only?: DataType): Omit<Aggregate, "name"> {
  const rules = { sign: name === "max" ? 1 : -1, laterWinsTies: false };
  const family: Family = {
    name,
    create: ({ fields }, _options, memory) => new Extreme(createContest(memory, fields[0].type, rules)),
  };
  const stateOf = (type: DataType): State => {
    expectOrderable(name, type);
    return { family, type: layout({ [name]: type }), result: type };
  };
  return {
    arity: [1, 1],
    families: [family],
    ignoresRepeats: true,
    start(args) {
      const input = args.typed(0, only ?? "any");
      return { state: stateOf(input.type), inputs: [input] };
    },
    recognize: (field) => stateOf(only ?? field(name)),
    kernel: firstField,
  };
}

export const EXTREMES: readonly Aggregate[] = [
  { ...extreme("min"), name: "min", doc: documented("min(x)", "The least value.", ["min(x)", "numbers", "1"]) },
  {
    ...extreme("max"),
    name: "max",
    doc: documented("max(x)", "The greatest value. NaN is above every number.", ["max(x)", "numbers", "7"]),
  },
  {
    ...extreme("min", BOOLEAN),
    name: "bool_and",
    aliases: ["every"],
    doc: documented("bool_and(x)", "Whether every value is true.", ["bool_and(x)", "booleans", "false"]),
  },
  {
    ...extreme("max", BOOLEAN),
    name: "bool_or",
    aliases: ["any", "some"],
    doc: documented("bool_or(x)", "Whether any value is true.", ["bool_or(x)", "booleans", "true"]),
  },
];
