import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { CLI } from "../../test/support/processes.js";
import { cluster, script } from "../contenders.js";
import { DATA } from "../datasets.js";
import { HttpSession } from "../http.js";
import { withContenders } from "../race.js";
import { median, table } from "../report.js";
import type { Suite } from "./suite.js";

const REQUESTS = 1000;
const STARTS = 21;
const SMALL_QUERY = "SELECT k, sum(v), avg(v) FROM tiny GROUP BY k ORDER BY k";
const SMALL_ANSWER = '[["a",4,2],["b",2,2]]';

/** The median time of each action, as they take turns. */
async function medians(rounds: number, actions: readonly (() => unknown)[]): Promise<number[]> {
  const times = actions.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, action] of actions.entries()) {
      const startedAt = performance.now();
      await action();
      times[index].push(performance.now() - startedAt);
    }
  }
  return times.map(median);
}

async function startBare(argument: string, started: ChildProcess[]): Promise<number> {
  const child = spawn(process.execPath, [script("bare"), argument], { stdio: ["ignore", "pipe", "inherit"] });
  started.push(child);
  return Number((await once(child.stdout, "data"))[0]);
}

async function smallQuery(): Promise<number[]> {
  mkdirSync(DATA, { recursive: true });
  writeFileSync(join(DATA, "tiny.csv"), "k,v\na,1\nb,2\na,3\n");
  const started: ChildProcess[] = [];
  return withContenders([await cluster()], async ([{ server }]) => {
    const bare = new HttpSession(
      `http://127.0.0.1:${await startBare(String(await startBare("grpc", started)), started)}`,
    );
    const ours = new HttpSession(server.url);
    const ask = async (session: HttpSession): Promise<string> =>
      JSON.stringify(JSON.parse(await text(await session.query(SMALL_QUERY, "application/json"))).rows);
    const checked = async (): Promise<void> => {
      if ((await ask(ours)) !== SMALL_ANSWER) throw new Error("The small query gave a wrong answer.");
    };
    return medians(REQUESTS, [() => ask(bare), checked]).finally(() => {
      for (const session of [bare, ours]) session.close();
      for (const child of started) child.kill();
    });
  });
}

export const latency: Suite = async () => {
  const print = table("Small things", ["What", "ms", "floor ms", "ratio"]);
  const [bare, small] = await smallQuery();
  print("Small query, to bare HTTP and gRPC", small, bare, small / bare);
  const node = (...args: string[]): unknown => execFileSync(process.execPath, args);
  const [empty, cold] = await medians(STARTS, [() => node("-e", "0"), () => node(CLI, "query", "SELECT 1")]);
  print("Cold SELECT 1, to node -e 0", cold, empty, cold / empty);
};
