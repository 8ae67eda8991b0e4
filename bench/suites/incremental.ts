import { linkSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { checkAnswer } from "../check.js";
import { cluster, duckdb } from "../contenders.js";
import { DATA, type Dataset, LARGE, prepare, WORK, writeMillion } from "../datasets.js";
import { Q4_WITH_MOMENTS, sqlOf } from "../queries.js";
import { withContenders } from "../race.js";
import { median, table } from "../report.js";
import type { Suite } from "./suite.js";

/** Cached runs are so short that V8 needs many of them to compile their code. */
const WARM_UP_RUNS = 100;
/** A worker waits out the clock tick in which a file was written, which is no part of the query's cost. */
const SETTLE_MS = 50;

const GROWING: Dataset = {
  name: "growing",
  format: "parquet",
  async write(folder) {
    const source = await prepare(LARGE);
    for (const name of readdirSync(source)) linkSync(join(source, name), join(folder, name));
  },
};

/** Each round adds a file to a table of 100, whose states are cached. */
export const incremental: Suite = async ({ rounds }) => {
  rmSync(join(DATA, GROWING.name), { recursive: true, force: true });
  const folder = await prepare(GROWING);
  const sql = sqlOf(Q4_WITH_MOMENTS, GROWING.name, "spark") as string;
  const [ours, theirs] = ["ours", "theirs"].map((name) => join(WORK, `answer-${name}.parquet`));
  const times: Record<"warm" | "cold" | "peer", number[]> = { warm: [], cold: [], peer: [] };
  await withContenders([await cluster(["--set", "cache=true"]), duckdb(GROWING)], async ([tributary, peer]) => {
    for (let run = 0; run < WARM_UP_RUNS; run++) await tributary.run({ sql });
    await tributary.run({ sql: `SET cache=false; ${sql}` });
    await peer.run({ sql });
    for (let round = 0; round < rounds; round++) {
      const added = join(folder, `part-new-${round}.parquet`);
      await writeMillion(added, 100 + round);
      await sleep(SETTLE_MS);
      times.warm.push((await tributary.run({ sql })).ms);
      await tributary.run({ sql, save: ours });
      times.cold.push((await tributary.run({ sql: `SET cache=false; ${sql}` })).ms);
      times.peer.push((await peer.run({ sql, save: theirs })).ms);
      await checkAnswer(ours, theirs, 1, "The incremental query");
      rmSync(added);
    }
  });
  const print = table("One file added to 100 of a million rows", ["Run", "ms", "times the incremental run"]);
  const warm = median(times.warm);
  print("Incremental", warm, 1);
  print("Cold", median(times.cold), median(times.cold) / warm);
  print("DuckDB", median(times.peer), median(times.peer) / warm);
};
