import type { Expr, Scan, Shard, TableRef, TableSnapshot } from "@tributary/agg-core";
import { Root } from "../store/root.js";
import { Describer, type Session } from "./describe.js";
import { tableNames } from "./listing.js";
import { type ShardScan, scanShard } from "./scan.js";

/** The tables under one data root. */
export interface Tables {
  list(): Promise<readonly string[]>;
  describe(table: TableRef, session: Session): Promise<TableSnapshot>;
  /** `filter` is over the scan's columns, and the caller applies it: it only lets the scan leave rows out. */
  scan(scan: Scan, shard: Shard, filter?: Expr): Promise<ShardScan>;
}

/** `root` is a folder or `s3://bucket/prefix`. With `confined`, nothing outside it is read. */
export function openTables(options: { readonly root: string; readonly confined: boolean }): Tables {
  const root = new Root(options.root, options.confined);
  const describer = new Describer(root);
  return {
    list: async () => tableNames((await root.locate("")).store),
    describe: (table, session) => describer.describe(table, session),
    scan: (scan, shard, filter) => scanShard(root, scan, shard, filter),
  };
}
