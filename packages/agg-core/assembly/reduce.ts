// Reductions over dense arrays of 8-byte values, two lanes at a time. Callers leave room for one value of padding.

/** Moves the values whose validity byte is 1 to the front, and counts them. */
export function compact(values: usize, validity: usize, length: i32): i32 {
  let kept: usize = 0;
  for (let row: usize = 0; row < <usize>length; row++) {
    store<i64>(values + (kept << 3), load<i64>(values + (row << 3)));
    kept += <usize>load<u8>(validity + row);
  }
  return <i32>kept;
}

export function longsToDoubles(values: usize, length: i32): void {
  for (let at = values; at < end(values, length); at += 8) store<f64>(at, <f64>load<i64>(at));
}

/** Writes the sums of the unsigned low words and of the signed high words of 64-bit integers. */
export function sumWords(values: usize, length: i32, results: usize): void {
  store<i64>(end(values, length), 0);
  const lowMask = i64x2.splat(0xffffffff);
  let low = i64x2.splat(0);
  let high = i64x2.splat(0);
  for (let at = values; at < end(values, length); at += 16) {
    const pair = v128.load(at);
    low = i64x2.add(low, v128.and(pair, lowMask));
    high = i64x2.add(high, i64x2.extend_low_i32x4_s(v128.shuffle<i32>(pair, pair, 1, 3, 1, 3)));
  }
  store<f64>(results, <f64>(i64x2.extract_lane(low, 0) + i64x2.extract_lane(low, 1)));
  store<f64>(results, <f64>(i64x2.extract_lane(high, 0) + i64x2.extract_lane(high, 1)), 8);
}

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
  for (; at < end(values, length); at += 8) total += load<f64>(at) - origin;
  return total;
}

/** The greatest of the values times `sign`, or NaN if there is one. */
export function greatest(values: usize, length: i32, sign: f64): f64 {
  store<f64>(end(values, length), load<f64>(values));
  const signs = f64x2.splat(sign);
  let best = f64x2.splat(-Infinity);
  let unordered = i64x2.splat(0);
  for (let at = values; at < end(values, length); at += 16) {
    const pair = f64x2.mul(v128.load(at), signs);
    best = f64x2.pmax(best, pair);
    unordered = v128.or(unordered, f64x2.ne(pair, pair));
  }
  return v128.any_true(unordered) ? NaN : max(f64x2.extract_lane(best, 0), f64x2.extract_lane(best, 1));
}

/** Writes a centre near the mean, and then the sums of the first four powers of the distances from it. */
export function powerSums(values: usize, length: i32, results: usize): void {
  const centre = centreOf(values, length);
  const shift = f64x2.splat(centre);
  let first = f64x2.splat(0);
  let second = first;
  let third = first;
  let fourth = first;
  for (let at = values; at < end(values, length); at += 16) {
    const distance = f64x2.sub(v128.load(at), shift);
    const square = f64x2.mul(distance, distance);
    first = f64x2.add(first, distance);
    second = f64x2.add(second, square);
    third = f64x2.add(third, f64x2.mul(square, distance));
    fourth = f64x2.add(fourth, f64x2.mul(square, square));
  }
  store<f64>(results, centre);
  store<f64>(results, across(first), 8);
  store<f64>(results, across(second), 16);
  store<f64>(results, across(third), 24);
  store<f64>(results, across(fourth), 32);
}

/** Writes the centres of x and y, and then the sums of dx, dy, dx·dy, dx² and dy², for the distances from them. */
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
    const dx = f64x2.sub(v128.load(xs + offset), xShift);
    const dy = f64x2.sub(v128.load(ys + offset), yShift);
    x = f64x2.add(x, dx);
    y = f64x2.add(y, dy);
    xy = f64x2.add(xy, f64x2.mul(dx, dy));
    xx = f64x2.add(xx, f64x2.mul(dx, dx));
    yy = f64x2.add(yy, f64x2.mul(dy, dy));
  }
  store<f64>(results, xCentre);
  store<f64>(results, yCentre, 8);
  store<f64>(results, across(x), 16);
  store<f64>(results, across(y), 24);
  store<f64>(results, across(xy), 32);
  store<f64>(results, across(xx), 40);
  store<f64>(results, across(yy), 48);
}

/** The mean, measured from the first value so that it is exact for equal values. It also becomes the padding. */
function centreOf(values: usize, length: i32): f64 {
  const first = load<f64>(values);
  const centre = first + sum(values, length, first) / <f64>length;
  store<f64>(end(values, length), centre);
  return centre;
}

function end(values: usize, length: i32): usize {
  return values + ((<usize>length) << 3);
}

function across(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}
