// The method of moments.ts, for pairs.
import { add, get, set } from "./cells";
import { productSums } from "./dense";
import { Comoment } from "./layouts";
import { isDue, shiftedSquares } from "./moments";

/** The cells of the pairs that are being added to a group. */
const INCOMING = memory.data(Comoment.Stride, 16);

export function addPairs(cells: usize, ids: usize, xs: usize, ys: usize, rows: u32): void {
  if (ids === 0) {
    productSums(xs, ys, rows, INCOMING);
    absorb(cells);
    return;
  }
  for (let row: u32 = 0; row < rows; ) {
    let at = cells + load<u32>(ids + row * 4) * Comoment.Stride;
    let n = load<f64>(at);
    if (n === 0) v128.store(at, pairAt(xs, ys, row), Comoment.XCentre);
    else if (isDue(n)) recentre(at);
    do {
      const distances = f64x2.sub(inline.always(pairAt(xs, ys, row)), v128.load(at, Comoment.XCentre));
      const product = f64x2.extract_lane(distances, 0) * f64x2.extract_lane(distances, 1);
      store<f64>(at, n + 1);
      v128.store(at, f64x2.add(v128.load(at, Comoment.X), distances), Comoment.X);
      store<f64>(at, load<f64>(at, Comoment.XY) + product, Comoment.XY);
      v128.store(at, f64x2.add(v128.load(at, Comoment.XX), f64x2.mul(distances, distances)), Comoment.XX);
      if (++row === rows) return;
      at = cells + load<u32>(ids + row * 4) * Comoment.Stride;
      n = load<f64>(at);
    } while (!inline.always(isDue(n)));
  }
}

function pairAt(xs: usize, ys: usize, row: u32): v128 {
  return v128.load64_lane(ys + row * 8, v128.load64_zero(xs + row * 8), 1);
}

/** A sum that the states lack may be any column, as it feeds only cells that are never read. */
export function mergeComoments(
  cells: usize,
  ids: usize,
  n: usize,
  xAvg: usize,
  yAvg: usize,
  ck: usize,
  xMk: usize,
  yMk: usize,
  rows: u32,
): void {
  for (let row: u32 = 0; row < rows; row++) {
    set(INCOMING, Comoment.N, get(n, row * 8));
    set(INCOMING, Comoment.XCentre, get(xAvg, row * 8));
    set(INCOMING, Comoment.YCentre, get(yAvg, row * 8));
    set(INCOMING, Comoment.X, 0);
    set(INCOMING, Comoment.Y, 0);
    set(INCOMING, Comoment.XY, get(ck, row * 8));
    set(INCOMING, Comoment.XX, get(xMk, row * 8));
    set(INCOMING, Comoment.YY, get(yMk, row * 8));
    absorb(cells + load<u32>(ids + row * 4) * Comoment.Stride);
  }
}

/** Moves the centres to the means. */
export function settleComoments(cells: usize, groups: u32): void {
  for (let at = cells, end = cells + groups * Comoment.Stride; at < end; at += Comoment.Stride) {
    if (get(at, Comoment.X) === 0 && get(at, Comoment.Y) === 0) continue;
    const xOffset = get(at, Comoment.X) / get(at, Comoment.N);
    const yOffset = get(at, Comoment.Y) / get(at, Comoment.N);
    lengthen(at, -xOffset, -yOffset);
    add(at, Comoment.XCentre, xOffset);
    add(at, Comoment.YCentre, yOffset);
    set(at, Comoment.XX, max(get(at, Comoment.XX), 0));
    set(at, Comoment.YY, max(get(at, Comoment.YY), 0));
  }
}

/** Moves a group and the incoming pairs to their common mean, where their sums add up. */
function absorb(at: usize): void {
  const n = get(INCOMING, Comoment.N);
  if (n === 0) return;
  if (get(at, Comoment.N) === 0) {
    for (let place = 0; place < Comoment.Stride; place += 16) v128.store(at + place, v128.load(INCOMING + place));
    return;
  }
  const total = get(at, Comoment.N) + n;
  const x = get(at, Comoment.XCentre);
  const y = get(at, Comoment.YCentre);
  const xDistance = get(at, Comoment.X) + get(INCOMING, Comoment.X) + n * (get(INCOMING, Comoment.XCentre) - x);
  const yDistance = get(at, Comoment.Y) + get(INCOMING, Comoment.Y) + n * (get(INCOMING, Comoment.YCentre) - y);
  moveCentres(at, x + xDistance / total, y + yDistance / total);
  moveCentres(INCOMING, x + xDistance / total, y + yDistance / total);
  set(at, Comoment.N, total);
  for (let place: i32 = Comoment.X; place < Comoment.Stride; place += 8) add(at, place, get(INCOMING, place));
}

function recentre(at: usize): void {
  const n = get(at, Comoment.N);
  const x = get(at, Comoment.XCentre) + get(at, Comoment.X) / n;
  moveCentres(at, x, get(at, Comoment.YCentre) + get(at, Comoment.Y) / n);
}

function moveCentres(at: usize, x: f64, y: f64): void {
  lengthen(at, get(at, Comoment.XCentre) - x, get(at, Comoment.YCentre) - y);
  set(at, Comoment.XCentre, x);
  set(at, Comoment.YCentre, y);
}

/** Restates the sums for distances that are longer by `ex` and `ey`. */
function lengthen(at: usize, ex: f64, ey: f64): void {
  const n = get(at, Comoment.N);
  const x = get(at, Comoment.X);
  const y = get(at, Comoment.Y);
  set(at, Comoment.X, x + n * ex);
  set(at, Comoment.Y, y + n * ey);
  add(at, Comoment.XY, ex * (y + n * ey) + ey * x);
  set(at, Comoment.XX, shiftedSquares(ex, n, x, get(at, Comoment.XX)));
  set(at, Comoment.YY, shiftedSquares(ey, n, y, get(at, Comoment.YY)));
}
