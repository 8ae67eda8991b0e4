import { posix } from "node:path";
import { QueryError } from "@tributary/agg-core";
import type { OpenFile } from "../contract.js";

export interface Entry {
  /** Relative to the store's root, with `/` between names. */
  readonly path: string;
  readonly isFolder: boolean;
  /** Known without reading the file, and different after any change to it. */
  readonly stamp: string;
}

/** Where files live. Paths are normalized, and the root is the empty path. */
export interface Store {
  /** How many files are best read at a time. */
  readonly concurrency: number;
  find(path: string): Promise<Entry | undefined>;
  children(folder: string): Promise<Entry[]>;
  /** The entries below a folder, at any depth. Those inside a folder that `enters` refuses may be left out. */
  walk(folder: string, enters: (folder: string) => boolean): Promise<Entry[]>;
  /** Opens the current version, or fails if that is not `version`. An open file holds nothing that needs closing. */
  open(path: string, version?: string): Promise<OpenFile>;
}

export const URL_SCHEME = /^[a-z][a-z0-9+.-]*:\/\//i;

/** The path without `.`, inner `..` and doubled or final slashes. */
export function normalized(path: string): string {
  const clean = posix.normalize(path).replace(/(?<=.)\/$/, "");
  return clean === "." ? "" : clean;
}

export function childPath(folder: string, name: string): string {
  return folder === "" || folder.endsWith("/") ? folder + name : `${folder}/${name}`;
}

/** Gives fewer bytes where the file ends. */
export async function readAtMost(file: OpenFile, position: number, length: number): Promise<Buffer> {
  const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, file.size - position)));
  if (bytes.length > 0) await file.read(bytes, position);
  return bytes;
}

export function outsideRoot(path: string): QueryError {
  const message = `The path '${path}' leads outside the data folder. Paths are relative to --data and stay inside it.`;
  return new QueryError("PATH_NOT_ALLOWED", message, { status: 403 });
}

export function pathNotFound(path: string): QueryError {
  return new QueryError("PATH_NOT_FOUND", `There is no file or folder '${path}'.`);
}

export function fileChanged(path: string, how: "differs" | "is missing" = "differs"): QueryError {
  const message = `The file '${path}' ${how}: it changed during the query, or the workers do not see the same data.`;
  return new QueryError("FILE_CHANGED", message, { status: 409 });
}

export function unreadableFile(path: string, cause: string, status?: number): QueryError {
  return new QueryError("FAILED_READ_FILE", `Cannot read '${path}': ${cause}.`, { status });
}
