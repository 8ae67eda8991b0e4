// ISO 8601 dates and timestamps, with the contract of the parsers in numbers.ts.
import { byteAt, COLON, digitAt, MINUS, NULL, ODD, PLUS, POINT, SPACE, spanEnd, spanStart, VALID } from "./spans";

/** A timestamp without a zone, which the caller has yet to move from the session's. */
const LOCAL: u8 = 3;
const INVALID: i32 = i32.MIN_VALUE;
const DATE_BYTES: usize = 10;
const LETTER_T: u32 = 84;
const LETTER_Z: u32 = 90;

export function parseDates(spans: usize, rows: usize, values: usize, statuses: usize): i32 {
  let seen = 0;
  for (let row: usize = 0; row < rows; row++) {
    const start = spanStart(spans, row);
    const length = spanEnd(spans, row) - start;
    const days = length === DATE_BYTES ? daysAt(start) : INVALID;
    const status = length === 0 ? NULL : days === INVALID ? ODD : VALID;
    store<i64>(values + (row << 3), status === VALID ? days : 0);
    store<u8>(statuses + row, status);
    seen |= 1 << status;
  }
  return seen;
}

export function parseTimestamps(spans: usize, rows: usize, values: usize, statuses: usize, isUtc: bool): i32 {
  let seen = 0;
  for (let row: usize = 0; row < rows; row++) {
    const start = spanStart(spans, row);
    const end = spanEnd(spans, row);
    store<i64>(values + (row << 3), 0);
    let status = start === end ? NULL : parseTimestamp(start, end, values + (row << 3));
    if (status === LOCAL && isUtc) status = VALID;
    store<u8>(statuses + row, status);
    seen |= 1 << status;
  }
  return seen;
}

function parseTimestamp(start: usize, end: usize, target: usize): u8 {
  const days = end - start >= DATE_BYTES ? daysAt(start) : INVALID;
  if (days === INVALID) return ODD;
  let at = start + DATE_BYTES;
  let seconds = 0;
  let micros = 0;
  if (at < end) {
    seconds = byteAt(at) === SPACE || byteAt(at) === LETTER_T ? clockAt(at + 1, 23) : INVALID;
    if (seconds === INVALID) return ODD;
    at += 6;
    if (at < end && byteAt(at) === COLON && pairAt(at + 1) < 60) {
      seconds += pairAt(at + 1);
      at += 3;
      if (at + 1 < end && byteAt(at) === POINT && digitAt(at + 1) <= 9) {
        for (let unit = 100000; ++at < end && digitAt(at) <= 9; unit /= 10) micros += unit * digitAt(at);
      }
    }
  }
  if (at !== end) {
    const offset = offsetAt(at, end);
    if (offset === INVALID) return ODD;
    seconds -= offset;
  }
  store<i64>(target, (i64(days) * 86400 + seconds) * 1000000 + micros);
  return at === end ? LOCAL : VALID;
}

/** `Z`, `+01` or `+01:00`, in seconds. */
function offsetAt(at: usize, end: usize): i32 {
  const sign = byteAt(at);
  if (end === at + 1 && sign === LETTER_Z) return 0;
  const size =
    end === at + 6 ? clockAt(at + 1, 17) : end === at + 3 && pairAt(at + 1) < 18 ? 3600 * pairAt(at + 1) : -1;
  return size < 0 ? INVALID : sign === PLUS ? size : sign === MINUS ? -size : INVALID;
}

/** `HH:mm`, in seconds. */
function clockAt(at: usize, lastHour: i32): i32 {
  const isClock = pairAt(at) <= lastHour && byteAt(at + 2) === COLON && pairAt(at + 3) < 60;
  return isClock ? 3600 * pairAt(at) + 60 * pairAt(at + 3) : INVALID;
}

/** Above 99 unless both bytes are digits. */
function pairAt(at: usize): i32 {
  return digitAt(at) <= 9 && digitAt(at + 1) <= 9 ? 10 * digitAt(at) + digitAt(at + 1) : 10000;
}

function daysAt(at: usize): i32 {
  const year = 100 * pairAt(at) + pairAt(at + 2);
  const month = pairAt(at + 5);
  const day = pairAt(at + 8);
  if (byteAt(at + 4) !== MINUS || byteAt(at + 7) !== MINUS || year < 1 || year > 9999) return INVALID;
  if (month < 1 || month > 12 || day < 1) return INVALID;
  const days = firstOfMonth(year, month) + day - 1;
  return day <= 28 || days < firstOfMonth(year, month + 1) ? days : INVALID;
}

/** Counting years from March puts the leap day last. Month 13 is the next January. */
function firstOfMonth(year: i32, month: i32): i32 {
  const years = month > 2 ? year : year - 1;
  const months = month > 2 ? month - 3 : month + 9;
  return 365 * years + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 - 719468;
}
