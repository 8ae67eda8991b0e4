// docs/functions.md is current, and each of its examples gives the result that it shows.
import { afterAll, describe, expect, test } from "vitest";
import { expectAnswer } from "./harness/compare.js";
import { openEngine } from "./support/engine.js";
import { functionReference, TOPICS } from "./support/function-reference.js";

const engine = openEngine();
afterAll(() => engine.close());

test("docs/functions.md is what `npm run docs:functions` writes", async () => {
  await expect(functionReference()).toMatchFileSnapshot("../docs/functions.md");
});

test("no two functions share a name", () => {
  const names = TOPICS.flatMap(({ functions }) => functions.flatMap(({ name, aliases = [] }) => [name, ...aliases]));
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

describe.each(TOPICS)("$title", ({ functions }) => {
  test.each(functions)("$name", async ({ doc }) => {
    const [sql, json] = doc.example;
    const answer = await engine.answer({ sql });
    expectAnswer(answer, { columns: answer.columns, rows: [[JSON.parse(json)]] }, true);
  });
});
