import { fingerprint, type Shard, type TableColumn, type TableRef, type TableSnapshot } from "@tributary/agg-core";
import type { Catalog } from "@tributary/sql";
import type { Cluster } from "../cluster/contract.js";
import type { QueryControl } from "./contract.js";

interface Session {
  readonly shardRows: number;
  readonly timeZone: string;
}

/** One query's view of the tables. Each is described once, so the plan and the scan see the same files. */
export class QueryCatalog implements Catalog {
  private readonly snapshots = new Map<string, TableSnapshot>();

  constructor(
    private readonly cluster: Cluster,
    private readonly control: QueryControl,
  ) {}

  get warnings(): string[] {
    return [...this.snapshots.values()].flatMap((snapshot) => snapshot.warnings);
  }

  listTables(): Promise<readonly string[]> {
    return this.cluster.listTables(this.control.signal);
  }

  async describe(table: TableRef, session: Session): Promise<readonly TableColumn[]> {
    return (await this.snapshot(table, session)).columns;
  }

  async shards(table: TableRef, session: Session): Promise<readonly Shard[]> {
    return (await this.snapshot(table, session)).shards;
  }

  private async snapshot(table: TableRef, { shardRows, timeZone }: Session): Promise<TableSnapshot> {
    const { id, signal } = this.control;
    const request = { queryId: id, table, shardRows, timeZone };
    const key = fingerprint(request);
    const snapshot = this.snapshots.get(key) ?? (await this.cluster.describe(request, signal));
    this.snapshots.set(key, snapshot);
    return snapshot;
  }
}
