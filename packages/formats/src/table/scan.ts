import {
  type Batch,
  collectColumns,
  column,
  compileExpr,
  type Expr,
  expectKind,
  type Field,
  indexOfName,
  literal,
  QueryError,
  repeated,
  replaceColumns,
  type Scan,
  type Shard,
  STRING,
  trueRows,
  typeName,
  type Value,
  type Vector,
  valueAt,
  vectorOf,
} from "@tributary/agg-core";
import type { OpenFile } from "../contract.js";
import type { Root } from "../store/root.js";
import { unreadableFile } from "../store/store.js";
import { type TableDetails, unpackDetails } from "./details.js";
import { FORMATS } from "./formats.js";
import { strictCast, widening } from "./widen.js";

export interface ShardScan {
  /** Exactly the scan's columns, in its types. */
  readonly batches: AsyncIterable<Batch>;
  /** Whether partition values or statistics showed that no row can pass the filter. */
  readonly pruned: boolean;
  bytesRead(): number;
}

/** Makes one column of the table from a batch of the file. */
type ColumnSource = (batch: Batch) => Vector;

export async function scanShard(root: Root, { columns }: Scan, shard: Shard, filter?: Expr): Promise<ShardScan> {
  const { store, path } = await root.locate(shard.path);
  const { table, piece } = unpackDetails(shard.path, shard.details);
  const constants = columns.map((field) => partitionValue(field, table, shard.path));
  if (filter && rulesOut(filter, constants, columns))
    return { batches: assemble([], []), pruned: true, bytesRead: () => 0 };

  const opened = await store.open(path, shard.version);
  let bytesRead = 0;
  const read: OpenFile["read"] = (target, position) => {
    bytesRead += target.length;
    return opened.read(target, position);
  };
  const stored = columns.filter((_, index) => constants[index] === undefined);
  const reader = await FORMATS[table.format].reader();
  const { types, pruned, batches } = await reader.scan(
    { ...opened, path: shard.path, read },
    {
      piece: { start: shard.start, end: shard.end, rows: shard.rows, details: piece },
      columns: stored,
      filter:
        filter &&
        replaceColumns(filter, ({ index, type }) =>
          constants[index] === undefined
            ? column(stored.indexOf(columns[index]), type)
            : literal(constants[index], type),
        ),
    },
  );
  let [requested, present] = [0, 0];
  const sources = columns.map((field, index): ColumnSource => {
    const type = constants[index] === undefined ? types[requested++] : undefined;
    if (!type) return constantColumn(field, constants[index] ?? null);
    return storedColumn(present++, type, field, shard.path, table.timeZone);
  });
  return { batches: assemble(batches, sources), pruned, bytesRead: () => bytesRead };
}

async function* assemble(
  batches: AsyncIterable<Batch> | Iterable<Batch>,
  sources: readonly ColumnSource[],
): AsyncIterable<Batch> {
  for await (const batch of batches) yield { length: batch.length, columns: sources.map((source) => source(batch)) };
}

function constantColumn({ type }: Field, value: Value): ColumnSource {
  let vector: Vector | undefined;
  return ({ length }) => {
    if (vector?.length !== length) vector = repeated(type, value, length);
    return vector;
  };
}

function storedColumn(
  place: number,
  from: Field["type"],
  { name, type }: Field,
  path: string,
  timeZone: string,
): ColumnSource {
  const widen = widening(from, type, timeZone);
  if (!widen) throw unreadableFile(path, `its column \`${name}\` is ${typeName(from)}, not ${typeName(type)}`);
  return (batch) => naming(path, name, () => widen(batch.columns[place]));
}

/** The column's value in all rows of the file, or `undefined` if it is not one of the file's partition keys. */
function partitionValue({ name, type }: Field, { partition, timeZone }: TableDetails, path: string): Value | undefined {
  const index = indexOfName(partition, name);
  if (index < 0) return undefined;
  const text = vectorOf(STRING, [partition[index].text]);
  return naming(path, name, () => valueAt(type, strictCast(STRING, type, timeZone)(text), 0));
}

/** Whether a conjunct over partition keys alone is not true. */
function rulesOut(filter: Expr, constants: readonly (Value | undefined)[], columns: readonly Field[]): boolean {
  if (filter.kind === "call" && filter.name === "and")
    return filter.args.some((arg) => rulesOut(arg, constants, columns));
  const used = [...collectColumns(filter)];
  if (used.length === 0 || used.some((index) => constants[index] === undefined)) return false;
  const row = { length: 1, columns: columns.map(({ type }, index) => vectorOf(type, [constants[index] ?? null])) };
  try {
    return trueRows(expectKind(compileExpr(filter)(row), "int32")).length === 0;
  } catch (error) {
    // Whether a row ever reaches this conjunct is for the real filter to find out.
    if (error instanceof QueryError) return false;
    throw error;
  }
}

function naming<Result>(path: string, name: string, convert: () => Result): Result {
  try {
    return convert();
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    throw new QueryError(error.code, `In the column \`${name}\` of '${path}': ${error.message}`);
  }
}
