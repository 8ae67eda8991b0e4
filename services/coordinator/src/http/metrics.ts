import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { Cluster } from "../cluster/contract.js";
import type { QueryStats } from "../engine/contract.js";
import type { QueryStatus } from "./query.js";
import type { QueryRegistry } from "./registry.js";

const TOTALS: readonly (readonly [stat: keyof QueryStats, help: string])[] = [
  ["rows_read", "Rows that workers scanned"],
  ["bytes_read", "Bytes that workers read from files"],
  ["shards", "Shards of all queries"],
  ["shards_cached", "Shards whose states came from the cache"],
  ["shards_pruned", "Shards that a filter ruled out"],
  ["retries", "Shards that were run again"],
  ["state_bytes", "Bytes of states that workers sent"],
  ["spilled_bytes", "Bytes written to spill files"],
];

/** What /metrics reports. */
export class Metrics {
  readonly registry = new Registry();
  private readonly ended = this.counter("queries", "Queries that have ended", ["status"]);
  private readonly totals = TOTALS.map(([stat, help]) => ({ stat, counter: this.counter(stat, help) }));
  private readonly duration = new Histogram({
    name: "tributary_query_duration_seconds",
    help: "The time that queries ran",
    buckets: [0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 60, 300],
    registers: [this.registry],
  });

  constructor(queries: QueryRegistry, cluster: Cluster) {
    collectDefaultMetrics({ register: this.registry, eventLoopMonitoringPrecision: 100 });
    const healthy = (): number => cluster.workers().filter((worker) => worker.healthy).length;
    this.gauge("queries_running", "Queries that are running", () => queries.admission.running);
    this.gauge("queries_queued", "Queries that wait for a place", () => queries.admission.waiting);
    this.gauge("result_bytes", "Bytes of the results of background queries", () => queries.results.bytes);
    this.gauge("workers", "Workers that are known", () => cluster.workers().length);
    this.gauge("workers_healthy", "Workers that answer", healthy);
  }

  recordQuery({ status, stats }: QueryStatus): void {
    this.ended.inc({ status });
    if (stats === undefined) return;
    this.duration.observe(stats.elapsed_ms / 1000);
    for (const { stat, counter } of this.totals) counter.inc(stats[stat]);
  }

  private counter(name: string, help: string, labelNames: string[] = []): Counter {
    return new Counter({ name: `tributary_${name}_total`, help, labelNames, registers: [this.registry] });
  }

  private gauge(name: string, help: string, read: () => number): void {
    new Gauge({
      name: `tributary_${name}`,
      help,
      registers: [this.registry],
      collect() {
        this.set(read());
      },
    });
  }
}
