// More rows, less memory, and more workers.
import { cluster, duckdb } from "../contenders.js";
import { BASE, type Dataset, DOUBLES, LARGE, prepare } from "../datasets.js";
import { HUGE_PERCENTILE, Q1, Q4, Q9, Q10, type Query } from "../queries.js";
import { type Figures, raceAll, withContenders } from "../race.js";
import { sum, table } from "../report.js";
import type { Suite } from "./suite.js";

/** DuckDB's figures and the cluster's, from fresh processes. */
async function measure(dataset: Dataset, query: Query, rounds: number, flags: string[] = []): Promise<Figures[]> {
  await prepare(dataset);
  return withContenders([duckdb(dataset), await cluster(flags)], (both) => raceAll(both, dataset, query, rounds));
}

export const rows: Suite = async ({ rounds }) => {
  const header = ["Query", "10M ms", "100M ms", "time ratio", "10M MiB", "100M MiB", "memory ratio", "100M to DuckDB"];
  const print = table("The cluster on 10 and 100 million rows", header);
  for (const query of [Q1, Q4, Q9]) {
    const [, small] = await measure(BASE, query, rounds);
    const [, large] = await measure(LARGE, query, rounds);
    const [before, after] = [sum(small.peaks), sum(large.peaks)];
    print(query.name, small.ms, large.ms, large.ms / small.ms, before, after, after / before, large.ratio);
  }
};

export const memory: Suite = async () => {
  const header = ["Query", "ms", "to DuckDB", "largest process MiB", "DuckDB MiB, no limit"];
  const print = table("The cluster with --memory 512MiB", header);
  for (const [dataset, query] of [
    [BASE, Q10],
    [DOUBLES, HUGE_PERCENTILE],
  ] as const) {
    const [peer, ours] = await measure(dataset, query, 1, ["--memory", "512MiB"]);
    print(query.name, ours.ms, ours.ratio, Math.max(...ours.peaks), sum(peer.peaks));
  }
};

export const workers: Suite = async ({ rounds }) => {
  await prepare(LARGE);
  const ours = (count: number): ReturnType<typeof cluster> => cluster(["--workers", String(count), "--threads", "1"]);
  const contenders = [duckdb(LARGE, 1), duckdb(LARGE, 2), await ours(1), await ours(2)];
  const times = (await withContenders(contenders, (all) => raceAll(all, LARGE, Q4, rounds))).map(({ ms }) => ms);
  const print = table("q4 on 100 million rows, from one core to two", ["Engine", "one ms", "two ms", "speed-up"]);
  print("DuckDB threads", times[0], times[1], times[0] / times[1]);
  print("Single-thread workers", times[2], times[3], times[2] / times[3]);
};
