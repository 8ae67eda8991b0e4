import { isAscii } from "node:buffer";
import { type Field, indexOfName, QueryError, STRING, VOID } from "@tributary/agg-core";
import type { FileDescription, FormatReader, OpenFile, PieceRequest, PieceScan, ReadOptions } from "../contract.js";
import { shown, type TextColumn, textScan } from "../text/batches.js";
import { type CellReader, textReader, typedReader } from "../text/cells.js";
import { encodingWarnings, UTF8 } from "../text/encoding.js";
import { MAX_COLUMNS, tooManyColumns } from "../text/grid.js";
import { Options, type ValueRules } from "../text/options.js";
import { divide } from "../text/pieces.js";
import { MALFORMED, readRecords } from "../text/records.js";
import { isNullWord, parserOf, type Spelling } from "../text/spelling.js";
import { type Coding, HEAD_BYTES, markLength, TextFile } from "../text/text-file.js";
import { detectDialect } from "./dialect.js";
import { columnNames, findTop, type Top } from "./header.js";
import type { Dialect } from "./sketch.js";
import { csvSplitter, hasPairedQuotes } from "./splitter.js";
import { survey } from "./survey.js";

interface CsvColumn {
  readonly name: string;
  readonly spelling?: Spelling;
  readonly doubt?: string;
}

/** A piece's details. */
interface Layout {
  readonly coding: Coding;
  readonly dialect: Dialect;
  readonly rules: ValueRules;
  readonly columns: readonly CsvColumn[];
  /** Words that are NULL in columns of strings too. */
  readonly nullWords: readonly string[];
}

export const csvReader: FormatReader = { describe, scan };

async function describe(file: OpenFile, shardRows: number, given: ReadOptions): Promise<FileDescription> {
  const options = new Options(given);
  const rules = options.valueRules();
  const text = await TextFile.detect(file, options.encoding);
  const head = await text.head();
  const isWhole = head.length < HEAD_BYTES;
  const { dialect, rows } = detectDialect(
    { bytes: head.toString("latin1"), isWhole },
    markLength(head),
    options,
    rules.isDeclared,
  );
  if (rows.length === 0) {
    if (isWhole) return { columns: [], pieces: [], warnings: [] };
    throw new QueryError(
      "LIMIT_EXCEEDED",
      `Cannot read '${file.path}': its first record does not end within the limit of ${HEAD_BYTES >> 20} MiB.`,
    );
  }
  if (rows[0].cells.length > MAX_COLUMNS) throw tooManyColumns(file.path);
  const top = findTop(rows, rules, options.flag("header"), given.schema);
  const names = namesOf(top, given.schema, options.flag("enforceSchema"));
  if (names.length > MAX_COLUMNS) throw tooManyColumns(file.path);

  const division = await divide(
    {
      text,
      range: text.after(head.subarray(0, top.isHeader ? top.first.end : top.first.start)),
      skim: (grid) => csvSplitter(grid, dialect, names.length, []),
      areRecords: options.flag("multiLine") ? undefined : (lines) => hasPairedQuotes(lines, dialect),
      canCut: text.coding.encoding === UTF8 || isAscii(Buffer.from(dialect.separator)),
    },
    shardRows,
    options.samplesAll,
  );
  const infers = options.flag("inferSchema") !== false || rules.isDeclared;
  const found = await survey(file.path, division, names, dialect, rules, infers);
  const columns = withoutPadding(found.columns, top, rules).map((column) =>
    infers ? column : { name: column.name, type: STRING },
  );
  const layout: Layout = {
    coding: text.coding,
    // Unless the user asked for it or is warned of it, no row is passed over.
    dialect: { ...dialect, skipsEmptyRows: options.flag("skipEmptyRows") ?? found.hasEmptyRows },
    rules,
    columns: columns.map(layoutColumn),
    nullWords: infers ? found.nullWords : [],
  };
  const details = JSON.stringify(layout);
  return {
    columns:
      given.schema ??
      columns.map(({ name, type, doubt }: CsvColumn & Field) =>
        doubt ? { name, type: VOID, unreadable: `in '${file.path}', ${doubt}` } : { name, type },
      ),
    pieces: division.pieces.map((piece) => ({ ...piece, details })),
    warnings: [
      ...options.warnings(),
      ...encodingWarnings(file.path, text.coding.encoding, options.encoding),
      ...titleWarnings(file.path, top),
      ...found.warnings,
    ],
  };
}

/** A schema goes by place, as in Spark, unless the header has all of its names. */
function namesOf(top: Top, schema: readonly Field[] | undefined, byPlace: boolean | undefined): string[] {
  const written = columnNames(top);
  if (!schema) return written;
  const header = written.map((name) => ({ name }));
  const byName = top.isHeader && !byPlace && schema.every(({ name }) => indexOfName(header, name) >= 0);
  return byName ? written : schema.map(({ name }) => name);
}

/** Drops last columns with neither a name nor a value, which a separator at the end of each line makes. */
function withoutPadding<Column extends Field>(
  columns: readonly Column[],
  { first, isHeader }: Top,
  rules: ValueRules,
): readonly Column[] {
  if (!isHeader || rules.isDeclared) return columns;
  return columns.slice(
    0,
    1 + columns.findLastIndex(({ type }, place) => first.cells[place] !== "" || type.kind !== "void"),
  );
}

function layoutColumn({ name, spelling, doubt }: CsvColumn): CsvColumn {
  return { name, spelling: spelling === "plain" ? undefined : spelling, doubt };
}

function titleWarnings(path: string, { titles }: Top): string[] {
  if (titles.length === 0) return [];
  const title = shown(titles[0].cells.filter(Boolean).join(" "));
  return [
    `In '${path}', the text above the header, from ${title}, is passed over. The option skipRows sets how many lines are.`,
  ];
}

async function scan(file: OpenFile, { piece, columns }: PieceRequest): Promise<PieceScan> {
  const layout: Layout = JSON.parse(piece.details);
  const places = columns.map(({ name }) => indexOfName(layout.columns, name));
  const wanted = places.filter((place) => place >= 0);
  const records = readRecords(new TextFile(file, layout.coding), piece, (grid) =>
    csvSplitter(grid, layout.dialect, layout.columns.length, wanted),
  );
  const readers = columns.map((field, index): TextColumn | undefined =>
    places[index] < 0
      ? undefined
      : { ...field, read: columnReader(file.path, field, layout.columns[places[index]], layout) },
  );
  return textScan(readers, records, layout.rules);
}

function columnReader(
  path: string,
  { name, type }: Field,
  { spelling = "plain", doubt }: CsvColumn,
  { rules, nullWords }: Layout,
): CellReader {
  const isText = type.kind === "string" || type.kind === "binary";
  if (doubt && !isText) throw new QueryError(MALFORMED, `Cannot read the column \`${name}\` of '${path}': ${doubt}.`);
  const parse = parserOf(type, spelling, rules);
  const read = isText
    ? textReader(type, !rules.nullValue)
    : typedReader(type, spelling, rules, (text) => (isNullWord(text.trim(), rules) ? null : parse(text.trim())));
  const words = rules.nullValue ? [rules.nullValue] : nullWords;
  return (grid, slot, misfits) => {
    for (const word of words) grid.nullMatching(slot, word);
    return read(grid, slot, misfits);
  };
}
