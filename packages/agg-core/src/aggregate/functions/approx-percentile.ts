import { powerOfTen } from "../../decimal/unscaled.js";
import type { Call } from "../../plan/expr.js";
import { isDatetime } from "../../scalar/coercion.js";
import { truncateToLong } from "../../scalar/numbers.js";
import { arrayType, BIGINT, type DataType, DOUBLE, INT, isNumeric } from "../../types.js";
import { checkOffset } from "../../vector/grow.js";
import { repeated, vectorOf } from "../../vector/values.js";
import {
  expectKind,
  float64Vector,
  int32Vector,
  int128At,
  isValid,
  layoutOf,
  listVector,
  type StructVector,
  structVector,
  type Vector,
} from "../../vector/vector.js";
import { bigintVector, doublesOf, takeOrNull } from "../accumulators/columns.js";
import { flatLists } from "../accumulators/lists.js";
import { GroupSizes } from "../accumulators/sizes.js";
import type { Accumulator, Groups } from "../contract.js";
import { type Aggregate, displayCall, documented, elementOf, type Family, layout, type State } from "../definition.js";
import { percentileRule } from "../quantiles/rule.js";
import { pointAt, type Summary, SummaryBuilder, summaryFault } from "../sketches/summary.js";
import { invalidState } from "../stored.js";
import { readPercentages, shapeAnswers } from "./percentages.js";

const DEFAULT_ACCURACY = 10_000;
const MOST_ACCURACY = 2 ** 31 - 1;
const LIST_FIELDS = ["points", "minRanks", "maxRanks"] as const;

// As in Spark, values are summarized as doubles, so an integer or a DECIMAL keeps about 15 digits.

function toDoubles(vector: Vector): Float64Array {
  if (vector.kind !== "int128") return doublesOf(vector);
  return Float64Array.from({ length: vector.length }, (_, row) => Number(int128At(vector.values, row)));
}

function fromDoubles(type: DataType, values: Float64Array): Vector {
  if (layoutOf(type) === "float64") return float64Vector(values);
  if (layoutOf(type) === "int32") return int32Vector(new Int32Array(values));
  if (layoutOf(type) === "int64" && values.every(Number.isSafeInteger)) return bigintVector(values);
  if (type.kind !== "decimal") return vectorOf(type, Array.from(values, truncateToLong));
  const most = powerOfTen(type.precision) - 1n;
  const unscaled = (value: number): bigint => {
    const [digits, exponent = "0"] = String(value).split("e+");
    const [whole, fraction = ""] = digits.split(".");
    const shortest = BigInt(whole + fraction) * powerOfTen(Number(exponent) - fraction.length);
    return shortest > most ? most : shortest < -most ? -most : shortest;
  };
  return vectorOf(type, Array.from(values, unscaled));
}

/** Reads the summary of each row of a state's fields. */
function summaryReader(fields: readonly Vector[]): (row: number) => Summary {
  const lists = fields.slice(0, LIST_FIELDS.length).map(flatLists);
  const { offsets } = lists[0];
  const columns = lists.map(({ items }) => toDoubles(items));
  return (row) => {
    const [points, minRanks, maxRanks] = columns.map((column) => column.subarray(offsets[row], offsets[row + 1]));
    return { points, minRanks, maxRanks };
  };
}

class Summaries implements Accumulator {
  private readonly builders: (SummaryBuilder | undefined)[] = [];
  private builderBytes = 0;

  constructor(
    private readonly type: DataType,
    private readonly accuracies: GroupSizes,
  ) {}

  get bytes(): number {
    return this.builderBytes + this.accuracies.bytes;
  }

  update({ ids }: Groups, [vector]: readonly Vector[]): void {
    const values = toDoubles(vector);
    for (let row = 0; row < ids.length; row++) {
      if (!isValid(vector, row)) continue;
      const builder = this.builderOf(ids[row]);
      const { bytes } = builder;
      builder.add(values[row]);
      this.builderBytes += builder.bytes - bytes;
    }
  }

  merge(groups: Groups, { fields }: StructVector): void {
    this.accuracies.merge(groups, fields[3]);
    const summaryAt = summaryReader(fields);
    for (const [row, group] of groups.ids.entries()) {
      const summary = summaryAt(row);
      if (summary.points.length === 0) continue;
      const builder = this.builderOf(group);
      const { bytes } = builder;
      builder.merge(summary);
      this.builderBytes += builder.bytes - bytes;
    }
  }

  states(count: number): StructVector {
    const summaries = Array.from({ length: count }, (_, group) => this.builders[group]?.finish());
    const offsets = new Int32Array(count + 1);
    for (const [group, summary] of summaries.entries()) {
      const end = offsets[group] + (summary?.points.length ?? 0);
      checkOffset(end);
      offsets[group + 1] = end;
    }
    const lists = LIST_FIELDS.map((field) => {
      const items = new Float64Array(offsets[count]);
      for (const [group, summary] of summaries.entries()) if (summary) items.set(summary[field], offsets[group]);
      return listVector(offsets, fromDoubles(field === "points" ? this.type : BIGINT, items));
    });
    return structVector(count, [...lists, this.accuracies.vector(count)]);
  }

  private builderOf(group: number): SummaryBuilder {
    let builder = this.builders[group];
    if (builder === undefined) {
      builder = new SummaryBuilder(this.accuracies.of(group));
      this.builders[group] = builder;
      this.builderBytes += builder.bytes;
    }
    return builder;
  }
}

const family: Family = {
  name: "quantile_summary",
  create: ({ fields }, { accuracy }) =>
    new Summaries(elementOf(fields[0].type), new GroupSizes("accuracy", accuracy as number | undefined)),
  check(stored) {
    const fields = LIST_FIELDS.map((name) => stored.required(name));
    for (const name of LIST_FIELDS) {
      stored.checkItems(name);
      stored.checkPaired("points", name);
    }
    stored.checkBound("accuracy", "points", MOST_ACCURACY);
    const summaryAt = summaryReader(fields);
    for (const [row, accuracy] of expectKind(stored.field("accuracy"), "int32").values.entries()) {
      const fault = summaryFault(summaryAt(row), accuracy);
      if (fault !== undefined) throw invalidState(fault);
    }
  },
};

function stateOf(point: DataType): State {
  const ranks = arrayType(BIGINT);
  const type = layout({ points: arrayType(point), minRanks: ranks, maxRanks: ranks, accuracy: INT });
  return { family, type, result: point };
}

function kernel({ type, options }: Call): (states: StructVector) => Vector {
  const { percentages } = percentileRule(options);
  return ({ length, fields }) => {
    if (percentages.length === 0) return repeated(type, null, length);
    const { offsets, items } = flatLists(fields[0]);
    const summaryAt = summaryReader(fields);
    const places = new Int32Array(length * percentages.length).fill(-1);
    const present = new Uint8Array(length);
    for (let row = 0; row < length; row++) {
      if (offsets[row] === offsets[row + 1]) continue;
      const summary = summaryAt(row);
      for (const [i, p] of percentages.entries())
        places[row * percentages.length + i] = offsets[row] + pointAt(summary, p);
      present[row] = 1;
    }
    return shapeAnswers(type, takeOrNull(elementOf(type), items, places), present);
  };
}

export const APPROX_PERCENTILE: Aggregate = {
  name: "percentile_approx",
  aliases: ["approx_percentile"],
  arity: [2, 3],
  parameters: [1, 1],
  doc: documented(
    "percentile_approx(x, p[, accuracy])",
    "One of the n values, whose rank is within n / `accuracy` (by default 10,000) of the percentile p, or of each of an array.",
    ["percentile_approx(x, array(0.5, 0.9))", "numbers", "[2,7]"],
  ),
  families: [family],
  start(args) {
    const input = isDatetime(args.all[0].type) ? args.all[0] : args.numeric(0);
    const accuracy = args.has(2)
      ? args.positive(args.typed(2, "integral"), "accuracy", MOST_ACCURACY)
      : DEFAULT_ACCURACY;
    return { state: { ...stateOf(input.type), options: { accuracy } }, inputs: [input] };
  },
  recognize(field) {
    const point = elementOf(field("points"));
    return stateOf(isNumeric(point) || isDatetime(point) ? point : DOUBLE);
  },
  finish: ({ result }, args) => readPercentages(args, result),
  kernel,
  display: (call) => displayCall({ ...call, argNames: [...call.argNames, String(DEFAULT_ACCURACY)].slice(0, 3) }),
};
