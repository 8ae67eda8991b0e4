// Bundles the workspace into dist/.
import { rmSync } from "node:fs";
import { buildLibraries, buildPrograms } from "./build-bundles.js";
import { buildConsole } from "./build-console.js";
import { buildKernels } from "./build-kernels.js";
import { buildProto } from "./build-proto.js";
import { buildRelease } from "./build-release.js";
import { writeLicenses } from "./licenses.js";

await buildKernels();
buildRelease();
await buildProto();
rmSync("dist", { recursive: true, force: true });
writeLicenses("dist/licenses.txt", await Promise.all([buildPrograms(), buildLibraries()]));
await buildConsole();
