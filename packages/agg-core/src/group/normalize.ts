import { containsType, type DataType, isFloating } from "../types.js";
import { comparator } from "../vector/compare.js";
import { allRows, slice, take } from "../vector/take.js";
import { childTypes } from "../vector/values.js";
import { expectKind, float64Vector, type ListVector, listVector, structVector, type Vector } from "../vector/vector.js";

/** Gives keys that Spark groups together the same bits: one NaN, one zero, and a map's entries in key order. */
export function normalizeKey(type: DataType, vector: Vector): Vector {
  if (!containsType(type, (inner) => isFloating(inner) || inner.kind === "map")) return vector;
  if (vector.kind === "list") return normalizeLists(type, vector);
  if (vector.kind === "struct") {
    const fields = childTypes(type).map((field, index) => normalizeKey(field, vector.fields[index]));
    return structVector(vector.length, fields, vector.validity);
  }
  const source = expectKind(vector, "float64").values;
  const values = new Float64Array(source.length);
  for (let row = 0; row < values.length; row++) values[row] = Number.isNaN(source[row]) ? Number.NaN : source[row] + 0;
  return float64Vector(values, vector.validity);
}

function normalizeLists(type: DataType, lists: ListVector): ListVector {
  const first = lists.offsets[0];
  const offsets = lists.offsets.map((offset) => offset - first);
  const items = normalizeKey(childTypes(type)[0], slice(lists.items, first, lists.offsets[lists.length]));
  if (type.kind !== "map") return listVector(offsets, items, lists.validity);
  const [keys] = expectKind(items, "struct").fields;
  const byKey = comparator(keys, keys);
  const order = allRows(items.length);
  for (let row = 0; row < lists.length; row++) order.subarray(offsets[row], offsets[row + 1]).sort(byKey);
  return listVector(offsets, take(items, order), lists.validity);
}
