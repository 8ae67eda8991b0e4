import { existsSync, statSync } from "node:fs";

/** Whether `target` is missing or older than one of its sources. */
export function isOutdated(target, sources) {
  return !existsSync(target) || sources.some((source) => statSync(source).mtimeMs > statSync(target).mtimeMs);
}
