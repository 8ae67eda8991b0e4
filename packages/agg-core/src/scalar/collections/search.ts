import { normalizeKey } from "../../group/normalize.js";
import type { Context } from "../../plan/context.js";
import type { Declaration } from "../../plan/declaration.js";
import { type Call, call, type Expr } from "../../plan/expr.js";
import { arrayType, BIGINT, BOOLEAN, type DataType, INT } from "../../types.js";
import { comparator } from "../../vector/compare.js";
import { isValid, type ListVector, listVector, type Vector } from "../../vector/vector.js";
import { declared, expectCommonType, expectOrderable, expectType, expectTypes } from "../arguments.js";
import { castTo } from "../cast/resolve.js";
import { commonTypeWithoutStrings, tightestType } from "../coercion.js";
import type { Kernel, ScalarFunction } from "../function.js";
import { allValid, writeInts } from "../kernels.js";
import { quotedType, typeMismatch } from "../mismatch.js";
import { expectOrderableArray } from "./arrays.js";
import { elementOf, equalItems, filterLists, finder, hasNull, joinLists, listOf, zipColumns } from "./lists.js";

/** An array and a value, cast so that the value has the elements' type. */
function expectElement(name: string, args: readonly Expr[], context: Context, findType = tightestType): Expr[] {
  const [array, value] = args;
  const type = findType([elementOf(expectType(name, args, 0, "array", context)), value.type], context);
  if (type !== undefined) return [castTo(array, arrayType(type), context), castTo(value, type, context)];
  throw typeMismatch(name, `a value of ${quotedType(value.type)} cannot be an element of ${quotedType(array.type)}`);
}

function expectSought(name: string, args: readonly Expr[], context: Context, findType = tightestType): Expr[] {
  expectOrderableArray(name, args, context);
  if (name === "array_remove" || args[1].type.kind !== "void") return expectElement(name, args, context, findType);
  throw typeMismatch(name, "the value cannot be an untyped NULL");
}

/** `answer` gets the place of the first element that equals the second argument. */
function searchKernel(answer: (place: number | null, lists: ListVector, row: number) => number | null): Kernel {
  return (args, length) => {
    const lists = listOf(args[0]);
    const find = finder(lists, lists.items, args[1]);
    return writeInts(length, allValid(args), (row) => answer(find(row), lists, row));
  };
}

function extender(name: string, place: "start" | "end", json: string): ScalarFunction {
  return {
    ...declared(`${name}(array, value)`, `The array with the value at its ${place}.`, "array(1), 2", json),
    resolve(written, context) {
      const args = expectElement(name, written, context);
      return call(name, args, args[0].type);
    },
    kernel:
      (resolved) =>
      ([array, value], length) => {
        const single = zipColumns(elementOf(resolved), [value], length);
        return joinLists(resolved.type, place === "end" ? [array, single] : [single, array], length);
      },
  };
}

/** One or two arrays end to end, and what is known of each item. */
interface Joined {
  readonly lists: ListVector;
  isFirstOfItsValue(item: number): boolean;
  /** Whether the item belongs to the first array. */
  isLeft(item: number, row: number): boolean;
  /** Whether the second array has the item's value. */
  isAlsoRight(item: number, row: number): boolean;
}

function join(resolved: Call, args: readonly Vector[], length: number): Joined {
  const { type } = resolved.args[0];
  const { offsets, items, validity } = joinLists(type, args, length);
  const lists = listVector(offsets, normalizeKey(elementOf(resolved.args[0]), items), validity);
  const left = listOf(args[0]).offsets;
  const { first, last } = equalItems(lists);
  const isLeft = (item: number, row: number): boolean => item - offsets[row] < left[row + 1] - left[row];
  return {
    lists,
    isFirstOfItsValue: (item) => first[item] === item,
    isLeft,
    isAlsoRight: (item, row) => !isLeft(last[item], row),
  };
}

function resolveSets(name: string, written: readonly Expr[], context: Context, returns?: DataType): Expr {
  const args = expectCommonType(name, expectTypes(name, written, ["array"], context), context, tightestType);
  expectOrderable(name, args[0].type);
  return call(name, args, returns ?? args[0].type);
}

function setFunction(
  declaration: Declaration,
  keep: (joined: Joined, item: number, row: number) => boolean = () => true,
): ScalarFunction {
  return {
    ...declaration,
    resolve: (args, context) => resolveSets(declaration.name, args, context),
    kernel: (resolved) => (args, length) => {
      const joined = join(resolved, args, length);
      const { lists, isFirstOfItsValue } = joined;
      return filterLists(lists, lists.validity, (item, row) => isFirstOfItsValue(item) && keep(joined, item, row));
    },
  };
}

function overlapKernel(resolved: Call): Kernel {
  return (args, length) => {
    const { lists, isLeft, isAlsoRight } = join(resolved, args, length);
    const { offsets, items } = lists;
    return writeInts(length, lists.validity, (row) => {
      let item = offsets[row];
      for (; isLeft(item, row); item++) if (isValid(items, item) && isAlsoRight(item, row)) return 1;
      const isEitherEmpty = item === offsets[row] || item === offsets[row + 1];
      return !isEitherEmpty && hasNull(lists, row) ? null : 0;
    });
  };
}

const TWO_ARRAYS = "array(1, 2, 2), array(2, 3)";

export const ARRAY_SEARCH_FUNCTIONS: readonly ScalarFunction[] = [
  {
    ...declared(
      "array_contains(array, value)",
      "Whether an element equals the value. Without a match it is NULL if an element is.",
      "array(1, 2), 2",
      "true",
    ),
    resolve: (args, context) =>
      call("array_contains", expectSought("array_contains", args, context, commonTypeWithoutStrings), BOOLEAN),
    kernel: () => searchKernel((place, lists, row) => (place !== null ? 1 : hasNull(lists, row) ? null : 0)),
  },
  {
    ...declared(
      "array_position(array, value)",
      "Where the value first is, counted from 1, or 0.",
      "array(7, 8), 8",
      "2",
    ),
    resolve: (args, context) =>
      castTo(call("array_position", expectSought("array_position", args, context), INT), BIGINT, context),
    kernel: () => searchKernel((place, { offsets }, row) => (place === null ? 0 : place - offsets[row] + 1)),
  },
  {
    ...declared("array_remove(array, value)", "The elements that do not equal the value.", "array(1, 2, 1), 1", "[2]"),
    resolve(written, context) {
      const args = expectSought("array_remove", written, context);
      return call("array_remove", args, args[0].type);
    },
    kernel: () => (args) => {
      const lists = listOf(args[0]);
      const compare = comparator(lists.items, args[1]);
      return filterLists(lists, allValid(args), (item, row) => compare(item, row) !== 0);
    },
  },
  extender("array_append", "end", "[1,2]"),
  extender("array_prepend", "start", "[2,1]"),
  setFunction(declared("array_distinct(array)", "The elements without repeats.", "array(2, 1, 2)", "[2,1]")),
  setFunction(declared("array_union(a, b)", "The elements of either array, without repeats.", TWO_ARRAYS, "[1,2,3]")),
  setFunction(
    declared("array_intersect(a, b)", "The elements of `a` that `b` has too, without repeats.", TWO_ARRAYS, "[2]"),
    ({ isLeft, isAlsoRight }, item, row) => isLeft(item, row) && isAlsoRight(item, row),
  ),
  setFunction(
    declared("array_except(a, b)", "The elements of `a` that `b` lacks, without repeats.", TWO_ARRAYS, "[1]"),
    ({ isAlsoRight }, item, row) => !isAlsoRight(item, row),
  ),
  {
    ...declared(
      "arrays_overlap(a, b)",
      "Whether the arrays share an element. If not, it is NULL where a NULL element might be shared.",
      TWO_ARRAYS,
      "true",
    ),
    resolve: (args, context) => resolveSets("arrays_overlap", args, context, BOOLEAN),
    kernel: overlapKernel,
  },
];
