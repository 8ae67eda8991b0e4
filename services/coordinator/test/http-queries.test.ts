import { setTimeout as sleep } from "node:timers/promises";
import { QueryError } from "@tributary/agg-core";
import { Client } from "@tributary/client";
import { describe, expect, test, vi } from "vitest";
import { ShardTracker } from "../src/progress.js";
import { batchOf, gate, LARGE_BATCH, scriptedServer } from "./support/scripted-server.js";

const waitFor = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 });

async function* small() {
  yield batchOf("a");
}

const failsAfter = (batch) =>
  async function* () {
    yield batch;
    throw new QueryError("DIVIDE_BY_ZERO", "Division by zero.");
  };

const waitsAt = (held) =>
  async function* ({ signal }) {
    await held.wait(signal);
    yield batchOf("late");
  };

function endless() {
  const seen = { batches: 0, ended: false };
  async function* script() {
    try {
      for (; ; seen.batches++) yield LARGE_BATCH;
    } finally {
      seen.ended = true;
    }
  }
  return { seen, script };
}

describe.each(["application/json", "application/x-ndjson", "text/csv", "application/vnd.apache.arrow.stream"])(
  "a failure in %s",
  (accept) => {
    test("has its status while little has been written, and breaks the response later", async () => {
      const { post, get } = await scriptedServer({ early: failsAfter(batchOf("a")), late: failsAfter(LARGE_BATCH) });
      const early = await post("/v1/query", "early", { headers: { accept } });
      expect([early.status, (await early.json()).error.code]).toEqual([400, "DIVIDE_BY_ZERO"]);
      const late = await post("/v1/query", "late", { headers: { accept } });
      expect(late.status).toBe(200);
      await expect(late.arrayBuffer()).rejects.toThrow();
      const status = await get(`/v1/queries/${late.headers.get("x-query-id")}`);
      expect(status).toMatchObject({ status: "failed", error: { code: "DIVIDE_BY_ZERO" } });
    });
  },
);

test("the client names the error that broke a response", async () => {
  const { url } = await scriptedServer({ late: failsAfter(LARGE_BATCH) });
  await expect(new Client({ url }).query("late")).rejects.toMatchObject({ code: "DIVIDE_BY_ZERO" });
});

test("a reader that stalls holds the query back, and is dropped in the end", async () => {
  const { seen, script } = endless();
  const { post, get } = await scriptedServer({ script }, { limits: { stallMs: 300 } });
  const response = await post("/v1/query", "script");
  await waitFor(() => expect(seen.ended).toBe(true));
  expect(seen.batches * LARGE_BATCH.length).toBeLessThan(64 * 2 ** 20);
  expect((await get(`/v1/queries/${response.headers.get("x-query-id")}`)).error.message).toMatch(/read nothing/);
});

test("hanging up cancels, before and during the response", async () => {
  const { seen, script } = endless();
  const { url, get } = await scriptedServer({ script, slow: waitsAt(gate()) });
  const client = new Client({ url });
  const impatient = new AbortController();
  const slow = client.query("slow", { signal: impatient.signal, onProgress: () => impatient.abort("enough") });
  await expect(slow).rejects.toBe("enough");
  for await (const _ of (await client.stream("script")).batches) break;
  const states = async () => (await get("/v1/queries")).queries.map((query) => query.status);
  await waitFor(async () => expect(await states()).toEqual(["cancelled", "cancelled"]));
  expect(seen.ended).toBe(true);
});

test("queries wait for a place in order, and past the queue get 429", async () => {
  const held = gate();
  const { url, post } = await scriptedServer({ small, slow: waitsAt(held) }, { limits: { running: 1, queued: 2 } });
  const client = new Client({ url });
  const [first, second, third] = [
    await client.submit("slow"),
    await client.submit("small"),
    await client.submit("small"),
  ];
  expect([first.status, second.status]).toEqual(["running", "queued"]);
  const refused = await post("/v1/query", "small");
  expect([refused.status, refused.headers.get("retry-after")]).toEqual([429, "1"]);
  expect((await client.cancel(second.id)).status).toBe("cancelled");
  await expect(client.result(second.id)).rejects.toMatchObject({ code: "QUERY_CANCELLED", status: 409 });
  const admitted = client.query("small");
  held.open();
  expect((await client.result(third.id)).rows).toEqual([["a"]]);
  expect((await admitted).rows).toEqual([["a"]]);
});

test("by default 64 clients pass a few slow queries", async () => {
  const { url } = await scriptedServer({ small, slow: waitsAt(gate()) });
  const client = new Client({ url });
  await Promise.all(Array.from({ length: 8 }, () => client.submit("slow")));
  const answers = await Promise.all(Array.from({ length: 64 }, () => client.query("small")));
  expect(answers.flatMap(({ rows }) => rows)).toEqual(Array(64).fill(["a"]));
});

test("background results are kept within a count and a size", async () => {
  const sized = (count) =>
    async function* () {
      yield* Array(count).fill(LARGE_BATCH);
    };
  const limits = { recent: 3, resultBytes: 2.5 * LARGE_BATCH.length };
  const { url } = await scriptedServer({ small, two: sized(2), three: sized(3) }, { limits });
  const client = new Client({ url });
  const run = async (sql) => client.result((await client.submit(sql)).id);
  const old = await run("two");
  for (let i = 0; i < 5; i++) await client.query("small");
  expect((await client.result(old.id)).rows).toHaveLength(8192);
  await run("two");
  await expect(client.result(old.id)).rejects.toMatchObject({ code: "RESULT_GONE", status: 410 });
  await expect(run("three")).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
  await run("two");
  await expect(client.status(old.id)).rejects.toMatchObject({ code: "QUERY_NOT_FOUND", status: 404 });
});

test("events show shards on workers and the running answer, and end with the outcome", async () => {
  const held = gate();
  async function* script({ signal, onShard }) {
    onShard({ shard: 0, state: "cached" });
    onShard({ shard: 1, state: "retried", worker: "a" });
    onShard({ shard: 1, state: "running", worker: "b" });
    yield* waitsAt(held)({ signal });
  }
  const { url } = await scriptedServer({ script }, { shards: 3 });
  const client = new Client({ url });
  const seen = {};
  for await (const { event, data } of client.events((await client.submit("script")).id)) {
    seen[event] = data;
    if (event === "preview") held.open();
  }
  expect(seen.progress.progress.cells).toEqual([
    { state: "cached", retries: 0 },
    { state: "running", worker: "b", retries: 1 },
    { state: "pending", retries: 0 },
  ]);
  expect(seen.preview).toMatchObject({ provisional: true, shards_done: 1, rows: [["so far"]] });
  expect(seen.done).toMatchObject({ status: "succeeded", warnings: ["a warning"] });
});

test("the picture of 100,000 shards is small, and counts each shard once", () => {
  const tracker = new ShardTracker();
  for (let shard = 0; shard < 50_100; shard++) tracker.record({ shard, state: "done", worker: "a" });
  tracker.record({ shard: 7, state: "running", worker: "late" });
  tracker.record({ shard: 7, state: "done", worker: "late" });
  tracker.record({ shard: 50_101, state: "running", worker: "b" });
  const { cells, ...counts } = tracker.progress(100_000);
  expect(counts).toEqual({ shards: 100_000, shards_done: 50_100, shards_per_cell: 250 });
  expect(cells.map(({ state }) => state)).toEqual([
    ...Array(200).fill("done"),
    "running",
    ...Array(199).fill("pending"),
  ]);
});

test("draining finishes what runs and refuses what is new", async () => {
  const held = gate();
  const scripts = { small, slow: waitsAt(held) };
  const { server, post, get } = await scriptedServer(scripts, { limits: { drainMs: 20_000 } });
  const running = post("/v1/query", "slow");
  await waitFor(async () => expect((await get("/v1/queries")).queries).toHaveLength(1));
  const closed = server.close();
  expect((await get("/readyz")).error.code).toBe("SHUTTING_DOWN");
  expect((await post("/v1/query", "small")).status).toBe(503);
  held.open();
  expect((await (await running).json()).rows).toEqual([["late"]]);
  await closed;
});

test("a query that outlasts the draining gets an error", async () => {
  const { server, post, get } = await scriptedServer({ slow: waitsAt(gate()) });
  const running = post("/v1/query", "slow");
  while ((await get("/v1/queries")).queries.length === 0) await sleep(10);
  await server.close();
  expect((await (await running).json()).error.code).toBe("SHUTTING_DOWN");
});
