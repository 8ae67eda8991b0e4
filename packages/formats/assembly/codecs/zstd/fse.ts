// The tables of Finite State Entropy: RFC 8878, section 4.1.
import { bitsAt, highestBit, lowBits } from "./bits";

// A table is its accuracy, then an entry for each state.
export const ACCURACY = 0;
export const ENTRY_BYTES = 8;
/** An entry's fields, from the table's address plus its state times `ENTRY_BYTES`. */
export const NEXT_STATE = 8;
export const STATE_BITS = 10;
export const EXTRA_BITS = 11;
export const BASELINE = 12;

const MAX_SYMBOLS = 256;
/** A symbol that is rarer than one state's share. */
const RARE = -1;
const COUNTS = memory.data(MAX_SYMBOLS * 2, 2);
const SYMBOLS = memory.data(512);

/** An alphabet has, for each symbol, its baseline (4 bytes) and how many extra bits are added to that (4). */
export function defineAlphabet(alphabet: usize, size: u32, first: u32, extraBits: usize, plainSymbols: u32): void {
  for (let symbol: u32 = 0, baseline = first; symbol < size; symbol++) {
    const bits: u32 = symbol < plainSymbols ? 0 : load<u8>(extraBits + symbol - plainSymbols);
    store<u32>(alphabet + symbol * 8, baseline);
    store<u32>(alphabet + symbol * 8, bits, 4);
    baseline += 1 << bits;
  }
}

/** Builds a table from its description. Returns the address after that, or 0. */
export function readTable(source: usize, end: usize, table: usize, alphabet: usize, size: u32, limit: u32): usize {
  const accuracy: u32 = 5 + lowBits(load<u8>(source), 4);
  if (accuracy > limit) return 0;
  let position = 4;
  let symbols: u32 = 0;
  for (let left: u32 = 1 << accuracy; left > 0; ) {
    if (symbols >= size || source + (position >> 3) >= end) return 0;
    // The lowest values take one bit less than the others.
    const width = highestBit(left + 1);
    const shortValues: u32 = (2 << width) - 2 - left;
    const bits = bitsAt(source, position);
    let value = lowBits(bits, width);
    position += width;
    if (value >= shortValues) {
      if ((bits >> width) & 1) value += (1 << width) - shortValues;
      position++;
    }
    store<i16>(COUNTS + symbols++ * 2, value - 1);
    left -= value === 0 ? 1 : value - 1;
    for (let zeros: u32 = value === 1 ? 3 : 0; zeros === 3; position += 2) {
      zeros = lowBits(bitsAt(source, position), 2);
      if (symbols + zeros >= size) return 0;
      for (let index: u32 = 0; index < zeros; index++) store<i16>(COUNTS + symbols++ * 2, 0);
    }
  }
  buildTable(table, alphabet, COUNTS, symbols, accuracy);
  const next = source + ((position + 7) >> 3);
  return next > end ? 0 : next;
}

/** `counts` has each symbol's number of states, in 16 bits. */
export function buildTable(table: usize, alphabet: usize, counts: usize, symbols: u32, accuracy: u32): void {
  const states: u32 = 1 << accuracy;
  let common = states;
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    if (load<i16>(counts + symbol * 2) === RARE) store<u8>(SYMBOLS + --common, symbol);
  }
  const step = (states >> 1) + (states >> 3) + 3;
  for (let symbol: u32 = 0, state: u32 = 0; symbol < symbols; symbol++) {
    const count: i32 = load<i16>(counts + symbol * 2);
    for (let placed = 0; placed < count; placed++) {
      store<u8>(SYMBOLS + state, symbol);
      do state = (state + step) & (states - 1);
      while (state >= common);
    }
    store<i16>(COUNTS + symbol * 2, max(count, 1));
  }
  store<u32>(table, accuracy, ACCURACY);
  for (let state: u32 = 0; state < states; state++) {
    const symbol: u32 = load<u8>(SYMBOLS + state);
    const rank: u32 = load<u16>(COUNTS + symbol * 2);
    store<u16>(COUNTS + symbol * 2, rank + 1);
    const bits = accuracy - highestBit(rank);
    setEntry(table + state * ENTRY_BYTES, alphabet + symbol * 8, (rank << bits) - states, bits);
  }
}

/** A table that always gives one symbol. */
export function buildConstantTable(table: usize, alphabet: usize, symbol: u32): void {
  store<u32>(table, 0, ACCURACY);
  setEntry(table, alphabet + symbol * 8, 0, 0);
}

function setEntry(entry: usize, meaning: usize, nextState: u32, bits: u32): void {
  store<u16>(entry, nextState, NEXT_STATE);
  store<u8>(entry, bits, STATE_BITS);
  store<u8>(entry, load<u32>(meaning, 4), EXTRA_BITS);
  store<u32>(entry, load<u32>(meaning), BASELINE);
}
