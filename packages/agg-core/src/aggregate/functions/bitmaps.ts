import { QueryError } from "../../errors.js";
import { call } from "../../plan/expr.js";
import type { Kernel, ScalarFunction } from "../../scalar/function.js";
import { BIGINT, BINARY } from "../../types.js";
import { plainBytes } from "../../vector/take.js";
import { bytesAt, expectKind, int64Vector } from "../../vector/vector.js";
import { bigintVector, doublesOf } from "../accumulators/columns.js";
import { scalarArguments } from "../arguments.js";
import { type Aggregate, documented, firstField, layout, type State } from "../definition.js";
import { type FixedSketch, fixedSketchFamily, orBytes } from "../sketches/fixed.js";

const BITMAP_BYTES = 4096;
const BITMAP_BITS = 8 * BITMAP_BYTES;

/** A shorter bitmap counts as padded with zeros, and a longer one is cut. */
function bitmapKind(
  name: string,
  blankByte: number,
  combine: (target: Uint8Array, source: Uint8Array) => void,
): FixedSketch {
  return {
    name,
    blank: () => new Uint8Array(BITMAP_BYTES).fill(blankByte),
    inserter(values) {
      const bitmaps = plainBytes(values);
      return (target, row) => combine(new Uint8Array(target.buffer), bytesAt(bitmaps, row).subarray(0, BITMAP_BYTES));
    },
    fault: ({ byteLength }) => (byteLength === BITMAP_BYTES ? undefined : `does not have ${BITMAP_BYTES} bytes`),
    combine(target, source) {
      combine(target, source);
      return true;
    },
  };
}

const UNION = bitmapKind("bitmap_or", 0, (target, source) => orBytes(target, source, 0));

const INTERSECTION = bitmapKind("bitmap_and", 0xff, (target, source) => {
  for (let at = 0; at < source.length; at++) target[at] &= source[at];
  target.fill(0, source.length);
});

const POSITIONS: FixedSketch = {
  ...UNION,
  name: "bitmap_construct",
  inserter(values) {
    const positions = doublesOf(values);
    return (bitmap, row) => {
      const bit = positions[row];
      if (bit < 0 || bit >= BITMAP_BITS) {
        throw new QueryError("INVALID_BITMAP_POSITION", `The position ${bit} is not between 0 and ${BITMAP_BITS - 1}.`);
      }
      bitmap.setUint8(bit >> 3, bitmap.getUint8(bit >> 3) | (1 << (bit & 7)));
    };
  },
};

function bitmapAggregate(kind: FixedSketch, field: string): Omit<Aggregate, "name"> {
  const state: State = { family: fixedSketchFamily(kind), type: layout({ [field]: BINARY }), result: BINARY };
  return {
    arity: [1, 1],
    families: [state.family],
    ignoresRepeats: true,
    start: (args) => ({ state, inputs: [kind === POSITIONS ? args.typed(0, BIGINT) : args.exactly(0, BINARY)] }),
    recognize: () => state,
    kernel: firstField,
  };
}

export const BITMAPS: readonly Aggregate[] = [
  {
    ...bitmapAggregate(POSITIONS, "bitmapOr"),
    name: "bitmap_construct_agg",
    doc: documented(
      "bitmap_construct_agg(position)",
      "A bitmap of 4,096 bytes with these bits set, from 0 to 32,767.",
      ["bitmap_count(bitmap_construct_agg(bitmap_bit_position(x)))", "numbers", "3"],
    ),
  },
  {
    ...bitmapAggregate(UNION, "bitmapOr"),
    name: "bitmap_or_agg",
    doc: documented("bitmap_or_agg(bitmap)", "The bits that any bitmap has.", [
      "bitmap_count(bitmap_or_agg(if(x, X'03', X'06')))",
      "booleans",
      "3",
    ]),
  },
  {
    ...bitmapAggregate(INTERSECTION, "bitmapAnd"),
    name: "bitmap_and_agg",
    doc: documented("bitmap_and_agg(bitmap)", "The bits that every bitmap has.", [
      "bitmap_count(bitmap_and_agg(if(x, X'03', X'06')))",
      "booleans",
      "1",
    ]),
  },
];

function helper(name: string, doc: ScalarFunction["doc"], parameter: typeof BIGINT, kernel: Kernel): ScalarFunction {
  return {
    name,
    arity: [1, 1],
    doc,
    resolve(written, context) {
      const args = scalarArguments(name, written, context);
      return call(name, [parameter === BINARY ? args.exactly(0, BINARY) : args.typed(0, parameter)], BIGINT);
    },
    kernel: () => kernel,
  };
}

function mapLongs(compute: (value: bigint) => bigint): Kernel {
  return ([vector]) => int64Vector(expectKind(vector, "int64").values.map(compute), vector.validity);
}

const countBits: Kernel = ([vector], length) => {
  const { offsets, data, validity } = plainBytes(vector);
  const counts = new Float64Array(length);
  for (let row = 0; row < length; row++) {
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      for (let byte = data[at]; byte !== 0; byte &= byte - 1) counts[row]++;
    }
  }
  return bigintVector(counts, validity);
};

const BUCKET = BigInt(BITMAP_BITS);

export const BITMAP_FUNCTIONS: readonly ScalarFunction[] = [
  helper(
    "bitmap_bit_position",
    {
      signature: "bitmap_bit_position(x)",
      summary: "The bit for the integer x in the bitmap of its bucket.",
      example: ["SELECT bitmap_bit_position(32770)", "1"],
    },
    BIGINT,
    mapLongs((value) => (value > 0n ? value - 1n : -value) % BUCKET),
  ),
  helper(
    "bitmap_bucket_number",
    {
      signature: "bitmap_bucket_number(x)",
      summary: "The bucket of 32,768 integers that holds x.",
      example: ["SELECT bitmap_bucket_number(32770)", "2"],
    },
    BIGINT,
    mapLongs((value) => (value > 0n ? 1n + (value - 1n) / BUCKET : value / BUCKET)),
  ),
  helper(
    "bitmap_count",
    {
      signature: "bitmap_count(bitmap)",
      summary: "The number of bits that are set.",
      example: ["SELECT bitmap_count(X'0F01')", "5"],
    },
    BINARY,
    countBits,
  ),
];
