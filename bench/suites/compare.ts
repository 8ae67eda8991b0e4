import { cluster, duckdb, embedded, pythonPeer } from "../contenders.js";
import { type Dataset, prepare } from "../datasets.js";
import type { Query } from "../queries.js";
import { type Figures, race, withContenders } from "../race.js";
import { geometricMean, sum, table } from "../report.js";
import type { Suite } from "./suite.js";

export type Workload = readonly [Dataset, readonly Query[]];

/** Times as ratios to DuckDB's. */
export function compare(title: string, workloads: readonly Workload[]): Suite {
  return async ({ rounds, peers, only }) => {
    const names = ["embedded", "cluster", ...peers];
    const memory = ["DuckDB", "embedded", "cluster"].map((name) => `${name} MiB`);
    const print = table(title, ["Query", "DuckDB ms", ...names, ...memory, "states MiB"]);
    const all: (Figures | undefined)[][] = [];
    const summarize = (label: string, results: typeof all, combine: (ratios: number[]) => number): void =>
      print(label, "", ...names.map((_, index) => combine(results.flatMap((row) => row[index + 1]?.ratio ?? []))));

    for (const [dataset, candidates] of workloads) {
      const queries = candidates.filter((query) => only.test(`${dataset.name} ${query.name}`));
      if (queries.length === 0) continue;
      await prepare(dataset);
      const others = peers.map((name) => pythonPeer(name, dataset));
      await withContenders([duckdb(dataset), embedded(dataset), await cluster(), ...others], async (contenders) => {
        for (const query of queries) {
          const row = await race(contenders, dataset, query, rounds);
          const ratios = row.slice(1).map((figures) => figures?.ratio);
          const peaks = row.slice(0, memory.length).map((figures) => sum(figures?.peaks ?? []));
          print(`${dataset.name} ${query.name}`, row[0]?.ms, ...ratios, ...peaks, (row[2]?.stateBytes ?? 0) / 2 ** 20);
          all.push(row);
        }
      });
      if (workloads.length > 1) summarize(`${dataset.name}, geometric mean`, all.slice(-queries.length), geometricMean);
    }
    summarize("Geometric mean", all, geometricMean);
    summarize("Worst", all, (ratios) => Math.max(...ratios));
  };
}
