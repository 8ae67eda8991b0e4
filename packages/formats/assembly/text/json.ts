import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COMMA,
  fail,
  failure,
  hasEscapes,
  isTooDeep,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  skipColon,
  skipSpace,
  skipString,
  skipValue,
  unescapeString,
} from "./json-values";
import { byteAt, CR, findEither, LF, sameBytes, setSpan, spanStart } from "./spans";

// Where the text stands between two records. A file of lines never leaves the first.
const AMONG_LINES = 0;
const OUTSIDE_ARRAY = 1;
const AFTER_BRACKET = 2;
const AFTER_COMMA = 3;
const AFTER_RECORD = 4;

// A positive fault is the distance from the record's start to the byte that is wrong, plus one.
const NOT_AN_OBJECT = -1;
const TOO_DEEP = -2;
const REPEATED_KEY = -3;
const CUT_SHORT = -4;

/** A key is its text with the closing quote, that text's length, its spans or 0, and whether to unquote strings. */
const KEY_BYTES: usize = 16;
let keys: usize = 0;
let keysEnd: usize = 0;
let stopsAtUnknown = false;
let columns: usize = 0;
let columnsEnd: usize = 0;
let columnBytes: usize = 0;

let place = AMONG_LINES;
let free: usize = 0;
let hasUnknownKey = false;
let hasRepeatedKey = false;
let unknownEnd: usize = 0;

export function setJsonKeys(
  table: usize,
  keyCount: usize,
  stopAtUnknown: bool,
  spans: usize,
  columnCount: usize,
  bytesPerColumn: usize,
): void {
  keys = table;
  keysEnd = table + keyCount * KEY_BYTES;
  stopsAtUnknown = stopAtUnknown;
  columns = spans;
  columnsEnd = spans + columnCount * bytesPerColumn;
  columnBytes = bytesPerColumn;
}

export function setJsonPlace(value: i32): void {
  place = value;
}

export function jsonPlace(): i32 {
  return place;
}

/** Not 0 if splitting stopped before a record with a key that is not in the table: the address after that record. */
export function jsonUnknownEnd(): usize {
  return unknownEnd;
}

/** As `splitCsv`. After a record that is not JSON, it goes on with the next line. */
export function splitJson(
  from: usize,
  to: usize,
  isLast: bool,
  maxRows: usize,
  starts: usize,
  faults: usize,
  scratch: usize,
): usize {
  store<u8>(to, 0);
  free = scratch;
  unknownEnd = 0;
  let row: usize = 0;
  let record = skipBetween(from);
  while (row < maxRows && record < to) {
    clearRow(row);
    const isExpected = place !== OUTSIDE_ARRAY && place !== AFTER_RECORD;
    const isObject = byteAt(record) === OPEN_OBJECT;
    const unused = free;
    let end = isExpected && isObject ? splitObject(record, row) : fail(record);
    let fault = end !== 0 && hasRepeatedKey ? REPEATED_KEY : 0;
    if (end === 0) {
      end = min(findEither(record, to, LF, CR), to);
      if (!isLast && (failure >= to || (end === to && place === AMONG_LINES))) break;
      if (isExpected && !isObject) fault = NOT_AN_OBJECT;
      else fault = failure >= to ? CUT_SHORT : isTooDeep ? TOO_DEEP : i32(failure - record) + 1;
      clearRow(row);
      free = unused;
    } else if (hasUnknownKey && stopsAtUnknown) {
      unknownEnd = end;
      break;
    }
    store<u32>(starts + (row << 2), record);
    store<i32>(faults + (row << 2), fault);
    row++;
    if (place !== AMONG_LINES) place = AFTER_RECORD;
    record = skipBetween(end);
  }
  store<u32>(starts + (row << 2), record);
  return row;
}

function skipBetween(from: usize): usize {
  let at = skipSpace(from);
  while (place !== AMONG_LINES) {
    const byte = byteAt(at);
    if (byte === COMMA && place === AFTER_RECORD) place = AFTER_COMMA;
    else if (byte === OPEN_ARRAY && place === OUTSIDE_ARRAY) place = AFTER_BRACKET;
    else if (byte === CLOSE_ARRAY && (place === AFTER_RECORD || place === AFTER_BRACKET)) place = OUTSIDE_ARRAY;
    else break;
    at = skipSpace(at + 1);
  }
  return at;
}

function splitObject(opening: usize, row: usize): usize {
  hasUnknownKey = false;
  hasRepeatedKey = false;
  let at = skipSpace(opening + 1);
  if (byteAt(at) === CLOSE_OBJECT) return at + 1;
  let expected = keys;
  while (true) {
    if (byteAt(at) !== QUOTE) return fail(at);
    const key = findKey(at + 1, expected);
    if (key === 0) {
      hasUnknownKey = true;
      at = skipString(at);
      if (at === 0) return 0;
    } else {
      expected = key + KEY_BYTES;
      at += 1 + load<u32>(key, 4);
    }
    const value = skipColon(at);
    if (value === 0) return 0;
    at = skipValue(value, 1);
    if (at === 0) return 0;
    if (key !== 0 && load<u32>(key, 8) !== 0) storeValue(key, row, value, at);
    at = skipSpace(at);
    if (byteAt(at) === CLOSE_OBJECT) return at + 1;
    if (byteAt(at) !== COMMA) return fail(at);
    at = skipSpace(at + 1);
  }
}

/** Records mostly have their keys in one order, so the search starts after the last key found. */
function findKey(text: usize, expected: usize): usize {
  for (let key = expected; key < keysEnd; key += KEY_BYTES) if (isKey(text, key)) return key;
  for (let key = keys; key < expected; key += KEY_BYTES) if (isKey(text, key)) return key;
  return 0;
}

function isKey(text: usize, key: usize): bool {
  return sameBytes(text, load<u32>(key), load<u32>(key, 4));
}

function storeValue(key: usize, row: usize, start: usize, end: usize): void {
  const spans: usize = load<u32>(key, 8);
  const first = byteAt(start);
  if (spanStart(spans, row) !== 0) hasRepeatedKey = true;
  if (first === 110) return;
  if (first !== QUOTE || load<u32>(key, 12) === 0) setSpan(spans, row, start, end);
  else if (!hasEscapes) setSpan(spans, row, start + 1, end - 1);
  else {
    const copy = free;
    free = unescapeString(start + 1, end - 1, copy);
    setSpan(spans, row, copy, free);
  }
}

function clearRow(row: usize): void {
  for (let spans = columns; spans < columnsEnd; spans += columnBytes) setSpan(spans, row, 0, 0);
}
