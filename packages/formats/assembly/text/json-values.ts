// Functions that pass over a piece of JSON give the address after it, or 0 with `failure` set. The text ends in a 0.
import { byteAt, COLON, CR, digitAt, LF, MINUS, PLUS, POINT, SPACE, TAB } from "./spans";

export const QUOTE: u32 = 34;
export const COMMA: u32 = 44;
export const OPEN_ARRAY: u32 = 91;
export const CLOSE_ARRAY: u32 = 93;
export const OPEN_OBJECT: u32 = 123;
export const CLOSE_OBJECT: u32 = 125;
const BACKSLASH: u32 = 92;
const LETTER_U: u32 = 117;
const MAX_NESTING = 64;

/** Where the text stopped making sense. */
export let failure: usize = 0;
export let isTooDeep = false;
/** Whether the last string has a backslash. */
export let hasEscapes = false;

export function fail(at: usize): usize {
  failure = at;
  isTooDeep = false;
  return 0;
}

export function skipSpace(from: usize): usize {
  let at = from;
  for (let byte = byteAt(at); byte <= SPACE; byte = byteAt(++at)) {
    if (byte !== SPACE && byte !== LF && byte !== CR && byte !== TAB) break;
  }
  return at;
}

export function skipValue(at: usize, depth: i32): usize {
  const first = byteAt(at);
  if (first === QUOTE) return skipString(at);
  if (first === OPEN_OBJECT || first === OPEN_ARRAY) return skipNested(at, depth);
  const digits = first === MINUS ? at + 1 : at;
  return digitAt(digits) <= 9 ? skipNumber(digits) : skipWord(at);
}

export function skipString(opening: usize): usize {
  hasEscapes = false;
  let at = opening + 1;
  while (true) {
    const bytes = v128.load(at);
    const marks = v128.or(i8x16.eq(bytes, i8x16.splat(i8(QUOTE))), i8x16.eq(bytes, i8x16.splat(i8(BACKSLASH))));
    const found = i8x16.bitmask(v128.or(marks, i8x16.lt_u(bytes, i8x16.splat(i8(SPACE)))));
    at += found === 0 ? 16 : usize(ctz(found));
    if (found === 0) continue;
    const byte = byteAt(at);
    if (byte === QUOTE) return at + 1;
    at = byte === TAB ? at + 1 : byte === BACKSLASH ? skipEscape(at) : fail(at);
    if (at === 0) return 0;
  }
}

function skipEscape(at: usize): usize {
  hasEscapes = true;
  if (byteAt(at + 1) !== LETTER_U) return escapedByte(byteAt(at + 1)) === 0 ? fail(at + 1) : at + 2;
  for (let digit = at + 2; digit < at + 6; digit++) if (hexAt(digit) > 15) return fail(digit);
  return at + 6;
}

function skipNumber(from: usize): usize {
  let at = skipDigits(from);
  if (byteAt(at) === POINT) {
    if (digitAt(++at) > 9) return fail(at);
    at = skipDigits(at);
  }
  if ((byteAt(at) | 32) !== 101) return at;
  const sign = byteAt(++at);
  if (sign === PLUS || sign === MINUS) at++;
  return digitAt(at) > 9 ? fail(at) : skipDigits(at);
}

function skipDigits(from: usize): usize {
  let at = from;
  while (true) {
    const others = i8x16.bitmask(i8x16.gt_u(i8x16.sub(v128.load(at), i8x16.splat(48)), i8x16.splat(9)));
    if (others !== 0) return at + usize(ctz(others));
    at += 16;
  }
}

/** The words of JSON, and those that Python and Spark write for doubles. */
function skipWord(at: usize): usize {
  const first = byteAt(at);
  if (first === 110) return skipExactly(at, "null");
  if (first === 116) return skipExactly(at, "true");
  if (first === 102) return skipExactly(at, "false");
  return first === 78 ? skipExactly(at, "NaN") : skipExactly(first === MINUS ? at + 1 : at, "Infinity");
}

function skipExactly(at: usize, word: string): usize {
  const length = usize(word.length);
  for (let i: usize = 0; i < length; i++) {
    if (byteAt(at + i) !== u32(load<u16>(changetype<usize>(word) + (i << 1)))) return fail(at + i);
  }
  return at + length;
}

function skipNested(opening: usize, depth: i32): usize {
  if (depth > MAX_NESTING) {
    fail(opening);
    isTooDeep = true;
    return 0;
  }
  const isObject = byteAt(opening) === OPEN_OBJECT;
  const closer = isObject ? CLOSE_OBJECT : CLOSE_ARRAY;
  let at = skipSpace(opening + 1);
  if (byteAt(at) === closer) return at + 1;
  while (true) {
    if (isObject) {
      at = byteAt(at) === QUOTE ? skipString(at) : fail(at);
      if (at !== 0) at = skipColon(at);
    }
    if (at !== 0) at = skipValue(at, depth + 1);
    if (at === 0) return 0;
    at = skipSpace(at);
    if (byteAt(at) === closer) return at + 1;
    if (byteAt(at) !== COMMA) return fail(at);
    at = skipSpace(at + 1);
  }
}

export function skipColon(from: usize): usize {
  const at = skipSpace(from);
  return byteAt(at) === COLON ? skipSpace(at + 1) : fail(at);
}

/** Writes a checked string's text at `target`, and gives the address after it. A lone surrogate becomes U+FFFD. */
export function unescapeString(start: usize, end: usize, target: usize): usize {
  let written = target;
  let at = start;
  while (at < end) {
    if (byteAt(at) !== BACKSLASH) store<u8>(written++, byteAt(at++));
    else if (byteAt(at + 1) !== LETTER_U) {
      store<u8>(written++, escapedByte(byteAt(at + 1)));
      at += 2;
    } else {
      let code = escapedUnit(at);
      at += 6;
      const hasLow = byteAt(at) === BACKSLASH && byteAt(at + 1) === LETTER_U && escapedUnit(at) >> 10 === 0x37;
      if (code >> 10 === 0x36 && hasLow) {
        code = 0x10000 + ((code & 0x3ff) << 10) + (escapedUnit(at) & 0x3ff);
        at += 6;
      }
      written = writeUtf8(code >> 11 === 0x1b ? 0xfffd : code, written);
    }
  }
  return written;
}

function writeUtf8(code: u32, target: usize): usize {
  const length: u32 = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  store<u8>(target, length === 1 ? code : (0xf00 >> length) | (code >> (6 * (length - 1))));
  for (let i: u32 = 1; i < length; i++) store<u8>(target + i, 0x80 | ((code >> (6 * (length - 1 - i))) & 0x3f));
  return target + length;
}

/** What `\"`, `\\`, `\/`, `\b`, `\f`, `\n`, `\r` and `\t` stand for, or 0. */
function escapedByte(letter: u32): u32 {
  if (letter === QUOTE || letter === BACKSLASH || letter === 47) return letter;
  return letter === 98 ? 8 : letter === 102 ? 12 : letter === 110 ? LF : letter === 114 ? CR : letter === 116 ? TAB : 0;
}

function escapedUnit(at: usize): u32 {
  return (hexAt(at + 2) << 12) | (hexAt(at + 3) << 8) | (hexAt(at + 4) << 4) | hexAt(at + 5);
}

/** Above 15 for a byte that is no hexadecimal digit. */
function hexAt(at: usize): u32 {
  const letter = (byteAt(at) | 32) - 97;
  return digitAt(at) <= 9 ? digitAt(at) : letter < 6 ? letter + 10 : 16;
}
