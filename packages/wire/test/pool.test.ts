import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { afterAll, afterEach, beforeEach, expect, test, vi } from "vitest";
import { type JobOptions, ThreadPool } from "../src/threads/pool.js";
import type { Job } from "./pool-thread.js";

const folder = mkdtempSync(join(tmpdir(), "tributary-pool-"));
const outfile = join(folder, "thread.mjs");
const entry = fileURLToPath(new URL("pool-thread.ts", import.meta.url));
buildSync({ entryPoints: [entry], outfile, bundle: true, format: "esm", platform: "node", logLevel: "error" });
afterAll(() => rmSync(folder, { recursive: true }));

let pool: ThreadPool<Job, number | ArrayBuffer>;
beforeEach(() => {
  pool = new ThreadPool({ script: pathToFileURL(outfile), threads: 1 });
});
afterEach(() => pool.close());

async function identify(options?: JobOptions): Promise<unknown> {
  const outputs = [];
  for await (const output of pool.run({ kind: "identify" }, options)) outputs.push(output);
  return outputs[0];
}

/** Starts an endless job. */
async function begin(kind: Job["kind"], options?: JobOptions) {
  const rounds = new Int32Array(new SharedArrayBuffer(4));
  const outputs = pool.run({ kind, rounds }, options);
  return { thread: (await outputs.next()).value, outputs, rounds: () => Atomics.load(rounds, 0) };
}

test("a thread that dies fails its job and is replaced", async () => {
  const before = await identify();
  await expect(pool.run({ kind: "exit" }).next()).rejects.toMatchObject({ code: "THREAD_CRASHED", status: 500 });
  expect(await identify()).not.toBe(before);
});

test.each([
  ["loop", "keeps its thread", true],
  ["hang", "loses its thread", false],
] as const)("a cancelled %s stops and %s", async (kind, _outcome, kept) => {
  const controller = new AbortController();
  const { thread, outputs, rounds } = await begin(kind, { signal: controller.signal });
  await vi.waitUntil(() => rounds() > 0, 20_000);
  controller.abort(new Error("Enough."));
  await expect(outputs.next()).rejects.toThrow("Enough.");
  expect((await identify()) === thread).toBe(kept);
  const count = rounds();
  await sleep(50);
  expect(rounds()).toBe(count);
});

test("a thread that is slow to start outlives a cancelled job", async () => {
  const gate = new Int32Array(new SharedArrayBuffer(4));
  const before = await identify();
  await pool.close();
  pool = new ThreadPool({ script: pathToFileURL(outfile), threads: 1, settings: gate });
  await expect(identify({ signal: AbortSignal.timeout(1) })).rejects.toThrow();
  await sleep(700);
  Atomics.store(gate, 0, 1);
  Atomics.notify(gate, 0);
  // Threads are numbered in turn.
  expect(await identify()).toBe(Number(before) + 1);
});

test("a job waits while 8 MiB of its output are unread", async () => {
  const { outputs, rounds } = await begin("flood");
  await vi.waitUntil(() => rounds() >= 8, 20_000);
  await sleep(100);
  expect(rounds()).toBe(8);
  for (let read = 0; read < 20; read++) await outputs.next();
  await vi.waitUntil(() => rounds() === 28, 20_000);
});

test("owners take turns", async () => {
  await identify();
  const order: string[] = [];
  const owners = ["big", "big", "big", "big", "small"];
  await Promise.all(owners.map((owner) => identify({ owner }).then(() => order.push(owner))));
  expect(order.indexOf("small")).toBeLessThanOrEqual(2);
});

test("another owner's job gets a spare thread when the only one is stuck", async () => {
  const { thread } = await begin("hang", { owner: "stuck" });
  expect(await identify({ owner: "other" })).not.toBe(thread);
});
