// Moments as power sums around a centre, which needs no division for a row. It is as stable as Welford's method because
// the centre starts as the first value and then keeps following the mean (Chan, Golub and LeVeque, "Algorithms for
// Computing the Sample Variance", 1983). With `high`, a group also has the third and fourth powers.
import { add, get, set } from "./cells";
import { powerSums } from "./dense";
import { Moment, MomentStride } from "./layouts";

/** The centre moves whenever a group's count has none of these bits. */
const RECENTRE_MASK = 255;

/** The cells of the values that are being added to a group. */
const INCOMING = memory.data(MomentStride.High, 16);

export function addValues(cells: usize, high: bool, ids: usize, values: usize, rows: u32): void {
  if (ids === 0) {
    powerSums(values, rows, INCOMING);
    absorb(cells, high);
  } else if (high) inline.always(addEach(cells, true, ids, values, rows));
  else inline.always(addEach(cells, false, ids, values, rows));
}

/** A moment that the states lack may be any column, as it feeds only sums that are never read. */
export function mergeMoments(
  cells: usize,
  high: bool,
  ids: usize,
  n: usize,
  avg: usize,
  m2: usize,
  m3: usize,
  m4: usize,
  rows: u32,
): void {
  for (let row: u32 = 0; row < rows; row++) {
    set(INCOMING, Moment.N, get(n, row * 8));
    set(INCOMING, Moment.Centre, get(avg, row * 8));
    set(INCOMING, Moment.S1, 0);
    set(INCOMING, Moment.S2, get(m2, row * 8));
    set(INCOMING, Moment.S3, get(m3, row * 8));
    set(INCOMING, Moment.S4, get(m4, row * 8));
    absorb(cells + load<u32>(ids + row * 4) * strideOf(high), high);
  }
}

/** Moves each centre to the mean, so that the sums are the central moments. */
export function settleMoments(cells: usize, high: bool, groups: u32): void {
  for (let at = cells, end = cells + groups * strideOf(high); at < end; at += strideOf(high)) {
    if (get(at, Moment.S1) === 0) continue;
    const offset = get(at, Moment.S1) / get(at, Moment.N);
    measureFrom(at, high, offset);
    add(at, Moment.Centre, offset);
    set(at, Moment.S2, max(get(at, Moment.S2), 0));
  }
}

/** Σ(d + e)², from n, Σd and Σd². Squares of finite values that overflowed stay infinite. */
export function shiftedSquares(e: f64, n: f64, s1: f64, s2: f64): f64 {
  return s2 === Infinity && Number.isFinite(e) ? s2 : s2 + e * (2 * s1 + n * e);
}

/** Whether a group of this count moves its centre. Adding 2^52 puts the count's low bits at the end of the double. */
export function isDue(count: f64): bool {
  return (i32(reinterpret<i64>(count + 4503599627370496)) & RECENTRE_MASK) === 0;
}

function strideOf(high: bool): u32 {
  return high ? MomentStride.High : MomentStride.Low;
}

/** The inner loop has no call, so V8 keeps its variables in registers and unrolls it. */
function addEach(cells: usize, high: bool, ids: usize, values: usize, rows: u32): void {
  const stride = high ? MomentStride.High : MomentStride.Low;
  for (let row: u32 = 0; row < rows; ) {
    let at = cells + load<u32>(ids + row * 4) * stride;
    let n = load<f64>(at);
    if (n === 0) set(at, Moment.Centre, load<f64>(values + row * 8));
    else if (isDue(n)) moveCentre(at, high, get(at, Moment.S1) / n);
    do {
      const distance = load<f64>(values + row * 8) - load<f64>(at, Moment.Centre);
      const square = distance * distance;
      const powers = f64x2.replace_lane(f64x2.splat(distance), 1, square);
      store<f64>(at, n + 1);
      v128.store(at, f64x2.add(v128.load(at, Moment.S1), powers), Moment.S1);
      if (high) v128.store(at, f64x2.add(v128.load(at, Moment.S3), f64x2.mul(powers, f64x2.splat(square))), Moment.S3);
      if (++row === rows) return;
      at = cells + load<u32>(ids + row * 4) * stride;
      n = load<f64>(at);
    } while (!inline.always(isDue(n)));
  }
}

function absorb(at: usize, high: bool): void {
  const n = get(INCOMING, Moment.N);
  if (n === 0) return;
  const own = get(at, Moment.N);
  const centre = get(INCOMING, Moment.Centre);
  const s1 = get(INCOMING, Moment.S1);
  if (own === 0) set(at, Moment.Centre, centre);
  else moveCentre(at, high, (get(at, Moment.S1) + s1 + n * (centre - get(at, Moment.Centre))) / (own + n));
  const e = own === 0 ? 0 : centre - get(at, Moment.Centre);
  addSums(at, high, e, n, s1, get(INCOMING, Moment.S2), get(INCOMING, Moment.S3), get(INCOMING, Moment.S4));
  set(at, Moment.N, own + n);
}

/** Moves the centre by as near to `offset` as a double allows. */
function moveCentre(at: usize, high: bool, offset: f64): void {
  const old = get(at, Moment.Centre);
  set(at, Moment.Centre, old + offset);
  measureFrom(at, high, get(at, Moment.Centre) - old);
}

/** Restates the sums for a point `offset` above the one that they are measured from. */
function measureFrom(at: usize, high: bool, offset: f64): void {
  const s1 = get(at, Moment.S1);
  const s2 = get(at, Moment.S2);
  const s3 = high ? get(at, Moment.S3) : 0;
  const s4 = high ? get(at, Moment.S4) : 0;
  for (let place: i32 = Moment.S1; place < i32(strideOf(high)); place += 8) set(at, place, 0);
  addSums(at, high, -offset, get(at, Moment.N), s1, s2, s3, s4);
}

/** Adds the power sums of `n` distances, after making each distance longer by `e`. */
function addSums(at: usize, high: bool, e: f64, n: f64, s1: f64, s2: f64, s3: f64, s4: f64): void {
  add(at, Moment.S1, s1 + n * e);
  add(at, Moment.S2, shiftedSquares(e, n, s1, s2));
  if (!high) return;
  add(at, Moment.S3, e === 0 ? s3 : s3 + e * (3 * s2 + e * (3 * s1 + n * e)));
  add(at, Moment.S4, e === 0 ? s4 : s4 + e * (4 * s3 + e * (6 * s2 + e * (4 * s1 + n * e))));
}
