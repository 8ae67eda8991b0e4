import type { Context } from "../../plan/context.js";
import { typeMismatch } from "../../scalar/mismatch.js";
import { arrayType, containsType, type DataType, INT, isFloating } from "../../types.js";
import { grown } from "../../vector/grow.js";
import {
  float64Vector,
  int32Vector,
  type ListVector,
  listVector,
  type StructVector,
  structVector,
  type Vector,
} from "../../vector/vector.js";
import { doublesOf, pickDoubles } from "../accumulators/columns.js";
import { DistinctValues } from "../accumulators/distinct.js";
import { flatLists, itemGroups, keepRows, ListLog } from "../accumulators/lists.js";
import type { StateMemory } from "../accumulators/memory.js";
import type { Arguments } from "../arguments.js";
import type { Accumulator, Groups } from "../contract.js";
import {
  type Aggregate,
  displayCall,
  documented,
  elementOf,
  type Family,
  firstField,
  layout,
  type State,
  type WrittenCall,
} from "../definition.js";

/** What a list and a set can both do. */
type Collection = Pick<ListLog, "bytes" | "add" | "addLists" | "lists">;

/** The state is one array. A merge keeps any NULL that a state holds. */
class Collector implements Accumulator {
  constructor(
    private readonly collection: Collection,
    private readonly keepsNulls: boolean,
  ) {}

  get bytes(): number {
    return this.collection.bytes;
  }

  update(groups: Groups, [items]: readonly Vector[]): void {
    this.collection.add(...keepRows(groups, items, this.keepsNulls ? null : items.validity));
  }

  merge(groups: Groups, { fields }: StructVector): void {
    this.collection.addLists(groups, fields[0]);
  }

  states(count: number): StructVector {
    return structVector(count, [this.collection.lists(count)]);
  }
}

class ValueSet implements Collection {
  protected readonly values: DistinctValues;

  constructor(types: readonly DataType[], memory: StateMemory) {
    this.values = new DistinctValues(types, memory);
  }

  get bytes(): number {
    return this.values.bytes;
  }

  add(groups: Groups, items: Vector): void {
    this.values.add(groups, [items]);
  }

  addLists(groups: Groups, vector: Vector): void {
    const lists = flatLists(vector);
    this.add(itemGroups(groups, lists), lists.items);
  }

  lists(count: number): ListVector {
    return this.values.lists(count).lists;
  }
}

/** Velox's set of floating-point values: no NaN equals another, and a zero keeps the sign that came first. */
class IeeeSet extends ValueSet {
  private nans = 0;
  private firsts = new Float64Array(0);

  constructor(type: DataType, memory: StateMemory) {
    super([type, INT], memory);
  }

  override get bytes(): number {
    return super.bytes + this.firsts.byteLength;
  }

  override add(groups: Groups, items: Vector): void {
    const values = doublesOf(items);
    const serials = new Int32Array(values.length);
    for (let row = 0; row < values.length; row++) {
      if (Number.isNaN(values[row]) && items.validity?.[row] !== 0) serials[row] = ++this.nans;
    }
    let known = this.values.count;
    this.values.add(groups, [items, int32Vector(serials)], (entries, start) => {
      this.firsts = grown(this.firsts, this.values.count);
      for (let row = entries.length - 1; row >= 0; row--) {
        if (entries[row] >= known) this.firsts[entries[row]] = values[start + row];
      }
      known = this.values.count;
    });
  }

  override lists(count: number): ListVector {
    const { lists, entries } = this.values.lists(count);
    return listVector(lists.offsets, float64Vector(pickDoubles(this.firsts, entries), lists.items.validity));
  }
}

const listFamily: Family = {
  name: "list",
  create: ({ fields }, { keepsNulls }, memory) =>
    new Collector(new ListLog(elementOf(fields[0].type), memory.allocate), keepsNulls === true),
  check: (stored) => void stored.required("items"),
};

function setFamily(name: string, createSet: (type: DataType, memory: StateMemory) => Collection): Family {
  const create: Family["create"] = ({ fields }, { keepsNulls }, memory) =>
    new Collector(createSet(elementOf(fields[0].type), memory), keepsNulls === true);
  // Another program may list a value twice.
  return { name, create, load: (stored, type) => stored.mergedAlone(create, type, [stored.required("members")]) };
}

const valueSets = setFamily("set", (type, memory) => new ValueSet([type], memory));
const ieeeSets = setFamily("ieee_set", (type, memory) => new IeeeSet(type, memory));

function listState(type: DataType): State {
  return { family: listFamily, type: layout({ items: arrayType(type) }), result: arrayType(type) };
}

function setState(type: DataType, { dialect }: Context): State {
  if (containsType(type, ({ kind }) => kind === "map")) throw typeMismatch("collect_set", "a set cannot hold a MAP");
  const family = dialect.setsKeepNaNs && isFloating(type) ? ieeeSets : valueSets;
  return { family, type: layout({ members: arrayType(type) }), result: arrayType(type) };
}

function collecting(
  name: string,
  field: string,
  stateOf: (type: DataType, context: Context) => State,
): Omit<Aggregate, "families"> {
  const ignoresNulls = (args: Arguments): boolean =>
    args.request.ignoreNulls ??
    (!args.context.dialect.collectSettings || args.setting(`spark.${name}.ignore_nulls`, true));
  return {
    name,
    arity: [1, 1],
    takesIgnoreNulls: true,
    start: (args) => ({
      state: { ...stateOf(args.all[0].type, args.context), options: { keepsNulls: !ignoresNulls(args) } },
      inputs: args.all,
    }),
    recognize: (fieldType, context) => stateOf(elementOf(fieldType(field)), context),
    kernel: firstField,
    display: (call: WrittenCall) =>
      displayCall({ ...call, name }) + (call.ignoreNulls === false ? " RESPECT NULLS" : ""),
  };
}

export const COLLECTIONS: readonly Aggregate[] = [
  {
    ...collecting("collect_list", "items", listState),
    aliases: ["array_agg"],
    families: [listFamily],
    doc: documented("collect_list(x)", "The values as an array, in table order. RESPECT NULLS keeps NULLs.", [
      "collect_list(x)",
      "numbers",
      "[1,2,2,7]",
    ]),
  },
  {
    ...collecting("collect_set", "members", setState),
    families: [valueSets, ieeeSets],
    ignoresRepeats: true,
    doc: documented(
      "collect_set(x)",
      "The distinct values as an array, in no set order. RESPECT NULLS keeps one NULL.",
      ["sort_array(collect_set(x))", "numbers", "[1,2,7]"],
    ),
  },
];
