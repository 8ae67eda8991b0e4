import { BOOLEAN, type DataType } from "../../types.js";
import { flaggedRows } from "../../vector/flags.js";
import { grown } from "../../vector/grow.js";
import { allRows } from "../../vector/take.js";
import {
  expectKind,
  int32Vector,
  isValid,
  type StructVector,
  structVector,
  type Validity,
  type Vector,
} from "../../vector/vector.js";
import { createSlots, type Slots } from "../accumulators/slots.js";
import type { Accumulator, Groups } from "../contract.js";
import { type Aggregate, displayCall, documented, type Family, firstField, layout, type State } from "../definition.js";

type End = "first" | "last";

/** The state is the value, and whether there is one: a NULL may be a value. */
class EndValue implements Accumulator {
  private isSet = new Uint8Array(0);

  constructor(
    private readonly end: End,
    private readonly slots: Slots,
    private readonly ignoresNulls: boolean,
  ) {}

  get bytes(): number {
    return this.slots.bytes + this.isSet.length;
  }

  update(groups: Groups, [values]: readonly Vector[]): void {
    this.offer(groups, values, this.ignoresNulls ? values.validity : null);
  }

  merge(groups: Groups, { fields: [values, isSet] }: StructVector): void {
    this.offer(groups, values, new Uint8Array(expectKind(isSet, "int32").values));
  }

  states(count: number): StructVector {
    const isSet = new Int32Array(grown(this.isSet, count).subarray(0, count));
    return structVector(count, [this.slots.values(count), int32Vector(isSet)]);
  }

  private offer(groups: Groups, values: Vector, offered: Validity): void {
    this.isSet = grown(this.isSet, groups.count);
    const { isSet } = this;
    const { ids } = groups;
    const replaces = this.end === "last";
    const rows = offered === null ? allRows(ids.length) : flaggedRows(offered);
    let taken = 0;
    for (let i = 0; i < rows.length; i++) {
      const group = ids[rows[i]];
      if (replaces || isSet[group] === 0) rows[taken++] = rows[i];
      isSet[group] = 1;
    }
    this.slots.assign(groups, values, rows.subarray(0, taken));
  }
}

function endFamily(end: End): Family {
  return {
    name: end,
    create: ({ fields }, { ignoresNulls }) => new EndValue(end, createSlots(fields[0].type), ignoresNulls === true),
    check(stored) {
      const isSet = expectKind(stored.required("valueSet"), "int32").values;
      const values = stored.field(end);
      stored.checkRows(
        "it has a value, though `valueSet` is false",
        (row) => isSet[row] === 1 || !isValid(values, row),
      );
    },
  };
}

const FAMILIES = { first: endFamily("first"), last: endFamily("last") };

function endOf(end: End, alwaysIgnoresNulls = false): Omit<Aggregate, "name"> {
  const family = FAMILIES[end];
  const stateOf = (type: DataType): State => ({
    family,
    type: layout({ [end]: type, valueSet: BOOLEAN }),
    result: type,
  });
  return {
    arity: [1, alwaysIgnoresNulls ? 1 : 2],
    families: [family],
    takesIgnoreNulls: true,
    ignoresRepeats: end === "first",
    start(args) {
      const [x] = args.all;
      const flag = args.flag(1, "flag `ignoreNulls`");
      const ignoresNulls = alwaysIgnoresNulls || (args.request.ignoreNulls ?? flag);
      return { state: { ...stateOf(x.type), options: { ignoresNulls } }, inputs: [x] };
    },
    recognize: (field) => stateOf(field(end)),
    kernel: firstField,
    display(call) {
      // Spark's parser turns `last_value(x)` with IGNORE NULLS or RESPECT NULLS into `last`.
      const name = call.ignoreNulls !== undefined && call.name === `${end}_value` ? end : call.name;
      return displayCall({ ...call, name, argNames: call.argNames.slice(0, 1) });
    },
  };
}

export const PICKS: readonly Aggregate[] = [
  {
    ...endOf("first"),
    name: "first",
    aliases: ["first_value", "any_value"],
    doc: documented("first(x[, ignoreNulls])", "The first value in table order. It takes IGNORE NULLS too.", [
      "first(x, true)",
      "words",
      '"b"',
    ]),
  },
  {
    ...endOf("last"),
    name: "last",
    aliases: ["last_value"],
    doc: documented("last(x[, ignoreNulls])", "The last value in table order. It takes IGNORE NULLS too.", [
      "last(x)",
      "words",
      "null",
    ]),
  },
  {
    ...endOf("first", true),
    name: "first_ignore_null",
    doc: documented("first_ignore_null(x)", "The first value that is not NULL.", [
      "first_ignore_null(x)",
      "words",
      '"b"',
    ]),
  },
  {
    ...endOf("last", true),
    name: "last_ignore_null",
    doc: documented("last_ignore_null(x)", "The last value that is not NULL.", ["last_ignore_null(x)", "words", '"a"']),
  },
];
