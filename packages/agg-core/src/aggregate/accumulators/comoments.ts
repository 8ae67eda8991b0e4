import { grown } from "../../vector/grow.js";
import {
  bothValid,
  float64Vector,
  type StructVector,
  structVector,
  type Validity,
  type Vector,
} from "../../vector/vector.js";
import type { Accumulator, Groups } from "../contract.js";
import { cellColumn, doublesOf, doublesReader } from "./columns.js";
import { denseProductSums, isDense } from "./dense.js";
import { RECENTRE_MASK, shiftedSquares } from "./moments.js";

// The method of moments.ts for pairs. A group's cells: its count, two centres, and the sums of the distances from
// them and of their products.
const N = 0;
const X_CENTRE = 1;
const Y_CENTRE = 2;
const X = 3;
const Y = 4;
const XY = 5;
const XX = 6;
const YY = 7;
const STRIDE = 8;

const readXs = doublesReader();
const readYs = doublesReader();

/** The state is the first `fieldCount` of `n, xAvg, yAvg, ck, xMk, yMk`. */
export class Comoments implements Accumulator {
  private cells = new Float64Array(0);
  /** The cells of the pairs that are being added to a group. */
  private readonly incoming = new Float64Array(STRIDE);

  constructor(private readonly fieldCount: number) {}

  get bytes(): number {
    return this.cells.byteLength;
  }

  update(groups: Groups, [x, y]: readonly Vector[]): void {
    this.cells = grown(this.cells, groups.count * STRIDE);
    if (isDense(groups)) {
      this.incoming.set(denseProductSums(x, y).slice(0, STRIDE));
      absorb(this.cells, 0, this.incoming);
    } else addPairs(this.cells, groups.ids, readXs(x), readYs(y), bothValid(x.validity, y.validity));
  }

  merge({ ids, count }: Groups, { fields }: StructVector): void {
    this.cells = grown(this.cells, count * STRIDE);
    const { cells, incoming } = this;
    // A sum that the state lacks feeds only cells that are never read.
    const [n, xAvg, yAvg, ck, xMk = n, yMk = n] = fields.map((field) => doublesOf(field));
    for (let row = 0; row < ids.length; row++) {
      incoming[N] = n[row];
      incoming[X_CENTRE] = xAvg[row];
      incoming[Y_CENTRE] = yAvg[row];
      incoming[X] = 0;
      incoming[Y] = 0;
      incoming[XY] = ck[row];
      incoming[XX] = xMk[row];
      incoming[YY] = yMk[row];
      absorb(cells, ids[row] * STRIDE, incoming);
    }
  }

  states(count: number): StructVector {
    const cells = grown(this.cells, count * STRIDE);
    for (let at = 0; at < count * STRIDE; at += STRIDE) {
      if (cells[at + X] === 0 && cells[at + Y] === 0) continue;
      const xOffset = cells[at + X] / cells[at + N];
      const yOffset = cells[at + Y] / cells[at + N];
      lengthen(cells, at, -xOffset, -yOffset);
      cells[at + X_CENTRE] += xOffset;
      cells[at + Y_CENTRE] += yOffset;
      cells[at + XX] = Math.max(cells[at + XX], 0);
      cells[at + YY] = Math.max(cells[at + YY], 0);
    }
    const columns = [N, X_CENTRE, Y_CENTRE, XY, XX, YY].slice(0, this.fieldCount);
    return structVector(
      count,
      columns.map((cell) => float64Vector(cellColumn(cells, STRIDE, cell, count))),
    );
  }
}

function addPairs(cells: Float64Array, ids: Int32Array, xs: Float64Array, ys: Float64Array, valid: Validity): void {
  for (let row = 0; row < ids.length; row++) {
    if (valid !== null && valid[row] === 0) continue;
    const at = ids[row] * STRIDE;
    const n = cells[at + N];
    if (n === 0) {
      cells[at + X_CENTRE] = xs[row];
      cells[at + Y_CENTRE] = ys[row];
    } else if ((n & RECENTRE_MASK) === 0) recentre(cells, at);
    const dx = xs[row] - cells[at + X_CENTRE];
    const dy = ys[row] - cells[at + Y_CENTRE];
    cells[at + N] = n + 1;
    cells[at + X] += dx;
    cells[at + Y] += dy;
    cells[at + XY] += dx * dy;
    cells[at + XX] += dx * dx;
    cells[at + YY] += dy * dy;
  }
}

/** Moves a group and the incoming pairs to their common mean, where their sums add up. */
function absorb(cells: Float64Array, at: number, incoming: Float64Array): void {
  const n = incoming[N];
  if (n === 0) return;
  if (cells[at + N] === 0) {
    for (let cell = 0; cell < STRIDE; cell++) cells[at + cell] = incoming[cell];
    return;
  }
  const total = cells[at + N] + n;
  const x = cells[at + X_CENTRE];
  const y = cells[at + Y_CENTRE];
  const xMean = x + (cells[at + X] + incoming[X] + n * (incoming[X_CENTRE] - x)) / total;
  const yMean = y + (cells[at + Y] + incoming[Y] + n * (incoming[Y_CENTRE] - y)) / total;
  moveCentres(cells, at, xMean, yMean);
  moveCentres(incoming, 0, xMean, yMean);
  cells[at + N] = total;
  for (let cell = X; cell < STRIDE; cell++) cells[at + cell] += incoming[cell];
}

function recentre(cells: Float64Array, at: number): void {
  const n = cells[at + N];
  moveCentres(cells, at, cells[at + X_CENTRE] + cells[at + X] / n, cells[at + Y_CENTRE] + cells[at + Y] / n);
}

function moveCentres(cells: Float64Array, at: number, x: number, y: number): void {
  lengthen(cells, at, cells[at + X_CENTRE] - x, cells[at + Y_CENTRE] - y);
  cells[at + X_CENTRE] = x;
  cells[at + Y_CENTRE] = y;
}

/** Restates the sums for distances that are longer by `ex` and `ey`. */
function lengthen(cells: Float64Array, at: number, ex: number, ey: number): void {
  const n = cells[at + N];
  const x = cells[at + X];
  const y = cells[at + Y];
  cells[at + X] = x + n * ex;
  cells[at + Y] = y + n * ey;
  cells[at + XY] += ex * (y + n * ey) + ey * x;
  cells[at + XX] = shiftedSquares(ex, n, x, cells[at + XX]);
  cells[at + YY] = shiftedSquares(ey, n, y, cells[at + YY]);
}
