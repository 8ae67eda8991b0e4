// The sequences of a block, each some literals and then a match: RFC 8878, sections 3.1.1.3.2 to 3.1.1.5.
import { copyBytes, copyMatch } from "../copy";
import { bitsAt, lastPosition, lowBits } from "./bits";
import {
  ACCURACY,
  BASELINE,
  buildConstantTable,
  buildTable,
  defineAlphabet,
  ENTRY_BYTES,
  EXTRA_BITS,
  NEXT_STATE,
  readTable,
  STATE_BITS,
} from "./fse";

const LITERAL_CODES: u32 = 36;
const MATCH_CODES: u32 = 53;
const OFFSET_CODES: u32 = 32;
const LITERAL_ALPHABET = memory.data(LITERAL_CODES * 8, 8);
const MATCH_ALPHABET = memory.data(MATCH_CODES * 8, 8);
const OFFSET_ALPHABET = memory.data(OFFSET_CODES * 8, 8);
const LITERAL_BITS = memory.data<u8>([1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16]);
const MATCH_BITS = memory.data<u8>([1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16]);
const OFFSET_BITS = memory.data(OFFSET_CODES);
for (let code: u32 = 0; code < OFFSET_CODES; code++) store<u8>(OFFSET_BITS + code, code);
defineAlphabet(LITERAL_ALPHABET, LITERAL_CODES, 0, LITERAL_BITS, 16);
defineAlphabet(MATCH_ALPHABET, MATCH_CODES, 3, MATCH_BITS, 32);
defineAlphabet(OFFSET_ALPHABET, OFFSET_CODES, 1, OFFSET_BITS, 0);

const LITERAL_DEFAULTS = memory.data<i16>([
  4, 3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 2, 1, 1, 1, 1, 1, -1, -1, -1, -1,
]);
const MATCH_DEFAULTS = memory.data<i16>([
  1, 4, 3, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
  1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, -1, -1,
]);
const OFFSET_DEFAULTS = memory.data<i16>([
  1, 1, 1, 1, 1, 1, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, 0, 0, 0,
]);

const LITERALS = memory.data(513 * ENTRY_BYTES, 8);
const MATCHES = memory.data(513 * ENTRY_BYTES, 8);
const OFFSETS = memory.data(257 * ENTRY_BYTES, 8);
/** The last three distances, latest first. */
const RECENT = memory.data(12, 4);

const PREDEFINED: u32 = 0;
const CONSTANT: u32 = 1;
const DESCRIBED: u32 = 2;

let hasTables = false;
let frameStart: usize = 0;
let frameEnd: usize = 0;
/** The block's literals that have not been written. */
let literals: usize = 0;
let literalsEnd: usize = 0;

export function startFrame(start: usize, end: usize): void {
  frameStart = start;
  frameEnd = end;
  hasTables = false;
  store<u32>(RECENT, 1);
  store<u32>(RECENT, 4, 4);
  store<u32>(RECENT, 8, 8);
}

/** Writes a block from its sequences section and its literals. Returns the end of the output, or 0. */
export function writeBlock(source: usize, end: usize, blockLiterals: usize, size: usize, target: usize): usize {
  literals = blockLiterals;
  literalsEnd = blockLiterals + size;
  let from = source;
  let count: u32 = load<u8>(from++);
  if (count === 255) {
    count = u32(load<u16>(from)) + 0x7f00;
    from += 2;
  } else if (count >= 128) count = ((count - 128) << 8) + load<u8>(from++);
  let to = target;
  if (count > 0) {
    from = readTables(from, end);
    to = from === 0 ? 0 : writeSequences(from, end, count, to);
  } else if (from !== end) return 0;
  const rest = literalsEnd - literals;
  if (to === 0 || rest > frameEnd - to) return 0;
  copyBytes(to, literals, rest);
  return to + rest;
}

function readTables(source: usize, end: usize): usize {
  const modes: u32 = load<u8>(source);
  let from = source + 1;
  from = selectTable(modes >> 6, from, end, LITERALS, LITERAL_ALPHABET, LITERAL_CODES, LITERAL_DEFAULTS);
  from = selectTable((modes >> 4) & 3, from, end, OFFSETS, OFFSET_ALPHABET, OFFSET_CODES, OFFSET_DEFAULTS);
  from = selectTable((modes >> 2) & 3, from, end, MATCHES, MATCH_ALPHABET, MATCH_CODES, MATCH_DEFAULTS);
  hasTables = true;
  return from;
}

function selectTable(
  mode: u32,
  source: usize,
  end: usize,
  table: usize,
  alphabet: usize,
  codes: u32,
  defaults: usize,
): usize {
  if (source === 0 || source >= end) return 0;
  const isOffsets = table === OFFSETS;
  if (mode === DESCRIBED) return readTable(source, end, table, alphabet, codes, isOffsets ? 8 : 9);
  if (mode === CONSTANT) {
    const code: u32 = load<u8>(source);
    if (code >= codes) return 0;
    buildConstantTable(table, alphabet, code);
    return source + 1;
  }
  if (mode === PREDEFINED) buildTable(table, alphabet, defaults, codes, isOffsets ? 5 : 6);
  return mode === PREDEFINED || hasTables ? source : 0;
}

/** The hottest loop, kept in one piece so that its state stays in registers. States are scaled by `ENTRY_BYTES`. */
function writeSequences(start: usize, end: usize, count: u32, target: usize): usize {
  let position = lastPosition(start, end) - load<i32>(LITERALS, ACCURACY);
  let literalState = firstState(start, position, LITERALS);
  position -= load<i32>(OFFSETS, ACCURACY);
  let offsetState = firstState(start, position, OFFSETS);
  position -= load<i32>(MATCHES, ACCURACY);
  let matchState = firstState(start, position, MATCHES);
  let from = literals;
  let to = target;
  for (let left = count; position >= 0; ) {
    const offsetBits: u32 = load<u8>(offsetState, OFFSETS + EXTRA_BITS);
    position -= offsetBits;
    const offset = load<u32>(offsetState, OFFSETS + BASELINE) + lowBits(bitsAt(start, position), offsetBits);
    let literalLength = load<u32>(literalState, LITERALS + BASELINE);
    let matchLength = load<u32>(matchState, MATCHES + BASELINE);
    const literalBits: u32 = load<u8>(literalState, LITERALS + EXTRA_BITS);
    const matchBits: u32 = load<u8>(matchState, MATCHES + EXTRA_BITS);
    if (literalBits + matchBits > 0) {
      position -= literalBits + matchBits;
      const extra = bitsAt(start, position);
      literalLength += lowBits(extra, literalBits);
      matchLength += lowBits(extra >> literalBits, matchBits);
    }

    const distance = distanceOf(offset, literalLength);
    if (from + literalLength > literalsEnd || to + literalLength + matchLength > frameEnd) return 0;
    v128.store(to, v128.load(from));
    for (let at: usize = 16; at < literalLength; at += 16) v128.store(to + at, v128.load(from + at));
    from += literalLength;
    to += literalLength;
    if (distance - 1 >= to - frameStart) return 0;
    copyMatch(to, distance, matchLength);
    to += matchLength;
    if (--left === 0) {
      literals = from;
      return position === 0 ? to : 0;
    }

    const literalStep: u32 = load<u8>(literalState, LITERALS + STATE_BITS);
    const matchStep: u32 = load<u8>(matchState, MATCHES + STATE_BITS);
    const offsetStep: u32 = load<u8>(offsetState, OFFSETS + STATE_BITS);
    position -= literalStep + matchStep + offsetStep;
    const steps = bitsAt(start, position);
    offsetState = nextState(offsetState + OFFSETS, steps, offsetStep);
    matchState = nextState(matchState + MATCHES, steps >> offsetStep, matchStep);
    literalState = nextState(literalState + LITERALS, steps >> (offsetStep + matchStep), literalStep);
  }
  return 0;
}

function firstState(start: usize, position: i32, table: usize): usize {
  return lowBits(bitsAt(start, position), load<u32>(table, ACCURACY)) * ENTRY_BYTES;
}

function nextState(entry: usize, bits: u64, count: u32): usize {
  return (load<u16>(entry, NEXT_STATE) + lowBits(bits, count)) * ENTRY_BYTES;
}

/** Offsets up to 3 name a recent distance, counted from the second if there are no literals. */
function distanceOf(offset: u32, literalLength: u32): usize {
  const latest = load<u32>(RECENT);
  const choice = offset - u32(literalLength !== 0);
  let distance = offset - 3;
  if (offset <= 3) {
    if (choice === 0) return latest;
    distance = choice === 3 ? latest - 1 : load<u32>(RECENT + choice * 4);
  }
  if (choice !== 1) store<u32>(RECENT, load<u32>(RECENT, 4), 8);
  store<u32>(RECENT, latest, 4);
  store<u32>(RECENT, distance);
  return distance;
}
