import { type StructVector, structVector, type Vector } from "../../vector/vector.js";
import type { Accumulator, Groups } from "../contract.js";
import { CellAccumulator } from "./cells.js";
import type { StateMemory } from "./memory.js";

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
    const { kernels } = this.memory;
    const areInts = args[0].kind === "int32" && this.memory.denseGroup(groups) === undefined;
    const [cells, { ids, columns, rows }] = this.stageRows(groups, args, areInts ? "int32" : this.layout);
    (this.layout === "int64" ? kernels.addLongs : kernels.addDoubles)(cells, ids, columns[0], rows, areInts);
  }

  merge(groups: Groups, { fields }: StructVector): void {
    this.update(groups, fields);
  }

  states(count: number): StructVector {
    return structVector(count, [this.column(this.layout, SUM, count, this.validity(COUNT, "set", count))]);
  }
}

/** The state is `sum, count`. */
export class DoubleAverage extends Sum {
  constructor(memory: StateMemory) {
    super(memory, "float64");
  }

  override merge(groups: Groups, { fields }: StructVector): void {
    const { ids, columns, rows } = this.memory.stage(groups, fields);
    this.memory.kernels.mergeAverages(this.cells(groups.count), ids, columns[0], columns[1], rows);
  }

  override states(count: number): StructVector {
    const counts = this.column("int64", COUNT, count);
    // The cells count in doubles.
    this.memory.kernels.doublesToLongs(counts.values.byteOffset, counts.values.byteOffset, count);
    return structVector(count, [this.column("float64", SUM, count), counts]);
  }
}
