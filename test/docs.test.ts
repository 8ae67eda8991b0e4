// The examples of the README and of the pages on SQL and states, against DuckDB; and every link between the pages.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { expect, test } from "vitest";
import { codeBlocks, folderOf, runShell } from "./support/doc-examples.js";

const WAREHOUSE = "examples/warehouse.csv";
const cwd = folderOf({ [WAREHOUSE]: readFileSync(WAREHOUSE, "utf8") });
const db = await (await DuckDBInstance.create()).connect();
await db.run(`CREATE VIEW warehouse AS FROM '${WAREHOUSE}'`);

/** The JSON answer of an example's last command. */
async function lastAnswer(example: string) {
  const printed = await runShell(`export TRIBUTARY_FORMAT=json\n${example}`, cwd);
  return JSON.parse(printed.slice(printed.lastIndexOf('{"id"')));
}

async function expectRows(rows: unknown[][], sql: string) {
  const expected = (await db.runAndReadAll(sql)).getRows();
  const near = (value: unknown) =>
    typeof value === "number" || typeof value === "bigint" ? expect.closeTo(Number(value), 6) : value;
  expect(rows).toHaveLength(expected.length);
  expect(rows).toEqual(expect.arrayContaining(expected.map((row) => row.map(near))));
}

const byWarehouse = (values: string) => `SELECT warehouseId, ${values} FROM warehouse GROUP BY ALL`;
const [ownFiles, rollUp, incremental] = codeBlocks("../README.md", "sh");

test.each([
  ["the README's first query", ownFiles, byWarehouse("avg(items), corr(items, price)")],
  ["the README's roll-up", rollUp, byWarehouse("corr(items, price), quantile_cont(items, 0.99::DOUBLE)")],
  ["states.md", codeBlocks("states.md", "sh")[0], byWarehouse("stddev(items), quantile_cont(items, 0.9::DOUBLE)")],
  ["sql.md", `tributary query --data examples "${codeBlocks("sql.md", "sql")[0]}"`, codeBlocks("sql.md", "sql")[0]],
])("%s", async (_name, example, sql) => {
  await expectRows((await lastAnswer(example)).rows, sql);
});

test("the README's incremental query reads only the new file", async () => {
  const { rows, stats } = await lastAnswer(incremental);
  await expectRows(rows, "SELECT variance(items) FROM (FROM warehouse UNION ALL FROM warehouse)");
  expect(stats).toMatchObject({ shards: 2, shards_cached: 1 });
});

test("every link leads to a file and a heading", () => {
  const anchorOf = (heading: string) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  const anchors = (file: string) =>
    [...readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm)].map(([, it]) => anchorOf(it));
  const pages = [".", "docs", "test/cases", "test/spark"].flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith(".md"))
      .map((name) => join(folder, name)),
  );
  const broken = pages.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)].flatMap(([link, path, anchor]) => {
      const file = path ? join(dirname(page), path) : page;
      return existsSync(file) && (!anchor || anchors(file).includes(anchor)) ? [] : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});
