// Files as a user meets them: through SQL and the command line.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { afterAll, describe, expect, test } from "vitest";
import { codeBlocks, folderOf } from "./support/doc-examples.js";
import { openEngine } from "./support/engine.js";
import { CLI } from "./support/processes.js";

describe("examples/warehouse.csv", () => {
  const engine = openEngine({ data: "examples" });
  afterAll(() => engine.close());

  test("the example of docs/data.md runs", async () => {
    expect((await engine.answer({ sql: codeBlocks("data.md", "sql")[0] })).rows).toEqual([["220821.50"]]);
  });

  // The values are from Python's `statistics`, for the whole table and for its first warehouse.
  test.each([
    ["covar_samp(items,price)", -1293.4000000000003, -4002.8833333333337],
    ["corr(items,price)", -0.4876358201646282, -0.973737455576736],
    ["variance(items)", 22748.615916955016, 37755.555555555555],
    ["percentile(items,0.5)", 480, 475.0],
  ])("%s in the dli dialect", async (call, whole, first) => {
    const ask = (sql) => engine.answer({ sql, dialect: "dli" });
    expect((await ask(`select ${call} from warehouse;`)).rows).toEqual([[expect.closeTo(whole, 8)]]);
    const { rows } = await ask(`select warehouseId, ${call} from warehouse group by warehouseId;`);
    expect(Object.fromEntries(rows)).toMatchObject({ city1: expect.closeTo(first, 8) });
  });
});

// SMALL_FILES=10000 runs it at full size.
describe("many small files", () => {
  const COUNT = Number(process.env.SMALL_FILES ?? 500);
  const files = Array.from({ length: COUNT }, (_, n) => [`t/part=${n % 100}/${n}.csv`, `n\n${n}\n`]);
  const data = folderOf(Object.fromEntries(files));

  test("are read by a process that may hold 128 open", { timeout: 180_000 }, async () => {
    const sql = "SELECT count(*), sum(n), count(DISTINCT part) FROM t";
    const command = [process.execPath, CLI, "query", sql, "--data", data, "--threads", "2", "--format", "json"];
    const { stdout } = await promisify(execFile)("sh", ["-c", 'ulimit -n 128 && exec "$@"', "sh", ...command]);
    expect(JSON.parse(stdout).rows).toEqual([[COUNT, (COUNT * (COUNT - 1)) / 2, 100]]);
  });
});
