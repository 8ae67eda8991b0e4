import { type DataType, type Field, VOID } from "@tributary/agg-core";
import { kernelOf, ODD } from "../text/cells.js";
import { type Grid, MAX_COLUMNS, tooManyColumns } from "../text/grid.js";
import type { ValueRules } from "../text/options.js";
import type { Slots } from "./splitter.js";
import { parseTree, widened } from "./tree.js";

/** The columns of a file's records, in the order in which their keys first appear, with the types seen so far. */
export class JsonSchema implements Slots {
  readonly unquotes: boolean[] = [];
  readonly columns: Field[] = [];
  private readonly slotOfName = new Map<string, number>();
  private fieldCount = 0;

  constructor(
    private readonly path: string,
    private readonly rules: ValueRules,
  ) {}

  find(name: string): number {
    const known = this.slotOfName.get(name.toLowerCase());
    if (known !== undefined) return known;
    this.countField();
    this.slotOfName.set(name.toLowerCase(), this.columns.length);
    this.unquotes.push(false);
    return this.columns.push({ name, type: VOID }) - 1;
  }

  observe(grid: Grid): void {
    for (const [slot, { name, type }] of this.columns.entries()) {
      this.columns[slot] = { name, type: this.widen(type, grid, slot) };
    }
  }

  /** Only the values that the known type's kernel does not take can change it. */
  private widen(known: DataType, grid: Grid, slot: number): DataType {
    let type = known;
    let statuses: Uint8Array | undefined;
    let checked: DataType["kind"] = "void";
    for (let row = 0; row < grid.rows && type.kind !== "string"; row++) {
      if (grid.cellStart(slot, row) === 0) continue;
      if (checked !== type.kind) {
        checked = type.kind;
        statuses = kernelOf(type, "plain", this.rules)?.(grid, slot) ? grid.statuses() : undefined;
      }
      if (!statuses || statuses[row] === ODD)
        type = widened(type, parseTree(grid.cellText(slot, row)), this.countField);
    }
    return type;
  }

  private readonly countField = (): void => {
    if (++this.fieldCount > MAX_COLUMNS) throw tooManyColumns(this.path);
  };
}
