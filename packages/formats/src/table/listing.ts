import { posix } from "node:path";
import { QueryError, unsupported } from "@tributary/agg-core";
import { childPath, type Entry, pathNotFound, type Store } from "../store/store.js";
import { formatByEnding, looksLikeTable, splitName } from "./formats.js";
import { Glob, isGlob } from "./glob.js";

export interface Listing {
  /** Whether the user chose the files themselves, and not a folder that may hold other things too. */
  isChosen(file: Entry): boolean;
  /** The folder below which `name=value` folders are partitions. */
  readonly base: string;
  /** In the table's order. */
  readonly files: readonly Entry[];
}

/** Table formats whose folders keep deleted rows, each with the path that gives it away. */
const LOGGED_TABLES = [
  { name: "Delta Lake", folder: "_delta_log", mark: /(^|\/)_delta_log(\/|$)/ },
  { name: "Iceberg", folder: "metadata", mark: /(^|\/)metadata\/([^/]*\.metadata\.json(\.gz)?|version-hint\.text)$/ },
  { name: "Hudi", folder: ".hoodie", mark: /(^|\/)\.hoodie(\/|$)/ },
];

export async function tableNames(store: Store): Promise<string[]> {
  return [...new Set((await rootEntries(store)).filter(isTable).map(tableName))].sort();
}

/** The file or folder that a name stands for. A file also answers to its whole name. */
export async function findTable(store: Store, name: string): Promise<Entry> {
  const entries = await rootEntries(store);
  const wanted = name.toLowerCase();
  const named = entries.filter((entry) => [tableName(entry), entry.path].some((it) => it.toLowerCase() === wanted));
  const found = named.some(isTable) ? named.filter(isTable) : named;
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    const paths = found.map(({ path }) => `'${path}'`).join(" and ");
    const { path } = found.find((entry) => formatByEnding(entry.path)) ?? found[0];
    const example = `${formatByEnding(path) ?? "parquet"}.\`${path}\``;
    throw new QueryError(
      "AMBIGUOUS_REFERENCE",
      `The table \`${name}\` could be ${paths}. Give a path, as in ${example}.`,
    );
  }
  const hint = `Tables are the files and folders directly in the data folder${entries.some(isTable) ? "" : ", which has none"}.`;
  throw new QueryError("TABLE_OR_VIEW_NOT_FOUND", `The table or view \`${name}\` cannot be found. ${hint}`);
}

/** The files that a path stands for. A name that exists is never taken for a glob. */
export async function listPath(store: Store, path: string): Promise<Listing> {
  const entry = await store.find(path);
  if (entry) return listEntry(store, entry);
  const glob = isGlob(path) ? new Glob(path) : undefined;
  if (!glob || !(await store.find(glob.base))?.isFolder) throw pathNotFound(path);
  const files = (await filesBelow(store, glob.base, glob)).filter((file) => glob.covers(file.path));
  if (files.length === 0) throw new QueryError("PATH_NOT_FOUND", `No file matches '${path}'.`);
  return { base: glob.base, files, isChosen: (file) => glob.matches(file.path) };
}

export async function listEntry(store: Store, entry: Entry): Promise<Listing> {
  if (!entry.isFolder) return { base: entry.path, files: [entry], isChosen: () => true };
  return { base: entry.path, files: await filesBelow(store, entry.path), isChosen: () => false };
}

/** The names on the way from a folder down to a path in it. */
export function namesBelow(base: string, path: string): string[] {
  return path.slice(base.length).split("/").filter(Boolean);
}

async function filesBelow(store: Store, base: string, glob?: Glob): Promise<Entry[]> {
  const isVisible = (path: string): boolean => !namesBelow(base, path).some(isHidden);
  const entries = await store.walk(
    base,
    (folder) => isVisible(folder) && (!glob || glob.reaches(folder) || isLogFolder(folder)),
  );
  const files = entries.filter(({ path, isFolder }) => !isFolder && isVisible(path)).sort(byPath);
  refuseLoggedTables(
    [...entries, ...(await logsAround(store, base))],
    glob ? files.filter((file) => glob.covers(file.path)) : files,
  );
  return files;
}

/** What the log folders beside and above a folder hold, since a part of a logged table is as misleading as all of it. */
async function logsAround(store: Store, base: string): Promise<Entry[]> {
  const names = base.split("/");
  const above = names.map((_, depth) => names.slice(0, depth).join("/"));
  const paths = [...above, base].flatMap((parent) => LOGGED_TABLES.map(({ folder }) => childPath(parent, folder)));
  // Nearly all of these do not exist, and one that may not be listed is no reason to refuse the table.
  const none = (error: unknown): Entry[] => {
    if (error instanceof QueryError && error.status < 500) return [];
    throw error;
  };
  return (await Promise.all([...new Set(paths)].map((path) => store.children(path).catch(none)))).flat();
}

function isLogFolder(path: string): boolean {
  return LOGGED_TABLES.some(({ folder }) => posix.basename(path) === folder);
}

function refuseLoggedTables(entries: readonly Entry[], files: readonly Entry[]): void {
  for (const { name, mark } of LOGGED_TABLES) {
    const folders = new Set(
      entries.filter(({ path }) => mark.test(path)).map(({ path }) => path.slice(0, path.search(mark))),
    );
    for (const folder of folders) {
      if (!files.some(({ path }) => path.startsWith(childPath(folder, "")))) continue;
      throw unsupported(`the ${name} table '${folder || "."}', as reading its files plainly would count deleted rows`);
    }
  }
}

async function rootEntries(store: Store): Promise<Entry[]> {
  return (await store.children("")).filter(({ path }) => !isHidden(path)).sort(byPath);
}

/** As in Spark, a partition's name may start with an underscore. */
function isHidden(name: string): boolean {
  return (
    name.startsWith(".") ||
    (name.startsWith("_") && !name.includes("=")) ||
    /(\.crc|\._COPYING_|_\$folder\$)$/.test(name)
  );
}

function isTable({ path, isFolder }: Entry): boolean {
  return isFolder || looksLikeTable(path);
}

function tableName({ path, isFolder }: Entry): string {
  return isFolder ? posix.basename(path) : splitName(path).stem;
}

function byPath(a: Entry, b: Entry): number {
  return a.path < b.path ? -1 : Number(a.path > b.path);
}
