// A span is the address of a value's first byte and the address after its last, in 8 bytes. NULL is two zeros.
// All text is followed by padding, so kernels read whole vectors past its end.

/** What a parser says of each row. It leaves an ODD value, which may still be valid, to slower code. */
export const NULL: u8 = 0;
export const VALID: u8 = 1;
export const ODD: u8 = 2;

export const TAB: u32 = 9;
export const LF: u32 = 10;
export const CR: u32 = 13;
export const SPACE: u32 = 32;
export const PLUS: u32 = 43;
export const MINUS: u32 = 45;
export const POINT: u32 = 46;
export const COLON: u32 = 58;

export function byteAt(address: usize): u32 {
  return load<u8>(address);
}

/** Above 9 for a byte that is no digit. */
export function digitAt(address: usize): u32 {
  return byteAt(address) - 48;
}

export function spanStart(spans: usize, row: usize): usize {
  return load<u32>(spans + (row << 3));
}

export function spanEnd(spans: usize, row: usize): usize {
  return load<u32>(spans + (row << 3), 4);
}

export function setSpan(spans: usize, row: usize, start: usize, end: usize): void {
  store<u32>(spans + (row << 3), start);
  store<u32>(spans + (row << 3), end, 4);
}

export function sameBytes(a: usize, b: usize, length: usize): bool {
  for (let done: usize = 0; done < length; done += 16) {
    const differing = i8x16.bitmask(i8x16.ne(v128.load(a + done), v128.load(b + done)));
    if (differing !== 0) return done + usize(ctz(differing)) >= length;
  }
  return true;
}

/** The first address from `from` that holds one of two bytes, or one at or past `to` if there is none before. */
export function findEither(from: usize, to: usize, a: u32, b: u32): usize {
  let at = from;
  for (; at < to; at += 16) {
    const bytes = v128.load(at);
    const found = i8x16.bitmask(v128.or(i8x16.eq(bytes, i8x16.splat(i8(a))), i8x16.eq(bytes, i8x16.splat(i8(b)))));
    if (found !== 0) return at + usize(ctz(found));
  }
  return at;
}
