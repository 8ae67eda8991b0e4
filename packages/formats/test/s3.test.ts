import { afterAll, beforeEach, describe, expect, test } from "vitest";
import { startS3 } from "../../../test/support/s3.js";
import { openTables } from "../src/index.js";
import { duckWrite } from "./columnar/duckdb.js";
import { lines, named, pathTable, readTable, SESSION, scanRows } from "./table-support.js";

const s3 = await startS3(["lake", "other"]);
Object.assign(process.env, s3.env);
afterAll(() => s3.stop());
beforeEach(() => {
  s3.fault = undefined;
  s3.requests.length = 0;
});

async function tablesAt(prefix, files, confined = true) {
  await Promise.all(Object.entries(files).map(([path, contents]) => s3.put(`lake/${prefix}/${path}`, contents)));
  return openTables({ root: `s3://lake/${prefix}`, confined });
}

const isRead = ({ method, url }) => method === "GET" && !url.includes("list-type");
const isListing = ({ url }) => url.includes("list-type");

test("files, folders, partitions and globs are tables", async () => {
  await s3.put("lake/names-too/stranger.csv", "a\n0\n");
  const tables = await tablesAt("names", {
    "one.csv": "a\n1\n",
    "t/city=São Paulo%2F+/1.csv": "a\n2\n",
    "t/city=Oslo/1.csv": "a\n3\n",
    "t/city=Oslo/empty.csv": "",
    "t/_SUCCESS": "",
    "t2/1.csv": "a\n4\n",
    "delta/_delta_log/0.json": "{}",
    "delta/1.csv": "a\n5\n",
  });
  expect(await tables.list()).toEqual(["delta", "one", "t", "t2"]);
  expect((await readTable(tables, named("ONE"))).rows).toEqual([[1n]]);
  expect((await readTable(tables, named("t"))).rows).toEqual([
    [3n, "Oslo"],
    [2n, "São Paulo/+"],
  ]);
  expect((await readTable(tables, pathTable("csv", "t?/*.csv"))).rows).toEqual([[4n]]);
  await expect(readTable(tables, named("delta"))).rejects.toThrow(/Delta Lake/);
  await expect(readTable(tables, pathTable("csv", "on"))).rejects.toMatchObject({ code: "PATH_NOT_FOUND" });
});

test("only the wanted columns of a Parquet file are fetched", async () => {
  const bytes = await duckWrite("SELECT i % 7 AS n, sha256(i::VARCHAR) AS filler FROM range(30000) AS t(i)");
  const { rows } = await readTable(await tablesAt("ranges", { "t.parquet": bytes }), named("t"), { only: ["n"] });
  expect(rows.flat()).toEqual(Array.from({ length: 30_000 }, (_, i) => BigInt(i % 7)));
  const ranges = s3.requests.filter(isRead).map(({ headers }) => headers.range.match(/\d+/g).map(Number));
  expect(ranges.reduce((sum, [first, last]) => sum + last - first + 1, 0)).toBeLessThan(bytes.length / 10);
});

test("a CSV file is read in shards", async () => {
  const tables = await tablesAt("shards", { "t.csv": `n,text\n${lines(30_000, (n) => `${n},"${"x\n".repeat(50)}"`)}` });
  const { rows, shards } = await readTable(tables, named("t"), { only: ["n"], shardRows: 10_000 });
  expect(shards).toHaveLength(3);
  expect(rows.join()).toBe([...Array(30_000).keys()].join());
});

test("a listing of several pages is followed to its end", async () => {
  const numbers = Array.from({ length: 25 }, (_, index) => BigInt(10 + index));
  const tables = await tablesAt("pages", Object.fromEntries(numbers.map((n) => [`t/${n}.csv`, `a\n${n}\n`])));
  expect((await readTable(tables, named("t"))).rows.flat()).toEqual(numbers);
  expect(s3.requests.filter(({ url }) => url.includes("continuation-token"))).toHaveLength(2);
});

describe("a server that fails", async () => {
  await tablesAt("faults", { "t/1.csv": "a\n1\n2\n3\n" });
  const read = async () => readTable(await tablesAt("faults", {}), named("t"));
  const refusal = (status, code) => (_, response) =>
    response.writeHead(status).end(`<Error><Code>${code}</Code><Message>No.</Message></Error>`);
  const FAULTS = {
    "asks to slow down": refusal(503, "SlowDown"),
    "drops the connection": (_, response) => response.destroy(),
    "breaks off in the body": ({ statusCode, headers }, response) =>
      response.writeHead(statusCode, headers).write("<", () => response.destroy()),
  };
  /** Spoils the first `count` answers to requests of one kind. */
  function spoil(isChosen, count, fault) {
    const spoilt = [];
    s3.fault = (asked, answer, response) => {
      if (!isChosen(asked) || spoilt.length === count) return false;
      fault(answer, response);
      return spoilt.push(asked) > 0;
    };
    return spoilt;
  }

  test.each(Object.entries(FAULTS))("is asked again when it %s", async (_, fault) => {
    for (const isChosen of [isRead, isListing]) {
      const spoilt = spoil(isChosen, 2, fault);
      expect((await read()).rows).toEqual([[1n], [2n], [3n]]);
      expect(spoilt).toHaveLength(2);
    }
  });

  test.each(Object.entries(FAULTS))("fails the query when it always %s", async (_, fault) => {
    spoil(isRead, 100, fault);
    const message = expect.stringContaining("s3://lake/faults/t/1.csv");
    await expect(read()).rejects.toMatchObject({ code: "FAILED_READ_FILE", status: 502, message });
  });

  test("is not asked again when it refuses", async () => {
    const spoilt = spoil(isRead, 100, refusal(403, "AccessDenied"));
    await expect(read()).rejects.toMatchObject({ status: 400, message: expect.stringContaining("AccessDenied") });
    expect(spoilt).toHaveLength(1);
  });

  test("does not make a Delta table look like a plain one", async () => {
    const tables = await tablesAt("logged", { "t/_delta_log/0.json": "{}", "t/part/1.csv": "a\n1\n" });
    spoil(({ url }) => url.includes("_delta_log"), 100, FAULTS["asks to slow down"]);
    await expect(readTable(tables, pathTable("csv", "t/part"))).rejects.toThrow(/SlowDown/);
  });
});

test("a missing bucket is named", async () => {
  await expect(openTables({ root: "s3://absent/x", confined: true }).list()).rejects.toThrow(/absent.*NoSuchBucket/);
});

test("an object that is replaced or removed after its listing is noticed", async () => {
  const tables = await tablesAt("versions", { "t.csv": "a\n1\n" });
  const { columns, shards } = await tables.describe(named("t"), SESSION);
  await s3.put("lake/versions/t.csv", "a\n2\n");
  await expect(scanRows(tables, columns, shards)).rejects.toMatchObject({ code: "FILE_CHANGED" });
  await s3.remove("lake/versions/t.csv");
  await expect(scanRows(tables, columns, shards)).rejects.toMatchObject({ code: "FILE_CHANGED" });
});

test("describing unchanged objects again only lists them", async () => {
  const tables = await tablesAt("again", { "t/1.csv": "a\n1\n", "t/2.csv": "a\n2\n" });
  const first = await tables.describe(named("t"), SESSION);
  s3.requests.length = 0;
  expect(await tables.describe(named("t"), SESSION)).toEqual(first);
  expect(s3.requests.filter((asked) => !isListing(asked))).toEqual([]);
});

describe("confinement", async () => {
  await Promise.all(["lake/open-not/s.csv", "other/s.csv"].map((path) => s3.put(path, "a\n2\n")));

  test("no path leaves the prefix, in a query or in a shard", async () => {
    const tables = await tablesAt("open", { "t.csv": "a\n1\n" });
    const { columns, shards } = await tables.describe(named("t"), SESSION);
    s3.requests.length = 0;
    const urls = ["s3://other/s.csv", "S3A://lake/open-not/s.csv", `${s3.env.AWS_ENDPOINT_URL_S3}/other/s.csv`];
    for (const path of [...urls, "../open-not/s.csv", "x/../../*/s.csv", "..\\open-not\\s.csv", "/open-not/s.csv"]) {
      const refused = { code: "PATH_NOT_ALLOWED" };
      await expect(readTable(tables, pathTable("csv", path)), path).rejects.toMatchObject(refused);
      await expect(scanRows(tables, columns, [{ ...shards[0], path }]), path).rejects.toMatchObject(refused);
    }
    expect(s3.requests).toEqual([]);
    for (const path of ["%2e%2e/open-not/s.csv", "{..,x}/open-not/s.csv"]) {
      await expect(readTable(tables, pathTable("csv", path)), path).rejects.toMatchObject({ code: "PATH_NOT_FOUND" });
    }
  });

  test("an embedded query reads any bucket, but no other kind of URL", async () => {
    const tables = await tablesAt("open", {}, false);
    expect((await readTable(tables, pathTable("csv", "s3://other/*.csv"))).rows).toEqual([[2n]]);
    const url = `${s3.env.AWS_ENDPOINT_URL_S3}/other/s.csv`;
    await expect(readTable(tables, pathTable("csv", url))).rejects.toMatchObject({ code: "UNSUPPORTED_FEATURE" });
  });
});
