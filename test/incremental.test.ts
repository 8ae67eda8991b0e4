// The state cache over real files: it is never stale, and what has not changed is not scanned.
import { mkdirSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { folderOf } from "./support/doc-examples.js";
import { openEngine } from "./support/engine.js";
import { runCli } from "./support/processes.js";
import { startS3 } from "./support/s3.js";

const s3 = await startS3(["lake"]);
Object.assign(process.env, s3.env);
afterAll(() => s3.stop());

const folder = folderOf({});
const disk = {
  data: folder,
  /** Every file has the same modification time. */
  async put(path, contents) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
    utimesSync(join(folder, path), 1000, 1000);
  },
  remove: async (path) => rmSync(join(folder, path)),
  async rename(from, to) {
    mkdirSync(dirname(join(folder, to)), { recursive: true });
    renameSync(join(folder, from), join(folder, to));
  },
};

const objects = new Map();
const bucket = {
  data: "s3://lake/data",
  put(path, contents) {
    objects.set(path, contents);
    return s3.put(`lake/data/${path}`, contents);
  },
  remove: (path) => s3.remove(`lake/data/${path}`),
  async rename(from, to) {
    await bucket.put(to, objects.get(from));
    await bucket.remove(from);
  },
};

describe.each([
  ["on disk", disk],
  ["on S3", bucket],
])("%s", (_, { data, put, remove, rename }) => {
  const engine = openEngine({ data, cache: true });
  afterAll(() => engine.close());

  /** Files here have one row, so the rows that were read count the files that were scanned. */
  async function ask(sql) {
    const { rows, stats } = await engine.answer({ sql });
    return [rows[0], { cached: stats.shards_cached, read: stats.rows_read }];
  }

  test("files that are rewritten, added, renamed and removed", async () => {
    const list = () => ask("SELECT collect_list(n), sum(n * day) FROM t");
    // The S3 server leaves a folder that holds only folders out of its listings.
    await put("t/_SUCCESS", "");
    for (const n of [1, 2, 3]) await put(`t/day=1/${n}.csv`, `n\n${n}\n`);
    expect(await list()).toEqual([[[1, 2, 3], 6], { cached: 0, read: 3 }]);
    expect(await list()).toEqual([[[1, 2, 3], 6], { cached: 3, read: 0 }]);

    await put("t/day=1/2.csv", "n\n7\n");
    expect(await list()).toEqual([[[1, 7, 3], 11], { cached: 2, read: 1 }]);

    await put("t/day=1/0.csv", "n\n4\n");
    expect(await list()).toEqual([[[4, 1, 7, 3], 15], { cached: 3, read: 1 }]);

    await rename("t/day=1/1.csv", "t/day=2/1.csv");
    expect(await list()).toEqual([[[4, 7, 3, 1], 16], { cached: 3, read: 1 }]);

    await rename("t/day=1/3.csv", "t/day=1/0.csv");
    expect(await list()).toEqual([[[3, 7, 1], 12], { cached: 2, read: 1 }]);

    await remove("t/day=1/2.csv");
    expect(await list()).toEqual([[[3, 1], 5], { cached: 2, read: 0 }]);
  });

  test("a file that widens a column, and options that read it another way", async () => {
    await put("u/1.csv", "n\n10\n");
    expect((await ask("SELECT max(n) FROM u"))[0]).toEqual([10]);
    await put("u/2.csv", "n\n09\n");
    expect((await ask("SELECT max(n) FROM u"))[0]).toEqual(["10"]);
    const withNull = (word) =>
      ask(`CREATE TEMPORARY VIEW v USING csv OPTIONS (path 'u', nullValue '${word}'); SELECT max(n) FROM v`);
    expect((await withNull("none"))[0]).toEqual(["10"]);
    expect((await withNull("10"))[0]).toEqual(["09"]);
  });

  test("a rewrite is seen after a restart with --cache-dir", async () => {
    const flags = ["--data", data, "--cache-dir", join(folder, ".cache"), "--threads", "1", "--format", "json"];
    const run = async () => {
      const { rows, stats } = JSON.parse((await runCli(["query", "SELECT sum(n) FROM w", ...flags])).stdout);
      return [rows[0][0], stats.shards_cached];
    };
    for (const n of [1, 2]) await put(`w/${n}.csv`, `n\n${n}\n`);
    expect(await run()).toEqual([3, 0]);
    await put("w/2.csv", "n\n5\n");
    expect(await run()).toEqual([6, 1]);
  });
});

test("one byte in the middle of a large file, with its size and time as they were", async () => {
  const engine = openEngine({ data: folder, cache: true });
  const contents = Buffer.from(`n\n${"1\n".repeat(1_000_000)}`);
  const sum = async () => {
    await disk.put("large.csv", contents);
    const { size, mtimeMs } = statSync(join(folder, "large.csv"));
    return [(await engine.answer({ sql: "SELECT sum(n) FROM large" })).rows[0][0], size, mtimeMs];
  };
  expect(await sum()).toEqual([1_000_000, 2_000_002, 1_000_000]);
  contents.write("2", 1_000_000);
  expect(await sum()).toEqual([1_000_001, 2_000_002, 1_000_000]);
  await engine.close();
});
