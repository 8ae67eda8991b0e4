import { Region } from "../../heap.js";
import { allValid } from "../../scalar/kernels.js";
import { type FixedVector, fixedVector, type Validity, type Vector, WORDS_PER_ROW } from "../../vector/vector.js";
import type { Groups } from "../contract.js";
import { STATE_HEAPS, type StateHeap, type StateKernels } from "./kernels.js";

/** How a kernel wants its numbers. Narrower ones are converted. */
type NumberLayout = Exclude<FixedVector["kind"], "int32">;

/** A batch in the kernels' memory, by its addresses. It lasts until the next one. */
interface Staged {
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

/** The WebAssembly memory that the accumulators of one aggregation share. It is taken from a pool when first used. */
export class StateMemory {
  private acquired?: StateHeap;
  private readonly regions: Region[] = [];

  get heap(): StateHeap {
    this.acquired ??= STATE_HEAPS.acquire();
    return this.acquired;
  }

  get kernels(): StateKernels {
    return this.heap.kernels;
  }

  /** Ends all its accumulators. */
  release(): void {
    this.acquired?.release();
    this.acquired = undefined;
  }

  /** Every row, NULL or not. Only 32-bit integers are converted, to 64 bits. */
  stage({ ids }: Groups, vectors: readonly Vector[]): Staged {
    return { ids: this.region(Part.Ids).copy(ids), columns: this.stageColumns(vectors, false), rows: ids.length };
  }

  /** The rows without a NULL. The `ids` of a long batch of one group are at address 0. */
  stageRows(groups: Groups, vectors: readonly Vector[], layout: NumberLayout): Staged {
    const { length } = groups.ids;
    const isDense = groups.count === 1 && length >= FEWEST_DENSE_ROWS;
    const ids = isDense ? 0 : this.region(Part.Ids).copy(groups.ids);
    const columns = this.stageColumns(vectors, layout === "float64");
    const validity = this.stageValidity(allValid(vectors));
    let rows = length;
    if (validity !== 0) {
      for (const column of columns) rows = this.kernels.compact(column, 4 * WORDS_PER_ROW[layout], validity, length);
      if (!isDense) this.kernels.compact(ids, 4, validity, length);
    }
    return { ids, columns, rows };
  }

  /** 0 for `null`. */
  stageValidity(validity: Validity): number {
    return this.region(Part.Validity).copy(validity);
  }

  /** Room for a kernel's output, until the next batch. */
  spare(size: number): number {
    return this.region(Part.Spare).reserve(size);
  }

  private stageColumns(vectors: readonly Vector[], asDoubles: boolean): number[] {
    const { kernels } = this;
    return (vectors as readonly FixedVector[]).map(({ kind, values, length }, index) => {
      const region = this.region(Part.Columns + index);
      if (kind === "int32") {
        const widen = asDoubles ? kernels.intsToDoubles : kernels.intsToLongs;
        widen(this.region(Part.Spare).copy(values), region.reserve(8 * length), length);
      } else {
        region.copy(values);
        if (asDoubles && kind === "int64") kernels.longsToDoubles(region.address, length);
      }
      return region.address;
    });
  }

  private region(part: number): Region {
    this.regions[part] ??= new Region(this.heap);
    return this.regions[part];
  }
}

/** `stride` bytes for each group, which start as zeros. */
export class Cells {
  bytes = 0;
  private region?: Region;

  constructor(
    private readonly memory: StateMemory,
    private readonly stride: number,
  ) {}

  /** The address of the first of so many groups' cells. */
  reserve(groups: number): number {
    const { heap } = this.memory;
    const size = groups * this.stride;
    this.region ??= new Region(heap);
    const address = this.region.reserve(size, this.bytes);
    if (size > this.bytes) heap.bytes.fill(0, address + this.bytes, address + size);
    this.bytes = Math.max(this.bytes, size);
    return address;
  }

  /** A copy of what each group has at the byte `place`. */
  column(kind: FixedVector["kind"], place: number, groups: number, validity: Validity = null): FixedVector {
    const { memory } = this;
    const words = WORDS_PER_ROW[kind];
    const column = memory.spare(4 * words * groups);
    memory.kernels.readCells(this.reserve(groups) + place, this.stride, 4 * words, groups, column);
    return fixedVector(kind, memory.heap.copyWords(column, words * groups), validity);
  }

  /** Valid where the 64 bits at `place` are as `when` says. */
  validity(place: number, when: "zero" | "set", groups: number): Validity {
    const { memory } = this;
    const flags = memory.spare(groups);
    const all = memory.kernels.readFlags(this.reserve(groups) + place, this.stride, when === "zero", groups, flags);
    return all ? null : memory.heap.copyBytes(flags, groups);
  }
}

/** An accumulator whose state is cells. */
export abstract class CellAccumulator {
  protected readonly cells: Cells;

  constructor(
    protected readonly memory: StateMemory,
    stride: number,
  ) {
    this.cells = new Cells(memory, stride);
  }

  get bytes(): number {
    return this.cells.bytes;
  }
}
