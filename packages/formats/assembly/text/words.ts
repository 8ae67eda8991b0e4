import { byteAt, NULL, ODD, SPACE, sameBytes, setSpan, spanEnd, spanStart, VALID } from "./spans";

/** `true` and `false` in any letter case, with the contract of the parsers in numbers.ts. */
export function parseBooleans(spans: usize, rows: usize, values: usize, statuses: usize): i32 {
  let seen = 0;
  for (let row: usize = 0; row < rows; row++) {
    const start = spanStart(spans, row);
    const length = spanEnd(spans, row) - start;
    const letters = load<u32>(start) | 0x20202020;
    const isTrue = length === 4 && letters === 0x65757274;
    const isFalse = length === 5 && letters === 0x736c6166 && (byteAt(start + 4) | 32) === 101;
    const status = length === 0 ? NULL : isTrue || isFalse ? VALID : ODD;
    store<i64>(values + (row << 3), i64(isTrue));
    store<u8>(statuses + row, status);
    seen |= 1 << status;
  }
  return seen;
}

/** Lays the values end to end at `data`, with 32-bit offsets. Gives the union of 1 << status over the rows. */
export function gatherText(
  spans: usize,
  rows: usize,
  offsets: usize,
  statuses: usize,
  data: usize,
  emptyIsNull: bool,
): i32 {
  let seen = 0;
  let size: usize = 0;
  store<u32>(offsets, 0);
  for (let row: usize = 0; row < rows; row++) {
    const start = spanStart(spans, row);
    const length = spanEnd(spans, row) - start;
    v128.store(data + size, v128.load(start));
    for (let done: usize = 16; done < length; done += 16) v128.store(data + size + done, v128.load(start + done));
    size += length;
    const status = u8((emptyIsNull ? length : start) !== 0);
    store<u32>(offsets + (row << 2), size, 4);
    store<u8>(statuses + row, status);
    seen |= 1 << status;
  }
  return seen;
}

export function nullMatching(spans: usize, rows: usize, text: usize, length: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    const start = spanStart(spans, row);
    if (spanEnd(spans, row) - start === length && sameBytes(start, text, length)) setSpan(spans, row, 0, 0);
  }
}

/** Drops the spaces around each value, and says whether there were any. */
export function trimSpans(spans: usize, rows: usize): bool {
  let changed = false;
  for (let row: usize = 0; row < rows; row++) {
    let start = spanStart(spans, row);
    let end = spanEnd(spans, row);
    const length = end - start;
    while (start < end && byteAt(start) === SPACE) start++;
    while (start < end && byteAt(end - 1) === SPACE) end--;
    setSpan(spans, row, start, end);
    changed = changed || end - start !== length;
  }
  return changed;
}
