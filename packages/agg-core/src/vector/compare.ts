import { expectKind, isValid, type TextVector, type Vector, WORDS_PER_ROW, wordsOf } from "./vector.js";

/** Negative, zero or positive as row `i` of one vector is below, equal to or above row `j` of the other. */
export type Comparator = (i: number, j: number) => number;

/**
 * Spark's order for two vectors of one type: NULL lowest, NaN highest, -0.0 equal to 0.0, text by its bytes, and
 * lists and structs item by item with a prefix first.
 */
export function comparator(a: Vector, b: Vector): Comparator {
  const compare = valueComparator(a, b);
  if (a.validity === null && b.validity === null) return compare;
  return (i, j) => {
    const left = isValid(a, i);
    const right = isValid(b, j);
    return left && right ? compare(i, j) : Number(left) - Number(right);
  };
}

export function compareDoubles(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

function valueComparator(a: Vector, b: Vector): Comparator {
  switch (a.kind) {
    case "float64": {
      const right = expectKind(b, "float64").values;
      return (i, j) => compareDoubles(a.values[i], right[j]);
    }
    case "bytes":
    case "dictionary":
      return textComparator(a, b as TextVector);
    case "list": {
      const { offsets, items } = expectKind(b, "list");
      const compare = comparator(a.items, items);
      return (i, j) => {
        let left = a.offsets[i];
        let right = offsets[j];
        for (; left < a.offsets[i + 1] && right < offsets[j + 1]; left++, right++) {
          const order = compare(left, right);
          if (order !== 0) return order;
        }
        return a.offsets[i + 1] - left - (offsets[j + 1] - right);
      };
    }
    case "struct": {
      const { fields } = expectKind(b, "struct");
      return chained(a.fields.map((field, index) => comparator(field, fields[index])));
    }
    default:
      return integerComparator(wordsOf(a.values), wordsOf(expectKind(b, a.kind).values), WORDS_PER_ROW[a.kind]);
  }
}

/** The first comparator that finds a difference decides. */
export function chained(comparators: readonly Comparator[]): Comparator {
  if (comparators.length === 1) return comparators[0];
  return (i, j) => {
    for (const compare of comparators) {
      const order = compare(i, j);
      if (order !== 0) return order;
    }
    return 0;
  };
}

function integerComparator(a: Int32Array, b: Int32Array, width: number): Comparator {
  return (i, j) => {
    let word = width - 1;
    let order = a[i * width + word] - b[j * width + word];
    while (order === 0 && --word >= 0) order = (a[i * width + word] >>> 0) - (b[j * width + word] >>> 0);
    return order;
  };
}

function textComparator(a: TextVector, b: TextVector): Comparator {
  if (a.kind === "dictionary") {
    const compare = textComparator(a.dictionary, b);
    return (i, j) => compare(a.codes[i], j);
  }
  if (b.kind === "dictionary") {
    const compare = textComparator(a, b.dictionary);
    return (i, j) => compare(i, b.codes[j]);
  }
  return (i, j) => {
    const left = a.offsets[i];
    const right = b.offsets[j];
    const leftSize = a.offsets[i + 1] - left;
    const rightSize = b.offsets[j + 1] - right;
    for (let k = 0, shared = Math.min(leftSize, rightSize); k < shared; k++) {
      const order = a.data[left + k] - b.data[right + k];
      if (order !== 0) return order;
    }
    return leftSize - rightSize;
  };
}
