import { type DataType, type Field, indexOfName, QueryError, STRING } from "@tributary/agg-core";
import type { FileDescription, FormatReader, OpenFile, PieceRequest, PieceScan, ReadOptions } from "../contract.js";
import { textScan } from "../text/batches.js";
import { type CellReader, textReader, typedReader } from "../text/cells.js";
import { encodingWarnings } from "../text/encoding.js";
import { Options, type ValueRules } from "../text/options.js";
import { type Division, divide } from "../text/pieces.js";
import { MALFORMED, type MakeSplitter, readRecords } from "../text/records.js";
import { parserOf } from "../text/spelling.js";
import { type Coding, markLength, type Range, TextFile } from "../text/text-file.js";
import { JsonSchema } from "./inference.js";
import { areObjects, JsonSplitter, REPEATED_KEY, type Slots } from "./splitter.js";
import { converterOf, parseTree } from "./tree.js";

/** A piece's details. */
interface Layout {
  readonly coding: Coding;
  readonly rules: ValueRules;
  readonly isArray: boolean;
  /** All of the records. */
  readonly body: Range;
  /** The columns that the sample showed. */
  readonly names: readonly string[];
}

export const jsonReader: FormatReader = { describe, scan };

/** For a file whose name does not tell its format. */
export async function startsLikeJson(file: OpenFile): Promise<boolean> {
  const head = await (await TextFile.detect(file, undefined)).head(4096);
  return /^\s*(\[\s*)?(\{\s*["}]|\]\s*$)/.test(head.toString());
}

async function describe(file: OpenFile, shardRows: number, given: ReadOptions): Promise<FileDescription> {
  const options = new Options(given);
  const rules = options.valueRules();
  const text = await TextFile.detect(file, options.encoding);
  const head = await text.head();
  const body = text.after(head.subarray(0, markLength(head)));
  const isArray = String.fromCharCode(head.subarray(markLength(head)).find((byte) => byte > 32) ?? 0) === "[";
  const frame = { isArray, body };
  const areRecords = options.flag("multiLine") || isArray ? undefined : areObjects;
  const skim = splitterOf(file, frame);
  const division = await divide({ text, range: body, skim, areRecords, canCut: true }, shardRows, options.samplesAll);
  const asText = options.flag("primitivesAsString");
  const columns = given.schema ?? (await inferColumns(file, frame, division, rules));
  const layout: Layout = { ...frame, coding: text.coding, rules, names: columns.map(({ name }) => name) };
  const details = JSON.stringify(layout);
  return {
    columns: asText && !given.schema ? columns.map(withTextLeaves) : columns,
    pieces: division.pieces.map((piece) => ({ ...piece, details })),
    warnings: [...options.warnings(), ...encodingWarnings(file.path, text.coding.encoding, options.encoding)],
  };
}

type Frame = Pick<Layout, "isArray" | "body">;

function splitterOf({ path }: OpenFile, { isArray, body }: Frame, slots?: Slots): MakeSplitter {
  return (grid, { start, end }) =>
    new JsonSplitter(grid, { path, isArray, isFirst: start === body.start, isLast: end === body.end }, slots);
}

async function inferColumns(file: OpenFile, frame: Frame, { sample }: Division, rules: ValueRules): Promise<Field[]> {
  const schema = new JsonSchema(file.path, rules);
  for await (const records of sample(splitterOf(file, frame, schema))) {
    // A repeated key fails only the queries that use its column.
    const faults = records.grid.faults();
    faults.set(faults.map((code) => (code === REPEATED_KEY ? 0 : code)));
    await records.faultyRows(rules.mode);
    schema.observe(records.grid);
  }
  return schema.columns;
}

function withTextLeaves({ name, type }: Field): Field {
  if (type.kind === "array")
    return { name, type: { ...type, element: withTextLeaves({ name, type: type.element }).type } };
  return { name, type: type.kind === "struct" ? { ...type, fields: type.fields.map(withTextLeaves) } : STRING };
}

async function scan(file: OpenFile, { piece, columns }: PieceRequest): Promise<PieceScan> {
  const layout: Layout = JSON.parse(piece.details);
  const { rules, names } = layout;
  const wantsAll = !rules.isDeclared && names.length > 1 && names.every((name) => indexOfName(columns, name) >= 0);
  const slots: Slots = {
    unquotes: columns.map(({ type }) => isWrittenAsString(type)),
    find(name) {
      const slot = indexOfName(columns, name);
      if (slot < 0 && wantsAll && rules.mode === "FAILFAST") throw unsampledKey(file.path, name);
      return slot;
    },
  };
  const records = readRecords(new TextFile(file, layout.coding), piece, splitterOf(file, layout, slots));
  return textScan(
    columns.map((field) => ({ ...field, read: columnReader(field.type, rules) })),
    records,
    rules,
  );
}

/** A query of every column would lose this one in silence. */
function unsampledKey(path: string, name: string): QueryError {
  const way = "Set the option samplingRatio to '1' to use every record, or give a schema.";
  return new QueryError(
    MALFORMED,
    `Cannot read '${path}': the key \`${name}\` is not in the sample that gave the columns. ${way}`,
  );
}

function isWrittenAsString({ kind }: DataType): boolean {
  return kind === "string" || kind === "date" || kind === "timestamp" || kind === "timestamp_ntz";
}

function columnReader(type: DataType, rules: ValueRules): CellReader {
  if (type.kind === "string") return textReader(type, false);
  if (isWrittenAsString(type)) return typedReader(type, "plain", rules, parserOf(type, "plain", rules));
  const convert = converterOf(type, rules);
  return typedReader(type, "plain", rules, (text) => convert(parseTree(text)));
}
