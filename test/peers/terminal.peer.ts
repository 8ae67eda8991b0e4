// The command line on a real pseudo-terminal, which Python's standard library provides.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { folderOf, SALES } from "../support/doc-examples.js";
import { CLI } from "../support/processes.js";

const ON_A_TERMINAL = "import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))";
const ENDLESS = "SELECT sum(id % 7) FROM range(50000000000)";
const CTRL_C = "\x03";
const UP = "\x1b[A";

const cwd = folderOf({ "sales.csv": SALES });

function terminal(...args: string[]) {
  const python = process.env.TRIBUTARY_PYTHON ?? "python3";
  const env = { ...process.env, TERM: "xterm" };
  const child = spawn(python, ["-c", ON_A_TERMINAL, process.execPath, CLI, ...args], { cwd, env });
  onTestFinished(() => void child.kill());
  let screen = "";
  child.stdout.setEncoding("utf8").on("data", (text) => {
    screen += text;
  });
  return {
    ended: once(child, "close").then(([code]) => ({ code, screen })),
    /** Types the keys, and waits for what they should bring. */
    async type(keys: string, expected: RegExp | string = "") {
      screen = "";
      child.stdin.write(keys);
      await expect.poll(() => screen, { timeout: 30_000 }).toMatch(expected);
    },
  };
}

test("a long query has a progress bar, and Ctrl-C stops it", async () => {
  const { type, ended } = terminal("query", ENDLESS);
  await type("", /░ [1-9]\d*\/\d+ shards/);
  await type(CTRL_C);
  expect((await ended).code).toBe(130);
});

test.each(["table", "csv", "json"])("control characters do not reach the terminal in %s", async (format) => {
  const { screen } = await terminal("query", "SELECT '\\u001b]0;title\\u009b' AS s", "--format", format).ended;
  expect(screen).toContain("\\u001b]0;title\\u009b");
});

test("a binary format is refused", async () => {
  expect((await terminal("query", "SELECT 1", "--format", "parquet").ended).code).toBe(2);
});

test("the shell completes, continues, cancels and remembers", async () => {
  const history = join(cwd, ".history");
  const { type, ended } = terminal("shell", "--history", history);
  await type("", "tributary> ");
  await type("SELECT sum(amo\t", "amount");
  await type(") AS n\r", "...> ");
  await type("FROM sal\t", "sales");
  await type(";\r", /8\r\n.* ms\)/);
  await type(`${ENDLESS};\r`, "shards");
  await type(CTRL_C, /cancelled.*tributary> /s);
  await type(`${UP}${UP}\r`, /8\r\n.*tributary> /s);
  await type("exit\r");
  expect((await ended).code).toBe(0);
  expect(readFileSync(history, "utf8")).toMatch(/^SELECT sum\(amount\) AS n FROM sales;\n/);
});
