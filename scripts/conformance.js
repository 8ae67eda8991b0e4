// Runs a conformance suite on a two-worker cluster, with the default shards and with one row a shard.
// Usage: node scripts/conformance.js SUITE_FOLDER [the runner's own flags, such as --only or --verbose]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { startCluster } from "./cluster.js";

const [suite, ...flags] = process.argv.slice(2);
if (suite === undefined) {
  console.error("Usage: node scripts/conformance.js SUITE_FOLDER [FLAGS]");
  process.exit(2);
}

/** The cases that real Spark contradicts, each with the evidence. */
const skipped = new Set(JSON.parse(readFileSync("test/conformance-skips.json", "utf8")).map(({ id }) => id));
const cases = readdirSync(join(suite, "cases"))
  .filter((name) => name.endsWith(".jsonl"))
  .flatMap((name) => readFileSync(join(suite, "cases", name), "utf8").split("\n"))
  .filter((line) => line.trim() !== "" && !skipped.has(JSON.parse(line).id));

const { url } = await startCluster(join(suite, "data"), ["--port", "0", "--workers", "2", "--log-level", "error"]);
let failed = false;
for (const sharding of [[], ["--shard-rows", "1"]]) {
  console.log(`Conformance ${sharding.join(" ") || "with the default shards"}, skipping ${skipped.size} cases`);
  const runner = spawn("python3", [join(suite, "run"), "--url", url, ...sharding, ...flags, "-"], {
    stdio: ["pipe", "inherit", "inherit"],
  });
  runner.stdin.end(cases.join("\n"));
  const [code] = await once(runner, "exit");
  failed ||= code !== 0;
}
process.exit(failed ? 1 : 0);
