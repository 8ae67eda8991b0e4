// The cluster of `npm run demo` and `npm start`: a coordinator and two workers over three million real flights.
import { copyFileSync, mkdirSync } from "node:fs";
import { startCluster } from "./cluster.js";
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
  return startCluster(DATA, args, env);
}
