import { UTC } from "../../datetime/zone.js";
import { QueryError } from "../../errors.js";
import { normalizeKey } from "../../group/normalize.js";
import type { Context } from "../../plan/context.js";
import { type Call, call, type Expr, literal } from "../../plan/expr.js";
import { arrayType, BOOLEAN, type DataType, itemType, type MapType, mapType, STRING, VOID } from "../../types.js";
import { take } from "../../vector/take.js";
import { valueAt } from "../../vector/values.js";
import { expectKind, isValid, type ListVector, listVector, structVector, type Vector } from "../../vector/vector.js";
import {
  callText,
  declared,
  expectCommonType,
  expectOrderable,
  expectType,
  expectTypes,
  simpleFunction,
} from "../arguments.js";
import { formatValue } from "../cast/format.js";
import type { Kernel, ScalarFunction } from "../function.js";
import { allValid, perValue, writeInts } from "../kernels.js";
import { quotedType, typeMismatch } from "../mismatch.js";
import { split } from "../regexp/functions.js";
import { expectKey, fieldOf, oddArguments } from "./access.js";
import { elementOf, equalItems, filterLists, finder, hasNull, joinLists, listOf, zipColumns } from "./lists.js";

/** A call that builds maps, and so has to know what a repeated key means. */
function mapCall(name: string, args: readonly Expr[], key: DataType, value: DataType, context: Context): Call {
  expectOrderable(name, key);
  const lastWins = context.settings.get("spark.sql.mapKeyDedupPolicy")?.toUpperCase() === "LAST_WIN";
  return call(name, args, mapType(key, value), { lastWins });
}

/** Makes maps of the lists of entries that `entriesOf` gives, whose keys may still be NULL or repeated. */
function mapKernel(resolved: Call, entriesOf: Kernel): Kernel {
  const type = resolved.type as MapType;
  return (args, length) => {
    const lists = listOf(entriesOf(args, length));
    const [written, values] = expectKind(lists.items, "struct").fields;
    const keys = normalizeKey(type.key, written);
    const { first, last } = equalItems(lists, keys);
    const entries = structVector(keys.length, [keys, take(values, last)]);
    return filterLists(listVector(lists.offsets, entries), lists.validity, (item) => {
      if (!isValid(keys, item)) throw new QueryError("NULL_MAP_KEY", "Cannot use NULL as a map key.");
      if (first[item] === item || resolved.options.lastWins) return first[item] === item;
      const key = formatValue(type.key, valueAt(type.key, keys, item), UTC, true);
      throw new QueryError(
        "DUPLICATED_MAP_KEY",
        `The map key ${key} is repeated. Set "spark.sql.mapKeyDedupPolicy" to "LAST_WIN" to keep its last value.`,
      );
    });
  };
}

/** Pairs the items of two lists of equal lengths. */
function pairUp(keys: ListVector, values: ListVector): ListVector {
  return listVector(keys.offsets, structVector(keys.items.length, [keys.items, values.items]), keys.validity);
}

function alternate<T>(items: readonly T[], parity: number): T[] {
  return items.filter((_, index) => index % 2 === parity);
}

function resolveMap(written: readonly Expr[], context: Context): Expr {
  if (written.length % 2 === 1) throw oddArguments("map");
  const [keys, values] = [0, 1].map((parity) => expectCommonType("map", alternate(written, parity), context));
  const args = keys.flatMap((key, index) => [key, values[index]]);
  return mapCall("map", args, keys[0]?.type ?? VOID, values[0]?.type ?? VOID, context);
}

function entriesFromArrays(args: readonly Vector[]): ListVector {
  const validity = allValid(args);
  const [keys, values] = args.map((arg) => filterLists(listOf(arg), validity, () => true));
  if (keys.offsets.every((offset, row) => offset === values.offsets[row])) return pairUp(keys, values);
  throw new QueryError("MAP_KEY_VALUE_DIFF_SIZES", "The arrays of a map's keys and values must have the same length.");
}

function splitPairs(text: string, between: string, within: string): string[][] {
  return split(text, between, -1).map((pair) => split(pair, within, 2));
}

function mapPart(name: string, summary: string, json: string, index: number): ScalarFunction {
  return simpleFunction({
    ...declared(`${name}(map)`, summary, "map('a', 1)", json),
    parameters: ["map"],
    returns: ([{ type }]) => arrayType((type as MapType)[index === 0 ? "key" : "value"]),
    kernel: () => (args) => fieldOf(args[0], index),
  });
}

export const MAP_FUNCTIONS: readonly ScalarFunction[] = [
  {
    ...declared("map([key, value, ...])", "A map. No key may be NULL or repeated.", "'a', 1", '[["a",1]]'),
    resolve: resolveMap,
    kernel(resolved) {
      const { key, value } = resolved.type as MapType;
      return mapKernel(resolved, (args, length) =>
        pairUp(zipColumns(key, alternate(args, 0), length), zipColumns(value, alternate(args, 1), length)),
      );
    },
  },
  {
    ...declared("map_from_arrays(keys, values)", "A map from two arrays.", "array('a'), array(1)", '[["a",1]]'),
    resolve(written, context) {
      const args = expectTypes("map_from_arrays", written, ["array"], context);
      return mapCall("map_from_arrays", args, elementOf(args[0]), elementOf(args[1]), context);
    },
    kernel: (resolved) => mapKernel(resolved, entriesFromArrays),
  },
  {
    ...declared(
      "map_from_entries(entries)",
      "A map from an array of structs with a key and a value.",
      "array(struct('a', 1))",
      '[["a",1]]',
    ),
    resolve(args, context) {
      const entry = elementOf(expectType("map_from_entries", args, 0, "array", context));
      if (entry.kind !== "struct" || entry.fields.length !== 2) {
        throw typeMismatch("map_from_entries", `an entry must be a struct of two fields, not ${quotedType(entry)}`);
      }
      return mapCall("map_from_entries", args, entry.fields[0].type, entry.fields[1].type, context);
    },
    kernel: (resolved) =>
      mapKernel(resolved, ([vector], length) => {
        const lists = listOf(vector);
        const { validity } = writeInts(length, lists.validity, (row) => (hasNull(lists, row) ? null : 0));
        return listVector(lists.offsets, lists.items, validity);
      }),
  },
  {
    ...declared(
      "map_concat([map, ...])",
      "The entries of all the maps.",
      "map('a', 1), map('b', 2)",
      '[["a",1],["b",2]]',
    ),
    resolve(written, context) {
      const args = expectCommonType("map_concat", expectTypes("map_concat", written, ["map"], context), context);
      const { key, value } = (args[0]?.type as MapType | undefined) ?? mapType(STRING, STRING);
      return mapCall("map_concat", args, key, value, context);
    },
    kernel: (resolved) => mapKernel(resolved, (args, length) => joinLists(resolved.type, args, length)),
  },
  {
    ...declared(
      "str_to_map(text[, between_pairs, within_pair])",
      "A map from text such as `a:1,b:2`. The separators are regular expressions.",
      "'a:1,b'",
      '[["a","1"],["b",null]]',
    ),
    resolve([text, between = literal(",", STRING), within = literal(":", STRING)], context) {
      const args = expectTypes("str_to_map", [text, between, within], [STRING], context);
      return mapCall("str_to_map", args, STRING, STRING, context);
    },
    kernel: (resolved) => mapKernel(resolved, perValue(resolved, splitPairs)),
    display: (name, [text, between = ",", within = ":"]) => callText(name, [text, between, within]),
  },
  mapPart("map_keys", "The keys, as an array.", '["a"]', 0),
  mapPart("map_values", "The values, as an array.", "[1]", 1),
  simpleFunction({
    ...declared("map_entries(map)", "The entries, as an array of structs.", "map('a', 1)", '[{"key":"a","value":1}]'),
    parameters: ["map"],
    returns: ([{ type }]) => arrayType(itemType(type as MapType)),
    kernel: () => (args) => args[0],
  }),
  {
    ...declared("map_contains_key(map, key)", "Whether the map has the key.", "map('a', 1), 'b'", "false"),
    resolve(args, context) {
      const map = expectType("map_contains_key", args, 0, "map", context);
      if (args[1].type.kind === "void") throw typeMismatch("map_contains_key", "the key cannot be an untyped NULL");
      return call("map_contains_key", expectKey("map_contains_key", map, args[1], context), BOOLEAN);
    },
    kernel: () => (args, length) => {
      const maps = listOf(args[0]);
      const find = finder(maps, fieldOf(maps.items, 0), args[1]);
      return writeInts(length, allValid(args), (row) => Number(find(row) !== null));
    },
  },
];
