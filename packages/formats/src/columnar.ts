// What the readers of Parquet and Arrow have in common.
import { QueryError, type TableColumn } from "@tributary/agg-core";
import type { FilePiece, OpenFile } from "./contract.js";

/** How deep lists, maps and structs may lie in one another. */
export const MAX_NESTING = 64;

/** Cuts a file's row groups or record batches into runs of about `shardRows` rows. */
export function cutPieces(parts: readonly { readonly rows: number }[], shardRows: number): FilePiece[] {
  const rowCounts = parts.map((part) => part.rows);
  const total = rowCounts.reduce((sum, rows) => sum + rows, 0);
  // Equal shares avoid a small last piece. Cores come in pairs, so an odd piece would leave one idle.
  const wanted = Math.round(total / shardRows);
  const share = total / (wanted > 1 ? wanted + (wanted % 2) : 1);
  const pieces: FilePiece[] = [];
  let start = 0;
  let rows = 0;
  let done = 0;
  for (const [index, count] of rowCounts.entries()) {
    rows += count;
    done += count;
    const next = rowCounts[index + 1];
    const boundary = (Math.round((done - rows) / share) + 1) * share;
    if (rows === 0 || (next !== undefined && done + next / 2 <= boundary)) continue;
    pieces.push({ start, end: index + 1, rows, details: "" });
    start = index + 1;
    rows = 0;
  }
  return pieces;
}

export async function readBytes(file: OpenFile, position: number, size: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(size);
  if (size > 0) await file.read(bytes, position);
  return bytes;
}

/** A reader's column as plain data. */
export function tableColumn({ name, type, unreadable }: TableColumn): TableColumn {
  return unreadable === undefined ? { name, type } : { name, type, unreadable };
}

/** The file's column of that name, spelled exactly or else in any letter case. Fails if it cannot be read. */
export function findColumn<C extends TableColumn>(columns: readonly C[], name: string, path: string): C | undefined {
  const exact = columns.filter((column) => column.name === name);
  const lowerName = name.toLowerCase();
  const [found, other] = exact.length > 0 ? exact : columns.filter((column) => column.name.toLowerCase() === lowerName);
  if (other !== undefined) {
    throw new QueryError("AMBIGUOUS_REFERENCE", `The file ${path} has more than one column named \`${name}\`.`);
  }
  if (found?.unreadable !== undefined) {
    throw new QueryError("UNSUPPORTED_FEATURE", `Cannot read the column \`${name}\` of ${path}: ${found.unreadable}.`);
  }
  return found;
}

/** Names one version of a file in a cache. */
export function versionKey({ path, size, version }: OpenFile): string {
  return `${size} ${version} ${path}`;
}
