import { allRows, type Batch, type Field, take, typeName } from "@tributary/agg-core";
import type { PieceScan } from "../contract.js";
import { type CellReader, isCellUtf8 } from "./cells.js";
import type { Grid } from "./grid.js";
import type { ValueRules } from "./options.js";
import type { Fault, Records } from "./records.js";

/** A requested column that the file has. Its place among those is its slot in the grid. */
export interface TextColumn extends Field {
  readonly read: CellReader;
}

const SHOWN_CHARACTERS = 60;

/** `columns` has an entry for each requested column. Text is parsed straight into the table's types. */
export function textScan(
  columns: readonly (TextColumn | undefined)[],
  records: AsyncIterable<Records>,
  rules: ValueRules,
): PieceScan {
  const present = columns.filter((column) => column !== undefined);
  return { types: columns.map((column) => column?.type), pruned: false, batches: readBatches(present, records, rules) };
}

async function* readBatches(
  columns: readonly TextColumn[],
  all: AsyncIterable<Records>,
  rules: ValueRules,
): AsyncIterable<Batch> {
  for await (const records of all) {
    const { grid } = records;
    const bad = await records.faultyRows(rules.mode);
    const vectors = [];
    for (const [slot, column] of columns.entries()) {
      const vector = column.read(grid, slot, bad);
      if (bad.length > 0 && rules.mode === "FAILFAST")
        throw await records.error(bad[0], misfit(grid, slot, bad[0], column, rules));
      vectors.push(vector);
    }
    if (bad.length === 0 || rules.mode === "PERMISSIVE") yield { length: grid.rows, columns: vectors };
    else {
      const dropped = new Set(bad);
      const kept = allRows(grid.rows).filter((row) => !dropped.has(row));
      if (kept.length > 0) yield { length: kept.length, columns: vectors.map((vector) => take(vector, kept)) };
    }
  }
}

function misfit(grid: Grid, slot: number, row: number, { name, type }: Field, { isDeclared }: ValueRules): Fault {
  if (grid.cellStart(slot, row) === 0 || !isCellUtf8(grid, slot, row)) {
    return {
      cause: `the column \`${name}\` is not valid UTF-8. Name the character set with the option encoding, such as 'windows-1252'`,
    };
  }
  const spelling =
    type.kind === "date" ? "dateFormat" : type.kind.startsWith("timestamp") ? "timestampFormat" : "nullValue";
  const way = isDeclared
    ? `Change the schema, or set the option ${spelling}`
    : "That type was inferred from a sample: set the option samplingRatio to '1' to use every row, or give a schema";
  return {
    cause: `${shown(grid.cellText(slot, row))} does not fit the column \`${name}\`, which is ${typeName(type)}. ${way}`,
  };
}

/** A value from a file, for a message. */
export function shown(text: string): string {
  return `'${text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}...` : text}'`;
}
