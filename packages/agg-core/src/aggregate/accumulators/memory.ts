import { GroupTable } from "../../group/group-table.js";
import { Region } from "../../heap.js";
import { allValid } from "../../scalar/kernels.js";
import type { DataType } from "../../types.js";
import { type Allocate, lend } from "../../vector/buffers.js";
import {
  type FixedVector,
  type Float64Vector,
  float64Vector,
  type Validity,
  type Vector,
  WORDS_PER_ROW,
} from "../../vector/vector.js";
import type { Groups } from "../contract.js";
import { STATE_HEAPS, type StateHeap, type StateKernels } from "./kernels.js";

/** How a kernel wants its numbers. Narrower ones are converted. */
export type NumberLayout = FixedVector["kind"];

/** A batch where the kernels can read it, by its addresses. It lasts until the next one. */
export interface Staged {
  readonly ids: number;
  readonly columns: readonly number[];
  readonly rows: number;
}

/** A shorter batch of one group does not repay a SIMD reduction. */
const FEWEST_DENSE_ROWS = 256;

/** The regions for a batch's parts. Its columns follow these. */
enum Part {
  Ids,
  Validity,
  Spare,
  Columns,
}

/** The heap that the accumulators of one aggregation share. It is acquired when first used. */
export class StateMemory {
  private acquired?: StateHeap;
  private regions: Region[] = [];
  private readonly tables: GroupTable[] = [];

  get heap(): StateHeap {
    this.acquired ??= STATE_HEAPS.acquire();
    return this.acquired;
  }

  get kernels(): StateKernels {
    return this.heap.kernels;
  }

  /** Ends all its accumulators. New ones may follow. */
  release(): void {
    for (const table of this.tables.splice(0)) table.release();
    this.acquired?.release();
    this.acquired = undefined;
    this.regions = [];
  }

  /** A table that lasts until the release, at the latest. */
  table(types: readonly DataType[]): GroupTable {
    const table = new GroupTable(types);
    this.tables.push(table);
    return table;
  }

  /** Every row, NULL or not. Only 32-bit integers are converted, to 64 bits. */
  stage({ ids }: Groups, vectors: readonly Vector[]): Staged {
    const columns = this.stageColumns(vectors, "int64");
    return { ids: this.region(Part.Ids).input(ids), columns, rows: ids.length };
  }

  /** Every row, but a row with a NULL has the id -1. */
  stageGrouped(groups: Groups, vectors: readonly Vector[], layout: NumberLayout): Staged {
    const columns = this.stageColumns(vectors, layout);
    return { ids: this.stageIds(groups, allValid(vectors)), columns, rows: groups.ids.length };
  }

  /** The rows without a NULL. The `ids` are at address 0. */
  stageDense(vectors: readonly Vector[], layout: NumberLayout): Staged {
    const { length } = vectors[0];
    const columns = this.stageColumns(vectors, layout);
    const validity = this.stageValidity(allValid(vectors));
    if (validity === 0) return { ids: 0, columns, rows: length };
    const width = 4 * WORDS_PER_ROW[layout];
    let rows = 0;
    for (const [index, column] of columns.entries()) {
      columns[index] = this.region(Part.Columns + index).reserve(width * length);
      rows = this.kernels.compact(column, width, validity, columns[index], length);
    }
    return { ids: 0, columns, rows };
  }

  /** The one group of all the rows, if they are enough for `stageDense`. */
  denseGroup({ ids, count }: Groups): number | undefined {
    if (ids.length < FEWEST_DENSE_ROWS) return undefined;
    if (count === 1) return 0;
    const mayBeSame = ids[0] === ids[ids.length - 1];
    return mayBeSame && this.kernels.areSame(this.region(Part.Ids).input(ids), ids.length) ? ids[0] : undefined;
  }

  /** The ids, with -1 for the rows that are not valid. */
  stageIds({ ids }: Groups, validity: Validity): number {
    const region = this.region(Part.Ids);
    const address = region.input(ids);
    if (validity === null) return address;
    this.kernels.divertNulls(address, this.stageValidity(validity), region.reserve(ids.byteLength), ids.length);
    return region.address;
  }

  /** 0 for `null`. */
  stageValidity(validity: Validity): number {
    return this.region(Part.Validity).input(validity);
  }

  /** Room that lasts until the release. Buffers of the arena cost the collector nothing. */
  readonly allocate: Allocate = (size) => lend(this.heap, size);

  /** An integer or floating-point vector as doubles, until the next batch. */
  doubles(vector: Vector): Float64Vector {
    if (vector.kind === "float64") return vector;
    const [address] = this.stageColumns([vector], "float64");
    return float64Vector(new Float64Array(this.heap.bytes.buffer, address, vector.length), vector.validity);
  }

  /** Room for a kernel's output, until the next batch. */
  spare(size: number): number {
    return this.region(Part.Spare).reserve(size);
  }

  private stageColumns(vectors: readonly Vector[], layout: NumberLayout): number[] {
    return (vectors as readonly FixedVector[]).map(({ kind, values, length }, index) => {
      const region = this.region(Part.Columns + index);
      const convert = this.conversion(kind, layout);
      if (convert === undefined) return region.input(values);
      convert(this.region(Part.Spare).input(values), region.reserve(8 * length), length);
      return region.address;
    });
  }

  private conversion(from: NumberLayout, to: NumberLayout): StateKernels["intsToLongs"] | undefined {
    const { kernels } = this;
    if (to === "int64") return from === "int32" ? kernels.intsToLongs : undefined;
    if (to !== "float64" || from === "float64") return undefined;
    return from === "int32" ? kernels.intsToDoubles : kernels.longsToDoubles;
  }

  private region(part: number): Region {
    this.regions[part] ??= new Region(this.heap);
    return this.regions[part];
  }
}
