import { build } from "esbuild";
import { writeLicenses } from "./licenses.js";

const FOLDER = "dist/console";

/** Bundles the web console into the static files that the coordinator serves. */
export async function buildConsole() {
  const result = await build({
    entryPoints: ["index.html", "icon.svg", "style.css", "main.ts"].map((file) => `packages/console/src/${file}`),
    outdir: FOLDER,
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    target: "es2023",
    loader: { ".html": "copy", ".svg": "copy" },
    // The client loads it only for Arrow tables, which the console never asks for.
    external: ["apache-arrow"],
    metafile: true,
    logLevel: "warning",
  });
  writeLicenses(`${FOLDER}/licenses.txt`, [result]);
}
