// However a query ends, its work ends too. Until then it does not hold other queries up.
import { randomUUID } from "node:crypto";
import { beforeAll, describe, expect, test } from "vitest";
import type { Server } from "../support/processes.js";
import {
  coordinatorOf,
  isIdle,
  LINUX,
  logged,
  query,
  scratchFolder,
  start,
  until,
  untilHealthy,
  workersOf,
} from "./support.js";

const ENDLESS = {
  "a long loop": "SET shard_rows=1000000000000; SELECT sum(id % 7) FROM range(2000000000000)",
  "a pathological regular expression": `SET shard_rows=1;
    SELECT count_if(concat(repeat('a', 60), id) RLIKE '^(a+)+\\\\1$') FROM range(2)`,
};
const SMALL = "SELECT sum(id) FROM range(100)";

const startWorker = () => start("worker", ["--data", scratchFolder(), "--log-level", "debug"]);

/** Resolves once every worker has a task of the query. */
async function begin(coordinator: Server, workers: Server[], sql: string, settings = {}) {
  const [queryId, client] = [randomUUID(), new AbortController()];
  const options = { headers: { "x-query-id": queryId }, signal: client.signal, settings };
  const outcome = query(coordinator, sql, options).catch((failure) => ({ failure }));
  const everywhere = (msg: string) => until(() => workers.every((it) => logged(it, { queryId, msg }).length > 0));
  expect(await Promise.race([everywhere("task received"), outcome])).toBe(true);
  return {
    outcome,
    hangUp: () => client.abort(),
    cancel: () => fetch(`${coordinator.url}/v1/queries/${queryId}`, { method: "DELETE" }),
    async stopped() {
      await everywhere("call cancelled");
      await until(() => workers.every(isIdle));
    },
  };
}

describe.runIf(LINUX).concurrent("a node that freezes", () => {
  test("as a worker, is taken out of service until it thaws", async () => {
    const worker = await startWorker();
    const coordinator = await coordinatorOf([worker]);
    await untilHealthy(coordinator, 1);
    worker.process.kill("SIGSTOP");
    await until(async () => !(await workersOf(coordinator))[0].healthy);
    worker.process.kill("SIGCONT");
    expect((await query(coordinator, SMALL)).rows).toEqual([[4950]]);
  });

  test("as a coordinator, has its tasks dropped", async () => {
    const worker = await startWorker();
    const coordinator = await coordinatorOf([worker]);
    const { stopped } = await begin(coordinator, [worker], ENDLESS["a long loop"]);
    coordinator.process.kill("SIGSTOP");
    await stopped();
  });
});

describe.runIf(LINUX)("on two workers", () => {
  let workers: Server[];
  let coordinator: Server;
  beforeAll(async () => {
    workers = await Promise.all([startWorker(), startWorker()]);
    coordinator = await coordinatorOf(workers);
    await untilHealthy(coordinator, 2);
  });

  describe.each(Object.entries(ENDLESS))("%s", (_name, sql) => {
    test("lets a small query pass, and stops when it is cancelled", async () => {
      const { outcome, cancel, stopped } = await begin(coordinator, workers, sql);
      expect((await query(coordinator, SMALL)).rows).toEqual([[4950]]);
      expect(workers.filter(isIdle)).toEqual([]);
      await cancel();
      expect(await outcome).toMatchObject({ error: { code: "QUERY_CANCELLED" } });
      await stopped();
    });

    test("stops when its time is up", async () => {
      const { outcome, stopped } = await begin(coordinator, workers, sql, { timeout_ms: 700 });
      expect(await outcome).toMatchObject({ status: 400, error: { code: "QUERY_TIMEOUT" } });
      await stopped();
    });

    test("stops when its client hangs up", async () => {
      const { hangUp, stopped } = await begin(coordinator, workers, sql);
      hangUp();
      await stopped();
    });
  });

  test("when the coordinator dies, its client gets an error and the workers drop its tasks", async () => {
    const { outcome, stopped } = await begin(coordinator, workers, ENDLESS["a long loop"]);
    await coordinator.stop();
    expect(await outcome).toEqual({ failure: expect.any(TypeError) });
    await stopped();
    expect((await query(await coordinatorOf(workers), SMALL)).rows).toEqual([[4950]]);
  });
});
