import { type StructVector, structVector, type Vector } from "../../vector/vector.js";
import type { Accumulator, Groups } from "../contract.js";
import { CellAccumulator, type StateMemory } from "./memory.js";

// The cells of assembly/states/sums.ts.
const SUM = 0;
const COUNT = 8;
const STRIDE = 16;

/** The state is one sum, NULL until the first input. Integers add modulo 2^64. */
export class Sum extends CellAccumulator implements Accumulator {
  constructor(
    memory: StateMemory,
    private readonly layout: "int64" | "float64",
  ) {
    super(memory, STRIDE);
  }

  update(groups: Groups, args: readonly Vector[]): void {
    const { ids, columns, rows } = this.memory.stageRows(groups, args, this.layout);
    const cells = this.cells.reserve(groups.count);
    if (this.layout === "int64") this.memory.kernels.addLongs(cells, ids, columns[0], rows);
    else this.memory.kernels.addDoubles(cells, ids, columns[0], 0, rows);
  }

  merge(groups: Groups, { fields }: StructVector): void {
    this.update(groups, fields);
  }

  states(count: number): StructVector {
    return structVector(count, [this.cells.column(this.layout, SUM, count, this.cells.validity(COUNT, "set", count))]);
  }
}

/** The state is `sum, count`. */
export class DoubleAverage extends Sum {
  constructor(memory: StateMemory) {
    super(memory, "float64");
  }

  override merge(groups: Groups, { fields }: StructVector): void {
    const { ids, columns, rows } = this.memory.stage(groups, fields);
    this.memory.kernels.addDoubles(this.cells.reserve(groups.count), ids, columns[0], columns[1], rows);
  }

  override states(count: number): StructVector {
    return structVector(count, [this.cells.column("float64", SUM, count), this.cells.column("int64", COUNT, count)]);
  }
}
