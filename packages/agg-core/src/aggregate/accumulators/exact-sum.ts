import { Exact } from "../../../assembly/states/layouts.js";
import { allValid } from "../../scalar/kernels.js";
import { type StructVector, structVector, type Vector } from "../../vector/vector.js";
import type { Accumulator, Groups } from "../contract.js";
import { CellAccumulator } from "./cells.js";
import type { StateMemory } from "./memory.js";

/** With fewer, a batch does not repay a pass over all groups. */
const FEWEST_ROWS_PER_GROUP = 8;

/**
 * Adds integers or unscaled decimals without overflow. The state is a count, and then the total in 64-bit parts, low
 * part first, with one part more than an input has. NULL parts stand for an overflow in a stored state.
 */
export class ExactSum extends CellAccumulator implements Accumulator {
  constructor(
    memory: StateMemory,
    private readonly parts: number,
  ) {
    super(memory, Exact.Stride);
  }

  update(groups: Groups, args: readonly Vector[]): void {
    const { memory } = this;
    const isWide = args[0].kind === "int128";
    const [cells, { ids, columns, rows }] = this.stageRows(groups, args, isWide ? "int128" : "int64");
    if (ids !== 0 && rows >= FEWEST_ROWS_PER_GROUP * groups.count) {
      const spare = memory.spare(8 * rows + 16 * groups.count + 32);
      if (memory.kernels.addSmall(cells, groups.count, ids, columns[0], isWide, rows, spare)) return;
    }
    const add = isWide ? memory.kernels.addExactWide : memory.kernels.addExactLongs;
    add(cells, ids, columns[0], rows);
  }

  merge(groups: Groups, { fields }: StructVector): void {
    const { memory } = this;
    const { ids, columns, rows } = memory.stage(groups, fields);
    const [counts, lows, highs, tops = 0] = columns;
    const validity = memory.stageValidity(allValid(fields));
    memory.kernels.mergeExact(this.cells(groups.count), ids, counts, lows, highs, tops, validity, rows);
  }

  states(count: number): StructVector {
    const validity = this.validity(Exact.Overflow, "zero", count);
    const places = [Exact.Low, Exact.High, Exact.Top].slice(0, this.parts);
    const parts = places.map((place) => this.column("int64", place, count, validity));
    return structVector(count, [this.column("int64", Exact.Count, count), ...parts]);
  }
}
