import {
  call,
  column,
  compileExpr,
  type DataType,
  expectKind,
  indexOfName,
  isIntegral,
  itemType,
  repeated,
  sameType,
  type Vector,
  widerType,
} from "@tributary/agg-core";

export type Conversion = (vector: Vector) => Vector;

/** A cast that fails rather than give NULL. */
export function strictCast(from: DataType, to: DataType, timeZone: string): Conversion {
  if (sameType(from, to)) return (vector) => vector;
  const cast = compileExpr(call("cast", [column(0, from)], to, { rules: "ansi", timeZone }));
  return (vector) => cast({ length: vector.length, columns: [vector] });
}

/** From a file's type to the table's, or `undefined` if values could be lost. Struct fields go by name. */
export function widening(from: DataType, to: DataType, timeZone: string): Conversion | undefined {
  if (sameType(from, to) || (from.kind === "binary" && to.kind === "string")) return (vector) => vector;
  if (from.kind === "void") return (vector) => repeated(to, null, vector.length);
  if ((from.kind === "array" && to.kind === "array") || (from.kind === "map" && to.kind === "map")) {
    const widenItems = widening(itemType(from), itemType(to), timeZone);
    return (
      widenItems &&
      ((vector) => ({ ...expectKind(vector, "list"), items: widenItems(expectKind(vector, "list").items) }))
    );
  }
  if (from.kind === "struct" && to.kind === "struct") {
    const fields = to.fields.map(({ name, type }): Conversion | undefined => {
      const index = indexOfName(from.fields, name);
      if (index < 0) return (struct) => repeated(type, null, struct.length);
      const widenField = widening(from.fields[index].type, type, timeZone);
      return widenField && ((struct) => widenField(expectKind(struct, "struct").fields[index]));
    });
    if (!fields.every((field) => field !== undefined)) return undefined;
    return (vector) => ({ ...expectKind(vector, "struct"), fields: fields.map((field) => field(vector)) });
  }
  // A user's schema may name a narrower integer: the cast checks each value.
  const fits = (isIntegral(from) && isIntegral(to)) || sameType(widerType(from, to) ?? from, to);
  return fits ? strictCast(from, to, timeZone) : undefined;
}
