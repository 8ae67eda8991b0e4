import { grown } from "../../vector/grow.js";
import { float64Vector, type StructVector, structVector, type Validity, type Vector } from "../../vector/vector.js";
import type { Accumulator, Groups } from "../contract.js";
import { cellColumn, doublesOf, doublesReader } from "./columns.js";
import { densePowerSums, isDense } from "./dense.js";

// A group's cells: its count, a centre, and the sums of the powers of the values' distances from that centre. This
// needs no division for a row. It is as stable as Welford's method because the centre starts as the first value and
// then keeps following the mean (Chan, Golub and LeVeque, "Algorithms for Computing the Sample Variance", 1983).
const N = 0;
const CENTRE = 1;
const S1 = 2;
const S2 = 3;
const S3 = 4;
const S4 = 5;

const LOW_ORDER_STRIDE = S2 + 1;
const HIGH_ORDER_STRIDE = S4 + 1;

/** The centre moves whenever a group's count has none of these bits. */
export const RECENTRE_MASK = 255;

const readValues = doublesReader();

/** The state is `n, avg, m2`, and then `m3` and `m4` as far as `order` goes. */
export class Moments implements Accumulator {
  private cells = new Float64Array(0);
  private readonly stride: number;

  constructor(private readonly order: number) {
    this.stride = order === 2 ? LOW_ORDER_STRIDE : HIGH_ORDER_STRIDE;
  }

  get bytes(): number {
    return this.cells.byteLength;
  }

  update(groups: Groups, [vector]: readonly Vector[]): void {
    this.reserve(groups.count);
    if (isDense(groups)) {
      const [n, centre, s1, s2, s3, s4] = densePowerSums(vector);
      this.absorb(0, n, centre, s1, s2, s3, s4);
    } else if (this.order === 2) this.addSquares(groups.ids, readValues(vector), vector.validity);
    else this.addFourthPowers(groups.ids, readValues(vector), vector.validity);
  }

  merge({ ids, count }: Groups, { fields }: StructVector): void {
    this.reserve(count);
    // A moment that the state lacks feeds only sums that are never read.
    const [n, avg, m2, m3 = m2, m4 = m2] = fields.map((field) => doublesOf(field));
    for (let row = 0; row < ids.length; row++) {
      this.absorb(ids[row] * this.stride, n[row], avg[row], 0, m2[row], m3[row], m4[row]);
    }
  }

  states(count: number): StructVector {
    this.reserve(count);
    const { cells, stride } = this;
    for (let at = 0; at < count * stride; at += stride) {
      if (cells[at + S1] === 0) continue;
      const offset = cells[at + S1] / cells[at + N];
      this.measureFrom(at, offset);
      cells[at + CENTRE] += offset;
      cells[at + S2] = Math.max(cells[at + S2], 0);
    }
    const columns = [N, CENTRE, S2, S3, S4].slice(0, this.order + 1);
    return structVector(
      count,
      columns.map((cell) => float64Vector(cellColumn(cells, stride, cell, count))),
    );
  }

  private reserve(count: number): void {
    this.cells = grown(this.cells, count * this.stride);
  }

  private addSquares(ids: Int32Array, values: Float64Array, valid: Validity): void {
    const { cells } = this;
    for (let row = 0; row < ids.length; row++) {
      if (valid !== null && valid[row] === 0) continue;
      const at = ids[row] * LOW_ORDER_STRIDE;
      const n = cells[at + N];
      if (n === 0) cells[at + CENTRE] = values[row];
      else if ((n & RECENTRE_MASK) === 0) this.recentre(at);
      const distance = values[row] - cells[at + CENTRE];
      cells[at + N] = n + 1;
      cells[at + S1] += distance;
      cells[at + S2] += distance * distance;
    }
  }

  private addFourthPowers(ids: Int32Array, values: Float64Array, valid: Validity): void {
    const { cells } = this;
    for (let row = 0; row < ids.length; row++) {
      if (valid !== null && valid[row] === 0) continue;
      const at = ids[row] * HIGH_ORDER_STRIDE;
      const n = cells[at + N];
      if (n === 0) cells[at + CENTRE] = values[row];
      else if ((n & RECENTRE_MASK) === 0) this.recentre(at);
      const distance = values[row] - cells[at + CENTRE];
      const square = distance * distance;
      cells[at + N] = n + 1;
      cells[at + S1] += distance;
      cells[at + S2] += square;
      cells[at + S3] += square * distance;
      cells[at + S4] += square * square;
    }
  }

  /** Adds `n` values, known by their power sums around `centre`. */
  private absorb(at: number, n: number, centre: number, s1: number, s2: number, s3: number, s4: number): void {
    if (n === 0) return;
    const { cells } = this;
    const own = cells[at + N];
    if (own === 0) cells[at + CENTRE] = centre;
    else this.moveCentre(at, (cells[at + S1] + s1 + n * (centre - cells[at + CENTRE])) / (own + n));
    this.addSums(at, own === 0 ? 0 : centre - cells[at + CENTRE], n, s1, s2, s3, s4);
    cells[at + N] = own + n;
  }

  private recentre(at: number): void {
    this.moveCentre(at, this.cells[at + S1] / this.cells[at + N]);
  }

  /** Moves the centre by as near to `offset` as a double allows. */
  private moveCentre(at: number, offset: number): void {
    const old = this.cells[at + CENTRE];
    this.cells[at + CENTRE] = old + offset;
    this.measureFrom(at, this.cells[at + CENTRE] - old);
  }

  /** Restates the sums for a point `offset` above the one that they are measured from. */
  private measureFrom(at: number, offset: number): void {
    const { cells } = this;
    const high = this.order > 2;
    const s1 = cells[at + S1];
    const s2 = cells[at + S2];
    const s3 = high ? cells[at + S3] : 0;
    const s4 = high ? cells[at + S4] : 0;
    for (let cell = S1; cell < this.stride; cell++) cells[at + cell] = 0;
    this.addSums(at, -offset, cells[at + N], s1, s2, s3, s4);
  }

  /** Adds the power sums of `n` distances, after making each distance longer by `e`. */
  private addSums(at: number, e: number, n: number, s1: number, s2: number, s3: number, s4: number): void {
    const { cells } = this;
    cells[at + S1] += s1 + n * e;
    cells[at + S2] += shiftedSquares(e, n, s1, s2);
    if (this.order === 2) return;
    cells[at + S3] += e === 0 ? s3 : s3 + e * (3 * s2 + e * (3 * s1 + n * e));
    cells[at + S4] += e === 0 ? s4 : s4 + e * (4 * s3 + e * (6 * s2 + e * (4 * s1 + n * e)));
  }
}

/** Σ(d + e)², from n, Σd and Σd². Squares of finite values that overflowed stay infinite. */
export function shiftedSquares(e: number, n: number, s1: number, s2: number): number {
  return s2 === Number.POSITIVE_INFINITY && Number.isFinite(e) ? s2 : s2 + e * (2 * s1 + n * e);
}
