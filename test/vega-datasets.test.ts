// Every table of vega-datasets, read with no options, against DuckDB.
import { readdirSync } from "node:fs";
import { DuckDBInstance } from "@duckdb/node-api";
import { afterAll, expect, test } from "vitest";
import { openEngine } from "./support/engine.js";

const DATA = "node_modules/vega-datasets/data";
const FILES = readdirSync(DATA).filter((name) => /\.(csv|tsv|json|parquet)$/.test(name));

const engine = openEngine({ data: DATA });
afterAll(() => engine.close());
const settings = { threads: "1", autoinstall_known_extensions: "false" };
const duck = await (await DuckDBInstance.create(":memory:", settings)).connect();

/** How each kind of type becomes a number to sum, in our SQL and in DuckDB's. `#` stands for the column. */
const MEASURES = [
  [/^(bigint|double|boolean)$/, "#", /^(BIGINT|HUGEINT|DOUBLE|BOOLEAN)$/, "#"],
  [/^string$/, "length(#)", /^VARCHAR$/, "length(#)"],
  [/^(date|timestamp)/, "CAST(# AS TIMESTAMP)", /^(DATE|TIMESTAMP)$/, "epoch(#)"],
  [/^array/, "if(# IS NULL, NULL, size(#))", /\[\]$/, "len(#)"],
  [/^struct/, "# IS NOT NULL", /^STRUCT.*\)$/, "# IS NOT NULL"],
] as const;

/** Where the two choose different types for a column, what is converted before it is compared, and why. */
const DIFFERENCES = [
  // A JSON string stays a string, as in Spark. DuckDB makes dates of some.
  {
    columns: ["cars.json:Year", "crimea.json:date", "football.json:date", "ohlc.json:date"],
    ours: "CAST(# AS DATE)",
  },
  { columns: ["unemployment-across-industries.json:date"], ours: "CAST(# AS TIMESTAMP)" },
  // `Jan 1 2000` is a date, which DuckDB leaves as text.
  { columns: ["sp500.csv:date", "stocks.csv:date"], theirs: "strptime(#, '%b %d %Y')" },
  // Some titles, such as 1776, are numbers. We give their text, as Spark does, and DuckDB gives JSON with its quotes.
  { columns: ["movies.json:Title"], theirs: "(# ->> '$')" },
];

const fill = (template: string, value: string): string => template.replaceAll("#", () => value);
const countAndSum = (measure: string, value: string): string =>
  `count(${value}), sum(CAST(${fill(measure, value)} AS DOUBLE))`;

test("the package has tables of every format", () => {
  expect(new Set(FILES.map((name) => name.split(".").at(-1)))).toEqual(new Set(["csv", "tsv", "json", "parquet"]));
});

test.each(FILES)("%s", async (file) => {
  const ourTable = `\`${file}\``;
  await duck.run(`CREATE OR REPLACE VIEW t AS FROM '${DATA}/${file}'`);
  const askDuck = async (sql) => (await duck.runAndReadAll(sql)).getRows();
  const names = (await engine.answer({ sql: `SELECT * FROM ${ourTable} LIMIT 0` })).columns.map(([name]) => name);
  expect(names).toEqual((await askDuck("DESCRIBE t")).map(([name]) => name));

  const differences = names.map((name) => DIFFERENCES.find(({ columns }) => columns.includes(`${file}:${name}`)));
  const ours = names.map((name, place) => fill(differences[place]?.ours ?? "#", `\`${name}\``));
  const theirs = names.map((name, place) => fill(differences[place]?.theirs ?? "#", `"${name}"`));
  const { columns } = await engine.answer({ sql: `SELECT ${ours} FROM ${ourTable} LIMIT 0` });
  const measures = columns.map(([, type]) => MEASURES.find(([pattern]) => pattern.test(type)));
  const theirTypes = (await askDuck(`DESCRIBE SELECT ${theirs} FROM t`)).map(([, type]) => type);
  expect(theirTypes).toEqual(measures.map((measure) => expect.stringMatching(measure[2])));

  const ourSums = ours.map((value, place) => countAndSum(measures[place][1], value));
  const theirSums = theirs.map((value, place) => countAndSum(measures[place][3], value));
  const [found] = (await engine.answer({ sql: `SELECT count(*), ${ourSums} FROM ${ourTable}` })).rows;
  const [expected] = await askDuck(`SELECT count(*), ${theirSums} FROM t`);
  // Sums of doubles depend on the order of the additions.
  const near = (sum) => (sum === null ? null : expect.closeTo(sum, 10 - Math.log10(Math.abs(sum) + 1)));
  expect(found).toEqual(expected.map((value) => (typeof value === "bigint" ? Number(value) : near(value))));
});
