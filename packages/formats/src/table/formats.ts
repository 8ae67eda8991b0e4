import { posix } from "node:path";
import { type FileFormat, lazy } from "@tributary/agg-core";
import type { FormatReader } from "../contract.js";

interface Format {
  readonly endings: readonly string[];
  /** How a binary file starts, in Latin-1. */
  readonly signatures: readonly string[];
  readonly reader: () => Promise<FormatReader>;
}

export const FORMATS: Readonly<Record<FileFormat, Format>> = {
  parquet: {
    endings: ["parquet", "parq", "pq"],
    signatures: ["PAR1\x15", "PARE"],
    reader: lazy(async () => (await import("../parquet/reader.js")).parquetReader),
  },
  arrow: {
    endings: ["arrow", "arrows", "arrow_file", "feather", "ipc", "stream"],
    signatures: ["ARROW1\0\0", "\xff\xff\xff\xff"],
    reader: lazy(async () => (await import("../arrow/reader.js")).arrowReader),
  },
  csv: {
    endings: ["csv", "tsv", "tab", "psv"],
    signatures: [],
    reader: lazy(async () => (await import("../csv/reader.js")).csvReader),
  },
  json: {
    endings: ["json", "jsonl", "ndjson"],
    signatures: [],
    reader: lazy(async () => (await import("../json/reader.js")).jsonReader),
  },
};

const FORMAT_NAMES = Object.keys(FORMATS) as FileFormat[];
/** Endings of tables that say nothing of the format. */
const NEUTRAL_ENDINGS = ["txt", "dat", "data"];
const FILE_NAME = /^(.+?)(?:(?:\.(?:snappy|zstd|gz|gzip|lz4|brotli))?\.([a-z_]\w*))??(?:\.(?:gz|gzip|zst|bz2))?$/is;

export function isText(format: FileFormat): boolean {
  return FORMATS[format].signatures.length === 0;
}

/** `sales.snappy.parquet` and `sales.csv.gz` both have the stem `sales`. */
export function splitName(path: string): { stem: string; ending: string } {
  const [, stem = "", ending = ""] = FILE_NAME.exec(posix.basename(path)) ?? [];
  return { stem, ending: ending.toLowerCase() };
}

export function formatByEnding(path: string): FileFormat | undefined {
  const { ending } = splitName(path);
  return FORMAT_NAMES.find((format) => FORMATS[format].endings.includes(ending));
}

/** Whether the name is that of a part written without an ending, such as `part-00000`, but not of a `README`. */
export function isBarePart(path: string): boolean {
  const { stem, ending } = splitName(path);
  return ending === "" && !/^[A-Z]+$/.test(stem);
}

export function looksLikeTable(path: string): boolean {
  return formatByEnding(path) !== undefined || isBarePart(path) || NEUTRAL_ENDINGS.includes(splitName(path).ending);
}

export function formatBySignature(head: Buffer): FileFormat | undefined {
  const start = head.toString("latin1", 0, 8);
  // A header such as PARENT starts like an encrypted Parquet file, but text has no such control bytes.
  if (start.startsWith("PARE") && !head.some((byte) => byte < 9)) return undefined;
  return FORMAT_NAMES.find((format) => FORMATS[format].signatures.some((signature) => start.startsWith(signature)));
}
