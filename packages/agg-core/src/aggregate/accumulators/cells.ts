import { Region } from "../../heap.js";
import { type FixedVector, fixedVector, type Validity, type Vector, WORDS_PER_ROW } from "../../vector/vector.js";
import type { Groups } from "../contract.js";
import type { NumberLayout, Staged, StateMemory } from "./memory.js";

/**
 * An accumulator that has `stride` bytes for each group, which start as zeros. As many more lie before the first
 * group's. They take the rows whose id is -1, and are never read.
 */
export abstract class CellAccumulator {
  bytes = 0;
  private storage?: Region;

  constructor(
    protected readonly memory: StateMemory,
    private readonly stride: number,
  ) {}

  /** The address of the first of so many groups' cells. */
  protected cells(groups: number): number {
    const { heap } = this.memory;
    const size = (groups + 1) * this.stride;
    this.storage ??= new Region(heap);
    const address = this.storage.reserve(size, this.bytes);
    if (size > this.bytes) heap.bytes.fill(0, address + this.bytes, address + size);
    this.bytes = Math.max(this.bytes, size);
    return address + this.stride;
  }

  /** The rows without a NULL, and their cells. A long batch of one group has `ids` of 0, and that group's cells. */
  protected stageRows(groups: Groups, vectors: readonly Vector[], layout: NumberLayout): [cells: number, Staged] {
    const { memory } = this;
    const cells = this.cells(groups.count);
    const group = memory.denseGroup(groups);
    if (group === undefined) return [cells, memory.stageGrouped(groups, vectors, layout)];
    return [cells + group * this.stride, memory.stageDense(vectors, layout)];
  }

  /** What each group has at the byte `place`, as a view of the heap. */
  protected column(kind: FixedVector["kind"], place: number, groups: number, validity: Validity = null): FixedVector {
    const { heap, kernels } = this.memory;
    const words = WORDS_PER_ROW[kind];
    const column = heap.allocate(4 * words * groups);
    kernels.readCells(this.cells(groups) + place, this.stride, 4 * words, groups, column);
    return fixedVector(kind, heap.words(column, words * groups), validity);
  }

  /** Valid where the 64 bits at `place` are as `when` says. */
  protected validity(place: number, when: "zero" | "set", groups: number): Validity {
    const { heap, kernels } = this.memory;
    const flags = heap.allocate(groups);
    const all = kernels.readFlags(this.cells(groups) + place, this.stride, when === "zero", groups, flags);
    return all ? null : heap.view(flags, groups);
  }
}
