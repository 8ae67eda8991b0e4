import type { DataType } from "../../types.js";
import { createBuilder, type VectorBuilder } from "../../vector/builder.js";
import { grown } from "../../vector/grow.js";
import { allRows, take } from "../../vector/take.js";
import { vectorOf } from "../../vector/values.js";
import {
  type FixedVector,
  fixedVector,
  isFixedLayout,
  layoutOf,
  type Vector,
  WORDS_PER_ROW,
  wordsOf,
} from "../../vector/vector.js";
import type { Groups } from "../contract.js";
import { validityOf } from "./columns.js";

/** One value of any type for each group, NULL at first. */
export interface Slots {
  readonly bytes: number;
  /** Gives each of `rows` in turn to its group. */
  assign(groups: Groups, vector: Vector, rows: Int32Array): void;
  values(count: number): Vector;
}

export function createSlots(type: DataType): Slots {
  const layout = layoutOf(type);
  return isFixedLayout(layout) ? new FixedSlots(layout) : new LoggedSlots(type);
}

export class FixedSlots implements Slots {
  words = new Int32Array(0);
  present = new Uint8Array(0);
  readonly width: number;

  constructor(private readonly kind: FixedVector["kind"]) {
    this.width = WORDS_PER_ROW[kind];
  }

  get bytes(): number {
    return this.words.byteLength + this.present.length;
  }

  reserve(count: number): void {
    this.words = grown(this.words, count * this.width);
    this.present = grown(this.present, count);
  }

  assign({ ids, count }: Groups, vector: Vector, rows: Int32Array): void {
    this.reserve(count);
    const { words, present, width } = this;
    const { validity } = vector;
    const source = wordsOf((vector as FixedVector).values);
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const group = ids[row];
      present[group] = validity === null ? 1 : validity[row];
      for (let word = 0; word < width; word++) words[group * width + word] = source[row * width + word];
    }
  }

  values(count: number): Vector {
    this.reserve(count);
    return fixedVector(this.kind, this.words.subarray(0, count * this.width), validityOf(this.present, count));
  }
}

/** A log with no more replaced values than this is not worth compacting. */
const SPARE_ENTRIES = 16;

/** Values of varying size. A new one goes to the end of a log, which is compacted when most of it is replaced. */
export class LoggedSlots implements Slots {
  /** Each group's place in the log. The log starts with a NULL. */
  places = new Int32Array(0);
  private log: VectorBuilder;

  constructor(private readonly type: DataType) {
    this.log = this.newLog();
  }

  get bytes(): number {
    return this.places.byteLength + this.log.bytes;
  }

  entries(): Vector {
    return this.log.view();
  }

  reserve(count: number): void {
    this.places = grown(this.places, count);
  }

  assign({ ids, count }: Groups, vector: Vector, rows: Int32Array): void {
    this.reserve(count);
    const { places } = this;
    const start = this.log.length;
    // Only a group's last row is copied: going backwards, it is the one that finds an old place.
    const kept = new Int32Array(rows.length);
    let size = 0;
    for (let i = rows.length - 1; i >= 0; i--) {
      const group = ids[rows[i]];
      if (places[group] >= start) continue;
      places[group] = start + size;
      kept[size++] = rows[i];
    }
    if (size > 0) this.log.append(take(vector, kept.subarray(0, size)));
    if (this.log.length > 2 * count + SPARE_ENTRIES) this.compact(count);
  }

  values(count: number): Vector {
    this.reserve(count);
    return take(this.entries(), this.places.subarray(0, count));
  }

  private compact(count: number): void {
    const values = this.values(count);
    this.log = this.newLog();
    this.log.append(values);
    this.places.set(allRows(count + 1).subarray(1));
  }

  private newLog(): VectorBuilder {
    const log = createBuilder(this.type);
    log.append(vectorOf(this.type, [null]));
    return log;
  }
}
