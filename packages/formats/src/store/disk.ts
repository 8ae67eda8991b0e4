import { createHash } from "node:crypto";
import {
  type BigIntStats,
  closeSync,
  constants,
  fstatSync,
  openSync,
  readdirSync,
  readSync,
  realpathSync,
  statSync,
} from "node:fs";
import { hostname } from "node:os";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { lazy, QueryError } from "@tributary/agg-core";
import type { OpenFile } from "../contract.js";
import { hasVersion, settle, sighting, stampOf, versionOf } from "./disk-version.js";
import { childPath, type Entry, fileChanged, outsideRoot, pathNotFound, type Store, unreadableFile } from "./store.js";

/** A folder on disk. Its calls block, which is fastest, so it belongs on a worker thread. */
export class DiskStore implements Store {
  readonly concurrency = 1;
  private readonly place = lazy(() => {
    const stats = statSync(this.root, { throwIfNoEntry: false });
    const identity = [hostname(), resolve(this.root), stats?.dev, stats?.ino].join();
    return createHash("sha256").update(identity).digest("base64url").slice(0, 11);
  });

  constructor(
    private readonly root: string,
    private readonly confined: boolean,
  ) {}

  async find(path: string): Promise<Entry | undefined> {
    const found = this.locate(path);
    return found && this.entry(path, found.stats);
  }

  async children(folder: string): Promise<Entry[]> {
    return this.entriesIn(folder, this.require(folder).real);
  }

  async walk(folder: string, enters: (folder: string) => boolean): Promise<Entry[]> {
    const visit = (path: string, above: readonly string[]): Entry[] => {
      const { real } = this.require(path);
      if (above.includes(real)) throw unreadableFile(path, "it is a link to a folder that holds it");
      return this.entriesIn(path, real).flatMap((entry) =>
        entry.isFolder && enters(entry.path) ? [entry, ...visit(entry.path, [...above, real])] : entry,
      );
    };
    return visit(folder, []);
  }

  async open(path: string, version?: string): Promise<OpenFile> {
    const found = this.locate(path);
    if (!found) throw version === undefined ? pathNotFound(path) : fileChanged(path, "is missing");
    const { real, stats } = found;
    if (!stats.isFile()) throw unreadableFile(path, "it is not a regular file");
    await settle(stats);
    const seen = sighting(this.place(), stats);
    const file: OpenFile = {
      path,
      size: Number(stats.size),
      version: version ?? "",
      read: async (target, position) => readUnchanged(path, real, stats, target, position),
    };
    if (version === undefined) return { ...file, version: await versionOf(file, seen) };
    if (!(await hasVersion(file, seen, version))) throw fileChanged(path);
    return file;
  }

  /** Follows links, and refuses a path that they lead out of a confined root. */
  private locate(path: string): { real: string; stats: BigIntStats } | undefined {
    try {
      const real = realpathSync.native(resolve(this.root, path));
      if (this.confined && !isInside(realpathSync.native(this.root), real)) throw outsideRoot(path);
      return { real, stats: statSync(real, { bigint: true }) };
    } catch (error) {
      if (isMissing(error)) return undefined;
      throw named(path, error);
    }
  }

  private require(path: string): { real: string } {
    const found = this.locate(path);
    if (!found) throw pathNotFound(path || this.root);
    return found;
  }

  private entriesIn(folder: string, real: string): Entry[] {
    try {
      return readdirSync(real, { withFileTypes: true }).flatMap((child) => {
        const path = childPath(folder, child.name);
        if (child.isSymbolicLink()) return this.linkEntry(path);
        const stats = statSync(real + sep + child.name, { bigint: true, throwIfNoEntry: false });
        return stats ? this.entry(path, stats) : [];
      });
    } catch (error) {
      throw named(folder || this.root, error);
    }
  }

  /** A link that cannot be followed is listed as a file, so that it fails only the tables that open it. */
  private linkEntry(path: string): Entry {
    const broken = { path, isFolder: false, stamp: "" };
    try {
      const found = this.locate(path);
      return found ? this.entry(path, found.stats) : broken;
    } catch {
      return broken;
    }
  }

  private entry(path: string, stats: BigIntStats): Entry {
    return { path, isFolder: stats.isDirectory(), stamp: stampOf(sighting(this.place(), stats)) };
  }
}

/** Each read opens the file anew and checks it afterwards, so no descriptor is held and no change goes unseen. */
function readUnchanged(path: string, real: string, before: BigIntStats, target: Uint8Array, position: number): void {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(real, constants.O_RDONLY | constants.O_NONBLOCK);
    let filled = 0;
    for (let count = 1; count > 0 && filled < target.length; filled += count) {
      count = readSync(descriptor, target, filled, target.length - filled, position + filled);
    }
    const after = fstatSync(descriptor, { bigint: true });
    if (IDENTITY.some((key) => after[key] !== before[key])) throw fileChanged(path);
    if (filled < target.length) throw unreadableFile(path, "it is truncated");
  } catch (error) {
    throw isMissing(error) ? fileChanged(path, "is missing") : named(path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

const IDENTITY = ["dev", "ino", "size", "ctimeNs", "mtimeNs"] as const;

function isInside(root: string, path: string): boolean {
  const way = relative(root, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

function isMissing(error: unknown): boolean {
  const { code } = error as NodeJS.ErrnoException;
  return code === "ENOENT" || code === "ENOTDIR" || code === "ENAMETOOLONG";
}

/** The system's message without its end, which would show where the data root is. */
function named(path: string, error: unknown): QueryError {
  if (error instanceof QueryError) return error;
  const { code, message } = error as NodeJS.ErrnoException;
  return unreadableFile(path, message.split(",")[0], code === "EIO" || code === "EMFILE" ? 500 : 400);
}
