import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { transform } from "esbuild";
import { afterAll, beforeAll } from "vitest";
import { CLI, type Server, startServer } from "./processes.js";

export const SALES = "city,amount\nOslo,1\nOslo,2\nLima,5\n";

export const FLIGHTS = `origin,destination,delay,distance
SFO,JFK,10,2586
SFO,JFK,-3,2586
SFO,LAX,1,337
ORD,DEN,30,888
`;

/** The code blocks of one language in a page of docs/, pointed at `url` in place of the default address. */
export function codeBlocks(page: string, language: string, url = ""): string[] {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), "utf8");
  const blocks = text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"));
  return [...blocks].map(([, code]) => code.replaceAll("http://127.0.0.1:8080", url));
}

/** Runs an example that imports the built package, and gives what it prints. */
export async function runTypeScript(example: string, cwd?: string): Promise<string> {
  const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
  const built = (_: string, path = "") => `from "${new URL(`../../${exports[`.${path}`].default}`, import.meta.url)}"`;
  const { code } = await transform(example.replace(/from "tributary(\/\w+)?"/g, built), { loader: "ts" });
  const env = { ...process.env, FORCE_COLOR: "0" };
  return (await promisify(execFile)(process.execPath, ["--input-type=module", "-e", code], { cwd, env })).stdout;
}

/** Runs an example's commands, with `tributary` and `npx tributary` as the built one, and gives what they print. */
export async function runShell(example: string, cwd: string): Promise<string> {
  const script = `set -e; tributary() { "$0" "$cli" "$@"; }; npx() { "$@"; }; cli=$1\n${example}`;
  return (await promisify(execFile)("sh", ["-c", script, process.execPath, CLI], { cwd })).stdout;
}

/** A folder with these files, which lasts for the test file. */
export function folderOf(files: Readonly<Record<string, string>>): string {
  const folder = mkdtempSync(join(tmpdir(), "tributary-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** `tributary serve` over four made-up flights, which lasts for the test file. */
export function serveFlights(): () => Server {
  const data = folderOf({ "flights.csv": FLIGHTS });
  let server: Server;
  beforeAll(async () => {
    server = await startServer("serve", ["--data", data, "--threads", "1"]);
    return () => server.stop();
  });
  return () => server;
}
