import { rmSync } from "node:fs";
import { join } from "node:path";
import { checkAnswer } from "./check.js";
import { type Contender, memoryOf, resetPeakMemory } from "./contenders.js";
import { type Dataset, WORK } from "./datasets.js";
import { type Query, sqlOf } from "./queries.js";
import { median } from "./report.js";

/** Once the rounds of a query have taken this long, three are enough. */
const PATIENCE_MS = 6000;
const FEWEST_ROUNDS = 3;
/** Untimed runs, for the compilers of V8 and the JVM. They end early once they have taken so long. */
const WARM_UP_RUNS = 5;
const WARM_UP_MS = 800;

export interface Figures {
  readonly ms: number;
  /** The median, over the rounds, of the time as a ratio to the first contender's. */
  readonly ratio: number;
  /** The most resident memory of each process, in MiB. */
  readonly peaks: readonly number[];
  readonly stateBytes?: number;
}

/**
 * Each contender runs the query once to have its answer checked against the first contender's, and warms up. Then
 * they take turns. One that lacks the query gets `undefined`.
 */
export async function race(
  contenders: readonly Contender[],
  dataset: Dataset,
  query: Query,
  rounds: number,
): Promise<(Figures | undefined)[]> {
  const entries = contenders.flatMap((contender) => {
    const sql = sqlOf(query, dataset.name, contender.flavour);
    return sql === undefined
      ? []
      : [{ contender, sql, times: [] as number[], stateBytes: undefined as number | undefined }];
  });
  const answers = entries.map((_, index) => join(WORK, `answer-${index}.parquet`));
  for (const [index, { contender, sql }] of entries.entries()) {
    rmSync(answers[index], { recursive: true, force: true });
    await contender.run({ sql, save: answers[index] });
    const label = `${contender.name}, ${query.name} on ${dataset.name}`;
    if (index > 0) await checkAnswer(answers[index], answers[0], query.keys.length, label);
    const warmUntil = performance.now() + WARM_UP_MS;
    for (let run = 0; run < WARM_UP_RUNS && performance.now() < warmUntil; run++) await contender.run({ sql });
    for (const pid of contender.pids) resetPeakMemory(pid);
  }
  const deadline = performance.now() + PATIENCE_MS;
  for (let round = 0; round < rounds && (round < FEWEST_ROUNDS || performance.now() < deadline); round++) {
    for (const entry of entries) {
      const { ms, stateBytes } = await entry.contender.run({ sql: entry.sql });
      entry.times.push(ms);
      entry.stateBytes = stateBytes;
    }
  }
  return contenders.map((contender) => {
    const entry = entries.find((candidate) => candidate.contender === contender);
    return (
      entry && {
        ms: median(entry.times),
        ratio: median(entry.times.map((ms, round) => ms / entries[0].times[round])),
        peaks: contender.pids.map((pid) => memoryOf(pid, "VmHWM")),
        stateBytes: entry.stateBytes,
      }
    );
  });
}

/** `race` for a query that all the contenders have. */
export function raceAll(...args: Parameters<typeof race>): Promise<Figures[]> {
  return race(...args) as Promise<Figures[]>;
}

/** Closes the contenders however `use` ends. */
export async function withContenders<Result, All extends readonly Contender[]>(
  contenders: readonly [...All],
  use: (contenders: All) => Promise<Result>,
): Promise<Result> {
  try {
    return await use(contenders as All);
  } finally {
    await Promise.all(contenders.map((contender) => contender.close()));
  }
}
