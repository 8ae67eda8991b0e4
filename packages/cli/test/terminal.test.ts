import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { parseSize } from "../src/parsers.js";
import { Completer } from "../src/shell/completion.js";
import { History } from "../src/shell/history.js";
import { renderTable } from "../src/terminal/table.js";

async function tableOf(types, ...batches) {
  const columns = Object.entries(types).map(([name, type]) => ({ name, type }));
  let text = "";
  for await (const part of renderTable({ columns, batches })) text += part;
  return text.split("\n").slice(0, -1);
}

test("a table aligns wide characters, tells NULL from its name, and escapes control characters", async () => {
  const rows = [
    ["日本語", 3, [1]],
    ["\x1b[2J\n", null, null],
    ["NULL", -0, []],
  ];
  expect(await tableOf({ "s\x9b": "string", n: "double", a: "array<int>" }, rows)).toEqual([
    "s\\u009b     │    n │ a",
    "────────────┼──────┼─────",
    "日本語      │  3.0 │ [1]",
    "\\u001b[2J\\n │ NULL │ NULL",
    '"NULL"      │ -0.0 │ []',
  ]);
});

test("a table has its header once, with no rows or with many, and cuts no late value", async () => {
  expect(await tableOf({ n: "int" })).toEqual(["n", "─"]);
  const lines = await tableOf({ n: "int" }, Array(2000).fill([10]), [[12345]]);
  expect(lines).toEqual([" n", "──", ...Array(2000).fill("10"), "12345"]);
});

test.each([
  ["512MiB", 2 ** 29],
  ["1.5GB", 1.5e9],
  ["4g", 2 ** 32],
  ["2Gi", 2 ** 31],
  ["2000000", 2e6],
])("the size %s", (text, bytes) => {
  expect(parseSize(text)).toBe(bytes);
});

test("completion offers tables after FROM, and otherwise columns and functions", async () => {
  const answers = {
    "SHOW TABLES": [
      ["", "sales"],
      ["", "sales 2024"],
    ],
    "DESCRIBE `sales`": [["Skew_price"], ["city"], ["Unit Price"]],
  };
  const completer = new Completer({ ask: async (statement) => ({ rows: answers[statement] ?? [] }) });
  const complete = async (before, after = "") => (await completer.complete(before, before + after))[0];
  expect(await complete("SELECT * FROM s")).toEqual(["`sales 2024`", "sales"]);
  expect(await complete("SELECT * FROM `s")).toEqual(["`sales 2024`", "`sales`"]);
  expect(await complete("SELECT skew", " FROM sales")).toEqual(expect.arrayContaining(["skew_price", "skewness("]));
  expect(await complete("SELECT unit", " FROM sales")).toEqual(["`unit Price`"]);
  expect(await complete("SELECT `city`, `Unit Pri", " FROM sales")).toEqual(["`Unit Price`"]);
  expect(await complete("SELE")).toEqual(["SELECT"]);
});

test("history lasts, a statement a line", () => {
  const folder = mkdtempSync(join(tmpdir(), "tributary-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const history = new History(join(folder, "history"));
  for (const statement of ["SELECT\n  1;\n", "SELECT 1;\n", "SELECT -- two\n2;\n"]) history.add(statement);
  expect(new History(join(folder, "history")).entries).toEqual(["2;", "SELECT -- two", "SELECT 1;"]);
});
