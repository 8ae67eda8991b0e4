// Adds the declarations that the package's imports need to dist/, with relative paths in place of workspace names.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { LIBRARIES } from "./entries.js";

const EMITTED = ".cache/types";
const TYPES = "dist/types";
const OUR_IMPORT = /(?<=\bfrom "|\bimport\(")(?:\.|@tributary\/)[^"]+/g;

const withEnding = (source, ending) => source.replace(/\.[jt]s$/, ending);
const specifier = (folder, source) => `./${relative(folder, withEnding(source, ".js")).replaceAll(sep, "/")}`;

/** Copies the declarations of a source file, and of all that they import. */
function copyDeclarations(source) {
  const name = withEnding(source, ".d.ts");
  const target = join(TYPES, name);
  if (existsSync(target)) return;
  const imports = [];
  const text = readFileSync(join(EMITTED, name), "utf8").replace(OUR_IMPORT, (path) => {
    const imported = path.startsWith(".")
      ? join(dirname(source), path)
      : relative(".", fileURLToPath(import.meta.resolve(path)));
    imports.push(imported);
    return specifier(dirname(source), imported);
  });
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, text);
  imports.forEach(copyDeclarations);
}

for (const folder of [EMITTED, TYPES]) rmSync(folder, { recursive: true, force: true });
const flags = `--noCheck --noEmit false --declaration --emitDeclarationOnly --rootDir . --outDir ${EMITTED}`;
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...flags.split(" ")], { stdio: ["ignore", 2, 2] });
for (const [name, source] of Object.entries(LIBRARIES)) {
  copyDeclarations(source);
  writeFileSync(`dist/${name}.d.ts`, `export * from "${specifier(".", join("types", source))}";\n`);
}
