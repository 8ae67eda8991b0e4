// Makes a fresh clone runnable: installs the dependencies if they are missing or out of date, then builds.
import { execSync } from "node:child_process";
import { isOutdated } from "./outdated.js";

if (isOutdated("node_modules/.package-lock.json", ["package-lock.json"])) {
  // The npm command that runs this script passes its own flags down.
  execSync("npm ci --ignore-scripts --include=dev --no-global --no-dry-run", { stdio: ["ignore", 2, 2] });
}
await import("./build.js");
