// Starts a cluster, runs a few queries on it over HTTP, shows what crossed the wire, and stops it.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { CREDIT, startFlightsCluster } from "./flights-cluster.js";

const BUSIEST = `SELECT origin, count(*) AS flights, round(avg(delay), 2) AS mean, round(stddev(delay), 2) AS stddev,
       round(corr(delay, distance), 4) AS corr_with_distance
FROM flights GROUP BY origin`;

const STEPS = [
  [
    "All flights. Each shard becomes one small state, and the coordinator merges them.",
    `SELECT count(*) AS flights, round(avg(delay), 2) AS mean_delay, round(skewness(delay), 2) AS skewness,
       max_by(origin, delay) AS origin_of_worst
FROM flights`,
  ],
  [
    "The busiest airports. A state for each of them crosses the wire, and no row does.",
    `${BUSIEST} ORDER BY flights DESC LIMIT 5`,
  ],
  [
    "Another question about the same groups. Their states are cached, so no row is read.",
    `${BUSIEST} HAVING flights > 10000 ORDER BY mean DESC LIMIT 5`,
  ],
  [
    "Delays build up through the day. An exact percentile needs larger states.",
    `SELECT hour(date) div 6 * 6 AS from_hour, count(*) AS flights, round(avg(delay), 2) AS mean,
       percentile(delay, 0.9) AS p90, round(100 * count_if(delay > 15) / count(*), 1) AS percent_late
FROM flights GROUP BY from_hour ORDER BY from_hour`,
  ],
];

const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("TRIBUTARY_")));
const count = (number) => Math.round(number).toLocaleString("en-US");

const { server, url } = await startFlightsCluster(["--port", "0"], env);
console.log(`A coordinator and two workers are running at ${url}.\n${CREDIT}`);
for (const [title, sql] of STEPS) {
  console.log(`\n-- ${title}\n${sql}\n`);
  execFileSync(process.execPath, ["dist/cli.js", "query", "--url", url, sql], { env, stdio: "inherit" });
  const [{ stats }] = (await (await fetch(`${url}/v1/queries`)).json()).queries;
  console.log(
    `\n${count(stats.elapsed_ms)} ms; ${stats.shards} shards, ${stats.shards_cached} of them cached; ` +
      `${stats.workers} workers read ${count(stats.rows_read)} rows and sent ${count(stats.state_bytes)} bytes of states`,
  );
}
server.kill();
await once(server, "exit");
console.log("\nThe cluster has stopped. `npm start` leaves it running.");
