// The package's root export, from the build.
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { Tributary, TributaryError } from "../dist/library.js";
import { codeBlocks, folderOf, runTypeScript, SALES } from "./support/doc-examples.js";

const folder = folderOf({ "exports/sales.csv": SALES });
const tributary = new Tributary({ data: join(folder, "exports"), threads: 1 });
afterAll(() => tributary.close());

test("the example of docs/client.md runs", async () => {
  expect(await runTypeScript(codeBlocks("client.md", "ts")[1], folder)).toBe("Lima 5.0\nOslo 1.5\n");
});

test("values are exact, as rows and as Arrow", async () => {
  const sql = "SELECT sum(amount) + :big AS n, CAST(avg(amount) AS DECIMAL(5, 2)) AS mean FROM sales";
  const options = { params: { big: 2n ** 60n }, settings: { shard_rows: 1 } };
  expect(await tributary.query(sql, options)).toMatchObject({
    rows: [[2n ** 60n + 8n, "2.67"]],
    stats: { rows_read: 3 },
  });
  expect((await tributary.arrow(sql, options)).getChild("n").get(0)).toBe(2n ** 60n + 8n);
});

test("failures are TributaryErrors, before and during the run", async () => {
  const failure = await tributary.query("SELECT\n  amont FROM sales").catch((error) => error);
  expect(failure).toBeInstanceOf(TributaryError);
  expect(failure).toMatchObject({ code: "UNRESOLVED_COLUMN", line: 2, column: 3 });
  const late = tributary.query("SELECT 1 / (amount - 5) FROM sales", { settings: { "spark.sql.ansi.enabled": true } });
  await expect(late).rejects.toMatchObject({ name: "TributaryError", code: "DIVIDE_BY_ZERO" });
  await expect(tributary.query("SELECT 1", { dialect: "oracle" })).rejects.toThrow(/spark, velox, dli/);
  expect(() => new Tributary({ threads: 0 })).toThrow(/threads/);
});

test("an abort and close() each stop a query", async () => {
  const endless = "SELECT sum(id % 7) FROM range(50000000000)";
  await expect(tributary.query(endless, { signal: AbortSignal.timeout(50) })).rejects.toMatchObject({
    name: "TimeoutError",
  });
  const other = new Tributary({ data: folder, threads: 1 });
  const stopped = other.query(endless).catch((error) => error);
  await other.query("SELECT 1");
  await other.close();
  expect(await stopped).toMatchObject({ code: "SHUTTING_DOWN" });
  await expect(other.query("SELECT sum(id) FROM range(3)")).rejects.toMatchObject({ code: "SHUTTING_DOWN" });
});
