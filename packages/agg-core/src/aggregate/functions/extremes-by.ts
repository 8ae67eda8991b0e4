import type { Call } from "../../plan/expr.js";
import { expectOrderable } from "../../scalar/arguments.js";
import { arrayType, type DataType, INT } from "../../types.js";
import { expectKind, isValid, type StructVector, type Vector, withValidity } from "../../vector/vector.js";
import { validityOf } from "../accumulators/columns.js";
import { Leader, Leaders } from "../accumulators/leaders.js";
import { type Aggregate, documented, elementOf, type Family, layout, type State } from "../definition.js";

/** Spark's limit. */
const MOST_K = 100_000;

function kernel({ args }: Call): (states: StructVector) => Vector {
  const hasK = args[0].type.kind === "struct" && args[0].type.fields.length === 3;
  if (!hasK) return (states) => states.fields[0];
  return ({ length, fields }) => {
    const lists = expectKind(fields[0], "list");
    const present = Uint8Array.from({ length }, (_, row) => Number(lists.offsets[row] < lists.offsets[row + 1]));
    return withValidity(lists, validityOf(present, length));
  };
}

function extremeBy(end: "min" | "max"): Omit<Aggregate, "doc"> {
  const name = `${end}_by`;
  const sign = end === "max" ? 1 : -1;
  const [keyField, keysField] = [`${end}Key`, `${end}Keys`];
  const one: Family = {
    name,
    create: ({ fields: [value, key] }, _options, memory) => new Leader(memory, value.type, key.type, sign),
    check(stored) {
      const [values, keys] = [stored.field("value"), stored.field(keyField)];
      stored.checkRows("it has a `value` without a key", (row) => isValid(keys, row) || !isValid(values, row));
    },
  };
  const many: Family = {
    name: `${name}_k`,
    create: ({ fields: [values, keys] }, { k }) =>
      new Leaders(elementOf(values.type), elementOf(keys.type), sign, k as number | undefined),
    load(stored, type) {
      const fields = [stored.required("values"), stored.required(keysField), stored.field("k")];
      stored.checkItems(keysField);
      stored.checkPaired("values", keysField);
      stored.checkBound("k", "values", MOST_K);
      return stored.mergedAlone(many.create, type, fields);
    },
  };
  const stateOf = (value: DataType, key: DataType, hasK: boolean): State => {
    expectOrderable(name, key);
    if (!hasK) return { family: one, type: layout({ value, [keyField]: key }), result: value };
    const values = arrayType(value);
    return { family: many, type: layout({ values, [keysField]: arrayType(key), k: INT }), result: values };
  };
  return {
    name,
    arity: [2, 3],
    families: [one, many],
    start(args) {
      const inputs = args.all.slice(0, 2);
      const state = stateOf(inputs[0].type, inputs[1].type, args.has(2));
      if (!args.has(2)) return { state, inputs };
      return { state: { ...state, options: { k: args.positive(args.typed(2, INT), "count k", MOST_K) } }, inputs };
    },
    recognize: (field) =>
      field("values").kind === "array"
        ? stateOf(elementOf(field("values")), elementOf(field(keysField)), true)
        : stateOf(field("value"), field(keyField), false),
    kernel,
  };
}

export const PICKS_BY: readonly Aggregate[] = [
  {
    ...extremeBy("min"),
    doc: documented(
      "min_by(x, y[, k])",
      "The x of the least y; the later row wins a tie. With k, an array of the x of the k least.",
      ["min_by(x, y, 2)", "pairs", "[1,2]"],
    ),
  },
  {
    ...extremeBy("max"),
    doc: documented(
      "max_by(x, y[, k])",
      "The x of the greatest y; the later row wins a tie. With k, an array of the x of the k greatest.",
      ["max_by(x, y)", "words", '"c"'],
    ),
  },
];
