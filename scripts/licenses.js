import { readdirSync, readFileSync, writeFileSync } from "node:fs";

/** Collects the notices of the libraries in these esbuild results, which ask to go with every copy. */
export function writeLicenses(target, results) {
  const outputs = results.flatMap(({ metafile }) => Object.values(metafile.outputs));
  const bundled = outputs.flatMap(({ inputs }) => Object.keys(inputs));
  const libraries = new Set(bundled.flatMap((file) => file.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  writeFileSync(target, [...libraries].sort().map(noticesOf).join("\n\n"));
}

function noticesOf(folder) {
  const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const files = readdirSync(folder).filter((entry) => /^(licen[sc]e|notice)/i.test(entry));
  return `# ${name}\n\n${files.map((file) => readFileSync(`${folder}/${file}`, "utf8")).join("\n") || license}`;
}
