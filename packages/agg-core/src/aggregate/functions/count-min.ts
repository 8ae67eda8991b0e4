import { BINARY, DOUBLE, STRING } from "../../types.js";
import { type Vector, viewOf } from "../../vector/vector.js";
import type { Arguments } from "../arguments.js";
import { type Aggregate, documented, firstField, layout, type State } from "../definition.js";
import { seededHasher } from "../sketches/bloom.js";
import { checkSketchSize, type FixedSketch, fixedSketchFamily, longWords, sameBytes } from "../sketches/fixed.js";

// Spark's bytes, big-endian: the version 1, a 64-bit total, the depth, the width, a 64-bit multiplier for each row of
// the table, and the table's 64-bit counters.
const TOTAL = 4;
const DEPTH = 12;
const WIDTH = 16;
const MULTIPLIERS = 20;

function sizeOf(depth: number, width: number): number {
  return MULTIPLIERS + 8 * depth * (1 + width);
}

/** What Java's `new Random(seed)` gives for `nextInt(Integer.MAX_VALUE)`. */
function* javaRandom(seed: number): Generator<number, never> {
  const multiplier = 0x5deece66dn;
  for (let state = BigInt(seed) ^ multiplier; ; ) {
    state = BigInt.asUintN(48, state * multiplier + 11n);
    const bits = Number(state >> 17n);
    if (bits !== 0x7fffffff) yield bits;
  }
}

function add(sketch: DataView, at: number, low: number, high: number): void {
  const sum = sketch.getUint32(at + 4) + low;
  sketch.setUint32(at + 4, sum);
  sketch.setInt32(at, sketch.getInt32(at) + high + (sum >= 2 ** 32 ? 1 : 0));
}

/** A hash, from 0 up, of a row's value for one level of the table. */
function levelHasher(values: Vector): (sketch: DataView, row: number, level: number) => number {
  if (values.kind !== "int32" && values.kind !== "int64") {
    const hash = seededHasher(values);
    return (_sketch, row, level) => {
      const first = hash(row, 0);
      return Math.abs((first + Math.imul(level, hash(row, first))) | 0);
    };
  }
  const words = longWords(values);
  // The sum of the two words of the 64-bit product.
  return (sketch, row, level) => {
    const factor = sketch.getInt32(MULTIPLIERS + 8 * level + 4);
    const low = words[2 * row];
    const carried = Math.floor((factor * (low >>> 16) + Math.floor((factor * (low & 0xffff)) / 2 ** 16)) / 2 ** 16);
    return (Math.imul(factor, low) + carried + Math.imul(factor, words[2 * row + 1])) & 0x7fffffff;
  };
}

const kind: FixedSketch = {
  name: "count_min_sketch",
  blank(options) {
    if (options.depth === undefined) return undefined;
    const [depth, width, seed] = [options.depth, options.width, options.seed].map(Number);
    const bytes = new Uint8Array(sizeOf(depth, width));
    const sketch = viewOf(bytes);
    sketch.setInt32(0, 1);
    sketch.setInt32(DEPTH, depth);
    sketch.setInt32(WIDTH, width);
    const random = javaRandom(seed);
    for (let level = 0; level < depth; level++) sketch.setInt32(MULTIPLIERS + 8 * level + 4, random.next().value);
    return bytes;
  },
  inserter(values) {
    const hash = levelHasher(values);
    return (sketch, row) => {
      const depth = sketch.getInt32(DEPTH);
      const width = sketch.getInt32(WIDTH);
      add(sketch, TOTAL, 1, 0);
      for (let level = 0; level < depth; level++) {
        add(sketch, MULTIPLIERS + 8 * (depth + level * width + (hash(sketch, row, level) % width)), 1, 0);
      }
    };
  },
  fault(sketch) {
    if (sketch.byteLength < sizeOf(1, 1)) return "is too short";
    if (sketch.getInt32(0) !== 1) return `has the version ${sketch.getInt32(0)}, not 1`;
    const [depth, width] = [sketch.getInt32(DEPTH), sketch.getInt32(WIDTH)];
    if (depth < 1 || width < 1 || sketch.byteLength !== sizeOf(depth, width))
      return "is not as long as its header says";
    for (let at = sizeOf(depth, 0); at < sketch.byteLength; at += 8) {
      if (sketch.getInt32(at) < 0) return "has a negative count";
    }
    return sketch.getInt32(TOTAL) < 0 ? "has a negative total" : undefined;
  },
  combine(target, source) {
    const [into, from] = [target, source].map(viewOf);
    const table = sizeOf(into.getInt32(DEPTH), 0);
    add(into, TOTAL, from.getUint32(TOTAL + 4), from.getInt32(TOTAL));
    for (let at = table; at < source.length; at += 8) add(into, at, from.getUint32(at + 4), from.getInt32(at));
    return sameBytes(target, source, DEPTH, table);
  },
};

const state: State = { family: fixedSketchFamily(kind), type: layout({ countMinSketch: BINARY }), result: BINARY };

function start(args: Arguments): ReturnType<Aggregate["start"]> {
  const input = args.exactly(0, ["integral", STRING, BINARY]);
  const error = Number(args.constant(args.exactly(1, DOUBLE), "relative error"));
  const confidence = Number(args.constant(args.exactly(2, DOUBLE), "confidence"));
  const seed = BigInt(args.constant(args.exactly(3, "integral"), "seed") as number | bigint);
  if (!(error > 0 && error < Infinity)) throw args.mismatch(`the relative error must be above 0, but is ${error}`);
  if (!(confidence > 0 && confidence < 1))
    throw args.mismatch(`the confidence must be between 0 and 1, but is ${confidence}`);
  const width = Math.ceil(2 / error);
  const depth = Math.ceil(-Math.log1p(-confidence) / Math.LN2);
  checkSketchSize(kind.name, sizeOf(depth, width));
  return { state: { ...state, options: { depth, width, seed: Number(BigInt.asIntN(32, seed)) } }, inputs: [input] };
}

export const COUNT_MIN: Aggregate = {
  name: kind.name,
  arity: [4, 4],
  doc: documented(
    "count_min_sketch(x, error, confidence, seed)",
    "A count-min sketch of integers, strings or bytes, which Spark's `CountMinSketch.readFrom` reads.",
    ["length(count_min_sketch(x, 0.5D, 0.5D, 1))", "numbers", "60"],
  ),
  families: [state.family],
  start,
  recognize: () => state,
  kernel: firstField,
};
