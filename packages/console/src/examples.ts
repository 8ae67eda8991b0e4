import type { Column, TableInfo } from "@tributary/client";
import { isNumeric, isTemporal } from "./format.js";
import { identifier } from "./sql-words.js";

export interface Example {
  readonly title: string;
  readonly sql: string;
}

const WITHOUT_DATA: Example = {
  title: "Ten million generated rows",
  sql: `SELECT id % 7 AS remainder, count(*) AS n, avg(sqrt(id)) AS mean_root
FROM range(10000000)
GROUP BY 1 ORDER BY 1`,
};

/** Queries that suit a table's columns. There is always one. */
export function examplesFor(table: TableInfo | undefined): Example[] {
  const columns = table?.columns.filter((column) => column.unreadable === undefined) ?? [];
  if (table === undefined || columns.length === 0) return [WITHOUT_DATA];
  const from = `FROM ${identifier(table.name)}`;
  const telling = columns.filter(({ name }) => !/(?:^|_)(?:id|key)$|^_c0$/i.test(name));
  const category = [...telling, ...columns].find(({ type }) => type === "string" || type === "boolean");
  const time = columns.find(isTemporal);
  const [measure, second] = telling.filter(isNumeric);
  const figures = measure
    ? `count(*) AS n, round(avg(${sql(measure)}), 2) AS ${alias("avg", measure)}`
    : "count(*) AS n";
  const subject = measure ? `Mean ${measure.name}` : "Rows";
  const all = columns.length === table.columns.length ? "*" : columns.map(sql).join(", ");
  const examples = [
    category && {
      title: `${subject} by ${category.name}`,
      sql: `SELECT ${sql(category)}, ${figures}\n${from}\nGROUP BY 1 ORDER BY 2 DESC\nLIMIT 20`,
    },
    time && {
      title: `${subject} by day`,
      sql: `SELECT CAST(${sql(time)} AS DATE) AS day, ${figures}\n${from}\nGROUP BY 1 ORDER BY 1`,
    },
    measure && { title: `Spread of ${measure.name}`, sql: `${spread(sql(measure))}\n${from}` },
    second && {
      title: `Correlation with ${second.name}`,
      sql: `SELECT corr(${sql(measure)}, ${sql(second)}) AS correlation\n${from}`,
    },
    { title: `First rows of ${table.name}`, sql: `SELECT ${all}\n${from}\nLIMIT 1000` },
  ];
  return examples.filter((example) => example !== undefined);
}

function spread(value: string): string {
  return `SELECT min(${value}) AS least, avg(${value}) AS mean, max(${value}) AS most,
       stddev(${value}) AS deviation, skewness(${value}) AS skew`;
}

function sql({ name }: Column): string {
  return identifier(name);
}

function alias(prefix: string, { name }: Column): string {
  return identifier(`${prefix}_${name}`);
}
