// Bundles the benchmark and its peer processes, and runs it with this script's arguments.
import { readFileSync } from "node:fs";
import { build } from "esbuild";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

await build({
  entryPoints: ["bench/main.ts", ...["bare", "duckdb", "embedded"].map((name) => `bench/peers/${name}.ts`)],
  entryNames: "[name]",
  outdir: ".cache/bench-build",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  external: [...Object.keys(dependencies), "@duckdb/node-api", "commander"],
  logLevel: "warning",
});
await import("../.cache/bench-build/main.js");
