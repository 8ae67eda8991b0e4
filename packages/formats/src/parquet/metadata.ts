// The parts of parquet.thrift that reading needs. The numbers are its field ids.
import { corrupt } from "../codecs/faults.js";
import { type Annotation, CONVERTED_TYPES, Logical, PageType, Repetition, type SchemaElement } from "./format.js";
import type { ThriftReader } from "./thrift-reader.js";

export interface Statistics {
  /** PLAIN values in the column's own order. */
  min?: Uint8Array;
  max?: Uint8Array;
  /** PLAIN values from older writers, which compared everything as signed. */
  signedMin?: Uint8Array;
  signedMax?: Uint8Array;
  nulls?: number;
  nans?: number;
}

export interface ColumnChunk {
  /** Why the chunk cannot be read, if so. */
  obstacle?: string;
  physical: number;
  compression: number;
  /** How many levels it has: one for each value, NULL and empty list. */
  entries: number;
  start: number;
  size: number;
  uncompressedSize: number;
  statistics?: Statistics;
}

export interface RowGroup {
  rows: number;
  chunks: ColumnChunk[];
}

export interface FileMetadata {
  schema: SchemaElement[];
  rowGroups: RowGroup[];
  properties: Map<string, string>;
  createdBy: string;
  /** For each leaf, whether `min` and `max` follow an order that we know. */
  ordered: boolean[];
}

export class PageHeader {
  type = -1;
  size = -1;
  uncompressedSize = -1;
  checksum: number | undefined;
  entries = -1;
  encoding = -1;
  /** Version 1 only. */
  definitionEncoding = -1;
  repetitionEncoding = -1;
  /** Version 2 only. */
  definitionSize = 0;
  repetitionSize = 0;
  compressed = true;
}

export function readFileMetadata(input: ThriftReader): FileMetadata {
  const file: FileMetadata = { schema: [], rowGroups: [], properties: new Map(), createdBy: "", ordered: [] };
  let complete = false;
  input.struct((id) => {
    if (id === 2) file.schema = input.list(() => readSchemaElement(input));
    else if (id === 4) file.rowGroups = input.list(() => readRowGroup(input));
    else if (id === 5) file.properties = new Map(input.list(() => readProperty(input)));
    else if (id === 6) file.createdBy = input.string();
    else if (id === 7) file.ordered = input.list(() => [1, 2].includes(readChoice(input)));
    complete ||= id === 4;
  });
  if (!complete || file.schema.length === 0) throw corrupt("its footer is incomplete");
  return file;
}

export function readPageHeader(input: ThriftReader): PageHeader {
  const page = new PageHeader();
  input.struct((id) => {
    if (id === 1) page.type = input.integer();
    else if (id === 2) page.uncompressedSize = input.size();
    else if (id === 3) page.size = input.size();
    else if (id === 4) page.checksum = input.integer() >>> 0;
    else if (id === 5 || id === 7) readPageDetails(input, page);
    else if (id === 8) readPageDetailsV2(input, page);
  });
  if (page.size < 0 || page.uncompressedSize < 0) throw corrupt("a page header is incomplete");
  return page;
}

function readPageDetails(input: ThriftReader, page: PageHeader): void {
  input.struct((id) => {
    if (id === 1) page.entries = input.size();
    else if (id === 2) page.encoding = input.integer();
    else if (id === 3 && page.type === PageType.DATA) page.definitionEncoding = input.integer();
    else if (id === 4) page.repetitionEncoding = input.integer();
  });
}

function readPageDetailsV2(input: ThriftReader, page: PageHeader): void {
  input.struct((id) => {
    if (id === 1) page.entries = input.size();
    else if (id === 4) page.encoding = input.integer();
    else if (id === 5) page.definitionSize = input.size();
    else if (id === 6) page.repetitionSize = input.size();
    else if (id === 7) page.compressed = input.boolean();
  });
}

/** Which field of a union is set. */
function readChoice(input: ThriftReader): number {
  let choice = 0;
  input.struct((id) => {
    choice = id;
  });
  return choice;
}

function readProperty(input: ThriftReader): [string, string] {
  const pair: [string, string] = ["", ""];
  input.struct((id) => {
    if (id === 1 || id === 2) pair[id - 1] = input.string();
  });
  return pair;
}

function readSchemaElement(input: ThriftReader): SchemaElement {
  const element: SchemaElement = { name: "", repetition: Repetition.REQUIRED };
  let converted: Annotation | undefined;
  let scale = 0;
  let precision = 0;
  input.struct((id) => {
    if (id === 1) element.physical = input.integer();
    else if (id === 2) element.size = input.integer();
    else if (id === 3) element.repetition = input.integer();
    else if (id === 4) element.name = input.string();
    else if (id === 5) element.children = input.size();
    else if (id === 6) converted = CONVERTED_TYPES[input.integer()];
    else if (id === 7) scale = input.integer();
    else if (id === 8) precision = input.integer();
    else if (id === 10) element.annotation = readAnnotation(input);
  });
  element.annotation ??= converted && { ...converted, scale, precision };
  return element;
}

function readAnnotation(input: ThriftReader): Annotation | undefined {
  let annotation: Annotation | undefined;
  input.struct((id) => {
    const found: { -readonly [Key in keyof Annotation]: Annotation[Key] } = { id };
    input.struct((field) => {
      if (id === Logical.DECIMAL && field === 1) found.scale = input.integer();
      else if (id === Logical.DECIMAL && field === 2) found.precision = input.integer();
      else if (id === Logical.TIMESTAMP && field === 1) found.utc = input.boolean();
      else if (id === Logical.TIMESTAMP && field === 2) found.unit = readChoice(input);
      else if (id === Logical.INTEGER && field === 1) found.bits = input.integer();
      else if (id === Logical.INTEGER && field === 2) found.signed = input.boolean();
    });
    annotation = found;
  });
  return annotation;
}

function readRowGroup(input: ThriftReader): RowGroup {
  const group: RowGroup = { rows: -1, chunks: [] };
  input.struct((id) => {
    if (id === 1) group.chunks = input.list(() => readColumnChunk(input));
    else if (id === 3) group.rows = input.size();
  });
  if (group.rows < 0) throw corrupt("a row group has no row count");
  return group;
}

function readColumnChunk(input: ThriftReader): ColumnChunk {
  const chunk: ColumnChunk = { physical: -1, compression: -1, entries: 0, start: 0, size: 0, uncompressedSize: 0 };
  input.struct((id) => {
    if (id === 1 && input.string() !== "") chunk.obstacle = "its data lies in another file";
    else if (id === 3) readColumnMetadata(input, chunk);
    else if (id === 8) chunk.obstacle = "it is encrypted";
  });
  if (chunk.physical < 0 && chunk.obstacle === undefined) throw corrupt("a column chunk has no metadata");
  return chunk;
}

function readColumnMetadata(input: ThriftReader, chunk: ColumnChunk): void {
  input.struct((id) => {
    if (id === 1) chunk.physical = input.integer();
    else if (id === 4) chunk.compression = input.integer();
    else if (id === 5) chunk.entries = input.size();
    else if (id === 6) chunk.uncompressedSize = input.size();
    else if (id === 7) chunk.size = input.size();
    else if (id === 12) chunk.statistics = readStatistics(input);
    else if (id === 9 || id === 11) {
      // The chunk starts at its first data page or its dictionary page. Some writers put 0 for a page they lack.
      const offset = input.integer();
      if (offset > 0 && (chunk.start === 0 || offset < chunk.start)) chunk.start = offset;
    }
  });
}

function readStatistics(input: ThriftReader): Statistics {
  const statistics: Statistics = {};
  input.struct((id) => {
    if (id === 1) statistics.signedMax = input.binary();
    else if (id === 2) statistics.signedMin = input.binary();
    else if (id === 3) statistics.nulls = input.integer();
    else if (id === 5) statistics.max = input.binary();
    else if (id === 6) statistics.min = input.binary();
    else if (id === 9) statistics.nans = input.integer();
  });
  return statistics;
}
