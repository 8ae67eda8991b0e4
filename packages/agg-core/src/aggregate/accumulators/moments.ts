import { Comoment, Moment, MomentStride } from "../../../assembly/states/layouts.js";
import { type StructVector, structVector, type Vector } from "../../vector/vector.js";
import type { Accumulator, Groups } from "../contract.js";
import { CellAccumulator } from "./cells.js";
import type { StateMemory } from "./memory.js";

/** The state is `n, avg, m2`, and then `m3` and `m4` as far as `order` goes. */
export class Moments extends CellAccumulator implements Accumulator {
  constructor(
    memory: StateMemory,
    private readonly order: number,
  ) {
    super(memory, order > 2 ? MomentStride.High : MomentStride.Low);
  }

  update(groups: Groups, args: readonly Vector[]): void {
    const [cells, { ids, columns, rows }] = this.stageRows(groups, args, "float64");
    this.memory.kernels.addValues(cells, this.order > 2, ids, columns[0], rows);
  }

  merge(groups: Groups, { fields }: StructVector): void {
    const { ids, columns, rows } = this.memory.stage(groups, fields);
    const [n, avg, m2, m3 = m2, m4 = m2] = columns;
    this.memory.kernels.mergeMoments(this.cells(groups.count), this.order > 2, ids, n, avg, m2, m3, m4, rows);
  }

  states(count: number): StructVector {
    this.memory.kernels.settleMoments(this.cells(count), this.order > 2, count);
    const places = [Moment.N, Moment.Centre, Moment.S2, Moment.S3, Moment.S4].slice(0, this.order + 1);
    return structVector(
      count,
      places.map((place) => this.column("float64", place, count)),
    );
  }
}

/** The state is the first `fieldCount` of `n, xAvg, yAvg, ck, xMk, yMk`. */
export class Comoments extends CellAccumulator implements Accumulator {
  constructor(
    memory: StateMemory,
    private readonly fieldCount: number,
  ) {
    super(memory, Comoment.Stride);
  }

  update(groups: Groups, args: readonly Vector[]): void {
    const [cells, { ids, columns, rows }] = this.stageRows(groups, args, "float64");
    this.memory.kernels.addPairs(cells, ids, columns[0], columns[1], rows);
  }

  merge(groups: Groups, { fields }: StructVector): void {
    const { ids, columns, rows } = this.memory.stage(groups, fields);
    const [n, xAvg, yAvg, ck, xMk = n, yMk = n] = columns;
    this.memory.kernels.mergeComoments(this.cells(groups.count), ids, n, xAvg, yAvg, ck, xMk, yMk, rows);
  }

  states(count: number): StructVector {
    this.memory.kernels.settleComoments(this.cells(count), count);
    const places = [Comoment.N, Comoment.XCentre, Comoment.YCentre, Comoment.XY, Comoment.XX, Comoment.YY];
    return structVector(
      count,
      places.slice(0, this.fieldCount).map((place) => this.column("float64", place, count)),
    );
  }
}
