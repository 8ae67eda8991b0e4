// Percentiles of a group that is larger than memory, by radix selection: each pass over its states finds the next
// digit of the values at the wanted ranks.
import type { Call } from "../../plan/expr.js";
import { float64Vector, isValid, listVector, type StructVector, structVector, wordsOf } from "../../vector/vector.js";
import { bigintVector, doublesOf } from "../accumulators/columns.js";
import { flatLists } from "../accumulators/lists.js";
import { percentileOf, percentileRule } from "./rule.js";

type States = () => Iterable<StructVector>;

/** Each rank may need a histogram of its own, so many ranks get narrower digits. */
const WIDE_DIGIT_BITS = 16;
const NARROW_DIGIT_BITS = 8;
const MAX_WIDE_RANKS = 16;

/** A wanted rank's way down: its digits so far, and its rank among the values that start with them. */
interface Search {
  key: bigint;
  rank: number;
  node: number;
}

/** A state of a few weighted values, which has the same count and the same values at the ranks that `calls` read. */
export function condensePercentiles(read: States, calls: readonly Call[]): StructVector {
  const rules = calls.map(({ options }) => percentileRule(options));
  const mostRanks = rules.reduce((sum, { percentages }) => sum + 2 * percentages.length, 0);
  const bits = mostRanks <= MAX_WIDE_RANKS ? WIDE_DIGIT_BITS : NARROW_DIGIT_BITS;
  const firstDigits = histograms(read, [], bits, 1);
  const count = firstDigits.reduce((sum, weight) => sum + weight, 0);
  const wanted = new Set<number>();
  const note = (rank: number): number => wanted.add(rank).size;
  for (const rule of count > 0 ? rules : []) for (const p of rule.percentages) percentileOf(rule, p, count, note);
  const ranks = Float64Array.from(wanted).sort();
  const values = Float64Array.from(select(read, ranks, bits, firstDigits), fromKey);
  const ends = ranks.map((rank, index) => (index === ranks.length - 1 ? count : rank + 1));
  const counts = ends.map((end, index) => end - (ends[index - 1] ?? 0));
  const offsets = Int32Array.of(0, ranks.length);
  return structVector(1, [listVector(offsets, float64Vector(values)), listVector(offsets, bigintVector(counts))]);
}

/** The keys at these ranks. */
function select(read: States, ranks: Float64Array, bits: number, firstDigits: Float64Array): bigint[] {
  const searches = Array.from(ranks, (rank): Search => ({ key: 0n, rank, node: 0 }));
  // For each level of a trie, and each node and digit: the node on the next level, or -1.
  const trie: Int32Array[] = [];
  for (let weights = firstDigits; searches.length > 0; ) {
    const children = new Int32Array(weights.length).fill(-1);
    let nodes = 0;
    for (const search of searches) {
      const first = search.node << bits;
      let cell = first;
      for (; cell < first + (1 << bits) - 1 && search.rank >= weights[cell]; cell++) search.rank -= weights[cell];
      if (children[cell] < 0) children[cell] = nodes++;
      search.node = children[cell];
      search.key = (search.key << BigInt(bits)) | BigInt(cell - first);
    }
    if (trie.push(children) * bits === 64) break;
    weights = histograms(read, trie, bits, nodes);
  }
  return searches.map(({ key }) => key);
}

/** For each node under the trie and each next digit, how many values there are. */
function histograms(read: States, trie: readonly Int32Array[], bits: number, nodes: number): Float64Array {
  const weights = new Float64Array(nodes << bits);
  for (const { length, fields } of read()) {
    const [valueLists, countLists] = fields.map(flatLists);
    const [values, counts] = [valueLists, countLists].map(({ items }) => doublesOf(items));
    for (let row = 0; row < length; row++) {
      const own = values.subarray(valueLists.offsets[row], valueLists.offsets[row + 1]);
      tally(own, isValid(countLists, row) ? counts.subarray(countLists.offsets[row]) : null, trie, bits, weights);
    }
  }
  return weights;
}

/** A key is a double's bits, flipped so that keys sort as the doubles do. That of NaN is all ones. */
function tally(
  values: Float64Array,
  counts: Float64Array | null,
  trie: readonly Int32Array[],
  bits: number,
  weights: Float64Array,
): void {
  const words = wordsOf(values);
  for (let row = 0; row < values.length; row++) {
    const sign = words[2 * row + 1] >> 31;
    const nan = Number.isNaN(values[row]) ? -1 : 0;
    let high = (words[2 * row + 1] ^ (sign | (1 << 31))) | nan;
    let low = (words[2 * row] ^ sign) | nan;
    let cell = high >>> (32 - bits);
    for (let level = 0; level < trie.length && cell >= 0; level++) {
      high = (high << bits) | (low >>> (32 - bits));
      low <<= bits;
      cell = (trie[level][cell] << bits) | (high >>> (32 - bits));
    }
    if (cell >= 0) weights[cell] += counts === null ? 1 : counts[row];
  }
}

function fromKey(key: bigint): number {
  const bits = key >> 63n === 1n ? key ^ (1n << 63n) : ~key;
  return new Float64Array(BigUint64Array.of(bits).buffer)[0];
}
