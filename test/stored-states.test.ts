// The aggregate cases again, with their states kept in Parquet files on the way.
import { AGGREGATE_FUNCTIONS } from "@tributary/agg-core";
import { afterAll, describe, expect, test } from "vitest";
import { readTopics } from "./harness/cases.js";
import { expectAnswer } from "./harness/compare.js";
import { openStoredStates, stagesOf } from "./harness/stored-states.js";

const runner = openStoredStates();
const covered = new Set<string>();
afterAll(() => runner.close());

for (const [topic, cases] of readTopics()) {
  const staged = [];
  for (const { name, sql, dialect, ordered, expected } of topic.startsWith(process.env.TOPIC ?? "") ? cases : []) {
    const stages = "error" in expected ? undefined : await stagesOf({ sql, dialect });
    if (stages) staged.push({ name, stages, dialect, ordered, expected });
    for (const aggregate of stages?.names ?? []) covered.add(aggregate);
  }
  describe.runIf(staged.length > 0)(topic, () => {
    test.each(staged)("$name", async ({ stages, dialect, ordered, expected }) => {
      const { columns, rows } = await runner.run(stages, dialect);
      const renamed = columns.map(([, type], index) => [expected.columns[index][0], type] as const);
      expectAnswer({ columns: renamed, rows }, expected, ordered);
    });
  });
}

test.runIf(process.env.TOPIC === undefined)("the cases cover every aggregate", () => {
  const missing = AGGREGATE_FUNCTIONS.filter(
    ({ name, aliases = [] }) => ![name, ...aliases].some((n) => covered.has(n)),
  );
  expect(missing.map(({ name }) => name)).toEqual([]);
});
