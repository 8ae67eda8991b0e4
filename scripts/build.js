// Bundles the workspace into dist/. Dynamic imports become separate files, so heavy modules load only when used.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { buildKernels } from "./build-kernels.js";

const ENTRIES = {
  cli: "packages/cli/src/main.ts",
  "scan-thread": "services/worker/src/thread.ts",
  "merge-thread": "services/coordinator/src/thread.ts",
};

await buildKernels();
rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: Object.fromEntries(Object.entries(ENTRIES).filter(([, source]) => existsSync(source))),
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies),
  logLevel: "warning",
});
