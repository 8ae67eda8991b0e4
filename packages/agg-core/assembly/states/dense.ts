// Reductions over dense arrays of 8-byte values, two lanes at a time.
import { Comoment, Moment } from "./layouts";

/** The sum of the values' distances from `origin`. */
export function sum(values: usize, length: i32, origin: f64): f64 {
  const shift = f64x2.splat(origin);
  let even = f64x2.splat(0);
  let odd = f64x2.splat(0);
  let at = values;
  for (; at + 32 <= end(values, length); at += 32) {
    even = f64x2.add(even, f64x2.sub(v128.load(at), shift));
    odd = f64x2.add(odd, f64x2.sub(v128.load(at, 16), shift));
  }
  let total = across(f64x2.add(even, odd));
  // Lanes may overflow where a sum in row order does not.
  if (!Number.isFinite(total)) {
    total = 0;
    at = values;
  }
  for (; at < end(values, length); at += 8) total += load<f64>(at) - origin;
  return total;
}

/** Writes the values' `Moment` cells, around a centre near their mean. */
export function powerSums(values: usize, length: i32, results: usize): void {
  const centre = centreOf(values, length);
  const shift = f64x2.splat(centre);
  let first = f64x2.splat(0);
  let second = first;
  let third = first;
  let fourth = first;
  for (let at = values; at < end(values, length); at += 16) {
    const distance = inline.always(distances(at, end(values, length), shift));
    const square = f64x2.mul(distance, distance);
    first = f64x2.add(first, distance);
    second = f64x2.add(second, square);
    third = f64x2.add(third, f64x2.mul(square, distance));
    fourth = f64x2.add(fourth, f64x2.mul(square, square));
  }
  store<f64>(results, length, Moment.N);
  store<f64>(results, centre, Moment.Centre);
  store<f64>(results, across(first), Moment.S1);
  store<f64>(results, across(second), Moment.S2);
  store<f64>(results, across(third), Moment.S3);
  store<f64>(results, across(fourth), Moment.S4);
}

/** Writes the pairs' `Comoment` cells. */
export function productSums(xs: usize, ys: usize, length: i32, results: usize): void {
  const xCentre = centreOf(xs, length);
  const yCentre = centreOf(ys, length);
  const xShift = f64x2.splat(xCentre);
  const yShift = f64x2.splat(yCentre);
  let x = f64x2.splat(0);
  let y = x;
  let xy = x;
  let xx = x;
  let yy = x;
  for (let offset: usize = 0; offset < end(0, length); offset += 16) {
    const dx = inline.always(distances(xs + offset, end(xs, length), xShift));
    const dy = inline.always(distances(ys + offset, end(ys, length), yShift));
    x = f64x2.add(x, dx);
    y = f64x2.add(y, dy);
    xy = f64x2.add(xy, f64x2.mul(dx, dy));
    xx = f64x2.add(xx, f64x2.mul(dx, dx));
    yy = f64x2.add(yy, f64x2.mul(dy, dy));
  }
  store<f64>(results, length, Comoment.N);
  store<f64>(results, xCentre, Comoment.XCentre);
  store<f64>(results, yCentre, Comoment.YCentre);
  store<f64>(results, across(x), Comoment.X);
  store<f64>(results, across(y), Comoment.Y);
  store<f64>(results, across(xy), Comoment.XY);
  store<f64>(results, across(xx), Comoment.XX);
  store<f64>(results, across(yy), Comoment.YY);
}

/** The mean, measured from the first value so that it is exact for equal values. */
function centreOf(values: usize, length: i32): f64 {
  const first = load<f64>(values);
  return first + sum(values, length, first) / <f64>length;
}

/** The distances of two values from a centre. One that lies past the end has none. */
function distances(at: usize, last: usize, centre: v128): v128 {
  return f64x2.sub(at + 8 < last ? v128.load(at) : v128.load64_lane(at, centre, 0), centre);
}

function end(values: usize, length: i32): usize {
  return values + ((<usize>length) << 3);
}

function across(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}
