import { availableParallelism, cpus } from "node:os";
import { version } from "@duckdb/node-api";
import { Argument, Command, Option } from "commander";
import { OTHER_PEERS } from "./contenders.js";
import { BASE, CSV, FLIGHTS, JSON_LINES, LAYOUTS, TPCH } from "./datasets.js";
import { FLIGHT_QUERIES, GROUP_BY, Q1, Q3, STATISTICS, TPCH_SHAPES } from "./queries.js";
import { compare } from "./suites/compare.js";
import { costs } from "./suites/costs.js";
import { incremental } from "./suites/incremental.js";
import { latency } from "./suites/latency.js";
import { load } from "./suites/load.js";
import { memory, rows, workers } from "./suites/scale.js";
import type { Suite } from "./suites/suite.js";

const SUITES: Record<string, Suite> = {
  groupby: compare("Group by", [[BASE, GROUP_BY]]),
  layouts: compare(
    "Group by, in every layout",
    LAYOUTS.map((layout) => [layout, GROUP_BY]),
  ),
  statistics: compare("Statistics", [[BASE, STATISTICS]]),
  shapes: compare("TPC-H shapes and flights", [
    [TPCH, TPCH_SHAPES],
    [FLIGHTS, FLIGHT_QUERIES],
  ]),
  text: compare("CSV and JSON Lines", [
    [CSV, [Q1, Q3]],
    [JSON_LINES, [Q1, Q3]],
  ]),
  latency,
  rows,
  memory,
  workers,
  costs,
  incremental,
  load,
};

await new Command("npm run bench --")
  .description("Measures Tributary against its peers. docs/performance.md gives the method.")
  .addArgument(
    new Argument("[suites...]", "what to measure").choices([...Object.keys(SUITES), "all"]).default(["groupby"]),
  )
  .addOption(new Option("--peers <names...>", "more peers, from PyPI").choices(Object.keys(OTHER_PEERS)).default([]))
  .addOption(
    new Option("--only <pattern>", "the queries whose table and name match")
      .argParser((text) => new RegExp(text))
      .default(/./, "all"),
  )
  .option("--rounds <count>", "timed runs of each query", Number, 7)
  .action(async (names: string[], options) => {
    console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}, DuckDB ${version()}`);
    const chosen = names.includes("all") ? Object.keys(SUITES).filter((name) => name !== "groupby") : names;
    for (const name of chosen) await SUITES[name](options);
  })
  .parseAsync();
