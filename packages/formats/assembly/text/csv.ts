import { byteAt, CR, findEither, LF, SPACE, sameBytes, setSpan } from "./spans";

const UNCLOSED_QUOTE: i32 = -1;

// A character that the dialect lacks is a number that no byte has.
let separator: usize = 0;
let separatorLength: usize = 1;
let quote: u32 = 0;
let escaper: u32 = 0;
let comment: u32 = 0;
let trimsStart = false;
let trimsEnd = false;
let skipsEmptyRows = false;
let width: usize = 0;
/** For each of the `width` columns, the address of its spans, or 0 if it is not wanted. */
let targets: usize = 0;

let emptyRows: i32 = 0;
/** Whether the field that `closingQuote` last passed has an escaped character. */
let hasEscapes = false;

export function setCsvDialect(
  separatorAddress: usize,
  separatorBytes: usize,
  quoteByte: u32,
  escapeByte: u32,
  commentByte: u32,
  trimStart: bool,
  trimEnd: bool,
  skipEmptyRows: bool,
  columnCount: usize,
  columnTargets: usize,
): void {
  separator = separatorAddress;
  separatorLength = separatorBytes;
  quote = quoteByte;
  escaper = escapeByte;
  comment = commentByte;
  trimsStart = trimStart;
  trimsEnd = trimEnd;
  skipsEmptyRows = skipEmptyRows;
  width = columnCount;
  targets = columnTargets;
  emptyRows = 0;
}

/** How many rows of nothing but separators were passed over. */
export function csvEmptyRows(): i32 {
  return emptyRows;
}

/**
 * Splits up to `maxRows` whole records and gives their number. `starts` gets the address of each, and then the address
 * to go on from. `faults` gets 0, UNCLOSED_QUOTE, or the number of fields where that is wrong.
 */
export function splitCsv(
  from: usize,
  to: usize,
  isLast: bool,
  maxRows: usize,
  starts: usize,
  faults: usize,
  scratch: usize,
): usize {
  store<u8>(to, LF);
  const separatorByte = byteAt(separator);
  const step = separatorLength;
  const quoteByte = quote;
  const columns = width;
  const columnTargets = targets;
  const trims = trimsStart || trimsEnd;
  let free = scratch;
  // One bit for each separator and line end among the 64 bytes at `block` that has not been passed yet.
  let block = from;
  let pending = delimiters(block, separatorByte);
  let row: usize = 0;
  let record = from;
  while (row < maxRows && record < to) {
    const first = byteAt(record);
    if (first === LF || first === CR) {
      record++;
      continue;
    }
    let end = record;
    if (first === comment) {
      end = findEither(record, to, LF, CR);
      if (end >= to && !isLast) break;
      record = min(end, to);
      continue;
    }
    let fields: usize = 0;
    let fault: i32 = 0;
    let overflows = false;
    for (let start = record; ; start = end + step) {
      if (trims) start = trimmedStart(start, separatorByte);
      let closing: usize = 0;
      if (byteAt(start) === quoteByte) {
        closing = closingQuote(start, to);
        if (closing >= to) {
          fault = UNCLOSED_QUOTE;
          end = to;
          break;
        }
      }
      const earliest = max(start, closing);
      do {
        while (pending === 0) {
          block += 64;
          pending = delimiters(block, separatorByte);
        }
        end = block + usize(ctz(pending));
        pending &= pending - 1;
      } while (end < earliest || (step > 1 && !isDelimiter(end)));
      if (fields < columns) {
        const spans: usize = load<u32>(columnTargets + (fields << 2));
        if (spans !== 0) {
          if (closing !== 0) free = storeQuoted(spans, row, start + 1, closing, free);
          else storePlain(spans, row, start, trims ? trimmedEnd(start, end) : end);
        }
      } else if (end > start) overflows = true;
      fields++;
      if (byteAt(end) !== separatorByte) break;
    }
    if (end >= to && !isLast) break;
    if (skipsEmptyRows && fields > 1 && fault === 0 && end - record === (fields - 1) * step) emptyRows++;
    else if (fields !== 1 || fault !== 0 || !isBlank(record, end)) {
      if (fault === 0 && (overflows || fields < columns)) fault = i32(fields);
      if (fields < columns) clearFrom(fields, row);
      store<u32>(starts + (row << 2), record);
      store<i32>(faults + (row << 2), fault);
      row++;
    }
    record = min(end + 1, to);
  }
  store<u32>(starts + (row << 2), record);
  return row;
}

function delimiters(block: usize, separatorByte: u32): u64 {
  const separators = i8x16.splat(i8(separatorByte));
  const low = delimitersIn(v128.load(block), separators) | (delimitersIn(v128.load(block, 16), separators) << 16);
  const high = delimitersIn(v128.load(block, 32), separators) | (delimitersIn(v128.load(block, 48), separators) << 16);
  return u64(low) | (u64(high) << 32);
}

function delimitersIn(bytes: v128, separators: v128): u32 {
  const lineEnds = v128.or(i8x16.eq(bytes, i8x16.splat(i8(LF))), i8x16.eq(bytes, i8x16.splat(i8(CR))));
  return i8x16.bitmask(v128.or(lineEnds, i8x16.eq(bytes, separators)));
}

function isDelimiter(at: usize): bool {
  const byte = byteAt(at);
  return byte === LF || byte === CR || sameBytes(at, separator, separatorLength);
}

/** At or past `to` if the field is not closed, and 0 if text follows the quotes, which makes them plain characters. */
function closingQuote(opening: usize, to: usize): usize {
  hasEscapes = false;
  let at = findEither(opening + 1, to, quote, escaper);
  while (at < to) {
    if (isEscape(at)) {
      hasEscapes = true;
      at++;
    } else if (byteAt(at) === quote) {
      let next = at + 1;
      while (byteAt(next) === SPACE && !isDelimiter(next)) next++;
      return isDelimiter(next) || next + separatorLength > to ? at : 0;
    }
    at = findEither(at + 1, to, quote, escaper);
  }
  return at;
}

function isEscape(at: usize): bool {
  const byte = byteAt(at);
  const next = byteAt(at + 1);
  return (byte === quote && next === quote) || (byte === escaper && (next === quote || next === escaper));
}

function storePlain(spans: usize, row: usize, start: usize, end: usize): void {
  setSpan(spans, row, select<usize>(start, 0, end > start), select<usize>(end, 0, end > start));
}

/** Escapes are undone in a copy at `free`, since an incomplete record is split again. Gives the next free address. */
function storeQuoted(spans: usize, row: usize, start: usize, end: usize, free: usize): usize {
  if (!hasEscapes) {
    setSpan(spans, row, start, end);
    return free;
  }
  let written = free;
  for (let at = start; at < end; at++) {
    if (isEscape(at)) at++;
    store<u8>(written++, byteAt(at));
  }
  setSpan(spans, row, free, written);
  return written;
}

function clearFrom(column: usize, row: usize): void {
  for (let missing = column; missing < width; missing++) {
    const spans: usize = load<u32>(targets + (missing << 2));
    if (spans !== 0) setSpan(spans, row, 0, 0);
  }
}

function trimmedStart(start: usize, separatorByte: u32): usize {
  let at = start;
  while (trimsStart && separatorByte !== SPACE && byteAt(at) === SPACE) at++;
  return at;
}

function trimmedEnd(start: usize, end: usize): usize {
  let at = end;
  while (trimsEnd && at > start && byteAt(at - 1) === SPACE) at--;
  return at;
}

/** Control characters count as blank, for the Ctrl-Z that ends old files. */
function isBlank(start: usize, end: usize): bool {
  for (let at = start; at < end; at++) if (byteAt(at) > SPACE) return false;
  return true;
}
