import { QueryError } from "../../errors.js";
import type { Context } from "../../plan/context.js";
import { type Call, call, type Expr } from "../../plan/expr.js";
import { arrayType, INT, isIntegral, type MapType, mapType, type StructType, structType } from "../../types.js";
import {
  bothValid,
  expectKind,
  isValid,
  listVector,
  structVector,
  type Vector,
  withValidity,
} from "../../vector/vector.js";
import { declared, expectConstant, expectOrderable, expectType, simpleFunction } from "../arguments.js";
import { castTo } from "../cast/resolve.js";
import { commonTypeWithoutStrings, implicitType, tightestType } from "../coercion.js";
import type { Kernel, ScalarFunction } from "../function.js";
import { allValid, intsOf, writeInts } from "../kernels.js";
import { quotedType, typeMismatch } from "../mismatch.js";
import { type Rules, refuse, rulesOf, sessionRules } from "../numbers.js";
import { elementOf, finder, listOf, pickItems } from "./lists.js";

function resolveSubscript([base, key]: readonly Expr[], context: Context): Expr {
  const { type } = base;
  if (type.kind === "void") return base;
  if (type.kind === "map") {
    const keyType = implicitType(key.type, type.key, context) ?? key.type;
    return resolveLookup("[]", base, castTo(key, keyType, context), context);
  }
  const struct = structIn(base, key);
  if (struct !== undefined) {
    const index = fieldIndex(struct, key);
    const field = struct.fields[index].type;
    return call("struct_field", [base], type.kind === "array" ? arrayType(field) : field, { index });
  }
  if (type.kind === "array") return resolveIndex("[]", base, key, sessionRules(context), context);
  throw new QueryError(
    "INVALID_EXTRACT_BASE_FIELD_TYPE",
    `Only a STRUCT, an ARRAY or a MAP has parts to extract, but the value has the type ${quotedType(type)}.`,
  );
}

/** The struct that `key` names a field of: `base` itself, or its element. */
function structIn({ type }: Expr, key: Expr): StructType | undefined {
  if (type.kind === "struct") return type;
  const isName = key.kind === "literal" && key.type.kind === "string";
  return isName && type.kind === "array" && type.element.kind === "struct" ? type.element : undefined;
}

function fieldIndex({ fields }: StructType, key: Expr): number {
  if (key.kind !== "literal" || typeof key.value !== "string") {
    throw new QueryError("INVALID_EXTRACT_FIELD_TYPE", "The name of a field must be a constant string.");
  }
  const wanted = key.value.toLowerCase();
  const names = fields.map((field) => field.name.toLowerCase());
  const index = names.indexOf(wanted);
  if (index < 0) {
    const known = fields.map((field) => `\`${field.name}\``).join(", ");
    throw new QueryError("FIELD_NOT_FOUND", `No such struct field \`${key.value}\` in ${known}.`);
  }
  if (names.lastIndexOf(wanted) === index) return index;
  throw new QueryError("AMBIGUOUS_REFERENCE_TO_FIELDS", `The struct has more than one field \`${key.value}\`.`);
}

/** One field of structs, or of the structs in lists. */
export function fieldOf(vector: Vector, index: number): Vector {
  if (vector.kind === "list") return listVector(vector.offsets, fieldOf(vector.items, index), vector.validity);
  const field = expectKind(vector, "struct").fields[index];
  return withValidity(field, bothValid(field.validity, vector.validity));
}

function resolveIndex(name: string, array: Expr, index: Expr, rules: Rules, context: Context): Expr {
  const whole = expectType(name, [array, index], 1, "integral", context);
  return call("get", [array, castTo(whole, INT, { ...context, ansi: false })], elementOf(array), { rules });
}

/** `toIndex` turns a row's second argument into an index from 0. `code` is the error for one out of bounds. */
function indexKernel(resolved: Call, code: string, toIndex: (written: number, size: number) => number): Kernel {
  const rules = rulesOf(resolved);
  return (args, length) => {
    const { offsets, items } = expectKind(args[0], "list");
    const written = intsOf(args[1]);
    const places = writeInts(length, allValid(args), (row) => {
      const size = offsets[row + 1] - offsets[row];
      const index = toIndex(written[row], size);
      if (index >= 0 && index < size) return offsets[row] + index;
      return refuse(rules, code, () => `The index ${written[row]} is out of bounds. The array has ${size} elements.`);
    });
    return pickItems(resolved.type, items, places);
  };
}

/** The index from 0 of a position that counts from 1, or from the end if it is negative. */
function fromOne(position: number, size: number): number {
  if (position !== 0) return position > 0 ? position - 1 : size + position;
  throw new QueryError("INVALID_INDEX_OF_ZERO", "The index 0 is invalid: the first element has the index 1.");
}

/** Casts the keys of a map and `key` to one type. */
export function expectKey(name: string, map: Expr, key: Expr, context: Context): [map: Expr, key: Expr] {
  const type = map.type as MapType;
  const types = [type.key, key.type];
  const common = tightestType(types, context) ?? commonTypeWithoutStrings(types, context);
  if (common === undefined) {
    throw typeMismatch(name, `the map's keys have the type ${quotedType(type.key)}, not ${quotedType(key.type)}`);
  }
  expectOrderable(name, common);
  return [castTo(map, mapType(common, type.value), { ...context, ansi: true }), castTo(key, common, context)];
}

function resolveLookup(name: string, map: Expr, key: Expr, context: Context): Expr {
  return call("map_value", expectKey(name, map, key, context), (map.type as MapType).value);
}

function resolveElementAt(name: string, args: readonly Expr[], rules: Rules, context: Context): Expr {
  const [base, key] = args;
  if (base.type.kind === "map" && tightestType([base.type.key, key.type], context)) {
    return resolveLookup(name, base, key, context);
  }
  if (base.type.kind === "array" && isIntegral(key.type) && key.type.kind !== "bigint") {
    return call("element_at", [base, castTo(key, INT, context)], elementOf(base), { rules });
  }
  const types = `${quotedType(base.type)} and ${quotedType(key.type)}`;
  throw typeMismatch(name, `it takes an array and an "INT", or a map and one of its keys, not ${types}`);
}

function sizeKernel({ options }: Call): Kernel {
  return ([vector], length) => {
    const { offsets } = expectKind(vector, "list");
    return writeInts(length, options.legacy ? null : vector.validity, (row) =>
      isValid(vector, row) ? offsets[row + 1] - offsets[row] : -1,
    );
  };
}

function resolveNamedStruct(args: readonly Expr[]): Expr {
  if (args.length % 2 === 1) throw oddArguments("named_struct");
  const values = args.filter((_, index) => index % 2 === 1);
  const fields = values.map(({ type }, index) => {
    const name = expectConstant("named_struct", args[2 * index], "name of a field");
    if (typeof name !== "string") throw typeMismatch("named_struct", "the name of a field must be a string");
    return { name, type };
  });
  return call("struct", values, structType(fields));
}

export function oddArguments(name: string): QueryError {
  return new QueryError("WRONG_NUM_ARGS", `\`${name}\` requires an even number of parameters.`);
}

export const ACCESS_FUNCTIONS: readonly ScalarFunction[] = [
  {
    name: "subscript",
    arity: [2, 2],
    doc: {
      signature: "array[index], map[key], struct.field",
      summary: "An element, counted from 0; a key's value; or a field, also of each struct in an array.",
      example: ["SELECT array(7, 8)[1]", "8"],
    },
    resolve: resolveSubscript,
    display: (_name, [base, key], written) => (structIn(written[0], written[1]) ? `${base}.${key}` : `${base}[${key}]`),
  },
  {
    name: "struct_field",
    isInternal: true,
    arity: [2, 2],
    resolve: resolveSubscript,
    kernel:
      ({ options }) =>
      ([vector]) =>
        fieldOf(vector, options.index as number),
    isHarmless: () => true,
  },
  {
    name: "map_value",
    isInternal: true,
    arity: [2, 2],
    resolve: resolveSubscript,
    kernel: (resolved) => (args, length) => {
      const maps = listOf(args[0]);
      const [keys, values] = expectKind(maps.items, "struct").fields;
      return pickItems(resolved.type, values, writeInts(length, allValid(args), finder(maps, keys, args[1])));
    },
  },
  {
    ...declared(
      "get(array, index)",
      "The element at an index from 0, or NULL out of bounds.",
      "array(7, 8), 2",
      "null",
    ),
    resolve(args, context) {
      const array = expectType("get", args, 0, "array", context);
      return resolveIndex("get", array, expectType("get", args, 1, INT, context), "try", context);
    },
    kernel: (resolved) => indexKernel(resolved, "INVALID_ARRAY_INDEX", (index) => index),
  },
  {
    ...declared(
      "element_at(collection, key)",
      "A map's value, or an array's element counted from 1. A negative index counts from the end.",
      "array(7, 8), -1",
      "8",
    ),
    resolve: (args, context) => resolveElementAt("element_at", args, sessionRules(context), context),
    kernel: (resolved) => indexKernel(resolved, "INVALID_ARRAY_INDEX_IN_ELEMENT_AT", fromOne),
  },
  {
    ...declared(
      "try_element_at(collection, key)",
      "As `element_at`, but always NULL out of bounds.",
      "array(7), 2",
      "null",
    ),
    resolve: (args, context) => resolveElementAt("try_element_at", args, "try", context),
  },
  simpleFunction({
    ...declared(
      "size(collection)",
      "The number of elements or entries. Of NULL it is -1, or NULL with ANSI on.",
      "array(7, 8)",
      "2",
    ),
    aliases: ["cardinality"],
    parameters: [["array", "map"]],
    returns: INT,
    options: ({ ansi, settings }) => ({
      legacy: !ansi && settings.get("spark.sql.legacy.sizeOfNull")?.toLowerCase() !== "false",
    }),
    kernel: sizeKernel,
  }),
  {
    ...declared("array_size(array)", "The number of elements; NULL of NULL.", "array(7, 8)", "2"),
    resolve: (args, context) =>
      call("size", [expectType("array_size", args, 0, "array", context)], INT, { legacy: false }),
  },
  {
    ...declared(
      "struct([value, ...])",
      "A struct. A field is named after its column or alias, or else col1, col2 and so on.",
      "1, 'a'",
      '{"col1":1,"col2":"a"}',
    ),
    resolve: (args) => call("struct", args, structType(args.map(({ type }, i) => ({ name: `col${i + 1}`, type })))),
    kernel: () => (fields, length) => structVector(length, fields),
    isHarmless: () => true,
  },
  {
    ...declared("named_struct([name, value, ...])", "A struct with the given fields.", "'a', 1", '{"a":1}'),
    resolve: resolveNamedStruct,
  },
];
