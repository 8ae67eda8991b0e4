import { BIGINT, type DataType, isIntegral } from "../../types.js";
import { type FixedVector, type Vector, wordsOf } from "../../vector/vector.js";
import { FixedSlots } from "../accumulators/slots.js";
import { ValueAccumulator } from "../accumulators/value.js";
import type { Groups } from "../contract.js";
import { type Aggregate, documented, type Family, firstField, layout, type State } from "../definition.js";

type Operation = "bitAnd" | "bitOr" | "bitXor";

class Bits extends ValueAccumulator {
  constructor(
    private readonly operation: Operation,
    private readonly slots: FixedSlots,
  ) {
    super();
  }

  get bytes(): number {
    return this.slots.bytes;
  }

  update({ ids, count }: Groups, [vector]: readonly Vector[]): void {
    this.slots.reserve(count);
    const { words, present, width } = this.slots;
    const { validity } = vector;
    const source = wordsOf((vector as FixedVector).values);
    const isAnd = this.operation === "bitAnd";
    const isOr = this.operation === "bitOr";
    for (let row = 0; row < ids.length; row++) {
      if (validity !== null && validity[row] === 0) continue;
      const group = ids[row];
      for (let word = 0; word < width; word++) {
        const old = words[group * width + word];
        const bits = source[row * width + word];
        words[group * width + word] = present[group] === 0 ? bits : isAnd ? old & bits : isOr ? old | bits : old ^ bits;
      }
      present[group] = 1;
    }
  }

  protected values(count: number): Vector {
    return this.slots.values(count);
  }
}

function bitwise(operation: Operation): Omit<Aggregate, "name"> {
  const family: Family = {
    name: operation,
    create: ({ fields }) => new Bits(operation, new FixedSlots(fields[0].type.kind === "bigint" ? "int64" : "int32")),
  };
  const stateOf = (type: DataType): State => ({ family, type: layout({ [operation]: type }), result: type });
  return {
    arity: [1, 1],
    families: [family],
    ignoresRepeats: operation !== "bitXor",
    start(args) {
      const x = args.exactly(0, "integral");
      const input = operation === "bitXor" && args.context.dialect.bigintXor ? args.cast(x, BIGINT) : x;
      return { state: stateOf(input.type), inputs: [input] };
    },
    recognize: (field) => stateOf(isIntegral(field(operation)) ? field(operation) : BIGINT),
    kernel: firstField,
  };
}

export const BITS: readonly Aggregate[] = [
  {
    ...bitwise("bitAnd"),
    name: "bit_and",
    doc: documented("bit_and(x)", "The bits that every integer has.", ["bit_and(y)", "pairs", "1"]),
  },
  {
    ...bitwise("bitOr"),
    name: "bit_or",
    doc: documented("bit_or(x)", "The bits that any integer has.", ["bit_or(x)", "numbers", "7"]),
  },
  {
    ...bitwise("bitXor"),
    name: "bit_xor",
    doc: documented("bit_xor(x)", "The bits that an odd number of the integers have.", ["bit_xor(x)", "numbers", "6"]),
  },
];
