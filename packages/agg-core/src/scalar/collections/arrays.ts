import { QueryError } from "../../errors.js";
import type { Context } from "../../plan/context.js";
import { call, type Expr, literal } from "../../plan/expr.js";
import { type ArrayType, arrayType, BOOLEAN, INT, isIntegral, VOID } from "../../types.js";
import { comparator } from "../../vector/compare.js";
import { take } from "../../vector/take.js";
import { isValid, type ListVector, listVector, type Vector } from "../../vector/vector.js";
import {
  callText,
  declared,
  expectCommonType,
  expectConstant,
  expectOrderable,
  expectType,
  firstType,
  simpleFunction,
} from "../arguments.js";
import { commonTypeWithoutStrings } from "../coercion.js";
import type { Kernel, ScalarFunction } from "../function.js";
import { allValid, intsOf, perValue, writeInts } from "../kernels.js";
import { invalidParameter, quotedType, typeMismatch } from "../mismatch.js";
import { wrapInteger } from "../numbers.js";
import {
  checkItemCount,
  elementOf,
  filterLists,
  hasNull,
  listOf,
  pickItems,
  pickLists,
  sortedPlaces,
  zipColumns,
} from "./lists.js";

export function expectOrderableArray(name: string, args: readonly Expr[], context: Context): Expr {
  const array = expectType(name, args, 0, "array", context);
  expectOrderable(name, array.type);
  return array;
}

function sortLists(lists: ListVector, descending: boolean, nullsFirst: boolean): ListVector {
  const { items } = lists;
  const compare = comparator(items, items);
  const places = sortedPlaces(lists, (a, b) => {
    const isReversed = isValid(items, a) && isValid(items, b) ? descending : !nullsFirst;
    return isReversed ? compare(b, a) : compare(a, b);
  });
  return listVector(lists.offsets, take(items, places), lists.validity);
}

export function reverseLists(vector: Vector): ListVector {
  const { offsets, items, length, validity } = listOf(vector);
  return pickLists(items, length, validity, (row, out) =>
    out.add(offsets[row + 1] - 1, offsets[row + 1] - offsets[row], -1),
  );
}

/** `sign` is 1 for the greatest element and -1 for the least. */
function extreme(name: string, adjective: string, sign: number, json: string): ScalarFunction {
  return {
    ...declared(`${name}(array)`, `The ${adjective} element that is not NULL.`, "array(2, NULL, 5)", json),
    resolve(args, context) {
      const array = expectOrderableArray(name, args, context);
      return call(name, [array], elementOf(array));
    },
    kernel: (resolved) => (args, length) => {
      const { offsets, items, validity } = listOf(args[0]);
      const compare = comparator(items, items);
      const places = writeInts(length, validity, (row) => {
        let best: number | null = null;
        for (let item = offsets[row]; item < offsets[row + 1]; item++) {
          if (isValid(items, item) && (best === null || compare(item, best) * sign > 0)) best = item;
        }
        return best;
      });
      return pickItems(resolved.type, items, places);
    },
  };
}

const sliceKernel: Kernel = (args, length) => {
  const { offsets, items } = listOf(args[0]);
  const [starts, counts] = [intsOf(args[1]), intsOf(args[2])];
  return pickLists(items, length, allValid(args), (row, out) => {
    if (starts[row] === 0) throw invalidParameter("slice", "`start` counts from 1, and cannot be 0");
    if (counts[row] < 0) throw invalidParameter("slice", `\`length\` cannot be negative, but is ${counts[row]}`);
    const size = offsets[row + 1] - offsets[row];
    const start = starts[row] > 0 ? starts[row] - 1 : size + starts[row];
    if (start >= 0) out.add(offsets[row] + start, Math.min(counts[row], size - start));
  });
};

const flattenKernel: Kernel = ([vector], length) => {
  const outer = listOf(vector);
  const { offsets, items } = listOf(outer.items);
  const { validity } = writeInts(length, outer.validity, (row) => (hasNull(outer, row) ? null : 0));
  return listVector(
    outer.offsets.map((item) => offsets[item]),
    items,
    validity,
  );
};

function sequence(start: bigint, stop: bigint, step = stop < start ? -1n : 1n): bigint[] {
  if (start === stop) return [start];
  if (step === 0n || step > 0n !== stop > start) {
    throw new QueryError("ILLEGAL_SEQUENCE_BOUNDARIES", `A step of ${step} does not lead from ${start} to ${stop}.`);
  }
  const length = Number((stop - start) / step) + 1;
  checkItemCount(length * BOXED_ITEM_COST);
  return Array.from({ length }, (_, i) => start + BigInt(i) * step);
}

/** A value on the heap takes about this many times the room of an item's place. */
const BOXED_ITEM_COST = 16;

/** Spark names the column after the comparator that it uses when it is given none. */
const DEFAULT_COMPARATOR = [
  "lambdafunction((IF(((? IS NULL) AND (? IS NULL)), 0, (IF((? IS NULL), 1, (IF((? IS NULL), -1,",
  "(IF((? < ?), -1, (IF((? > ?), 1, 0)))))))))), ?, ?)",
]
  .join(" ")
  .replaceAll("?", "namedlambdavariable()");

export const ARRAY_FUNCTIONS: readonly ScalarFunction[] = [
  {
    ...declared("array([value, ...])", "An array of the values.", "1, 2", "[1,2]"),
    resolve(written, context) {
      const args = expectCommonType("array", written, context);
      return call("array", args, arrayType(args[0]?.type ?? VOID));
    },
    kernel: (resolved) => (args, length) => zipColumns(elementOf(resolved), args, length),
  },
  {
    ...declared(
      "sort_array(array[, ascending])",
      "The elements in order. NULLs come first when ascending, and last when not.",
      "array(2, NULL, 1)",
      "[null,1,2]",
    ),
    resolve([written, order = literal(true, BOOLEAN)], context) {
      const array = expectOrderableArray("sort_array", [written], context);
      const ascending = expectType("sort_array", [array, order], 1, BOOLEAN, context);
      const isAscending = expectConstant("sort_array", ascending, "order");
      if (isAscending === null) return literal(null, array.type);
      return call("sort_array", [array], array.type, { descending: !isAscending, nullsFirst: isAscending === true });
    },
    kernel:
      ({ options }) =>
      ([vector]) =>
        sortLists(listOf(vector), options.descending === true, options.nullsFirst === true),
    display: (name, [array, ascending = "true"]) => callText(name, [array, ascending]),
  },
  {
    ...declared(
      "array_sort(array)",
      "The elements in rising order, with NULLs last.",
      "array(2, NULL, 1)",
      "[1,2,null]",
    ),
    resolve(args, context) {
      const array = expectOrderableArray("array_sort", args, context);
      return call("sort_array", [array], array.type, { descending: false, nullsFirst: false });
    },
    display: (name, [array]) => callText(name, [array, DEFAULT_COMPARATOR]),
  },
  extreme("array_max", "greatest", 1, "5"),
  extreme("array_min", "least", -1, "2"),
  simpleFunction({
    ...declared(
      "slice(array, start, length)",
      "Some elements, from `start` on. It counts from 1, or from the end if negative.",
      "array(1, 2, 3), 2, 5",
      "[2,3]",
    ),
    parameters: ["array", INT],
    returns: firstType,
    kernel: () => sliceKernel,
  }),
  simpleFunction({
    ...declared("flatten(arrays)", "The arrays in an array, end to end.", "array(array(1), array(2, 3))", "[1,2,3]"),
    parameters: ["array"],
    returns([{ type }]) {
      const { element } = type as ArrayType;
      if (element.kind === "array") return element;
      throw typeMismatch("flatten", `it requires an array of arrays, not ${quotedType(type)}`);
    },
    kernel: () => flattenKernel,
  }),
  simpleFunction({
    ...declared("array_repeat(value, count)", "An array of copies of the value.", "'a', 2", '["a","a"]'),
    parameters: ["any", INT],
    returns: ([{ type }]) => arrayType(type),
    kernel:
      () =>
      ([value, count], length) =>
        pickLists(value, length, count.validity, (row, out) => out.add(row, intsOf(count)[row], 0)),
  }),
  simpleFunction({
    ...declared("array_compact(array)", "The elements that are not NULL.", "array(1, NULL)", "[1]"),
    parameters: ["array"],
    returns: firstType,
    kernel: () => (args) => {
      const lists = listOf(args[0]);
      return filterLists(lists, lists.validity, (item) => isValid(lists.items, item));
    },
  }),
  {
    ...declared(
      "sequence(start, stop[, step])",
      "The integers, or without a step the dates, from `start` to `stop`.",
      "1, 7, 3",
      "[1,4,7]",
    ),
    resolve(written, context) {
      const args = expectCommonType("sequence", written, context, commonTypeWithoutStrings);
      if (!isIntegral(args[0].type) && (args[0].type.kind !== "date" || args.length > 2))
        throw typeMismatch("sequence", `it takes integers, or two dates, not ${quotedType(args[0].type)}`);
      return call("sequence", args, arrayType(args[0].type));
    },
    kernel: (resolved) =>
      perValue(resolved, (...bounds: (number | bigint)[]) =>
        sequence(...(bounds.map(BigInt) as [bigint, bigint])).map((value) => wrapInteger(value, elementOf(resolved))),
      ),
  },
];
