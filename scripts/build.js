// Bundles the workspace into dist/. Dynamic imports become separate files, so heavy modules load only when used.
import { readFileSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildConsole } from "./build-console.js";
import { buildKernels } from "./build-kernels.js";
import { buildProto } from "./build-proto.js";
import { buildRelease } from "./build-release.js";
import { LIBRARIES, PROGRAMS } from "./entries.js";

/** Every thread needs Arrow's message headers, which load many times faster bundled than as a hundred files. */
const bundleArrowParts = {
  name: "bundle-arrow-parts",
  setup(bundler) {
    bundler.onResolve({ filter: /^apache-arrow\// }, ({ path }) => ({
      path: fileURLToPath(import.meta.resolve(path)),
      sideEffects: false,
    }));
  },
};

await buildKernels();
buildRelease();
await buildProto();
rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: { ...PROGRAMS, ...LIBRARIES },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies),
  plugins: [bundleArrowParts],
  logLevel: "warning",
});
await buildConsole();
