import { createHash } from "node:crypto";
import type { BigIntStats } from "node:fs";
import { setTimeout } from "node:timers/promises";
import type { OpenFile } from "../contract.js";
import { readAtMost } from "./store.js";

const WHOLE_FILE_BYTES = 1 << 20;
/** The first and last bytes hold a Parquet or Arrow file's footer, with the sizes and statistics of all its parts. */
const END_BYTES = 64 << 10;
const SAMPLES = 32;
const SAMPLE_BYTES = 4 << 10;

/** The steps in which file times advance: a kernel tick, or two seconds where times have no fraction. */
const FINE_TICK_MS = 20;
const COARSE_TICK_MS = 2000;

/** What a worker knows of a file without reading it. */
export interface Sighting {
  /** The machine and the data root. */
  readonly place: string;
  /** The same for one file through any mount, and different for a copy. */
  readonly inode: string;
  /** Every write moves the change time, and no program can set it back. */
  readonly change: string;
}

export function sighting(place: string, stats: BigIntStats): Sighting {
  const digits = (...numbers: bigint[]): string => numbers.map((number) => number.toString(36)).join(".");
  return {
    place,
    inode: digits(stats.ino, stats.birthtimeNs),
    change: digits(stats.size, stats.ctimeNs, stats.mtimeNs),
  };
}

export function stampOf({ place, inode, change }: Sighting): string {
  return `${place}/${inode}/${change}`;
}

export async function versionOf(file: OpenFile, seen: Sighting): Promise<string> {
  return `${stampOf(seen)}/${await contentDigest(file)}`;
}

/** In the same place, or for the same inode, the times decide. Anything else may be a copy, so its contents do. */
export async function hasVersion(file: OpenFile, seen: Sighting, version: string): Promise<boolean> {
  const [place, inode, change, digest] = version.split("/");
  if (inode === seen.inode) return change === seen.change;
  return place !== seen.place && digest === (await contentDigest(file));
}

/** Waits out the tick of the last change: a second write within it would leave the file's times as they are. */
export async function settle({ ctimeNs, ctimeMs }: BigIntStats): Promise<void> {
  const tick = ctimeNs % 1_000_000_000n === 0n ? COARSE_TICK_MS : FINE_TICK_MS;
  const age = Date.now() - Number(ctimeMs);
  if (age < tick) await setTimeout(Math.min(tick, tick - age));
}

async function contentDigest(file: OpenFile): Promise<string> {
  const hash = createHash("sha256").update(`${file.size}:`);
  for (const [position, length] of sampledRanges(file.size)) hash.update(await readAtMost(file, position, length));
  return hash.digest("base64url").slice(0, 22);
}

function sampledRanges(size: number): [position: number, length: number][] {
  if (size <= WHOLE_FILE_BYTES) return [[0, size]];
  const step = Math.floor(size / (SAMPLES + 1));
  const inner = Array.from({ length: SAMPLES }, (_, i): [number, number] => [(i + 1) * step, SAMPLE_BYTES]);
  return [[0, END_BYTES], ...inner, [size - END_BYTES, END_BYTES]];
}
