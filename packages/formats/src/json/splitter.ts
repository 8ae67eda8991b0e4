import { MAX_NESTING } from "../columnar.js";
import { type Grid, MAX_COLUMNS, NAMES_BYTES, tooManyColumns } from "../text/grid.js";
import type { Fault, Splitter } from "../text/records.js";
import { membersOf, parseTree, textOf } from "./tree.js";

/** Where the text stands between two records, as in assembly/text/json.ts. */
const AMONG_LINES = 0;
const OUTSIDE_ARRAY = 1;
const AFTER_COMMA = 3;

export const REPEATED_KEY = -3;
const FAULTS = new Map<number, Fault>([
  [-1, { cause: "the record is not a JSON object" }],
  [-2, { cause: `the record passes the limit of ${MAX_NESTING} levels of nesting`, code: "LIMIT_EXCEEDED" }],
  [REPEATED_KEY, { cause: "the record has one key twice, in the same or another letter case" }],
  [-4, { cause: "the record is cut short" }],
]);
const KEY_WORDS = 4;

/** A range's place in its file. */
export interface Framing {
  readonly path: string;
  readonly isArray: boolean;
  readonly isFirst: boolean;
  readonly isLast: boolean;
}

/** Which keys go to which slots of the grid. */
export interface Slots {
  /** For each slot, whether a string comes as its value and not as it is written. Finding a key may add to it. */
  readonly unquotes: readonly boolean[];
  /** -1 for a key that is not wanted. */
  find(name: string): number;
}

/** Splits objects by their keys, which it learns as it meets them. Without `slots` it only finds the records. */
export class JsonSplitter implements Splitter {
  /** By the key as it is written, in Latin-1. */
  private readonly slotOfKey = new Map<string, number>();
  private keyBytes = 0;
  private paused = false;

  constructor(
    private readonly grid: Grid,
    private readonly framing: Framing,
    private readonly slots?: Slots,
  ) {
    grid.kernels.setJsonPlace(!framing.isArray ? AMONG_LINES : framing.isFirst ? OUTSIDE_ARRAY : AFTER_COMMA);
    this.writeKeys();
  }

  split(from: number, to: number, isLast: boolean): void {
    const { grid } = this;
    if (this.paused) this.learnKeys(grid.bytes.toString("latin1", from, grid.kernels.jsonUnknownEnd()));
    grid.split(grid.kernels.splitJson, from, to, isLast);
    this.paused = grid.kernels.jsonUnknownEnd() !== 0;
  }

  isPaused(): boolean {
    return this.paused;
  }

  explain(code: number): Fault {
    const fault = FAULTS.get(code) ?? { cause: "the text is not valid JSON", distance: code - 1 };
    return { ...fault, isFatal: this.framing.isArray && code !== REPEATED_KEY };
  }

  finish(): Fault | undefined {
    const isOpen = this.framing.isArray && this.grid.kernels.jsonPlace() !== OUTSIDE_ARRAY;
    return isOpen && this.framing.isLast ? { cause: "the array is cut short", isFatal: true } : undefined;
  }

  private learnKeys(record: string): void {
    const keys = membersOf(parseTree(record)).map(([key]) => key.text);
    // A file whose keys never repeat fills the table, which then starts again.
    if (!this.hasRoomFor(keys)) {
      this.slotOfKey.clear();
      this.keyBytes = 0;
      if (!this.hasRoomFor(keys)) throw tooManyColumns(this.framing.path);
    }
    const known = this.slotOfKey.size;
    const added = [...new Set(keys)].filter((key) => !this.slotOfKey.has(key));
    for (const key of added) {
      const name = textOf({ text: Buffer.from(key, "latin1").toString(), children: [] });
      this.slotOfKey.set(key, this.slots?.find(name) ?? -1);
    }
    for (const [index, key] of added.entries()) this.writeText(known + index, key);
    this.writeKeys();
  }

  private hasRoomFor(keys: readonly string[]): boolean {
    const added = keys.filter((key) => !this.slotOfKey.has(key));
    return this.slotOfKey.size + added.length <= MAX_COLUMNS && this.keyBytes + added.join("").length <= NAMES_BYTES;
  }

  private writeText(index: number, key: string): void {
    const { bytes, words, at } = this.grid;
    const length = bytes.write(key.slice(1), at.names + this.keyBytes, "latin1");
    words.set([at.names + this.keyBytes, length], (at.columns >> 2) + KEY_WORDS * index);
    this.keyBytes += length;
  }

  /** Points the keys at their slots, which move when there are more of them. */
  private writeKeys(): void {
    const { grid, slots } = this;
    const unquotes = slots?.unquotes ?? [];
    grid.useSlots(unquotes.length);
    let word = grid.at.columns >> 2;
    for (const slot of this.slotOfKey.values()) {
      grid.words[word + 2] = slot < 0 ? 0 : grid.spansOf(slot);
      grid.words[word + 3] = Number(slot >= 0 && unquotes[slot]);
      word += KEY_WORDS;
    }
    const learns = slots !== undefined;
    grid.kernels.setJsonKeys(
      grid.at.columns,
      this.slotOfKey.size,
      learns,
      grid.at.spans,
      unquotes.length,
      grid.bytesPerSlot,
    );
  }
}

/** In pretty-printed JSON, the lines that hold a whole object are indented or end in a comma. */
export function areObjects(lines: Buffer): boolean {
  return !/^(?!\{.*\}[ \t]*$|[ \t]*$)/m.test(lines.toString("latin1"));
}
