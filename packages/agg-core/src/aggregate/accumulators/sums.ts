import { grown } from "../../vector/grow.js";
import {
  expectKind,
  float64Vector,
  int64Vector,
  type StructVector,
  structVector,
  type Validity,
  type Vector,
} from "../../vector/vector.js";
import type { Accumulator, Groups } from "../contract.js";
import { bigintVector, cellColumn, doublesReader, validityOf } from "./columns.js";
import { denseIntegerSum, denseSum, isDense } from "./dense.js";

const readValues = doublesReader();
const readCounts = doublesReader();

/** A state that is one value, NULL until the first input. A merge is then an update with that value. */
export abstract class ValueAccumulator implements Accumulator {
  abstract get bytes(): number;
  abstract update(groups: Groups, args: readonly Vector[]): void;
  protected abstract values(count: number): Vector;

  merge(groups: Groups, states: StructVector): void {
    this.update(groups, states.fields);
  }

  states(count: number): StructVector {
    return structVector(count, [this.values(count)]);
  }
}

/** Adds integers modulo 2^64. */
export class WrappingSum extends ValueAccumulator {
  private sums = new BigInt64Array(0);
  private seen = new Uint8Array(0);

  get bytes(): number {
    return this.sums.byteLength + this.seen.length;
  }

  update(groups: Groups, [vector]: readonly Vector[]): void {
    this.sums = grown(this.sums, groups.count);
    this.seen = grown(this.seen, groups.count);
    const { sums, seen } = this;
    if (isDense(groups)) {
      const [count, low, high] = denseIntegerSum(vector);
      sums[0] += BigInt(low) + (BigInt(high) << 32n);
      if (count > 0) seen[0] = 1;
    } else if (vector.kind === "int32") addInts(sums, seen, groups.ids, vector.values, vector.validity);
    else addLongs(sums, seen, groups.ids, expectKind(vector, "int64").values, vector.validity);
  }

  protected values(count: number): Vector {
    return int64Vector(grown(this.sums, count).subarray(0, count), validityOf(this.seen, count));
  }
}

function addInts(sums: BigInt64Array, seen: Uint8Array, ids: Int32Array, values: Int32Array, valid: Validity): void {
  for (let row = 0; row < ids.length; row++) {
    if (valid !== null && valid[row] === 0) continue;
    const group = ids[row];
    sums[group] = BigInt.asIntN(64, sums[group] + BigInt(values[row]));
    seen[group] = 1;
  }
}

function addLongs(sums: BigInt64Array, seen: Uint8Array, ids: Int32Array, longs: BigInt64Array, valid: Validity): void {
  for (let row = 0; row < ids.length; row++) {
    if (valid !== null && valid[row] === 0) continue;
    const group = ids[row];
    sums[group] = BigInt.asIntN(64, sums[group] + longs[row]);
    seen[group] = 1;
  }
}

export class DoubleSum extends ValueAccumulator {
  private sums = new Float64Array(0);
  private seen = new Uint8Array(0);

  get bytes(): number {
    return this.sums.byteLength + this.seen.length;
  }

  update(groups: Groups, [vector]: readonly Vector[]): void {
    this.sums = grown(this.sums, groups.count);
    this.seen = grown(this.seen, groups.count);
    if (isDense(groups)) {
      const [count, sum] = denseSum(vector);
      this.sums[0] += sum;
      if (count > 0) this.seen[0] = 1;
    } else addDoubles(this.sums, this.seen, groups.ids, readValues(vector), vector.validity);
  }

  protected values(count: number): Vector {
    return float64Vector(grown(this.sums, count).subarray(0, count), validityOf(this.seen, count));
  }
}

function addDoubles(sums: Float64Array, seen: Uint8Array, ids: Int32Array, xs: Float64Array, valid: Validity): void {
  for (let row = 0; row < ids.length; row++) {
    if (valid !== null && valid[row] === 0) continue;
    const group = ids[row];
    sums[group] += xs[row];
    seen[group] = 1;
  }
}

/** The state is `sum, count`. A group's two cells lie side by side, so that a row touches one cache line. */
export class DoubleAverage implements Accumulator {
  private cells = new Float64Array(0);

  get bytes(): number {
    return this.cells.byteLength;
  }

  update(groups: Groups, [vector]: readonly Vector[]): void {
    const cells = this.reserve(groups.count);
    if (isDense(groups)) {
      const [count, sum] = denseSum(vector);
      cells[0] += sum;
      cells[1] += count;
    } else addAndCount(cells, groups.ids, readValues(vector), vector.validity);
  }

  merge({ ids, count }: Groups, { fields }: StructVector): void {
    const cells = this.reserve(count);
    const sums = readValues(fields[0]);
    const counts = readCounts(fields[1]);
    for (let row = 0; row < ids.length; row++) {
      cells[2 * ids[row]] += sums[row];
      cells[2 * ids[row] + 1] += counts[row];
    }
  }

  states(count: number): StructVector {
    const cells = this.reserve(count);
    const [sums, counts] = [0, 1].map((cell) => cellColumn(cells, 2, cell, count));
    return structVector(count, [float64Vector(sums), bigintVector(counts)]);
  }

  private reserve(count: number): Float64Array {
    this.cells = grown(this.cells, 2 * count);
    return this.cells;
  }
}

function addAndCount(cells: Float64Array, ids: Int32Array, values: Float64Array, valid: Validity): void {
  for (let row = 0; row < ids.length; row++) {
    if (valid !== null && valid[row] === 0) continue;
    const at = 2 * ids[row];
    cells[at] += values[row];
    cells[at + 1]++;
  }
}
