// The package as users get it: made from a copy of the checkout's tracked files, and installed in an empty folder.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { codeBlocks, FLIGHTS, folderOf, SALES } from "../support/doc-examples.js";

const TSC = resolve("node_modules/.bin/tsc");
const COMPILERS = ["cc", "c++", "gcc", "g++", "clang", "clang++", "make", "cargo"];

const scratch = folderOf({});
const clone = join(scratch, "clone");
const stubs = join(scratch, "no-compiler");
const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_)|TRIBUTARY_)/.test(name));
const path = process.env.PATH.split(delimiter).filter((folder) => !folder.includes("node_modules"));
const env = { ...Object.fromEntries(inherited), PATH: [stubs, ...path].join(delimiter), FORCE_COLOR: "0" };

const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

beforeAll(() => {
  mkdirSync(stubs);
  for (const name of COMPILERS) writeFileSync(join(stubs, name), "#!/bin/sh\nexit 1\n", { mode: 0o755 });
  const files = run(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter(existsSync)) cpSync(file, join(clone, file));
  run(clone, "git", "init");
  run(clone, "git", "add", ".");
  run(clone, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "Copy");
});

describe.each([
  ["npm pack", () => join(clone, run(clone, "npm", "pack").trim().split("\n").at(-1))],
  ["a git URL", () => `git+${pathToFileURL(clone)}`],
])("installed from %s", (_, source) => {
  const project = folderOf({
    "package.json": '{"type": "module"}',
    "exports/sales.csv": SALES,
    "exports/flights.csv": FLIGHTS,
  });
  const bin = join(project, "node_modules/.bin/tributary");
  beforeAll(() => void run(project, "npm", "install", "--prefer-offline", "--engine-strict", source()), 900_000);

  /** Checks the example's types, the package's own declarations included, and runs it. */
  function runExample(code: string): string {
    writeFileSync(join(project, "example.ts"), code);
    run(project, TSC, "--strict", "--module", "nodenext", "--target", "es2023", "--types", "node", "example.ts");
    return run(project, process.execPath, "example.js");
  }

  test("it holds the build, the licence and the README, and no more", () => {
    const installed = join(project, "node_modules/tributary");
    const top = readdirSync(installed).filter((name) => name !== "node_modules");
    expect(top.sort()).toEqual(["LICENSE", "README.md", "dist", "package.json"]);
    const built = readdirSync(join(installed, "dist"), { recursive: true, withFileTypes: true });
    const strays = built.filter((file) => file.isFile() && !/\.(js|bytecode|d\.ts|html|css|svg|txt)$/.test(file.name));
    expect(strays).toEqual([]);
  });

  test("query writes Parquet and reads it back", () => {
    run(project, bin, "query", "SELECT * FROM sales", "--data", "exports", "--output", "copy.parquet");
    expect(run(project, bin, "query", "SELECT sum(amount) AS n FROM copy", "--format", "csv")).toBe("n\n8\n");
  });

  test("serve has its console, and answers tributary/client", async () => {
    const args = ["serve", "--data", "exports", "--port", "0", "--log-level", "warn"];
    const server = spawn(bin, args, { cwd: project, env, stdio: ["ignore", "pipe", "inherit"] });
    onTestFinished(() => void server.kill());
    const [line] = await once(createInterface({ input: server.stdout }), "line");
    const url = line.replace("listening on ", "");
    const page = await (await fetch(url)).text();
    const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)[1], url));
    expect([script.status, script.headers.get("content-type")]).toEqual([200, expect.stringContaining("javascript")]);
    expect(runExample(codeBlocks("client.md", "ts", url)[0])).toContain("[ 3n, '2.67' ]");
  });

  test("tributary/core merges states", () => {
    expect(runExample(codeBlocks("library.md", "js")[0])).toBe(codeBlocks("library.md", "text")[0]);
  });

  test("tributary runs a query, and its types catch a mistake", () => {
    const [, example] = codeBlocks("client.md", "ts");
    const mistake = '// @ts-expect-error\nconst never = () => tributary.query("", { dialect: "oracle" });';
    expect(runExample(example + mistake)).toBe("Lima 5.0\nOslo 1.5\n");
  });
});
