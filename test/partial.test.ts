// `tributary partial` and `tributary/core`, from the build.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { RecordBatchStreamWriter, Table, tableFromArrays, tableFromIPC, tableToIPC } from "apache-arrow";
import { describe, expect, test } from "vitest";
import { prepare, serialize, TributaryError } from "../dist/core.js";
import { codeBlocks, folderOf } from "./support/doc-examples.js";
import { runCli, spawnCli } from "./support/processes.js";

const SALES = tableFromArrays({ city: ["Oslo", "Lima", "Oslo"], amount: [10, 5, 20], n: Int32Array.of(1, 2, 3) });
const STREAM = tableToIPC(SALES, "stream");
const BY_CITY = "SELECT city, avg(amount) AS a FROM input GROUP BY city";

function rowsOf(table: Table): unknown[] {
  return JSON.parse(JSON.stringify(table.toArray(), (_, value) => (typeof value === "bigint" ? Number(value) : value)));
}

describe("tributary partial", () => {
  const data = folderOf({});

  test.each(["avg", "avg_partial"])("%s gives the documented state", async (name) => {
    const { bytes } = await runCli(["partial", BY_CITY.replace("avg", name)], { input: STREAM });
    expect(rowsOf(tableFromIPC(bytes))).toEqual([
      { city: "Oslo", a: { sum: 30, count: 2 } },
      { city: "Lima", a: { sum: 5, count: 1 } },
    ]);
  });

  test("no rows give the empty state, or no groups", async () => {
    const input = tableToIPC(new Table(SALES.schema), "stream");
    const whole = await runCli(["partial", "SELECT avg(amount) AS a FROM input"], { input });
    expect(rowsOf(tableFromIPC(whole.bytes))).toEqual([{ a: { sum: 0, count: 0 } }]);
    const grouped = tableFromIPC((await runCli(["partial", BY_CITY], { input })).bytes);
    expect([grouped.numRows, grouped.numCols]).toEqual([0, 2]);
  });

  test("the plan is the documented one, and finishes the states", async () => {
    const sql = "SELECT city, percentile(amount, 0.9) AS p FROM input GROUP BY city";
    const plan = JSON.parse((await runCli(["partial", "--plan", sql], { input: STREAM })).stdout);
    expect(plan).toEqual(JSON.parse(codeBlocks("spark.md", "json")[0]));
    writeFileSync(join(data, "input.arrows"), (await runCli(["partial", sql], { input: STREAM })).bytes);
    const { stdout } = await runCli(["query", plan.finish, "--data", data, "--format", "json"]);
    expect(JSON.parse(stdout).rows).toEqual([
      ["Oslo", 19],
      ["Lima", 5],
    ]);
  });

  test("states leave before the input ends, and none is lost", async () => {
    const child = spawnCli(["partial", "SELECT id, avg(id) AS a FROM input GROUP BY id"]);
    const chunks: Buffer[] = [];
    child.stdout.on("data", (chunk) => chunks.push(chunk));
    const rows = 2_000_000;
    const table = tableFromArrays({ id: new Float64Array(rows).map((_, row) => row) });
    const stream = RecordBatchStreamWriter.writeAll(table).toUint8Array(true);
    child.stdin.write(stream.subarray(0, -8));
    await once(child.stdout, "data");
    child.stdin.end(stream.subarray(-8));
    await once(child, "close");
    const sums: Float64Array = tableFromIPC(Buffer.concat(chunks)).getChild("a")?.getChild("sum")?.toArray();
    expect([sums.length, sums.reduce((total, sum) => total + sum)]).toEqual([rows, (rows * (rows - 1)) / 2]);
  });

  test.each([
    ["cut short", STREAM.subarray(0, -8), /no end marker/],
    ["empty", "", /Arrow stream/],
    ["not Arrow", "city,amount\nOslo,1\n", /Arrow stream/],
  ])("input that is %s gives no states", async (_, input, message) => {
    const { code, stderr, bytes } = await runCli(["partial", BY_CITY], { input });
    expect([code, bytes.length]).toEqual([1, 0]);
    expect(stderr).toMatch(message);
  });
});

describe("tributary/core", () => {
  test("the documented example prints what the page says", () => {
    const [code] = codeBlocks("library.md", "js");
    const printed = execFileSync(process.execPath, ["--input-type=module"], { input: code, encoding: "utf8" });
    expect(printed).toBe(codeBlocks("library.md", "text")[0]);
  });

  test("slices merge in the order given, and keep the last step's arguments", async () => {
    const query = await prepare(
      `SELECT 'all' AS part, first(city) AS f, listagg(city, '\\'') AS l, percentile(amount, array(0, 0.25)) AS p,
         percentile_disc(0.1) WITHIN GROUP (ORDER BY amount DESC) AS d, count(*) FILTER (WHERE n > 1) AS c FROM input`,
      SALES.schema,
    );
    const [early, late] = await Promise.all([query.update(SALES.slice(0, 1)), query.update(SALES.slice(1))]);
    expect(rowsOf(await query.finish(await query.merge([serialize(late), early])))).toEqual([
      { part: "all", f: "Lima", l: "Lima'Oslo'Oslo", p: [5, 7.5], d: 20, c: 2 },
    ]);
  });

  test("grouping sets stay apart", async () => {
    const sql = "SELECT nullif(city, 'Lima') AS c, grouping_id() AS g, sum(n) AS s FROM input GROUP BY ROLLUP(1)";
    const query = await prepare(sql, SALES.schema);
    expect(rowsOf(await query.finish(await query.update(SALES, await query.update(SALES))))).toEqual([
      { c: "Oslo", g: 0, s: 8 },
      { c: null, g: 0, s: 4 },
      { c: null, g: 1, s: 12 },
    ]);
  });

  test("the dialect and the settings reach every step", async () => {
    const options = { dialect: "dli", settings: { "spark.sql.ansi.enabled": "true" } } as const;
    const query = await prepare("SELECT variance(n) AS v FROM input WHERE 1 / (amount - 1) > 0", SALES.schema, options);
    expect(rowsOf(await query.finish(await query.update(SALES)))).toEqual([{ v: 2 / 3 }]);
    const zero = tableFromArrays({ amount: [1], n: Int32Array.of(1) });
    await expect(query.update(zero)).rejects.toMatchObject({ code: "DIVIDE_BY_ZERO" });
  });

  test.each([
    ["SELECT city FROM input", /does not end in an aggregation/],
    [`${BY_CITY} HAVING a > 1`, /HAVING/],
    [`${BY_CITY} LIMIT 1`, /LIMIT/],
    ["SELECT round(avg(amount)) AS r FROM input", /`r` is an expression around an aggregate/],
    ["SELECT count(DISTINCT city) FROM input", /DISTINCT/],
    ["SELECT avg(amount) FROM input GROUP BY city", /every key/],
    ["SELECT city, avg(amount) FROM input GROUP BY ROLLUP(city)", /grouping_id/],
    [`SELECT max(a) FROM (${BY_CITY})`, /one by one/],
    ["SELECT min(n) AS m, max(n) AS M FROM input", /Two columns/],
    ["SELECT count(*) FROM sales", /`sales`/],
  ])("refuses %s", async (sql, message) => {
    await expect(prepare(sql, SALES.schema)).rejects.toThrow(message);
  });

  test("has its query's warnings, and rejects a wrong call", async () => {
    const query = await prepare("SELECT sum(city) AS s FROM input", SALES.schema);
    expect(query.warnings).toEqual([expect.stringContaining("`city`")]);
    await expect(query.merge(SALES)).rejects.toBeInstanceOf(TributaryError);
  });

  test("refuses tables that do not fit the query", async () => {
    const query = await prepare(BY_CITY, SALES.schema);
    await expect(query.update(SALES.select(["city"]))).rejects.toThrow("no column `amount`");
    const other = await prepare(BY_CITY.replace("avg", "max"), SALES.schema);
    await expect(query.finish(await other.update(SALES))).rejects.toMatchObject({ code: "DATATYPE_MISMATCH" });
  });
});
