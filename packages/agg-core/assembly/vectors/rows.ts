export function countUp(rows: usize, count: u32, first: i32): void {
  let lanes = i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
  for (let at = rows, end = rows + count * 4; at < end; at += 16) {
    v128.store(at, lanes);
    lanes = i32x4.add(lanes, i32x4.splat(4));
  }
}

/** Of row numbers or codes, read as unsigned. */
export function largestRow(rows: usize, count: u32): f64 {
  let lanes = i32x4.splat(0);
  let at = rows;
  const end = rows + count * 4;
  for (; at + 32 <= end; at += 32) lanes = i32x4.max_u(lanes, i32x4.max_u(v128.load(at), v128.load(at, 16)));
  lanes = i32x4.max_u(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  let largest = max<u32>(i32x4.extract_lane(lanes, 0), i32x4.extract_lane(lanes, 1));
  for (; at < end; at += 4) largest = max(largest, load<u32>(at));
  return largest;
}

/** Picks values of `width` bytes. */
export function gather(source: usize, width: u32, rows: usize, count: u32, target: usize): void {
  if (width === 1) gatherAs<u8>(source, rows, count, target);
  else if (width === 4) gatherAs<u32>(source, rows, count, target);
  else if (width === 8) gatherAs<u64>(source, rows, count, target);
  else gatherAs<v128>(source, rows, count, target);
}

function gatherAs<T>(source: usize, rows: usize, count: u32, target: usize): void {
  const end = rows + count * 4;
  let from = rows;
  let to = target;
  for (; from + 16 <= end; from += 16, to += 4 * sizeof<T>()) {
    const a = load<T>(source + load<u32>(from) * sizeof<T>());
    const b = load<T>(source + load<u32>(from, 4) * sizeof<T>());
    const c = load<T>(source + load<u32>(from, 8) * sizeof<T>());
    const d = load<T>(source + load<u32>(from, 12) * sizeof<T>());
    store<T>(to, a);
    store<T>(to, b, sizeof<T>());
    store<T>(to, c, 2 * sizeof<T>());
    store<T>(to, d, 3 * sizeof<T>());
  }
  for (; from < end; from += 4, to += sizeof<T>()) store<T>(to, load<T>(source + load<u32>(from) * sizeof<T>()));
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
