import { copyBytes } from "../codecs/copy";

export function copyByteArrays(source: usize, end: usize, offsets: usize, data: usize, count: u32): usize {
  let from = source;
  let size = load<u32>(offsets);
  for (let at = offsets, last = offsets + count * 4; at < last; at += 4) {
    const length = load<u32>(from);
    from += 4;
    if (from > end || length > end - from) return 0;
    if (length <= 16) v128.store(data + size, v128.load(from));
    else copyBytes(data + size, from, length);
    from += length;
    size += length;
    store<u32>(at, size, 4);
  }
  return from;
}

export function spreadOffsets(source: usize, validity: usize, target: usize, count: u32): void {
  let from = source;
  store<u32>(target, 0);
  for (let row: u32 = 0; row < count; row++) {
    from += usize(load<u8>(validity + row)) * 4;
    store<u32>(target + row * 4, load<u32>(from), 4);
  }
}

export function sumLengths(lengths: usize, count: u32): f64 {
  let sum: u64 = 0;
  for (let index: u32 = 0; index < count; index++) sum += load<u32>(lengths + index * 4);
  return f64(sum);
}

export function joinByteArrays(
  prefixes: usize,
  lengths: usize,
  source: usize,
  target: usize,
  count: u32,
  width: u32,
): usize {
  let from = source;
  let to = target;
  let previous = target;
  let previousLength: u32 = 0;
  for (let index: u32 = 0; index < count; index++) {
    const shared: u32 = prefixes === 0 ? 0 : load<u32>(prefixes + index * 4);
    const own = load<u32>(lengths + index * 4);
    if (shared > previousLength) return 0;
    previousLength = shared + own;
    if (width === 0) {
      store<u32>(to, previousLength);
      to += 4;
    } else if (previousLength !== width) return 0;
    copyBytes(to, previous, shared);
    copyBytes(to + shared, from, own);
    previous = to;
    from += own;
    to += previousLength;
  }
  return to;
}
