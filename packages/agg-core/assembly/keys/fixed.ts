// Fixed-width columns to and from key rows. `place` is the column's place in the first row.

/** The rows are zero before, and a NULL leaves its value so. */
export function packFixed(
  values: usize,
  validity: usize,
  width: u32,
  place: usize,
  flag: usize,
  stride: u32,
  count: u32,
): void {
  if (width === 4) packAs<u32>(values, place, stride, count);
  else if (width === 8) packAs<u64>(values, place, stride, count);
  else packAs<v128>(values, place, stride, count);
  if (validity === 0) return;
  for (let row: usize = 0; row < count; row++) {
    if (load<u8>(validity + row)) continue;
    store<u8>(flag + row * stride, 1);
    for (let word: usize = 0; word < width; word += 4) store<u32>(place + row * stride + word, 0);
  }
}

function packAs<T>(values: usize, place: usize, stride: u32, count: u32): void {
  for (
    let from = values, to = place, end = values + count * sizeof<T>();
    from < end;
    from += sizeof<T>(), to += stride
  ) {
    store<T>(to, load<T>(from));
  }
}

export function unpackFixed(place: usize, stride: u32, ids: usize, count: u32, width: u32, values: usize): void {
  if (width === 4) unpackAs<u32>(place, stride, ids, count, values);
  else if (width === 8) unpackAs<u64>(place, stride, ids, count, values);
  else unpackAs<v128>(place, stride, ids, count, values);
}

function unpackAs<T>(place: usize, stride: u32, ids: usize, count: u32, values: usize): void {
  for (let at = ids, to = values, end = ids + count * 4; at < end; at += 4, to += sizeof<T>()) {
    store<T>(to, load<T>(place + load<u32>(at) * stride));
  }
}

/** A row is NULL where the byte at `flag` is `nullMark`. */
export function unpackValidity(flag: usize, nullMark: u32, stride: u32, ids: usize, count: u32, validity: usize): void {
  for (let row: usize = 0; row < count; row++) {
    store<u8>(validity + row, u32(load<u8>(flag + load<u32>(ids + row * 4) * stride) !== nullMark));
  }
}
