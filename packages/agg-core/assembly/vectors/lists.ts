// A counting sort of items by their groups. Each id has one item or, if `ends` is not 0, a run of them.

/** From this many bytes, the runtime's own copy repays the call. */
const LONG_RUN: u32 = 256;

export function countItems(ids: usize, ends: usize, count: u32, sizes: usize): void {
  for (let row: u32 = 0, start: u32 = 0; row < count; row++) {
    const end = ends === 0 ? row + 1 : load<u32>(ends + row * 4);
    const cell = sizes + load<u32>(ids + row * 4) * 4;
    store<u32>(cell, load<u32>(cell) + end - start);
    start = end;
  }
}

export function runningSums(values: usize, count: u32): void {
  for (let at = values, sum: u32 = 0; at < values + count * 4; at += 4) {
    sum += load<u32>(at);
    store<u32>(at, sum);
  }
}

/** `next` holds the place of each group's next item in `target`. An item has `width` bytes. */
export function placeItems(
  ids: usize,
  ends: usize,
  count: u32,
  items: usize,
  width: u32,
  next: usize,
  target: usize,
): void {
  if (width === 4) placeAs<u32>(ids, ends, count, items, next, target);
  else if (width === 8) placeAs<u64>(ids, ends, count, items, next, target);
  else placeAs<v128>(ids, ends, count, items, next, target);
}

function placeAs<T>(ids: usize, ends: usize, count: u32, items: usize, next: usize, target: usize): void {
  for (let row: u32 = 0, start: u32 = 0; row < count; row++) {
    const cell = next + load<u32>(ids + row * 4) * 4;
    const place = load<u32>(cell);
    const to = target + place * sizeof<T>();
    if (ends === 0) {
      store<T>(to, load<T>(items + row * sizeof<T>()));
      store<u32>(cell, place + 1);
      continue;
    }
    const end = load<u32>(ends + row * 4);
    const from = items + start * sizeof<T>();
    const size = (end - start) * sizeof<T>();
    if (size >= LONG_RUN) memory.copy(to, from, size);
    else for (let at: usize = 0; at < size; at += sizeof<T>()) store<T>(to + at, load<T>(from + at));
    store<u32>(cell, place + end - start);
    start = end;
  }
}

/** For lists laid out by `offsets`, whose items come from `starts` on: where each item comes from. */
export function itemRows(starts: usize, offsets: usize, count: u32, items: usize): void {
  countThroughLists(starts, 1, offsets, count, items);
}

/** For lists laid out by `offsets`: the id of each item's list. */
export function itemIds(ids: usize, offsets: usize, count: u32, items: usize): void {
  countThroughLists(ids, 0, offsets, count, items);
}

function countThroughLists(firsts: usize, step: i32, offsets: usize, count: u32, items: usize): void {
  const steps = i32x4(0, step, 2 * step, 3 * step);
  for (let row: u32 = 0; row < count; row++) {
    let lanes = i32x4.add(v128.load32_splat(firsts + row * 4), steps);
    const end = items + load<u32>(offsets + row * 4, 4) * 4;
    // What runs over is written again by the next list.
    for (let at = items + load<u32>(offsets + row * 4) * 4; at < end; at += 16) {
      v128.store(at, lanes);
      lanes = i32x4.add(lanes, i32x4.splat(4 * step));
    }
  }
}
