import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { codeBlocks, folderOf, runShell, SALES } from "./support/doc-examples.js";
import { runCli, spawnCli } from "./support/processes.js";

const cwd = folderOf({ "sales.csv": SALES, "total.sql": "\ufeff-- All of it\nSELECT sum(amount) AS n FROM sales;\n" });
const query = (args, options = {}) => runCli(["query", ...args], { cwd, ...options });

describe("query", () => {
  test("the examples of docs/cli.md run", async () => {
    mkdirSync(join(cwd, "docs/exports"), { recursive: true });
    writeFileSync(join(cwd, "docs/exports/sales.csv"), SALES);
    const stdout = await runShell(codeBlocks("cli.md", "sh").join(""), join(cwd, "docs"));
    expect(stdout).toMatch(/Oslo │ +1\.5\n.*count\(1\)\n─+\n +2\n$/s);
    const back = await query(["SELECT * FROM parquet.`docs/sales.parquet`", "--format", "csv"]);
    expect(back.stdout).toBe(SALES);
  });

  test("takes flags over variables, and parameters as JSON or text", async () => {
    const env = {
      TRIBUTARY_FORMAT: "csv",
      TRIBUTARY_PARAM: "a=7,b=007,c=x,y,d=9007199254740993,e=2.0",
      TRIBUTARY_URL: "",
    };
    const { stdout } = await query(["-- note\nSELECT :a a, :b b, :c c, :d + 0 d, :e e", "--format", "ndjson"], { env });
    expect(stdout).toBe('{"a":7,"b":"007","c":"x,y","d":"9007199254740993","e":2.0}\n');
  });

  test("reads a file, and warns on standard error", async () => {
    const { code, stdout, stderr } = await query(["-f", "total.sql", "--format", "csv", "--set", "spark.odd=1"]);
    expect([code, stdout, stderr]).toEqual([0, "n\n8\n", expect.stringMatching(/^warning: .*spark\.odd/)]);
  });

  test("shows where the SQL is wrong", async () => {
    const { code, stdout, stderr } = await query(["SELECT 1,\n\t'日本', amont FROM sales"]);
    expect([code, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(/^error: \[UNRESOLVED_COLUMN\] .*\n {2}2 \| {2}'日本', amont FROM sales\n {4}\| {10}\^\n$/);
  });

  test("leaves an output file as it was when the query fails half-way", async () => {
    mkdirSync(join(cwd, "out"));
    writeFileSync(join(cwd, "out/r.csv"), "old");
    const sql = "SET spark.sql.ansi.enabled=true; SELECT 1 / (id - 90000) FROM range(100000)";
    const { code, stderr } = await query([sql, "--output", "out/r.csv", "--set", "shard_rows=10000"]);
    expect([code, stderr]).toEqual([1, expect.stringContaining("DIVIDE_BY_ZERO")]);
    expect([readdirSync(join(cwd, "out")), readFileSync(join(cwd, "out/r.csv"), "utf8")]).toEqual([["r.csv"], "old"]);
  });

  test("names an output file that it cannot write", async () => {
    const { code, stderr } = await query(["SELECT 1", "--output", "sales.csv/r.csv"]);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^error: Cannot write sales\.csv\/r\.csv: E[A-Z]+/)]);
  });

  test("takes the output - for standard output", async () => {
    expect((await query(["SELECT 1 AS n", "-o", "-", "--format", "csv"])).stdout).toBe("n\n1\n");
  });

  test.each([
    [["total.sql"], "-f total.sql"],
    [["-f", "lost.sql"], "Cannot read lost.sql"],
    [["SELECT", "1"], "goes in quotes"],
    [["SELECT * FROM blank", "--data", folderOf({ "blank.csv": "" })], "warning: 'blank.csv' is empty"],
    [["SELECT * FROM sale", "--data", folderOf({ "sales.csv": SALES })], "Did you mean `sales`?"],
    [["SELECT * FROM sales", "--data", folderOf({})], "which has none"],
  ])("helps with %j", async (args, hint) => {
    expect((await query(args)).stderr).toContain(hint);
  });

  test("shows a plan line by line", async () => {
    expect((await query(["EXPLAIN SELECT sum(amount) FROM sales"])).stdout).toMatch(/Scan.*\n.*Partial aggregate/);
  });

  test.each([
    ["a closed pipe", (child) => child.stdout.destroy(), 0],
    ["Ctrl-C", (child) => child.kill("SIGINT"), 130],
  ])("ends quietly on %s", async (_, interrupt, expected) => {
    const child = spawnCli(["query", "SELECT id FROM range(1000000000)", "--format", "csv"], {}, cwd);
    child.stdout.once("data", () => interrupt(child));
    const [errors, [code]] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
    expect([code, errors.join("")]).toEqual([expected, ""]);
  });
});

test.each([
  [[], /Usage/],
  [["query"], /Give the SQL/],
  [["query", "SELECT 1", "--frmat", "csv"], /--format/],
  [["query", "SELECT 1", "--memory", "12"], /512MiB/],
  [["query", "SELECT 1", "--output", "r.xlsx"], /--format/],
  [["query", "SELECT 1", "--data", "nowhere"], /nowhere/],
  [["query", "SELECT :a", "--param", "a=[9007199254740993]"], /would round/],
  [["query", "-f", "missing.sql"], /missing\.sql/],
  [["coordinator", "--worker", "no-port"], /HOST:PORT/],
  [["query", "SELECT 1", "--url", "http://127.0.0.1:1", "--data", "."], /not both/],
  [["query", "SELECT 1", "--data", "sales.csv"], /is a file\. Give its folder, '\.'/],
])("%j is a wrong call", async (args, message) => {
  const { code, stdout, stderr } = await runCli(args, { cwd });
  expect([code, stdout, stderr]).toEqual([2, "", expect.stringMatching(message)]);
});

test("--version and --help succeed", async () => {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(await runCli(["--version"])).toMatchObject({ code: 0, stdout: `${version}\n` });
  expect((await runCli(["serve", "--help"])).stdout).toMatch(/TRIBUTARY_SPILL_DIR.*Examples:/s);
});

describe("shell", () => {
  const shell = (input) => runCli(["shell", "--format", "csv"], { cwd, input });

  test("warns of a setting once, and of a query each time", async () => {
    const { stderr } = await shell("SET spark.odd=1; SELECT sum(city) FROM sales; SELECT 1 + sum(city) FROM sales;");
    expect(stderr.match(/spark\.odd|`city`/g)).toEqual(["spark.odd", "`city`", "`city`"]);
  });

  test("keeps views and settings, and takes statements over several lines", async () => {
    const script = `-- A view
      CREATE TEMPORARY VIEW oslo AS
        SELECT * FROM sales WHERE city = 'Oslo'; SELECT ';' AS s, sum(amount) AS n
      FROM oslo;
      SET spark.sql.session.timeZone=Asia/Tokyo;
      SELECT hour(TIMESTAMP '2024-01-01 00:00:00Z') AS h FROM oslo LIMIT 1`;
    expect(await shell(script)).toMatchObject({ code: 0, stdout: 's,n\n";",3\nh\n9\n', stderr: "" });
  });

  test.each([
    ["SET cache=false;\nSELECT oops;\nSELECT 1;", / {2}1 \| SELECT oops\n/],
    ["SELECT 'open;\n", /PARSE_SYNTAX_ERROR/],
  ])("stops a script at its first failure", async (script, message) => {
    expect(await shell(script)).toMatchObject({ code: 1, stdout: "", stderr: expect.stringMatching(message) });
  });
});
