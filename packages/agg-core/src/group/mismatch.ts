import { comparator } from "../vector/compare.js";
import {
  type BytesVector,
  expectKind,
  isValid,
  type Vector,
  viewOf,
  WORDS_PER_ROW,
  wordsOf,
} from "../vector/vector.js";

/** Adds to `found` each of `rows` whose normalized key differs from row `ids[row]` of `stored`. */
export function findMismatches(
  key: Vector,
  stored: Vector,
  rows: Int32Array,
  ids: Int32Array,
  found: Set<number>,
): void {
  const valid = key.validity === null && stored.validity === null ? rows : matchNulls(key, stored, rows, ids, found);
  switch (key.kind) {
    case "bytes":
      matchBytes(key, null, expectKind(stored, "bytes"), valid, ids, found);
      break;
    case "dictionary":
      matchBytes(key.dictionary, key.codes, expectKind(stored, "bytes"), valid, ids, found);
      break;
    case "list":
    case "struct": {
      const compare = comparator(key, stored);
      for (const row of valid) if (compare(row, ids[row]) !== 0) found.add(row);
      break;
    }
    default: {
      const storedWords = wordsOf(expectKind(stored, key.kind).values);
      matchWords(wordsOf(key.values), storedWords, WORDS_PER_ROW[key.kind], valid, ids, found);
    }
  }
}

/** Settles the rows where either side is NULL, and gives the others. */
function matchNulls(key: Vector, stored: Vector, rows: Int32Array, ids: Int32Array, found: Set<number>): Int32Array {
  const rest = new Int32Array(rows.length);
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const valid = isValid(key, row);
    if (valid !== isValid(stored, ids[row])) found.add(row);
    else if (valid) rest[count++] = row;
  }
  return rest.subarray(0, count);
}

function matchWords(
  words: Int32Array,
  stored: Int32Array,
  width: number,
  rows: Int32Array,
  ids: Int32Array,
  found: Set<number>,
): void {
  for (let word = 0; word < width; word++) {
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      if (words[row * width + word] !== stored[ids[row] * width + word]) found.add(row);
    }
  }
}

function matchBytes(
  key: BytesVector,
  codes: Int32Array | null,
  stored: BytesVector,
  rows: Int32Array,
  ids: Int32Array,
  found: Set<number>,
): void {
  const { offsets, data } = key;
  const { offsets: storedOffsets, data: storedData } = stored;
  const view = viewOf(data);
  const storedView = viewOf(storedData);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const entry = codes === null ? row : codes[row];
    const a = offsets[entry];
    const b = storedOffsets[ids[row]];
    const size = offsets[entry + 1] - a;
    let difference = size ^ (storedOffsets[ids[row] + 1] - b);
    if (difference === 0 && size < 4) {
      for (let k = 0; k < size; k++) difference |= data[a + k] ^ storedData[b + k];
    } else if (difference === 0) {
      difference = view.getInt32(a + size - 4, true) ^ storedView.getInt32(b + size - 4, true);
      for (let k = 0; k < size - 4; k += 4) difference |= view.getInt32(a + k, true) ^ storedView.getInt32(b + k, true);
    }
    if (difference !== 0) found.add(row);
  }
}
