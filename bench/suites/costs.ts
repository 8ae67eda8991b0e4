// Where a cluster's processor time goes, from which docs/performance.md estimates how far it scales.
import { readFileSync } from "node:fs";
import { cluster } from "../contenders.js";
import { BASE, LARGE, MILLION, prepare } from "../datasets.js";
import { Q3, Q4, Q10, sqlOf } from "../queries.js";
import { withContenders } from "../race.js";
import { sum, table } from "../report.js";
import type { Suite } from "./suite.js";

const TICK_NS = 10_000_000;

/** User and system time of a process or a thread under /proc. */
function busyNs(path: string): number {
  const fields = readFileSync(`/proc/${path}/stat`, "utf8").split(" ");
  return (Number(fields[13]) + Number(fields[14])) * TICK_NS;
}

export const costs: Suite = async () => {
  const header = ["Query", "workers", "coordinator", "its network thread", "state bytes"];
  const print = table("Processor time in ns, and bytes, for each row", header);
  for (const [dataset, rows, query, runs] of [
    [LARGE, 100 * MILLION, Q4, 5],
    [BASE, 10 * MILLION, Q3, 6],
    [BASE, 10 * MILLION, Q10, 1],
  ] as const) {
    await prepare(dataset);
    await withContenders([await cluster()], async ([{ run, pids }]) => {
      const [coordinator, ...workers] = pids.map(String);
      const spent = (): number[] => [
        sum(workers.map(busyNs)),
        busyNs(coordinator),
        busyNs(`${coordinator}/task/${coordinator}`),
      ];
      const repeat = async (): Promise<number> => {
        let bytes = 0;
        for (let left = runs; left > 0; left--)
          bytes += (await run({ sql: sqlOf(query, dataset.name, "spark") as string })).stateBytes ?? 0;
        return bytes;
      };
      await repeat();
      const before = spent();
      const bytes = await repeat();
      const totals = [...spent().map((ns, index) => ns - before[index]), bytes];
      print(query.name, ...totals.map((total) => total / runs / rows));
    });
  }
};
