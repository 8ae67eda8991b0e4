import { grown } from "../vector/grow.js";
import { type BytesVector, type Validity, type Vector, wordsOf } from "../vector/vector.js";

const MAX_SLOTS = 1 << 20;

/** The values of one key column that have a place in the array: `size` codes from `low`, and then NULL. */
interface Axis {
  readonly dictionary?: BytesVector;
  readonly low: number;
  readonly size: number;
}

/**
 * Packs keys that are dictionary codes or integers of a small range into one array index, so that most rows find their
 * group without hashing. The array only remembers what the hash table said, and is cleared when an axis changes.
 */
export class DirectIndex {
  /** The group id plus one for each packed key, or 0 if it is not known yet. */
  memo: Int32Array = new Int32Array(0);
  private axes: Axis[] = [];
  private packed = new Int32Array(0);
  private usable = true;

  /** Each row's place in `memo`, or `undefined` if these keys do not pack. */
  pack(keys: readonly Vector[], length: number): Int32Array | undefined {
    if (!this.usable || !keys.every(({ kind }) => kind === "dictionary" || kind === "int32" || kind === "int64")) {
      return undefined;
    }
    const packed = this.memo.length > 0 ? this.tryPack(keys, length) : undefined;
    if (packed !== undefined) return packed;
    this.axes = keys.map((key, index) => widen(this.axes[index], key));
    const slots = this.axes.reduce((product, axis) => product * (axis.size + 1), 1);
    this.usable = slots <= MAX_SLOTS;
    this.memo = new Int32Array(this.usable ? slots : 0);
    return this.usable ? this.tryPack(keys, length) : undefined;
  }

  private tryPack(keys: readonly Vector[], length: number): Int32Array | undefined {
    const [first] = keys;
    if (keys.length === 1 && first.kind === "dictionary" && first.validity === null) {
      return first.dictionary === this.axes[0].dictionary ? first.codes : undefined;
    }
    this.packed = grown(this.packed, length);
    const packed = this.packed.subarray(0, length).fill(0);
    return keys.every((key, index) => addAxis(packed, key, this.axes[index])) ? packed : undefined;
  }
}

/** Appends a column as the lowest digit of `packed`, and says whether all of its values are on the axis. */
function addAxis(packed: Int32Array, key: Vector, axis: Axis): boolean {
  if (key.kind === "dictionary" && key.dictionary !== axis.dictionary) return false;
  const codes = codesOf(key);
  return codes !== undefined && addCodes(packed, codes, key.validity, axis.low, axis.size);
}

function addCodes(packed: Int32Array, codes: Int32Array, validity: Validity, low: number, size: number): boolean {
  const radix = size + 1;
  const last = size - 1;
  let outside = 0;
  if (validity === null) {
    for (let row = 0; row < packed.length; row++) {
      const digit = (codes[row] - low) | 0;
      outside |= digit | (last - digit);
      packed[row] = Math.imul(packed[row], radix) + digit;
    }
  } else {
    for (let row = 0; row < packed.length; row++) {
      const valid = -validity[row];
      const digit = (codes[row] - low) & valid;
      outside |= digit | (last - digit);
      packed[row] = Math.imul(packed[row], radix) + (digit | (size & ~valid));
    }
  }
  return outside >= 0;
}

/** The column as 32-bit integers, if it fits them. */
function codesOf(key: Vector): Int32Array | undefined {
  if (key.kind === "dictionary") return key.codes;
  if (key.kind === "int32") return key.values;
  if (key.kind !== "int64") return undefined;
  const words = wordsOf(key.values);
  const codes = new Int32Array(key.length);
  let excess = 0;
  for (let row = 0; row < codes.length; row++) {
    codes[row] = words[2 * row];
    excess |= words[2 * row + 1] ^ (words[2 * row] >> 31);
  }
  return excess === 0 ? codes : undefined;
}

/** An axis that holds the old one's values and the column's. It grows with room to spare, so it seldom changes. */
function widen(old: Axis | undefined, key: Vector): Axis {
  if (key.kind === "dictionary") return { dictionary: key.dictionary, low: 0, size: key.dictionary.length };
  const codes = codesOf(key);
  if (codes === undefined) return { low: 0, size: Number.POSITIVE_INFINITY };
  let low = Number.POSITIVE_INFINITY;
  let high = Number.NEGATIVE_INFINITY;
  for (let row = 0; row < codes.length; row++) {
    if (key.validity?.[row] === 0) continue;
    low = Math.min(low, codes[row]);
    high = Math.max(high, codes[row]);
  }
  if (low > high) return old ?? { low: 0, size: 1 };
  if (old === undefined) return { low, size: high - low + 1 };
  const spare = old.size >> 2;
  const start = low < old.low ? Math.max(low - spare, -(2 ** 31)) : old.low;
  const end = high >= old.low + old.size ? Math.min(high + 1 + spare, 2 ** 31) : old.low + old.size;
  return { low: start, size: end - start };
}
