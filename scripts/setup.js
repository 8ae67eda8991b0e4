// Makes a fresh clone runnable: installs the dependencies if they are missing or out of date, then builds.
import { execSync } from "node:child_process";
import { isOutdated } from "./outdated.js";

if (isOutdated("node_modules/.package-lock.json", ["package-lock.json"])) {
  execSync("npm ci --ignore-scripts", { stdio: ["ignore", 2, 2] });
}
await import("./build.js");
