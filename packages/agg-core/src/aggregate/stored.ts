import { QueryError } from "../errors.js";
import type { StructType } from "../types.js";
import { concat } from "../vector/builder.js";
import { allRows, plainBytes } from "../vector/take.js";
import {
  bytesAt,
  expectKind,
  isValid,
  type ListVector,
  type StructVector,
  structVector,
  type Vector,
  viewOf,
} from "../vector/vector.js";
import { doublesOf } from "./accumulators/columns.js";
import { StateMemory } from "./accumulators/memory.js";
import type { CreateAccumulator } from "./contract.js";

export function invalidState(reason: string): QueryError {
  return new QueryError("INVALID_AGGREGATE_STATE", `Invalid aggregate state: ${reason}.`);
}

/** Whether a value can have occurred so often. */
export function isCount(count: number): boolean {
  return count > 0 && Number.isSafeInteger(count);
}

/** States that a user kept, with the right fields but any contents. */
export class StoredStates {
  constructor(
    readonly type: StructType,
    private readonly states: StructVector,
  ) {}

  get length(): number {
    return this.states.length;
  }

  /** Names match in any letter case, since some programs change it. */
  find(name: string): Vector | undefined {
    return this.states.fields[this.type.fields.findIndex((field) => field.name.toLowerCase() === name.toLowerCase())];
  }

  field(name: string): Vector {
    return this.find(name) as Vector;
  }

  /** A field that is never NULL. */
  required(name: string): Vector {
    const field = this.field(name);
    if (field.validity?.includes(0)) throw invalidState(`\`${name}\` is NULL`);
    return field;
  }

  /** A field of whole numbers from `least` up. */
  counts(name: string, least = 0): Float64Array {
    const counts = doublesOf(this.required(name));
    const wrong = counts.find((count) => !Number.isSafeInteger(count) || count < least);
    if (wrong !== undefined) throw invalidState(`\`${name}\` cannot be ${wrong}`);
    return counts;
  }

  /** An array field without NULL items, each of whose items must pass `test` as a number, if that is given. */
  checkItems(name: string, test?: (item: number) => boolean): void {
    const lists = expectKind(this.field(name), "list");
    const numbers = test && doublesOf(lists.items);
    for (let row = 0; row < lists.length; row++) {
      const start = lists.offsets[row];
      for (let item = start, end = start + listLength(lists, row); item < end; item++) {
        if (!isValid(lists.items, item)) throw invalidState(`\`${name}\` holds a NULL`);
        if (numbers && !test(numbers[item])) throw invalidState(`\`${name}\` cannot hold ${numbers[item]}`);
      }
    }
  }

  /** Two array fields whose items pair up, wherever the second is not NULL. */
  checkPaired(first: string, second: string): void {
    const [left, right] = [first, second].map((name) => expectKind(this.field(name), "list"));
    this.checkRows(
      `\`${first}\` and \`${second}\` differ in size`,
      (row) => !isValid(right, row) || listLength(left, row) === listLength(right, row),
    );
  }

  /** A parameter from 1 to `most`, which may be NULL only where the array field `list` is empty. */
  checkBound(name: string, list: string, most: number): void {
    const bounds = expectKind(this.field(name), "int32");
    const lists = expectKind(this.field(list), "list");
    this.checkRows(`\`${name}\` is not between 1 and ${most}`, (row) =>
      isValid(bounds, row) ? bounds.values[row] >= 1 && bounds.values[row] <= most : listLength(lists, row) === 0,
    );
  }

  /** A BINARY field. `fault` says what is wrong with one value, if anything. */
  checkBytes(name: string, fault: (bytes: DataView) => string | undefined): void {
    const values = plainBytes(this.field(name));
    for (let row = 0; row < values.length; row++) {
      const found = isValid(values, row) ? fault(viewOf(bytesAt(values, row))) : undefined;
      if (found !== undefined) throw invalidState(`\`${name}\` ${found}`);
    }
  }

  /** The fields of these states once each is merged into an empty one, which removes repeats and restores order. */
  mergedAlone(create: CreateAccumulator, type: StructType, fields: readonly Vector[]): Vector[] {
    const { length } = this;
    const memory = new StateMemory();
    const accumulator = create(type, {}, memory);
    accumulator.merge({ ids: allRows(length), count: length }, structVector(length, fields));
    const merged = expectKind(concat(type, [accumulator.states(length)]), "struct");
    memory.release();
    return [...merged.fields];
  }

  checkRows(fault: string, isPossible: (row: number) => boolean): void {
    for (let row = 0; row < this.length; row++) if (!isPossible(row)) throw invalidState(fault);
  }
}

function listLength(lists: ListVector, row: number): number {
  return isValid(lists, row) ? lists.offsets[row + 1] - lists.offsets[row] : 0;
}
