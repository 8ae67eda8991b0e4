import { hashKeys } from "../../group/group-table.js";
import { type Call, call, type Expr, type Literal } from "../../plan/expr.js";
import { BOOLEAN, isFloating } from "../../types.js";
import { comparator } from "../../vector/compare.js";
import { vectorOf } from "../../vector/values.js";
import {
  type BytesVector,
  bytesAt,
  type Int32Vector,
  int32Vector,
  isValid,
  layoutOf,
  type TextVector,
  type Validity,
  type Vector,
  WORDS_PER_ROW,
} from "../../vector/vector.js";
import type { Kernel } from "../function.js";
import { allValid } from "../kernels.js";
import { Order, wordKernel } from "../words.js";

/** True where the order of the left argument to the right one is among `orders`. */
export function comparisonKernel(orders: number, resolved: Call): Kernel {
  const { type } = resolved.args[0];
  if (layoutOf(type) in WORDS_PER_ROW) return wordKernel(resolved, (loops) => loops.compare(orders, isFloating(type)));
  const isEquality = orders === Order.Equal || orders === (Order.Below | Order.Above);
  const matchesConstant = isEquality && resolved.args[1].kind === "literal";
  return (args, length) => {
    const [left, right] = args;
    const values = new Int32Array(length);
    if (matchesConstant && left.kind === "bytes" && length > 0) {
      matchBytes(left, bytesAt(right as TextVector, 0), Number(orders === Order.Equal), values);
    } else {
      const compare = comparator(left, right);
      for (let row = 0; row < length; row++) values[row] = (orders >> (Math.sign(compare(row, row)) + 1)) & 1;
    }
    return int32Vector(values, allValid(args));
  };
}

function matchBytes({ offsets, data }: BytesVector, wanted: Uint8Array, ifEqual: number, out: Int32Array): void {
  const size = wanted.length;
  for (let row = 0; row < out.length; row++) {
    const start = offsets[row];
    let same = offsets[row + 1] - start === size;
    // From the end, as codes and keys tend to share their beginnings.
    for (let i = size - 1; same && i >= 0; i--) same = data[start + i] === wanted[i];
    out[row] = same ? ifEqual : 1 - ifEqual;
  }
}

export function nullSafeKernel(resolved: Call): Kernel {
  const equal = comparisonKernel(Order.Equal, resolved);
  return (args, length) => {
    const result = equal(args, length) as Int32Vector;
    if (result.validity === null) return result;
    const values = new Int32Array(length);
    for (let row = 0; row < length; row++) {
      values[row] =
        result.validity[row] === 1 ? result.values[row] : Number(isValid(args[0], row) === isValid(args[1], row));
    }
    return int32Vector(values);
  };
}

/** From this many constants, a look-up beats comparing with each. */
const MIN_HASHED_ITEMS = 6;

/** IN: true on a match, else NULL if the value or an item is. */
export function inKernel({ args: [value, ...items] }: Call): Kernel {
  const constant = items.every((item): item is Literal => item.kind === "literal");
  if (constant && items.length >= MIN_HASHED_ITEMS) return hashedIn(value, items);
  const equals = items.map((item) => comparisonKernel(Order.Equal, call("=", [value, item], BOOLEAN)));
  return ([vector, ...others], length) => {
    const found = new Int32Array(length);
    for (const [index, equal] of equals.entries()) {
      const { values, validity } = equal([vector, others[index]], length) as Int32Vector;
      for (let row = 0; row < length; row++)
        found[row] |= validity === null ? values[row] : values[row] & validity[row];
    }
    return int32Vector(found, orFound(allValid([vector, ...others]), found));
  };
}

function orFound(validity: Validity, found: Int32Array): Validity {
  if (validity === null) return null;
  const known = new Uint8Array(found.length);
  for (let row = 0; row < known.length; row++) known[row] = validity[row] | found[row];
  return known;
}

function hashedIn({ type }: Expr, items: readonly Literal[]): Kernel {
  const values = items.map((item) => item.value);
  const members = vectorOf(
    type,
    [...new Set(values)].filter((value) => value !== null),
  );
  const hashesOf = (vector: Vector): Int32Array => hashKeys([type], [vector], vector.length);
  const memberHashes = hashesOf(members);
  const mask = (4 << Math.ceil(Math.log2(members.length + 1))) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  for (const [member, hash] of memberHashes.entries()) {
    let slot = hash & mask;
    while (slots[slot] >= 0) slot = (slot + 1) & mask;
    slots[slot] = member;
  }
  const hasNull = values.includes(null);
  return ([vector], length) => {
    const hashes = hashesOf(vector);
    const compare = comparator(vector, members);
    const found = new Int32Array(length);
    for (let row = 0; row < length; row++) {
      for (let slot = hashes[row] & mask; slots[slot] >= 0 && found[row] === 0; slot = (slot + 1) & mask) {
        if (memberHashes[slots[slot]] === hashes[row] && compare(row, slots[slot]) === 0) found[row] = 1;
      }
    }
    return int32Vector(found, hasNull ? new Uint8Array(found) : vector.validity);
  };
}
