import { grown } from "../../vector/grow.js";
import {
  expectKind,
  type FixedVector,
  int64Vector,
  type StructVector,
  structVector,
  type Validity,
  type Vector,
  wordsOf,
} from "../../vector/vector.js";
import type { Accumulator, Groups } from "../contract.js";
import { bigintVector, cellColumn, doublesReader, validityOf, WORD } from "./columns.js";
import { denseIntegerSum, isDense, MOST_EXACT_ROWS } from "./dense.js";

const readCounts = doublesReader();

/**
 * Adds integers or unscaled decimals without overflow. The state is a count, and then the total in 64-bit parts, low
 * part first, with one part more than an input has. NULL parts stand for an overflow in a stored state.
 *
 * A group's cells are its count and one double for each 32-bit word of the total. Words add up exactly in a double,
 * so carries move only once in many rows.
 */
export class ExactSum implements Accumulator {
  private cells = new Float64Array(0);
  private readonly stride: number;
  private uncarriedRows = 0;

  constructor(private readonly parts: number) {
    this.stride = 1 + 2 * parts;
  }

  get bytes(): number {
    return this.cells.byteLength;
  }

  update(groups: Groups, [vector]: readonly Vector[]): void {
    const { ids } = groups;
    const cells = this.prepare(groups);
    const words = wordsOf((vector as FixedVector).values);
    if (vector.kind === "int128") addFourWords(cells, ids, words, vector.validity);
    else if (isDense(groups)) for (const [cell, sum] of denseIntegerSum(vector).entries()) cells[cell] += sum;
    else if (vector.kind === "int64") addTwoWords(cells, ids, words, vector.validity);
    else addOneWord(cells, ids, words, vector.validity);
  }

  merge(groups: Groups, { fields: [countField, ...parts] }: StructVector): void {
    const { ids } = groups;
    const { stride } = this;
    const cells = this.prepare(groups);
    const counts = readCounts(countField);
    for (let row = 0; row < ids.length; row++) cells[ids[row] * stride] += counts[row];
    for (const [index, part] of parts.entries()) {
      const words = wordsOf(expectKind(part, "int64").values);
      for (let row = 0; row < ids.length; row++) {
        const at = ids[row] * stride + 1 + 2 * index;
        // The top word wraps around, so it can be read as unsigned like the others.
        cells[at] += part.validity?.[row] === 0 ? Number.NaN : words[2 * row] >>> 0;
        cells[at + 1] += words[2 * row + 1] >>> 0;
      }
    }
  }

  states(count: number): StructVector {
    const { stride } = this;
    this.cells = grown(this.cells, count * stride);
    this.carry();
    const { cells } = this;
    const known = new Uint8Array(count);
    for (let group = 0; group < count; group++) known[group] = Number.isNaN(cells[group * stride + 1]) ? 0 : 1;
    const validity = validityOf(known, count);
    const parts = Array.from({ length: this.parts }, (_, index) => {
      const values = new BigInt64Array(count);
      const words = wordsOf(values);
      for (let group = 0, at = 1 + 2 * index; group < count; group++, at += stride) {
        words[2 * group] = cells[at];
        words[2 * group + 1] = cells[at + 1];
      }
      return int64Vector(values, validity);
    });
    return structVector(count, [bigintVector(cellColumn(cells, stride, 0, count)), ...parts]);
  }

  private prepare({ ids, count }: Groups): Float64Array {
    if (ids.length > 2 * MOST_EXACT_ROWS) throw new Error(`A batch of ${ids.length} rows is too long to add exactly`);
    if (this.uncarriedRows > MOST_EXACT_ROWS) this.carry();
    this.uncarriedRows += ids.length;
    this.cells = grown(this.cells, count * this.stride);
    return this.cells;
  }

  /** Brings every word back to 32 bits. */
  private carry(): void {
    const { cells, stride } = this;
    for (let start = 0; start < cells.length; start += stride) {
      let carried = 0;
      for (let at = start + 1; at < start + stride; at++) {
        const word = cells[at] + carried;
        carried = Math.floor(word / WORD);
        cells[at] = word - carried * WORD;
      }
    }
    this.uncarriedRows = 0;
  }
}

const NARROW_STRIDE = 5;
const WIDE_STRIDE = 7;

function addOneWord(cells: Float64Array, ids: Int32Array, words: Int32Array, valid: Validity): void {
  for (let row = 0; row < ids.length; row++) {
    if (valid !== null && valid[row] === 0) continue;
    const at = ids[row] * NARROW_STRIDE;
    cells[at]++;
    cells[at + 1] += words[row];
  }
}

function addTwoWords(cells: Float64Array, ids: Int32Array, words: Int32Array, valid: Validity): void {
  for (let row = 0; row < ids.length; row++) {
    if (valid !== null && valid[row] === 0) continue;
    const at = ids[row] * NARROW_STRIDE;
    cells[at]++;
    cells[at + 1] += words[2 * row] >>> 0;
    cells[at + 2] += words[2 * row + 1];
  }
}

function addFourWords(cells: Float64Array, ids: Int32Array, words: Int32Array, valid: Validity): void {
  for (let row = 0; row < ids.length; row++) {
    if (valid !== null && valid[row] === 0) continue;
    const at = ids[row] * WIDE_STRIDE;
    cells[at]++;
    cells[at + 1] += words[4 * row] >>> 0;
    cells[at + 2] += words[4 * row + 1] >>> 0;
    cells[at + 3] += words[4 * row + 2] >>> 0;
    cells[at + 4] += words[4 * row + 3];
  }
}
