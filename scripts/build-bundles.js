import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { build } from "esbuild";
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

/** As in packages/wire/src/threads/thread.ts. Bytecode is used only under the flags that it was made with. */
const HEAP_FLAG = "--initial-old-space-size=80";

const SHARED = {
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20",
  external: Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies),
  plugins: [bundleArrowParts],
  metafile: true,
  logLevel: "warning",
};

/** ES modules that share their common parts, so that `tributary` and `tributary/client` have one error class. */
export function buildLibraries() {
  return build({ ...SHARED, entryPoints: LIBRARIES, format: "esm", splitting: true });
}

/**
 * Compiling is most of a cold start, and each thread does it anew. So a program is one script, `NAME.program.js`,
 * whose bytecode is in `NAME.bytecode`; `NAME.js` starts it. What is behind a dynamic import still runs only when used.
 */
export async function buildPrograms() {
  const result = await build({
    ...SHARED,
    entryPoints: PROGRAMS,
    entryNames: "[name].program",
    format: "cjs",
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "launcherUrl" },
    banner: { js: '(function (require, launcherUrl) { "use strict";' },
    footer: { js: "})" },
  });
  for (const name of Object.keys(PROGRAMS)) {
    const source = inAscii(readFileSync(`dist/${name}.program.js`, "utf8"));
    writeFileSync(`dist/${name}.program.js`, source);
    writeFileSync(`dist/${name}.bytecode`, bytecodeOf(source, `${name}.program.js`));
    writeFileSync(`dist/${name}.js`, launcher(name), { mode: 0o755 });
  }
  return result;
}

/** ASCII loads without decoding. esbuild has already escaped all but regular expressions and comments. */
function inAscii(source) {
  return source.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function bytecodeOf(source, filename) {
  setFlagsFromString(HEAP_FLAG);
  setFlagsFromString("--no-lazy");
  const script = new Script(source, { filename });
  // The bytecode records the flags, which must be those that it will run with.
  setFlagsFromString("--lazy");
  return script.createCachedData();
}

/** Another version of Node, or other flags, make V8 pass over the bytecode and compile the source. */
function launcher(name) {
  return `#!/usr/bin/env node
const { readFileSync } = process.getBuiltinModule("node:fs");
const { createRequire } = process.getBuiltinModule("node:module");
const { Script } = process.getBuiltinModule("node:vm");
const filename = \`\${import.meta.dirname}/${name}.program.js\`;
const cachedData = readFileSync(\`\${import.meta.dirname}/${name}.bytecode\`);
process.getBuiltinModule("node:v8").setFlagsFromString("${HEAP_FLAG}");
const program = new Script(readFileSync(filename, "latin1"), { filename, cachedData }).runInThisContext();
program(createRequire(filename), import.meta.url);
`;
}
