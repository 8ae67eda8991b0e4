// How workers are found, and what they must have.
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { connectCluster } from "@tributary/coordinator/remote";
import { pino } from "pino";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import type { Server } from "../support/processes.js";
import {
  coordinatorOf,
  fakeDns,
  LINUX,
  ProxiedWorker,
  query,
  scratchFolder,
  start,
  until,
  untilHealthy,
  workersOf,
} from "./support.js";

const SPREAD = "SET shard_rows=1; SELECT sum(id) FROM range(10)";

describe("finding workers", () => {
  test.runIf(LINUX)("they join and leave with their name's addresses, while queries run", async () => {
    const { env, publish, ip } = fakeDns();
    const data = scratchFolder();
    const first = await start("worker", ["--data", data, "--host", ip(1)]);
    await start("worker", ["--data", data, "--host", ip(2), "--port", String(first.port)]);
    const coordinator = await coordinatorOf([{ address: `workers:${first.port}` }], [], env);
    expect((await fetch(`${coordinator.url}/readyz`)).status).toBe(503);
    for (const hosts of [[ip(1)], [ip(1), ip(2)], [ip(2)]]) {
      publish({ workers: hosts });
      await until(async () => {
        const { rows, stats } = await query(coordinator, SPREAD);
        expect(rows).toEqual([[45]]);
        return stats.workers === hosts.length;
      });
      const addresses = (await workersOf(coordinator)).map(({ address }) => address);
      expect(addresses).toEqual(hosts.map((host) => `${host}:${first.port}`));
    }
  });

  test("a query that finds none fails in the end, with the reason", async () => {
    const worker = await ProxiedWorker.reserve(scratchFolder());
    const log = pino({ level: "silent" });
    const cluster = connectCluster({ addresses: [worker.address], placement: "shared", log });
    onTestFinished(() => cluster.close());
    const listTables = () => cluster.listTables(new AbortController().signal);
    const now = performance.now.bind(performance);
    const hurried = vi.spyOn(performance, "now").mockImplementation(() => 100 * now());
    const error = { status: 503, code: "WORKER_UNAVAILABLE", message: expect.stringContaining(worker.address) };
    await expect(listTables().finally(() => hurried.mockRestore())).rejects.toMatchObject(error);
  });
});

describe("placement", () => {
  const roots = [scratchFolder(), scratchFolder()];
  let workers: ProxiedWorker[];
  let shared: Server;
  let local: Server;

  function write(worker: number, table: string, files: Record<string, string>): void {
    mkdirSync(join(roots[worker], table), { recursive: true });
    for (const [name, text] of Object.entries(files)) writeFileSync(join(roots[worker], table, name), text);
  }

  function writeCopies(table: string): string {
    write(0, table, { "a.csv": "n\n1\n", "b.csv": "n\n2\n" });
    cpSync(join(roots[0], table), join(roots[1], table), { recursive: true });
    return `SELECT sum(n) FROM ${table}`;
  }

  beforeAll(async () => {
    workers = await Promise.all(roots.map((root) => ProxiedWorker.start(root)));
    [shared, local] = await Promise.all([coordinatorOf(workers), coordinatorOf(workers, ["--placement", "local"])]);
    await untilHealthy(shared, 2);
  });

  test("shared: copies of the files will do", async () => {
    expect(await query(shared, writeCopies("copies"))).toMatchObject({ rows: [[3]], stats: { workers: 2 } });
  });

  test("shared: a copy with other contents is noticed", async () => {
    const sql = writeCopies("differing");
    write(1, "differing", { "a.csv": "n\n7\n", "b.csv": "n\n8\n" });
    expect((await query(shared, sql)).error).toMatchObject({ code: "FILE_CHANGED" });
  });

  test.each([0, 1])("shared: a file that worker %i lacks is noticed", async (worker) => {
    const sql = writeCopies(`lacking${worker}`);
    rmSync(join(roots[worker], `lacking${worker}/b.csv`));
    const { code, message } = (await query(shared, sql)).error;
    expect(code).toBe("WORKER_DATA_MISMATCH");
    expect(message).toContain(`b.csv', which is missing or empty on worker ${workers[worker].address}`);
  });

  test("shared: a table that was just agreed on takes one worker to describe, until it loses a file", async () => {
    const sql = writeCopies("agreed");
    await query(shared, sql);
    const asked = new Set<number>();
    for (const [index, { proxy }] of workers.entries()) {
      proxy.onRequest = (piece) => void (piece.includes("agreed") && asked.add(index));
    }
    const workersAsked = async () => {
      asked.clear();
      // Its answer passes through a worker too, but does not name the table.
      expect((await query(shared, "DESCRIBE agreed")).status).toBe(200);
      return asked.size;
    };
    // A slow second opinion is not waited for, so the agreement may take several queries.
    await expect.poll(workersAsked, { timeout: 20_000 }).toBe(1);
    rmSync(join(roots[[...asked][0]], "agreed/b.csv"));
    expect((await query(shared, sql)).error).toMatchObject({ code: "WORKER_DATA_MISMATCH" });
    expect(asked.size).toBe(2);
  });

  test("local: a table is the union of the workers' files, by path and then by worker", async () => {
    write(0, "own", { "b.csv": "n\n2\n", "c.csv": "n\n3\n" });
    write(1, "own", { "a.csv": "n,note\n1.5,first\n", "c.csv": "n\n4\n" });
    const { rows, stats } = await query(local, "SELECT n, note FROM own");
    expect(rows).toEqual([
      [1.5, "first"],
      [2, null],
      [3, null],
      [4, null],
    ]);
    expect(stats.workers).toBe(2);
  });

  test("local: a worker that has no files of a table is warned of", async () => {
    write(1, "solo", { "a.csv": "n\n5\n" });
    const warnings = [`Worker ${workers[0].address} has no files of this table.`];
    expect(await query(local, "SELECT sum(n) FROM solo")).toMatchObject({ rows: [[5]], warnings });
    expect((await query(local, "SELECT * FROM nowhere")).error.code).toBe("TABLE_OR_VIEW_NOT_FOUND");
  });

  test("local: a worker that dies fails the query by name, until it is back", async () => {
    const sql = writeCopies("needed");
    const failure = { status: 503, error: { message: expect.stringContaining(workers[1].address) } };
    workers[1].proxy.onRequest = (piece) => piece.includes("needed/a.csv") && workers[1].kill();
    expect(await query(local, sql)).toMatchObject(failure);
    expect(await query(local, sql)).toMatchObject(failure);
    await workers[1].heal();
    expect((await query(local, sql)).rows).toEqual([[6]]);
  });
});
