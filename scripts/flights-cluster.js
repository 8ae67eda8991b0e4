// The cluster of `npm run demo` and `npm start`: a coordinator and two workers over three million real flights.
import { spawn } from "node:child_process";
import { copyFileSync, mkdirSync } from "node:fs";
import { createInterface } from "node:readline";
import { isOutdated } from "./outdated.js";

const SOURCE = "node_modules/vega-datasets/data/flights-3m.parquet";
const DATA = ".cache/demo";

export const CREDIT =
  "The table `flights` has 3 million flights from the U.S. Bureau of Transportation Statistics,\n" +
  "as prepared by vega-datasets (https://github.com/vega/vega-datasets).";

/** Runs `tributary serve` with these further arguments. Gives its process and its URL once it listens. */
export async function startFlightsCluster(args, env = process.env) {
  const table = `${DATA}/flights.parquet`;
  mkdirSync(DATA, { recursive: true });
  if (isOutdated(table, [SOURCE])) copyFileSync(SOURCE, table);
  const server = spawn(process.execPath, ["dist/cli.js", "serve", "--data", DATA, "--log-level", "warn", ...args], {
    env,
    stdio: ["ignore", "pipe", "inherit"],
    // It is told to stop once, from here, and not by the terminal as well.
    detached: true,
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => server.killed || server.kill());
  process.once("exit", () => server.killed || server.kill());
  for await (const line of createInterface({ input: server.stdout })) return { server, url: line.split(" ").at(-1) };
  process.exit(1);
}
