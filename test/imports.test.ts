// The import rules of docs/architecture.md. Biome checks for cycles between files.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

const MAY_IMPORT: Record<string, RegExp> = {
  "packages/agg-core": /^$/,
  "packages/sql": /^agg-core$/,
  "packages/formats": /^agg-core$/,
  "packages/wire": /^agg-core(\/errors)?$/,
  "packages/client": /^$/,
  "packages/console": /^client$/,
  "packages/cli": /./,
  "services/worker": /^(agg-core(\/errors)?|formats|wire(\/.*)?)$/,
  "services/coordinator": /^(agg-core|sql|wire(\/.*)?|formats\/writers)$/,
};

function importsOf(folder: string): { file: string; target: string }[] {
  const files = readdirSync(join(ROOT, folder, "src"), { recursive: true, encoding: "utf8" });
  return files
    .filter((name) => name.endsWith(".ts"))
    .map((name) => join(folder, "src", name))
    .flatMap((file) => {
      const found = readFileSync(join(ROOT, file), "utf8").matchAll(/(?:\bfrom |^import |\bimport\()"([^"]+)"/gm);
      return [...found].map(([, target]) => ({ file, target }));
    });
}

test("every package has a rule", () => {
  const folders = ["packages", "services"].flatMap((top) =>
    readdirSync(join(ROOT, top)).map((name) => `${top}/${name}`),
  );
  expect(folders.sort()).toEqual(Object.keys(MAY_IMPORT).sort());
});

test.each(Object.entries(MAY_IMPORT))("%s imports only what it may", (folder, allowed) => {
  const imports = importsOf(folder);
  const breaches = imports.filter(({ file, target }) => {
    if (target.startsWith(".")) return relative(folder, join(dirname(file), target)).startsWith("..");
    return target.startsWith("@tributary/") && !allowed.test(target.slice("@tributary/".length));
  });
  expect(imports).not.toEqual([]);
  expect(breaches).toEqual([]);
});

test("agg-core touches no files, sockets or processes", () => {
  const outside = /^node:(fs|net|http|https|http2|dns|tls|dgram|child_process|worker_threads)\b/;
  expect(importsOf("packages/agg-core").filter(({ target }) => outside.test(target))).toEqual([]);
});
