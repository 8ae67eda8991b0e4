// The scheduler against simulated workers that are slow, freeze, crash, lose connections, die and join.
import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { type Random, seeded } from "../../../test/support/random.js";
import type { Decision, Fault, SchedulerEvent, Start } from "../src/cluster/scheduler/events.js";
import { Scheduler } from "../src/cluster/scheduler/scheduler.js";

const ROWS_PER_MS = 5000;
const TICK_MS = 50;
/** How long it takes to notice a frozen worker. */
const KEEPALIVE_MS = 10_000;
const error = { code: "SOME_ERROR", message: "It failed.", status: 500 };

interface Machine {
  readonly name: string;
  readonly threads: number;
  readonly slowness: number;
  /** In their order of arrival. The first `threads` of them are running. */
  readonly tasks: Job[];
  frozen?: boolean;
}

interface Job extends Start {
  readonly machine: Machine;
  delivered: number;
  running?: boolean;
}

class Simulation {
  readonly counts = { faults: 0, stopped: 0, duplicates: 0, deaths: 0 };
  readonly runs: { rows: number[]; commits: number[]; startedAt: number; elapsed?: number; outcome?: string }[] = [];
  readonly trace = createHash("sha256");
  readonly jobs = new Map<number, Job>();
  private readonly scheduler = new Scheduler();
  private readonly machines = new Map<string, Machine>();
  private readonly agenda: (() => void)[][] = [];
  private now = 0;
  private born = 0;

  constructor(
    private readonly random: Random,
    workers: number,
  ) {
    while (this.born < workers) this.join();
  }

  after(ms: number, action: () => void): void {
    const time = this.now + Math.ceil(ms);
    this.agenda[time] ??= [];
    this.agenda[time].push(action);
  }

  submit(rows: number[]): void {
    const run = this.runs.push({ rows, commits: rows.map(() => 0), startedAt: this.now }) - 1;
    this.tell({ kind: "submitted", run, rows });
  }

  play(limitMs: number): void {
    for (; this.now < limitMs && this.runs.some(({ outcome }) => !outcome); this.now++) {
      for (const action of this.agenda[this.now] ?? []) action();
      if (this.now % TICK_MS === 0) this.tell({ kind: "tick" });
      if (this.random.chance(this.machines.size / 100_000)) this.replaceMachine();
    }
  }

  private join(): void {
    const { random } = this;
    const [name, threads] = [`worker ${this.born++}`, 1 + random.below(4)];
    this.machines.set(name, { name, threads, slowness: random.chance(0.02) ? 100 : 1, tasks: [] });
    this.tell({ kind: "joined", worker: name, threads });
  }

  private replaceMachine(): void {
    const machine = this.random.pick([...this.machines.values()]);
    machine.frozen = true;
    this.after(this.random.pick([1, KEEPALIVE_MS]), () => {
      if (!this.machines.delete(machine.name)) return;
      this.counts.deaths++;
      this.tell({ kind: "left", worker: machine.name });
      while (machine.tasks.length > 0) this.fail(machine.tasks[0], "lost");
      this.after(500, () => this.join());
    });
  }

  private tell(event: SchedulerEvent): Decision[] {
    const decisions = this.scheduler.handle(event, this.now);
    if (decisions.length > 0) this.trace.update(JSON.stringify(decisions));
    for (const decision of decisions) {
      if (decision.kind === "start") this.start(decision);
      else if (decision.kind === "stop") this.counts.stopped += Number(this.remove(this.jobs.get(decision.task)));
      else if (decision.kind === "commit") this.runs[decision.run].commits[decision.shard]++;
      else {
        const run = this.runs[decision.run];
        Object.assign(run, { outcome: decision.outcome.kind, elapsed: this.now - run.startedAt });
      }
    }
    return decisions;
  }

  private start(start: Start): void {
    const machine = this.machines.get(start.worker);
    if (!machine) throw new Error(`A task went to ${start.worker}, which has left.`);
    const job = { ...start, machine, delivered: 0 };
    this.jobs.set(job.task, job);
    if (machine.tasks.push(job) <= machine.threads) this.work(job);
  }

  private work(job: Job): void {
    const { machine, run, task } = job;
    const shard = job.shards[job.delivered];
    job.running = true;
    this.after(1 + (this.runs[run].rows[shard] / ROWS_PER_MS) * machine.slowness, () => {
      if (machine.frozen || !this.jobs.has(task)) return;
      if (this.random.chance(0.01)) return this.fail(job, this.random.chance(0.1) ? "crash" : "lost");
      if (++job.delivered === job.shards.length) this.remove(job);
      else this.work(job);
      const commit = this.tell({ kind: "delivered", task }).find((decision) => decision.kind === "commit");
      if (!commit) this.counts.duplicates++;
      else if (commit.run !== run || commit.shard !== shard) throw new Error("Another shard was committed.");
    });
  }

  private fail(job: Job, fault: Fault): void {
    this.counts.faults++;
    this.remove(job);
    this.tell({ kind: "faulted", task: job.task, fault, error });
  }

  private remove(job: Job): boolean {
    const { tasks, threads } = job.machine;
    tasks.splice(tasks.indexOf(job), 1);
    for (const other of tasks.slice(0, threads)) if (!other.running) this.work(other);
    return this.jobs.delete(job.task);
  }
}

/** One big run, and a small one that comes while it is under way. */
function simulate(seed: number, workers: number, shards: number): Simulation {
  const random = seeded(seed);
  const simulation = new Simulation(random, workers);
  simulation.submit(Array.from({ length: shards }, () => random.below(random.pick([1000, 1_000_000, 2_000_000]))));
  simulation.after(1000, () => simulation.submit([1000, 1000, 1000]));
  simulation.play(120_000);
  return simulation;
}

function expectEachShardOnce({ runs, jobs }: Simulation): void {
  expect(runs.map(({ outcome }) => outcome)).toEqual(["complete", "complete"]);
  expect(new Set(runs.flatMap(({ commits }) => commits))).toEqual(new Set([1]));
  expect(jobs.size).toBe(0);
}

test("1,000 workers commit each of 100,000 shards exactly once", () => {
  const simulation = simulate(1, 1000, 100_000);
  expectEachShardOnce(simulation);
  for (const [name, count] of Object.entries(simulation.counts)) expect(count, name).toBeGreaterThan(0);
  // In simulated time. A slow worker alone would need 40 s for one large shard, and the fleet needs 4 s for them all.
  const [big, small] = simulation.runs;
  expect(big.elapsed).toBeLessThan(20_000);
  expect(small.elapsed).toBeLessThan(big.elapsed / 2);
});

test.each([2, 3, 4, 5, 6, 7, 8, 9])("a small fleet does too, and decides alike each time (seed %i)", (seed) => {
  const [first, second] = [simulate(seed, 30, 2000), simulate(seed, 30, 2000)];
  expectEachShardOnce(first);
  expect(first.trace.digest("hex")).toBe(second.trace.digest("hex"));
});
