// Every SQL case under every plan. The variables TOPIC and PLAN pick one of each.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { readTopics } from "./harness/cases.js";
import { expectAnswer } from "./harness/compare.js";
import { PLANS, type Runner } from "./harness/plans.js";

const { TOPIC, PLAN } = process.env;
const topics = [...readTopics()].filter(([name]) => name.startsWith(TOPIC ?? ""));

describe.each(Object.keys(PLANS).filter((name) => name === (PLAN ?? name)))("%s", (plan) => {
  let runner: Runner;
  beforeAll(async () => {
    runner = await PLANS[plan]();
  });
  afterAll(() => runner.close());

  describe.each(topics)("%s", (_topic, cases) => {
    for (const { name, sql, dialect, ordered, expected } of cases) {
      test(name, async () => {
        const running = runner.run({ sql, dialect });
        if (!("error" in expected)) return expectAnswer(await running, expected, ordered);
        const outcome = await running.then(({ rows }) => ({ rows })).catch((error) => error);
        const code = expected.error === "*" ? expect.any(String) : expected.error;
        expect(outcome, outcome.message).toMatchObject({ code, status: 400 });
      });
    }
  });
});
