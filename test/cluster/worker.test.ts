// A worker, called directly.
import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { credentials, Metadata, status } from "@grpc/grpc-js";
import { BIGINT, type Fragment, type Shard, type TableRef } from "@tributary/agg-core";
import type { Task, TaskEvent } from "@tributary/wire";
import { encodeTask, RemoteWorker, WorkerClient } from "@tributary/wire/protocol";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type { Server } from "../support/processes.js";
import { isIdle, LINUX, logged, scratchFolder, start, until } from "./support.js";

const TOKEN = "a-secret";
const ALL_ROWS = { kind: "rows", order: [], limit: Infinity } as const;
const { signal } = new AbortController();

const outside = scratchFolder();
const data = join(outside, "data");
/** Stands for every other host, S3 included. */
const elsewhere = createServer((socket) => {
  visits++;
  socket.destroy();
});
let visits = 0;
let server: Server;
let worker: RemoteWorker;

beforeAll(async () => {
  mkdirSync(data);
  for (const folder of [data, outside]) writeFileSync(join(folder, "t.csv"), "n\n1\n");
  symlinkSync("../t.csv", join(data, "link.csv"));
  symlinkSync(outside, join(data, "door"));
  await once(elsewhere.listen(0, "127.0.0.1"), "listening");
  const aws = {
    AWS_ENDPOINT_URL: elsewhereUrl(),
    AWS_REGION: "none",
    AWS_ACCESS_KEY_ID: "a",
    AWS_SECRET_ACCESS_KEY: "b",
  };
  server = await start("worker", ["--data", data], {
    TRIBUTARY_TOKEN: TOKEN,
    AWS_EC2_METADATA_DISABLED: "true",
    ...aws,
  });
  worker = new RemoteWorker({ address: server.address, host: "localhost" }, { token: TOKEN });
});

afterAll(() => {
  worker.release();
  elsewhere.close();
});

const elsewhereUrl = () => `http://127.0.0.1:${elsewhere.address().port}`;
const buf = (...args: string[]) => promisify(execFile)("node_modules/.bin/buf", args).then(({ stdout }) => stdout);

async function eventsOf(task: Task): Promise<TaskEvent[]> {
  const events = [];
  for await (const event of worker.run(task, signal)) events.push(event);
  return events;
}

function rangeTask(queryId: string, rows: number): Task {
  const source = { kind: "range", start: 0n, end: BigInt(rows), step: 1n } as const;
  const shard = { path: "", version: "", start: 0, end: rows, rows, details: "" };
  return { queryId, fragment: { source, steps: [], sink: ALL_ROWS }, shards: [shard] };
}

/** The status with which a `Run` of this message ends. */
async function statusOf(request: object, token?: string) {
  const client = new WorkerClient(server.address, credentials.createInsecure(), { "grpc.enable_http_proxy": 0 });
  const metadata = new Metadata();
  if (token) metadata.set("authorization", `Bearer ${token}`);
  const call = client.Run(request, metadata).on("error", () => {});
  const ending = await new Promise((resolve) => call.on("status", resolve).resume());
  client.close();
  return ending;
}

test("the protocol passes buf's lint", async () => {
  expect(await buf("lint", "proto")).toBe("");
});

test("buf can call it by reflection alone, and health checks need no token", async () => {
  const curl = (method: string, ...args: string[]) =>
    buf("curl", "--protocol=grpc", "--http2-prior-knowledge", ...args, `http://${server.address}/${method}`).then(
      JSON.parse,
    );
  const request = { versions: { protocol: 1, state: 1 }, table: { name: "t" }, shard_rows: 10 };
  const flags = ["-H", `authorization: Bearer ${TOKEN}`, "--reflect-header=*", "-d", JSON.stringify(request)];
  const { columns } = await curl("tributary.v1.WorkerService/Describe", ...flags);
  expect(columns).toEqual([{ field: { name: "n", type: { simple: "SIMPLE_TYPE_BIGINT" } } }]);
  const health = await curl("grpc.health.v1.Health/Check", "--schema=node_modules/grpc-health-check/proto");
  expect(health).toEqual({ status: "SERVING" });
});

test.each([
  ["no token", {}, undefined, status.UNAUTHENTICATED, "token"],
  ["a wrong token", {}, `${TOKEN}s`, status.UNAUTHENTICATED, "token"],
  [
    "a later protocol",
    { versions: { protocol: 2, state: 1 } },
    TOKEN,
    status.FAILED_PRECONDITION,
    "protocol version 2",
  ],
  ["later states", { versions: { protocol: 1, state: 7 } }, TOKEN, status.FAILED_PRECONDITION, "state version 7"],
  ["no fragment", { fragment: null }, TOKEN, status.INVALID_ARGUMENT, "the fragment is missing"],
  ["no fault", {}, TOKEN, status.OK, ""],
])("a task with %s ends with the status that says so", async (_name, change, token, code, details) => {
  const request = { ...encodeTask(rangeTask("status", 1)), ...change };
  expect(await statusOf(request, token)).toMatchObject({ code, details: expect.stringContaining(details) });
});

describe("no path leaves the data root", () => {
  const PATHS: Record<string, () => string> = {
    "..": () => "../t.csv",
    "a folder and ..": () => "door/../../t.csv",
    "an absolute path": () => join(outside, "t.csv"),
    "a link to a file": () => "link.csv",
    "a link to a folder": () => "door/t.csv",
    "a file URL": () => `file://${outside}/t.csv`,
    "another bucket": () => "s3://other/t.csv",
    "a web address": () => `${elsewhereUrl()}/t.csv`,
  };
  const tableAt = (path: string): TableRef => ({ kind: "path", format: "csv", path, options: {} });
  const describeAt = (path: string) =>
    worker.describe({ queryId: "paths", table: tableAt(path), shardRows: 10, timeZone: "UTC" }, signal);
  const refusal = { code: "PATH_NOT_ALLOWED" };

  function scan(shard: Shard): Promise<TaskEvent[]> {
    const source = { kind: "scan", table: tableAt("t.csv"), columns: [{ name: "n", type: BIGINT }] } as const;
    const fragment: Fragment = { source, steps: [], sink: ALL_ROWS };
    return eventsOf({ queryId: "paths", fragment, shards: [shard] });
  }

  test.each(Object.keys(PATHS))("by %s, in a table or in a shard", async (way) => {
    const [shard] = (await describeAt("t.csv")).shards;
    expect(await scan(shard)).toMatchObject([{ kind: "chunk" }, { kind: "done" }]);
    await expect(describeAt(PATHS[way]())).rejects.toMatchObject(refusal);
    expect(await scan({ ...shard, path: PATHS[way]() })).toMatchObject([{ kind: "failed", error: refusal }]);
    expect(visits).toBe(0);
  });

  test.each(["../*.csv", "{..,x}/t.csv", "d*/t.csv", "l*.csv", ".?/t.csv"])("by the glob %s", async (glob) => {
    const code = expect.stringMatching(/^(PATH_NOT_ALLOWED|PATH_NOT_FOUND)$/);
    await expect(describeAt(glob)).rejects.toMatchObject({ code });
  });
});

test.runIf(LINUX)("a reader that pauses holds the worker back, and then gets all of 200 MB", async () => {
  const rows = 25_000_000;
  const memory = () =>
    Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${server.process.pid}/status`, "utf8"))[1]) * 1024;
  const before = memory();
  let received = 0;
  for await (const event of worker.run(rangeTask("paused", rows), signal)) {
    if (received === 0) {
      await sleep(200);
      await until(() => isIdle(server));
      expect(logged(server, { queryId: "paused" })).toEqual([]);
      expect(memory() - before).toBeLessThan(120e6);
    }
    if (event.kind === "chunk") received += event.chunk.rows;
  }
  expect(received).toBe(rows);
});

test("after SIGTERM it is no longer serving, but finishes its task before it exits", async () => {
  const rows = 8_000_000;
  const health = worker.whileServing(signal);
  await health.next();
  let exited: Promise<number>;
  let received = 0;
  for await (const event of worker.run(rangeTask("drained", rows), signal)) {
    exited ??= server.stop("SIGTERM");
    expect(await health.next()).toMatchObject({ done: true });
    if (event.kind === "chunk") received += event.chunk.rows;
  }
  expect([received, await exited]).toEqual([rows, 0]);
});
