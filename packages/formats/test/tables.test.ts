import { cpSync, readFileSync, renameSync, rmSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as core from "@tributary/agg-core";
import { describe, expect, test } from "vitest";
import { openTables } from "../src/index.js";
import { writeParquet } from "../src/parquet/writer.js";
import { days, folderOf, lines, named, pathTable, readTable, SESSION, scanRows, tablesOf } from "./table-support.js";

const { BIGINT, BOOLEAN, DOUBLE, INT, STRING, arrayType, call, column, decimalType, literal, structType, vectorOf } =
  core;

/** A Parquet file of one row, from `name: [type, value]`. */
async function parquet(cells) {
  const fields = Object.entries(cells).map(([name, [type]]) => ({ name, type }));
  const batch = { length: 1, columns: Object.values(cells).map(([type, value]) => vectorOf(type, [value])) };
  const parts = [];
  for await (const part of writeParquet(fields, [batch])) parts.push(Buffer.from(part));
  return Buffer.concat(parts);
}

const failure = (code, message = /./) => ({ code, message: expect.stringMatching(message) });

describe("names", () => {
  const FILES = {
    "Sales.csv": "a\n1\n",
    "Sales.md": "#",
    "v1.2.snappy.parquet": "",
    "logs/x.json.gz": "",
    ".git/x": "",
    _SUCCESS: "",
  };

  test("each data file or folder is a table, in any letter case", async () => {
    const tables = tablesOf(FILES);
    expect(await tables.list()).toEqual(["Sales", "logs", "v1.2"]);
    expect((await readTable(tables, named("SALES"))).rows).toEqual([[1n]]);
  });

  test("an unknown name is refused, and a clash names both", async () => {
    const tables = tablesOf({ ...FILES, "sales.json": "" });
    await expect(readTable(tables, named("log"))).rejects.toMatchObject(
      failure(
        "TABLE_OR_VIEW_NOT_FOUND",
        /`log` cannot be found\. Tables are the files and folders directly in the data folder\.$/,
      ),
    );
    await expect(readTable(tables, named("sales"))).rejects.toThrow(/'Sales.csv' and 'sales.json'/);
  });

  test("the format is known by content", async () => {
    const tables = tablesOf({ "p.csv": await parquet({ a: [INT, 1] }), j: '{"a":2}', "c.txt": "PARENT\n3\n" });
    const rows = await Promise.all(["p", "j", "c"].map(async (name) => (await readTable(tables, named(name))).rows));
    expect(rows).toEqual([[[1]], [[2n]], [[3n]]]);
  });
});

describe("tables of many files", () => {
  test("text files join by name, and what is not data is passed over", async () => {
    const tables = tablesOf({
      "t/1.csv": "a,b,zip\n1,,12345\n",
      "t/2.csv": "ZIP;c;A;b\n01234;x;0,5;7\n",
      "t/3.csv": "a,d\n",
      "t/4.csv": "",
      "t/_SUCCESS": "ok",
      "t/.1.csv.crc": "crc",
      "t/_temporary/5.csv": "a\n9\n",
      "t/README.md": "# Notes",
    });
    expect(await readTable(tables, named("t"))).toMatchObject({
      schema: "a double, b bigint, zip string, c string, d string",
      rows: [
        [1, null, "12345", null, null],
        [0.5, 7n, "01234", "x", null],
      ],
      warnings: [expect.stringContaining("README.md"), expect.stringMatching(/`zip`.*1\.csv.*2\.csv/)],
    });
  });

  test("typed files widen, and a conflict names both files", async () => {
    const nested = (name, type) => arrayType(structType([{ name, type }]));
    const tables = tablesOf({
      "t/1.parquet": await parquet({
        n: [INT, 1],
        d: [decimalType(3, 1), 15n],
        s: [nested("x", INT), [[1]]],
        bad: [INT, 1],
      }),
      "t/2.parquet": await parquet({
        N: [BIGINT, 2n],
        d: [INT, 2],
        s: [nested("y", STRING), [["y"]]],
        bad: [STRING, "x"],
      }),
    });
    const table = await readTable(tables, named("t"), { only: ["n", "d", "s"] });
    expect(table.schema).toBe("n bigint, d decimal(11,1), s array<struct<x:int,y:string>>");
    expect(table.rows).toEqual([
      [1n, 15n, [[1, null]]],
      [2n, 20n, [[null, "y"]]],
    ]);
    expect(table.columns[3].unreadable).toMatch(/int in 't\/1.parquet' but string in 't\/2.parquet'/);
    expect((await readTable(tables, pathTable("parquet", "t", {}, { n: DOUBLE, z: INT }))).rows).toEqual([
      [1, null],
      [2, null],
    ]);
    await expect(readTable(tables, pathTable("parquet", "t", {}, { bad: INT }))).rejects.toThrow(
      /2\.parquet.*`bad` is string/,
    );
  });

  test("formats do not mix, unless the query chooses one", async () => {
    const tables = tablesOf({ "t/1.csv": "a\n1\n", "t/2.json": '{"a":2}' });
    await expect(readTable(tables, named("t"))).rejects.toThrow(/1\.csv.*2\.json/);
    expect((await readTable(tables, pathTable("json", "t"))).rows).toEqual([[2n]]);
  });

  test.each([
    ["*.csv", [5]],
    ["t/*", [1, 2, 3, 4]],
    ["t/?.csv", [1, 2]],
    ["t/[!1].csv", [2]],
    ["t/{1.csv,u/3.csv}", [1, 3]],
    ["**/[3-5].csv", [3, 4, 5]],
    ["t/*/*/*.csv", [4]],
  ])("the glob %s", async (glob, numbers) => {
    const paths = ["t/1.csv", "t/2.csv", "t/u/3.csv", "t/u/v/4.csv", "5.csv"];
    const tables = tablesOf(Object.fromEntries(paths.map((path, index) => [path, `a\n${index + 1}\n`])));
    expect((await readTable(tables, pathTable("csv", glob))).rows.flat().map(Number).sort()).toEqual(numbers);
  });

  test.each(["nothing.csv", "*.tsv", `${"*a".repeat(50)}b`])("the path %s is not found", async (path) => {
    const tables = tablesOf({ [`${"a".repeat(200)}.csv`]: "" });
    await expect(readTable(tables, pathTable("csv", path))).rejects.toMatchObject(failure("PATH_NOT_FOUND"));
  });

  test.each([
    ["Delta", "t/_delta_log/0.json"],
    ["Iceberg", "t/metadata/v1.metadata.json"],
  ])("a %s table is refused, also in part", async (name, log) => {
    const tables = tablesOf({ [log]: "{}", "t/data/1.csv": "a\n1\n", "u/1.csv": "a\n1\n" });
    for (const path of ["t", "t/data", "t/data/*.csv", "*/data/*.csv"]) {
      await expect(readTable(tables, pathTable("csv", path)), path).rejects.toThrow(name);
    }
    expect((await readTable(tables, pathTable("csv", "[u]/*"))).rows).toEqual([[1n]]);
  });
});

describe("partitions", () => {
  const FILES = {
    "t/day=2024-01-31/month=01/zip=01234/city=a%2Fb%3Dé/1.csv": "x\n1\n",
    "t/day=__HIVE_DEFAULT_PARTITION__/month=12/zip=99999/city=c/1.csv": "x,month\n2,0\n",
  };

  test("folders become typed columns", async () => {
    expect(await readTable(tablesOf(FILES), named("t"))).toMatchObject({
      schema: "x bigint, day date, month int, zip string, city string",
      rows: [
        [1n, days("2024-01-31"), 1, "01234", "a/b=é"],
        [2n, null, 12, "99999", "c"],
      ],
    });
  });

  test("a file that the filter rules out is not read", async () => {
    const tables = tablesOf(FILES);
    const { columns, shards } = await tables.describe(named("t"), SESSION);
    const equals = (index, value) =>
      call("=", [column(index, columns[index].type), literal(value, columns[index].type)], BOOLEAN);
    const pruned = (name) =>
      Promise.all(
        shards.map(async (shard) => {
          const filter = call(name, [equals(0, 1n), equals(2, 12)], BOOLEAN);
          return (await tables.scan({ kind: "scan", table: named("t"), columns }, shard, filter)).pruned;
        }),
      );
    expect(await pruned("and")).toEqual([true, false]);
    expect(await pruned("or")).toEqual([false, false]);
  });
});

describe("versions", () => {
  const CHANGED = failure("FILE_CHANGED", /t\.csv/);
  const open = (root) => openTables({ root, confined: true });

  test("a file rewritten with the same size and time is another version", async () => {
    const root = folderOf({});
    const tables = open(root);
    const write = (contents) => {
      writeFileSync(join(root, "t.csv"), contents);
      utimesSync(join(root, "t.csv"), 1000, 1000);
    };
    write("a\n1\n");
    const before = await readTable(tables, named("t"));
    expect((await readTable(open(root), named("t"))).shards).toEqual(before.shards);
    write("b\n2\n");
    const after = await readTable(tables, named("t"));
    expect([after.schema, after.rows]).toEqual(["b bigint", [[2n]]]);
    expect(after.shards[0].version).not.toBe(before.shards[0].version);
    await expect(scanRows(tables, before.columns, before.shards)).rejects.toMatchObject(CHANGED);
  });

  test.each([
    ["rewritten", (path) => writeFileSync(path, readFileSync(path, "latin1").replaceAll("1", "2"))],
    ["removed", (path) => rmSync(path)],
    ["replaced", (path) => [cpSync(path, `${path}.new`), renameSync(`${path}.new`, path)]],
  ])("a file that is %s during a scan is noticed", async (_, change) => {
    const root = folderOf({ "t.csv": `a\n${lines(20_000, () => "1".repeat(99))}` });
    const { columns, shards } = await open(root).describe(named("t"), SESSION);
    const { batches } = await open(root).scan({ kind: "scan", table: named("t"), columns }, shards[0]);
    const rest = batches[Symbol.asyncIterator]();
    await rest.next();
    change(join(root, "t.csv"));
    await expect(rest.next().then(() => rest.next())).rejects.toMatchObject(CHANGED);
  });

  test("an unchanged table is not described again, unless the session differs", async () => {
    const tables = tablesOf({ "t/1.csv": "a\n1\n2\n" });
    const first = await tables.describe(named("t"), SESSION);
    expect(await tables.describe(named("t"), SESSION)).toBe(first);
    expect((await tables.describe(named("t"), { ...SESSION, shardRows: 1 })).shards).toHaveLength(2);
  });

  test("another worker may have a copy, but not another file", async () => {
    const { columns, shards } = await tablesOf({ "t.csv": "a\n1\n" }).describe(named("t"), SESSION);
    expect(await scanRows(tablesOf({ "t.csv": "a\n1\n" }), columns, shards)).toEqual([[1n]]);
    await expect(scanRows(tablesOf({ "t.csv": "a\n2\n" }), columns, shards)).rejects.toMatchObject(CHANGED);
    await expect(scanRows(tablesOf({}), columns, shards)).rejects.toMatchObject(CHANGED);
  });
});

describe("confinement", () => {
  function setUp(confined) {
    const top = folderOf({ "data/ok.csv": "a\n1\n", "data/mixed/1.csv": "a\n1\n", "data-private/s.csv": "a\n2\n" });
    symlinkSync("../data-private/s.csv", join(top, "data/file.csv"));
    symlinkSync("../data-private", join(top, "data/folder"));
    symlinkSync("../../data-private/s.csv", join(top, "data/mixed/2.csv"));
    symlinkSync("ok.csv", join(top, "data/alias.csv"));
    const outside = [
      "../data-private/s.csv",
      "mixed/../../data-private/s.csv",
      join(top, "data-private/s.csv"),
      "file.csv",
      "folder/s.csv",
    ];
    return { tables: openTables({ root: join(top, "data"), confined }), outside: [...outside, `file://${outside[2]}`] };
  }

  test("no path leaves the root, in a query or in a shard", async () => {
    const { tables, outside } = setUp(true);
    const refused = failure("PATH_NOT_ALLOWED");
    for (const path of [...outside, "folder", "mixed", "../*/s.csv", "folder/*.csv", "f*/*.csv", "*.csv"]) {
      await expect(readTable(tables, pathTable("csv", path)), path).rejects.toMatchObject(
        path === "f*/*.csv" ? failure("PATH_NOT_FOUND") : refused,
      );
    }
    await expect(readTable(tables, named("file"))).rejects.toMatchObject(refused);
    const { columns, shards, rows } = await readTable(tables, named("alias"));
    expect(rows).toEqual([[1n]]);
    for (const path of outside) {
      await expect(scanRows(tables, columns, [{ ...shards[0], path }]), path).rejects.toMatchObject(refused);
    }
  });

  test("an embedded query reads any path", async () => {
    const { tables, outside } = setUp(false);
    for (const path of [...outside, "../*-private/*.csv", outside[2].replace("s.csv", "*")]) {
      expect((await readTable(tables, pathTable("csv", path))).rows, path).toEqual([[2n]]);
    }
  });
});
