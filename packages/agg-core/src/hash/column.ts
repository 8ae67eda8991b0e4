import { BINARY, type DataType } from "../types.js";
import { allRows, plainBytes, take, takeWords } from "../vector/take.js";
import { childTypes, vectorOf } from "../vector/values.js";
import {
  type BytesVector,
  type Float64Vector,
  type Int128Vector,
  int128At,
  isValid,
  type ListVector,
  type Vector,
  wordsOf,
} from "../vector/vector.js";

/** A seeded hash function over columns. Each method replaces every row's seed, `width` words long, by its hash. */
export interface Hasher {
  readonly width: number;
  ints(hashes: Int32Array, values: Int32Array): void;
  longs(hashes: Int32Array, words: Int32Array): void;
  bytes(hashes: Int32Array, values: BytesVector): void;
}

/** The seed of Spark's `hash` and `xxhash64`. */
const SPARK_SEED = 42;

/** Hashes each row as Spark does: one value's hash is the seed of the next, and a NULL leaves it as it is. */
export function sparkHashes(
  hasher: Hasher,
  types: readonly DataType[],
  columns: readonly Vector[],
  length: number,
): Int32Array {
  const hashes = new Int32Array(length * hasher.width);
  for (let word = 0; word < hashes.length; word += hasher.width) hashes[word] = SPARK_SEED;
  for (const [index, type] of types.entries()) hashColumn(hasher, hashes, type, columns[index]);
  return hashes;
}

function hashColumn(hasher: Hasher, hashes: Int32Array, type: DataType, vector: Vector): void {
  const { validity } = vector;
  const seeds = validity === null ? hashes : hashes.slice();
  hashValues(hasher, hashes, type, vector);
  if (validity === null) return;
  const shift = hasher.width - 1;
  for (let word = 0; word < hashes.length; word++) if (validity[word >> shift] === 0) hashes[word] = seeds[word];
}

function hashValues(hasher: Hasher, hashes: Int32Array, type: DataType, vector: Vector): void {
  if (vector.kind === "int32") hasher.ints(hashes, vector.values);
  else if (vector.kind === "int64") hasher.longs(hashes, wordsOf(vector.values));
  else if (vector.kind === "int128") hasher.bytes(hashes, shortestBytes(vector));
  else if (vector.kind === "float64" && type.kind === "float") hasher.ints(hashes, floatBits(vector));
  else if (vector.kind === "float64") hasher.longs(hashes, doubleBits(vector));
  else if (vector.kind === "list") hashLists(hasher, hashes, childTypes(type)[0], vector);
  else if (vector.kind !== "struct") hasher.bytes(hashes, plainBytes(vector));
  else for (const [index, field] of childTypes(type).entries()) hashColumn(hasher, hashes, field, vector.fields[index]);
}

/** Takes in the first item of every list, then the second, and so on. */
function hashLists(hasher: Hasher, hashes: Int32Array, item: DataType, lists: ListVector): void {
  const { offsets, items } = lists;
  const { width } = hasher;
  let rows = allRows(lists.length).filter((row) => isValid(lists, row));
  for (let place = 0; ; place++) {
    rows = rows.filter((row) => offsets[row] + place < offsets[row + 1]);
    if (rows.length === 0) return;
    const running = takeWords(hashes, width, rows);
    const places = rows.map((row) => offsets[row] + place);
    hashColumn(hasher, running, item, take(items, places));
    for (let i = 0; i < rows.length; i++) {
      for (let word = 0; word < width; word++) hashes[rows[i] * width + word] = running[i * width + word];
    }
  }
}

/** With one zero and one NaN. */
function doubleBits({ values }: Float64Vector): Int32Array {
  const doubles = new Float64Array(values.length);
  const words = wordsOf(doubles);
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) words[2 * row + 1] = 0x7ff80000;
    else if (values[row] !== 0) doubles[row] = values[row];
  }
  return words;
}

function floatBits(vector: Float64Vector): Int32Array {
  return new Int32Array(new Float32Array(new Float64Array(doubleBits(vector).buffer)).buffer);
}

/** The shortest big-endian two's complement, as Java's BigInteger writes it. */
function shortestBytes({ values, length }: Int128Vector): BytesVector {
  const rows = Array.from({ length }, (_, row) => {
    const value = int128At(values, row);
    let size = 1;
    while (BigInt.asIntN(8 * size, value) !== value) size++;
    return Uint8Array.from({ length: size }, (_, i) => Number(BigInt.asUintN(8, value >> BigInt(8 * (size - 1 - i)))));
  });
  return plainBytes(vectorOf(BINARY, rows));
}
