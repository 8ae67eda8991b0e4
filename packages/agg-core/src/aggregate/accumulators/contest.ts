import type { DataType } from "../../types.js";
import { comparator, compareDoubles } from "../../vector/compare.js";
import { grown } from "../../vector/grow.js";
import {
  type FixedVector,
  float64Vector,
  int32Vector,
  isValid,
  layoutOf,
  type Vector,
  wordsOf,
} from "../../vector/vector.js";
import type { Groups } from "../contract.js";
import { doublesOf, doublesReader, validityOf, WORD } from "./columns.js";
import { denseGreatest, isDense } from "./dense.js";
import { FixedSlots, LoggedSlots } from "./slots.js";

export interface Rules {
  /** 1 if the greatest key wins, -1 if the least does. */
  readonly sign: number;
  readonly laterWinsTies: boolean;
}

/** Keeps the best key of each group. A NULL key never wins. */
export interface Contest {
  readonly bytes: number;
  /** The rows that took the lead of their group, in order. They are borrowed until any contest's next call. */
  enter(groups: Groups, keys: Vector): Int32Array;
  best(count: number): Vector;
}

export function createContest(type: DataType, rules: Rules): Contest {
  const layout = layoutOf(type);
  if (layout === "int32" || layout === "float64") return new NumberContest(layout, rules);
  return layout === "int64" || layout === "int128" ? new WordContest(layout, rules) : new AnyContest(type, rules);
}

const NO_ROWS = new Int32Array(0);
const readKeys = doublesReader();
let winnerRows = NO_ROWS;

function winnersFor({ ids }: Groups): Int32Array {
  winnerRows = grown(winnerRows, ids.length);
  return winnerRows;
}

/** The least lead, `sign` · (key - best), that wins. */
function winningLead({ laterWinsTies }: Rules): number {
  return laterWinsTies ? 0 : Number.MIN_VALUE;
}

/** Whether one SIMD pass shows that no key of a one-group batch beats `best`, which is NaN if there is none yet. */
function allLose(keys: Vector, best: number, rules: Rules): boolean {
  const [, greatest] = denseGreatest(keys, rules.sign);
  // Past 2^53, integers that differ may round to the same double.
  return greatest - rules.sign * best < (Math.abs(best) <= Number.MAX_SAFE_INTEGER ? winningLead(rules) : 0);
}

/** For keys that a double holds exactly. */
class NumberContest implements Contest {
  /** NaN until a group has a key, so that one comparison turns away nearly every row. */
  private keys = new Float64Array(0);
  private seen = new Uint8Array(0);

  constructor(
    private readonly layout: "int32" | "float64",
    private readonly rules: Rules,
  ) {}

  get bytes(): number {
    return this.keys.byteLength + this.seen.length;
  }

  enter(groups: Groups, vector: Vector): Int32Array {
    this.reserve(groups.count);
    const { keys, seen, rules } = this;
    if (isDense(groups) && allLose(vector, keys[0], rules)) return NO_ROWS;
    const { ids } = groups;
    const { validity } = vector;
    const { sign } = rules;
    const lead = winningLead(rules);
    const values = readKeys(vector);
    const winners = winnersFor(groups);
    let count = 0;
    for (let row = 0; row < ids.length; row++) {
      const group = ids[row];
      const key = values[row];
      if (sign * (key - keys[group]) < lead || (validity !== null && validity[row] === 0)) continue;
      if (seen[group] === 1 && sign * compareDoubles(key, keys[group]) < lead) continue;
      keys[group] = key;
      seen[group] = 1;
      winners[count++] = row;
    }
    return winners.subarray(0, count);
  }

  best(count: number): Vector {
    this.reserve(count);
    const keys = this.keys.subarray(0, count);
    const validity = validityOf(this.seen, count);
    return this.layout === "int32" ? int32Vector(new Int32Array(keys), validity) : float64Vector(keys, validity);
  }

  private reserve(count: number): void {
    const { length } = this.keys;
    this.keys = grown(this.keys, count).fill(Number.NaN, length);
    this.seen = grown(this.seen, count);
  }
}

/** For 64-bit and 128-bit integers, compared as 32-bit words. */
class WordContest implements Contest {
  private readonly slots: FixedSlots;

  constructor(
    layout: "int64" | "int128",
    private readonly rules: Rules,
  ) {
    this.slots = new FixedSlots(layout);
  }

  get bytes(): number {
    return this.slots.bytes;
  }

  enter(groups: Groups, vector: Vector): Int32Array {
    this.slots.reserve(groups.count);
    const { words: best, present, width } = this.slots;
    const screens = isDense(groups) && vector.kind === "int64" && present[0] === 1;
    if (screens && allLose(vector, doublesOf(this.best(1))[0], this.rules)) return NO_ROWS;
    const { ids } = groups;
    const { validity } = vector;
    const { sign } = this.rules;
    const lead = winningLead(this.rules);
    const words = wordsOf((vector as FixedVector).values);
    const winners = winnersFor(groups);
    let count = 0;
    for (let row = 0; row < ids.length; row++) {
      const group = ids[row];
      const from = row * width;
      const to = group * width;
      // Rounding changes the size of this difference, but never its sign.
      let difference = words[from + width - 1] - best[to + width - 1];
      if (width === 4) {
        difference = difference * WORD + ((words[from + 2] >>> 0) - (best[to + 2] >>> 0));
        difference = difference * WORD + ((words[from + 1] >>> 0) - (best[to + 1] >>> 0));
      }
      difference = difference * WORD + ((words[from] >>> 0) - (best[to] >>> 0));
      if ((sign * difference < lead && present[group] === 1) || (validity !== null && validity[row] === 0)) continue;
      for (let word = 0; word < width; word++) best[to + word] = words[from + word];
      present[group] = 1;
      winners[count++] = row;
    }
    return winners.subarray(0, count);
  }

  best(count: number): Vector {
    return this.slots.values(count);
  }
}

/** For text and nested keys. */
class AnyContest implements Contest {
  private readonly slots: LoggedSlots;
  /** For a group whose leader is in the current batch, that row plus one. */
  private leaders = new Int32Array(0);

  constructor(
    type: DataType,
    private readonly rules: Rules,
  ) {
    this.slots = new LoggedSlots(type);
  }

  get bytes(): number {
    return this.slots.bytes + this.leaders.byteLength;
  }

  enter(groups: Groups, keys: Vector): Int32Array {
    this.slots.reserve(groups.count);
    this.leaders = grown(this.leaders, groups.count);
    const winners = this.findWinners(groups, keys);
    for (let i = 0; i < winners.length; i++) this.leaders[groups.ids[winners[i]]] = 0;
    this.slots.assign(groups, keys, winners);
    return winners;
  }

  best(count: number): Vector {
    return this.slots.values(count);
  }

  private findWinners(groups: Groups, keys: Vector): Int32Array {
    const { ids } = groups;
    const { leaders } = this;
    const { places } = this.slots;
    const { sign } = this.rules;
    const lead = winningLead(this.rules);
    const earlier = this.slots.entries();
    const withinBatch = comparator(keys, keys);
    const withEarlier = comparator(keys, earlier);
    const winners = winnersFor(groups);
    let count = 0;
    for (let row = 0; row < ids.length; row++) {
      if (!isValid(keys, row)) continue;
      const group = ids[row];
      const leader = leaders[group] - 1;
      if (leader >= 0 && sign * withinBatch(row, leader) < lead) continue;
      if (leader < 0 && isValid(earlier, places[group]) && sign * withEarlier(row, places[group]) < lead) continue;
      leaders[group] = row + 1;
      winners[count++] = row;
    }
    return winners.subarray(0, count);
  }
}
