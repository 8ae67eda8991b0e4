// What a chunk's statistics prove about its values.
import { type DataType, isFloating, layoutOf, Region, type Value, valueAt } from "@tributary/agg-core";
import { Fault } from "../codecs/faults.js";
import type { Heap } from "../codecs/heap.js";
import type { RowGroup, Statistics } from "./metadata.js";
import type { Leaf } from "./schema.js";
import { createValues, type Values } from "./values.js";

export interface Bounds {
  readonly type: DataType;
  readonly mayHaveNull: boolean;
  readonly mayHaveValue: boolean;
  /**
   * No value lies outside these two, in Spark's order. They need not be values themselves, as writers cut long text
   * short. Text is given as bytes, since a cut may fall inside a character.
   */
  readonly range?: readonly [min: Value, max: Value];
}

/** Decodes the statistics of one flat column. They are PLAIN values, so the decoder of pages serves. */
export class BoundsReader {
  private readonly input: Region;
  private readonly values: Values;

  constructor(
    private readonly heap: Heap,
    private readonly leaf: Leaf,
    /** Whether the file declares the order of `min` and `max`. */
    private readonly ordered: boolean,
  ) {
    this.input = new Region(heap);
    this.values = createValues(heap, leaf);
  }

  read({ chunks }: RowGroup): Bounds {
    const { type, index } = this.leaf;
    const { statistics = {}, entries } = chunks[index];
    const range = this.range(statistics);
    const mayHaveValue = statistics.nulls !== entries || range !== undefined;
    return { type, mayHaveNull: statistics.nulls !== 0, mayHaveValue, range };
  }

  private range(statistics: Statistics): Bounds["range"] {
    const { order, type } = this.leaf;
    if (order === undefined) return undefined;
    const isCurrent = statistics.min !== undefined && (this.ordered || order === "signed");
    if (!isCurrent && order !== "signed") return undefined;
    const min = this.decode(isCurrent ? statistics.min : statistics.signedMin);
    const max = this.decode(isCurrent ? statistics.max : statistics.signedMax);
    if (min === null || max === null || Number.isNaN(min) || Number.isNaN(max)) return undefined;
    // Writers leave NaN out of the range, but in Spark it is the highest value.
    return [min, isFloating(type) && statistics.nans !== 0 ? Number.NaN : max];
  }

  /** NULL where the value is missing or cannot be read. */
  private decode(bytes: Uint8Array | undefined): Value {
    const { type, width } = this.leaf;
    if (bytes === undefined || layoutOf(type) === "bytes") return bytes ?? null;
    if (bytes.length !== width) return null;
    const start = this.input.reserve(width);
    this.heap.bytes.set(bytes, start);
    try {
      this.values.startBatch();
      this.values.appendPlain({ start, end: start + width }, 1);
      return valueAt(type, this.values.vector(null), 0);
    } catch (error) {
      if (error instanceof Fault) return null;
      throw error;
    }
  }
}
