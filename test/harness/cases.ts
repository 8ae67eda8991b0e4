// The files of test/cases, whose README gives the format.
import { readdirSync, readFileSync } from "node:fs";
import type { DialectName } from "@tributary/agg-core";

const FOLDER = new URL("../cases/", import.meta.url);

export interface Answer {
  readonly columns: readonly (readonly [name: string, type: string])[];
  readonly rows: readonly unknown[][];
}

export interface Case {
  readonly name: string;
  readonly sql: string;
  readonly dialect?: DialectName;
  readonly ordered: boolean;
  readonly expected: Answer | { readonly error: string };
}

export function readTopics(): Map<string, Case[]> {
  const files = readdirSync(FOLDER).filter((name) => name.endsWith(".sql"));
  return new Map(files.map((name) => [name.slice(0, -4), parseCases(readFileSync(new URL(name, FOLDER), "utf8"))]));
}

function parseCases(text: string): Case[] {
  const [preamble, ...blocks] = `\n${text}`.split(/^(?=-- case: )/m);
  return blocks.map((block) => {
    const values = (key: string) =>
      [...block.matchAll(new RegExp(`^-- ${key}: (.*)$`, "gm"))].map(([, value]) => value);
    const [[name], [error], [columns], [dialect]] = ["case", "error", "columns", "dialect"].map(values);
    if (error === undefined && columns === undefined) throw new Error(`The case "${name}" has no answer.`);
    return {
      name,
      sql: [preamble, block].map(statements).filter(Boolean).join(";\n"),
      dialect: dialect as DialectName | undefined,
      ordered: /^-- ordered$/m.test(block),
      expected: error ? { error } : { columns: JSON.parse(columns), rows: values("row").map((row) => JSON.parse(row)) },
    };
  });
}

function statements(block: string): string {
  return block
    .replace(/^--.*\n?/gm, "")
    .trim()
    .replace(/;$/, "");
}
