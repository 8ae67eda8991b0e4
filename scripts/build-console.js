import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const FOLDER = "dist/console";

/** Bundles the web console into the static files that the coordinator serves. */
export async function buildConsole() {
  const { metafile } = await build({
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
  const bundled = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const libraries = new Set(bundled.flatMap((file) => file.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  writeFileSync(`${FOLDER}/licenses.txt`, [...libraries].sort().map(licenceOf).join("\n\n"));
}

/** The bundled libraries' licences ask that their notices go with every copy. */
function licenceOf(folder) {
  const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[sc]e/i.test(entry));
  return `# ${name}\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : license}`;
}
