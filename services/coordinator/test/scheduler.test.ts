// The scheduler's rules, one at a time: events in, decisions out.
import { expect, test } from "vitest";
import type { Decision, Fault, SchedulerEvent, Start } from "../src/cluster/scheduler/events.js";
import { Scheduler } from "../src/cluster/scheduler/scheduler.js";

const MILLION = 1 << 20;
const error = { code: "SOME_ERROR", message: "It failed.", status: 500 };

const starts = (decisions: Decision[]): Start[] => decisions.filter((decision) => decision.kind === "start");
const outcome = (decisions: Decision[]) => decisions.find((decision) => decision.kind === "end")?.outcome;

/** A scheduler with workers of one thread each, and a clock that moves only in `wait`. */
function cluster(...workers: string[]) {
  const scheduler = new Scheduler();
  let now = 0;
  const tell = (event: SchedulerEvent) => scheduler.handle(event, now);
  const join = (worker: string) => tell({ kind: "joined", worker, threads: 1 });
  workers.forEach(join);
  return {
    tell,
    join,
    leave: (worker: string) => tell({ kind: "left", worker }),
    submit: (shards: number, { run = 0, rows = MILLION, only = undefined } = {}) =>
      tell({ kind: "submitted", run, rows: Array(shards).fill(rows), only }),
    deliver: ({ task }: Start) => tell({ kind: "delivered", task }),
    fail: ({ task }: Start, fault: Fault, cause = error) => tell({ kind: "faulted", task, fault, error: cause }),
    wait(ms: number) {
      now += ms;
      return tell({ kind: "tick" });
    },
  };
}

test("a run starts and ends without a tick", () => {
  const { submit, deliver } = cluster("a", "b");
  const [task, ...others] = starts(submit(1));
  expect(others).toEqual([]);
  expect(deliver(task)).toEqual([
    { kind: "commit", run: 0, shard: 0 },
    { kind: "end", run: 0, outcome: { kind: "complete" } },
  ]);
  expect(outcome(submit(0, { run: 1 }))).toEqual({ kind: "complete" });
});

test("small shards travel together, in one task for each thread", () => {
  const tasks = starts(cluster("a", "b").submit(10, { rows: 1 }));
  expect(tasks.map(({ worker, shards }) => [worker, shards])).toEqual([
    ["a", [0, 1, 2, 3, 4]],
    ["b", [5, 6, 7, 8, 9]],
  ]);
});

test("a small run does not wait for a big one", () => {
  const { submit } = cluster("a");
  expect(starts(submit(1000))).toHaveLength(2);
  expect(starts(submit(1, { run: 1 }))).toMatchObject([{ run: 1, worker: "a" }]);
});

test("a run waits for its first worker", () => {
  const early = cluster();
  expect(early.submit(1)).toEqual([]);
  expect(early.wait(29_000)).toEqual([]);
  expect(starts(early.join("a"))).toMatchObject([{ worker: "a" }]);
});

test("an outage fails runs after 30 s, and later ones sooner", () => {
  const { submit, leave, wait } = cluster("a");
  wait(60_000);
  leave("a");
  submit(1);
  expect(wait(29_000)).toEqual([]);
  expect(outcome(wait(1000))).toEqual({ kind: "unreachable" });
  expect(submit(1, { run: 1 })).toEqual([]);
  expect(outcome(wait(3000))).toEqual({ kind: "unreachable" });
});

test("only the undelivered shards of a lost task are run again, elsewhere", () => {
  const { submit, join, leave, deliver, fail } = cluster("a");
  const [task] = starts(submit(3, { rows: 1 }));
  deliver(task);
  join("b");
  leave("a");
  expect(starts(fail(task, "lost")).map(({ worker, shards }) => [worker, shards])).toEqual([
    ["b", [1]],
    ["b", [2]],
  ]);
});

test("a failing worker rests twice as long each time, and endless cut-offs end the run", () => {
  const { submit, fail, wait } = cluster("a");
  let [task] = starts(submit(1));
  const rests = [];
  let decisions = fail(task, "lost");
  for (; decisions.length === 0; decisions = fail(task, "lost")) {
    let rest = 0;
    for (task = undefined; !task; rest += 50) [task] = starts(wait(50));
    rests.push(rest);
  }
  expect(rests.slice(0, 8)).toEqual([50, 100, 200, 400, 800, 1600, 2000, 2000]);
  expect(outcome(decisions)).toMatchObject({ kind: "poisoned", attempts: 20 });
});

test.each(["crash", "lost"] as const)("a shard that harms four workers fails its run (%s)", (fault) => {
  const { submit, fail, leave } = cluster("a", "b", "c", "d", "e");
  let decisions = submit(1);
  for (let attempt = 0; attempt < 4; attempt++) {
    const [task] = starts(decisions);
    if (fault === "lost") leave(task.worker);
    decisions = fail(task, fault);
  }
  expect(decisions).toEqual([{ kind: "end", run: 0, outcome: { kind: "poisoned", shard: 0, attempts: 4, error } }]);
});

test("a user's error is not retried, and that of the earliest shard is the one reported", () => {
  const { submit, fail, deliver } = cluster("a", "b");
  const tasks = starts(submit(4));
  const [second, third] = ["second", "third"].map((message) => ({ ...error, message, status: 400 }));
  expect(fail(tasks[2], "user", third)).toEqual([{ kind: "stop", task: tasks[3].task }]);
  expect(fail(tasks[1], "user", second)).toEqual([]);
  expect(outcome(deliver(tasks[0]))).toEqual({ kind: "rejected", error: second });
});

test.each(["straggler", "twin"])("a straggler gets a twin, and the %s wins if it is first", (first) => {
  const { submit, deliver, wait } = cluster("a", "b");
  const [straggler, quick] = starts(submit(2));
  deliver(quick);
  expect(wait(900)).toEqual([]);
  const [twin] = starts(wait(200));
  expect(twin).toMatchObject({ worker: "b", shards: [0] });
  expect(wait(5000)).toEqual([]);
  const [winner, loser] = first === "twin" ? [twin, straggler] : [straggler, twin];
  expect(deliver(winner).slice(0, 2)).toEqual([
    { kind: "commit", run: 0, shard: 0 },
    { kind: "stop", task: loser.task },
  ]);
  expect(deliver(loser)).toEqual([]);
});

test("a run's only task can be a straggler too", () => {
  const { submit, wait } = cluster("a", "b");
  submit(1);
  expect(wait(2900)).toEqual([]);
  expect(starts(wait(200))).toMatchObject([{ worker: "b", shards: [0] }]);
});

test("work stays within a window past the first missing shard", () => {
  const { submit, deliver } = cluster("a", "b");
  const [_stuck, ...tasks] = starts(submit(1000));
  for (const task of tasks) for (const _shard of task.shards) tasks.push(...starts(deliver(task)));
  expect(Math.max(...tasks.flatMap(({ shards }) => shards))).toBe(31);
});

test("shards that one worker owns go nowhere else, and fail with it", () => {
  const { submit, leave, wait } = cluster("a", "b");
  expect(starts(submit(5, { only: "b" })).map(({ worker }) => worker)).toEqual(["b", "b"]);
  expect(wait(60_000)).toEqual([]);
  expect(outcome(leave("b"))).toEqual({ kind: "unreachable" });
});

test("cancelling stops all of a run's tasks, and no others", () => {
  const { submit, tell } = cluster("a", "b");
  const tasks = starts(submit(100));
  submit(100, { run: 1 });
  expect(tell({ kind: "cancelled", run: 0 })).toEqual(tasks.map(({ task }) => ({ kind: "stop", task })));
});
