import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isOutdated } from "./outdated.js";

/** `--debug` keeps the names of functions, for profiles. */
const FLAGS = [
  "-O3",
  "--debug",
  "--noAssert",
  "--runtime",
  "stub",
  "--enable",
  "simd",
  "--use",
  "abort=",
  "--importMemory",
];
const COMMON = "packages/agg-core/assembly/common/base.ts";
/** The Parquet decoders import it too. */
const SHARED = "packages/agg-core/assembly/vectors/rows.ts";
/** These modules share one memory, whose first MiB (see packages/agg-core/src/arena.ts) has their constants here. */
const MEMORY_BASES = { keys: 64 << 10, numeric: 128 << 10, states: 192 << 10, vectors: 256 << 10, parquet: 320 << 10 };

/**
 * Compiles each `packages/P/assembly/NAME.ts` to `packages/P/src/generated/NAME.ts`, which exports the WebAssembly
 * module in base64. Files in subfolders of `assembly` are parts that those modules import.
 */
export async function buildKernels() {
  for (const name of readdirSync("packages")) {
    const folder = join("packages", name, "assembly");
    if (!existsSync(folder)) continue;
    const sources = readdirSync(folder, { recursive: true }).map((file) => join(folder, file));
    for (const entry of sources.filter((file) => dirname(file) === folder && file.endsWith(".ts"))) {
      const target = join("packages", name, "src", "generated", basename(entry));
      const parts = sources.filter((file) => dirname(file) !== folder);
      if (isOutdated(target, [entry, ...parts, COMMON, SHARED, "scripts/build-kernels.js"]))
        await compile(entry, target);
    }
  }
}

async function compile(entry, target) {
  const { default: asc } = await import("assemblyscript/asc");
  const base = MEMORY_BASES[basename(entry, ".ts")];
  const placement = base ? ["--memoryBase", String(base)] : [];
  let binary;
  const { error, stderr } = await asc.main([entry, COMMON, "--outFile", "kernel.wasm", ...FLAGS, ...placement], {
    writeFile: (_name, contents) => {
      binary = contents;
    },
  });
  if (error) throw new Error(`${entry} does not compile:\n${stderr}`);
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, `export default "${Buffer.from(binary).toString("base64")}" as string;\n`);
}
