import { readdirSync, readlinkSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { cluster, duckdb, memoryOf } from "../contenders.js";
import { FLIGHTS, prepare } from "../datasets.js";
import { HttpSession } from "../http.js";
import { FLIGHT_QUERIES, sqlOf } from "../queries.js";
import { race, withContenders } from "../race.js";
import { quantile, sum, table } from "../report.js";
import type { Suite } from "./suite.js";

const CLIENTS = 64;
const WARM_UP_SECONDS = 20;
const SECONDS = 120;
const ARROW = "application/vnd.apache.arrow.stream";
const SMALL = "SELECT id % 10 AS k, sum(id), var_pop(id) FROM range(10000) GROUP BY k";

interface Tally {
  readonly times: number[];
  refused: number;
}

/** Half of the queries scan the flights. Every answer must have the bytes that it had on the quiet cluster. */
async function drive(http: HttpSession, answers: [string, Buffer][], seconds: number): Promise<Tally> {
  const tally: Tally = { times: [], refused: 0 };
  const deadline = performance.now() + seconds * 1000;
  const client = async (_: unknown, first: number): Promise<void> => {
    for (let turn = first; performance.now() < deadline; turn++) {
      const [sql, expected] = answers[turn % answers.length];
      const startedAt = performance.now();
      const response = await http.post(sql, ARROW);
      const bytes = await buffer(response);
      if (response.statusCode === 429) {
        tally.refused++;
        await sleep(Number(response.headers["retry-after"]) * 1000);
      } else if (bytes.equals(expected)) tally.times.push(performance.now() - startedAt);
      else throw new Error(`A wrong answer under load, with status ${response.statusCode}: ${sql}`);
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  return tally;
}

/** Resident MiB, open files and open spill files of the processes together. */
function holdings(pids: readonly number[]): number[] {
  const files = pids.flatMap((pid) =>
    readdirSync(`/proc/${pid}/fd`).map((fd) => readlinkSync(`/proc/${pid}/fd/${fd}`)),
  );
  const spills = files.filter((file) => file.includes(".spill"));
  return [sum(pids.map((pid) => memoryOf(pid, "VmRSS"))), files.length, spills.length];
}

export const load: Suite = async () => {
  await prepare(FLIGHTS);
  await withContenders([duckdb(FLIGHTS), await cluster()], async (contenders) => {
    const { server, pids } = contenders[1];
    const http = new HttpSession(server.url);
    const answers: [string, Buffer][] = [];
    for (const query of FLIGHT_QUERIES) {
      await race(contenders, FLIGHTS, query, 0);
      for (const sql of [sqlOf(query, FLIGHTS.name, "spark") as string, SMALL]) {
        answers.push([sql, await buffer(await http.query(sql))]);
      }
    }
    const header = ["Run", "queries a second", "p50 ms", "p99 ms", "429s", "MiB after", "open files", "spill files"];
    const print = table(`${CLIENTS} clients`, header);
    for (const [name, seconds] of [
      ["Warm-up", WARM_UP_SECONDS],
      ["Load", SECONDS],
      ["Load again", SECONDS],
    ] as const) {
      const startedAt = performance.now();
      const { times, refused } = await drive(http, answers, seconds);
      const rate = (1000 * times.length) / (performance.now() - startedAt);
      await sleep(1000);
      const held = holdings(pids).map((figure) => String(Math.round(figure)));
      print(`${name}, ${seconds} s`, rate, quantile(times, 0.5), quantile(times, 0.99), String(refused), ...held);
    }
    http.close();
  });
};
