import { readFileSync } from "node:fs";

/** The manifest is one folder above the build. */
export const VERSION: string = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")).version;
