import type { FileFormat } from "@tributary/agg-core";
import { unreadableFile } from "../store/store.js";
import { FORMATS } from "./formats.js";
import type { PartitionValue } from "./partitions.js";

/** What a table adds to a format's own details, so that a shard can be read without listing the table again. */
export interface TableDetails {
  readonly format: FileFormat;
  readonly partition: readonly PartitionValue[];
  readonly timeZone: string;
}

export function packDetails(table: TableDetails, piece: string): string {
  return `${JSON.stringify(table)}\n${piece}`;
}

export function unpackDetails(path: string, details: string): { table: TableDetails; piece: string } {
  const end = details.indexOf("\n");
  try {
    const table: TableDetails = JSON.parse(details.slice(0, end));
    if (Object.hasOwn(FORMATS, table.format)) return { table, piece: details.slice(end + 1) };
  } catch {
    // Reported below, like an unknown format.
  }
  throw unreadableFile(path, "the shard is not one that a worker of this release described");
}
