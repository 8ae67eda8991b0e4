import { Keys } from "../../../assembly/states/layouts.js";
import type { DataType } from "../../types.js";
import { comparator } from "../../vector/compare.js";
import { grown } from "../../vector/grow.js";
import { type FixedVector, isFixedLayout, isValid, layoutOf, type Vector } from "../../vector/vector.js";
import type { Groups } from "../contract.js";
import { CellAccumulator } from "./cells.js";
import type { StateMemory } from "./memory.js";
import { LoggedSlots } from "./slots.js";

export interface Rules {
  /** 1 if the greatest key wins, -1 if the least does. */
  readonly sign: number;
  readonly laterWinsTies: boolean;
}

/** Keeps the best key of each group. A NULL key never wins. */
export interface Contest {
  readonly bytes: number;
  /** The rows that took the lead of their group, in order. */
  enter(groups: Groups, keys: Vector): Int32Array;
  /** `enter`, for a caller that needs only the best keys. */
  observe(groups: Groups, keys: Vector): void;
  best(count: number): Vector;
}

export function createContest(memory: StateMemory, type: DataType, rules: Rules): Contest {
  const layout = layoutOf(type);
  return isFixedLayout(layout) ? new NumberContest(memory, layout, rules) : new AnyContest(type, rules);
}

/** The least order of a key to the best one, times `sign`, that wins. */
function winningLead({ laterWinsTies }: Rules): number {
  return laterWinsTies ? 0 : 1;
}

const KEYS = { int32: Keys.Longs, int64: Keys.Longs, float64: Keys.Doubles, int128: Keys.Wide };

/** See assembly/states/contest.ts. */
class NumberContest extends CellAccumulator implements Contest {
  private readonly keyBytes: number;

  constructor(
    memory: StateMemory,
    private readonly layout: FixedVector["kind"],
    private readonly rules: Rules,
  ) {
    const keyBytes = layout === "int128" ? 16 : 8;
    super(memory, 2 * keyBytes);
    this.keyBytes = keyBytes;
  }

  enter(groups: Groups, keys: Vector): Int32Array {
    const { memory, rules } = this;
    const { ids, columns, rows } = memory.stage(groups, [keys]);
    const cells = this.cells(groups.count);
    const validity = memory.stageValidity(keys.validity);
    const winners = memory.spare(4 * rows);
    const count = memory.kernels.enter(
      KEYS[this.layout],
      cells,
      ids,
      columns[0],
      validity,
      rows,
      rules.sign,
      winningLead(rules),
      winners,
    );
    return memory.heap.copyWords(winners, count);
  }

  observe(groups: Groups, keys: Vector): void {
    if (KEYS[this.layout] !== Keys.Longs || groups.count === 1) return void this.enter(groups, keys);
    const { ids, columns, rows } = this.memory.stageGrouped(groups, [keys], "int64");
    this.memory.kernels.keepBestLongs(this.cells(groups.count), ids, columns[0], rows, this.rules.sign);
  }

  best(count: number): Vector {
    return this.column(this.layout, 0, count, this.validity(this.keyBytes, "set", count));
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

  observe(groups: Groups, keys: Vector): void {
    this.enter(groups, keys);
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
    const winners = new Int32Array(ids.length);
    let count = 0;
    for (let row = 0; row < ids.length; row++) {
      if (!isValid(keys, row)) continue;
      const group = ids[row];
      const leader = leaders[group] - 1;
      if (leader >= 0 && sign * Math.sign(withinBatch(row, leader)) < lead) continue;
      if (leader < 0 && isValid(earlier, places[group]) && sign * Math.sign(withEarlier(row, places[group])) < lead)
        continue;
      leaders[group] = row + 1;
      winners[count++] = row;
    }
    return winners.subarray(0, count);
  }
}
