import { type SortColumn, sortComparator } from "../../operators/sort.js";
import { type Call, fingerprint, type SortKey } from "../../plan/expr.js";
import { expectConstant, expectOrderable } from "../../scalar/arguments.js";
import { writeBytes } from "../../scalar/kernels.js";
import { arrayType, BINARY, type DataType, type Field, STRING, structType } from "../../types.js";
import { plainBytes } from "../../vector/take.js";
import { childTypes } from "../../vector/values.js";
import { expectKind, type StructVector, structVector, type Vector } from "../../vector/vector.js";
import { validityOf } from "../accumulators/columns.js";
import { flatLists, keepRows, ListLog, sortLists } from "../accumulators/lists.js";
import { type Arguments, invalidOrdering } from "../arguments.js";
import type { Accumulator, Groups } from "../contract.js";
import { type Aggregate, displayCall, documented, elementOf, type Family, layout, type State } from "../definition.js";
import { invalidState } from "../stored.js";

/** Two values of these types can be equal with different texts, or the other way round. */
const AMBIGUOUS_AS_TEXT = ["float", "double", "timestamp"];

// The state is an array of parts: a text, and its sort keys. A key's field name records its direction.

type Direction = Pick<SortKey, "descending" | "nullsFirst">;

function keyName({ descending, nullsFirst }: Direction, index: number): string {
  return `key${index + 1}${descending ? "Desc" : "Asc"}Nulls${nullsFirst ? "First" : "Last"}`;
}

function directionOf({ name }: Field): Direction {
  return { descending: /desc/i.test(name), nullsFirst: /first/i.test(name) };
}

function partFields(parts: DataType): readonly Field[] {
  const part = elementOf(parts);
  return part.kind === "struct" ? part.fields : [];
}

class Parts implements Accumulator {
  constructor(private readonly log: ListLog) {}

  get bytes(): number {
    return this.log.bytes;
  }

  update(groups: Groups, args: readonly Vector[]): void {
    this.log.add(...keepRows(groups, structVector(groups.ids.length, args), args[0].validity));
  }

  merge(groups: Groups, { fields }: StructVector): void {
    this.log.addLists(groups, fields[0]);
  }

  states(count: number): StructVector {
    return structVector(count, [this.log.lists(count)]);
  }
}

const family: Family = {
  name: "listagg",
  create: ({ fields }) => new Parts(new ListLog(elementOf(fields[0].type))),
  check(stored) {
    stored.checkItems("parts");
    const [texts] = expectKind(flatLists(stored.required("parts")).items, "struct").fields;
    if (texts.validity?.includes(0)) throw invalidState("a `text` is NULL");
  },
};

function stateOf(text: DataType, keys: readonly (Direction & { type: DataType })[]): State {
  for (const key of keys) expectOrderable("listagg", key.type);
  const result = text.kind === "binary" ? BINARY : STRING;
  const fields = [{ name: "text", type: result }, ...keys.map((key, i) => ({ name: keyName(key, i), type: key.type }))];
  return { family, type: layout({ parts: arrayType(structType(fields)) }), result };
}

function start(args: Arguments): ReturnType<Aggregate["start"]> {
  const { request } = args;
  const text = args.typed(0, [STRING, BINARY]);
  const keys = request.withinGroup;
  const written = fingerprint(args.all[0]);
  if (request.distinct && keys.some(({ expr }) => fingerprint(expr) !== written)) {
    throw invalidOrdering(request, "with DISTINCT, it can only be ordered by its own argument");
  }
  if (request.distinct && keys.some(({ expr }) => AMBIGUOUS_AS_TEXT.includes(expr.type.kind))) {
    throw invalidOrdering(request, "with DISTINCT, it cannot be ordered by a FLOAT, a DOUBLE or a TIMESTAMP");
  }
  const state = stateOf(
    text.type,
    keys.map((key) => ({ ...key, type: key.expr.type })),
  );
  return { state, inputs: [text, ...keys.map((key) => key.expr)] };
}

/** In base64. */
function separatorOf({ result }: State, args: Arguments): string {
  if (!args.has(1) || args.all[1].type.kind === "void") return "";
  const separator = args.typed(1, [STRING, BINARY]);
  if (separator.type.kind !== result.kind) throw args.mismatch("the values and the separator must have the same type");
  return Buffer.from((expectConstant("listagg", separator, "separator") ?? "") as string).toString("base64");
}

function kernel({ args, options }: Call): (states: StructVector) => Vector {
  const separator = Buffer.from(String(options.separator), "base64");
  const [, ...keyFields] = partFields(childTypes(args[0].type)[0]);
  return ({ length, fields }) => {
    let lists = flatLists(fields[0]);
    if (keyFields.length > 0) {
      const [, ...vectors] = expectKind(lists.items, "struct").fields;
      const keys: SortColumn[] = vectors.map((vector, index) => ({ vector, ...directionOf(keyFields[index]) }));
      lists = sortLists(lists, sortComparator(keys, keys));
    }
    const { offsets } = lists;
    const texts = plainBytes(expectKind(lists.items, "struct").fields[0]);
    const present = Uint8Array.from({ length }, (_, row) => Number(offsets[row] < offsets[row + 1]));
    return writeBytes(length, validityOf(present, length), (row, out) => {
      for (let item = offsets[row]; item < offsets[row + 1]; item++) {
        if (item > offsets[row]) out.bytes(separator);
        out.bytes(texts.data, texts.offsets[item], texts.offsets[item + 1]);
      }
    });
  };
}

export const LISTAGG: Aggregate = {
  name: "listagg",
  aliases: ["string_agg"],
  arity: [1, 2],
  parameters: [0, 1],
  doc: documented(
    "listagg(x[, separator]) [WITHIN GROUP (ORDER BY ...)]",
    "The values joined into one STRING or BINARY, by default in table order.",
    ["listagg(x, '-') WITHIN GROUP (ORDER BY y)", "words", '"a-b-c"'],
  ),
  families: [family],
  withinGroup: (request) => request.args,
  start,
  recognize(field) {
    const [text, ...keys] = partFields(field("parts"));
    return stateOf(
      text?.type ?? STRING,
      keys.map((key) => ({ ...directionOf(key), type: key.type })),
    );
  },
  finish: (state, args) => ({ options: { separator: separatorOf(state, args) } }),
  kernel,
  display(call) {
    const argNames = [...call.argNames, "NULL"].slice(0, 2);
    if (call.withinGroup.length === 0) return displayCall({ ...call, argNames });
    const keys = call.withinGroup.map(
      ({ descending, nullsFirst }, i) =>
        `${call.orderNames[i]} ${descending ? "DESC" : "ASC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`,
    );
    return `${displayCall({ ...call, name: "listagg", argNames })} WITHIN GROUP (ORDER BY ${keys.join(", ")})`;
  },
};
