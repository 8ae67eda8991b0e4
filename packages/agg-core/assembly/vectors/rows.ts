export function countUp(rows: usize, count: u32, first: i32): void {
  let lanes = i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
  for (let at = rows, end = rows + count * 4; at < end; at += 16) {
    v128.store(at, lanes);
    lanes = i32x4.add(lanes, i32x4.splat(4));
  }
}

/** Picks values of `width` bytes. */
export function gather(source: usize, width: u32, rows: usize, count: u32, target: usize): void {
  if (width === 1) gatherAs<u8>(source, rows, count, target);
  else if (width === 4) gatherAs<u32>(source, rows, count, target);
  else if (width === 8) gatherAs<u64>(source, rows, count, target);
  else gatherAs<v128>(source, rows, count, target);
}

function gatherAs<T>(source: usize, rows: usize, count: u32, target: usize): void {
  store<u32>(rows + count * 4, 0);
  for (let at = rows, to = target, end = rows + count * 4; at < end; at += 8, to += 2 * sizeof<T>()) {
    store<T>(to, load<T>(source + load<u32>(at) * sizeof<T>()));
    store<T>(to, load<T>(source + load<u32>(at, 4) * sizeof<T>()), sizeof<T>());
  }
}

/** Sorts rows by the top `bits` bits of their hashes, stably. `ends` starts as zeros, and gets each value's end. */
export function partition(hashes: usize, count: u32, bits: u32, ends: usize, rows: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const cell = ends + (load<u32>(hashes + row * 4) >> (32 - bits)) * 4;
    store<u32>(cell, load<u32>(cell) + 1);
  }
  for (let cell = ends, start: u32 = 0; cell < ends + (4 << bits); cell += 4) {
    const size = load<u32>(cell);
    store<u32>(cell, start);
    start += size;
  }
  for (let row: u32 = 0; row < count; row++) {
    const cell = ends + (load<u32>(hashes + row * 4) >> (32 - bits)) * 4;
    const place = load<u32>(cell);
    store<u32>(rows + place * 4, row);
    store<u32>(cell, place + 1);
  }
}

export function longsToDoubles(values: usize, count: u32): void {
  for (let at = values, end = values + count * 8; at < end; at += 8) store<f64>(at, f64(load<i64>(at)));
}

export function doublesToLongs(values: usize, count: u32): void {
  for (let at = values, end = values + count * 8; at < end; at += 8) store<i64>(at, i64(load<f64>(at)));
}
