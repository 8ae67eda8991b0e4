import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const STATE_MAKERS = ["packages/agg-core/src", "packages/formats/src", "services/worker/src"];
const FOLDER = "services/coordinator/src/generated";

/** Writes a digest of the code that turns files into states. Cached states of any other code are never used. */
export function buildRelease() {
  const hash = createHash("sha256");
  for (const folder of STATE_MAKERS) {
    const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".ts"));
    for (const file of files.sort()) hash.update(readFileSync(join(folder, file)));
  }
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, "release.ts"), `export const RELEASE = "${hash.digest("hex")}";\n`);
}
