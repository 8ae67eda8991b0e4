// What happens to a query when something happens to a worker or to a file.
import { afterEach, beforeAll, describe, expect, test } from "vitest";
import type { Server } from "../support/processes.js";
import {
  coordinatorOf,
  duck,
  logged,
  ProxiedWorker,
  query,
  queryBytes,
  scratchFolder,
  until,
  untilHealthy,
  writeEvents,
} from "./support.js";

/** Each worker sends megabytes of states for it. */
const WIDE = "SELECT visitor, count(*), sum(amount), var_pop(amount) FROM events GROUP BY visitor";
const SETTINGS = { shard_rows: 4096 };
const ONE_EACH = { settings: { shard_rows: 1 } };
const MID_STREAM = 200_000;

const data = scratchFolder();
let workers: ProxiedWorker[];
let coordinator: Server;
let quiet: Buffer;

beforeAll(async () => {
  await writeEvents(data, [0, 1, 2, 3]);
  workers = await Promise.all([ProxiedWorker.start(data), ProxiedWorker.start(data)]);
  coordinator = await coordinatorOf(workers);
  await untilHealthy(coordinator, 2);
  quiet = (await queryBytes(coordinator, WIDE, SETTINGS)).bytes;
});

afterEach(async () => {
  for (const worker of workers) await worker.heal();
  await until(async () => (await query(coordinator, "SELECT sum(id) FROM range(2)", ONE_EACH)).stats?.workers === 2);
});

test("on a quiet day both workers take part, under the query's id, and DuckDB agrees", async () => {
  const sql = "SELECT city, count(*), sum(visitor) FROM events GROUP BY city ORDER BY city";
  const { id, rows, stats } = await query(coordinator, sql, { settings: SETTINGS });
  expect(rows).toEqual(await duck(sql.replace("events", `'${data}/events/*.parquet'`)));
  expect(stats).toMatchObject({ shards: 20, workers: 2, retries: 0 });
  for (const node of [coordinator, ...workers.map(({ server }) => server)]) {
    await until(() => logged(node, { queryId: id }).length > 0);
  }
});

describe("in the middle of a stream", () => {
  const FAULTS: Record<string, (worker: ProxiedWorker, data: Buffer) => unknown> = {
    "is killed": (worker) => worker.kill(),
    "is cut off": (worker) => worker.proxy.cut(),
    "goes silent": (worker) => worker.proxy.stall(),
  };

  test.each(Object.keys(FAULTS))("a worker %s, and the answer has the same bytes", async (fault) => {
    workers[0].proxy.afterBytes(MID_STREAM, (piece) => FAULTS[fault](workers[0], piece));
    const { bytes, stats } = await queryBytes(coordinator, WIDE, SETTINGS);
    expect(bytes.equals(quiet)).toBe(true);
    expect(stats.retries).toBeGreaterThan(0);
    expect(stats.rows_read).toBe(4 * 20_480);
  });

  test("a bit flips, and the checksum catches it", async () => {
    const [{ proxy }] = workers;
    proxy.onResponse = (piece) => {
      const at = piece.indexOf("city 7");
      if (at < 0) return;
      piece[at + 5] ^= 1;
      proxy.heal();
    };
    const { id, rows } = await query(coordinator, "SELECT count(*) FROM events GROUP BY city", { settings: SETTINGS });
    expect(rows).toEqual(
      expect.arrayContaining(await duck(`SELECT count(*) FROM '${data}/events/*.parquet' GROUP BY city`)),
    );
    await until(() => JSON.stringify(logged(coordinator, { queryId: id })).includes("checksum is wrong"));
  });

  test("both workers are killed, and the query waits for one to come back", async () => {
    workers[0].proxy.afterBytes(MID_STREAM, async () => {
      await Promise.all(workers.map((worker) => worker.kill()));
      await workers[1].revive();
    });
    expect((await queryBytes(coordinator, WIDE, SETTINGS)).bytes.equals(quiet)).toBe(true);
  });

  test("a worker gets SIGTERM, and leaves without a task failing", async () => {
    const [{ proxy, server }] = workers;
    let exited: Promise<number>;
    proxy.afterBytes(MID_STREAM, () => {
      exited = server.stop("SIGTERM");
    });
    const { id, stats } = await query(coordinator, `${WIDE} LIMIT 1`, { settings: SETTINGS });
    expect(await exited).toBe(0);
    expect(stats).toMatchObject({ rows_read: 4 * 20_480 });
    expect(logged(coordinator, { queryId: id, msg: "task failed" })).toEqual([]);
    await untilHealthy(coordinator, 1);
  });
});

test("a shard that kills every worker it meets fails the query, and is named", async () => {
  let kills = 0;
  for (const worker of workers) {
    worker.proxy.onRequest = async (piece) => {
      if (!piece.includes("part-2.parquet")) return;
      kills++;
      await worker.kill();
      await worker.revive();
    };
  }
  const { status, error } = await query(coordinator, "SELECT sum(amount) FROM parquet.`events/*2.parquet`");
  expect([status, error.code, kills]).toEqual([500, "WORKER_CRASHED", 4]);
  expect(error.message).toContain("(events/part-2.parquet) after 4 attempts");
});

test("a user's error is not retried", async () => {
  const headers = { "x-query-id": "divides-by-zero" };
  const sql = "SET spark.sql.ansi.enabled=true; SELECT sum(1 / (id - 7)) FROM parquet.`events/part-0.parquet`";
  expect(await query(coordinator, sql, { headers })).toMatchObject({ status: 400, error: { code: "DIVIDE_BY_ZERO" } });
  const failures = () =>
    workers.flatMap(({ server }) => logged(server, { queryId: "divides-by-zero", msg: "task failed" }));
  await until(() => failures().length > 0);
  expect(failures()).toHaveLength(1);
});

test("a file that is rewritten after the query has begun fails it", async () => {
  let rewritten: Promise<unknown>;
  for (const { proxy } of workers) {
    proxy.onRequest = (piece) => {
      if (piece.includes("part-3.parquet")) rewritten ??= writeEvents(data, [3], 1);
      return rewritten;
    };
  }
  const { error } = await query(coordinator, WIDE, { settings: SETTINGS });
  expect(error).toMatchObject({ code: "FILE_CHANGED", message: expect.stringContaining("events/part-3.parquet") });
  await writeEvents(data, [3]);
  expect((await queryBytes(coordinator, WIDE, SETTINGS)).bytes.equals(quiet)).toBe(true);
});
