import {
  type FileFormat,
  indexOfName,
  lazy,
  QueryError,
  SchemaUnion,
  type TableColumn,
  type TableRef,
  type TableSnapshot,
  unsupported,
} from "@tributary/agg-core";
import type { FileDescription, FilePiece, OpenFile, ReadOptions } from "../contract.js";
import type { Location, Root } from "../store/root.js";
import { type Entry, readAtMost, type Store } from "../store/store.js";
import { BoundedCache } from "./cache.js";
import { packDetails } from "./details.js";
import { FORMATS, formatByEnding, formatBySignature, isBarePart, isText } from "./formats.js";
import { Glob } from "./glob.js";
import { findTable, type Listing, listEntry, listPath } from "./listing.js";
import { partitionColumns, partitionValues } from "./partitions.js";

export interface Session {
  readonly shardRows: number;
  readonly timeZone: string;
}

/** A file of the table, with what its first bytes say. */
interface Member {
  readonly entry: Entry;
  readonly file: OpenFile;
  readonly signature?: FileFormat;
}

interface Identity {
  readonly version: string;
  readonly size: number;
  readonly signature?: FileFormat;
}

const CACHE_BYTES = 32 << 20;
const MAX_WARNINGS = 10;
const SIGNATURE_BYTES = 256;

/** Turns tables into snapshots. Describing an unchanged file again costs only its place in a listing. */
export class Describer {
  private readonly identities = new BoundedCache<Identity>(CACHE_BYTES, () => 300);
  private readonly descriptions = new BoundedCache<FileDescription>(CACHE_BYTES, (it) => weigh(it.columns, it.pieces));
  private readonly snapshots = new BoundedCache<TableSnapshot>(CACHE_BYTES, (it) => weigh(it.columns, it.shards));

  constructor(private readonly root: Root) {}

  async describe(table: TableRef, session: Session): Promise<TableSnapshot> {
    const location = await this.root.locate(table.kind === "path" ? table.path : "");
    const listing = await list(table, location);
    const files = listing.files.map(({ path, stamp }) => `${path}\0${stamp}`);
    const key = [JSON.stringify([table, session.shardRows, session.timeZone, listing.base]), ...files].join("\0");
    return this.snapshots.get(key, () => this.describeListing(table, session, location, listing));
  }

  private async describeListing(
    table: TableRef,
    session: Session,
    location: Location,
    listing: Listing,
  ): Promise<TableSnapshot> {
    const given = table.kind === "path" ? table : { options: {}, format: undefined, schema: undefined };
    const all = await mapConcurrently(location.store, listing.files, (entry) => this.identify(location, entry));
    const { members, format, warnings } = await chooseMembers(all, listing, given.format);
    const partitions = members.map(({ entry }) => partitionValues(listing.base, entry.path));
    const keys = partitionColumns(partitions);
    const isStored = ({ name }: TableColumn): boolean => indexOfName(keys, name) < 0;
    const options = { options: given.options, schema: given.schema?.filter(isStored), timeZone: session.timeZone };
    const request = JSON.stringify([format, session.shardRows, options]);
    const described = await mapConcurrently(location.store, members, ({ file }) =>
      this.descriptions.get(`${file.path}\0${file.version}\0${request}`, () =>
        describeFile(file, format, session.shardRows, options),
      ),
    );

    const union = new SchemaUnion(isText(format));
    for (const [index, { columns }] of described.entries())
      union.add(members[index].file.path, columns.filter(isStored));
    const stored = given.schema ?? union.columns();
    const shards = members.flatMap(({ file: { path, version } }, index) => {
      const shared = { format, partition: partitions[index], timeZone: session.timeZone };
      return described[index].pieces.map((piece) => ({
        ...piece,
        path,
        version,
        details: packDetails(shared, piece.details),
      }));
    });
    return {
      columns: [...stored, ...keys.filter(({ name }) => indexOfName(stored, name) < 0)],
      shards,
      warnings: abridged([
        ...warnings,
        ...(members.length === 0 && !given.schema
          ? [`'${table.kind === "path" ? table.path : listing.base}' is empty, so the table has no columns.`]
          : []),
        ...(given.schema ? [] : union.warnings),
        ...described.flatMap((it) => it.warnings),
      ]),
    };
  }

  private async identify({ store, origin }: Location, entry: Entry): Promise<Member> {
    const path = origin + entry.path;
    const { version, size, signature } = await this.identities.get(`${path}\0${entry.stamp}`, async () => {
      const file = await store.open(entry.path);
      return {
        version: file.version,
        size: file.size,
        signature: formatBySignature(await readAtMost(file, 0, SIGNATURE_BYTES)),
      };
    });
    const open = lazy(() => store.open(entry.path, version));
    const read: OpenFile["read"] = async (target, position) => (await open()).read(target, position);
    return { entry, signature, file: { path, version, size, read } };
  }
}

async function describeFile(
  file: OpenFile,
  format: FileFormat,
  shardRows: number,
  options: ReadOptions,
): Promise<FileDescription> {
  return (await FORMATS[format].reader()).describe(file, shardRows, options);
}

async function list(table: TableRef, { store, path }: Location): Promise<Listing> {
  if (table.kind === "named") return listEntry(store, await findTable(store, table.name));
  const listing = await listPath(store, path);
  const { pathglobfilter, modifiedafter, modifiedbefore } = table.options;
  if (modifiedafter ?? modifiedbefore) throw unsupported("the options modifiedAfter and modifiedBefore");
  if (pathglobfilter === undefined) return listing;
  const filter = new Glob(`**/${pathglobfilter}`);
  return { ...listing, files: listing.files.filter((file) => filter.matches(file.path)), isChosen: () => true };
}

/** Settles the table's one format, and passes over what else a folder holds. A signature outranks any name. */
async function chooseMembers(
  all: readonly Member[],
  listing: Listing,
  given: FileFormat | undefined,
): Promise<{ members: Member[]; format: FileFormat; warnings: string[] }> {
  const filled = all.filter(({ file }) => file.size > 0);
  const evident = ({ signature, file }: Member): FileFormat | undefined => signature ?? formatByEnding(file.path);
  const belongs = (member: Member): boolean => {
    const format = evident(member);
    if (listing.isChosen(member.entry)) return true;
    return format ? format === (given ?? format) : isBarePart(member.file.path);
  };
  const members = filled.some(belongs) ? filled.filter(belongs) : filled;
  const formatOf = (member: Member): FileFormat | undefined => member.signature ?? given ?? evident(member);
  const first = members.find(formatOf);
  const format = (first && formatOf(first)) ?? (await guessTextFormat(members[0]?.file));
  const other = members.find((member) => (formatOf(member) ?? format) !== format);
  if (first && other) {
    const both = `'${first.file.path}' is ${format} but '${other.file.path}' is ${formatOf(other)}`;
    throw new QueryError(
      "MIXED_FILE_FORMATS",
      `A table has one format, and ${both}. Choose with a glob, as in ${format}.\`folder/*.${format}\`.`,
    );
  }
  const strangers = members === filled ? [] : filled.filter((member) => !belongs(member));
  return {
    members,
    format,
    warnings: strangers.map(({ file }) => `'${file.path}' is passed over: it is not a ${format} file.`),
  };
}

async function guessTextFormat(file: OpenFile | undefined): Promise<FileFormat> {
  const { startsLikeJson } = await import("../json/reader.js");
  return file && (await startsLikeJson(file)) ? "json" : "csv";
}

function weigh(columns: readonly TableColumn[], pieces: readonly FilePiece[]): number {
  return 100 * columns.length + pieces.reduce((sum, piece) => sum + 200 + piece.details.length, 200);
}

function abridged(warnings: readonly string[]): readonly string[] {
  if (warnings.length <= MAX_WARNINGS) return warnings;
  return [...warnings.slice(0, MAX_WARNINGS), `The table has ${warnings.length - MAX_WARNINGS} more warnings.`];
}

/** Where several items fail, the error is that of the first, whatever the timing. */
async function mapConcurrently<Item, Result>(
  { concurrency }: Store,
  items: readonly Item[],
  map: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let start = 0; start < items.length; start += concurrency) {
    for (const outcome of await Promise.allSettled(items.slice(start, start + concurrency).map(map))) {
      if (outcome.status === "rejected") throw outcome.reason;
      results.push(outcome.value);
    }
  }
  return results;
}
