// Queries while workers are killed, stopped, cut off and restarted. `npm run test:chaos` runs the full form.
// CHAOS_SEED picks the queries and the faults. When a fault strikes also depends on the machine.
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { type Random, seeded } from "../support/random.js";
import { coordinatorOf, ProxiedWorker, queryBytes, scratchFolder, untilHealthy, writeEvents } from "./support.js";

const FULL = import.meta.env.MODE === "chaos";
const SEED = process.env.CHAOS_SEED ?? "1";
const CLIENTS = 2;
const SETTINGS = { shard_rows: 4096, cache: false };

/** Each answer would show a shard that is missing, doubled or out of order. */
const QUERIES = [
  "SELECT count(*), sum(amount), stddev(amount), corr(amount, visitor) FROM events",
  "SELECT city, avg(amount), kurtosis(amount), first(id), last(id) FROM events GROUP BY city",
  "SELECT visitor, count(*), sum(amount) FROM events GROUP BY visitor",
  "SELECT city, percentile(amount, 0.9), count(DISTINCT visitor) FROM events GROUP BY city",
  "SELECT city, collect_list(id) FROM events WHERE visitor < 3000 GROUP BY city",
  "SELECT id, amount FROM events WHERE visitor % 3 = 0",
  "SELECT id, visitor FROM events ORDER BY city, visitor DESC LIMIT 500",
];

const FAULTS: Record<string, (worker: ProxiedWorker, random: Random) => Promise<unknown>> = {
  killed: (worker) => worker.kill(),
  drained: (worker) => worker.server.stop("SIGTERM"),
  stopped: ({ server }, random) => {
    server.process.kill("SIGSTOP");
    return pause(random);
  },
  silenced: ({ proxy }, random) => {
    proxy.stall();
    return pause(random);
  },
  "cut off": async ({ proxy }, random) => {
    proxy.onRequest = () => proxy.cut();
    proxy.cut();
    await sleep(random.below(500));
  },
};

/** Too short to matter, long enough to make a straggler, or long enough to lose the connection. */
function pause(random: Random): Promise<void> {
  return sleep(random.pick(FULL ? [200, 200, 1500, 1500, 4000, 11_000] : [200, 1500]));
}

test(`every answer has the bytes of the quiet one (seed ${SEED})`, {
  timeout: FULL ? 1_800_000 : 120_000,
}, async () => {
  const data = await writeEvents(scratchFolder(), [0, 1, 2, 3]);
  const workers = await Promise.all([0, 1, 2].map(() => ProxiedWorker.start(data)));
  const coordinator = await coordinatorOf(workers);
  await untilHealthy(coordinator, workers.length);
  const quiet = await Promise.all(QUERIES.map((sql) => queryBytes(coordinator, sql, SETTINGS)));

  const choices = seeded(SEED);
  const plan = Array.from({ length: FULL ? 200 : 24 }, () => choices.below(QUERIES.length));
  const tally: Record<string, number> = { queries: 0, retries: 0 };
  const unharmed = new Set(workers);
  let over = false;

  async function ask(): Promise<void> {
    for (let next = plan.pop(); next !== undefined; next = plan.pop()) {
      // Unpaced, most queries would pass within a few faults.
      if (FULL) await sleep(500);
      const { bytes, stats } = await queryBytes(coordinator, QUERIES[next], SETTINGS);
      expect(bytes.equals(quiet[next].bytes), QUERIES[next]).toBe(true);
      expect(stats.shards_cached).toBe(0);
      tally.queries++;
      tally.retries += stats.retries;
    }
  }

  /** Harms one worker at a time, when it is some way into sending, with every kind of fault in turn. */
  async function harm(random: Random, firstKind: number): Promise<void> {
    const kinds = Object.keys(FAULTS);
    for (let turn = firstKind; !over; turn++) {
      const [worker, kind] = [random.pick([...unharmed]), kinds[turn % kinds.length]];
      unharmed.delete(worker);
      await new Promise((resolve) => {
        const strike = () => {
          clearTimeout(idle);
          worker.proxy.heal();
          resolve(FAULTS[kind](worker, random));
        };
        const idle = setTimeout(strike, 1500);
        worker.proxy.afterBytes(random.below(50_000), strike);
      });
      tally[kind] = (tally[kind] ?? 0) + 1;
      await worker.heal();
      unharmed.add(worker);
    }
  }

  // Two of the three workers may be harmed at once.
  const harming = [harm(seeded(`${SEED} a`), 0), harm(seeded(`${SEED} b`), 3)];
  try {
    await Promise.all(Array.from({ length: CLIENTS }, ask));
  } finally {
    over = true;
    await Promise.all(harming);
  }
  if (FULL) console.log(tally);
  expect(tally.retries).toBeGreaterThan(0);
});
